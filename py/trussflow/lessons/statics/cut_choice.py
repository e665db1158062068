"""Choosing a cut: the best one for a member, or the one that a student has drawn."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import islice

from trussflow.lessons.study import Known, Study
from trussflow.methods.sections import CutsTogether, section_steps
from trussflow.methods.statics.cut_search import sides_of_cuts
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate
from trussflow.structure.graph import GROUND
from trussflow.structure.lines_of_action import is_idle
from trussflow.structure.paths import shortest_path

_MOST_COMPARED, _MOST_SIMPLIFIED = 30, 80


def better_side(study: Study, side: Sequence[int], known: Known) -> list[int]:
    """Of a cut's two sides, the one with fewer unknown reactions, and then fewer joints."""
    truss = study.truss
    unknown = [truss.links[link].start for link in truss.reactions if link not in known]
    sides = [set(side), set(range(len(truss.points))).difference(side)]
    return sorted(min(sides, key=lambda it: (not it, sum(j in it for j in unknown), len(it))))


def equation_for(study: Study, side: Sequence[int], link: int, known: Known) -> Cut | None:
    """The one equation of the free body round these joints that gives a force, if there is one."""
    return _isolated(study, FreeBody(study.problem, side), link, known)


def on_better_side(study: Study, cut: Cut, known: Known) -> Cut:
    """The same cut, solved from its better side if that side can give the force."""
    return equation_for(study, better_side(study, cut.joints, known), cut.link, known) or cut


def _isolated(study: Study, body: FreeBody, link: int, known: Known) -> Cut | None:
    if link not in body.crossing:
        return None
    forces = [known.get(other, 0.0) for other in range(len(study.truss.links))]
    return isolate(body, link, forces, body.crossing.keys() - known.keys())


def direct_cut(study: Study, link: int) -> Cut | None:
    """The simplest cut that gives a force from the loads and reactions alone."""
    known = study.reactions
    for most in (2, 3, 4):
        found = islice(sides_of_cuts(study.truss, link, known.__contains__, most), _MOST_COMPARED)
        sides = [better_side(study, it, known) if study.is_member(link) else it for it in found]
        cuts = [cut for side in sides if (cut := equation_for(study, side, link, known))]
        if cuts:
            return min(cuts, key=lambda it: (len(study.member_names(it.crossing)), len(it.joints)))
    return None


def cuts_for(study: Study, target: int) -> list[Cut | CutsTogether]:
    """The cuts that lead to a force, ending with its own. A K-truss's diagonal needs three."""
    direct = cache(lambda link: direct_cut(study, link))
    if cut := direct(target):
        return [cut]
    needed, plan = {target}, list[Cut | CutsTogether]()
    for step in reversed(list(section_steps(study.problem, *study.blank_start()))):
        if needed.isdisjoint(step.found.keys() - study.reactions.keys()):
            continue
        if isinstance(step, CutsTogether):
            needed.update(study.truss.links_along(step.joints))
            plan.append(step)
        else:
            plan.append(cut := direct(step.link) or step)
            needed.update(i for i in cut.crossing if not is_idle(study.truss, i, cut.motion))
    return plan[::-1]


def cuts_for_all(study: Study) -> list[Cut | CutsTogether]:
    """Cuts for every force, in the solver's order. A simple cut is taken wherever there is one."""
    steps = list(section_steps(study.problem, *study.blank_start()))[len(study.whole_body) :]
    if study.truss.member_count > _MOST_SIMPLIFIED:
        return steps
    plan, known = list[Cut | CutsTogether](), dict(study.reactions)
    for step in steps:
        if step.found.keys() <= known.keys():
            continue
        cut = direct_cut(study, step.link) if isinstance(step, Cut) else None
        plan.append(cut or step)
        known |= plan[-1].found
        if cut:
            plan += equations_of(study, FreeBody(study.problem, cut.joints), known)
    return plan


def equations_of(
    study: Study, body: FreeBody, known: dict[int, float], first: int | None = None
) -> Iterator[Cut]:
    """An equation for each force that a free body can give. Each force is then added to `known`."""
    waiting = sorted(body.crossing.keys() - known.keys(), key=lambda link: (link != first, link))
    while True:
        cuts = (cut for link in waiting if (cut := _isolated(study, body, link, known)))
        if not (found := next(cuts, None)):
            return
        yield found
        known[found.link] = study.cleared(found.force)
        waiting.remove(found.link)


def pieces(study: Study, cut: Collection[int]) -> Iterator[list[int]]:
    """The parts that come away when these members are cut."""
    truss, seen = study.truss, {GROUND}
    for link in cut:
        if members_joining(study, cut, link) is not None:
            continue
        for root in (truss.starts[link], truss.ends[link]):
            if root in seen:
                continue
            piece = [root]
            seen.add(root)
            for joint in piece:  # it grows as it is read
                onward = {arm.far for arm in truss.arms[joint] if arm.link not in cut} - seen
                piece += onward
                seen |= onward
            yield sorted(piece)


def members_joining(study: Study, cut: Collection[int], link: int) -> list[int] | None:
    """The uncut members that still tie a cut member's two ends together, if any do."""
    _, start, end, _, _ = study.truss.links[link]
    barred = {*cut, *study.truss.reactions}
    return shortest_path(study.truss, start, end, barred.__contains__).links
