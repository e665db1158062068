"""The state that the features share: the model, its solution, the panel and the messages."""

from trussflow_app.shell.autosave import Autosave
from trussflow_app.shell.document import Document, Signal
from trussflow_app.shell.embedding import PANELS, Embedding, Switch, Tab, embedding_of, is_on
from trussflow_app.shell.history import History, Snapshot
from trussflow_app.shell.importing import Importing
from trussflow_app.shell.items import Item, Kind, items_of, joints_of, names_of
from trussflow_app.shell.messages import Dialog, Messages, Notice, Request, show_dialog
from trussflow_app.shell.panel import Panel, case_menu, change_height, pager
from trussflow_app.shell.preferences import Preferences
from trussflow_app.shell.shelf import Shelf
from trussflow_app.shell.solver import Analysis, Solver, Task
from trussflow_app.shell.vocabulary import reworded, still_needed
