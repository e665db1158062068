"""The geometry that is the same in the plane and in space.

A `Point` is a position or a force: a phasor in the plane, or a `SpaceVector`. Code that takes one
serves both kinds of truss. Code that takes a `complex` is for the plane alone, and mypy holds that.
"""

from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import TypeVar, cast

from trussflow.algebra.formula import Formula, as_phasor
from trussflow.linalg.space import AXES, SpaceVector, in_space
from trussflow.linalg.vectors import Vector, components

Point = complex | SpaceVector
P = TypeVar("P", bound=Point)

CRITICAL = 1e-9  # lines that meet at less than this angle, in radians, count as one line


def point_of(parts: Sequence[float]) -> Point:
    """The point with these components. One alone is a real number. Only formulas stay special."""
    if len(parts) < 3:
        return as_phasor(*parts)
    return SpaceVector(*(part if type(part) is Formula else float(part) for part in parts))


def points_of(vectors: Iterable[Sequence[float]]) -> list[Point]:
    return list(map(point_of, vectors))


def named_points(vectors: Mapping[str, Sequence[float]]) -> dict[str, Point]:
    return dict(zip(vectors, map(point_of, vectors.values())))


def coordinates(point: Point, dimension: int = 0) -> Vector:
    """The components of a point: its own, or as many as a `dimension` calls for."""
    if isinstance(point, SpaceVector):
        return point.x, point.y, point.z
    return (point.real, point.imag, 0.0)[: dimension or 2]


def in_plane(point: Point) -> complex:
    """A point that is known to be a phasor."""
    assert not isinstance(point, SpaceVector)
    return point


def plain(point: P) -> P:
    """A point without the formulas in its parts."""
    if isinstance(point, SpaceVector):
        return cast(P, SpaceVector(float(point.x), float(point.y), float(point.z)))
    return cast(P, complex(point))


def has_formulas(point: Point) -> bool:
    return Formula in map(type, coordinates(point))


def axes_of(dimension: int) -> Sequence[Point]:
    """The unit vectors along x, y and, in space, z."""
    return AXES if dimension == 3 else (1 + 0j, 1j)


def parts_of(vector: Point) -> dict[str, Point]:
    """The part of a vector along each axis, by that axis's letter. Zeros are left out.

    >>> parts_of(3 - 4j) == {"x": 3, "y": -4j}, parts_of(SpaceVector(0, 0, 5))
    (True, {'z': SpaceVector(0.0, 0.0, 5.0)})
    """
    parts = coordinates(vector)
    alone = ([part if i == j else 0.0 for j in range(len(parts))] for i, part in enumerate(parts))
    return {letter: point_of(one) for letter, one in zip("xyz", alone) if any(one)}


def dot(a: Point, b: Point) -> float:
    if isinstance(a, SpaceVector) or isinstance(b, SpaceVector):
        a, b = in_space(a), in_space(b)
        return a.x * b.x + a.y * b.y + a.z * b.z
    return a.real * b.real + a.imag * b.imag


def unit(vector: P) -> P:
    return cast(P, vector / abs(vector))


def resolve(vector: Point, directions: Sequence[Point]) -> list[float]:
    """The amounts of some independent directions that add up to a vector, or come nearest to it.

    >>> resolve(3 + 4j, [1, 1 + 1j])
    [-1.0, 4.0]
    """
    ways = [coordinates(way) for way in directions]
    return components(coordinates(vector, len(ways[0])), ways)


def clear_of(vector: Point, directions: Iterable[Point], tolerance: float = CRITICAL) -> Point:
    """The part of a vector that is square to all these directions, by Gram and Schmidt's steps.

    >>> clear_of(3 + 4j, [1, -2])
    4j
    """
    rest = list(directions)
    while rest := [way for way in rest if abs(way) > tolerance]:
        line = unit(max(rest, key=abs))
        vector, *rest = (one - dot(one, line) * line for one in (vector, *rest))
    return vector


def share_along(point: Point, start: Point, end: Point) -> float:
    """How far the foot of a point lies along a line, from 0 at `start` to 1 at `end`."""
    span = end - start
    return dot(point - start, span) / dot(span, span)


def distance_to(point: Point, start: Point, end: Point) -> float:
    """The distance from a point to the nearest part of a line that has two ends."""
    share = min(1, max(0, share_along(point, start, end))) if start != end else 0
    return abs(start + share * (end - start) - point)


def bounds(points: Sequence[P]) -> tuple[P, P]:
    """The least and the greatest corner of the box round the points. With none, the origin."""
    by_axis: Sequence[Sequence[float]]
    if set(map(type, points)) == {complex}:  # the quick way, for thousands of them
        by_axis = [list(map(attrgetter(part), points)) for part in ("real", "imag")]
    else:
        by_axis = list(zip(*map(coordinates, points))) or [(0.0,)]
    low, high = (point_of([end(along) for along in by_axis]) for end in (min, max))
    return cast(P, low), cast(P, high)


def middle_of(points: Sequence[P]) -> P:
    """The middle of the box round the points."""
    corners: tuple[Point, Point] = bounds(points)
    low, high = corners
    return cast(P, (low + high) / 2)


def extent(points: Sequence[Point]) -> float:
    """The diagonal of the box round the points."""
    low, high = bounds(points)
    return abs(plain(high - low))
