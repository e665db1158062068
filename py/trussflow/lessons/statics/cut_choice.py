"""Choosing a cut: the best one for a member, or the one that a student has drawn."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import islice

from trussflow.lessons.study import Known, Study
from trussflow.methods.sections import CutsTogether, section_steps
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate, sides_of_cuts
from trussflow.structure.lines_of_action import is_idle
from trussflow.structure.paths import shortest_path
from trussflow.structure.phasors import GROUND

_MOST_COMPARED, _MOST_TIDIED = 30, 80


def better_side(study: Study, side: Sequence[int], known: Known) -> list[int]:
    """Of a cut's two sides, the one with fewer unknown reactions, and then fewer joints."""
    frame = study.frame
    unknown = [frame.links[link].start for link in frame.reactions if link not in known]
    sides = [set(side), set(range(len(frame.points))).difference(side)]
    return sorted(min(sides, key=lambda it: (not it, sum(j in it for j in unknown), len(it))))


def isolated(study: Study, body: FreeBody, link: int, known: Known) -> Cut | None:
    """The one equation of the free body that gives this force, if there is one."""
    if link not in body.crossing:
        return None
    forces = [known.get(other, 0.0) for other in range(len(study.frame.links))]
    return isolate(body, link, forces, body.crossing.keys() - known.keys())


def direct_cut(study: Study, link: int) -> Cut | None:
    """The simplest cut that gives a force from the loads and reactions alone."""
    known = study.reactions
    for most in (2, 3, 4):
        found = islice(sides_of_cuts(study.frame, link, known.__contains__, most), _MOST_COMPARED)
        sides = [better_side(study, it, known) if study.is_member(link) else it for it in found]
        cuts = [isolated(study, FreeBody(study.problem, side), link, known) for side in sides]
        if any(cuts):
            return min(
                filter(None, cuts),
                key=lambda cut: (sum(map(study.is_member, cut.crossing)), len(cut.joints)),
            )
    return None


def cuts_for(study: Study, target: int) -> list[Cut | CutsTogether]:
    """The cuts that lead to a force, ending with its own. A K-truss's diagonal needs three."""
    direct = cache(lambda link: direct_cut(study, link))
    if cut := direct(target):
        return [cut]
    needed, plan = {target}, list[Cut | CutsTogether]()
    for step in reversed(list(section_steps(study.problem, *study.clean_sheet()))):
        if needed.isdisjoint(step.found.keys() - study.reactions.keys()):
            continue
        if isinstance(step, CutsTogether):
            needed.update(study.frame.links_along(step.joints))
            plan.append(step)
        else:
            plan.append(cut := direct(step.link) or step)
            needed.update(i for i in cut.crossing if not is_idle(study.frame, i, cut.motion))
    return plan[::-1]


def tour(study: Study) -> list[Cut | CutsTogether]:
    """Cuts for every force, in the solver's order. A simple cut is taken wherever there is one."""
    steps = list(section_steps(study.problem, *study.clean_sheet()))[len(study.whole_body) :]
    if study.frame.member_count > _MOST_TIDIED:
        return steps
    plan, known = list[Cut | CutsTogether](), dict(study.reactions)
    for step in steps:
        if step.found.keys() <= known.keys():
            continue
        cut = direct_cut(study, step.link) if isinstance(step, Cut) else None
        plan.append(cut or step)
        known |= plan[-1].found
        if cut:
            plan += exhaust(study, FreeBody(study.problem, cut.joints), known)
    return plan


def exhaust(
    study: Study, body: FreeBody, known: dict[int, float], first: int | None = None
) -> Iterator[Cut]:
    """Every force that one free body can give. Each is added to `known` once it has been taken."""
    waiting = sorted(body.crossing.keys() - known.keys(), key=lambda link: (link != first, link))
    while cut := next(filter(None, (isolated(study, body, link, known) for link in waiting)), None):
        yield cut
        known[cut.link] = study.cleared(cut.force)
        waiting.remove(cut.link)


def pieces(study: Study, cut: Collection[int]) -> Iterator[list[int]]:
    """The parts that come away when these members are cut."""
    frame, seen = study.frame, {GROUND}
    for link in cut:
        _, start, end, _, _ = frame.links[link]
        if holding(study, cut, link) is None:
            for root in (start, end):
                piece = [] if root in seen else [root]
                seen.add(root)
                for joint in piece:
                    onward = [arm.far for arm in frame.arms[joint] if arm.link not in cut]
                    piece += (far for far in dict.fromkeys(onward) if far not in seen)
                    seen.update(onward)
                if piece:
                    yield sorted(piece)


def holding(study: Study, cut: Collection[int], link: int) -> list[int] | None:
    """The uncut members that still tie a cut member's two ends together, if any do."""
    _, start, end, _, _ = study.frame.links[link]
    return shortest_path(
        study.frame, start, end, lambda other: other in cut or not study.is_member(other)
    ).links
