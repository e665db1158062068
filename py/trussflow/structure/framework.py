"""A structure whose points and forces can be added and scaled, as they are by hand.

In the plane they are phasors, as Ramachandran and Ramachandran write them: a point is x + jy, and a
force F along the angle θ is F·e^(jθ). In space that force is F·u, where u is a unit vector. The
methods of joints and of sections work in this form, and so do the lessons and drawings.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar, cast

from trussflow.algebra.formula import as_phasor
from trussflow.linalg.plane import cross
from trussflow.linalg.points import Point, coordinates, extent, point_of, points_of
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import Vector, spread
from trussflow.structure.graph import Graph

P = TypeVar("P", bound=Point, covariant=True)


class Framework(Graph[P]):
    """A structure whose directions are e^(jθ), or unit vectors. In a network they are all 1."""

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round the joints."""
        return extent(self.points)

    @property
    def zero(self) -> Point:
        """No force, or no movement, at a joint."""
        return point_of([0.0] * self.dimension)

    def unbalance(self, loads: Sequence[P], forces: Sequence[float]) -> list[P]:
        """The net force on each joint, P + Σ F·u. It is zero in equilibrium."""
        net: list[Any] = [*loads, 0j]
        for start, end, direction, force in zip(self.starts, self.ends, self.directions, forces):
            pull = force * direction
            net[start] += pull
            net[end] -= pull
        return net[:-1]

    def support_forces(self, forces: Sequence[float]) -> dict[str, P]:
        """The reaction at each supported joint, as one force."""
        totals: dict[str, Any] = {}
        for link in self.reactions:
            name = self.names[self.starts[link]]
            totals[name] = totals.get(name, 0j) + forces[link] * self.directions[link]
        return totals

    def spread(self, directions: Sequence[Any]) -> float:
        if len(directions) == 1:
            return 1.0
        if self.dimension == 2:
            return abs(cross(*directions))
        return spread(list(map(coordinates, directions)))

    def _vectors(self, components: Iterable[Iterable[float]]) -> Iterable[Any]:
        return map(SpaceVector if self.dimension == 3 else as_phasor, *components)


AnyTruss = Framework[Point]
PlaneTruss = Framework[complex]


def framework_of(graph: Graph[Vector]) -> AnyTruss:
    """A truss or a flow network with the same numbering, in `Point`s."""
    links = graph.link_names, graph.starts, graph.ends, graph.cosines, graph.flexibilities
    points = points_of(graph.points)
    return Framework(graph.dimension, graph.names, points, graph.member_count, *links)


def as_plane(truss: AnyTruss) -> PlaneTruss:
    """A truss or a network that is known not to be in space."""
    assert truss.dimension < 3
    return cast(PlaneTruss, truss)
