"""The kernel on NumPy. `kernel.Kernel` says what each function does.

Only the factorisation can use SciPy: it is `banded` if that can be imported, and else `frontal`.
"""

from collections.abc import Callable, Collection, Generator, Sequence
from functools import cache
from importlib import import_module
from itertools import chain
from struct import pack
from typing import Any, NamedTuple

import numpy as np

from trussflow.linalg import frontal
from trussflow.linalg.kernel import chosen_kernel
from trussflow.linalg.ordering import colour_classes
from trussflow.linalg.sparse import Edges, Entries, SymmetricMatrix
from trussflow.linalg.triangle import Array, ArrayFactor
from trussflow.linalg.vectors import Vector


def column(values: Sequence[float]) -> Array:
    """The values as an array. Packing them first takes half the time of `np.fromiter`."""
    return np.frombuffer(bytearray(pack(f"{len(values)}d", *values)), float)


def reciprocals(values: Sequence[float]) -> Array:
    given = column(values)
    inverses: Array = np.divide(1.0, given, out=given, where=given != 0)
    return inverses


def indices(values: Sequence[int]) -> Array:
    return np.frombuffer(pack(f"{len(values)}n", *values), np.intp)


def largest(values: Array) -> float:
    return float(np.maximum.reduce(np.abs(values), initial=0))


def inner(a: Array, b: Array) -> float:
    return float(np.add.reduce(a * b))


def without_noise(values: Array, noise: float) -> list[float]:
    cleared: list[float] = np.where(np.abs(values) > noise, values, 0.0).tolist()
    return cleared


def measured(
    points: Sequence[Vector], starts: Sequence[int], ends: Sequence[int]
) -> tuple[list[float], list[list[float]]]:
    by_axis = column([*chain.from_iterable(points)]).reshape(len(points), -1).T
    spans = by_axis.take(indices(ends), axis=1) - by_axis.take(indices(starts), axis=1)
    lengths = np.sqrt((spans * spans).sum(axis=0))
    return lengths.tolist(), (spans / lengths).tolist()


class _Differences:
    """The outside node's unknowns are kept in spare places after the last node's."""

    def __init__(self, edges: Edges, weights: Sequence[Any]) -> None:
        nodes, width, starts, ends = edges
        axes, self._size, self._outside = np.arange(width)[:, None], nodes * width, np.zeros(width)
        self._starts = width * starts + axes
        self._ends = width * np.where(ends < 0, nodes, ends) + axes
        self._weights = np.array(weights)

    def times(self, x: Any, /) -> Any:
        x = np.concatenate((x, self._outside))
        return np.add.reduce((x.take(self._ends) - x.take(self._starts)) * self._weights)

    def transposed_times(self, y: Any, /) -> Any:
        parts, size = (self._weights * y).ravel(), self._size
        pulls = np.bincount(self._ends.ravel(), parts, size)[:size]
        return pulls - np.bincount(self._starts.ravel(), parts, size)


class _Sparse(NamedTuple):
    shape: tuple[int, int]
    rows: Array
    columns: Array
    entries: Array

    def times(self, x: Any, /) -> Any:
        return np.bincount(self.rows, self.entries * x.take(self.columns), self.shape[0])

    def transposed_times(self, y: Any, /) -> Any:
        return np.bincount(self.columns, self.entries * y.take(self.rows), self.shape[1])


differences = _Differences


def _unzipped(entries: Entries) -> tuple[Array, Array, Array]:
    rows, columns, values = zip(*entries) if entries else ((), (), ())
    return indices(rows), indices(columns), column(values)


def sparse(shape: tuple[int, int], entries: Entries) -> _Sparse:
    return _Sparse(shape, *_unzipped(entries))


def running_totals(values: Array, width: int, *, backwards: bool = False) -> Array:
    way = -1 if backwards else 1
    return values.reshape(-1, width)[::way].cumsum(axis=0)[::way].ravel()


def totals_at_nodes(edges: Edges, values: Array) -> Array:
    totals = np.bincount(edges.starts, values, edges.nodes)
    return totals + np.bincount(edges.ends + 1, values, edges.nodes + 1)[1:]


sweep_stages = colour_classes


def substitution(stages: Sequence[Entries]) -> Callable[[Any], Any]:
    unzipped = [_unzipped(stage) for stage in stages if stage]

    def substitute(x: Array) -> Array:
        for rows, columns, entries in unzipped:
            x = x + np.bincount(rows, entries * x.take(columns), len(x))
        return x

    return substitute


def factorise(
    matrix: SymmetricMatrix, struck: Collection[int]
) -> Generator[float, None, ArrayFactor]:
    method = (chosen_kernel() != "numpy" and _scipy_method()) or frontal
    work: Generator[float, None, ArrayFactor] = method.factorise(matrix, struck)
    return work


@cache
def _scipy_method() -> Any:
    try:
        return import_module("trussflow.linalg.banded")
    except Exception:  # a broken installation can raise anything
        return None
