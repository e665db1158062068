"""Searching for a cut that gives a force, when no single joint can be solved."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate, isolating_motion
from trussflow.structure.graph import GROUND
from trussflow.structure.paths import shortest_path
from trussflow.structure.phasors import PlaneTruss

# Past these sizes a search costs more than solving the equations together.
_LONGEST_DETOUR = 12
_MOST_TARGETS = 60


def sides_of_cuts(
    truss: PlaneTruss,
    target: int,
    passable: Callable[[int], bool],
    most: int,
    cut: tuple[int, ...] = (),
    *,
    isolating: bool = True,
) -> Iterator[list[int]]:
    """The free bodies of cuts that isolate `target`, through at most `most` other links.

    Any cut through the target must also break the shortest detour round it. So try each link of
    that detour in turn, and repeat until no detour is left. `passable` links do not count: their
    forces are known, so a cut may cross them freely. Unless `isolating`, any cut will do.
    """
    _, start, end, _, _ = truss.links[target]
    detour = shortest_path(truss, start, end, lambda i: i == target or i in cut or passable(i))
    if detour.links is None:
        side = set(detour.joints)
        yield sorted(set(range(len(truss.points))) - side if GROUND in side else side)
    elif len(cut) < most and len(detour.links) <= _LONGEST_DETOUR:
        for link in detour.links:
            wider = (*cut, link)
            if not isolating or isolating_motion(truss, target, wider):
                yield from sides_of_cuts(truss, target, passable, most, wider, isolating=isolating)


def unlocking_cut(problem: Problem, forces: Sequence[float], agenda: Agenda[complex]) -> Cut | None:
    """A cut that gives any one more force, if there is one. The textbook's cut of three is best."""
    truss, unknown = problem.truss, agenda.unknown

    def known(link: int) -> bool:
        return link not in unknown

    def known_reaction(link: int) -> bool:
        return link >= truss.member_count and known(link)

    reactions = filter(agenda.wants, truss.reactions)
    members = filter(agenda.wants, truss.links_along(agenda.unfinished()))
    targets = [*islice(reactions, _MOST_TARGETS), *islice(members, _MOST_TARGETS)]
    # A level or upright member is best, since its lever arm can be read off the drawing.
    targets.sort(key=lambda link: (truss.links[link].direction ** 2).imag != 0)
    for passable, most in ((known_reaction, 2), (known, 2), (known, 4)):
        for target in dict.fromkeys(targets):
            for side in sides_of_cuts(truss, target, passable, most):
                if cut := isolate(FreeBody(problem, side), target, forces, unknown):
                    return cut
    return None
