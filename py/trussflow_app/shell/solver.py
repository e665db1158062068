"""Keeping the solution up to date with the model. Only `update` begins to solve."""

from trussflow.methods.solution import Solution
from trussflow.model import Model
from trussflow_app.controls.action import State
from trussflow_app.shell.analysis import Analysis, Task
from trussflow_app.shell.document import Document
from trussflow_app.shell.panel import Panel
from trussflow_app.shell.signals import Signal

_FIRST_SLICE = 0.1
"""Seconds of solving before the first repaint. Most trusses are done by then, and never flicker."""
LATER_SLICES = 0.025


class Solver(State):
    def __init__(self, document: Document, panel: Panel) -> None:
        self._document, self._panel = document, panel
        self.method = "stiffness"
        self.analysis = Analysis(Model(), None, self.method)
        self.restarted = Signal()
        """Emitted when a new analysis has been begun."""
        self.task: Task | None = None
        """Other long work, such as writing the report."""
        document.changed.connect(self.update)

    @property
    def visible_solution(self) -> Solution | None:
        """The answer, if there is one that may be shown."""
        return None if self._panel.answers_hidden else self.analysis.solution

    @property
    def busy(self) -> bool:
        return not self.analysis.done or bool(self.task)

    def update(self) -> None:
        """Begin a new analysis if the model, the load case or the method has changed."""
        wanted = self._document.model, self._document.case, self.method
        if not self.analysis.is_of(*wanted):
            self.analysis = Analysis(*wanted)
            self.analysis.advance(_FIRST_SLICE)
            self.restarted.emit()

    def tick(self) -> None:
        """Do one frame's share of the work."""
        self.update()
        self.analysis.advance(LATER_SLICES)
        if self.task:
            self.task.advance(_FIRST_SLICE)
            self.task = None if self.task.done else self.task


def choose_method(solver: Solver, method: str) -> None:
    solver.method = method


def cancel_work(solver: Solver) -> None:
    if solver.task:
        solver.task = None
    else:
        solver.analysis.cancel()


def solve_again(solver: Solver) -> None:
    solver.analysis.restart()
