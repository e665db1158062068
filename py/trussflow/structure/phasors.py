"""A plane truss in phasors, as Ramachandran and Ramachandran write it.

A point is x + jy, and a force F along the angle θ is F·e^(jθ). The methods of joints and of
sections work in this form, and so do the lessons and drawings of a plane truss.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from trussflow.algebra.formula import as_phasor
from trussflow.linalg.plane import as_phasors, cross, extent
from trussflow.linalg.vectors import Vector
from trussflow.structure.graph import Graph


class PlaneTruss(Graph[complex]):
    """A structure whose directions are e^(jθ). In a flow network's, they are all 1."""

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round the joints."""
        return extent(self.points)

    def unbalance(self, loads: Sequence[complex], forces: Sequence[float]) -> list[complex]:
        """The net force on each joint, P + Σ F·e^(jθ). It is zero in equilibrium."""
        net = [*loads, 0j]
        for start, end, direction, force in zip(self.starts, self.ends, self.directions, forces):
            pull = force * direction
            net[start] += pull
            net[end] -= pull
        return net[:-1]

    def support_forces(self, forces: Sequence[float]) -> dict[str, complex]:
        """The reaction at each supported joint, as one phasor."""
        totals: dict[str, complex] = {}
        for link in self.reactions:
            name = self.names[self.starts[link]]
            totals[name] = totals.get(name, 0j) + forces[link] * self.directions[link]
        return totals

    def spread(self, directions: Sequence[complex]) -> float:
        return abs(cross(*directions)) if len(directions) > 1 else 1.0

    def _vectors(self, components: Iterable[Iterable[float]]) -> Iterable[complex]:
        return map(as_phasor, *components)


def in_phasors(graph: Graph[Vector]) -> PlaneTruss:
    """A plane truss or a flow network, with the same numbering, in phasors."""
    links = graph.link_names, graph.starts, graph.ends, graph.cosines, graph.flexibilities
    points = as_phasors(graph.points)
    return PlaneTruss(graph.dimension, graph.names, points, graph.member_count, *links)
