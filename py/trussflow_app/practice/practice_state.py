"""The exercise that is under way, if one is."""

from dataclasses import dataclass, field

from trussflow_app.canvas.camera import Camera
from trussflow_app.canvas.canvas_state import Canvas
from trussflow_app.controls.action import State
from trussflow_app.practice.marking import Marking, marked
from trussflow_app.practice.worksheet import Attempt, Worksheet
from trussflow_app.shell.document import Document
from trussflow_app.shell.messages import Messages
from trussflow_app.shell.panel import Panel
from trussflow_app.shell.preferences import Preferences
from trussflow_app.shell.solver import Solver


@dataclass(eq=False)
class PracticeState(State):
    document: Document
    messages: Messages
    panel: Panel
    camera: Camera
    canvas: Canvas
    solver: Solver
    preferences: Preferences
    _attempt: Attempt = field(default_factory=Attempt)

    def __post_init__(self) -> None:
        self.document.opened.connect(self._start_afresh)

    @property
    def attempt(self) -> Attempt:
        return self._attempt

    @attempt.setter
    def attempt(self, attempt: Attempt) -> None:
        self._attempt, self.panel.in_exercise = attempt, bool(attempt.kind)

    @property
    def is_compulsory(self) -> bool:
        """Whether an embed holds the student to one exercise."""
        return bool(self.document.embedding.exercise)

    def marking(self) -> Marking | None:
        """The attempt with its marks, if one is under way and the truss can be solved."""
        begun = self.attempt.kind and self.attempt.student is not None
        study = self.solver.analysis.study() if begun else None
        return marked(study, self.attempt.worksheet) if study else None

    def _start_afresh(self) -> None:
        kind = "" if self.document.model.is_network else self.document.embedding.exercise
        self.attempt = Attempt(Worksheet(kind))
