"""Sparse Cholesky factorisation, K = L·Lᵀ, of a symmetric positive definite matrix."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.linalg.ordering import minimum_degree
from trussflow.linalg.vectors import inner

Matrix = dict[int, dict[int, float]]
"""The lower triangle of a symmetric matrix: `matrix[row][column]`, with column ≤ row."""

_LEAST_PIVOT = 1e-15
"""A pivot below this share of its diagonal entry is rounding error, and is raised to it.
The factor is then only approximate, and the caller's refinement makes up the difference."""


@dataclass(slots=True)
class _Panel:
    """The columns of L for a group of unknowns that are eliminated together."""

    unknowns: list[int]
    diagonal: list[float]
    triangle: list[list[float]]
    """The rows for `unknowns`, left of the diagonal."""
    coupled: list[int]
    rectangle: list[list[float]]
    """The rows for `coupled`: the later unknowns that this group touches."""


class Cholesky:
    """Factorise a matrix whose unknowns belong to nodes, `per_node` in a row to each.

    The matrix is used up.

    >>> factor = Cholesky({0: {0: 4.0}, 1: {0: 2.0, 1: 5.0}})
    >>> factor.solve([8.0, 12.0])
    [1.0, 2.0]
    """

    def __init__(self, matrix: Matrix, per_node: int = 1) -> None:
        nodes = max(matrix, default=-1) // per_node + 1
        owned: list[list[int]] = [[] for _ in range(nodes)]
        neighbours: list[set[int]] = [set() for _ in range(nodes)]
        for row, entries in matrix.items():
            node = row // per_node
            owned[node].append(row)
            for other in {column // per_node for column in entries} - {node}:
                neighbours[node].add(other)
                neighbours[other].add(node)
        floors = {row: _LEAST_PIVOT * entries[row] for row, entries in matrix.items()}
        self._panels = [
            _eliminate(
                matrix,
                sorted(unknown for node in group for unknown in owned[node]),
                sorted(unknown for node in boundary for unknown in owned[node]),
                floors,
            )
            for group, boundary in minimum_degree(neighbours)
        ]

    @property
    def entries(self) -> int:
        """How many numbers the factor holds."""
        return sum(
            len(panel.unknowns) * (len(panel.unknowns) + 1 + 2 * len(panel.coupled)) // 2
            for panel in self._panels
        )

    def solve(self, right: Sequence[float]) -> list[float]:
        """The x for which K·x = right. Positions that are not rows of K are zero in x."""
        rest = list(right)
        halfway = []
        for panel in self._panels:  # L·y = right
            y: list[float] = []
            for unknown, row, pivot in zip(panel.unknowns, panel.triangle, panel.diagonal):
                y.append((rest[unknown] - inner(row, y)) / pivot)
            for unknown, row in zip(panel.coupled, panel.rectangle):
                rest[unknown] -= inner(row, y)
            halfway.append(y)
        x = [0.0] * len(rest)
        for panel, y in zip(reversed(self._panels), reversed(halfway)):  # Lᵀ·x = y
            later = [x[unknown] for unknown in panel.coupled]
            for place, column in enumerate(zip(*panel.rectangle)):
                y[place] -= inner(column, later)
            for place in reversed(range(len(y))):
                value = x[panel.unknowns[place]] = y[place] / panel.diagonal[place]
                for earlier, entry in enumerate(panel.triangle[place]):
                    y[earlier] -= entry * value
        return x


def _eliminate(
    matrix: Matrix, unknowns: list[int], coupled: list[int], floors: dict[int, float]
) -> _Panel:
    """Compute the unknowns' columns of L, and subtract their share from the rest of K."""
    diagonal: list[float] = []
    triangle: list[list[float]] = []

    def row_of_l(index: int) -> list[float]:
        row: list[float] = []
        for other, above, pivot in zip(unknowns, triangle, diagonal):
            entry = matrix[max(index, other)].pop(min(index, other), 0.0)
            row.append((entry - inner(row, above)) / pivot)
        return row

    for unknown in unknowns:
        row = row_of_l(unknown)
        pivot = matrix[unknown][unknown] - inner(row, row)
        diagonal.append(math.sqrt(max(abs(pivot), floors[unknown])))
        triangle.append(row)
    rectangle = [row_of_l(index) for index in coupled]
    for place, (index, row) in enumerate(zip(coupled, rectangle), start=1):
        entries = matrix[index]
        for other, above in zip(coupled[:place], rectangle):
            entries[other] = entries.get(other, 0.0) - inner(row, above)
    return _Panel(unknowns, diagonal, triangle, coupled, rectangle)
