"""Which part of the drawing is on the screen."""

import random
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from trussflow.drawing.fitting import fitted
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewpoint import Viewpoint, viewpoint_for
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.points import Point, middle_of
from trussflow.model import Model
from trussflow_app.controls import State
from trussflow_app.shell import Document, Signal

USUAL_LENGTH = {"m": 1, "cm": 100, "mm": 1000, "ft": 1, "in": 10}
"""The square of the grid on an empty canvas."""
_MOST_REDRAWN = 400
"""The most members that are redrawn as the view moves. A larger truss is slid across the screen."""
_REST = 0.25  # seconds that the view must be still before such a truss is redrawn
_MOST_TURNED_IN_FULL = 60  # members, beyond which a truss that is dragged round has no labels
ZOOM_STEP = 1.4
Activity = Literal["editing", "animation", "lesson", "practice"]


def _is_narrow(view: Viewport) -> bool:
    return min(view.width, view.height) < 480


def framed(scene: Scene, view: Viewport, activity: Activity, *, whole: bool) -> Viewport:
    """The view that fits a scene inside the margins that this activity needs."""
    narrow = _is_narrow(view)
    margins = Margins(34, 96, 34, 150) if narrow else Margins(84, 130, 84, 190)
    if view.height < 300:  # the key and the bar are hidden
        margins = Margins(34, 64, 34, 74)
    bottom = margins.bottom
    if activity == "animation" and narrow:  # its bar is under the drawing, and not over it
        bottom = 62 if view.height < 300 else 84
    elif activity == "animation":  # its bar has two rows
        bottom += 30
    elif activity == "lesson" and narrow:  # it has no key above, and no bar over it
        margins, bottom = replace(margins, top=62), 98 if scene.diagram.has_dimensions else 74
    elif activity == "lesson":
        bottom += 0 if scene.diagram.room_below else 20
    elif activity == "practice":  # it has dimensions, and no bar
        bottom = (108 if narrow else 150) - min(20, scene.diagram.room_below)
        margins = replace(margins, top=min(margins.top, 84)) if narrow else margins
    if scene.model.is_space and not narrow:  # it is as tall as it is wide, and turns
        margins, bottom = replace(margins, top=122), bottom - 22
    elif scene.model.is_space:  # the buttons for its views are above it
        margins, bottom = replace(margins, top=margins.top + 26), bottom - 10
    return fitted(scene, view, replace(margins, bottom=bottom), whole=whole)


def empty_view(model: Model, view: Viewport) -> Viewport:
    """The view of a model with one joint or none. That joint, or the origin, is low on the left."""
    scale = 32 / USUAL_LENGTH[model.units.length]
    offset = complex(0.5 * view.width - (50 if _is_narrow(view) else 110), 0.17 * view.height)
    first = view.viewpoint.flat(next(iter(model.points.values()), 0j))
    return replace(view, scale=scale, centre=first + (0j if model.is_space else offset / scale))


class Camera(State):
    def __init__(
        self,
        document: Document,
        subject: Callable[[], tuple[Scene, Activity]],
        shown: Callable[[], Scene],
    ) -> None:
        """`subject` gives what the automatic view is to show, and `shown` what is drawn now."""
        self._document, self._subject, self._shown = document, subject, shown
        self.view = Viewport(800, 600)
        self.fitted = True
        """Whether the view is still the automatic one, and so follows the size of the window."""
        self.drawn_in: Viewport | None = None
        """While a large truss is being slid: the view in which it was last drawn."""
        self.is_turning = False
        """Whether a large space truss is being turned, and so is only sketched."""
        self._rest_left, self._up = 0.0, ""
        self.moved = Signal()
        document.committed.connect(self._hold_if_joints_moved)
        document.changed.connect(self._stand_upright)

    @property
    def model(self) -> Model:
        return self._document.model

    @property
    def drawn_view(self) -> Viewport:
        return self.drawn_in or self.view

    def move_to(self, view: Viewport) -> None:
        """Take a view that the user has chosen."""
        if len(self._document.model.members) > _MOST_REDRAWN:
            self.drawn_in, self._rest_left = self.drawn_view, _REST
        self.view, self.fitted = view, False
        self.moved.emit()

    def turn_to(self, viewpoint: Viewpoint, *, dragged: bool = False) -> None:
        """See a space truss from another side. It turns about its middle, or a free body's."""
        points, body = self.model.points, self._shown().diagram.body
        pivot = middle_of([at for name, at in points.items() if not body or name in body])
        self.view, self.drawn_in = self.view.seen_from(viewpoint, pivot), None
        most = _MOST_TURNED_IN_FULL if dragged else _MOST_REDRAWN
        self.is_turning, self._rest_left = len(self.model.members) > most, _REST
        self.moved.emit()

    def start_afresh(self) -> None:
        """Take the automatic view of another model, from its usual side."""
        self.view, self._up = replace(self.view, viewpoint=viewpoint_for(self.model)), self.model.up
        self.fit()

    def _stand_upright(self) -> None:
        if self._up != self.model.up:
            self.start_afresh()

    def fit(self, *, whole: bool = False) -> None:
        """Take the automatic view."""
        model = self._document.model
        if len(set(model.points.values())) < 2:
            self.view = empty_view(model, self.view)
        else:
            scene, activity = self._subject()
            self.view = framed(scene, self.view, activity, whole=whole)
        self.fitted, self.drawn_in = True, None

    def refit(self) -> None:
        """Fit the view again, unless the user has chosen it."""
        if self.fitted:
            self.fit()

    def keep_in_sight(self, points: Iterable[Point]) -> None:
        """Fit the view if any of these points is off the screen, or at its very edge."""
        pixels = list(map(self.view.to_screen, points))
        if not all(self.view.may_show(pixel, pixel, slack=-24) for pixel in pixels):
            self.fit()

    def resize(self, width: float, height: float) -> None:
        self.view, self.drawn_in = replace(self.view, width=width, height=height), None
        self.refit()

    def count_rest(self, seconds: float) -> None:
        """Count time in which the view is still. After enough, a slid truss is redrawn."""
        self._rest_left -= seconds
        if self._rest_left <= 0:
            self.drawn_in, self.is_turning = None, False

    def slide_transform(self) -> str:
        """The CSS that takes the figure as it was drawn to where it now should be."""
        if not self.drawn_in:
            return ""
        corner = self.view.to_screen(self.drawn_in.to_model(0j))
        scale = self.view.scale / self.drawn_in.scale
        return f"translate({corner.real:.1f}px, {corner.imag:.1f}px) scale({scale:.5f})"

    def _hold_if_joints_moved(self) -> None:
        history = self._document.history
        self.fitted = self.fitted and history.present.model.joints == history.past[-1].model.joints


@lru_cache(maxsize=1)
def sketch_of(scene: Scene) -> Scene:
    """A scene that is quick to turn. Of a large truss it has some members, and nothing else."""
    if len((model := scene.model).members) <= _MOST_REDRAWN:
        return replace(scene, sketched=True)
    some = random.Random(0).sample(
        [*model.members.items()], min(len(model.members), 2 * _MOST_REDRAWN)
    )
    joints = {end: model.joints[end] for _, bar in some for end in bar[:2]}
    return Scene(Model(joints, dict(some), units=model.units, up=model.up), sketched=True)


def fit_all(camera: Camera) -> None:
    camera.fit(whole=True)


def zoom(camera: Camera, factor: float) -> None:
    view = camera.view
    camera.move_to(view.zoomed(factor, complex(view.width, view.height) / 2))
