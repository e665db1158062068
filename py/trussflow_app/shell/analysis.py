"""Solving in time slices, so that a long calculation never freezes the page."""

import contextlib
import time
from collections.abc import Generator, Iterator

from trussflow.errors import TrussflowError, UnsupportedError, unforeseen
from trussflow.lessons.study import Study
from trussflow.methods.problem import Problem, problem_of
from trussflow.methods.solution import Solution
from trussflow.methods.solving import METHODS, solving
from trussflow.model import Model


class Task:
    """An iterator that is run a little at a time. A float from it is the share that is done."""

    def __init__(self, label: str, work: Iterator[object]) -> None:
        self.label, self._work = label, work
        self.progress, self.done = 0.0, False

    def advance(self, seconds: float) -> None:
        """Work for about this long, or to the end."""
        deadline = time.perf_counter() + seconds
        for step in self._work:
            if isinstance(step, float):
                self.progress = max(self.progress, step)
            if time.perf_counter() >= deadline:
                return
        self.done = True


class Analysis:
    """One run of one method on one model. It ends with a `solution` or an `error`."""

    def __init__(self, model: Model, case: str | None, method: str) -> None:
        self.model, self.case, self.method = model, case, method
        self.problem: Problem | None = None
        self.solution: Solution | None = None
        self.error: TrussflowError | None = None
        self._study: Study | None = None
        self._studied = False
        self._comparison: Task | None = None
        self.restart()

    def restart(self) -> None:
        self.error, self.cancelled = None, False
        self.task = Task("Solving", self._run())

    def cancel(self) -> None:
        if not self.done:
            self.task = Task("", iter(()))
            self.error, self.cancelled = UnsupportedError("Solving was cancelled."), True

    @property
    def done(self) -> bool:
        return bool(self.solution or self.error)

    def study(self) -> Study | None:
        """What lessons and exercises are made from, or `None` if the model cannot be solved."""
        if self.problem and not self._studied:
            self._studied = True
            with contextlib.suppress(TrussflowError):
                self._study = Study(self.problem)
        return self._study

    def is_compared(self) -> bool:
        """Whether every method has been tried."""
        study = self.study()
        return not study or len(study.solutions) == len(METHODS)

    def compare(self, seconds: float) -> None:
        """Work for about this long at solving the model by every method."""
        if study := self.study():
            self._comparison = self._comparison or Task("Solving", study.solve_every_way())
            self._comparison.advance(seconds)

    def is_of(self, model: Model, case: str | None, method: str) -> bool:
        return model is self.model and (case, method) == (self.case, self.method)

    def advance(self, seconds: float) -> None:
        """Work for about this long, or until the run ends."""
        self.task.advance(seconds)

    def _run(self) -> Generator[object, None, None]:
        try:
            self.problem = self.problem or problem_of(self.model, self.case)
            yield None
            self.solution = yield from solving(self.problem, self.method)
        except TrussflowError as error:
            self.error = error
        except (ArithmeticError, MemoryError) as error:
            self.error = unforeseen(error)
