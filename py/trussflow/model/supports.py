"""The kinds of support, and the reactions that each one gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, assert_never

from trussflow.linalg.plane import coordinates, phasor
from trussflow.linalg.vectors import Vector, unit_axes

Form = Literal["roller", "link", "cable"]


@dataclass(frozen=True, slots=True)
class Pin:
    """A support that holds its joint in every direction."""

    angle: float | None = None
    """The way that its symbol points, which changes no force. `None` leaves it to the drawing."""


@dataclass(frozen=True, slots=True)
class Roller:
    """A support that holds its joint along `angle`, the direction of its reaction in degrees.

    A short link acts in the same way, and so does a cable while it pulls. Each runs from its joint
    at that angle.
    """

    angle: float = 90.0
    form: Form = "roller"

    @property
    def direction(self) -> complex:
        return phasor(self.angle)


@dataclass(frozen=True, slots=True)
class Spring:
    """A support that holds its joint elastically. A stiffness of 0 leaves that direction free."""

    kx: float = 0.0
    ky: float = 0.0


@dataclass(frozen=True, slots=True)
class Fixed:
    """A support that holds a node of a flow network at a potential."""

    potential: float = 0.0


Support = Pin | Roller | Spring | Fixed


def kind_of(support: Support) -> str:
    """What a support is called, such as "pin" or "cable"."""
    return support.form if isinstance(support, Roller) else type(support).__name__.lower()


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
            direction = (*coordinates(support.direction), 0.0)[:dimension]
            return [(axes.get(direction, ".n"), direction, 0.0)]
        case Spring():
            springs = zip(axes, (support.kx, support.ky))
            return [(axes[axis], axis, 1 / stiffness) for axis, stiffness in springs if stiffness]
        case Fixed():
            return [("", (1.0,), 0.0)]
        case _:
            assert_never(support)
