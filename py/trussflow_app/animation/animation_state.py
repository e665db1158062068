"""The animation that is open, if one is."""

from dataclasses import dataclass

from trussflow_app.animation.playback.player import Player
from trussflow_app.canvas.camera import Camera
from trussflow_app.canvas.canvas_state import Canvas
from trussflow_app.canvas.selection import Selection
from trussflow_app.controls.action import State
from trussflow_app.shell.document import Document
from trussflow_app.shell.panel import Panel
from trussflow_app.shell.solver import Solver


@dataclass(eq=False)
class AnimationState(State):
    document: Document
    panel: Panel
    camera: Camera
    selection: Selection
    canvas: Canvas
    solver: Solver
    _player: Player | None = None

    def __post_init__(self) -> None:
        self.document.opened.connect(self.close)
        self.canvas.claimed.connect(self.close)
        self.solver.restarted.connect(self._restart)

    @property
    def player(self) -> Player | None:
        return self._player

    @player.setter
    def player(self, player: Player | None) -> None:
        self._player, self.canvas.animating = player, player is not None

    @property
    def player_in_panel(self) -> Player | None:
        """The player, if the panel is showing its settings in place of the results."""
        return self.player if self.panel.tab == "results" else None

    def can_play(self) -> bool:
        model, problem = self.document.model, self.solver.analysis.problem
        if model.is_network or self.panel.answers_hidden:
            return False
        return bool(problem and model.loads and not problem.mechanism and not problem.faults())

    def close(self) -> None:
        self.player = None

    def _restart(self) -> None:
        """Start again on the new model, if an edit has changed the one that was playing."""
        old, analysis = self.player, self.solver.analysis
        if old and not (old.problem.model is analysis.model and old.problem.case == analysis.case):
            problem = analysis.problem
            self.player = old.restarted_on(problem) if problem and self.can_play() else None
