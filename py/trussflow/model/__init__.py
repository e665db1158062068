"""What a truss or a flow network is: frozen data, checked once on the way in (see `formats`).

Positions and forces are complex numbers, with x to the right and y up.

A flow network is held in the same parts. Its nodes are joints, its branches are members, a fixed
potential is a support, and an inflow is a force with only a real part.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.linalg.plane import phasor
from trussflow.model.units import TERMS, Terms, Units
from trussflow.text.printing import listing

MAIN_CASE = "Main"
"""The load case of a load that names none."""


class Member(NamedTuple):
    """A straight bar between two joints, pinned at both ends."""

    start: str
    end: str
    modulus: float | None = None
    area: float | None = None
    expansion: float | None = None
    """Strain per degree of warming."""
    unit_weight: float | None = None
    """Weight per volume."""
    admittance: float | None = None
    resistance: float | None = None
    """A branch of a flow network has one of these two, and nothing else."""

    @property
    def conductance(self) -> float:
        """The admittance, however it was given."""
        return 1 / self.resistance if self.resistance else self.admittance or 1.0


@dataclass(frozen=True, slots=True)
class Pin:
    """Holds a joint in both directions."""

    angle: float | None = None
    """The way that its symbol points, which changes no force. `None` leaves it to the drawing."""


@dataclass(frozen=True, slots=True)
class Roller:
    """Holds a joint along `angle`, the direction of its reaction in degrees."""

    angle: float = 90.0

    @property
    def direction(self) -> complex:
        return phasor(self.angle)


@dataclass(frozen=True, slots=True)
class Spring:
    """Holds a joint elastically. A stiffness of zero leaves that direction free."""

    kx: float = 0.0
    ky: float = 0.0


@dataclass(frozen=True, slots=True)
class Fixed:
    """Holds a node of a flow network at a potential."""

    potential: float = 0.0


Support = Pin | Roller | Spring | Fixed


@dataclass(frozen=True, slots=True)
class Force:
    """A force on a joint."""

    joint: str
    vector: complex
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Movement:
    """A settlement, or any other movement, of the ground under a support."""

    joint: str
    vector: complex
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class Strain:
    """A member is warmed by `amount` degrees, or is made too long by `amount`."""

    member: str
    kind: Literal["temperature", "misfit"]
    amount: float
    case: str = MAIN_CASE


@dataclass(frozen=True, slots=True)
class SelfWeight:
    """The weight of every member times `factor`, half of it at each end."""

    factor: float = 1.0
    case: str = MAIN_CASE


Load = Force | Movement | Strain | SelfWeight


class Component(NamedTuple):
    """A part of the reaction at a support: "x", "y", "n" along a roller's line, or "" for all."""

    joint: str
    axis: str = ""

    def __str__(self) -> str:
        return f"{self.joint}.{self.axis}" if self.axis else self.joint


Relation = Literal["equals", "at_most", "at_least"]


@dataclass(frozen=True, slots=True)
class Condition:
    """What a designer asks: that Σ factor·reaction has this relation to a value."""

    terms: Mapping[Component, float]
    relation: Relation = "equals"
    value: float = 0.0


@dataclass(frozen=True, slots=True)
class Model:
    """A plane truss with its supports and loads. It may be unfinished, or even empty."""

    joints: Mapping[str, complex] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    cases: tuple[str, ...] = (MAIN_CASE,)
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    title: str = ""
    description: str = ""
    conditions: tuple[Condition, ...] = ()
    datum: tuple[Component, ...] = ()
    """The supports to hold still while others are jacked. Any more that are needed are chosen."""
    network_kind: str = ""
    """Nothing for a truss. A flow network is worded as a "circuit" or as "pipes"."""
    notes: tuple[str, ...] = field(default=(), compare=False)
    """What was left out or assumed when it was read. They are not saved."""

    @property
    def is_network(self) -> bool:
        return bool(self.network_kind)

    @property
    def is_loaded(self) -> bool:
        """Fixed potentials alone can drive a network."""
        return bool(self.loads) or (self.is_network and len(self.supports) > 1)

    @property
    def heading(self) -> str:
        return self.title or self.terms.whole.capitalize()

    @property
    def terms(self) -> Terms:
        return TERMS[self.network_kind] if self.network_kind else self.units.terms

    def ends(self, member: str) -> tuple[complex, complex]:
        bar = self.members[member]
        return self.joints[bar.start], self.joints[bar.end]

    def span(self, member: str) -> complex:
        """The vector from a member's start to its end."""
        start, end = self.ends(member)
        return end - start

    def factored_loads(self, case: str | None) -> list[tuple[float, Load]]:
        """The loads of a case or combination, each with its factor. `None` takes every load."""
        if case is None:
            return [(1.0, load) for load in self.loads]
        if case not in self.cases and case not in self.combinations:
            choices = listing([*self.cases, *self.combinations], last="or")
            raise InvalidModelError(f"There is no load case “{case}”. Choose {choices}.")
        factors = self.combinations.get(case, {case: 1.0})
        return [(factors[load.case], load) for load in self.loads if factors.get(load.case)]
