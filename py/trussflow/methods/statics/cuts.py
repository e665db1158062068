"""Free bodies, and the cut-set equation that gives one force by itself.

Adding the equations of the joints inside a cut cancels every member between them. What is left
is the loads on the free body and the links that the cut passes through.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from trussflow.linalg.echelon import Row, solve_rows
from trussflow.linalg.plane import cross
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.structure.lines_of_action import Motion, Slide, Turn, common_motion, is_idle
from trussflow.structure.paths import shortest_path
from trussflow.structure.phasors import GROUND, Frame

_EXACTLY = 1e-12
"""A link may be left out of an equation only if it misses the centre by less than this."""
_CLEARLY = 1e-7
"""The wanted link must miss the centre by more than this."""
# Past these sizes a search costs more than solving the equations together.
_LONGEST_DETOUR = 12
_MOST_TARGETS = 60
_MOST_REACTIONS = 24


class FreeBody:
    """A set of joints, with the resultant of their loads and the links that leave them."""

    def __init__(self, problem: Problem, joints: Iterable[int] = ()) -> None:
        self.frame, self._loads = problem.frame, problem.loading.loads
        self.joints: list[int] = []
        self.crossing: dict[int, tuple[complex, complex]] = {}
        """For each link cut: where it acts on the body, and the way that tension pulls."""
        self.force, self._moment = 0j, 0.0
        for joint in joints:
            self.add(joint)

    def add(self, joint: int) -> None:
        points = self.frame.points
        self.joints.append(joint)
        self.force += self._loads[joint]
        self._moment += cross(points[joint] - points[self.joints[0]], self._loads[joint])
        for arm in self.frame.arms[joint]:
            if self.crossing.pop(arm.link, None) is None:
                self.crossing[arm.link] = points[joint], arm.direction

    def load_work(self, motion: Motion) -> float:
        """The loads' moment about a centre, or their component along an axis."""
        work = motion.work(self.frame.points[self.joints[0]], self.force)
        return work + self._moment if isinstance(motion, Turn) else work


@dataclass(frozen=True, slots=True)
class Cut:
    """A step: one force, found from one equation of a free body."""

    link: int
    force: float
    motion: Motion
    """Moments were taken about this centre, or forces were resolved along this axis."""
    crossing: tuple[int, ...]
    _joints: Sequence[int]
    _size: int

    @property
    def found(self) -> dict[int, float]:
        return {self.link: self.force}

    @property
    def joints(self) -> Sequence[int]:
        """The joints of the free body. Steps share one growing list, to save copying it."""
        return self._joints[: self._size]


def isolating_motion(frame: Frame, target: int, others: Sequence[int]) -> Motion | None:
    """A centre or axis for an equation in which `target` appears and the others do not."""
    if not others:
        return Slide(frame.links[target].direction)
    on_first = Turn(frame.points[frame.links[others[0]].start])
    for motion in (common_motion(frame, others, _EXACTLY), on_first):
        if (
            motion
            and not is_idle(frame, target, motion, _CLEARLY)
            and all(is_idle(frame, other, motion, _EXACTLY) for other in others)
        ):
            return motion
    return None


def isolate(
    body: FreeBody, target: int, forces: Sequence[float], unknown: Collection[int]
) -> Cut | None:
    """Find the force in `target` from the free body, if one equation can.

    An equation that needs no other member's force is best, since no earlier slip can spoil it.
    """
    frame = body.frame
    others = [link for link in body.crossing if link != target]
    motion = isolating_motion(
        frame, target, [link for link in others if link in unknown or link < frame.member_count]
    ) or isolating_motion(frame, target, [link for link in others if link in unknown])
    if motion is None:
        return None
    work = body.load_work(motion)
    for link in others:
        if link not in unknown:
            work += forces[link] * motion.work(*body.crossing[link])
    force = -work / motion.work(*body.crossing[target])
    return Cut(target, force, motion, tuple(body.crossing), body.joints, len(body.joints))


def whole_body_reactions(problem: Problem, forces: list[float], agenda: Agenda) -> Iterator[Cut]:
    """The reactions that the whole truss's three equations give.

    Rollers come first, since moments about a pin leave out both of its components.
    """
    frame = problem.frame
    if len(frame.reactions) > _MOST_REACTIONS:
        return
    body = FreeBody(problem, range(len(frame.points)))
    shared = Counter(frame.links[link].start for link in frame.reactions)
    waiting = sorted(
        filter(agenda.unknown.__contains__, frame.reactions),
        key=lambda link: shared[frame.links[link].start],
    )
    while cut := next(
        filter(None, (isolate(body, link, forces, agenda.unknown) for link in waiting)), None
    ):
        waiting.remove(cut.link)
        yield record(cut, forces, agenda)
    agenda.start_over()


def record(cut: Cut, forces: list[float], agenda: Agenda) -> Cut:
    forces[cut.link] = cut.force
    agenda.settle(cut.link)
    return cut


def solve_together(rows: Iterable[Row], forces: list[float], agenda: Agenda) -> dict[int, float]:
    """Solve coupled equations of equilibrium for every force that they fix."""
    solution = solve_rows(rows)
    found = {link: solution.get(link, 0.0) for link in sorted(filter(agenda.wants, agenda.unknown))}
    for link, force in found.items():
        forces[link] = force
        agenda.settle(link)
    return found


def sides_of_cuts(
    frame: Frame, target: int, passable: Callable[[int], bool], most: int, cut: tuple[int, ...] = ()
) -> Iterator[list[int]]:
    """The free bodies of cuts that isolate `target`, through at most `most` other links.

    Any cut through the target must also break the shortest detour round it. So try each link of
    that detour in turn, and repeat until no detour is left. `passable` links do not count: their
    forces are known, so a cut may cross them freely.
    """
    _, start, end, _, _ = frame.links[target]
    detour = shortest_path(frame, start, end, lambda i: i == target or i in cut or passable(i))
    if detour.links is None:
        side = set(detour.joints)
        yield sorted(set(range(len(frame.points))) - side if GROUND in side else side)
    elif len(cut) < most and len(detour.links) <= _LONGEST_DETOUR:
        for link in detour.links:
            if isolating_motion(frame, target, (*cut, link)):
                yield from sides_of_cuts(frame, target, passable, most, (*cut, link))


def unlocking_cut(problem: Problem, forces: Sequence[float], agenda: Agenda) -> Cut | None:
    """Any one more force, when no joint can be solved. The textbook's cut of three comes first."""
    frame, unknown = problem.frame, agenda.unknown

    def known(link: int) -> bool:
        return link not in unknown

    def known_reaction(link: int) -> bool:
        return link >= frame.member_count and known(link)

    reactions = filter(agenda.wants, frame.reactions)
    members = filter(agenda.wants, frame.links_along(agenda.unfinished()))
    targets = [*islice(reactions, _MOST_TARGETS), *islice(members, _MOST_TARGETS)]
    # A level or upright member is best, since its lever arm can be read off the drawing.
    targets.sort(key=lambda link: (frame.links[link].direction ** 2).imag != 0)
    for passable, most in ((known_reaction, 2), (known, 2), (known, 4)):
        for target in dict.fromkeys(targets):
            for side in sides_of_cuts(frame, target, passable, most):
                if cut := isolate(FreeBody(problem, side), target, forces, unknown):
                    return cut
    return None
