"""The problem that every method starts from."""

from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import tee
from operator import attrgetter
from typing import NamedTuple

from trussflow.errors import InvalidModelError, UnstableError, UnsupportedError
from trussflow.model import Member, Model, Spring, Support
from trussflow.pacing import finish
from trussflow.stability.likely_slips import likely_slips
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rank import Rank, finding_rank
from trussflow.stability.rigidity import weakest_joints
from trussflow.stability.verdict import Stability, mechanism_of, verdict_on
from trussflow.structure.faces import crossing_members
from trussflow.structure.framework import AnyTruss, as_plane, framework_of
from trussflow.structure.loading import (
    Effects,
    Loading,
    effects_of,
    loading_of,
    loads_between_joints,
    missing_properties,
)
from trussflow.structure.numbering import Structure, structure_of
from trussflow.text import count, listing, named, plural, uncapitalised

BENDING = (
    "A load between joints is carried to the ends of its member. That gives the member’s mean "
    "axial force, but not its bending."
)
_ASK_IN_PLANE = "For the plane analysis use in_plane(), or --in-plane on the command line."
_ASK_ANYWAY = "Ask for them with “if_balanced”, or --if-balanced on the command line."

GIVE_STIFFNESS = "Give every member its Young’s modulus E and its cross-sectional area A."


class Trial(NamedTuple):
    """One try at which links are slack, with the force that it leaves in each one-way link."""

    slack: Sequence[int]
    forces: Mapping[int, float]
    retaken: Sequence[int]
    """The links that were slack in the last trial, and act again in this one."""


class Reduction(NamedTuple):
    """How a truss as it was given became the linear, stable one that is solved."""

    whole: "Problem"
    """The truss as it was given, but with every link acting both ways."""
    props: Mapping[str, Support]
    """The supports that steady a balanced truss. What they add carries nothing."""
    slack: Sequence[str] = ()
    slack_supports: Sequence[str] = ()
    tried: "Problem | None" = None
    """The whole truss with any props, by whose links the `trials` go."""
    trials: Sequence[Trial] = ()
    has_play: bool = False


@dataclass(frozen=True)
class Problem:
    """A model made ready to solve: numbered, loaded with one case, and checked for stability.

    After a `reduction`, the model is what is left of the one that was `given`.
    """

    model: Model
    case: str | None
    structure: Structure
    effects: Effects
    loading: Loading
    elastic: bool
    """Whether E and A are known, so that there are displacements to find."""
    rank: Rank
    mechanism: Mechanism | None
    reduction: Reduction | None = None
    collapse: Stability | None = None
    """The verdict on a truss that is rigid as it is drawn, but gives way as its cables go slack."""

    @cached_property
    def stability(self) -> Stability:
        """The verdict on the structure that is solved."""
        given = self.structure, self.rank, self.mechanism, self.model.terms, self.loading.loads
        return self.collapse or verdict_on(*given)

    @property
    def given(self) -> Model:
        return self.reduction.whole.model if self.reduction else self.model

    @property
    def slack(self) -> dict[str, Member]:
        """The members that are slack under this load."""
        names = self.reduction.slack if self.reduction else ()
        return {name: self.given.members[name] for name in names}

    @property
    def slack_parts(self) -> list[str]:
        """What to call the slack members and the slack supporting cables."""
        joints = self.reduction.slack_supports if self.reduction else ()
        return [*self.slack, *(f"the cable at {joint}" for joint in joints)]

    @property
    def props(self) -> Mapping[str, Support]:
        return self.reduction.props if self.reduction else {}

    @cached_property
    def verdict(self) -> Stability:
        """The stability of the truss that was given. Props do not make it stable."""
        if not (reduction := self.reduction):
            return self.stability
        if reduction.props:
            return reduction.whole.stability
        if not (slack := self.slack_parts):
            return self.stability
        without = f"Under this load {listing(slack)} {'is' if len(slack) == 1 else 'are'} slack."
        rest = self.stability.message
        return replace(self.stability, message=f"{without} The rest is {uncapitalised(rest)}")

    @property
    def superposes(self) -> bool:
        """Whether the answers to different loads on the truss that was given can be added."""
        return not (self.given.has_one_way_parts or self.props)

    def require_superposition(self, work: str) -> None:
        """Raise an error if some work rests on superposition, and that does not hold."""
        if not self.superposes:
            why = "only this very load balances" if self.props else "its cables can go slack"
            raise UnsupportedError(
                f"{work} rests on superposition, which fails for this truss: {why}."
            )

    @cached_property
    def truss(self) -> AnyTruss:
        """The structure in phasors or vectors, for the hand methods, lessons and drawings."""
        return framework_of(self.structure)

    @cached_property
    def redundants(self) -> list[int]:
        """Links that can all be released, to leave the structure determinate."""
        return self.rank.rigidity.redundants

    def require_solvable(self) -> None:
        """Raise an error if the structure is unstable, or the model is not complete."""
        if self.mechanism:
            advice = [_ASK_ANYWAY] if self.stability.balanced and not self.model.if_balanced else []
            if self.stability.cause == "flat truss":
                advice = [_ASK_IN_PLANE]
            raise UnstableError(" ".join([self.stability.message, *advice, *self.remarks()]))
        if faults := self.faults():
            raise InvalidModelError(faults, self.model.notes)

    def require_determinate(self, method: str) -> None:
        """Raise an error unless equilibrium is enough to find every force."""
        if degree := self.rank.degree:
            raise UnsupportedError(
                f"The method of {method} uses equilibrium alone, and this truss is statically "
                f"indeterminate to degree {degree}: it has more unknown forces than equations. "
                "Use flexibility (the force method), the stiffness method or redistribution."
            )

    def faults(self) -> list[str]:
        """What the model must still be given before its forces can be found."""
        missing = list(missing_properties(self.model, self.case))
        if self.elastic:
            return missing
        return [*partly_given(self.model), *missing, *self._missing_stiffness()]

    def warnings(self) -> Iterator[str]:
        """What the user should know about any solution of this problem."""
        yield from self.remarks()
        cases = dict.fromkeys(load.case for load in self.given.loads) if self.case is None else {}
        if len(cases) > 1:
            yield (
                f"The load cases {listing(f'“{case}”' for case in cases)} are added together. "
                "If they do not act at the same time, choose one case or a combination."
            )
        if self.props:
            yield (
                "The truss is unstable. These forces hold only because its loads happen to "
                "balance, and the least push would move it. So it has no displacements to give."
            )
        elif self.reduction and self.reduction.has_play and self.elastic:
            yield (
                "The truss can sway a little until a slack member is taut. Its forces stay the "
                "same, and its displacements are those at one end of that sway."
            )
        if loads_between_joints(self.given, self.case):
            yield BENDING
        if self.stability.nearly_critical:
            weakest = [self.structure.names[joint] for joint in weakest_joints(self.structure)]
            where = f" near {named('joint', weakest)}" if weakest else ""
            yield (
                f"The truss is close to a critical form{where}: a small change of shape "
                "would make it a mechanism. Its forces may be very large, and sensitive to the "
                "exact geometry."
            )
        if self.stability.degree and not self.elastic:
            sample = next(iter(self.model.members.values()))
            equal = "E" if sample.area else "A" if sample.modulus else "EA"
            lacking = {"E": "modulus E", "A": "area A", "EA": "modulus or area"}[equal]
            yield (
                f"The forces in an indeterminate truss depend on stiffness, and no {lacking} is "
                f"given, so it is solved with equal {equal} in every member."
            )
            cables = [link for link, bar in enumerate(self.model.members.values()) if bar.only]
            if self.structure.dimension == 2 and crossing_members(as_plane(self.truss), cables):
                yield (
                    "Both counters of a panel can be taut when its posts stretch. If your book "
                    "takes one as slack, delete the one that carries less."
                )

    def remarks(self) -> Iterator[str]:
        """What in the model is worth a second look, whether or not it can be solved."""
        yield from self.model.notes
        yield from filter(None, self.slips_and_pauses())

    def slips_and_pauses(self) -> Iterator[str]:
        """The `likely_slips` of the truss that was given. They are searched for only once."""
        return tee(self._slips, 2)[1]  # a copy, which starts from the first

    @cached_property
    def _slips(self) -> Iterator[str]:
        truss = self.reduction.whole.truss if self.reduction else self.truss
        return tee(() if self.model.is_network else likely_slips(truss), 1)[0]

    def _missing_stiffness(self) -> Iterator[str]:
        """What needs E and A. Equal EA can stand in for ratios of stiffness, but not its size."""
        springs = any(isinstance(support, Spring) for support in self.model.supports.values())
        for what, matters in (
            ("temperature or misfit", self.effects.misfits and self.stability.degree),
            ("a support movement", self.effects.settlements and self.stability.external),
            ("a spring support", springs and self.stability.external),
        ):
            if matters:
                fact = f"The truss is indeterminate and has {what}"
                yield f"{fact}, so its forces depend on how stiff it is. {GIVE_STIFFNESS}"


def linear_problem(model: Model, case: str | None) -> Problem:
    """The problem of a model as it stands, with every link acting both ways. See `posing`."""
    return finish(posing_linearly(model, case))


def posing_linearly(model: Model, case: str | None) -> Generator[float, None, Problem]:
    """The `linear_problem`, in small steps. It yields the share of the work that is done."""
    if not model.members:
        fault = f"The {model.terms.whole} has no {plural(model.terms.branch)}."
        raise InvalidModelError(fault, model.notes)
    structure, effects = structure_of(model), effects_of(model, case)
    loading = loading_of(model, structure, effects)
    given = (all(map(attrgetter(name), model.members.values())) for name in ("modulus", "area"))
    elastic = model.is_network or all(given)
    if not elastic:
        # Springs and misfits cannot be weighed against unknown members. Where they would
        # change the forces, `Problem.faults` says so.
        of_members = structure.flexibilities[: structure.member_count]
        rigid = [0.0] * len(structure.reactions)
        structure = replace(structure, flexibilities=[*of_members, *rigid])
        loading = replace(loading, misfits=[0.0] * len(structure.starts))
    yield 0.0
    rank = yield from finding_rank(structure)
    mechanism = mechanism_of(structure, rank, model.terms, loading.loads)
    return Problem(model, case, structure, effects, loading, elastic, rank, mechanism)


def partly_given(model: Model) -> Iterator[str]:
    """A sentence for each of E and A that some members have and others lack."""
    members = model.members
    for key, without in (
        ("Young’s modulus E", [name for name, member in members.items() if member.modulus is None]),
        ("The area A", [name for name, member in members.items() if member.area is None]),
    ):
        if 0 < len(without) < len(members):
            given = f"{key} is given for {count(len(members) - len(without), 'member')}"
            yield f"{given} but not for {listing(without)}. Give it for every member, or for none."
