"""What a problem asks: which forces or deflections to find, and by which method."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from trussflow.algebra.formula import Formula
from trussflow.linalg.plane import coordinates, phasor, unit


class Deflection(NamedTuple):
    """How far a joint moves: at an `angle`, or away from an `other` joint, or else in x and y."""

    joint: str
    angle: float | None = None
    other: str = ""

    def direction(self, points: Mapping[str, complex]) -> complex:
        """The unit phasor along which it is measured, given where the joints are."""
        apart = points[self.joint] - points[self.other] if self.other else 0
        parts = (part for point in points.values() for part in coordinates(point))
        tidier = next((part.tidier for part in parts if isinstance(part, Formula)), None)
        angle = self.angle or 0
        return unit(apart) if apart else phasor(Formula.number(angle, tidier) if tidier else angle)


@dataclass(frozen=True, slots=True)
class Question:
    """What is to be found. With no method, it is by whatever route is shortest."""

    members: tuple[str, ...] = ()
    every_force: bool = False
    reactions: bool = False
    deflections: tuple[Deflection, ...] = ()
    method: str = ""
    capacity: bool = False
    """Whether it asks how much the truss can carry."""

    @property
    def is_open(self) -> bool:
        """Whether it names nothing to find. It then asks for every force."""
        forces = self.members or self.every_force or self.reactions
        return not (forces or self.deflections or self.capacity)

    def renamed(self, joints: Mapping[str, str], members: Mapping[str, str]) -> "Question":
        """The same question, about joints and members that have new names."""
        deflections = tuple(
            Deflection(joints.get(joint, joint), angle, joints.get(other, other))
            for joint, angle, other in self.deflections
        )
        names = tuple(dict.fromkeys(members.get(name, name) for name in self.members))
        return replace(self, members=names, deflections=deflections)

    def within(self, joints: Container[str], members: Container[str]) -> "Question":
        """The question without any joint or member that is no longer there."""
        deflections = tuple(
            one
            for one in self.deflections
            if one.joint in joints and one.other != one.joint
            if not one.other or one.other in joints
        )
        names = tuple(name for name in self.members if name in members)
        return replace(self, members=names, deflections=deflections)
