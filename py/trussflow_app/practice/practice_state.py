"""The exercise that is under way, if one is."""

from dataclasses import dataclass, field
from typing import NamedTuple

from trussflow.practice.hints import LAST_HINT
from trussflow.practice.marking import Marking, marked
from trussflow.practice.worksheet import Worksheet
from trussflow_app.canvas import Feature
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.practice.attempt import Attempt
from trussflow_app.practice.kept_answers import KeptAnswers
from trussflow_app.shell import Signal

BY_HAND = ("sections", "joints", "flexibility")
"""The methods that a student's own question may name."""


class Rules(NamedTuple):
    """What a student may do in an exercise."""

    hints: bool = True
    solutions: bool = True
    is_for_marks: bool = False
    """Whether a right answer is final, and a choice counts only at its first check."""
    is_closed: bool = False
    shows_answers: bool = False
    """Whether the right answer stands beside a wrong one, as it does for whoever is marking."""

    def hint_after(self, level: int) -> int:
        """The level of the next hint that may be given, or 0. The last is the worked step."""
        levels = [*range(1, LAST_HINT)] * self.hints + [LAST_HINT] * self.solutions
        return 0 if self.is_closed else next((one for one in levels if one > level), 0)

    def is_final(self, marking: Marking, link: int) -> bool:
        """Whether an answer can no longer be changed."""
        return self.is_closed or (self.is_for_marks and link in marking.right)


class OwnQuestion(NamedTuple):
    """The question that a student is copying from a book, and what is wrong with it."""

    find: str = ""
    by: str = "sections"
    fault: str = ""


@dataclass(eq=False)
class PracticeState(Feature):
    lessons: LessonState
    kept: KeptAnswers
    _attempt: Attempt = field(default_factory=Attempt)
    rules: Rules = field(default_factory=Rules)
    checked: Signal = field(default_factory=Signal)
    """Emitted when the student has asked for a check."""
    own_question: OwnQuestion = field(default_factory=OwnQuestion)
    left_in: dict[int, str] = field(default_factory=dict)
    """For an opening that was put away in the middle of an exercise: the kind of that exercise."""
    answered: set[int] = field(default_factory=set)
    """The openings that answers have been kept for."""

    def __post_init__(self) -> None:
        self._note_problem()
        self.document.opened.connect(self._start_afresh)
        self.document.changed.connect(self._note_problem)

    @property
    def attempt(self) -> Attempt:
        return self._attempt

    @attempt.setter
    def attempt(self, attempt: Attempt) -> None:
        self._attempt, self.panel.in_exercise = attempt, bool(attempt.kind)

    @property
    def is_compulsory(self) -> bool:
        """Whether an embed or a homework set holds the student to one exercise."""
        return bool(self.document.embedding.exercise)

    def marking(self) -> Marking | None:
        """The attempt with its marks, if one is under way and the truss can be solved."""
        begun = self.attempt.kind and self.attempt.student is not None
        study = self.solver.analysis.study() if begun else None
        return marked(study, self.attempt.worksheet) if study else None

    def keep_answers(self) -> None:
        if self._problem and self.attempt.has_answers:
            self.kept.keep(self._problem, self.attempt)
            self.answered.add(self._problem.opening)

    def earlier_attempt(self, kind: str) -> Attempt | None:
        """The answers that were last given to this kind of exercise on this model, if any were."""
        return self.kept.find(self._problem, kind) if self._problem and kind else None

    def _note_problem(self) -> None:
        """Note which model the answers belong to. A homework set keeps its own."""
        self._problem = None if self.document.is_borrowed else self.document.history.present

    def _start_afresh(self) -> None:
        self.keep_answers()
        if self._problem and self.attempt.kind and self.attempt.student is not None:
            self.left_in[self._problem.opening] = self.attempt.kind
        self._note_problem()
        self.own_question = OwnQuestion()
        kind = "" if self.document.model.is_network else self.document.embedding.exercise
        self.attempt, self.rules = Attempt(Worksheet(kind)), Rules()
