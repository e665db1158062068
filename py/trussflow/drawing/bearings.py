"""What shows which way a space truss stands: the ground, the triad, and dimensions by axis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise, permutations, product

from trussflow.drawing.dimensions import ticked
from trussflow.drawing.labels import Line, beside
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import arrow, outline, path
from trussflow.linalg.points import Point, bounds, dot, plain, unit
from trussflow.linalg.space import AXES, SpaceVector, in_space
from trussflow.model import Model
from trussflow.text import measure, round_below, symbol

_TRIAD, _STAND_OFF = 26.0, 46.0  # pixels
_MOST_TICKS, _MOST_DROPPED = 8, 10


class Ground:
    """The level plane that a truss is drawn over, at the height of its lowest joint."""

    def __init__(self, model: Model) -> None:
        self.up = SpaceVector(*model.upwards)
        self.across = [axis for axis in AXES if axis != self.up]
        points = [plain(in_space(point)) for point in model.points.values()]
        self.low, self.high = bounds(points or [SpaceVector()])
        self.level = dot(self.low, self.up)

    def foot(self, point: Point) -> SpaceVector:
        """The point of the ground that is straight under another."""
        return plain(point) + (self.level - float(dot(point, self.up))) * self.up

    def corners(self) -> list[SpaceVector]:
        """The corners of the truss's plan."""
        return [self.foot(SpaceVector(*parts)) for parts in product(*zip(self.low, self.high))]

    def grid(self, step: float) -> Iterator[tuple[SpaceVector, SpaceVector]]:
        """The lines of a grid under the truss."""
        spans = [
            range(
                math.floor(dot(self.low, axis) / step + 1e-6),
                math.ceil(dot(self.high, axis) / step - 1e-6) + 1,
            )
            for axis in self.across
        ]
        for (axis, places), (other, ends) in permutations(zip(self.across, spans)):
            for place in places if len(ends) > 1 else ():
                start = self.level * self.up + place * step * axis
                yield start + ends[0] * step * other, start + ends[-1] * step * other


@lru_cache(maxsize=1)
def _ground_of(scene: Scene) -> Ground:
    """This and the floor are the same from every side, so they are kept while a truss is turned."""
    return Ground(scene.model)


@lru_cache(maxsize=1)
def _floor_of(ground: Ground, step: float) -> list[tuple[SpaceVector, SpaceVector]]:
    return list(ground.grid(step))


class Bearings:
    """The thin lines of a space truss's figure, with their texts and the lines to keep clear."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._view, diagram = layout, layout.view, layout.scene.diagram
        self._ground = _ground_of(layout.scene)
        self.texts: list[tuple[str, list[complex]]] = []
        self.lines: list[Line] = []
        is_whole = diagram.body is None or not diagram.alone
        shapes = [self._grid()] if is_whole else []
        shapes += self._dimensions(diagram.measured) if diagram.measured else ()
        self.shapes = "".join([*shapes, *self._triad()])

    def _path(self, lines: Iterable[tuple[Point, Point]], style: str) -> str:
        return path("".join(outline(map(self._view.to_screen, line)) for line in lines), style)

    def _grid(self) -> str:
        ground = self._ground
        step = round_below(max(abs(ground.high - ground.low) / 6, 30 / self._view.scale))
        return self._path(_floor_of(ground, step), "floor")

    def _triad(self) -> Iterator[str]:
        """The three axes: in a corner of the view, or beside a figure that is to be trimmed."""
        layout, origin = self._layout, complex(50, self._view.height - 96)
        if layout.scene.diagram.alone:
            tips = [one.far for one in layout.arrows]
            low, high = bounds([*layout.on_body(), *tips, *chain.from_iterable(self.lines)])
            origin = complex(max(45, low.real - 75), min(high.imag + 12, self._view.height - 45))
        for letter, axis in zip("xyz", AXES):
            if way := layout.way(axis):
                tip = origin + _TRIAD * way * max(0.7, abs(self._view.seen(axis)))
                name = symbol(letter)
                self.lines.append((origin, tip - 4 * way))
                self.texts.append(
                    (name, [beside(tip, turn * way, name, 2) for turn in (1, 1j, -1j)])
                )
                yield arrow(origin, tip, "turned", ' data-axis=""', point=7)

    def _dimensions(self, points: Sequence[SpaceVector]) -> Iterator[str]:
        """A chain along each axis that is not seen end on, and a line down from each joint."""
        ground = self._ground
        if len(points) <= _MOST_DROPPED:
            yield self._path(((point, ground.foot(point)) for point in points), "extension")
        size = abs(ground.high - ground.low) or 1.0
        for axis in AXES:
            places = (dot(point, axis) for point in points)
            ticks = sorted({round(float(place) / size, 9): place for place in places}.values())
            if len(ticks) > _MOST_TICKS:
                ticks = [ticks[0], ticks[-1]]
            if len(ticks) > 1 and abs(self._view.seen(axis)) > 0.15:
                yield from self._chain(axis, ticks)

    def _chain(self, axis: SpaceVector, ticks: Sequence[float]) -> Iterator[str]:
        """One chain, off the edge of the plan that is lowest in the picture, or rightmost."""
        view, ground, along = self._view, self._ground, self._layout.way(axis)
        outwards = max(1j * along, -1j * along, key=lambda way: dot(way, 0.3 + 1j))
        corner = max(ground.corners(), key=lambda at: dot(view.to_screen(at), outwards))
        on_edge = [corner + (float(tick) - dot(corner, axis)) * axis for tick in ticks]
        way, stand_off = self._leader_way(outwards), _STAND_OFF
        if axis != ground.up:  # in the picture, the truss may reach further than its plan
            reaches = (dot(at - view.to_screen(corner), outwards) for at in self._layout.on_body())
            stand_off += max(0, *reaches)
        roots = list(map(view.to_screen, on_edge))
        ends = [root + stand_off * way for root in roots]
        leaders = (outline((root, end + 4 * way)) for root, end in zip(roots, ends))
        yield path("".join(leaders), "leader")
        if axis != ground.up and len(ticks) > 2:
            other = next(one for one in ground.across if one != axis)
            width = dot(ground.low + ground.high - 2 * corner, other)
            yield self._path(((at, at + width * other) for at in on_edge), "leader")
        for (low, a), (high, b) in pairwise(zip(ticks, ends)):
            text = measure(high - low, self._layout.scene.model.units.length)
            middle = (a + b) / 2
            gaps = ((1, 3), (-1, 3), (1, 20))
            self.texts.append(
                (text, [beside(middle, side * outwards, text, gap) for side, gap in gaps])
            )
            self.lines += (a, a), (b, b)
            yield ticked(a, b, 4 * unit(way), "measure")

    def _leader_way(self, outwards: complex) -> complex:
        """The step along a leader that goes one pixel outwards: on a level axis, if one does."""
        ways = (sign * self._view.seen(axis) for axis in self._ground.across for sign in (1, -1))
        way = max(ways, key=lambda way: dot(way, outwards))
        return way / dot(way, outwards) if dot(way, outwards) > 0.4 * abs(way) > 0.05 else outwards
