"""The structure: a model's joints, links and freedoms, numbered. Every method works on this."""

from collections.abc import Container, Iterable, Sequence
from functools import cached_property
from math import dist
from operator import truediv

from trussflow.algebra import formula
from trussflow.linalg import lists
from trussflow.linalg.kernel import kernel_for
from trussflow.linalg.sparse import Column
from trussflow.linalg.vectors import Vector, diagonal, plus, scaled, spread
from trussflow.model import Model
from trussflow.model.supports import reactions_of
from trussflow.structure.freedoms import Freedoms
from trussflow.structure.graph import GROUND, Graph, Link
from trussflow.structure.incidence import Incidence


class Structure(Graph[Vector]):
    """A flow network, a plane truss or a space truss, with its freedoms and its matrix A."""

    @cached_property
    def freedoms(self) -> Freedoms:
        return Freedoms(self)

    @property
    def is_traced(self) -> bool:
        """Whether its numbers are `Formula`s."""
        return _are_formulas(self.points)

    @cached_property
    def incidence(self) -> Incidence:
        """The matrix A, in the kernel that suits its size."""
        return Incidence(
            self, self.freedoms, lists if self.is_traced else kernel_for(self.member_count)
        )

    @cached_property
    def stiffnesses(self) -> list[float]:
        """k for each link, EA/L for a member. A rigid support has none: it holds a freedom."""
        return self.stiffness_column.tolist()

    @cached_property
    def stiffness_column(self) -> Column:
        """The stiffnesses, as a column of the kernel."""
        return self.incidence.kernel.reciprocals(self.flexibilities)

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round the joints."""
        return diagonal(self.points)

    @property
    def lengths(self) -> list[float]:
        """The length of each member."""
        points, members = self.points, zip(self.starts, self.ends[: self.member_count])
        return [dist(points[start], points[end]) for start, end in members]

    @property
    def zero(self) -> Vector:
        """No force, or no movement, at a joint."""
        return (0.0,) * self.dimension

    def stretches(self, displacements: Sequence[float]) -> list[float]:
        """A·D: how much longer each link becomes, given how far each freedom moves."""
        return self.incidence.times(self.incidence.kernel.column(displacements)).tolist()

    def at_supports(self, amounts: Iterable[tuple[int, float]]) -> dict[str, Vector]:
        """The vector at each support, from a force or a movement along each of its reactions."""
        totals: dict[str, Vector] = {}
        for link, amount in amounts:
            name = self.names[self.starts[link]]
            totals[name] = plus(totals.get(name, self.zero), scaled(self.cosines_of(link), amount))
        return totals

    def with_links(self, links: Sequence[Link[Vector]]) -> "Structure":
        """The same joints with other links."""
        names, starts, ends, directions, flexibilities = zip(*links) if links else [()] * 5
        cosines = [[direction[axis] for direction in directions] for axis in range(self.dimension)]
        members = len(ends) - ends.count(GROUND)
        columns = names, starts, ends, cosines, flexibilities
        return Structure(self.dimension, self.names, self.points, members, *columns)

    def without(self, links: Container[int]) -> "Structure":
        """The same joints, with these links taken out."""
        return self.with_links([one for link, one in enumerate(self.links) if link not in links])

    spread = staticmethod(spread)

    def _vectors(self, components: Iterable[Iterable[float]]) -> Iterable[Vector]:
        return zip(*components)


def _are_formulas(points: Sequence[Vector]) -> bool:
    """Whether the coordinates are formulas. Arrays, and the quick `hypot`, would lose them."""
    return any(type(part) is formula.Formula for point in points[:2] for part in point)


def structure_of(model: Model) -> Structure:
    """Number a model's joints and links. A missing E or A counts as 1."""
    names, points, members = list(model.joints), list(model.joints.values()), model.members.values()
    numbers = dict(zip(names, range(len(names))))
    starts, ends = [numbers[bar.start] for bar in members], [numbers[bar.end] for bar in members]
    if model.is_network:
        cosines = [[1.0] * len(members)]
        flexibilities = [1 / branch.conductance for branch in members]
    else:
        if _are_formulas(points):
            lengths, cosines = lists.measured(points, starts, ends, formula.hypot)
        else:
            lengths, cosines = kernel_for(len(members)).measured(points, starts, ends)
        rigidities = [(bar.modulus or 1.0) * (bar.area or 1.0) for bar in members]
        flexibilities = list(map(truediv, lengths, rigidities))  # L/EA
    links = list(model.members)
    for name, support in model.supports.items():
        for suffix, direction, flexibility in reactions_of(support, model.dimension):
            links.append(name + suffix)
            starts.append(numbers[name])
            ends.append(GROUND)
            flexibilities.append(flexibility)
            for along, cosine in zip(cosines, direction):
                along.append(cosine)
    columns = links, starts, ends, cosines, flexibilities
    return Structure(model.dimension, names, points, len(members), *columns)
