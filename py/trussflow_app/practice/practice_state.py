"""The exercise that is under way, if one is."""

from dataclasses import dataclass, field

from trussflow_app.canvas import Feature
from trussflow_app.practice.marking import Marking, marked
from trussflow_app.practice.worksheet import Attempt, Worksheet


@dataclass(eq=False)
class PracticeState(Feature):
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
