"""What the two factorisations on arrays share: the matrix's lower triangle, and their result."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trussflow.linalg.sparse import SymmetricMatrix

Array = NDArray[Any]
ROUNDING = 1e-15  # raising a diagonal by this share keeps every pivot clear of zero


class Triangle(NamedTuple):
    """The entries on and below a diagonal. Those at one place are to be added."""

    rows: Array
    columns: Array
    entries: Array


def lower_triangle(matrix: SymmetricMatrix, struck: Collection[int], places: Array) -> Triangle:
    """A matrix's lower triangle, when its nodes are moved to these `places`.

    A row that is struck out is replaced by that of the identity matrix. The diagonal comes first.
    """
    nodes, width, starts, ends = matrix.edges
    is_kept = np.ones(nodes * width, bool)
    is_kept[list(struck)] = False
    kept = is_kept.reshape(nodes, width).T
    unknowns = (width * places + np.arange(width)[:, None]).astype(np.int32)
    is_joined = ends >= 0
    ends = np.where(is_joined, ends, starts)
    at_starts, at_ends = unknowns.take(starts, axis=1), unknowns.take(ends, axis=1)
    kept_starts, kept_ends = kept.take(starts, axis=1), kept.take(ends, axis=1) & is_joined

    diagonal = np.where(kept, _positive_diagonal(matrix), 1.0)
    rows, columns, entries = [unknowns.ravel()], [unknowns.ravel()], [diagonal.ravel()]
    for i, j in matrix.at_nodes:
        if i > j:
            rows.append(unknowns[i])
            columns.append(unknowns[j])
            entries.append((kept[i] & kept[j]) * np.asarray(matrix.at_nodes[i, j]))
        rows.append(np.maximum(at_starts[i], at_ends[j]))
        columns.append(np.minimum(at_starts[i], at_ends[j]))
        entries.append((kept_starts[i] & kept_ends[j]) * -np.asarray(matrix.couplings[i, j]))
    return Triangle(*map(np.concatenate, (rows, columns, entries)))


def _positive_diagonal(matrix: SymmetricMatrix) -> Array:
    """The diagonal, with a row for each axis and a column for each node.

    An unknown that nothing holds has a zero there, or a rounding error of either sign. It is given
    a tiny share of its node's stiffness, or if that has none, of the stiffest node's.
    """
    diagonal = np.array([matrix.at_nodes[i, i] for i in range(matrix.edges.width)], float)
    sums = diagonal.sum(axis=0)
    positive: Array = np.maximum(diagonal, ROUNDING * np.where(sums > 0, sums, sums.max() or 1.0))
    return positive


class ArrayFactor:
    """A factor whose nodes were moved to other `places`. It can solve for many columns at once."""

    def __init__(
        self, places: Array, width: int, struck: Collection[int], solver: Callable[[Array], Array]
    ) -> None:
        self.struck, self._solver = struck, solver
        self._rows = (width * places[:, None] + np.arange(width)).ravel()
        self._struck_rows = self._rows[list(struck)]

    def solve(self, right: Any, /) -> Any:
        moved = np.empty(right.shape)
        moved[self._rows] = right
        moved[self._struck_rows] = 0
        return self._solver(moved).take(self._rows, axis=0)
