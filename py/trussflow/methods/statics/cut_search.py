"""Searching for a cut that gives a force, when no single joint can be solved."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from trussflow.linalg.points import Point
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate, isolating_motion
from trussflow.structure.axes_of_action import Lines
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.structure.paths import shortest_path
from trussflow.structure.slopes import is_sloping

# Past these sizes a search costs more than solving the equations together.
_LONGEST_DETOUR = 12
_MOST_TARGETS = {2: 60, 3: 16}


def sides_of_cuts(
    truss: AnyTruss,
    target: int,
    passable: Callable[[int], bool],
    most: int,
    *,
    isolating: bool = True,
) -> Iterator[list[int]]:
    """The free bodies of cuts that isolate `target`, through at most `most` other links.

    Any cut through the target must also break the shortest detour round it. So try each link of
    that detour in turn, and repeat until no detour is left. `passable` links do not count: their
    forces are known, so a cut may cross them freely. Unless `isolating`, any cut will do.
    """
    (_, start, end, _, _), tried = truss.links[target], set[frozenset[int]]()

    def can_isolate(others: Sequence[int]) -> bool:
        if truss.dimension == 3:  # the axis may need the joints of links that are yet to be cut
            return Lines(truss, [*others, target]).can_leave_alone(target)
        return bool(isolating_motion(truss, target, others))

    def widened(cut: tuple[int, ...]) -> Iterator[list[int]]:
        detour = shortest_path(truss, start, end, lambda i: i == target or i in cut or passable(i))
        if detour.links is None:
            side = set(detour.joints)
            yield sorted(set(range(len(truss.points))) - side if GROUND in side else side)
        elif len(cut) < most and len(detour.links) <= _LONGEST_DETOUR:
            for wider in ((*cut, link) for link in detour.links):
                if frozenset(wider) not in tried and (not isolating or can_isolate(wider)):
                    tried.add(frozenset(wider))
                    yield from widened(wider)

    return widened(())


def unlocking_cut(problem: Problem, forces: Sequence[float], agenda: Agenda[Point]) -> Cut | None:
    """A cut that gives any one more force, if there is one. A textbook's narrow cut is best."""
    truss, unknown = problem.truss, agenda.unknown

    def known(link: int) -> bool:
        return link not in unknown

    def known_reaction(link: int) -> bool:
        return link >= truss.member_count and known(link)

    reactions = filter(agenda.wants, truss.reactions)
    joints, most_targets = agenda.unfinished(), _MOST_TARGETS[truss.dimension]
    searches = (known_reaction, 2), (known, 2), (known, 4)
    if truss.dimension == 3:  # start where the work has got to
        joints.sort(key=lambda joint: len(agenda.unknown_at(joint)))
        searches = (known, 3), (known_reaction, 5), (known, 5)
    members = filter(agenda.wants, truss.links_along(joints))
    targets = [*islice(reactions, most_targets), *islice(members, most_targets)]
    # A level or upright member is best, since its lever arm can be read off the drawing.
    targets.sort(key=lambda link: is_sloping(truss.directions[link]))
    for passable, most in searches:
        for target in dict.fromkeys(targets):
            for side in sides_of_cuts(truss, target, passable, most):
                if cut := isolate(FreeBody(problem, side), target, forces, unknown):
                    return cut
    return None
