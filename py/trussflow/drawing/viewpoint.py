"""Where a space truss is seen from. Parallel lines stay parallel, as in a textbook's figure."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations

from trussflow.errors import InvalidModelError
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import Point, bounds, distance_to, dot, extent, plain
from trussflow.linalg.space import AXES, SpaceVector, in_space, vector_product
from trussflow.model import Model
from trussflow.model.model import Up
from trussflow.text import listing

_MOST_COMPARED = 12  # the most joints for which several viewpoints are tried
_CLEAR = 0.04  # a joint that is this share of the figure away from a line is clear of it


@dataclass(frozen=True)
class Viewpoint:
    """An eye that is `turn` degrees round to the right from the front, and `tilt` degrees up.

    >>> Viewpoint(0, 90).flat(SpaceVector(1, 2, 3)), Viewpoint(0, 0).flat(SpaceVector(1, 2, 3))
    ((1+2j), (1+3j))
    """

    turn: float = 30.0
    tilt: float = 20.0
    up: Up = "z"

    @cached_property
    def axes(self) -> tuple[SpaceVector, SpaceVector, SpaceVector]:
        """The unit vectors to the right of the picture, up it, and out of it towards the eye."""
        x, y, z = AXES
        back, up = (-z, y) if self.up == "y" else (y, z)
        around, above = phasor(self.turn), phasor(self.tilt)
        right = around.real * x + around.imag * back
        towards = above.real * (around.imag * x - around.real * back) + above.imag * up
        return right, vector_product(towards, right), towards

    def flat(self, point: Point) -> complex:
        """Where a point is in the picture, in the model's own units."""
        if not isinstance(point, SpaceVector):
            return complex(point)
        (right, up, _), x, y, z = self.axes, float(point.x), float(point.y), float(point.z)
        return complex(right.x * x + right.y * y + right.z * z, up.x * x + up.y * y + up.z * z)

    def nearness(self, point: Point) -> float:
        """How far a point is towards the eye."""
        return float(dot(point, self.axes[2]))

    def moved(self, turn: float, tilt: float) -> "Viewpoint":
        """The eye after going further round and up. It stops straight above, and straight below."""
        return Viewpoint((self.turn + turn) % 360, max(-90, min(90, self.tilt + tilt)), self.up)


VIEWS = {
    "plan": Viewpoint(0, 90),
    "front": Viewpoint(0, 0),
    "side": Viewpoint(90, 0),
    "isometric": Viewpoint(45, math.degrees(math.asin(1 / math.sqrt(3)))),
}
View = str | Sequence[float] | None
"""The name of one of the `VIEWS`, or a turn and a tilt."""


def viewpoint_named(view: View) -> Viewpoint | None:
    """The viewpoint that a name or a pair of angles stands for. `None` leaves the choice open."""
    if view is None or (isinstance(view, str) and view in VIEWS):
        return None if view is None else VIEWS[view]
    with suppress(TypeError, ValueError):
        turn, tilt = map(float, view.split(",") if isinstance(view, str) else view)
        if math.isfinite(turn) and abs(tilt) <= 90:
            return Viewpoint(turn % 360, tilt)
    names = listing(VIEWS, last="or")
    raise InvalidModelError(
        f"A view is {names}, or a turn and a tilt of up to 90°, as in (30, 20)."
    )


def viewpoint_for(model: Model, chosen: Viewpoint | None = None) -> Viewpoint:
    """The chosen viewpoint, stood the model's way up, or else one that shows the model clearly."""
    if not model.is_space:
        return Viewpoint()
    if chosen:
        return replace(chosen, up=model.up)
    points = [plain(in_space(at)) for at in model.points.values()] or [SpaceVector()]
    low, high = bounds(points)
    x, y, z = high - low
    height, depth = (y, z) if model.up == "y" else (z, y)
    # With z up, the books bring x out of the page. A long truss is better seen from its side.
    turn = 120 if model.up == "z" and x <= 1.5 * depth else 30
    usual = Viewpoint(turn, 32 if height < 0.4 * min(x, depth) else 20, model.up)
    return _clearest(usual, tuple(points)) if len(points) <= _MOST_COMPARED else usual.moved(-7, 0)


@lru_cache(maxsize=8)
def _clearest(usual: Viewpoint, points: tuple[SpaceVector, ...]) -> Viewpoint:
    """The viewpoint near the usual one in which fewest joints seem to line up."""

    def crowding(viewpoint: Viewpoint) -> float:
        flat = list(map(viewpoint.flat, points))
        clear = _CLEAR * extent(flat) or 1.0
        gaps = (
            distance_to(point, a, b)
            for a, b in combinations(flat, 2)
            for point in flat
            if point not in (a, b) or a == b
        )
        return round(sum(max(0, 1 - gap / clear) for gap in gaps), 1)

    nearby = (usual.moved(turn, tilt) for tilt in (0, 7, -6) for turn in (0, -8, 8, -15, 30, 40))
    return min(nearby, key=crowding)
