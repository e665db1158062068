"""Small helpers for vectors held as lists."""

import math
from collections.abc import Callable, Iterable
from operator import mul


def _inner(a: Iterable[float], b: Iterable[float]) -> float:
    total: float = sum(map(mul, a, b))
    return total


inner: Callable[[Iterable[float], Iterable[float]], float] = getattr(math, "sumprod", _inner)
"""The dot product of two vectors of one length. From Python 3.12 it runs at the speed of C."""


def largest(values: Iterable[complex]) -> float:
    """The greatest magnitude among the values, or 0 if there are none."""
    return max(map(abs, values), default=0.0)
