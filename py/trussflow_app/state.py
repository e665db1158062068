"""Everything that the page knows."""

from dataclasses import dataclass, field, replace
from typing import Protocol

from trussflow.drawing.scene import Scene, model_scene, problem_scene, solution_scene
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.model import Model
from trussflow_app.analysis import Analysis
from trussflow_app.items import Item
from trussflow_app.player import Player

_FIRST_SLICE = 0.06
"""Seconds of solving before the first repaint. Most trusses are done by then, and never flicker."""
_LATER_SLICES = 0.025


class Gesture(Protocol):
    """What a pressed pointer is doing."""

    def move(self, pixel: complex) -> None: ...
    def release(self, pixel: complex) -> None: ...
    def cancel(self) -> None: ...


@dataclass(frozen=True, slots=True)
class Notice:
    """A message that stays until it is dismissed."""

    heading: str
    lines: tuple[str, ...] = ()


@dataclass
class State:
    model: Model = field(default_factory=Model)
    method: str = "stiffness"
    case: str | None = None
    deformed: bool = False
    view: Viewport = field(default_factory=lambda: Viewport(800, 600))
    fitted: bool = True
    """Whether the view is still the automatic one, and so follows the size of the window."""
    hover: Item | None = None
    gesture: Gesture | None = None
    player: Player | None = None
    notice: Notice | None = None
    dialog: str = ""
    sheet: str = "half"
    """How far the panel is open on a phone: "low", "half" or "high"."""
    theme: str = ""
    reduced_motion: bool = False
    _analysis: Analysis | None = None

    @property
    def analysis(self) -> Analysis:
        """The solution of the present model, which is begun afresh whenever that changes."""
        if not self._analysis or not self._analysis.is_of(self.model, self.case, self.method):
            self._analysis = Analysis(self.model, self.case, self.method)
            self._analysis.advance(_FIRST_SLICE)
            self._restart_player(self._analysis)
        return self._analysis

    @property
    def scene(self) -> Scene:
        analysis = self.analysis
        if self.player:
            return self.player.scene(smooth=not self.reduced_motion)
        if analysis.solution:
            return solution_scene(analysis.solution, deformed=self.deformed)
        if analysis.problem:
            return replace(problem_scene(analysis.problem), moving=not self.reduced_motion)
        return model_scene(self.model, self.case)

    @property
    def busy(self) -> bool:
        """Whether there is more to do on the next frame."""
        return not self.analysis.done or bool(self.player and self.player.in_motion)

    def tick(self, seconds: float) -> None:
        self.analysis.advance(_LATER_SLICES)
        if self.player:
            self.player.tick(seconds)

    def open(self, model: Model) -> None:
        self.model, self.case = model, None
        self.player = self.hover = self.gesture = self.notice = None
        self.dialog = ""
        self.fit()

    def look(self, view: Viewport) -> None:
        self.view, self.fitted = view, False

    def fit(self) -> None:
        narrow = min(self.view.width, self.view.height) < 440
        margins = Margins(50, 96, 50, 150) if narrow else Margins(125, 140, 125, 190)
        self.view, self.fitted = self.view.fitted(self.model.joints.values(), margins), True

    def resize(self, width: float, height: float) -> None:
        self.view = replace(self.view, width=width, height=height)
        if self.fitted:
            self.fit()

    def _restart_player(self, analysis: Analysis) -> None:
        """An animation belongs to one model. After an edit it starts again on the new one."""
        old, self.player = self.player, None
        if not old or old.finished or self.method != "redistribution":
            return
        if analysis.problem and not analysis.error:
            self.player = Player(analysis.problem)
            self.player.playing = old.playing
