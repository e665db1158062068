"""Everything that could be done to find a force, each with its cost."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from trussflow.linalg.plane import cross
from trussflow.linalg.points import in_plane
from trussflow.methods.planning.effort import EARLIER_ANSWER, ELIMINATING, PAIR, TERM, effort_of
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.symmetry import Twins
from trussflow.methods.planning.useful_equations import (
    MOST_MEETING,
    NEGLIGIBLE,
    members_cut,
    motions_of,
)
from trussflow.methods.statics.cut_search import sides_of_cuts
from trussflow.methods.statics.cuts import FreeBody
from trussflow.structure.axes_of_action import Lines
from trussflow.structure.framework import AnyTruss
from trussflow.structure.motions import (
    AnyTurn,
    Motion,
    PlaneMotion,
    X,
    Y,
    slides_in,
    turns_about,
)
from trussflow.structure.rigid_body import motion_count
from trussflow.structure.slopes import is_sloping

_MOST_AT_A_JOINT = 12
_CLEARLY = 1e-6


@dataclass(frozen=True, eq=False)
class Option:
    """A way to find some forces, once others are known."""

    gives: tuple[int, ...]
    needs: frozenset[int]
    cost: float
    equations: tuple[tuple[FreeBody, Motion], ...] = ()
    """There is none for an inspection, or for a force that is copied from its twin."""
    inspection: Inspection | None = None

    @property
    def body(self) -> FreeBody | None:
        return self.equations[-1][0] if self.equations else None


def equation_count(body: FreeBody) -> int:
    """How many equations a free body has: 2 or 3 in the plane, and 3 or 6 in space."""
    dimension = body.truss.dimension
    return dimension if len(body.joints) == 1 else motion_count(dimension)


def sections_through(truss: AnyTruss, members: Iterable[int]) -> list[tuple[int, ...]]:
    """Both sides of each cut through one of these members and two others.

    A member that has no such cut, as in a K truss, gets the cuts through three others. In space a
    cut may cross five others.
    """
    everything, sides = set(range(len(truss.points))), set[tuple[int, ...]]()
    for member in members:
        for most in (5,) if truss.dimension == 3 else (2, 3):
            is_reaction = truss.reactions.__contains__
            if found := list(sides_of_cuts(truss, member, is_reaction, most, isolating=False)):
                break
        for side in found:
            sides |= {tuple(side), tuple(sorted(everything.difference(side)))}
    return sorted(side for side in sides if 1 < len(side) < len(everything) - 1)


def options_at(body: FreeBody, idle: Collection[int], twins: Twins) -> Iterator[Option]:
    """All that the equations of a free body can give. `idle` links plainly carry nothing."""
    is_whole = len(body.joints) == len(body.truss.points)
    plainly_zero = frozenset(() if is_whole else body.crossing.keys() & idle)  # they come first
    for motion in motions_of(body):
        works = works_in(body, motion)
        cost, links = effort_of(body, motion, works.keys() - idle), plainly_zero.union(works)
        for_each_answer = EARLIER_ANSWER * (2.5 if isinstance(motion, AnyTurn) else 1)
        for link, work in works.items():
            if abs(work) < _CLEARLY:
                continue
            answers = [other for other in links - {link} if other < body.truss.member_count]
            extra = for_each_answer * sum(other not in idle for other in answers)
            yield Option((link,), links - {link}, cost + extra, ((body, motion),))
            twin, sign = twins.get(link, (link, 0))
            is_alike = link < twin and sign > 0 and abs(works.get(twin, 0) - work) < _CLEARLY
            if is_alike and motion == Y:
                yield Option((link, twin), links - {link, twin}, cost - 0.1, ((body, motion),))
    if body.truss.dimension == 3:
        yield from _eliminations(body, idle)
    elif len(body.joints) == 1:
        ways = {link: in_plane(way) for link, (_, way) in body.crossing.items()}
        for (a, one), (b, other) in combinations(ways.items(), 2):
            if is_sloping(one) and is_sloping(other) and abs(cross(one, other)) > _CLEARLY:
                needs = frozenset(body.crossing) - {a, b}
                yield Option((a, b), needs, PAIR + TERM * len(needs), ((body, X), (body, Y)))


def _eliminations(body: FreeBody, idle: Collection[int]) -> Iterator[Option]:
    """The unknowns that all the equations of a free body in space can give together."""
    truss, links, motions = body.truss, list(body.crossing), slides_in(3)
    if len(body.joints) == 1:
        few = links if len(links) <= _MOST_AT_A_JOINT else []
        groups = [group for size in (1, 2, 3) for group in combinations(few, size)]
    else:
        groups = [tuple(members_cut(body) or links)]
        motions = [*motions, *turns_about(body.crossing[groups[0][0]][0])] if links else motions
    for group in groups:
        if 0 < len(group) <= len(motions) and Lines(truss, group).are_independent():
            cost = ELIMINATING[len(motions)] + TERM * len(body.crossing.keys() - idle)
            equations = tuple((body, motion) for motion in motions)
            yield Option(group, frozenset(links).difference(group), cost, equations)


def pairs_across(options: Iterable[Option], known: Collection[int]) -> Iterator[Option]:
    """Pairs of equations, of any free bodies, that hold the same two unknowns, as in an arch."""
    by_unknowns: dict[frozenset[int], list[Option]] = {}
    for option in sorted(options, key=lambda option: option.cost):
        unknown = option.needs.union(option.gives).difference(known)
        is_plane = len(option.equations) == 1 and isinstance(option.equations[0][1], PlaneMotion)
        if is_plane and len(unknown) == 2 and option.gives == (min(unknown),):
            by_unknowns.setdefault(unknown, []).append(option)
    for unknown, group in by_unknowns.items():
        links = tuple(sorted(unknown))
        for one, other in combinations(group[:MOST_MEETING], 2):
            rows = (works_in(*option.equations[0]) for option in (one, other))
            first, second = (complex(*map(row.__getitem__, links)) for row in rows)
            if abs(cross(first, second)) > _CLEARLY * abs(first) * abs(second):
                needs, cost = (one.needs | other.needs) - unknown, one.cost + other.cost
                yield Option(links, needs, cost, one.equations + other.equations)


def works_in(body: FreeBody, motion: Motion) -> dict[int, float]:
    """The cosine of each link in an equation, or its lever arm as a share of the truss's size."""
    size = body.truss.size if isinstance(motion, AnyTurn) else 1.0
    works = {link: body.arm_or_cosine(link, motion) / size for link in body.crossing}
    return {link: work for link, work in works.items() if abs(work) > NEGLIGIBLE}
