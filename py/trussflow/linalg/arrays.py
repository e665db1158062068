"""The kernel on NumPy and SciPy. `kernel.Kernel` says what each function does."""

import contextlib
from collections.abc import Callable, Collection, Generator, Sequence
from struct import pack
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from trussflow.linalg.sparse import Edges, Factor, SymmetricMatrix, zeroed

Array = NDArray[Any]
_MOST_BAND_WORK = 4e8  # beyond this many operations, a general sparse factor beats a banded one


def column(values: Sequence[float]) -> Array:
    """The values as an array. Packing them first takes half the time of `np.fromiter`."""
    return np.frombuffer(pack(f"{len(values)}d", *values), float).copy()


def indices(values: Sequence[int]) -> Array:
    return np.frombuffer(pack(f"{len(values)}n", *values), np.intp).copy()


def largest(values: Array) -> float:
    return float(np.abs(values).max(initial=0))


def inner(a: Array, b: Array) -> float:
    return float(np.sum(a * b))


class _Differences(NamedTuple):
    edges: Edges
    weights: Sequence[Any]

    def times(self, x: Any, /) -> Any:
        (_, width, starts, ends), y = self.edges, 0.0
        for axis, weight in enumerate(self.weights):
            along = np.append(x[axis::width], 0.0)
            y += (along[ends] - along[starts]) * weight
        return y

    def transposed_times(self, y: Any, /) -> Any:
        nodes, width, starts, ends = self.edges
        x = np.zeros((width, nodes + 1))
        for along, weight in zip(x, self.weights):
            np.subtract.at(along, starts, parts := weight * y)
            np.add.at(along, ends, parts)
        return x[:, :-1].T.ravel()


differences = _Differences


def totals_at_nodes(edges: Edges, values: Array) -> Array:
    totals = np.bincount(edges.starts, values, edges.nodes)
    return totals + np.bincount(edges.ends + 1, values, edges.nodes + 1)[1:]


class _Factor(NamedTuple):
    places: Array
    """The row of the factor for each unknown."""
    struck: Collection[int]
    solve_in_place_order: Callable[[Array], Array]

    def solve(self, right: Any, /) -> Any:
        reordered = np.empty(len(right))
        reordered[self.places] = np.asarray(zeroed(right, self.struck))
        return self.solve_in_place_order(reordered)[self.places]


def factorise(matrix: SymmetricMatrix, struck: Collection[int]) -> Generator[float, None, Factor]:
    """A row that is struck out is replaced by that of the identity matrix."""
    nodes, width, starts, ends = matrix.edges
    joined = ends >= 0
    starts, ends = starts[joined], ends[joined]
    places = width * _band_places(nodes, starts, ends) + np.arange(width)[:, None]
    kept = np.ones(nodes * width)
    kept[list(struck)] = 0
    rows, columns, entries = [], [], []
    for i, j in matrix.at_nodes:
        kept_i, kept_j = kept[i::width], kept[j::width]
        if i >= j:
            rows.append(places[i])
            columns.append(places[j])
            entries.append(np.where(kept_i * kept_j, np.asarray(matrix.at_nodes[i, j]), i == j))
        row, column = places[i][starts], places[j][ends]
        rows.append(np.maximum(row, column))
        columns.append(np.minimum(row, column))
        entries.append(-kept_i[starts] * kept_j[ends] * np.asarray(matrix.couplings[i, j])[joined])
    yield 1.0
    solver = _solver(nodes * width, *map(np.concatenate, (rows, columns, entries)))
    return _Factor(places.T.ravel(), struck, solver)


def _band_places(nodes: int, starts: Array, ends: Array) -> Array:
    """A place for each node that keeps joined ones close together."""
    both = np.concatenate([starts, ends]), np.concatenate([ends, starts])
    graph = sparse.csr_array((np.ones(2 * len(starts), dtype=bool), both), shape=(nodes, nodes))
    places = np.empty(nodes, dtype=np.intp)
    places[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(nodes)
    return places


def _solver(size: int, rows: Array, columns: Array, entries: Array) -> Callable[[Array], Array]:
    """A solver for the positive definite matrix with this lower triangle. Repeats are added."""
    below = rows - columns
    width = int(below.max()) + 1
    if size * width * width <= _MOST_BAND_WORK:
        band = np.bincount(columns * width + below, entries, size * width).reshape(size, width).T
        with contextlib.suppress(linalg.LinAlgError):  # rounding has left a pivot below zero
            factor = linalg.cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
            return lambda right: linalg.cho_solve_banded((factor, True), right, check_finite=False)
    lower = sparse.csc_array((entries, (rows, columns)), shape=(size, size))
    # Raising the diagonal by a rounding error keeps every pivot clear of zero.
    whole = lower + lower.T - sparse.diags_array((1 - 1e-15) * lower.diagonal())
    options = {"SymmetricMode": True}
    factor = splu(whole.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
    solve: Callable[[Array], Array] = factor.solve
    return solve
