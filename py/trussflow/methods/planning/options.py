"""Everything that could be done to find a force, and what it would cost a person to do it.

A cost of 1 is one short equation. Only the order of the costs matters: each says which of two ways
a teacher would rather show.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from trussflow.linalg.plane import cross
from trussflow.linalg.points import in_plane
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.symmetry import Twins
from trussflow.methods.statics.cut_search import sides_of_cuts
from trussflow.methods.statics.cuts import FreeBody
from trussflow.structure.axes_of_action import Lines, likely_motions
from trussflow.structure.framework import AnyTruss, as_plane
from trussflow.structure.graph import GROUND
from trussflow.structure.lines_of_action import meeting, square_to
from trussflow.structure.motions import (
    AnyTurn,
    Motion,
    PlaneMotion,
    Slide,
    SpaceMotion,
    SpaceSlide,
    SpaceTurn,
    Turn,
    X,
    Y,
    slides_in,
    turns_about,
)
from trussflow.structure.rigid_body import motion_count
from trussflow.structure.slopes import Angle, is_sloping, slope_of

BY_INSPECTION, BY_SYMMETRY = 0.2, 1.0
_TERM, _RESOLVING, _EARLIER_ANSWER = 0.15, 0.3, 0.25  # what each force adds to an equation
_MOMENTS, _OTHER_JOINT, _FAR_CENTRE = 0.4, 0.8, 1.4
_TURNED_AXES, _ASKEW, _DERIVED_ANGLE = 0.5, 1.0, 10.0
_PAIR = 11.0
_ELIMINATING = {3: 0.5, 6: 40.0}  # for a joint's three equations in space, and a larger body's six
_MOST_AT_A_JOINT = 12
_MOST_MEETING = 8  # the most links whose meeting points are all tried as centres
_NEGLIGIBLE, _CLEARLY = 1e-11, 1e-6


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


def members_cut(body: FreeBody) -> list[int]:
    return [link for link in body.crossing if link < body.truss.member_count]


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
    in_space = body.truss.dimension == 3
    for motion in axes_for(body) if in_space else motions_of(body):
        works = works_in(body, motion)
        cost, links = _cost(body, motion, works.keys() - idle), plainly_zero.union(works)
        for_each_answer = _EARLIER_ANSWER * (2.5 if isinstance(motion, AnyTurn) else 1)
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
    if in_space:
        yield from _eliminations(body, idle)
    elif len(body.joints) == 1:
        ways = {link: in_plane(way) for link, (_, way) in body.crossing.items()}
        for (a, one), (b, other) in combinations(ways.items(), 2):
            if is_sloping(one) and is_sloping(other) and abs(cross(one, other)) > _CLEARLY:
                needs = frozenset(body.crossing) - {a, b}
                yield Option((a, b), needs, _PAIR + _TERM * len(needs), ((body, X), (body, Y)))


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
            cost = _ELIMINATING[len(motions)] + _TERM * len(body.crossing.keys() - idle)
            equations = tuple((body, motion) for motion in motions)
            yield Option(group, frozenset(links).difference(group), cost, equations)


def axes_for(body: FreeBody) -> list[Motion]:
    """The equations worth writing in space: the plainest for each few links that one holds."""
    truss, links = body.truss, members_cut(body) or list(body.crossing)
    if len(body.joints) == 1:
        links = list(body.crossing)
    if not links:
        return []
    lines, found = Lines(truss, links), dict[frozenset[int], Motion]()
    for motion in likely_motions(truss, links):
        if len(body.joints) > 1 or isinstance(motion, SpaceSlide):
            held = frozenset(i for i, work in lines.works(motion).items() if work > _NEGLIGIBLE)
            if len(held) <= 2 or motion in slides_in(3):
                found.setdefault(held, motion)
    return list(found.values())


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
        for one, other in combinations(group[:_MOST_MEETING], 2):
            rows = (works_in(*option.equations[0]) for option in (one, other))
            first, second = (complex(*map(row.__getitem__, links)) for row in rows)
            if abs(cross(first, second)) > _CLEARLY * abs(first) * abs(second):
                needs, cost = (one.needs | other.needs) - unknown, one.cost + other.cost
                yield Option(links, needs, cost, one.equations + other.equations)


def works_in(body: FreeBody, motion: Motion) -> dict[int, float]:
    """The cosine of each link in an equation, or its lever arm as a share of the truss's size."""
    size = body.truss.size if isinstance(motion, AnyTurn) else 1.0
    works = {link: body.arm_or_cosine(link, motion) / size for link in body.crossing}
    return {link: work for link, work in works.items() if abs(work) > _NEGLIGIBLE}


def motions_of(body: FreeBody) -> Sequence[Motion]:
    """The equations that are worth writing for a free body: each leaves out some of its links."""
    truss, motions = as_plane(body.truss), list[PlaneMotion]((Y, X))
    if len(body.joints) == 1:
        for _, direction in body.crossing.values():
            if is_sloping(direction):
                normal = square_to(in_plane(direction))
                motions += Slide(normal), Slide(square_to(normal))
        return _distinct(motions, truss.size)
    members = members_cut(body)[:_MOST_MEETING]
    reactions = [link for link in body.crossing if link >= truss.member_count][:_MOST_MEETING]
    ends = (side[link] for link in (*members, *reactions) for side in (truss.starts, truss.ends))
    motions += (Turn(truss.points[end]) for end in ends if end != GROUND)
    for a, b in combinations(members if len(members) > 1 else [*members, *reactions], 2):
        if motion := meeting(truss, a, b, _NEGLIGIBLE):
            motions.append(motion)
    return _distinct(motions, truss.size)


def _distinct(motions: Sequence[PlaneMotion], size: float) -> list[PlaneMotion]:
    def key(motion: PlaneMotion) -> tuple[type, float, float]:
        place = motion.centre / size if isinstance(motion, Turn) else motion.axis**2
        return type(motion), round(place.real, 10), round(place.imag, 10)

    return list({key(motion): motion for motion in reversed(motions)}.values())[::-1]


def _cost(body: FreeBody, motion: Motion, links: Collection[int]) -> float:
    """The effort of writing an equation that holds these links."""
    truss = body.truss
    acting = [*(body.crossing[link] for link in links), *body.loads]
    forces = [
        force for at, force in acting if abs(motion.work(at, force)) > _NEGLIGIBLE * abs(force)
    ]
    if len(forces) <= 1 and motion in (X, Y):
        return _TERM if len(body.joints) == len(truss.points) else 1  # nothing balances it
    cost = 1 + _TERM * len(forces)
    if isinstance(motion, SpaceMotion):
        cost += _MOMENTS * isinstance(motion, SpaceTurn) + _TURNED_AXES * is_sloping(motion.axis)
        return cost + _RESOLVING * sum(map(is_sloping, forces))
    if isinstance(motion, Slide) and is_sloping(axis := motion.axis):
        askew = [force for force in forces if is_sloping(in_plane(force) / axis)]
        sloping = list(filter(is_sloping, askew))
        are_angles = all(isinstance(slope_of(way), Angle) for way in (axis, *sloping))
        cost += _TURNED_AXES + _ASKEW * len(askew)
        return cost + (_DERIVED_ANGLE if sloping and not are_angles else 0)
    cost += _RESOLVING * sum(map(is_sloping, forces))
    if isinstance(motion, Turn):
        off = min(abs(point - motion.centre) for point in truss.points) / truss.size
        ends = (side[link] for link in body.crossing for side in (truss.starts, truss.ends))
        if all(end == GROUND or truss.points[end] != motion.centre for end in ends):
            reach = min(abs(truss.points[j] - motion.centre) for j in body.joints) / truss.size
            cost += _FAR_CENTRE + 4 * reach**2 if off > _NEGLIGIBLE else _OTHER_JOINT
        cost += _MOMENTS
    return cost
