"""A figure's thin lines: the moment centre, lever arms, dimensions and the influence line."""

import cmath
from collections.abc import Iterable, Iterator
from itertools import pairwise

from trussflow.drawing.diagram import CURVE_HEIGHT, FIRST_ROW, ROOM_BESIDE, ROW_HEIGHT, Curve, Lever
from trussflow.drawing.labels import Labels, beside, half_size
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import arrow, circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import bounds, extent, unit
from trussflow.structure.lines_of_action import Slide, Turn
from trussflow.text import number

_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)
_MOST_SLOPING = 4
_CLOSEST = 14.0  # the fewest pixels between two ticks that can be told apart


class Guides:
    """A diagram's thin lines. `shapes` go behind the truss, and `label` adds their text later."""

    def __init__(self, layout: Layout, view: Viewport) -> None:
        self._layout, self._view = layout, view
        self._texts: list[tuple[str, list[complex], str]] = []
        near = layout.at.keys() - layout.apart
        self._floor = max((layout.at[joint].imag for joint in near), default=0.0) + FIRST_ROW
        self.pivot: complex | None = None
        self.shapes = "".join(self._shapes())

    def label(self, labels: Labels) -> None:
        for place, _ in self._layout.scene.diagram.axles:
            labels.keep_clear_along(at := self._view.to_screen(place), at - 44j, 5)
        for text, spots, style in self._texts:
            labels.place(text, spots, style, f"{style}:")

    def _shapes(self) -> Iterator[str]:
        diagram, at = self._layout.scene.diagram, self._view.to_screen
        if isinstance(diagram.motion, Turn):
            yield from self._turn(diagram.motion.centre)
        elif isinstance(diagram.motion, Slide):
            yield self._slide(diagram.motion.axis)
        if diagram.dimensioned:
            yield from self._chains()
        if diagram.curve:
            yield from self._curve(diagram.curve)
        for place, text in diagram.axles:
            tail = at(place) - 50j
            self._texts.append((text, [tail - 11j, tail - 29j, tail + 26, tail - 26], "movement"))
            yield arrow(tail, at(place) - 5j, "unbalance") + circle(at(place), 6, "wheel")

    def _turn(self, centre: complex) -> Iterator[str]:
        """The moment centre, with the lever arms about it."""
        diagram, at = self._layout.scene.diagram, self._view.to_screen
        pivot = self.pivot = at(centre)
        if name := diagram.centre_name:
            spots = [beside(pivot, way, name, 20) for way in (-1j, -1, 1, 1j)]
            self._texts.append((name, spots, "movement"))
        for pull in diagram.pulls:  # the lines that meet at the centre
            ray = pivot - self._layout.at[pull.joint]
            if pull.member and abs((ray * pull.direction).imag) < 0.5:
                yield path(outline((self._layout.at[pull.joint], pivot)), "extension")
        stacked = sorted(diagram.stacked, key=lambda lever: abs(lever.foot(centre) - centre))
        for row, lever in enumerate(stacked):
            level = 1j * (self._floor + ROW_HEIGHT * row)
            yield self._dimension(pivot.real + level, at(lever.point).real + level, lever)
            for end in (pivot, at(lever.point)):
                yield path(outline((end, end.real + level + 4j)), "extension")
        sloping = [lever for lever in diagram.levers if abs(lever.direction.real) >= 1e-9]
        for lever in sloping[:_MOST_SLOPING]:
            foot = at(lever.foot(centre))
            yield path(outline((at(lever.point), foot)), "extension")
            yield self._dimension(pivot, foot, lever)
        sweep = [pivot + cmath.rect(15, -0.2 * step) for step in range(-6, 18)]
        yield circle(pivot, 8, "pivot") + path(outline(sweep), "dimension")
        yield arrow(sweep[-3], sweep[-1] + 1.2 * (sweep[-1] - sweep[-3]), "movement")

    def _dimension(self, a: complex, b: complex, lever: Lever) -> str:
        if a == b:
            return ""
        along = unit(b - a)
        spots = [a + share * (b - a) for share in _ALONG]
        if abs(b - a) < 2 * abs(half_size(lever.text).real * along.real) + 12:  # it would hide it
            spots = []
        spots += [beside(spot, side * along, lever.text) for spot in spots for side in (1j, -1j)]
        spots += [beside(b, along, lever.text, 4), beside(a, -along, lever.text, 4)]
        self._texts.append((lever.text, spots, "movement"))
        return _ticked(a, b, -4j * along, "dimension")

    def _slide(self, axis: complex) -> str:
        """The arrow along which forces are resolved."""
        layout, way = self._layout, axis.conjugate()
        body = [at.real for joint, at in layout.at.items() if joint not in layout.apart]
        middle = complex((min(body) + max(body)) / 2, self._floor - 16)
        spots = [beside(middle, side, "resolve", 22) for side in (1, -1, 1j)]
        self._texts.append(("resolve", spots, "movement"))
        return arrow(middle - 16 * way, middle + 16 * way, "movement")

    def _chains(self) -> Iterator[str]:
        """The chains of dimensions under and beside a truss that is set as a problem."""
        layout, view, model = self._layout, self._view, self._layout.scene.model
        if not (joints := [name for name in model.joints if name not in layout.apart]):
            return
        points = [model.points[name] for name in joints]
        corner, tolerance = bounds([layout.at[name] for name in joints])[1], 1e-9 * extent(points)
        # A view that has closed in on one joint keeps them at its edges.
        below = min(corner.imag + 58 + 0.7 * layout.longest_arrow, view.height - 22)
        right = min(corner.real + 36, view.width - ROOM_BESIDE)
        xs = _distinct((at.real for at in points), tolerance)
        ys = _distinct((at.imag for at in points), tolerance)
        across = [(x, complex(view.to_screen(x).real, below)) for x in xs]
        up = [(y, complex(right, view.to_screen(1j * y).imag)) for y in ys]
        for chain, outwards in ((across, 1j), (up, 1 + 0j)):
            for (low, a), (high, b) in pairwise(chain):
                if abs(b - a) >= _CLOSEST and view.may_show(a, b):
                    text = f"{number(high - low)} {model.units.length}"
                    along = [a + share * (b - a) for share in (0.5, 0.3, 0.7)]
                    spots = [beside(spot, outwards, text, 1) for spot in along] + along
                    if len(chain) == 2:  # with no neighbour to be taken for, it may go past an end
                        spots += beside(b, unit(b - a), text), beside(a, unit(a - b), text)
                    self._texts.append((text, spots, "length"))
                    yield _ticked(a, b, 5 * outwards, "measure")

    def _curve(self, curve: Curve) -> Iterator[str]:
        values = [value for _, value in curve.points]
        high, low = max(0, *values), min(0, *values)
        scale = (CURVE_HEIGHT - 16) / ((high - low) or 1)

        def at(x: float, value: float) -> complex:
            return complex(self._view.to_screen(x).real, self._floor + 8 + (high - value) * scale)

        line = [at(*point) for point in curve.points]
        base = [at(curve.points[end][0], 0) for end in (-1, 0)]
        yield path(outline([*line, *base], closed=True), "influence")
        yield path(outline(base), "ground")
        below = (base[0].real + base[1].real) / 2 + 1j * (self._floor + CURVE_HEIGHT + 20)
        self._texts.append((curve.title, [below], "zero"))
        for x, value in curve.marks:
            yield path(outline((at(x, 0), at(x, value))), "dimension")
            yield circle(at(x, value), 4, "wheel")
        ranked = sorted(curve.points, key=lambda point: -abs(point[1]))
        for points, style in ((curve.marks, "movement"), (ranked, "plain")):
            for x, value in points:
                spot = at(x, value) + (13j if value < 0 else -13j)
                self._texts.append((number(value), [spot], style))


def _ticked(a: complex, b: complex, tick: complex, style: str) -> str:
    """A dimension line, with a tick across each end."""
    ticks = "".join(outline((end - tick, end + tick)) for end in (a, b))
    return path(outline((a, b)) + ticks, style)


def _distinct(values: Iterable[float], tolerance: float) -> list[float]:
    """The values in order, without any that is within the tolerance of the one before."""
    ordered = sorted(values)
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > tolerance]
