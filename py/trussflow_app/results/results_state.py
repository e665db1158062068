"""What is shown of the answer, and the actions that change that."""

from dataclasses import dataclass
from functools import lru_cache

from trussflow_app.canvas.canvas_state import Canvas
from trussflow_app.controls.action import State
from trussflow_app.results.fixes import Fix, fixes_for
from trussflow_app.shell.analysis import Analysis
from trussflow_app.shell.document import Document
from trussflow_app.shell.panel import Panel
from trussflow_app.shell.solver import Solver


@dataclass(eq=False)
class ResultsState(State):
    document: Document
    panel: Panel
    canvas: Canvas
    solver: Solver
    deformed: bool = False
    flowing: bool = True
    """Whether the flow in a network is drawn moving."""
    shown_mode: int | None = None
    """Which state of self-stress is on show. For an unstable truss, 0 shows its mechanism."""

    def __post_init__(self) -> None:
        self.document.changed.connect(self.hide_mode)
        self.canvas.claimed.connect(self.hide_mode)

    @property
    def is_draft(self) -> bool:
        """Whether the truss is still being put together, so that being unstable is no news."""
        model = self.document.model
        unfinished = self.document.edited and not (model.supports and model.is_loaded)
        return self.shown_mode is None and (self.canvas.is_drawing or unfinished)

    def offered_fixes(self) -> list[Fix]:
        """The ways to make the truss stable, if it is a mechanism and this is the time to say."""
        embedding = self.document.embedding
        if embedding.readonly or embedding.hide or self.canvas.gesture or self.is_draft:
            return []
        return _fixes(self.solver.analysis)

    def hide_mode(self) -> None:
        self.shown_mode = None


@lru_cache(maxsize=1)
def _fixes(analysis: Analysis) -> list[Fix]:
    return fixes_for(analysis.problem) if analysis.problem else []


def toggle_deformed(results: ResultsState) -> None:
    results.deformed = not results.deformed


def toggle_flowing(results: ResultsState) -> None:
    results.flowing = not results.flowing


def show_mode(results: ResultsState, number: int | None) -> None:
    results.canvas.claim()
    results.shown_mode = number


def apply_fix(results: ResultsState, number: int) -> None:
    fix = _fixes(results.solver.analysis)[number]
    results.document.commit(fix.model, fix.description)
