"""The kernel on plain Python lists. `kernel.Kernel` says what each function does."""

from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

from trussflow.linalg import cholesky, vectors
from trussflow.linalg.sparse import Edges, ListColumn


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


column, indices = ListColumn, tuple
differences, factorise = _Differences, cholesky.factorise
largest: Callable[[Any], float] = vectors.largest
inner: Callable[[Any, Any], float] = vectors.inner


def totals_at_nodes(edges: Edges, values: Any) -> ListColumn:
    totals = [0.0] * (edges.nodes + 1)
    for start, end, value in zip(edges.starts, edges.ends, values):
        totals[start] += value
        totals[end] += value
    return ListColumn(totals[:-1])
