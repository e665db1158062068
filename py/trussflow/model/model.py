"""The model: joints, members, supports and loads, by name.

Positions and forces are tuples of components: x to the right and y up, or in space x, y and z.

A flow network is held in the same parts. Its nodes are joints, its branches are members, a fixed
potential is a support, and an inflow is a force with one component.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from operator import attrgetter, sub
from string import ascii_uppercase
from typing import Literal, NamedTuple, cast

from trussflow.algebra.formula import hypot
from trussflow.errors import InvalidModelError
from trussflow.linalg.points import Point, named_points
from trussflow.linalg.vectors import Vector, minus, unit_axes
from trussflow.model.cross_sections import CrossSection
from trussflow.model.loads import MAIN_CASE, LineLoad, Load
from trussflow.model.question import Question
from trussflow.model.supports import Support, kind_of
from trussflow.model.units import TERMS, Terms, Units
from trussflow.text import listing

Sense = Literal["tension", "compression"]
Up = Literal["", "y", "z"]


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
    only: Sense | None = None
    """The one way in which it can act. A cable goes slack rather than push."""
    max_tension: float | None = None
    max_compression: float | None = None
    strength: float | None = None
    """The greatest stress, in either sense."""
    inertia: float | None = None
    """I, the second moment of area, for buckling."""
    section: CrossSection | None = None

    def of_section(self, section: CrossSection) -> "Member":
        """The same member, with its area and its I from a cross-section."""
        return self._replace(section=section, area=section.area, inertia=section.inertia)

    @property
    def is_limited(self) -> bool:
        """Whether anything says how much it can carry."""
        can_buckle = self.inertia and (self.modulus or not self.section)
        return bool(self.max_tension or self.max_compression or self.strength or can_buckle)

    @property
    def conductance(self) -> float:
        """The admittance, however it was given."""
        return 1 / self.resistance if self.resistance else self.admittance or 1.0


class Component(NamedTuple):
    """A part of a support's reaction: "x", "y", "z", a roller's own "n" or "t", or "" for all."""

    joint: str
    axis: str = ""

    def __str__(self) -> str:
        return f"{self.joint}.{self.axis}" if self.axis else self.joint


Relation = Literal["equals", "at_most", "at_least"]


@dataclass(frozen=True, slots=True)
class Condition:
    """A condition on the reactions: Σ factor·reaction is =, ≤ or ≥ a value."""

    terms: Mapping[Component, float]
    relation: Relation = "equals"
    value: float = 0.0


class Rating(NamedTuple):
    """How a truss's capacity is to be judged."""

    vary: str = ""
    """The load case or the symbol that grows. With none, every load does."""
    safety: float = 1.0
    """The factor of safety, by which every limit is divided."""


@dataclass(frozen=True)
class Model:
    """A truss or a flow network, with its supports and loads. It may be unfinished or empty."""

    joints: Mapping[str, Vector] = field(default_factory=dict)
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
    """What a flow network stands for, "circuit" or "pipes". It is empty for a truss."""
    question: Question | None = None
    """What the problem asks, if it says."""
    symbols: Mapping[str, float] = field(default_factory=dict)
    """The value at which each symbol is drawn."""
    rating: Rating = field(default_factory=Rating)
    up: Up = ""
    """The axis that points up in a space truss. It is empty for any other model."""
    if_balanced: bool = False
    """Whether it is to be solved even if it is unstable, so long as its loads happen to balance."""
    notes: tuple[str, ...] = field(default=(), compare=False)
    """What was left out or assumed when it was read. They are not saved."""

    @property
    def is_network(self) -> bool:
        return bool(self.network_kind)

    @property
    def dimension(self) -> int:
        """The freedoms at each joint: 1 in a flow network, 2 in the plane and 3 in space."""
        return 1 if self.is_network else 3 if self.up else 2

    @property
    def is_space(self) -> bool:
        return bool(self.up)

    @property
    def letters(self) -> str:
        """The names of the axes along which a joint is placed."""
        return "xyz" if self.up else "xy"

    @property
    def upwards(self) -> Vector:
        """The unit vector against gravity."""
        return unit_axes(len(self.letters))["xyz".index(self.up or "y")]

    @property
    def is_loaded(self) -> bool:
        """Whether anything acts on it. Fixed potentials alone can drive a network."""
        return bool(self.loads) or (self.is_network and len(self.supports) > 1)

    @property
    def has_one_way_parts(self) -> bool:
        """Whether any member or support can go slack. Superposition then does not hold."""
        cables = (kind_of(support) == "cable" for support in self.supports.values())
        return any(map(attrgetter("only"), self.members.values())) or any(cables)

    @property
    def heading(self) -> str:
        return self.title or self.terms.whole.capitalize()

    @property
    def terms(self) -> Terms:
        return TERMS[self.network_kind] if self.network_kind else self.units.terms

    def length(self, member: str) -> float:
        bar = self.members[member]
        return hypot(*map(sub, self.joints[bar.end], self.joints[bar.start]))

    @cached_property
    def points(self) -> dict[str, Point]:
        """The joints as points that can be added and scaled, for drawing and editing them."""
        return named_points(self.joints)

    @property
    def phasors(self) -> dict[str, complex]:
        """The joints of a plane model, as the points x + jy."""
        assert not self.is_space
        return cast(dict[str, complex], self.points)

    def ends(self, member: str) -> tuple[Point, Point]:
        """The points at the start and the end of a member."""
        bar = self.members[member]
        return self.points[bar.start], self.points[bar.end]

    def span(self, member: str) -> Point:
        """The vector from a member's start to its end."""
        start, end = self.ends(member)
        return end - start

    @property
    def cases_and_combinations(self) -> tuple[str, ...]:
        """The names of all the loadings that can be chosen."""
        return *self.cases, *self.combinations

    def factored_loads(self, case: str | None) -> list[tuple[float, Load]]:
        """The loads of a case or combination, each with its factor. `None` takes every load."""
        if case is None:
            return [(1.0, load) for load in self.loads]
        if case not in self.cases and case not in self.combinations:
            choices = listing(self.cases_and_combinations, last="or")
            raise InvalidModelError(f"There is no load case “{case}”. Choose {choices}.")
        factors = self.combinations.get(case, {case: 1.0})
        return [(factors[load.case], load) for load in self.loads if factors.get(load.case)]


def loaded_lengths(model: Model, load: LineLoad) -> Vector:
    """The length over which each component of a uniform load acts."""
    bar = model.members[load.member]
    span = minus(model.joints[bar.end], model.joints[bar.start])
    return tuple(
        hypot(*(part for axis, part in enumerate(span) if axis != own or not load.is_projected))
        for own in range(len(span))
    )


def member_name(start: str, end: str) -> str:
    """AB between one-letter joints, and L1-U2 otherwise."""
    letters = len(start + end) == 2 and (start + end).isalpha()
    return start + end if letters else f"{start}-{end}"


def is_named_by_its_ends(name: str, member: Member) -> bool:
    return name in (member_name(member.start, member.end), member_name(member.end, member.start))


def member_called(model: Model, text: str) -> str | None:
    """The member of this name, or else the one between the two joints that it names: FE is EF."""
    if text in model.members:
        return text
    return next(
        (name for name, bar in model.members.items() if is_named_by_its_ends(text, bar)), None
    )


def joint_names() -> Iterator[str]:
    """A to Z, then A1 to Z1, and so on for ever."""
    for lap in count():
        for letter in ascii_uppercase:
            yield f"{letter}{lap or ''}"
