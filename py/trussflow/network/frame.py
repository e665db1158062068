"""A truss as numbered joints and links, which is the form that every method works on.

A *link* is anything that carries one unknown force: a member, or one component of a reaction.
A reaction is a link from its joint to the ground, so one rule serves both kinds. A link with
force F pulls its start joint with F·direction, and its end joint with −F·direction.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from trussflow.model import Model, Pin, Roller, Support
from trussflow.plane import dot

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
    links: Sequence[Link]
    member_count: int

    @property
    def members(self) -> range:
        return range(self.member_count)

    @property
    def reactions(self) -> range:
        return range(self.member_count, len(self.links))

    @cached_property
    def joint_numbers(self) -> dict[str, int]:
        return {name: joint for joint, name in enumerate(self.names)}

    @cached_property
    def arms(self) -> list[list[Arm]]:
        """The links that meet at each joint."""
        arms: list[list[Arm]] = [[] for _ in self.points]
        for link, (_, start, end, direction, _) in enumerate(self.links):
            arms[start].append(Arm(link, end, direction))
            if end != GROUND:
                arms[end].append(Arm(link, start, -direction))
        return arms

    def unbalance(self, loads: Sequence[complex], forces: Sequence[float]) -> list[complex]:
        """The net force on each joint, P + Σ F·e^(jθ). It is zero in equilibrium."""
        net = [*loads, 0j]
        for (_, start, end, direction, _), force in zip(self.links, forces):
            pull = force * direction
            net[start] += pull
            net[end] -= pull
        return net[:GROUND]

    def support_forces(self, forces: Sequence[float]) -> dict[str, complex]:
        """The reaction at each supported joint, as one vector."""
        totals: dict[str, complex] = {}
        for link in self.reactions:
            name = self.names[self.links[link].start]
            totals[name] = totals.get(name, 0j) + forces[link] * self.links[link].direction
        return totals

    def link_title(self, link: int) -> str:
        """What to call a link in a sentence."""
        name, joint, end, _, _ = self.links[link]
        if end != GROUND:
            return f"member {name}"
        way = {"x": "horizontal ", "y": "vertical "}.get(name[-1], "")
        return f"the {way}reaction at {self.names[joint]}"

    def stretches(self, displacements: Sequence[complex]) -> list[float]:
        """How much longer each link becomes when the joints move a little."""
        moved = [*displacements, 0j]
        return [dot(moved[end] - moved[start], way) for _, start, end, way, _ in self.links]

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
    numbers = {name: joint for joint, name in enumerate(model.joints)}
    points = list(model.joints.values())
    links = []
    for name, member in model.members.items():
        start, end = numbers[member.start], numbers[member.end]
        span = points[end] - points[start]
        length = abs(span)
        rigidity = (member.modulus or 1.0) * (member.area or 1.0)
        links.append(Link(name, start, end, span / length, length / rigidity))
    for name, support in model.supports.items():
        for axis, direction, flexibility in _components(support):
            links.append(Link(name + axis, numbers[name], GROUND, direction, flexibility))
    return Frame(list(numbers), points, links, len(model.members))


def _components(support: Support) -> Iterator[tuple[str, complex, float]]:
    """The name suffix, direction and flexibility of each reaction that a support gives."""
    if isinstance(support, Pin):
        yield from ((".x", 1 + 0j, 0.0), (".y", 1j, 0.0))
    elif isinstance(support, Roller):
        yield {1 + 0j: ".x", 1j: ".y"}.get(support.direction, ".n"), support.direction, 0.0
    else:
        for axis, direction, stiffness in ((".x", 1 + 0j, support.kx), (".y", 1j, support.ky)):
            if stiffness:
                yield axis, direction, 1 / stiffness
