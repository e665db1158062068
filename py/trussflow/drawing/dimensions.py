"""The chains of dimensions under and beside a truss that is set as a problem."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from trussflow.drawing.labels import beside
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import bounds, extent, unit
from trussflow.text.printing import number

ROOM_BESIDE = 44.0
_OFFSET = 36.0
_CLOSEST = 14.0
"""The fewest pixels between two ticks that can be told apart."""


def _stations(values: Iterable[float], tolerance: float) -> list[float]:
    """The distinct values, in order."""
    ordered = sorted(values)
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > tolerance]


def chains(layout: Layout, view: Viewport) -> Iterator[tuple[str, str, list[complex]]]:
    """For each dimension: its line, its text, and the places where the text could go."""
    model = layout.scene.model
    joints = [name for name in model.joints if name not in layout.apart]
    if not joints:
        return
    points = [model.joints[name] for name in joints]
    corner, tolerance = bounds([layout.at[name] for name in joints])[1], 1e-9 * extent(points)
    # A view that has closed in on one joint keeps them at its edges.
    below = min(corner.imag + 58 + 0.7 * layout.longest_arrow, view.height - 22)
    right = min(corner.real + _OFFSET, view.width - ROOM_BESIDE)
    across = [
        (x, complex(view.to_screen(x).real, below))
        for x in _stations((at.real for at in points), tolerance)
    ]
    up = [
        (y, complex(right, view.to_screen(1j * y).imag))
        for y in _stations((at.imag for at in points), tolerance)
    ]
    for chain, outwards in ((across, 1j), (up, 1 + 0j)):
        for (low, a), (high, b) in pairwise(chain):
            if abs(b - a) >= _CLOSEST and view.may_show(a, b):
                text = f"{number(high - low)} {model.units.length}"
                ticks = "".join(outline((end - 5 * outwards, end + 5 * outwards)) for end in (a, b))
                along = [a + share * (b - a) for share in (0.5, 0.3, 0.7)]
                spots = [beside(spot, outwards, text, 1) for spot in along] + along
                if len(chain) == 2:  # with no neighbour to be taken for, it may go past an end
                    spots += beside(b, unit(b - a), text), beside(a, unit(a - b), text)
                yield path(outline((a, b)) + ticks, "measure"), text, spots
