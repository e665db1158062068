"""The chains of dimensions under and beside a figure."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from trussflow.drawing.diagram import ROOM_BESIDE
from trussflow.drawing.labels import Line, beside, half_size, nearest_in_box
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import outline, path
from trussflow.drawing.symbols import DEPTH
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import bounds, dot, extent, unit
from trussflow.text import measure

MOST_SPREAD = 14
"""The most figures of one chain that are all shown. A longer one shows those that fit."""
_Span = tuple[str, complex, complex]
"""One dimension: its figure, and the pixels of its two ends."""


class Chains:
    """The distances across and up between a diagram's measured points, clear of all its arrows."""

    def __init__(self, layout: Layout, view: Viewport) -> None:
        self._layout, self._view = layout, view
        self._across, self._up = layout.scene.diagram.across, layout.scene.diagram.up
        self._points = [*self._across, *self._up]
        self.texts: list[tuple[str, list[complex]]] = []
        """Each dimension's figure, and the places where it could go."""
        self.ends: list[Line] = []
        self.shapes = "".join(self._shapes())

    def _taken(self) -> Iterator[complex]:
        """The corners of all that the chains must clear."""
        layout = self._layout
        yield from (
            at for at in map(self._view.to_screen, self._points) if at == self._in_sight(at)
        )
        yield from layout.on_body()
        for support in layout.supports:
            if support.joint not in layout.apart:
                ground = layout.at[support.joint] + DEPTH[support.kind] * support.down
                yield from (ground - 17j * support.down, ground + 17j * support.down)
        for arrow in layout.arrows:
            label, half = (
                beside(arrow.far, unit(arrow.far - arrow.near), arrow.text),
                half_size(arrow.text),
            )
            yield from (label - half + 8 + 8j, label + half - 8 - 8j)

    def _shapes(self) -> Iterator[str]:
        view, tolerance = self._view, 1e-9 * extent(self._points)
        low, high = bounds(list(self._taken()))
        least, most = bounds(list(map(view.to_screen, self._points)))
        # A view that has closed in on one joint keeps the chains at its edges.
        below = min(high.imag + 26, view.height - 22)
        side, outwards = min(high.real + 28, view.width - ROOM_BESIDE), 1 + 0j
        if least.real - low.real < high.real - most.real - 30 and low.real > 28 + ROOM_BESIDE:
            side, outwards = low.real - 28, -1 + 0j
        lowest = _distinct(self._across, lambda at: (at.real, at.imag), tolerance)
        nearest = _distinct(self._up, lambda at: (at.imag, -at.real * outwards.real), tolerance)
        across = [(at.real, at, complex(view.to_screen(at).real, below)) for at in lowest]
        up = [(at.imag, at, complex(side, view.to_screen(at).imag)) for at in nearest]
        for ticks, way in ((across, 1j), (up, outwards)):
            yield from self._chain([(place, tick) for place, _, tick in ticks], way)
            leaders = ((view.to_screen(at) + 9 * way, tick) for _, at, tick in ticks)
            if len(ticks) > 1:
                yield path(
                    "".join(outline(line) for line in leaders if view.may_show(*line)), "leader"
                )

    def _chain(self, ticks: list[tuple[float, complex]], outwards: complex) -> Iterator[str]:
        """One chain. A figure with no room is moved along it, with a line back to its place."""
        length_unit, along = self._layout.scene.model.units.length, 1 if outwards.imag else -1j
        spans = [
            (measure(high - low, length_unit), a, b)
            for (low, a), (high, b) in pairwise(ticks)
            if self._view.may_show(a, b, slack=0)
        ]
        if sum(2 * abs(dot(half_size(text), along)) for text, _, _ in spans) > self._room(along):
            yield from (ticked(a, b, 3 * outwards, "measure") for _, a, b in spans)
            spans = list(_alike_together(spans))
        middles = [(self._in_sight(a) + self._in_sight(b)) / 2 for _, a, b in spans]
        sizes = [2 * abs(dot(half_size(text), along)) + 1 for text, _, _ in spans]
        places = [dot(middle, along) for middle in middles]
        spread = _spread(places, sizes) if len(spans) <= MOST_SPREAD else places
        for (text, a, b), middle, place, wanted in zip(spans, middles, spread, places):
            shifted = middle + (place - wanted) * along
            gap = 1 if abs(place - wanted) < max(2, abs(b - a) / 2) else 10
            spots = [
                self._in_sight(beside(shifted, outwards, text, gap), half_size(text) + 1.5 + 1.5j),
                beside(middle, -outwards, text, 1),
                middle,
            ]
            self.texts.append((text, spots))
            self.ends += ((end - 4 * outwards, end - 4 * outwards) for end in (a, b))
            yield ticked(a, b, 5 * outwards, "measure")
            if gap > 1:
                yield path(outline((middle, shifted + gap * outwards)), "measure")

    def _room(self, along: complex) -> float:
        """How many pixels of figures a chain in this direction can have in sight."""
        return 0.9 * (self._view.width if along.real else self._view.height)

    def _in_sight(self, pixel: complex, room: complex = 0j) -> complex:
        """The nearest pixel that is on the screen, with this much room to its edges."""
        return nearest_in_box(pixel, room, complex(self._view.width, self._view.height) - room)


def _alike_together(spans: Iterable[_Span]) -> Iterator[_Span]:
    """The spans, with each run of three or more equal ones written as one, such as 6 × 4 m."""
    for text, group in groupby(spans, key=lambda span: span[0]):
        run = list(group)
        yield from [(f"{len(run)} × {text}", run[0][1], run[-1][2])] if len(run) > 2 else run


def _spread(places: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """The nearest places, in the same order, at which things of these sizes do not overlap.

    >>> _spread([0, 4, 30], [10, 10, 10])
    [-3.0, 7.0, 30.0]
    """
    packed = [end - size / 2 for end, size in zip(accumulate(sizes), sizes)]
    groups: list[list[float]] = []  # things that touch, each with the shift that it would like
    for place, start in zip(places, packed):
        groups.append([place - start])
        while len(groups) > 1 and _mean(groups[-2]) > _mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    shifts = (_mean(group) for group in groups for _ in group)
    return [start + shift for start, shift in zip(packed, shifts)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


def ticked(a: complex, b: complex, tick: complex, style: str) -> str:
    """A dimension line, with a tick across each end."""
    ticks = "".join(outline((end - tick, end + tick)) for end in (a, b))
    return path(outline((a, b)) + ticks, style)


def _distinct(
    points: Iterable[complex], key: Callable[[complex], tuple[float, float]], tolerance: float
) -> list[complex]:
    """One point for each value of the key's first part, in order: the least by its second part."""
    groups: list[list[complex]] = []
    for point in sorted(points, key=key):
        if not groups or key(point)[0] - key(groups[-1][-1])[0] > tolerance:
            groups.append([])
        groups[-1].append(point)
    return [min(group, key=lambda point: key(point)[1]) for group in groups]
