"""Things that are allowed in a truss, but are usually a slip."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import hypot
from operator import sub

from trussflow.linalg.points import Point, dot, point_of, unit
from trussflow.linalg.space import AXES, SpaceVector, vector_product
from trussflow.structure.framework import AnyTruss
from trussflow.text import listing, named

_SAME_PLACE = 1e-9  # joints closer than this share of the whole truss are at one place
_ALMOST = 2e-3  # closer than this share of a typical member, they were probably meant to be
_LOOKS_EACH = 200
"""A search gives up after this much work for each item, so that its time is linear."""
_BETWEEN_PAUSES = 500

Pair = tuple[int, int]


_ASLANT = SpaceVector(0.7548776662, 0.5698402910, 0.3247179572)
_ACROSS = unit(vector_product(AXES[2], _ASLANT))
_ONWARDS = unit(vector_product(_ASLANT, _ACROSS))
"""Three directions at right angles, which no grid of joints follows."""


def _shadow(point: Point) -> complex:
    """A point in a plane. One in space is seen aslant, so that points that are near stay near."""
    if isinstance(point, SpaceVector):
        return complex(dot(point, _ACROSS), dot(point, _ONWARDS))
    return point


class Neighbourhood:
    """Points in a grid of square cells, so that those near a place are quickly found."""

    def __init__(self, points: Sequence[Point], cell: float) -> None:
        self._cell, self._cells = cell, defaultdict[Pair, list[int]](list)
        for index, point in enumerate(points):
            self.add(index, point)

    def add(self, index: int, position: Point) -> None:
        point = _shadow(position)
        self._cells[int(point.real // self._cell), int(point.imag // self._cell)].append(index)

    def around(self, one: Point, other: Point, reach: float) -> list[int]:
        """The points within reach of the small box between two, and perhaps a few more."""
        a, b = _shadow(one), _shadow(other)
        left, right = (a.real, b.real) if a.real < b.real else (b.real, a.real)
        low, high = (a.imag, b.imag) if a.imag < b.imag else (b.imag, a.imag)
        cell, found = self._cell, list[int]()
        for x in range(int((left - reach) // cell), int((right + reach) // cell) + 1):
            for y in range(int((low - reach) // cell), int((high + reach) // cell) + 1):
                found += self._cells.get((x, y), ())
        return found


def typical_length(points: Sequence[Point], lines: Sequence[Pair]) -> float:
    lengths = sorted([abs(points[a] - points[b]) for a, b in lines]) or [1.0]
    return lengths[(len(lengths) - 1) // 2]


def points_on_lines(
    points: Sequence[Point], lines: Sequence[Pair], reach: float
) -> Iterator[list[Pair]]:
    """For each line in turn: its number with that of each point on it, well clear of its ends."""
    cell = 1.5 * typical_length(points, lines) + 4 * reach
    grid, looks = Neighbourhood(points, cell), _LOOKS_EACH * (len(lines) + 1000)
    for line, (start, end) in enumerate(lines):
        a, span = points[start], points[end] - points[start]
        length, middle = abs(span), a + span / 2
        pieces, near = int(length / cell) + 1, list[int]()
        if (looks := looks - pieces) < 0:
            return
        for piece in range(pieces):
            near += grid.around(a + span * piece / pieces, a + span * (piece + 1) / pieces, reach)
        looks, found = looks - len(near), []
        radius = hypot(length / 2 - reach, reach)  # such a point is within this of the middle
        for index in sorted({index for index in near if abs(points[index] - middle) <= radius}):
            share = dot(offset := points[index] - a, span) / length**2
            if reach < share * length < length - reach and abs(offset - share * span) <= reach:
                found.append((line, index))
        yield found


def coincident_joints(truss: AnyTruss, close: float = 0.0) -> list[Pair]:
    """Pairs of joints at one place, found by sorting along a line that no grid follows."""
    points = truss.points
    aslant = point_of([*_ASLANT][: truss.dimension])
    close = close or _SAME_PLACE * truss.size
    distances = [dot(point, aslant) for point in points]
    ranked = sorted(distances)
    if min(map(sub, ranked[1:], ranked), default=close) > close:
        return []
    along = sorted(zip(distances, range(len(points))))
    pairs = []
    for place, (distance, joint) in enumerate(along):
        for later in range(place + 1, min(len(along), place + _LOOKS_EACH)):
            further, other = along[later]
            if further - distance > close:
                break
            if abs(points[joint] - points[other]) <= close:
                pairs.append((min(joint, other), max(joint, other)))
                break
    return sorted(pairs)


def likely_slips(truss: AnyTruss) -> Iterator[str]:
    """A sentence on each kind of thing in the drawing that is worth a second look.

    A large truss takes a while, so an empty text is given now and then, as a place to pause.
    """
    names, points, members = truss.names, truss.points, truss.link_names
    lines = list(zip(truss.starts, truss.ends[: truss.member_count]))
    close = _ALMOST * typical_length(points, lines)

    def pairs(found: Sequence[Pair], called: Sequence[str]) -> str:
        return listing((f"{called[a]} and {called[b]}" for a, b in found), last="and also")

    if same := coincident_joints(truss):
        yield f"Joints {pairs(same, names)} are at one place, but are not joined to each other."
    if near := sorted(set(coincident_joints(truss, close)) - set(same)):
        advice = "If they are meant to be one, merge them."
        yield f"Joints {pairs(near, names)} are almost at one place. {advice}"
    lying = []
    for searched, found in enumerate(points_on_lines(points, lines, close)):
        lying += [f"{names[joint]} lies on {members[line]}" for line, joint in found]
        if searched % _BETWEEN_PAUSES == 0:
            yield ""
    if lying:
        advice = "If it should be, split the member there."
        yield f"Joint {listing(lying)} without being joined to it. {advice}"
    first: dict[Pair, int] = {}
    twins = [(first.setdefault((min(ends), max(ends)), i), i) for i, ends in enumerate(lines)]
    if doubled := [(earlier, link) for earlier, link in twins if earlier != link]:
        yield f"Members {pairs(doubled, members)} join the same two joints, and so share one force."
    used = {joint for ends in lines for joint in ends}
    if alone := [name for joint, name in enumerate(names) if joint not in used]:
        yield f"No member meets {named('joint', alone)}."
