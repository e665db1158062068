"""A truss as numbered joints and links, which is the form that every method works on.

A *link* is anything that carries one unknown force: a member, or one component of a reaction.
A reaction is a link from its joint to the ground, so one rule serves both kinds. A link with
force F pulls its start joint with F·direction, and its end joint with −F·direction.

In a flow network every direction is 1. A branch's "force" k·(D_end − D_start) is then the flow from
its end to its start, and a "reaction" is what a fixed node supplies.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from operator import neg, truediv
from typing import NamedTuple

from trussflow.linalg.plane import extent
from trussflow.model import Model, Pin, Roller, Spring, Support
from trussflow.structure.assembly import Network
from trussflow.structure.equations import Equations, equations_for

GROUND = -1
"""The far end of a reaction. A list over joints may keep a spare last place for it."""


class Link(NamedTuple):
    name: str
    start: int
    end: int
    direction: complex
    flexibility: float
    """Stretch per unit force: L/EA for a member, 1/k for a spring, 0 for a rigid support."""


class Arm(NamedTuple):
    """A link as seen from one of its joints."""

    link: int
    far: int
    direction: complex
    """The way that tension pulls this joint: e^(jθ), with θ measured along the link."""


@dataclass(frozen=True)
class Frame:
    """The joints and links of a truss. The members come first, and then the reactions."""

    names: Sequence[str]
    points: Sequence[complex]
    member_count: int
    # The fields of `Link`, each as a list over the links, which is quicker for thousands.
    link_names: Sequence[str]
    starts: Sequence[int]
    ends: Sequence[int]
    directions: Sequence[complex]
    flexibilities: Sequence[float]
    planar: bool = True
    """A joint of a truss has two freedoms. A node of a flow network has only the real one."""

    @property
    def members(self) -> range:
        return range(self.member_count)

    @property
    def reactions(self) -> range:
        return range(self.member_count, len(self.starts))

    @cached_property
    def links(self) -> list[Link]:
        columns = self.link_names, self.starts, self.ends, self.directions, self.flexibilities
        return list(map(Link._make, zip(*columns)))

    @cached_property
    def size(self) -> float:
        return extent(self.points)

    @cached_property
    def network(self) -> Network:
        """The links as branches. A rigid support has no stiffness: it takes away a freedom."""
        stiffness = [1 / give if give else 0.0 for give in self.flexibilities]
        return Network(len(self.points), self.starts, self.ends, self.directions, stiffness)

    @cached_property
    def rigid(self) -> list[int]:
        """The reactions that do not give at all."""
        return [link for link in self.reactions if not self.flexibilities[link]]

    @cached_property
    def equations(self) -> Equations:
        """The network on its supports, in the kernel that suits its size."""
        tracks: dict[int, complex] = (
            {} if self.planar else dict.fromkeys(range(len(self.points)), 1)
        )
        for link in self.rigid:
            joint = self.starts[link]
            tracks[joint] = 0j if joint in tracks else 1j * self.directions[link]
        return equations_for(self.network, tracks)

    def with_links(self, links: Sequence[Link]) -> "Frame":
        members = sum(link.end != GROUND for link in links)
        names, starts, ends, ways, gives = map(list, zip(*links)) if links else ([],) * 5
        return Frame(
            self.names, self.points, members, names, starts, ends, ways, gives, self.planar
        )

    @cached_property
    def joint_numbers(self) -> dict[str, int]:
        return {name: joint for joint, name in enumerate(self.names)}

    @cached_property
    def arms(self) -> list[list[Arm]]:
        """The links that meet at each joint."""
        arms: list[list[Arm]] = [[] for _ in range(len(self.points) + 1)]
        numbers, backwards = range(len(self.starts)), map(neg, self.directions)
        outward = map(tuple.__new__, repeat(Arm), zip(numbers, self.ends, self.directions))
        inward = map(tuple.__new__, repeat(Arm), zip(numbers, self.starts, backwards))
        for start, end, out, back in zip(self.starts, self.ends, outward, inward):
            arms[start].append(out)
            arms[end].append(back)
        return arms[:GROUND]

    def unbalance(self, loads: Sequence[complex], forces: Sequence[float]) -> list[complex]:
        """The net force on each joint, P + Σ F·e^(jθ). It is zero in equilibrium."""
        return self.network.unbalance(loads, forces)

    def support_forces(self, forces: Sequence[float]) -> dict[str, complex]:
        """The reaction at each supported joint, as one vector."""
        totals: dict[str, complex] = {}
        for link in self.reactions:
            name = self.names[self.starts[link]]
            totals[name] = totals.get(name, 0j) + forces[link] * self.directions[link]
        return totals

    def link_title(self, link: int) -> str:
        """What to call a link in a sentence."""
        name, joint, end, _, _ = self.links[link]
        if end != GROUND:
            return f"{'member' if self.planar else 'branch'} {name}"
        if not self.planar:
            return f"the supply at {self.names[joint]}"
        way = {"x": "horizontal ", "y": "vertical "}.get(name[-1], "")
        return f"the {way}reaction at {self.names[joint]}"

    def stretches(self, displacements: Sequence[complex]) -> list[float]:
        """How much longer each link becomes when the joints move a little."""
        return self.network.stretches(displacements)

    def breadth_first(self, first: int = 0) -> list[int]:
        """Every joint, spreading outwards from `first` along the members."""
        order: list[int] = []
        seen = {GROUND}
        for root in (first, *range(len(self.points))):
            if root in seen:
                continue
            seen.add(root)
            wave = [root]
            for joint in wave:
                for arm in self.arms[joint]:
                    if arm.far not in seen:
                        seen.add(arm.far)
                        wave.append(arm.far)
            order += wave
        return order

    def end_to_end(self, first: int = 0) -> list[int]:
        """Every joint, starting at the far end from `first`, with neighbours close together."""
        return self.breadth_first(self.breadth_first(first)[-1])

    def links_along(self, joints: Iterable[int]) -> list[int]:
        """The links at these joints, each once, in the order in which they are met."""
        return list(dict.fromkeys(arm.link for joint in joints for arm in self.arms[joint]))


def frame_of(model: Model) -> Frame:
    """Number a model's joints and links. A missing E or A counts as 1."""
    names, points, members = list(model.joints), list(model.joints.values()), model.members.values()
    numbers = dict(zip(names, range(len(names))))
    starts, ends = [numbers[bar.start] for bar in members], [numbers[bar.end] for bar in members]
    if model.is_network:
        held = [numbers[name] for name in model.supports]
        resistances = [*(1 / branch.conductance for branch in members), *(0.0 for _ in held)]
        columns = starts + held, ends + [GROUND] * len(held), [1 + 0j] * len(resistances)
        links = [*model.members, *model.supports]
        return Frame(names, points, len(members), links, *columns, resistances, planar=False)
    spans = [points[end] - points[start] for start, end in zip(starts, ends)]
    lengths = list(map(abs, spans))
    directions = list(map(truediv, spans, lengths))
    flexibilities = [
        length / ((bar.modulus or 1.0) * (bar.area or 1.0)) for length, bar in zip(lengths, members)
    ]
    links = list(model.members)
    for name, support in model.supports.items():
        for axis, direction, flexibility in _components(support):
            links.append(name + axis)
            starts.append(numbers[name])
            ends.append(GROUND)
            directions.append(direction)
            flexibilities.append(flexibility)
    return Frame(names, points, len(members), links, starts, ends, directions, flexibilities)


def _components(support: Support) -> Iterator[tuple[str, complex, float]]:
    """The name suffix, direction and flexibility of each reaction that a support gives."""
    if isinstance(support, Pin):
        yield from ((".x", 1 + 0j, 0.0), (".y", 1j, 0.0))
    elif isinstance(support, Roller):
        yield {1 + 0j: ".x", 1j: ".y"}.get(support.direction, ".n"), support.direction, 0.0
    elif isinstance(support, Spring):
        for axis, direction, stiffness in ((".x", 1 + 0j, support.kx), (".y", 1j, support.ky)):
            if stiffness:
                yield axis, direction, 1 / stiffness
