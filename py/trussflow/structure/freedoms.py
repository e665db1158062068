"""The freedoms: the ways in which the joints can move, each with its number."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, groupby

from trussflow.linalg.vectors import Vector, combination, completed, inner, unit_axes
from trussflow.structure.graph import Graph


class Freedoms:
    """With n freedoms to a joint, joint j has those numbered n·j, n·j + 1 and so on.

    They lie along x, y and z. Only at a sloping roller are the axes turned, so that the first lies
    along the reaction. Every reaction then acts along exactly one freedom.
    """

    def __init__(self, graph: Graph[Vector]) -> None:
        self.per_joint, self._names = graph.dimension, graph.names
        self.turned: dict[int, Sequence[Vector]] = {}
        """The axes of each joint at which they are not x, y and z."""
        self.supported: dict[int, int] = {}
        """The reaction at each freedom that has one."""
        self.senses: dict[int, int] = {}
        """For each of those, 1 if the reaction points along the freedom, or −1 if against it."""
        for joint, group in groupby(graph.reactions, key=graph.starts.__getitem__):
            links = list(group)
            directions: Sequence[Vector] = list(map(graph.cosines_of, links))
            if any(direction.count(0) < self.per_joint - 1 for direction in directions):
                self.turned[joint] = completed(directions)
                directions = unit_axes(self.per_joint)  # as they are seen from the turned axes
            for link, direction in zip(links, directions):
                sense = 1 if 1 in direction else -1
                freedom = self.per_joint * joint + direction.index(sense)
                self.supported[freedom], self.senses[freedom] = link, sense
        self.held = {i for i, link in self.supported.items() if not graph.flexibilities[link]}
        """The freedoms whose supports are rigid."""

    def __len__(self) -> int:
        return self.per_joint * len(self._names)

    def of(self, joint: int) -> range:
        """The freedoms of a joint."""
        return range(self.per_joint * joint, self.per_joint * (joint + 1))

    def place(self, freedom: int) -> tuple[int, Vector]:
        """A freedom's joint, and its direction there."""
        joint, axis = divmod(freedom, self.per_joint)
        return joint, self.turned.get(joint, unit_axes(self.per_joint))[axis]

    @cached_property
    def labels(self) -> list[str]:
        """What each freedom is called: "A.x", or "A.n" and "A.t" if turned, or a node's name."""
        if self.per_joint == 1:
            return list(self._names)
        axes = ("ntb" if joint in self.turned else "xyz" for joint in range(len(self._names)))
        return [f"{at}.{a}" for at, own in zip(self._names, axes) for a in own[: self.per_joint]]

    def resolve_at(self, joint: int, vector: Sequence[float]) -> Sequence[float]:
        """The components of a vector along a joint's freedoms."""
        axes = self.turned.get(joint)
        return [inner(vector, axis) for axis in axes] if axes else vector

    def vector_at(self, joint: int, components: Sequence[float]) -> Vector:
        """The vector that has these components along a joint's freedoms."""
        axes = self.turned.get(joint)
        return combination(components, axes) if axes else tuple(components)

    def resolve(self, vectors: Sequence[Vector]) -> list[float]:
        """Q or D, a number for each freedom, from a vector at each joint."""
        components = list(chain.from_iterable(vectors))
        for joint in self.turned:
            own = self.of(joint)
            components[own.start : own.stop] = self.resolve_at(joint, vectors[joint])
        return components

    def vectors(self, components: Sequence[float]) -> list[Vector]:
        """A vector at each joint, from Q or D."""
        vectors = list(zip(*(components[axis :: self.per_joint] for axis in range(self.per_joint))))
        for joint in self.turned:
            vectors[joint] = self.vector_at(joint, vectors[joint])
        return vectors
