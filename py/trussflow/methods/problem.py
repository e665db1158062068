"""A model made ready to solve: numbered, loaded with one case, and checked for stability."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from trussflow.errors import InvalidModelError
from trussflow.linalg.memory import uncollected
from trussflow.model import Model, Movement, SelfWeight, Spring, Strain
from trussflow.stability.grounding import grounding_of
from trussflow.stability.likely_slips import traps_in
from trussflow.stability.mechanism import Mechanism, mechanism_of
from trussflow.stability.rigidity import Rigidity, is_plainly_stable, rigidity_of, weakest_joints
from trussflow.stability.verdict import Stability, stability_of
from trussflow.structure.loading import Loading, loading_of
from trussflow.structure.phasors import Frame, frame_of
from trussflow.text.printing import count, listing, named, plural


@dataclass(frozen=True)
class Problem:
    model: Model
    case: str | None
    frame: Frame
    loading: Loading
    _rigidity: Rigidity | None
    mechanism: Mechanism | None
    stability: Stability
    elastic: bool
    """Whether E and A are known, so that there are displacements to find."""

    @cached_property
    def rigidity(self) -> Rigidity:
        """A plainly stable truss is surveyed only if its redundants are asked for."""
        return self._rigidity or rigidity_of(self.frame)

    def faults(self) -> list[str]:
        """What the model must still be given before its forces can be found."""
        partly = [] if self.elastic else partly_given(self.model)
        return [*partly, *_missing_properties(self.model, self.case), *self._missing_stiffness()]

    def slips(self) -> Iterator[str]:
        """What is worth a second look, whether or not the model can be solved."""
        yield from self.model.notes
        yield from traps_in(self.frame) if self.frame.planar else ()

    def warnings(self) -> Iterator[str]:
        names = self.frame.names
        yield from self.slips()
        if self.stability.nearly_critical:
            weakest = [names[joint] for joint in weakest_joints(self.frame)]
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

    def _missing_stiffness(self) -> Iterator[str]:
        """Equal EA can stand in for ratios of stiffness, but not for its size."""
        if self.elastic:
            return
        kinds: set[type] = {type(load) for _, load in self.model.factored_loads(self.case)}
        kinds |= {type(support) for support in self.model.supports.values()}
        for kind, what, matters in (
            (Strain, "temperature or misfit", self.stability.degree),
            (Movement, "a support movement", self.stability.external),
            (Spring, "a spring support", self.stability.external),
        ):
            if matters and kind in kinds:
                yield (
                    f"The truss is indeterminate and has {what}, so its forces depend on how "
                    "stiff it is. Give every member E and A."
                )


@uncollected()
def problem_of(model: Model, case: str | None = None) -> Problem:
    if not model.members:
        terms = model.terms
        raise InvalidModelError(f"The {terms.whole} has no {plural(terms.branch)}.")
    frame = frame_of(model)
    loading = loading_of(model, frame, case)
    if model.is_network:
        mechanism, stability = grounding_of(model, frame, loading.loads)
        return Problem(model, case, frame, loading, None, mechanism, stability, elastic=True)
    elastic = all(member.modulus and member.area for member in model.members.values())
    if not elastic:
        # Springs and misfits cannot be weighed against unknown members. Where they would
        # change the forces, `Problem.faults` says so.
        rigid = [*frame.flexibilities[: frame.member_count], *(0.0 for _ in frame.reactions)]
        frame = replace(frame, flexibilities=rigid)
        loading = replace(loading, misfits=[0.0] * len(rigid))
    rigidity = None if is_plainly_stable(frame) else rigidity_of(frame)
    mechanism = mechanism_of(frame, rigidity) if rigidity and rigidity.mechanisms else None
    stability = stability_of(frame, rigidity, mechanism)
    return Problem(model, case, frame, loading, rigidity, mechanism, stability, elastic)


def partly_given(model: Model) -> Iterator[str]:
    members = model.members
    for key, without in (
        ("E", [name for name, member in members.items() if member.modulus is None]),
        ("A", [name for name, member in members.items() if member.area is None]),
    ):
        if 0 < len(without) < len(members):
            yield (
                f"{key} is given for {count(len(members) - len(without), 'member')} but not for "
                f"{listing(without)}. Give it for every member, or for none."
            )


def _missing_properties(model: Model, case: str | None) -> Iterator[str]:
    members, loads = model.members, [load for _, load in model.factored_loads(case)]
    warmed = [load.member for load in loads if isinstance(load, Strain) and load.kind != "misfit"]
    if without := [name for name in dict.fromkeys(warmed) if members[name].expansion is None]:
        yield f"A temperature change needs the expansion “alpha” of {named('member', without)}."
    if any(isinstance(load, SelfWeight) for load in loads):
        without = [name for name, bar in members.items() if None in (bar.area, bar.unit_weight)]
        if without:
            yield f"Self weight needs “A” and “unit_weight” for {named('member', without)}."
