"""Checking a student's own forces: which joints do not balance, and where it first went wrong."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from trussflow.lessons.study import Known, Study
from trussflow.linalg.points import Point, clear_of, coordinates, point_of
from trussflow.methods.joints import Balanced, joint_steps
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut
from trussflow.practice.answers import TOLERANCE, Marker
from trussflow.practice.diagnosis import Slip, diagnose_together
from trussflow.practice.sources import Source, source_at, source_by_cut
from trussflow.structure.graph import Arm

_MOST_SUSPECTS, _STRICT_LEEWAY = 6, 0.3


class Misstep(NamedTuple):
    """A step that starts from right forces, and ends in wrong ones."""

    source: Source
    slips: dict[int, list[Slip]]
    """The likely slips behind each force that it got wrong."""

    @property
    def is_explained(self) -> bool:
        return any(slip.kind != "rounding" for slip in next(iter(self.slips.values())))


def unbalanced_joints(study: Study, given: Known, leeway: float = 1) -> dict[int, Point]:
    """The net force on each joint that has one, beyond what rounding explains.

    A force that was not given could take up anything along its own line, so only the rest counts.
    """
    found, least = {}, Marker(study).least_margin
    for joint, arms in enumerate(study.truss.arms):
        pulls = [given[arm.link] * arm.direction for arm in arms if arm.link in given]
        net = study.problem.loading.on_joints[joint] + sum(pulls)
        net = clear_of(net, (arm.direction for arm in arms if arm.link not in given))
        allowed = sum(max(TOLERANCE * abs(pull), least) for pull in pulls) + least / 100
        if abs(net) > leeway * allowed:
            parts = (part if abs(part) > allowed / 10 else 0.0 for part in coordinates(net))
            found[joint] = point_of([*parts])
    return found


def first_missteps(study: Study, given: Known) -> list[Misstep]:
    """The steps where the student's working first goes wrong, starting from the reactions.

    There may be one at each end of the truss. The student came from the end where, once past the
    slip, the working goes on in balance for longer. If that is no different, both are given.
    """
    marker = Marker(study)
    wrong = {link for link, value in given.items() if not marker.is_right(link, value)}

    def misstep(sources: dict[int, Source]) -> Misstep:
        faulty = {link: (source, given[link]) for link, source in sources.items() if link in wrong}
        slips = diagnose_together(study, faulty, {})
        return Misstep(sources[next(iter(slips))], slips)

    if not wrong:
        return []
    if wrong & study.reactions.keys():
        return [misstep({link: source_by_cut(study, link) for link in study.reactions})]
    steps, known = _stops(study, wrong)
    if not steps:  # statics cannot settle any of the wrong forces
        return [misstep({min(wrong): Source(None, {})})]
    suspects = _suspects(study, given, steps, known)
    if _is_by_sections(study, given, suspects) and wrong.isdisjoint(study.indeterminate):
        return [misstep({link: source_by_cut(study, link, given) for link in sorted(wrong)})]
    found = [misstep(dict.fromkeys(step.found, source_at(study, step, known))) for step in suspects]
    return sorted(found, key=lambda one: not one.is_explained)


def _is_by_sections(study: Study, given: Known, steps: list[Balanced | Cut]) -> bool:
    """Whether the forces were found by a cut: the student has all the members of no joint.

    At the `steps` where the method of joints would go wrong, one that it needs is missing too.
    """

    def is_complete(joint: int, but: Collection[int] = ()) -> bool:
        links = (arm.link for arm in study.truss.arms[joint] if study.is_member(arm.link))
        return all(link in given or link in but for link in links)

    could_be_taken = any(is_complete(at, step.found) for step in steps for at in step.joints)
    return not could_be_taken and not any(map(is_complete, range(len(study.names))))


def _suspects(
    study: Study, given: Known, steps: list[Balanced | Cut], known: Known
) -> list[Balanced | Cut]:
    """The steps likeliest to hold the slip. One that balances has only carried an error on."""
    unbalanced = unbalanced_joints(study, given, _STRICT_LEEWAY)
    steps = [step for step in steps if unbalanced.keys() & set(step.joints)] or steps
    left = []
    for step in steps[:_MOST_SUSPECTS]:
        onward = Agenda(study.truss, [*known, *step.found])
        _solve_joints(onward, lambda joint, _: joint in unbalanced)
        left.append(len(onward.unknown))
    return [step for step, unknown in zip(steps, left) if unknown <= min(left) + 1]


def _stops(study: Study, wrong: Collection[int]) -> tuple[list[Balanced | Cut], Known]:
    """The steps that could come next once every right one is taken, and what is known by then."""
    truss, truth = study.truss, study.response.forces
    agenda = Agenda(truss, study.reactions, study.indeterminate)
    while True:
        stopped = _solve_joints(agenda, lambda _, arms: any(arm.link in wrong for arm in arms))
        known = {link: force for link, force in enumerate(truth) if link not in agenda.unknown}
        if stopped or agenda.done:
            found = ({arm.link: truth[arm.link] for arm in agenda.unknown_at(j)} for j in stopped)
            return [Balanced((joint,), forces) for joint, forces in zip(stopped, found)], known
        forces = [known.get(link, 0.0) for link in range(len(truth))]
        step = next(joint_steps(study.problem, forces, agenda))  # a compound or complex truss
        if any(link in wrong for link in step.found):
            return [step], known


def _solve_joints(
    agenda: Agenda[Point], stops: Callable[[int, list[Arm[Point]]], bool]
) -> list[int]:
    """Settle one joint after another, and return those that were ready but stopped the work."""
    stopped = set()
    while ready := agenda.next_joint():
        joint, arms = ready
        if stops(joint, arms):
            stopped.add(joint)
        else:
            for arm in arms:
                agenda.settle(arm.link)
    return sorted(stopped)
