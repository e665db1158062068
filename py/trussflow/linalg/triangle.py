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
    kept: Array = np.ones((nodes, width))
    kept.flat[list(struck)] = 0
    kept, unknowns = kept.T, width * places + np.arange(width)[:, None]
    diagonal = np.where(kept, np.array([matrix.at_nodes[i, i] for i in range(width)]), 1.0)
    diagonal[diagonal == 0] = ROUNDING * diagonal.max() or 1.0  # an unknown that nothing holds
    parts = [(unknowns.ravel(), unknowns.ravel(), diagonal.ravel())]
    for i, j in matrix.at_nodes:
        if i > j:
            parts.append((unknowns[i], unknowns[j], kept[i] * kept[j] * matrix.at_nodes[i, j]))

    blocks = np.array([matrix.couplings[i, j] for i in range(width) for j in range(width)])
    blocks = blocks.reshape(width, width, -1)
    blocks *= -kept.take(starts, axis=1)[:, None]
    blocks *= kept.take(ends, axis=1) * (ends >= 0)
    one, other = unknowns.take(starts, axis=1)[:, None], unknowns.take(ends, axis=1)
    filled = blocks != 0
    parts.append((np.maximum(one, other)[filled], np.minimum(one, other)[filled], blocks[filled]))
    return Triangle(*map(np.concatenate, zip(*parts)))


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
