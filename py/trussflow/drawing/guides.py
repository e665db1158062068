"""A figure's thin lines: moment centres, lever arms, turned axes and the influence line."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from trussflow.drawing.bearings import Bearings
from trussflow.drawing.diagram import (
    CURVE_HEIGHT,
    FIRST_ROW,
    PRIMES,
    ROW_HEIGHT,
    Centre,
    Curve,
    Lever,
)
from trussflow.drawing.dimensions import Chains, ticked
from trussflow.drawing.labels import Labels, beside, half_size
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import arrow, circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import bounds, in_plane, plain, unit
from trussflow.linalg.space import SpaceVector
from trussflow.text import number, symbol

_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)
_MOST_SLOPING = 4


class Guides:
    """A diagram's thin lines. `shapes` go behind the truss, and `label` adds their text later."""

    def __init__(self, layout: Layout, view: Viewport) -> None:
        self._layout, self._view = layout, view
        self._texts: list[tuple[str, list[complex], str]] = []
        self._lines: list[tuple[complex, complex]] = []
        """The lines that labels must keep off."""
        is_cut = len(layout.scene.diagram.body or ()) > 1 and not layout.scene.model.is_space
        self._cut = self._cut_line() if is_cut else []
        self._floor = max((pixel.imag for pixel in layout.on_body()), default=0.0) + FIRST_ROW
        self.pivots = [
            view.to_screen(centre.point)
            for centre in layout.scene.diagram.centres
            if not centre.axis
        ]
        self.shapes = "".join(self._shapes())

    def keep_clear(self, labels: Labels) -> None:
        for pivot in self.pivots:
            labels.keep_clear(pivot, 8)
        for line in self._lines:
            labels.keep_clear_along(*line, 3)
        for line in pairwise(self._cut):
            labels.avoid(*line)

    def label(self, labels: Labels) -> None:
        for text, spots, style in self._texts:
            labels.place(text, spots, style, f"{style}:")

    def _shapes(self) -> Iterator[str]:
        diagram, at = self._layout.scene.diagram, self._view.to_screen
        if self._layout.scene.model.is_space:
            bearings = Bearings(self._layout)
            self._texts += ((text, spots, "length") for text, spots in bearings.texts)
            self._lines += bearings.lines
            yield bearings.shapes
        for centre in diagram.centres:
            yield from self._axis(centre, centre.axis) if centre.axis else self._centre(centre)
        yield from self._far_ends()
        if self._cut:
            yield path(outline(self._cut), "cut")
        if diagram.levers:
            yield from self._levers(in_plane(diagram.centres[0].point))
        if diagram.axes:
            yield from self._axes(diagram.axes)
        if diagram.across or diagram.up:
            chains = Chains(self._layout, self._view)
            self._texts += ((text, spots, "length") for text, spots in chains.texts)
            self._lines += chains.ends
            yield chains.shapes
        if diagram.curve:
            yield from self._curve(diagram.curve)
        for point, text, away, style in diagram.captions:
            aside = self._layout.way(away) * abs(plain(away)) or 1j
            gaps = (20, 34, 48, 62) if away else (0, 9, -9, 18, -18)
            spots = [at(point) + gap * aside + slip for gap in gaps for slip in (0, 16, -16)]
            self._texts.append((text, spots, style))
        for place, text in diagram.axles:
            tail = at(place) - 50j
            self._lines.append((at(place), tail + 6j))
            self._texts.append((text, [tail - 11j, tail - 29j, tail + 26, tail - 26], "movement"))
            yield arrow(tail, at(place) - 5j, "unbalance") + circle(at(place), 6, "wheel")

    def _centre(self, centre: Centre) -> Iterator[str]:
        """A moment centre, with the lines of the forces that meet there."""
        layout, pivot = self._layout, self._view.to_screen(centre.point)
        is_drawn = any(layout.at[joint] == pivot for joint in layout.visible)
        if centre.name and not is_drawn:
            self._name(pivot, centre.name)
        for pull in layout.scene.diagram.pulls:
            ray = pivot - layout.at[pull.joint]
            if pull.style != "load" and abs((ray * in_plane(pull.direction)).imag) < 0.5:
                yield path(outline((layout.at[pull.joint], pivot)), "extension")
        yield circle(pivot, 10, "pivot") + circle(pivot, 2.5, "wheel")

    def _axis(self, centre: Centre, axis: SpaceVector) -> Iterator[str]:
        """An axis that moments are taken about, through and beyond the joints that are on it."""
        layout, pivot = self._layout, self._view.to_screen(centre.point)
        if not (way := layout.way(axis)):
            self._name(pivot, centre.name)
            yield circle(pivot, 10, "pivot")
            return
        offsets = ((at - pivot) / way for at in layout.at.values())
        reaches = [0.0, *(offset.real for offset in offsets if abs(offset.imag) < 0.5)]
        tail, head = pivot + (min(reaches) - 30) * way, pivot + (max(reaches) + 64) * way
        text = f"axis {centre.name}"
        spots = [beside(head, turn * way, text, 4) for turn in (1, 1j, -1j)]
        self._texts.append((text, spots, "length"))
        self._lines.append((head - 12 * way, head - 3 * way))
        yield arrow(tail, head, "moment-axis")

    def _cut_line(self) -> list[complex]:
        """The corners of the line of the cut, which runs through the end of each stump."""
        layout = self._layout
        if len({tip for _, tip, _ in layout.cut.values()}) < 2:
            return []
        body = layout.on_body()
        middle = sum(body) / len(body)
        tips = sorted(
            (tip for _, tip, _ in layout.cut.values()), key=lambda at: cmath.phase(at - middle)
        )
        turns = [
            cmath.phase((at - middle) / (before - middle or 1)) % math.tau
            for before, at in pairwise([tips[-1], *tips])
        ]
        first = turns.index(max(turns))  # the line is open where the stumps are furthest apart
        tips = tips[first:] + tips[:first]
        before, after = (
            end + 16 * unit(end - inner or 1) for end, inner in (tips[:2], tips[:-3:-1])
        )
        return [before, *tips, after]

    def _far_ends(self) -> Iterator[str]:
        """The far end of each cut member whose force is split there, with the line out to it."""
        layout, model = self._layout, self._layout.scene.model
        measured = (*layout.scene.diagram.across, *layout.scene.diagram.up)
        for member, (root, _, _) in layout.cut.items():
            bar = model.members[member]
            far = bar.start if bar.start in layout.apart else bar.end
            if model.points[far] in measured and layout.at[far] not in self.pivots:
                self._lines.append((layout.at[far] - 3, layout.at[far] + 3))
                yield path(outline((root, layout.at[far])), "extension")
                if far not in layout.visible:
                    self._name(layout.at[far], far)
                    yield circle(layout.at[far], 2.5, "wheel")

    def _name(self, point: complex, name: str) -> None:
        ways = (-1j, -1, 1, 1j, *(unit(x + y) for x in (-1, 1) for y in (-1j, 1j)))
        spots = [beside(point, way, name, gap) for gap in (11, 22) for way in ways]
        if all(text != name for text, _, _ in self._texts):
            self._texts.append((name, spots, "name"))

    def _levers(self, centre: complex) -> Iterator[str]:
        diagram, at = self._layout.scene.diagram, self._view.to_screen
        pivot = at(centre)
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
        self._lines += (a, a), (b, b)
        return ticked(a, b, -4j * along, "dimension")

    def _axes(self, axes: Sequence[complex]) -> Iterator[str]:
        """Each pair of turned axes, drawn small beside the free body."""
        layout = self._layout
        low, high = bounds([*layout.on_body(), *(one.far for one in layout.arrows)])
        for place, axis in enumerate(axes):
            left = max(34, low.real - 110)
            origin = complex(left, min(high.imag + 30, self._view.height - 90) - 92 * place)
            for letter, way in zip("xy", (axis.conjugate(), -1j * axis.conjugate())):
                tip, name = origin + 34 * way, symbol(letter + PRIMES[place])
                self._lines.append((origin, tip))
                spots = [beside(tip, turn * way, name, 5) for turn in (1, 1j, -1j)]
                self._texts.append((name, spots, "length"))
                yield arrow(origin, tip, "turned")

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
        self._lines += ((end, end) for end in line)
        below = (base[0].real + base[1].real) / 2 + 1j * (self._floor + CURVE_HEIGHT + 25)
        self._texts.append((curve.title, [below], "zero"))
        for x, value in curve.marks:
            yield path(outline((at(x, 0), at(x, value))), "dimension")
            yield circle(at(x, value), 4, "wheel")
        ranked = sorted(curve.points, key=lambda point: -abs(point[1]))
        for points, style in ((curve.marks, "movement"), (ranked, "plain")):
            for x, value in points:
                spot = at(x, value) + (13j if value < 0 else -13j)
                self._texts.append((number(value), [spot], style))
