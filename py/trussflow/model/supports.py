"""The kinds of support, and the reactions that each one gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import assert_never

from trussflow.linalg.plane import coordinates, phasor
from trussflow.linalg.vectors import Vector, unit_axes


@dataclass(frozen=True, slots=True)
class Pin:
    """A support that holds its joint in every direction."""

    angle: float | None = None
    """The way that its symbol points, which changes no force. `None` leaves it to the drawing."""


@dataclass(frozen=True, slots=True)
class Roller:
    """A support that holds its joint along `angle`, the direction of its reaction in degrees."""

    angle: float = 90.0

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


@lru_cache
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
