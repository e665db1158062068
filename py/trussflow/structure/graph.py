"""Numbered joints, and the links between them.

A *link* is anything that carries one unknown force: a member, or one component of a reaction.
A reaction is a link from its joint to the ground, so one rule serves both kinds. A link with
force F pulls its start joint with F·direction, and its end joint with −F·direction.

In a flow network every direction is 1. A branch's "force" k·(D_end − D_start) is then the flow from
its end to its start, and a "reaction" is what a fixed node supplies.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from operator import neg
from typing import Generic, NamedTuple, TypeVar

from trussflow.linalg.sparse import Edges
from trussflow.linalg.vectors import Vector

GROUND = -1
"""The far end of a reaction. A list over joints may keep a spare last place for it."""

V = TypeVar("V", covariant=True)
"""How a point or a direction is held: as a tuple of components, or as a `Point`."""


class Link(NamedTuple, Generic[V]):
    name: str
    start: int
    end: int
    direction: V
    flexibility: float
    """Stretch per unit force: L/EA for a member, 1/k for a spring, 0 for a rigid support."""


class Arm(NamedTuple, Generic[V]):
    """A link as it is seen from one of its joints."""

    link: int
    far: int
    direction: V
    """The way that tension in the link pulls this joint."""


@dataclass(frozen=True)
class Graph(ABC, Generic[V]):
    """The joints and links of a model. The members come first, and then the reactions."""

    dimension: int
    """How many freedoms, and so how many equations of equilibrium, each joint has."""
    names: Sequence[str]  # of the joints
    points: Sequence[V]
    member_count: int
    # The fields of `Link`, each as a list over the links, which is quicker for thousands.
    link_names: Sequence[str]
    starts: Sequence[int]
    ends: Sequence[int]
    cosines: Sequence[Sequence[float]]
    """The directions, as a list for each axis."""
    flexibilities: Sequence[float]

    @abstractmethod
    def _vectors(self, components: Iterable[Iterable[float]]) -> Iterable[V]:
        """Vectors, from a list of their components along each axis."""

    @abstractmethod
    def spread(self, directions: Sequence[V]) -> float:
        """How independent some directions are: 1 if square to one another, 0 if dependent.

        For two it is the sine of the angle between them, and for three the volume that they span.
        """

    @property
    def is_network(self) -> bool:
        return self.dimension == 1

    @property
    def members(self) -> range:
        return range(self.member_count)

    @property
    def reactions(self) -> range:
        return range(self.member_count, len(self.starts))

    @property
    def edges(self) -> Edges:
        return Edges(len(self.names), self.dimension, self.starts, self.ends)

    @cached_property
    def rigid_reactions(self) -> list[int]:
        """The reactions that are not springs."""
        return [link for link in self.reactions if not self.flexibilities[link]]

    @cached_property
    def directions(self) -> list[V]:
        return list(self._vectors(self.cosines))

    def cosines_of(self, link: int) -> Vector:
        """One link's direction, without listing them all."""
        return tuple([along[link] for along in self.cosines])

    @cached_property
    def links(self) -> list[Link[V]]:
        columns = self.link_names, self.starts, self.ends, self.directions, self.flexibilities
        return list(map(tuple.__new__, repeat(Link), zip(*columns)))

    @cached_property
    def joint_numbers(self) -> dict[str, int]:
        return {name: joint for joint, name in enumerate(self.names)}

    @cached_property
    def arms(self) -> list[list[Arm[V]]]:
        """The links that meet at each joint."""
        arms: list[list[Arm[V]]] = [[] for _ in range(len(self.points) + 1)]
        numbers = range(len(self.starts))
        backwards = self._vectors(map(neg, along) for along in self.cosines)
        outward = map(tuple.__new__, repeat(Arm), zip(numbers, self.ends, self.directions))
        inward = map(tuple.__new__, repeat(Arm), zip(numbers, self.starts, backwards))
        for start, end, out, back in zip(self.starts, self.ends, outward, inward):
            arms[start].append(out)
            arms[end].append(back)
        return arms[:GROUND]

    def rollers_first(self, reactions: Iterable[int]) -> list[int]:
        """Some reactions, with those that are alone at their support first."""
        at_joint = Counter(self.starts[self.member_count :])
        return sorted(reactions, key=lambda link: at_joint[self.starts[link]])

    def axis_of(self, reaction: int) -> str:
        """The axis of a reaction: "x", "y" or "z", "n" or "t" on a slope, and "" in a network."""
        return self.link_names[reaction][len(self.names[self.starts[reaction]]) + 1 :]

    def link_title(self, link: int) -> str:
        """What to call a link in a sentence."""
        name, joint, end, _, _ = self.links[link]
        if self.is_network:
            return f"branch {name}" if end != GROUND else f"the supply at {self.names[joint]}"
        if end != GROUND:
            return f"member {name}"
        way = {"x": "horizontal ", "y": "vertical "}.get(axis := self.axis_of(link), "")
        if self.dimension == 3:
            way = f"{axis} "
        return f"the {way}reaction at {self.names[joint]}"

    def connected_parts(self, first: int = 0, cut: Container[int] = ()) -> list[list[int]]:
        """The groups of joints that uncut members join, each spreading out from its first."""
        parts, seen = [], {GROUND}
        for root in (first, *range(len(self.points))):
            if root in seen:
                continue
            seen.add(root)
            parts.append(part := [root])
            for joint in part:
                for arm in self.arms[joint]:
                    if arm.far not in seen and arm.link not in cut:
                        seen.add(arm.far)
                        part.append(arm.far)
        return parts

    def end_to_end(self, first: int = 0) -> list[int]:
        """Every joint, starting at the far end from `first`, with neighbours close together."""
        furthest = self.connected_parts(first)[-1][-1]
        return [joint for part in self.connected_parts(furthest) for joint in part]

    def links_along(self, joints: Iterable[int]) -> list[int]:
        """The links at these joints, each once, in the order in which they are met."""
        return list(dict.fromkeys(arm.link for joint in joints for arm in self.arms[joint]))
