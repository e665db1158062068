"""The algebra that trusses share with flow networks (Fenves, 1982).

    d = A·D           compatibility: branch stretches from node displacements
    q = k·(d − d₀)    the branch law
    Q = Aᵀ·q          equilibrium, or conservation of flow

so that K = Aᵀ·k·A. What belongs to a node is a complex number. A row of A is the branch's
direction e at its end node, and −e at its start. In a flow network every direction is 1 and
nothing has an imaginary part, which leaves the usual incidence matrix of ±1.
"""

from collections.abc import Sequence
from typing import NamedTuple

from trussflow.linalg.cholesky import Matrix


class Network(NamedTuple):
    """The matrices A and k, as a list over the branches. Node −1 is the ground."""

    nodes: int
    starts: Sequence[int]
    ends: Sequence[int]
    directions: Sequence[complex]
    stiffness: Sequence[float]

    def stretches(self, displacements: Sequence[complex]) -> list[float]:
        """d = A·D"""
        moved = [*displacements, 0j]
        branches = zip(self.starts, self.ends, self.directions)
        return [
            ((moved[end] - moved[start]) * way.conjugate()).real for start, end, way in branches
        ]

    def unbalance(self, loads: Sequence[complex], forces: Sequence[float]) -> list[complex]:
        """Q − Aᵀ·q"""
        net = [*loads, 0j]
        for start, end, way, force in zip(self.starts, self.ends, self.directions, forces):
            pull = way * force
            net[start] += pull
            net[end] -= pull
        return net[:-1]

    def neighbours(self) -> list[set[int]]:
        near: list[set[int]] = [set() for _ in range(self.nodes)]
        for start, end in zip(self.starts, self.ends):
            if end >= 0:
                near[start].add(end)
                near[end].add(start)
        return near

    def assemble(self, rank: Sequence[int]) -> Matrix:
        """K = Aᵀ·k·A. A block between two nodes is kept under the one of lower `rank`.

        Two branches of admittance 3 and 5 in a row:

        >>> blocks = Network(3, [0, 1], [1, 2], [1, 1], [3, 5]).assemble(range(3))
        >>> [{row: block[0] for row, block in column.items()} for column in blocks]
        [{0: 3, 1: -3}, {1: 8, 2: -5}, {2: 5}]
        """
        matrix: Matrix = [{node: [0, 0]} for node in range(self.nodes)]
        for start, end, way, k in zip(self.starts, self.ends, self.directions, self.stiffness):
            x, y = way * (k * way.real), way * (k * way.imag)
            own = matrix[start][start]
            own[0] += x
            own[1] += y
            if end >= 0:
                own = matrix[end][end]
                own[0] += x
                own[1] += y
                first, last = (start, end) if rank[start] < rank[end] else (end, start)
                twin = matrix[first].get(last)
                matrix[first][last] = [twin[0] - x, twin[1] - y] if twin else [-x, -y]
        return matrix
