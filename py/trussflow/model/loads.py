"""The kinds of load.

To add a kind, write its class here and add it to `Load`. Code that tells the kinds apart is always
a `match` that ends in `assert_never`, so `mypy` then lists every place that must learn of it. The
one that gives a load its effect on the structure is `effects_of`, in `structure/loading.py`.

Code that makes loads from text is beyond `mypy`, so `test_design.py` asks for it instead. That is
`files/native/load_reader.py`, the columns in `files/tables`, and the page's `load_tables.py`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeVar, assert_never

from trussflow.linalg.plane import phasor
from trussflow.linalg.points import Point, points_of, unit
from trussflow.linalg.vectors import Vector

MAIN_CASE = "Main"  # the load case of a load that names none


@dataclass(frozen=True, slots=True)
class Force:
    """A force on a joint. In a flow network it is an inflow, and has one component."""

    joint: str
    vector: Vector
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Mass:
    """A mass of `amount` kilograms that hangs from a joint."""

    joint: str
    amount: float
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Pulley:
    """A cable over a smooth pulley at a joint. It pulls equally along each of its two `angles`."""

    joint: str
    amount: float
    """The cable's tension, or if `is_mass`, the kilograms that hang from it."""
    angles: tuple[float, ...]
    is_mass: bool = False
    case: str = MAIN_CASE
    directions: tuple[Vector, ...] = ()
    """In space: the two ways in which the cable leaves, in place of the angles."""

    @property
    def ways(self) -> list[Point]:
        """The unit vectors along which the cable pulls."""
        return [*map(phasor, self.angles), *map(unit, points_of(self.directions))]


@dataclass(frozen=True, slots=True)
class LineLoad:
    """A uniform load on a member, for each unit of its length.

    If it `is_projected`, each component is for the length that is seen along it, as in plan.
    """

    member: str
    vector: Vector
    is_projected: bool = False
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class PointLoad:
    """A force between two joints, the share `at` of the way along a member from its start."""

    member: str
    at: float
    vector: Vector
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Settlement:
    """A movement, in any direction, of the ground under a support."""

    joint: str
    vector: Vector
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class TemperatureChange:
    """A warming of a member by `amount` degrees."""

    member: str
    amount: float
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Misfit:
    """A lack of fit: a member that was made too long by `amount`."""

    member: str
    amount: float
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class SelfWeight:
    """The weight of every member times `factor`, half of it at each end."""

    factor: float = 1.0
    case: str = MAIN_CASE


Load = (
    Force
    | Mass
    | Pulley
    | LineLoad
    | PointLoad
    | Settlement
    | TemperatureChange
    | Misfit
    | SelfWeight
)
_Kind = TypeVar("_Kind", bound=Load)


def of_kind(kind: type[_Kind], loads: Iterable[Load]) -> list[_Kind]:
    """The loads of one kind, for code that is about that kind alone."""
    return [load for load in loads if isinstance(load, kind)]


def target_of(load: Load) -> tuple[Literal["joint", "support", "member", "truss"], str]:
    """What a load acts on: the kind of part, and its name. A support has its joint's name."""
    match load:
        case Force() | Mass() | Pulley():
            return "joint", load.joint
        case Settlement():
            return "support", load.joint
        case LineLoad() | PointLoad() | TemperatureChange() | Misfit():
            return "member", load.member
        case SelfWeight():
            return "truss", ""
        case _:
            assert_never(load)


def loaded_joints(loads: Iterable[Load]) -> list[str]:
    """The joints that have a load of their own."""
    return list(dict.fromkeys(name for part, name in map(target_of, loads) if part == "joint"))


def retargeted(load: Load, name: str) -> Load:
    """The same load on another part of the same kind."""
    match load:
        case Force() | Mass() | Pulley() | Settlement():
            return replace(load, joint=name)
        case LineLoad() | PointLoad() | TemperatureChange() | Misfit():
            return replace(load, member=name)
        case SelfWeight():
            return load
        case _:
            assert_never(load)
