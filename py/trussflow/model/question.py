"""What a problem asks: which forces or deflections to find, and by which method."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from trussflow.algebra.formula import Formula
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import Point, coordinates, unit
from trussflow.linalg.space import AXES, SpaceVector

SPACE_WAYS = dict(zip("xyz", AXES)) | {f"-{letter}": -axis for letter, axis in zip("xyz", AXES)}
"""The directions in which a deflection in space can be asked for."""


class Deflection(NamedTuple):
    """How far a joint moves: at an `angle`, away from an `other` joint, or along each axis."""

    joint: str
    angle: float | None = None
    other: str = ""
    along: str = ""
    """In space, in place of an angle: one of `SPACE_WAYS`."""

    @property
    def is_aimed(self) -> bool:
        """Whether it is measured in one direction."""
        return self.angle is not None or bool(self.other or self.along)

    def direction(self, points: Mapping[str, Point]) -> Point:
        """The unit vector along which it is measured, given where the joints are."""
        if self.other and (apart := points[self.joint] - points[self.other]):
            return unit(apart)
        if isinstance(points[self.joint], SpaceVector):
            return SPACE_WAYS[self.along or "x"]
        parts = (part for point in points.values() for part in coordinates(point))
        tidier = next((part.tidier for part in parts if isinstance(part, Formula)), None)
        angle = self.angle or 0
        return phasor(Formula.number(angle, tidier) if tidier else angle)

    def reversed(self) -> "Deflection":
        """The movement of the same joint in the opposite direction."""
        if self.along:
            return self._replace(along=f"-{self.along}".removeprefix("--"))
        return self._replace(angle=((self.angle or 0) + 180) % 360)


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
            one._replace(
                joint=joints.get(one.joint, one.joint), other=joints.get(one.other, one.other)
            )
            for one in self.deflections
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
