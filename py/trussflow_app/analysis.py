"""Solving in time slices, so that a long calculation never freezes the page."""

import time
from collections.abc import Generator
from functools import cached_property

from trussflow.errors import TrussflowError
from trussflow.methods.solving import Solution, solving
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
        self.steps = 0
        self._work = self._run()

    @property
    def done(self) -> bool:
        return bool(self.solution or self.error)

    @cached_property
    def cures(self) -> list[Cure]:
        return cures(self.problem) if self.problem and self.problem.mechanism else []

    def is_of(self, model: Model, case: str | None, method: str) -> bool:
        return model is self.model and (case, method) == (self.case, self.method)

    def advance(self, seconds: float) -> None:
        """Work for about this long, or until the run ends."""
        deadline = time.perf_counter() + seconds
        for _ in self._work:
            self.steps += 1
            if time.perf_counter() >= deadline:
                return

    def _run(self) -> Generator[object, None, None]:
        try:
            self.problem = problem_of(self.model, self.case)
            self.solution = yield from solving(self.problem, self.method)
        except TrussflowError as error:
            self.error = error
