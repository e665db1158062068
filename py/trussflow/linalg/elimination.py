"""Gaussian elimination: on sparse rows for rank and null vectors, and on small dense systems."""

from collections.abc import Iterable, Mapping, Sequence
from heapq import heapify, heappop, heappush

from trussflow.linalg.vectors import inner

Row = dict[int, float]
"""One linear equation, Σ row[column]·x[column] + row[CONSTANT] = 0, scaled to about 1."""

CONSTANT = -1
STRONG = 0.2  # a row that keeps an entry of this size, once reduced, is independent beyond doubt


class Echelon:
    """A growing set of independent rows, each solved for one column.

    >>> system = Echelon(tolerance=1e-9)
    >>> system.take_all([(0, {0: 1, 1: 1}), (1, {0: 2, 1: 2}), (2, {1: 1, 2: -1})])
    >>> list(system.strengths)  # the second row says nothing new
    [0, 2]
    >>> system.complete({0: -1.0}) == {0: -1.0, 1: 1.0, 2: 1.0}
    True
    """

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self.strengths: dict[int, float] = {}
        """The key of each row taken, and how far it is from depending on the earlier ones."""
        self._rows: list[tuple[int, Row]] = []
        self._place: dict[int, int] = {}

    def solves_for(self, column: int) -> bool:
        return column in self._place

    def take(self, rows: Iterable[tuple[int, Row]], strength: float) -> list[tuple[int, Row]]:
        """Take each keyed row that is at least this independent. Return the doubtful ones."""
        doubtful = []
        for key, original in rows:
            row = self._reduce(original)
            sizes = [(abs(entry), column) for column, entry in row.items() if column != CONSTANT]
            size, column = max(sizes, default=(0.0, CONSTANT))
            if size <= self.tolerance:
                continue
            if size < strength:
                doubtful.append((key, row))
                continue
            pivot = row.pop(column)
            self._place[column] = len(self._rows)
            self._rows.append((column, {other: entry / pivot for other, entry in row.items()}))
            self.strengths[key] = size
        return doubtful

    def take_all(self, rows: Iterable[tuple[int, Row]]) -> None:
        """Take every independent row, strong ones first, so that none is weak needlessly."""
        strength = STRONG
        while rows := self.take(rows, strength):
            strength /= 8

    def complete(self, free: Mapping[int, float]) -> dict[int, float]:
        """Back-substitute, given the columns that no row solves for. Those left out are 0."""
        x = {CONSTANT: 1.0, **free}
        for column, row in reversed(self._rows):
            x[column] = -sum(entry * x.get(other, 0.0) for other, entry in row.items())
        del x[CONSTANT]
        return x

    def _reduce(self, original: Row) -> Row:
        """Eliminate from a row every column that an earlier row solves for."""
        row = {column: entry for column, entry in original.items() if entry}
        pending = [self._place[column] for column in row if column in self._place]
        heapify(pending)
        while pending:
            column, earlier = self._rows[heappop(pending)]
            if not (factor := row.pop(column)):
                continue
            for other, entry in earlier.items():
                if other not in row and other in self._place:
                    heappush(pending, self._place[other])
                row[other] = row.get(other, 0.0) - factor * entry
        return row


def solve_rows(rows: Iterable[Row]) -> dict[int, float]:
    """Solve consistent equations that fix every unknown. Spare equations do no harm.

    >>> solve_rows([{0: 1, 1: 1, CONSTANT: -3}, {0: 1, 1: -1, CONSTANT: -1}]) == {0: 2, 1: 1}
    True
    """
    system = Echelon(tolerance=1e-14)
    system.take_all(enumerate(rows))
    return system.complete({})


def solve_dense(matrix: Sequence[Sequence[float]], right: Sequence[float]) -> list[float]:
    """Gaussian elimination with row exchanges. The matrix must be regular.

    >>> solve_dense([[0, 2], [4, 1]], [6, 7])
    [1.0, 3.0]
    """
    rows = [[*row, value] for row, value in zip(matrix, right)]
    for k in range(len(rows)):
        best = max(range(k, len(rows)), key=lambda i: abs(rows[i][k]))
        rows[k], rows[best] = rows[best], rows[k]
        pivot = rows[k][k:]
        for row in rows[k + 1 :]:
            share = row[k] / pivot[0]
            row[k:] = [entry - share * above for entry, above in zip(row[k:], pivot)]
    solution: list[float] = []
    for k, row in reversed(list(enumerate(rows))):
        solution.insert(0, (row[-1] - inner(row[k + 1 : -1], solution)) / row[k])
    return solution
