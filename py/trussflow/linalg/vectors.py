"""Small helpers for vectors held as lists."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from operator import mul


def _inner(a: Iterable[float], b: Iterable[float]) -> float:
    total: float = sum(map(mul, a, b))
    return total


inner: Callable[[Iterable[float], Iterable[float]], float] = getattr(math, "sumprod", _inner)
"""The dot product of two vectors of one length. From Python 3.12 it runs at the speed of C."""


def largest(values: Iterable[complex]) -> float:
    """The greatest magnitude among the values, or 0 if there are none."""
    return max(map(abs, values), default=0.0)


def products(rows: Sequence[Sequence[float]]) -> Iterator[list[float]]:
    """The dot product of each row with itself and every later one.

    >>> [[round(dot, 12) for dot in dots] for dots in products([[3, 4], [1, 0]])] == [[25, 3], [1]]
    True
    """
    if inner is not _inner:
        for place, row in enumerate(rows):
            yield list(map(inner, repeat(row), rows[place:]))
        return
    # Python 3.11 has no dot product in C, but it has a distance. So use the law of cosines.
    sizes = [math.hypot(*row) for row in rows]
    units = [tuple([part / (size or 1) for part in row]) for row, size in zip(rows, sizes)]
    for place, (unit, size) in enumerate(zip(units, sizes)):
        gaps = map(math.dist, repeat(unit), units[place:])
        yield [size * other * (1 - 0.5 * gap * gap) for other, gap in zip(sizes[place:], gaps)]


def cleared(values: Sequence[float], scale: float = 0.0, share: float = 1e-11) -> list[float]:
    """With rounding error set to zero, judged against the largest value or the scale."""
    noise = share * max([scale, *map(abs, values)])
    return [value if abs(value) > noise else 0.0 for value in values]
