"""The problem that every method starts from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter

from trussflow.errors import InvalidModelError, UnstableError, UnsupportedError
from trussflow.linalg.memory import uncollected
from trussflow.model import Model, Spring
from trussflow.stability.likely_slips import likely_slips
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rigidity import Rigidity, rigidity_of, weakest_joints
from trussflow.stability.verdict import Stability, verdict_on
from trussflow.structure.loading import Effects, Loading, effects_of, loading_of, missing_properties
from trussflow.structure.numbering import Structure, structure_of
from trussflow.structure.phasors import PlaneTruss, in_phasors
from trussflow.text import count, listing, named, plural


@dataclass(frozen=True)
class Problem:
    """A model made ready to solve: numbered, loaded with one case, and checked for stability."""

    model: Model
    case: str | None
    structure: Structure
    effects: Effects
    loading: Loading
    elastic: bool
    """Whether E and A are known, so that there are displacements to find."""
    stability: Stability
    mechanism: Mechanism | None
    _rigidity: Rigidity | None

    @cached_property
    def truss(self) -> PlaneTruss:
        """The structure in phasors, for the methods, lessons and drawings of the plane."""
        return in_phasors(self.structure)

    @cached_property
    def redundants(self) -> list[int]:
        """Links that can all be released, to leave the structure determinate."""
        return (self._rigidity or rigidity_of(self.structure)).redundants

    def require_solvable(self) -> None:
        """Raise an error if the structure is unstable, or the model is not complete."""
        if not self.stability.stable:
            raise UnstableError(" ".join([self.stability.message, *self.remarks()]))
        if faults := self.faults():
            raise InvalidModelError(faults)

    def require_determinate_plane(self, method: str) -> None:
        """Raise an error unless equilibrium in the plane is enough to find every force."""
        if self.structure.dimension != 2:
            raise UnsupportedError(f"The method of {method} takes only a plane truss.")
        if degree := self.stability.degree:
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
            yield (
                f"The forces in an indeterminate truss depend on stiffness, and none is given, so "
                f"it is solved with equal {equal} in every member."
            )

    def remarks(self) -> Iterator[str]:
        """What in the model is worth a second look, whether or not it can be solved."""
        yield from self.model.notes
        if self.structure.dimension == 2:
            yield from likely_slips(self.truss)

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
                yield f"{fact}, so its forces depend on how stiff it is. Give every member E and A."


@uncollected
def problem_of(model: Model, case: str | None = None) -> Problem:
    """The problem of a model under a load case or combination. `None` takes every load."""
    if not model.members:
        raise InvalidModelError(f"The {model.terms.whole} has no {plural(model.terms.branch)}.")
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
    stability, mechanism, rank = verdict_on(structure, model.terms, loading.loads)
    return Problem(model, case, structure, effects, loading, elastic, stability, mechanism, rank)


def partly_given(model: Model) -> Iterator[str]:
    """A sentence for each of E and A that some members have and others lack."""
    members = model.members
    for key, without in (
        ("E", [name for name, member in members.items() if member.modulus is None]),
        ("A", [name for name, member in members.items() if member.area is None]),
    ):
        if 0 < len(without) < len(members):
            given = f"{key} is given for {count(len(members) - len(without), 'member')}"
            yield f"{given} but not for {listing(without)}. Give it for every member, or for none."
