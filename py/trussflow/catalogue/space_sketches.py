"""The shapes of the classic space trusses. Each is drawn with z up, about 1 across and 1 high."""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise, product

from trussflow.catalogue.sketches import Line, Sketch
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import Point
from trussflow.linalg.space import AXES, SpaceVector
from trussflow.model import Pin, Support
from trussflow.model.supports import roller_along

_DOWN = -AXES[2]
_MERIDIANS = 12


def _closed(ring: Sequence[SpaceVector]) -> list[Line]:
    return list(pairwise([*ring, ring[0]]))


def _pinned(feet: Iterable[SpaceVector]) -> dict[Point, Support]:
    return dict.fromkeys(feet, Pin())


def tripod(_: int) -> Sketch:
    feet = [SpaceVector(0, 0, 0), SpaceVector(1, 0, 0), SpaceVector(0.5, 1, 0)]
    top = SpaceVector(0.5, 1 / 3, 1)
    return Sketch([(foot, top) for foot in feet], [top], _pinned(feet), _DOWN, [*feet, top])


def space_tower(n: int) -> Sketch:
    """A tapering tower. Each new joint is tied on by three members, so it is a simple truss."""
    square = (0, 0), (1, 0), (1, 1), (0, 1)
    levels = [
        [
            SpaceVector(x + (0.5 - x) * 0.75 * i / n, y + (0.5 - y) * 0.75 * i / n, i / n)
            for x, y in square
        ]
        for i in range(n + 1)
    ]
    lines: list[Line] = []
    for (a, b, c, d), top in pairwise(levels):
        braces = (b, top[0]), (d, top[0]), (c, top[1]), (c, top[3])
        lines += *zip((a, b, c, d), top), *_closed(top), *braces
    wind = [level[corner] for level in levels[1:] for corner in (0, 1)]
    return Sketch(lines, wind, _pinned(levels[0]), AXES[1], list(chain.from_iterable(levels)))


def box_bridge(n: int) -> Sketch:
    """Two Pratt girders, with a braced floor, roof and ends. A bearing at each corner holds it."""
    frames = [
        [SpaceVector(i / n, y / 6, z) for y, z in ((0, 0), (1, 0), (1, 1), (0, 1))]
        for i in range(n + 1)
    ]
    lines = [line for frame in frames for line in _closed(frame)]
    lines += ((frame[0], frame[2]) for frame in (frames[0], frames[-1]))
    for i, pair in enumerate(pairwise(frames)):
        outer, inner = pair if i < n / 2 else pair[::-1]
        lines += zip(outer, inner)
        lines += ((outer[a], inner[b]) for a, b in ((3, 0), (2, 1), (0, 1), (3, 2)))
    (a, b, *_), (c, d, *_) = frames[0], frames[-1]
    upright = roller_along([AXES[2]])
    supports: dict[Point, Support] = {a: Pin(), b: upright, c: roller_along(AXES[1:]), d: upright}
    deck = [joint for frame in frames[1:-1] for joint in frame[:2]]
    return Sketch(lines, deck, supports, _DOWN, list(chain.from_iterable(frames)))


def double_layer_grid(n: int) -> Sketch:
    """Squares over offset squares, with a pyramid between each and the layer under it."""
    top = {(i, j): SpaceVector(i / n, j / n, 1) for j in range(n + 1) for i in range(n + 1)}
    low = {(i, j): SpaceVector((i + 0.5) / n, (j + 0.5) / n, 0) for i, j in top if max(i, j) < n}
    lines: list[Line] = [
        (point, layer[beside])
        for layer in (low, top)
        for (i, j), point in layer.items()
        for beside in ((i + 1, j), (i, j + 1))
        if beside in layer
    ]
    steps = list(product((0, 1), repeat=2))
    lines += ((point, top[i + di, j + dj]) for (i, j), point in low.items() for di, dj in steps)
    corners = (low[i, j] for i, j in product((0, n - 1), repeat=2))
    return Sketch(
        lines, list(top.values()), _pinned(corners), _DOWN, [*low.values(), *top.values()]
    )


def dome(n: int) -> Sketch:
    """Schwedler's dome: meridians and rings on a sphere, with one diagonal to each panel."""
    reach = math.radians(70)  # from the crown to the base, seen from the sphere's centre

    def ring(angle: float) -> list[SpaceVector]:
        radius, height = math.sin(angle) / math.sin(reach) / 2, math.cos(angle) - math.cos(reach)
        ways = (phasor(360 * i / _MERIDIANS) for i in range(_MERIDIANS))
        return [SpaceVector(radius * way.real, radius * way.imag, height) for way in ways]

    rings = [ring(reach * i / n) for i in range(n, 0, -1)]
    crown = ring(0)[0]
    lines: list[Line] = [(point, crown) for point in rings[-1]]
    for lower, upper in pairwise(rings):
        lines += *zip(lower, upper), *_closed(upper), *zip(lower, [*upper[1:], upper[0]])
    free = [*chain.from_iterable(rings[1:]), crown]
    return Sketch(lines, free, _pinned(rings[0]), _DOWN, [*rings[0], *free])
