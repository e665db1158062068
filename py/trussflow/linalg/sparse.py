"""The forms in which long vectors and sparse matrices pass to and from a kernel."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import repeat
from operator import add, mul, sub
from typing import Any, NamedTuple, Protocol, Self

from trussflow.linalg.vectors import Vector, unit_axes

Indices = Any
"""A whole number for each row, in whatever form a kernel keeps it."""
Entries = Sequence[tuple[int, int, float]]
"""Some entries of a sparse matrix, each with its row and its column."""


class Column(Protocol):
    """A long vector. Its arithmetic goes entry by entry, as NumPy's does."""

    def __add__(self, other: "Column", /) -> Self: ...
    def __sub__(self, other: "Column", /) -> Self: ...
    def __mul__(self, other: "Column | float", /) -> Self: ...
    def __getitem__(self, index: int, /) -> float: ...
    def __setitem__(self, index: int, value: float, /) -> None: ...
    def copy(self) -> Self: ...
    def tolist(self) -> list[float]: ...


class ListColumn(list[float]):
    """A list whose +, − and × go entry by entry."""

    def __add__(self, other: Any) -> "ListColumn":  # type: ignore[override]
        return ListColumn(map(add, self, other))

    def __sub__(self, other: Any) -> "ListColumn":
        return ListColumn(map(sub, self, other))

    def __mul__(self, other: Any) -> "ListColumn":
        return ListColumn(map(mul, self, other if isinstance(other, list) else repeat(other)))

    __iadd__, __imul__ = __add__, __mul__  # a list's own would append and repeat

    def copy(self) -> "ListColumn":
        return ListColumn(self)

    def tolist(self) -> list[float]:
        return list(self)


def zeroed(column: Column, rows: Collection[int]) -> Column:
    """A copy of a column, with zero in some rows."""
    column = column.copy()
    for row in rows:
        column[row] = 0.0
    return column


class Edges(NamedTuple):
    """A graph whose nodes each have `width` unknowns, numbered node by node.

    An end of −1 is a node outside the graph, whose unknowns are all zero.
    """

    nodes: int
    width: int
    starts: Indices
    ends: Indices


class Operator(Protocol):
    """A sparse matrix A, known by what it does."""

    def times(self, x: Column, /) -> Column: ...
    def transposed_times(self, y: Column, /) -> Column: ...


Blocks = dict[tuple[int, int], Column]
"""Many small square matrices: for each row and column, that entry of every one of them."""


class SymmetricMatrix(NamedTuple):
    """A matrix over a graph's unknowns, as a block for each node and a block for each edge."""

    edges: Edges
    at_nodes: Blocks
    """The blocks on the diagonal."""
    couplings: Blocks
    """Minus the block in the rows of each edge's start, and the columns of its end."""

    def turned(self, axes: Mapping[int, Sequence[Vector]]) -> "SymmetricMatrix":
        """Tᵀ·K·T: the same matrix, when the unknowns of some nodes lie along other axes."""
        at_nodes, couplings = ({ij: x.copy() for ij, x in one.items()} for one in self[1:])
        changes = [(at_nodes, node, node, node) for node in axes]
        for edge, (start, end) in enumerate(zip(self.edges.starts, self.edges.ends)):
            if start in axes or end in axes:
                changes.append((couplings, edge, start, end))
        for blocks, index, first, second in changes:
            usual = unit_axes(self.edges.width)
            rows, columns = axes.get(first, usual), axes.get(second, usual)
            old = {ij: entries[index] for ij, entries in blocks.items()}
            for (i, j), entries in blocks.items():
                entries[index] = sum(rows[i][a] * x * columns[j][b] for (a, b), x in old.items())
        return SymmetricMatrix(self.edges, at_nodes, couplings)

    def entries(self) -> defaultdict[tuple[int, int], float]:
        """The matrix by row and column, for showing it."""
        (_, width, starts, ends), found = self.edges, defaultdict[tuple[int, int], float](float)
        for i, j in self.at_nodes:
            for node, value in enumerate(self.at_nodes[i, j].tolist()):
                found[width * node + i, width * node + j] = value
            for start, end, value in zip(starts, ends, self.couplings[i, j].tolist()):
                if end >= 0:
                    row, column = width * start + i, width * end + j
                    found[row, column] = found[column, row] = found[row, column] - value
        return found


class Factor(Protocol):
    """A factorised matrix K, from which some rows and columns have been struck out."""

    @property
    def struck(self) -> Collection[int]: ...

    def solve(self, right: Column, /) -> Column:
        """The x for which K·x = right. Struck rows are ignored, and x is zero there."""
