"""What a lesson adds to a scene: named forces, a free body, lever arms and an influence line."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from trussflow.linalg.points import Point, dot, extent, in_plane, middle_of
from trussflow.linalg.space import SpaceVector
from trussflow.structure.slopes import Slope

MOST_STACKED = 4
"""The most level lever arms that are dimensioned, each in its own row under the truss."""
ROW_HEIGHT, FIRST_ROW = 19.0, 98.0
CURVE_HEIGHT = 96.0
ROOM_BESIDE = 44.0
PRIMES = "′″"
"""What marks the first and the second pair of turned axes."""


class Pull(NamedTuple):
    """A named force on a joint."""

    joint: str
    direction: Point
    text: str
    style: str = "load"
    member: str = ""
    """The cut member that it lies along, if any."""
    slope: Slope | None = None
    outwards: bool = False
    """Whether it is best drawn pulling on its joint, from whichever side that is."""


class Centre(NamedTuple):
    """A point that moments are taken about. It has a name to write unless a joint shows it."""

    point: Point
    name: str = ""
    axis: SpaceVector | None = None
    """In space: the direction of the axis that passes through it."""


class Caption(NamedTuple):
    """A text that stands at a point of the model, or a little `away` from it."""

    point: Point
    text: str
    away: Point = 0j
    style: str = "space"


class Lever(NamedTuple):
    """The arm about the moment centre of a force that acts through `point`."""

    point: complex
    direction: complex
    text: str

    def foot(self, centre: complex) -> complex:
        """The point on the force's line that is nearest to the centre."""
        return self.point + dot(centre - self.point, self.direction) * self.direction


class Curve(NamedTuple):
    """An influence line, drawn under the truss. A point is an x of the model and a value."""

    points: Sequence[tuple[float, float]]
    marks: Sequence[tuple[float, float]]
    """The points of the line at which loads are standing."""
    title: str


@dataclass(frozen=True, slots=True)
class Diagram:
    pulls: Sequence[Pull] = ()
    body: Collection[str] | None = None
    """The joints of the free body. Its supports are taken away, and the rest is drawn faintly."""
    alone: bool = False
    """Whether the rest is left out altogether."""
    centres: Sequence[Centre] = ()
    axes: Sequence[complex] = ()
    """The x′ of each pair of turned axes that forces are resolved along."""
    across: Sequence[complex] = ()
    up: Sequence[complex] = ()
    """The points whose distances apart are written in: horizontally, and vertically."""
    measured: Sequence[SpaceVector] = ()
    """In space: the points whose distances apart are written in, along each axis."""
    slopes: Mapping[str, Slope] = field(default_factory=dict)
    """The members that have a slope triangle or an angle drawn on them."""
    lengths: Mapping[str, str] = field(default_factory=dict)
    """The members that have their length written beside them."""
    captions: Sequence[Caption] = ()
    levers: Sequence[Lever] = ()
    """Arms about the first centre."""
    names: Mapping[str, str] = field(default_factory=dict)
    """What is written at a joint in place of its name."""
    notes: Mapping[str, str] = field(default_factory=dict)
    """What is written on a member in place of its force."""
    marked: Collection[str] = ()
    """Members to draw the eye to."""
    axles: Sequence[tuple[complex, str]] = ()
    """Downward loads that stand anywhere on the deck."""
    curve: Curve | None = None
    focus: Collection[str] = ()
    """The joints to close in on, if the whole truss is too large to read."""

    @property
    def has_dimensions(self) -> bool:
        return bool(self.across or self.up or self.measured)

    @property
    def writes_forces(self) -> bool:
        """Whether forces are written on members. Arrows or the names of spaces need the room."""
        return self.body is None and not any(one.style == "space" for one in self.captions)

    @property
    def stacked(self) -> list[Lever]:
        """The level lever arms, the first few only."""
        return [lever for lever in self.levers if abs(lever.direction.real) < 1e-9][:MOST_STACKED]

    @property
    def room_below(self) -> float:
        """Pixels needed under the truss, beyond what its supports and their arrows need."""
        if self.curve:
            return CURVE_HEIGHT + 44
        return ROW_HEIGHT * (max(1, len(self.stacked)) + 0.5) if self.levers else 0.0

    def points(self, joints: list[Point]) -> list[Point]:
        """The points to keep in view: the joints, and each moment centre unless it is far off."""
        middle, reach = middle_of(joints), 2.5 * extent(joints)
        near = [centre.point for centre in self.centres if abs(centre.point - middle) < reach]
        return [*joints, *near, *(lever.foot(in_plane(near[0])) for lever in self.levers if near)]
