"""The kernel on plain Python lists. `kernel.Kernel` says what each function does."""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain, count
from math import hypot
from operator import truediv
from typing import Any, NamedTuple

from trussflow.linalg import cholesky, vectors
from trussflow.linalg.sparse import Edges, Entries, ListColumn
from trussflow.linalg.vectors import Vector


class _Differences:
    def __init__(self, edges: Edges, weights: Sequence[Any]) -> None:
        nodes, width, starts, ends = edges
        self._shape, self._outside = (len(starts), nodes * width), [0.0] * width
        self._entries = [
            (edge, width * start + axis, width * end + axis, weight)
            for axis, along in enumerate(weights)
            for edge, start, end, weight in zip(count(), starts, ends, along)
            if weight
        ]

    def times(self, x: Any, /) -> ListColumn:
        x, y = [*x, *self._outside], [0.0] * self._shape[0]
        for edge, start, end, weight in self._entries:
            y[edge] += (x[end] - x[start]) * weight
        return ListColumn(y)

    def transposed_times(self, y: Any, /) -> ListColumn:
        x, y = [0.0] * self._shape[1] + self._outside, list(y)
        for edge, start, end, weight in self._entries:
            part = weight * y[edge]
            x[start] -= part
            x[end] += part
        return ListColumn(x[: self._shape[1]])


class _Sparse(NamedTuple):
    shape: tuple[int, int]
    entries: Entries

    def times(self, x: Any, /) -> ListColumn:
        y = [0.0] * self.shape[0]
        for row, column, entry in self.entries:
            y[row] += entry * x[column]
        return ListColumn(y)

    def transposed_times(self, y: Any, /) -> ListColumn:
        x = [0.0] * self.shape[1]
        for row, column, entry in self.entries:
            x[column] += entry * y[row]
        return ListColumn(x)


column, indices = ListColumn, tuple
differences, sparse, factorise = _Differences, _Sparse, cholesky.factorise
without_noise: Callable[[Any, float], list[float]] = vectors.without_noise
largest: Callable[[Any], float] = vectors.largest
inner: Callable[[Any, Any], float] = vectors.inner


def reciprocals(values: Sequence[float]) -> ListColumn:
    return ListColumn([1.0 / value if value else 0.0 for value in values])


def measured(
    points: Sequence[Vector],
    starts: Sequence[int],
    ends: Sequence[int],
    length: Callable[..., float] = hypot,
) -> tuple[list[float], list[list[float]]]:
    spans = [[x[end] - x[start] for start, end in zip(starts, ends)] for x in zip(*points)]
    lengths = list(map(length, *spans))
    return lengths, [list(map(truediv, span, lengths)) for span in spans]


def running_totals(values: Any, width: int, *, backwards: bool = False) -> ListColumn:
    way = -1 if backwards else 1
    by_place = (accumulate(values[::way][place::width]) for place in range(width))
    return ListColumn([*chain.from_iterable(zip(*by_place))][::way])


def sweep_stages(edges: Edges, order: Sequence[int]) -> list[list[int]]:
    """One node at a time, which carries a change furthest in each sweep."""
    return [[node] for node in order]


def substitution(stages: Sequence[Entries]) -> Callable[[Any], ListColumn]:
    entries = list(chain.from_iterable(stages))

    def substitute(given: Any) -> ListColumn:
        x = list(given)
        for row, column, entry in entries:
            x[row] += entry * x[column]
        return ListColumn(x)

    return substitute


def totals_at_nodes(edges: Edges, values: Any) -> ListColumn:
    totals = [0.0] * (edges.nodes + 1)
    for start, end, value in zip(edges.starts, edges.ends, values):
        totals[start] += value
        totals[end] += value
    return ListColumn(totals[:-1])
