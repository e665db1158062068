"""The chains of dimensions under and beside a figure."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from trussflow.drawing.diagram import ROOM_BESIDE
from trussflow.drawing.labels import Line, beside, half_size
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import outline, path
from trussflow.drawing.symbols import DEPTH
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import bounds, extent, unit
from trussflow.text import number

_CLOSEST = 10.0  # the fewest pixels between two ticks that can be told apart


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
        yield from (layout.at[joint] for joint in layout.at.keys() - layout.apart)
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
        for (low, a), (high, b) in pairwise(ticks):
            if abs(b - a) >= _CLOSEST and self._view.may_show(a, b, slack=0):
                shape = ticked(a, b, 5 * outwards, "measure")
                a, b = self._in_sight(a), self._in_sight(b)  # one end may be a far-off centre
                text = f"{number(high - low)} {self._layout.scene.model.units.length}"
                along = [a + share * (b - a) for share in (0.5, 0.3, 0.7)]
                spots = [beside(spot, outwards, text, 1) for spot in along]
                spots += [beside(along[0], -outwards, text, 1), *along]
                spots.append(beside(along[0], outwards, text, 19))
                if len(ticks) == 2:  # with no neighbour to be taken for, it may go past an end
                    spots += beside(b, unit(b - a), text), beside(a, unit(a - b), text)
                self.texts.append((text, spots))
                self.ends += ((end - 4 * outwards, end - 4 * outwards) for end in (a, b))
                yield shape

    def _in_sight(self, pixel: complex) -> complex:
        width, height = self._view.width, self._view.height
        return complex(min(max(pixel.real, 0), width), min(max(pixel.imag, 0), height))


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
