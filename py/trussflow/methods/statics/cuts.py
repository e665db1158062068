"""Free bodies, and the one equation of a free body that gives one force by itself.

A cut takes some joints out of the truss as a free body. The members between those joints pull on
both their ends, and cancel. What is left is the loads P, and the links that the cut passes through,
each pulling at a point r with F·e, where e = e^(jθ) points along the link. So, about any centre O
and along any axis n,

    ΣM_O = Σ (r − O) × P + Σ F·((r − O) × e) = 0
    ΣF_n = Σ n·P + Σ F·(n·e) = 0

A link drops out of the first if its line passes through O, and out of the second if it lies square
to n. Choose O or n so that every unknown link but one drops out, and that one's force is

    F = −(the sum of the known terms) / (its own lever arm, or its own cosine)

Both equations say that the forces do no work in a rigid `Motion`, a `Turn` about O or a `Slide`
along n, so the code has one form for the two: `motion.work(r, force)` is a moment or a component.

In space e is a unit vector. A moment about the axis a through O is a·((r − O) × e).
A link drops out if its line meets that axis, or is parallel to it.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from trussflow.linalg.elimination import Row, solve_rows
from trussflow.linalg.points import Point, dot, in_plane
from trussflow.linalg.space import SpaceVector, vector_product
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.structure.axes_of_action import Lines, likely_motions
from trussflow.structure.framework import AnyTruss, as_plane
from trussflow.structure.lines_of_action import common_motion
from trussflow.structure.motions import AnyTurn, Motion, Turn, is_idle, slide_along

_EXACTLY = 1e-12
"""A link may be left out of an equation only if it misses the centre by less than this."""
_CLEARLY = 1e-7  # the wanted link must miss the centre by more than this
_MOST_REACTIONS = {2: 24, 3: 6}
"""With more than this, the equations of the whole truss are not worth trying first."""


class FreeBody:
    """A set of joints, with the resultant of their loads and the links that leave them."""

    def __init__(self, problem: Problem, joints: Iterable[int] = ()) -> None:
        self.truss, self._loads = problem.truss, problem.loading.on_joints
        self.joints: list[int] = []
        self.crossing: dict[int, tuple[Point, Point]] = {}
        """For each link cut: where it acts on the body, and the way that tension pulls."""
        self.force: Point = 0j
        self._moment = SpaceVector()  # about the first joint
        for joint in joints:
            self.add(joint)

    def add(self, joint: int) -> None:
        """Take one more joint inside the cut. A link to a joint already inside is no longer cut."""
        points = self.truss.points
        self.joints.append(joint)
        if load := self._loads[joint]:
            self.force += load
            self._moment += vector_product(points[joint] - points[self.joints[0]], load)
        for arm in self.truss.arms[joint]:
            if self.crossing.pop(arm.link, None) is None:
                self.crossing[arm.link] = points[joint], arm.direction

    @property
    def loads(self) -> list[tuple[Point, Point]]:
        """Each load on the body, with the point where it acts."""
        return [(self.truss.points[j], self._loads[j]) for j in self.joints if self._loads[j]]

    def cut(self, link: int, force: float, motion: Motion) -> "Cut":
        """The step in which this body's equation for a motion gives a force."""
        return Cut(link, force, motion, tuple(self.crossing), self.joints, len(self.joints))

    def load_term(self, motion: Motion) -> float:
        """The loads' moment about a centre, or their component along an axis."""
        work = motion.work(self.truss.points[self.joints[0]], self.force)
        return work + dot(self._moment, motion.axis) if isinstance(motion, AnyTurn) else work

    def arm_or_cosine(self, link: int, motion: Motion) -> float:
        """A cut link's lever arm about a centre, or its cosine along an axis."""
        return motion.work(*self.crossing[link])


@dataclass(frozen=True, slots=True)
class Cut:
    """A step: one force, found from one equation of a free body."""

    link: int
    force: float
    motion: Motion
    """Moments were taken about this centre, or forces were resolved along this axis."""
    crossing: tuple[int, ...]
    """The links that the cut passes through."""
    _joints: Sequence[int]
    _size: int

    @property
    def found(self) -> dict[int, float]:
        return {self.link: self.force}

    @property
    def joints(self) -> Sequence[int]:
        """The joints of the free body. Steps share one growing list, to save copying it."""
        return self._joints[: self._size]


def isolating_motion(truss: AnyTruss, target: int, others: Sequence[int]) -> Motion | None:
    """A centre or axis for an equation in which `target` appears and the others do not."""
    if not others:
        return slide_along(truss.directions[target])
    if truss.dimension == 3:
        return _isolating_axis(truss, target, others)
    on_the_line = Turn(in_plane(truss.points[truss.starts[others[0]]]))  # of the first other link
    for motion in (common_motion(as_plane(truss), others, _EXACTLY), on_the_line):
        if (
            motion
            and not is_idle(truss, target, motion, _CLEARLY)
            and all(is_idle(truss, other, motion, _EXACTLY) for other in others)
        ):
            return motion
    return None


def _isolating_axis(truss: AnyTruss, target: int, others: Sequence[int]) -> Motion | None:
    lines = Lines(truss, [*others, target])
    for motion in likely_motions(truss, others) if lines.can_leave_alone(target) else ():
        works = lines.works(motion)
        if works.pop(target) > _CLEARLY and max(works.values()) <= _EXACTLY:
            return motion
    return None


def isolate(
    body: FreeBody, target: int, forces: Sequence[float], unknown: Collection[int]
) -> Cut | None:
    """Find the force in `target` from the free body, if one equation can.

    An equation that needs no other member's force is best, since no earlier slip can spoil it.
    """
    truss = body.truss
    others = [link for link in body.crossing if link != target]
    must_drop_out = [link for link in others if link in unknown]
    best_drop_out = [link for link in others if link in unknown or link < truss.member_count]
    motion = isolating_motion(truss, target, best_drop_out)
    motion = motion or isolating_motion(truss, target, must_drop_out)
    if motion is None:
        return None
    known_terms = body.load_term(motion)
    for link in others:
        if link not in unknown:
            known_terms += forces[link] * body.arm_or_cosine(link, motion)
    force = -known_terms / body.arm_or_cosine(target, motion)
    return body.cut(target, force, motion)


def whole_body_reactions(
    problem: Problem, forces: list[float], agenda: Agenda[Point]
) -> Iterator[Cut]:
    """The reactions that the whole truss's three or six equations give.

    Rollers come first, since moments about a pin leave out both of its components.
    """
    truss = problem.truss
    if len(truss.reactions) > _MOST_REACTIONS[truss.dimension]:
        return
    body = FreeBody(problem, range(len(truss.points)))
    waiting = truss.rollers_first(link for link in truss.reactions if link in agenda.unknown)
    while True:
        tries = (isolate(body, link, forces, agenda.unknown) for link in waiting)
        if not (cut := next(filter(None, tries), None)):
            break
        waiting.remove(cut.link)
        yield record(cut, forces, agenda)
    agenda.start_over()


def record_forces(found: dict[int, float], forces: list[float], agenda: Agenda[Point]) -> None:
    """Write what has been found into `forces`, and strike it off the agenda."""
    for link, force in found.items():
        forces[link] = force
        agenda.settle(link)


def record(cut: Cut, forces: list[float], agenda: Agenda[Point]) -> Cut:
    """Record a cut's force, and return the cut."""
    record_forces({cut.link: cut.force}, forces, agenda)
    return cut


def solve_together(
    rows: Iterable[Row], forces: list[float], agenda: Agenda[Point]
) -> dict[int, float]:
    """Solve coupled equations of equilibrium for every force that they fix."""
    solution = solve_rows(rows)
    found = {link: solution.get(link, 0.0) for link in sorted(filter(agenda.wants, agenda.unknown))}
    record_forces(found, forces, agenda)
    return found
