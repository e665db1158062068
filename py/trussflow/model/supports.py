"""The kinds of support, and the reactions that each one gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, assert_never

from trussflow.linalg.plane import bearing, phasor
from trussflow.linalg.points import Point, axes_of, coordinates, dot, points_of, unit
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import Vector, unit_axes

Form = Literal["roller", "link", "cable"]


@dataclass(frozen=True, slots=True)
class Pin:
    """A support that holds its joint in every direction. In space it is a ball and socket."""

    angle: float | None = None
    """The way that its symbol points, which changes no force. `None` leaves it to the drawing."""


@dataclass(frozen=True, slots=True)
class Roller:
    """A support that holds its joint along `angle`, the direction of its reaction in degrees.

    A short link acts in the same way, and so does a cable while it pulls. Each runs from its joint
    at that angle. In space it has one or two `directions` in place of the angle.
    """

    angle: float = 90.0
    form: Form = "roller"
    directions: tuple[Vector, ...] = ()

    @property
    def ways(self) -> list[Point]:
        """The unit vectors along which it holds, made square to one another."""
        ways: list[Point] = [] if self.directions else [phasor(self.angle)]
        for given in points_of(self.directions):
            ways.append(unit(given - sum(dot(given, way) * way for way in ways)))
        return ways


@dataclass(frozen=True, slots=True)
class Spring:
    """A support that holds its joint elastically. A stiffness of 0 leaves that direction free."""

    kx: float = 0.0
    ky: float = 0.0
    kz: float = 0.0

    @property
    def stiffnesses(self) -> Vector:
        return self.kx, self.ky, self.kz


@dataclass(frozen=True, slots=True)
class Fixed:
    """A support that holds a node of a flow network at a potential."""

    potential: float = 0.0


Support = Pin | Roller | Spring | Fixed


def kind_of(support: Support) -> str:
    """What a support is called, such as "pin" or "cable"."""
    return support.form if isinstance(support, Roller) else type(support).__name__.lower()


def is_held_one_way(support: Support) -> bool:
    """Whether a support is a roller, a link or a cable with just one reaction."""
    return isinstance(support, Roller) and len(support.directions) < 2


def roller_along(ways: Sequence[Point]) -> Roller:
    """The roller that holds a joint in these directions: one in the plane, up to two in space."""
    if isinstance(ways[0], SpaceVector):
        return Roller(directions=tuple(map(coordinates, ways)))
    return Roller(bearing(ways[0]))


def held_against(old: Roller | None, velocity: Point) -> Pin | Roller:
    """A support that holds all that the old one did, and also the axis nearest to a velocity."""
    ways, axes = old.ways if old else [], axes_of(len(coordinates(velocity)))
    nearest = max(reversed(axes), key=lambda axis: abs(dot(axis, velocity)))
    return Pin() if len(ways) + 1 == len(axes) else roller_along([*ways, nearest])


def reactions_of(support: Support, dimension: int) -> Sequence[tuple[str, Vector, float]]:
    """The suffix for its name, the direction and the flexibility of each reaction of a support.

    The directions at one support are square to one another.

    >>> reactions_of(Spring(ky=4), dimension=2)
    [('.y', (0.0, 1.0), 0.25)]
    """
    axes = dict(zip(unit_axes(dimension), (".x", ".y", ".z")))
    match support:
        case Pin():
            return [(suffix, axis, 0.0) for axis, suffix in axes.items()]
        case Roller():
            ways = [coordinates(way) for way in support.ways]
            is_square = all(way in axes for way in ways)
            suffixes = map(axes.__getitem__, ways) if is_square else (".n", ".t")
            return [(suffix, way, 0.0) for suffix, way in zip(suffixes, ways)]
        case Spring():
            springs = zip(axes, support.stiffnesses)
            return [(axes[axis], axis, 1 / stiffness) for axis, stiffness in springs if stiffness]
        case Fixed():
            return [("", (1.0,), 0.0)]
        case _:
            assert_never(support)
