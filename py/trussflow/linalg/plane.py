"""Plane vectors as complex numbers: x is the real part and y the imaginary part."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import starmap

from trussflow.algebra.formula import Formula, Phasor, applied, as_phasor, symbols_in, turn


def as_phasors(vectors: Iterable[Sequence[float]]) -> list[complex]:
    """Each vector (x, y) as x + jy. A vector with one component is a real number."""
    return list(starmap(as_phasor, vectors))


def named_phasors(vectors: Mapping[str, Sequence[float]]) -> dict[str, complex]:
    """Some named vectors, as phasors."""
    return dict(zip(vectors, starmap(as_phasor, vectors.values())))


def coordinates(vector: complex) -> tuple[float, float]:
    """x + jy as the vector (x, y)."""
    return vector.real, vector.imag


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    """The moment of force `b` at position `a`, counter-clockwise positive."""
    return a.real * b.imag - a.imag * b.real


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def phasor(degrees: float) -> complex:
    """e^(jθ), exact at every right angle.

    >>> phasor(90) == 1j
    True
    """
    way = turn(degrees)
    if type(degrees) is Formula and (symbols_in(degrees) or (way.real and way.imag)):
        return Phasor(applied("cos", degrees), applied("sin", degrees))
    return way


def bearing(vector: complex) -> float:
    """The angle of a vector in degrees, counter-clockwise from +x, in (−180, 180]."""
    x, y = vector.real + 0.0, vector.imag + 0.0
    degrees = math.degrees(math.atan2(y, x))
    if x and y and type(x) is Formula and type(y) is Formula and x.tidier:
        return Formula(degrees, "bearing", x, y)
    return degrees


def steepness(vector: complex) -> float:
    """The angle of a vector's line to the horizontal, from 0 to 90 degrees.

    >>> steepness(-1 - 1j)
    45.0
    """
    return bearing(as_phasor(abs(vector.real), abs(vector.imag)))


def resolve(vector: complex, a: complex, b: complex) -> tuple[float, float]:
    """The real numbers s and t for which s·a + t·b = vector.

    >>> resolve(3 + 4j, 1, 1 + 1j)
    (-1.0, 4.0)
    """
    area = cross(a, b)
    return cross(vector, b) / area, cross(a, vector) / area


def share_along(point: complex, start: complex, end: complex) -> float:
    """How far the foot of a point lies along a line, from 0 at `start` to 1 at `end`."""
    return ((point - start) / (end - start)).real


def distance_to(point: complex, start: complex, end: complex) -> float:
    """The distance from a point to the nearest part of a line that has two ends."""
    share = min(1, max(0, share_along(point, start, end))) if start != end else 0
    return abs(start + share * (end - start) - point)


def bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    """The least and the greatest corner of the box round the points. With none, the origin."""
    xs, ys = [point.real for point in points] or [0], [point.imag for point in points] or [0]
    return as_phasor(min(xs), min(ys)), as_phasor(max(xs), max(ys))


def extent(points: Sequence[complex]) -> float:
    """The diagonal of the box round the points."""
    low, high = bounds(points)
    return abs(complex(high - low))
