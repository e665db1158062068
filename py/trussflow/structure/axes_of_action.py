"""The axes in space about which, or along which, some links have no effect.

A force has no moment about an axis that its line meets, or is parallel to. So the axes worth trying
pass through the links' own joints. That settles which equation of a free body leaves out which
forces, and whether some supports let the truss turn or slide.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from trussflow.linalg.elimination import Echelon
from trussflow.linalg.points import CRITICAL, Point, dot, parts_of, plain, unit
from trussflow.linalg.space import AXES, SpaceVector, in_space, vector_product
from trussflow.linalg.vectors import Vector, cleared, inner
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import SpaceMotion, SpaceSlide, SpaceTurn
from trussflow.text import MINUS, point

_CLEARLY = 1e-6
_MOST_LINKS = 8  # how many of the links lend their joints and directions to the axes that are tried


def likely_motions(truss: AnyTruss, links: Sequence[int]) -> Iterator[SpaceMotion]:
    """The equations that a person would try, to leave out some of these links, plainest first."""
    links = links[:_MOST_LINKS]
    ends = (side[link] for side in (truss.starts, truss.ends) for link in links)
    points = [in_space(truss.points[end]) for end in dict.fromkeys(ends) if end != GROUND]
    ways = [truss.directions[link] for link in links]
    yield from map(SpaceSlide, AXES[::-1])
    yield from (SpaceTurn(point, axis) for point in points for axis in AXES)
    yield from (SpaceTurn(a, unit(b - a)) for a, b in combinations(points, 2) if a != b)
    normals = (vector_product(a, b) for a, b in combinations(ways, 2))
    yield from (SpaceSlide(unit(normal)) for normal in normals if abs(normal) > _CLEARLY)
    yield from (SpaceTurn(point, in_space(way)) for point in points for way in ways)
    yield from (SpaceSlide(in_space(way)) for way in ways)


class Lines:
    """The lines of action of some links, each as the force and the moment of a unit pull."""

    def __init__(self, truss: AnyTruss, links: Sequence[int]) -> None:
        points = [plain(truss.points[truss.starts[link]]) for link in links]
        ends = [truss.points[truss.ends[link]] for link in links if link < truss.member_count]
        self._origin = points[0]
        self._reach = max(abs(plain(at) - self._origin) for at in (*points, *ends)) or 1.0
        ways = (plain(in_space(truss.directions[link])) for link in links)
        self.pulls = {
            link: (*way, *vector_product(self._lever(point), way))
            for link, point, way in zip(links, points, ways)
        }

    def _lever(self, point: Point) -> Point:
        """From the first link's joint to a point, scaled to about 1."""
        return (plain(point) - self._origin) / self._reach

    def works(self, motion: SpaceMotion) -> dict[int, float]:
        """The size of each link's cosine, or of its lever arm on that scale."""
        axis = plain(motion.axis)
        amounts = (*axis, 0.0, 0.0, 0.0)
        if isinstance(motion, SpaceTurn):
            amounts = (*vector_product(self._lever(motion.centre), axis), *axis)
        return {link: abs(inner(amounts, pull)) for link, pull in self.pulls.items()}

    def _eliminated(self, links: Iterable[int], tolerance: float) -> Echelon:
        system = Echelon(tolerance)
        system.take_all((link, dict(enumerate(self.pulls[link]))) for link in links)
        return system

    def are_independent(self) -> bool:
        """Whether the equations of one free body can give the force in every link."""
        return len(self._eliminated(self.pulls, _CLEARLY).strengths) == len(self.pulls)

    def can_leave_alone(self, target: int) -> bool:
        """Whether any equation at all could hold this link and none of the others."""
        system = self._eliminated(self.pulls.keys() - {target}, CRITICAL)
        system.take_all([(target, dict(enumerate(self.pulls[target])))])
        return target in system.strengths

    def free_motions(self, tolerance: float) -> Iterator[tuple[SpaceVector, SpaceTurn | None]]:
        """Each independent motion in which no link does work: a slide, with any turn about it."""
        system = self._eliminated(self.pulls, tolerance)
        for free in (column for column in range(6) if not system.solves_for(column)):
            found = system.complete({free: 1.0})
            amounts: Vector = tuple(found.get(column, 0.0) for column in range(6))
            slide, turn = SpaceVector(*amounts[:3]), SpaceVector(*amounts[3:])
            if abs(turn) <= tolerance * abs(slide):
                yield unit(slide), None
            else:  # on Chasles's axis, the slide is along the turn
                slide, axis = self._reach * slide / abs(turn), unit(turn)
                centre = self._origin + vector_product(axis, slide)
                yield dot(slide, axis) * axis, SpaceTurn(centre, axis)


def direction_text(direction: Point) -> str:
    """What to call a direction in space: x, −z, or its components.

    >>> direction_text(-AXES[2]), direction_text(SpaceVector(3, 4, 0))
    ('−z', '(0.6, 0.8, 0)')
    """
    way = SpaceVector(*cleared([*plain(unit(in_space(direction)))], share=CRITICAL))
    if len(parts := parts_of(way)) > 1:
        return point(way)
    return MINUS * (min(way) < 0) + next(iter(parts))


def joints_on(truss: AnyTruss, turn: SpaceTurn) -> list[int]:
    """The joints on the axis of a turn, in order along it."""
    points, close = truss.points, CRITICAL * 100 * truss.size
    on_it = (joint for joint, at in enumerate(points) if abs(plain(turn.velocity(at))) <= close)
    return sorted(on_it, key=lambda joint: dot(points[joint], turn.axis))


def line_text(truss: AnyTruss, turn: SpaceTurn) -> str:
    """What to call the axis of a turn: by two of its joints, or by a point and a direction."""
    names = [truss.names[joint] for joint in joints_on(truss, turn)]
    if len(names) > 1:
        return f"the line through {names[0]} and {names[-1]}"
    through = names[0] if names else point(SpaceVector(*cleared([*turn.centre], truss.size, 1e-9)))
    return f"the line through {through} along {direction_text(turn.axis)}"
