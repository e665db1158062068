"""Plane vectors as complex numbers: x is the real part and y the imaginary part."""

import math
from collections.abc import Iterable, Sequence
from itertools import starmap

from trussflow.algebra.formula import Formula, Phasor, applied, as_phasor, symbols_in, turn


def as_phasors(vectors: Iterable[Sequence[float]]) -> list[complex]:
    """Each vector (x, y) as x + jy. A vector with one component is a real number."""
    return list(starmap(as_phasor, vectors))


def cross(a: complex, b: complex) -> float:
    """The moment of force `b` at position `a`, counter-clockwise positive."""
    return a.real * b.imag - a.imag * b.real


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
