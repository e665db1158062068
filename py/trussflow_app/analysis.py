"""Solving in time slices, so that a long calculation never freezes the page."""

import time
from collections.abc import Generator, Iterator
from functools import cached_property

from trussflow.errors import TrussflowError, UnsupportedError
from trussflow.lessons.study import Study
from trussflow.methods.solving import METHODS, Solution, solving
from trussflow.model import Model
from trussflow.network.problem import Problem, problem_of
from trussflow_app.editing.cures import Cure, cures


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
        self.progress = 0.0
        """The share of the work that is done, if the method can tell."""
        self._work = self._run()

    def cancel(self) -> None:
        if not self.done:
            self._work.close()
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
    def _comparing(self) -> Iterator[object]:
        return self.study.solve_every_way() if self.study else iter(())

    def compare(self, seconds: float) -> None:
        _work_on(self._comparing, seconds)

    def is_of(self, model: Model, case: str | None, method: str) -> bool:
        return model is self.model and (case, method) == (self.case, self.method)

    def advance(self, seconds: float) -> None:
        """Work for about this long, or until the run ends."""
        if isinstance(step := _work_on(self._work, seconds), float):
            self.progress = max(self.progress, step)

    def _run(self) -> Generator[object, None, None]:
        try:
            self.problem = self.problem or problem_of(self.model, self.case)
            yield None
            self.solution = yield from solving(self.problem, self.method)
        except TrussflowError as error:
            self.error = error


def _work_on(work: Iterator[object], seconds: float) -> object:
    """Take steps for about this long. If any work is left, give the last of them."""
    deadline = time.perf_counter() + seconds
    return next((step for step in work if time.perf_counter() >= deadline), None)
