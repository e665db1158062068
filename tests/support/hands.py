"""The app without a browser: the same state, gestures, keys and views."""

from trussflow.catalogue.examples import example
from trussflow.files.native.truss_reader import from_document
from trussflow.model import Model
from trussflow_app.canvas.pointer import Pointer
from trussflow_app.controls.action import Action
from trussflow_app.editor.actions.entering import enter_field
from trussflow_app.editor.actions.pasting import paste_block
from trussflow_app.editor.forms.data_table import Address
from trussflow_app.editor.tools.drawing_tools import enter_typed, type_entry
from trussflow_app.page import pointing
from trussflow_app.page.app import App
from trussflow_app.page.keyboard import press_key
from trussflow_app.page.page_actions import open_options
from trussflow_app.page.regions import Page
from trussflow_app.sharing.sharing_state import options_in
from trussflow_app.shell.embedding import embedding_of
from trussflow_app.shell.items import Item


class Hands:
    """Places are points of the model. The page is drawn after everything, as in a browser."""

    def __init__(self, model=None, embedding=None, autosave=None):
        model = from_document(model) if isinstance(model, dict) else model
        self.app, self.page, self.markup = App(model or Model(), embedding, autosave), Page(), {}
        self.draw()

    @property
    def model(self):
        return self.app.document.model

    def draw(self):
        self.app.solver.update()
        while self.app.solver.busy:
            self.app.tick(0)
        self.app.keep_work()
        self.markup |= self.page.changes(self.app)
        while self.page.chores:
            for name, markup, begins, _ in filter(None, self.page.chores.popitem()[1]):
                self.markup[name] = markup if begins else self.markup[name] + markup

    def do(self, action, *arguments):
        self.app.perform(Action(action, *arguments))
        self.draw()

    def key(self, key, **modifiers):
        press_key(self.app, key, **modifiers)
        self.draw()

    def pointer(self, place, off=0j, **options):
        point = self.model.points.get(place, place)
        return Pointer(self.app.camera.view.to_screen(point) + off, **options)

    def stroke(self, *pointers):
        pointing.press(self.app, pointers[0])
        for pointer in pointers[1:]:
            pointing.move(self.app, pointer)
            self.draw()
        pointing.release(self.app, pointers[-1])
        self.draw()

    def click(self, *places, **options):
        for place in places:
            self.stroke(self.pointer(place, **options))

    def drag(self, *places, **options):
        self.stroke(*[self.pointer(place, **options) for place in places])

    def type(self, *lines):
        for line in lines:
            self.do(type_entry, line)
            self.do(enter_typed)

    def select(self, kind, names):
        self.app.selection.select(Item(kind, name) for name in names.split())
        self.draw()

    def fill(self, table, column, row, text):
        where = (row, "") if row in ("new", "selected", "all") else ("row", row)
        self.do(enter_field, Address(table, column, *where), text)

    def paste(self, table, column, row, text):
        self.do(paste_block, Address(table, column, "row" if row else "new", row), text)

    @property
    def forces(self):
        return self.app.solver.analysis.solution.forces


def followed(text):
    """The app, once it has followed a link from another truss."""
    options = options_in(text)
    hands = Hands(example("complex"), embedding_of(options))
    open_options(hands.app, options)
    hands.draw()
    return hands
