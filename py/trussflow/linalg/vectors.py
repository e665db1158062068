"""Vectors as tuples of components, in one, two or three dimensions."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import starmap
from operator import add, mul, sub
from typing import SupportsAbs

from trussflow.algebra.formula import hypot

Vector = tuple[float, ...]


def _inner(a: Iterable[float], b: Iterable[float]) -> float:
    total: float = sum(map(mul, a, b))
    return total


inner: Callable[[Iterable[float], Iterable[float]], float] = getattr(math, "sumprod", _inner)
"""The dot product of two vectors of one length. From Python 3.12 it runs at the speed of C."""


def plus(a: Vector, b: Vector) -> Vector:
    return tuple(map(add, a, b))


def minus(a: Vector, b: Vector) -> Vector:
    return tuple(map(sub, a, b))


def scaled(vector: Sequence[float], factor: float) -> Vector:
    return tuple([factor * part for part in vector])


def combination(factors: Sequence[float], vectors: Iterable[Sequence[float]]) -> Vector:
    """Σ factor·vector"""
    return tuple([inner(factors, parts) for parts in zip(*vectors)])


def largest(values: Iterable[SupportsAbs[float]]) -> float:
    """The greatest magnitude among the values, or 0 if there are none."""
    return max(map(abs, values), default=0.0)


def longest(vectors: Iterable[Sequence[float]]) -> float:
    """The greatest length among the vectors, or 0 if there are none."""
    return max(starmap(math.hypot, vectors), default=0.0)


def diagonal(points: Sequence[Vector]) -> float:
    """The length of the diagonal of the box round the points."""
    return math.hypot(*(max(parts) - min(parts) for parts in zip(*points)))


def without_noise(values: Iterable[float], noise: float) -> list[float]:
    """The values, with those that are no larger than `noise` set to zero."""
    return [value if value > noise or value < -noise else 0.0 for value in values]


def cleared(values: Sequence[float], scale: float = 0.0, share: float = 1e-11) -> list[float]:
    """The values with rounding error set to zero, judged against the largest or the scale."""
    return without_noise(values, share * max(scale, largest(values)))


@cache
def unit_axes(dimension: int) -> tuple[Vector, ...]:
    """The unit vectors along x, y and z, as far as the dimension goes."""
    axes = range(dimension)
    return tuple(tuple(1.0 if i == j else 0.0 for j in axes) for i in axes)


def spread(directions: Sequence[Vector]) -> float:
    """The area or volume that some unit vectors span: for two, the sine of their angle."""
    basis = directions if len(directions) == len(directions[0]) else completed(directions)
    return abs(determinant_of(basis))


def outer_sum(terms: Iterable[tuple[float, Sequence[float]]], size: int) -> list[list[float]]:
    """The matrix Σ w·v·vᵀ, from each w and v."""
    axes, matrix = range(size), [[0.0] * size for _ in range(size)]
    for weight, vector in terms:
        for i in axes:
            for j in axes:
                matrix[i][j] += weight * vector[i] * vector[j]
    return matrix


def inverse(rows: Sequence[Sequence[float]]) -> list[Vector]:
    """The inverse of a positive definite matrix. If rounding has left it singular, a near one.

    >>> inverse([(2, 2), (2, 4)])
    [(1.0, -0.5), (-0.5, 0.5)]
    """
    least = 1e-15 * math.prod([row[i] for i, row in enumerate(rows)])
    size = max(determinant_of(rows), least)
    return [scaled(row, 1 / size) for row in _cofactors(rows)]


def with_projections(directions: Sequence[Vector], amounts: Sequence[float]) -> Vector:
    """The shortest vector v for which v·directionᵢ = amountᵢ.

    >>> with_projections([(1, 0), (1, 2)], [3, 7])
    (3.0, 2.0)
    """
    if len(amounts) == 2 == len(directions[0]):  # the usual case, by Cramer's rule
        ((a, b), (c, d)), (p, q), size = directions, amounts, determinant_of(directions)
        return (p * d - q * b) / size, (q * a - p * c) / size
    basis = completed(directions)
    size, rows = determinant_of(basis), _cofactors(basis)[: len(amounts)]
    return tuple([inner(amounts, parts) / size for parts in zip(*rows)])


def components(vector: Sequence[float], directions: Sequence[Vector]) -> list[float]:
    """The amounts of some independent directions that add up to a vector, or come nearest to it.

    >>> components((3, 4), [(1, 0), (1, 2)])
    [1.0, 2.0]
    """
    basis = completed(directions)
    size = determinant_of(basis)
    return [inner(vector, row) / size for row in _cofactors(basis)[: len(directions)]]


def determinant_of(rows: Sequence[Sequence[float]]) -> float:
    if len(rows) == 2:
        (a, b), (c, d) = rows
        return a * d - b * c
    return inner(rows[0], _cofactors(rows)[0])


def _cofactors(rows: Sequence[Sequence[float]]) -> Sequence[Vector]:
    if len(rows) == 1:
        return [(1.0,)]
    if len(rows) == 2:
        (a, b), (c, d) = rows
        return (d, -c), (-b, a)
    pairs = (rows[1], rows[2]), (rows[2], rows[0]), (rows[0], rows[1])
    return [(b * z - c * y, c * x - a * z, a * y - b * x) for (a, b, c), (x, y, z) in pairs]


def completed(directions: Sequence[Vector]) -> Sequence[Vector]:
    """The directions, and then unit vectors square to them all that make a right-handed basis.

    >>> completed([(0.0, 1.0)]) == [(0, 1), (-1, 0)]
    True
    """
    dimension = len(directions[0])
    if len(directions) == dimension:
        return directions
    if len(directions) < dimension - 1:  # any axis that is well clear of the one line will do
        axis = min(unit_axes(dimension), key=lambda axis: abs(inner(axis, directions[0])))
        directions = [*directions, completed([*directions, axis])[-1]]
    normal = _cofactors([*directions, directions[0]])[-1]
    return [*directions, scaled(normal, 1 / (hypot(*normal) or 1.0))]
