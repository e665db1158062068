"""Solving in time slices, so that a long calculation never freezes the page."""

from collections.abc import Generator
from functools import cached_property

from trussflow.errors import TrussflowError, UnsupportedError, unforeseen
from trussflow.lessons.study import Study
from trussflow.methods.problem import Problem, problem_of
from trussflow.methods.solving import METHODS, Solution, solving
from trussflow.model import Model
from trussflow_app.editing.cures import Cure, cures
from trussflow_app.errand import Errand


class Analysis:
    """One run of one method on one model. It ends with a `solution` or an `error`."""

    def __init__(self, model: Model, case: str | None, method: str) -> None:
        self.model, self.case, self.method = model, case, method
        self.problem: Problem | None = None
        self.solution: Solution | None = None
        self.error: TrussflowError | None = None
        self.restart()

    def restart(self) -> None:
        self.error, self.cancelled = None, False
        self.errand = Errand("Solving", self._run())

    def cancel(self) -> None:
        if not self.done:
            self.errand = Errand("", iter(()))
            self.error, self.cancelled = UnsupportedError("Solving was cancelled."), True

    @property
    def done(self) -> bool:
        return bool(self.solution or self.error)

    @cached_property
    def cures(self) -> list[Cure]:
        return cures(self.problem) if self.problem and self.problem.mechanism else []

    @cached_property
    def study(self) -> Study | None:
        """What the lessons are made from, if the truss can be solved."""
        try:
            return Study(self.problem) if self.problem else None
        except TrussflowError:
            return None

    @property
    def compared(self) -> bool:
        """Whether every method has been tried."""
        return not self.study or len(self.study.solutions) == len(METHODS)

    @cached_property
    def _comparing(self) -> Errand:
        return Errand("Solving every way", self.study.solve_every_way() if self.study else iter(()))

    def compare(self, seconds: float) -> None:
        self._comparing.advance(seconds)

    def is_of(self, model: Model, case: str | None, method: str) -> bool:
        return model is self.model and (case, method) == (self.case, self.method)

    def advance(self, seconds: float) -> None:
        """Work for about this long, or until the run ends."""
        self.errand.advance(seconds)

    def _run(self) -> Generator[object, None, None]:
        try:
            self.problem = self.problem or problem_of(self.model, self.case)
            yield None
            self.solution = yield from solving(self.problem, self.method)
        except TrussflowError as error:
            self.error = error
        except (ArithmeticError, MemoryError) as error:
            self.error = unforeseen(error)
