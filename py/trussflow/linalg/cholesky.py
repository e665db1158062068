"""Sparse Cholesky factorisation, K = L·Lᵀ, on the standard library.

Column j of L is column j of what is left of K, over the root of its pivot. Its share of the
product, Lⱼ·Lⱼᵀ, is then taken out of the later columns.

Python spends its time on looking entries up, not on arithmetic. So columns that reach the same
rows are eliminated together: two at a time, or where they are many, as a panel.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Generator, Iterator, Sequence
from itertools import repeat
from math import dist, hypot, sqrt
from typing import Any

from trussflow.linalg import vectors
from trussflow.linalg.ordering import elimination_groups
from trussflow.linalg.sparse import Column, ListColumn, SymmetricMatrix

_LEAST_PIVOT = 1e-15
"""A pivot below this share of its diagonal entry is rounding error, and is raised to it.
The factor is then only approximate, and `refinement` makes up the difference."""
_WIDEST_PANEL = 32
_LEAST_PANEL_WORK = 160  # a group of columns is eliminated as a panel if it has this many entries
_REPORT_EVERY = 64

_Entry = tuple[int, float, float]
"""A later row, and its entries in two columns of L."""


def factorise(
    matrix: SymmetricMatrix, struck: Collection[int]
) -> Generator[float, None, "Cholesky"]:
    """The factor of a matrix less some rows and columns. It yields the share done, now and then."""
    order, groups = list[int](), []
    for group in elimination_groups(matrix.edges, struck):
        first = len(order)
        order += [*group, -1] if len(group) % 2 else group
        groups.append(range(first, len(order), 2))
        if len(groups) % (8 * _REPORT_EVERY) == 0:
            yield 0.0
    factor = Cholesky(matrix, struck, order)
    for done, pairs in enumerate(groups):
        factor.eliminate_group(pairs)
        if done % _REPORT_EVERY == 0 or len(pairs) > 4:
            yield pairs.stop / len(order)
    return factor


class Cholesky:
    """A sparse factor. `order` has the unknown in each row, or −1 for a row that pads a pair."""

    def __init__(self, matrix: SymmetricMatrix, struck: Collection[int], order: list[int]) -> None:
        self.struck, self._order, (nodes, width, starts, ends) = struck, order, matrix.edges
        self.pairs: list[tuple[int, float, float, float, list[_Entry]]] = []
        """L, two columns at a time: j, L[j, j], L[j+1, j], L[j+1, j+1], and the entries below."""
        places = [-1] * (width * (nodes + 1))
        for place, unknown in enumerate(order):
            if unknown >= 0:
                places[unknown] = place
        self._places = places[:-width]
        """The row of L for each unknown, or −1 if it is struck out."""
        left: list[dict[int, float]] = [defaultdict(float) for _ in range(len(order) + 1)]
        for i, j in matrix.at_nodes:
            rows, columns = places[i::width], places[j::width]
            if i >= j:
                for row, column, value in zip(rows, columns, matrix.at_nodes[i, j].tolist()):
                    left[column if row >= 0 else -1][row] = value
            for start, end, value in zip(starts, ends, matrix.couplings[i, j].tolist()):
                if value and (row := rows[start]) < (column := columns[end]):
                    left[row][column] -= value
                elif value:
                    left[column][row] -= value
        self._left = left[:-1]  # the spare last column took all that is struck out
        """What is left of K, by column and then by row, on and below the diagonal."""
        self._least = [_LEAST_PIVOT * column[j] or 1.0 for j, column in enumerate(self._left)]

    def solve(self, right: Any, /) -> Column:
        """The x for which K·x = right: forward substitution through L, then back through Lᵀ."""
        x = [*map([*right, 0.0].__getitem__, self._order), 0.0]
        for j, first, between, second, entries in self.pairs:  # L·y = right
            x[j] = a = x[j] / first
            x[j + 1] = b = (x[j + 1] - between * a) / second
            for row, u, v in entries:
                x[row] -= u * a + v * b
        for j, first, between, second, entries in reversed(self.pairs):  # Lᵀ·x = y
            a, b = x[j], x[j + 1]
            for row, u, v in entries:
                a -= u * x[row]
                b -= v * x[row]
            x[j + 1] = b = b / second
            x[j] = (a - between * b) / first
        return ListColumn(map(x.__getitem__, self._places))

    def eliminate_group(self, pairs: range) -> None:
        """Compute the columns of L for some pairs that reach the same rows."""
        if len(pairs) == 1 or 2 * len(pairs) * len(self._left[pairs[0]]) < _LEAST_PANEL_WORK:
            for j in pairs:
                self._subtract(entries := self._eliminate(j), len(entries))
        else:
            for first in range(0, len(pairs), _WIDEST_PANEL // 2):
                self._eliminate_panel(pairs[first : first + _WIDEST_PANEL // 2])

    def _eliminate(self, j: int) -> list[_Entry]:
        """Compute columns j and j + 1 of L, and return their entries in the later rows."""
        one, other, least = self._left[j], self._left[j + 1], self._least
        pivot = one.pop(j)
        first = sqrt(pivot if pivot > least[j] else max(-pivot, least[j]))
        between = one.pop(j + 1, 0.0) / first
        pivot = other.pop(j + 1) - between * between
        second = sqrt(pivot if pivot > least[j + 1] else max(-pivot, least[j + 1]))
        entries = []
        for row in sorted({*one, *other}):
            u = one[row] / first
            entries.append((row, u, (other[row] - between * u) / second))
        self._left[j] = self._left[j + 1] = {}
        self.pairs.append((j, first, between, second, entries))
        return entries

    def _subtract(self, entries: list[_Entry], columns: int) -> None:
        """Take a pair's share, L·Lᵀ, out of the first few columns that it reaches."""
        for place in range(columns):
            j, a, b = entries[place]
            column = self._left[j]
            for row, u, v in entries[place:]:
                column[row] -= u * a + v * b

    def _eliminate_panel(self, pairs: range) -> None:
        """Eliminate many pairs, and take their share out of the later columns in one go."""
        below = defaultdict[int, list[float]](lambda: [0.0] * (2 * len(pairs)))
        for j in pairs:
            entries, place = self._eliminate(j), j - pairs.start
            inside = bisect_left(entries, (pairs.stop,))
            self._subtract(entries, inside)
            for row, u, v in entries[inside:]:
                below[row][place : place + 2] = u, v
        rows = sorted(below)
        for place, shares in enumerate(_products([below[row] for row in rows])):
            column = self._left[rows[place]]
            for row, share in zip(rows[place:], shares):
                column[row] -= share


def _products(rows: Sequence[Sequence[float]]) -> Iterator[list[float]]:
    """The dot product of each row with itself and with every later one.

    >>> [[round(dot, 12) for dot in dots] for dots in _products([[3, 4], [1, 0]])] == [[25, 3], [1]]
    True
    """
    if vectors.inner is not vectors._inner:
        for place, row in enumerate(rows):
            yield list(map(vectors.inner, repeat(row), rows[place:]))
        return
    # Python 3.11 has no dot product in C, but it has a distance. So use the law of cosines.
    sizes = [hypot(*row) for row in rows]
    units = [vectors.scaled(row, 1 / (size or 1)) for row, size in zip(rows, sizes)]
    for place, (unit, size) in enumerate(zip(units, sizes)):
        gaps = map(dist, repeat(unit), units[place:])
        yield [size * other * (1 - 0.5 * gap * gap) for other, gap in zip(sizes[place:], gaps)]
