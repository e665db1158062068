"""The arithmetic of a supported network, on the standard library. `vectorised` has its twin."""

from collections.abc import Generator, Sequence
from itertools import chain
from operator import mul
from typing import Any, Protocol

from trussflow.linalg import vectors
from trussflow.linalg.cholesky import Cholesky, Tracks
from trussflow.linalg.kernel import uses_scipy
from trussflow.linalg.ordering import minimum_degree
from trussflow.structure.assembly import Network

Vector = Any
"""A number for each node or each branch, in whatever form the kernel keeps it."""
_REPORT_EVERY = 64


class Factor(Protocol):
    def solve(self, right: Vector, /) -> Vector:
        """K_ff⁻¹·Q_f"""


class Equations:
    def __init__(self, network: Network, tracks: Tracks) -> None:
        self.network, self.tracks = network, tracks

    def is_triangulated(self, members: int) -> bool:
        """Whether a quick test shows that the first branches make one rigid body."""
        return False

    def factorise(self) -> Generator[float, None, Factor]:
        """Assemble and factorise K_ff. It yields the share that is done, now and then."""
        neighbours = self.network.neighbours()
        held = {node for node, track in self.tracks.items() if not track}
        for node in held:
            for other in neighbours[node]:
                neighbours[other].discard(node)
            neighbours[node] = set()
        groups = []
        for group in minimum_degree(neighbours):
            if group[0] not in held:
                groups.append(group)
            if len(groups) % (8 * _REPORT_EVERY) == 0:
                yield 0.0
        rank = [-1] * self.network.nodes
        for place, node in enumerate(chain.from_iterable(groups)):
            rank[node] = place
        factor = Cholesky(self.network.assemble(rank), self.tracks)
        for place, done in enumerate(factor.factorise(groups, rank)):
            if place % _REPORT_EVERY == 0 or len(groups[place]) > 4:
                yield done / self.network.nodes
        return factor

    def vector(self, values: Sequence[complex], kind: type = complex) -> Vector:
        return values

    def listed(self, vector: Vector) -> list[Any]:
        return list(vector)

    def stretches(self, moved: Vector) -> Vector:
        return self.network.stretches(moved)

    def pulls(self, stretches: Vector) -> Vector:
        """q = k·d"""
        return list(map(mul, self.network.stiffness, stretches))

    def unbalance(self, loads: Vector, forces: Vector) -> Vector:
        return self.network.unbalance(loads, forces)

    def free_part(self, forces: Vector) -> Vector:
        """What is left of the forces on the nodes when the supports have taken theirs."""
        free = list(forces)
        for node, track in self.tracks.items():
            free[node] = track * (free[node] * track.conjugate()).real
        return free

    def plus(self, vector: Vector, size: float, other: Vector) -> Vector:
        return [a + size * b for a, b in zip(vector, other)]

    def inner(self, a: Vector, b: Vector) -> float:
        """For vectors over the branches."""
        return vectors.inner(a, b)

    def work(self, forces: Vector, moved: Vector) -> float:
        """For vectors over the nodes."""
        return float(sum([force.conjugate() * u for force, u in zip(forces, moved)]).real)

    def largest(self, vector: Vector) -> float:
        return vectors.largest(vector)


def equations_for(network: Network, tracks: Tracks) -> Equations:
    if uses_scipy(len(network.starts)):
        from trussflow.structure.vectorised import VectorEquations

        return VectorEquations(network, tracks)
    return Equations(network, tracks)
