"""Keeping the solution up to date, in time slices so that the page never freezes."""

import contextlib
import time
from collections.abc import Generator, Iterator
from copy import copy
from typing import Literal

from trussflow.errors import TrussflowError, UnsupportedError, internal_error
from trussflow.lessons.study import Study
from trussflow.methods.exact import finding_formulas, in_symbols
from trussflow.methods.posing import posing
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Formulas, Solution
from trussflow.methods.solving import METHODS, solving
from trussflow.model import Model
from trussflow_app.controls import State
from trussflow_app.shell.document import Document, Signal
from trussflow_app.shell.panel import Panel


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
        self.formulas: Formulas | None = None
        """What came of the search for formulas, once that is over."""
        self.drawn_model = model
        """The model as it is labelled: in its symbols, once there is algebra to tidy them."""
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

    @property
    def can_be_studied(self) -> bool:
        """Whether there is a `study`, which this does not make."""
        return bool(self.problem and not self.problem.mechanism and not self.problem.faults())

    def study(self) -> Study | None:
        """What lessons and exercises are made from, or `None` if the model cannot be solved."""
        if self.problem and not self._studied:
            self._studied = True
            with contextlib.suppress(TrussflowError):
                self._study = Study(self.problem)
                self._study.take_formulas(self.formulas or Formulas())
        return self._study

    def in_symbols(self, formulas: Formulas) -> "Analysis":
        """This finished analysis with its formulas. Being a new one, it has every view redrawn."""
        twin = copy(self)
        twin.formulas, twin.drawn_model = formulas, in_symbols(self.model)
        twin.solution = self.solution and self.solution.with_formulas(formulas)
        twin._study, twin._studied, twin._comparison = None, False, None
        return twin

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
            if not self.problem:
                problem = yield from posing(self.model, self.case)
                yield from problem.rank.finding_details()
                self.problem = problem
                yield None
            self.solution = yield from solving(self.problem, self.method)
        except TrussflowError as error:
            self.error = error
        except (ArithmeticError, MemoryError) as error:
            self.error = internal_error(error)


_FIRST_SLICE = 0.1
"""Seconds of solving before the first repaint. Most trusses are done by then, and never flicker."""
LATER_SLICES = 0.025
LEAST_FOR_ARRAYS = 500
"""The fewest members for which NumPy is worth fetching."""
_LEAST_TO_WAIT, _LONGEST_WAIT = 2500, 4.0
"""A model of this many members waits up to this many seconds for it, and is solved the sooner."""
_SOON = 2.0  # seconds

Library = Literal["sympy", "numpy"]
LibraryState = Literal["absent", "loading", "ready", "failed", "unusable"]
"""A download that has failed may be tried again. What is unusable stays so."""


class Solver(State):
    """The analysis of the model that is open. Only `update` begins to solve."""

    def __init__(self, document: Document, panel: Panel, *, has_libraries: bool = True) -> None:
        self._document, self._panel = document, panel
        self.method = "stiffness"
        self.is_chosen = False
        """Whether the method is the user's choice, and not only the usual one."""
        self.analysis = Analysis(Model(), None, self.method)
        self.restarted = Signal()
        """Emitted when a new analysis has been begun."""
        self.task: Task | None = None
        """Other long work, such as writing the report."""
        state: LibraryState = "ready" if has_libraries else "absent"
        self.libraries: dict[Library, LibraryState] = {"sympy": state, "numpy": state}
        """Whether each can be used. In a browser it must first be fetched."""
        self._begun = 0.0
        self._search: Task | None = None
        document.changed.connect(self.update)
        document.opened.connect(self._forget_choice)

    def _forget_choice(self) -> None:
        """A method that was chosen for one truss is not asked of the next one's working."""
        self.is_chosen = False

    @property
    def visible_solution(self) -> Solution | None:
        """The answer, if there is one that may be shown."""
        return None if self._panel.answers_hidden else self.analysis.solution

    @property
    def busy(self) -> bool:
        can_search = self.is_finding_formulas and self.libraries["sympy"] == "ready"
        return not self.analysis.done or bool(self.task) or can_search

    @property
    def is_finding_formulas(self) -> bool:
        """Whether formulas are still to come. They wait for the end of a drag or a slide."""
        analysis = self.analysis
        return bool(analysis.model.symbols and not analysis.formulas and not self._document.preview)

    @property
    def is_waiting_for_numpy(self) -> bool:
        is_coming = self.libraries["numpy"] in ("absent", "loading")
        is_large = len(self.analysis.model.members) >= _LEAST_TO_WAIT
        return is_coming and is_large and time.perf_counter() < self._begun + _LONGEST_WAIT

    @property
    def is_about_to_answer(self) -> bool:
        """Whether the analysis is so young that a large truss is not yet worth drawing unsolved."""
        return not self.analysis.done and time.perf_counter() < self._begun + _SOON

    def missing_libraries(self) -> list[Library]:
        """The libraries that should be fetched for the model."""
        model = self.analysis.model
        needs = {"sympy": model.symbols, "numpy": len(model.members) >= LEAST_FOR_ARRAYS}
        states = self.libraries.items()
        return [name for name, state in states if needs[name] and state in ("absent", "failed")]

    def take_note_of(self, library: Library, state: LibraryState) -> None:
        """Record how a library stands. Work that is under way on lists begins again on arrays."""
        self.libraries[library] = state
        if (library, state) == ("numpy", "ready") and not self.analysis.done:
            self.analysis.problem = None
            self.analysis.restart()

    def advance(self, seconds: float) -> None:
        """Work at the analysis for about this long."""
        if seconds and not self.is_waiting_for_numpy:
            self.analysis.advance(seconds)

    def update(self) -> None:
        """Begin a new analysis if the model, the load case or the method has changed."""
        wanted = self._document.model, self._document.case, self.method
        if not self.analysis.is_of(*wanted):
            self.analysis, self._search = Analysis(*wanted), None
            self._begun = time.perf_counter()
            self.advance(_FIRST_SLICE if len(wanted[0].members) < _LEAST_TO_WAIT else 0.0)
            self._search_for_formulas(_FIRST_SLICE)
            self.restarted.emit()

    def tick(self) -> None:
        """Do one frame's share of the work."""
        self.update()
        self.advance(LATER_SLICES)
        self._search_for_formulas(LATER_SLICES)
        if self.task:
            self.task.advance(_FIRST_SLICE)
            self.task = None if self.task.done else self.task

    def _search_for_formulas(self, seconds: float) -> None:
        def search(analysis: Analysis) -> Iterator[None]:
            found = Formulas()
            if analysis.problem and analysis.study():
                found = yield from finding_formulas(analysis.problem)
            self.analysis = analysis.in_symbols(found)

        if self.analysis.done and self.is_finding_formulas and self.libraries["sympy"] == "ready":
            self._search = self._search or Task("Finding formulas", search(self.analysis))
            self._search.advance(seconds)


def choose_method(solver: Solver, method: str) -> None:
    solver.method, solver.is_chosen = method, True


def cancel_work(solver: Solver) -> None:
    if solver.task:
        solver.task = None
    else:
        solver.analysis.cancel()


def solve_again(solver: Solver) -> None:
    solver.analysis.restart()
