"""The algebra that trusses share with flow networks (Fenves, 1982).

    d = A·D           compatibility: branch stretches from node displacements
    q = k·(d − d₀)    the branch law
    Q = Aᵀ·q          equilibrium, or conservation of flow

so that K = Aᵀ·k·A. A flow network has one freedom at each node, and a plane truss has two.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from trussflow.linalg.cholesky import Matrix

IncidenceRow = Sequence[tuple[int, float]]
"""One row of A: the freedoms that a branch touches, each with its coefficient."""


@dataclass(frozen=True, slots=True)
class Network:
    """The matrices A and k.

    Two branches of admittance 3 and 5 in a row:

    >>> chain = Network(3, 1, [[(0, -1), (1, 1)], [(1, -1), (2, 1)]], [3, 5])
    >>> chain.assemble(range(3))
    {0: {0: 3.0}, 1: {0: -3.0, 1: 8.0}, 2: {1: -5.0, 2: 5.0}}
    """

    freedoms: int
    per_node: int
    incidence: Sequence[IncidenceRow]
    stiffness: Sequence[float]

    def stretches(self, displacements: Sequence[float]) -> list[float]:
        """d = A·D"""
        stretches = []
        for row in self.incidence:
            stretch = 0.0
            for freedom, entry in row:
                stretch += entry * displacements[freedom]
            stretches.append(stretch)
        return stretches

    def resultants(self, forces: Sequence[float]) -> list[float]:
        """Q = Aᵀ·q"""
        totals = [0.0] * self.freedoms
        for row, force in zip(self.incidence, forces):
            for freedom, entry in row:
                totals[freedom] += entry * force
        return totals

    def assemble(self, freedoms: Collection[int]) -> Matrix:
        """The rows and columns of K = Aᵀ·k·A that belong to these freedoms."""
        matrix: Matrix = {freedom: {} for freedom in freedoms}
        for row, stiffness in zip(self.incidence, self.stiffness):
            kept = [term for term in row if term[0] in matrix]
            for i, a_i in kept:
                entries = matrix[i]
                for j, a_j in kept:
                    if j <= i:
                        entries[j] = entries.get(j, 0.0) + a_i * stiffness * a_j
        return matrix
