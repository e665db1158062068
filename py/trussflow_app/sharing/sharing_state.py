"""What a link is made from, and the options that are chosen for an embed."""

from dataclasses import dataclass, field

from trussflow_app.controls.action import State
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell.document import Document
from trussflow_app.shell.embedding import Embedding
from trussflow_app.shell.messages import Messages
from trussflow_app.shell.panel import Panel
from trussflow_app.shell.solver import Solver


@dataclass(eq=False)
class SharingState(State):
    document: Document
    messages: Messages
    panel: Panel
    solver: Solver
    lessons: LessonState
    practice: PracticeState
    address: str
    """Where this page is, for links to it."""
    embed_draft: Embedding = field(default_factory=Embedding)
    """The options that are chosen in the Embed dialog."""
