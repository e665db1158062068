"""Small dense systems."""

from collections.abc import Sequence

from trussflow.linalg.vectors import inner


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
