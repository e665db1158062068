"""Can the joints move without stretching a link? That is the rank of A, and only geometry.

Plainly rigid bodies are found first, and each is given three freedoms. What is left for
elimination is the few links between bodies, and the supports. Every entry is a direction
cosine or a ratio of lengths, so units, scale and stiffness play no part.
"""

import sys
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from itertools import pairwise

from trussflow.linalg.echelon import STRONG, Echelon, Row
from trussflow.linalg.plane import cross, extent
from trussflow.linalg.vectors import largest
from trussflow.stability.bodies import Bodies, rigid_bodies
from trussflow.structure.lines_of_action import CRITICAL
from trussflow.structure.phasors import GROUND, Frame

NEARLY_CRITICAL = 0.035
"""A truss that leans on an angle smaller than this, 2°, deserves a warning."""


class _Freedoms:
    """Freedoms 3b and 3b + 1 move body b along x and y, and freedom 3b + 2 turns it."""

    def __init__(self, frame: Frame, bodies: Bodies, ties: list[int]) -> None:
        self._frame, self._body_of = frame, bodies.body_of
        self._centre: dict[int, complex] = {}
        self._radius: dict[int, float] = {}
        # A turn is measured across the points at which the body is tied, not across the body,
        # so that a long overhang does not make its supports look close together.
        for link in ties:
            for joint in {frame.starts[link], frame.ends[link]} - {GROUND}:
                body = self._body_of[joint]
                reach = abs(
                    frame.points[joint] - self._centre.setdefault(body, frame.points[joint])
                )
                self._radius[body] = max(self._radius.get(body, 0.0), reach)
        self._turning = {body for joint, body in self._body_of.items() if joint != body}

    def __iter__(self) -> Iterator[int]:
        for body in sorted(set(self._body_of.values())):
            yield from range(3 * body, 3 * body + (3 if body in self._turning else 2))

    def _lever(self, joint: int) -> complex:
        body, points = self._body_of[joint], self._frame.points
        return (points[joint] - self._centre.get(body, points[body])) / (
            self._radius.get(body) or 1
        )

    def row(self, link: int) -> Row:
        """The link's stretch, in terms of the freedoms."""
        frame = self._frame
        start, end, direction = frame.starts[link], frame.ends[link], frame.directions[link]
        row: Row = {}
        for joint, way in ((start, -direction), (end, direction)):
            if joint != GROUND:
                first = 3 * self._body_of[joint]
                row[first], row[first + 1] = way.real, way.imag
                row[first + 2] = cross(self._lever(joint), way)
        return row

    def motion(self, values: dict[int, float]) -> list[complex]:
        """How each joint moves when the freedoms take these values."""
        motion = []
        for joint in range(len(self._frame.points)):
            x, y, turn = (values.get(3 * self._body_of[joint] + i, 0.0) for i in range(3))
            motion.append(complex(x, y) + 1j * turn * self._lever(joint))
        return motion


@dataclass(frozen=True)
class Rigidity:
    """What the rank of A says about a truss."""

    redundants: list[int]
    """Links that can all be released without letting anything more move."""
    internal: int
    """How many states of self-stress the members hold without the supports."""
    margin: float
    """Roughly the angle, in radians, by which the truss misses being a mechanism."""
    bodies: Bodies
    _freedoms: _Freedoms
    _system: Echelon
    _loose: list[int]

    @property
    def mechanisms(self) -> int:
        """In how many independent ways the truss can move."""
        return len(self._loose)

    def motions(self) -> Iterator[list[complex]]:
        """Each of those ways, as a velocity for every joint."""
        for freedom in self._loose:
            yield self._freedoms.motion(self._system.complete({freedom: 1.0}))


def tolerance_of(frame: Frame) -> float:
    """The least angle that the coordinates can tell from zero. It grows far from the origin."""
    points = frame.points
    pairs = zip(frame.starts, frame.ends[: frame.member_count])
    shortest = min([abs(points[end] - points[start]) for start, end in pairs], default=1.0)
    return max(CRITICAL, min(1e-6, 16 * sys.float_info.epsilon * largest(points) / shortest))


def rigidity_of(frame: Frame) -> Rigidity:
    tolerance = tolerance_of(frame)
    found = _survey(frame, tolerance, least_sine=tolerance)
    if found.margin < NEARLY_CRITICAL and found.redundants:
        # A flat corner was trusted, though a spare link may hold that joint much better.
        second = _survey(frame, tolerance, least_sine=NEARLY_CRITICAL)
        if second.mechanisms == found.mechanisms and second.margin > found.margin:
            return second
    return found


def is_plainly_stable(frame: Frame) -> bool:
    """Whether a large truss is one well-braced body on good supports. No is only a doubt."""
    if not frame.reactions or not frame.equations.is_triangulated(frame.member_count):
        return False
    points = [frame.points[frame.starts[link]] for link in frame.reactions]
    reach = extent(points)
    if reach <= 1e-6 * largest(points):
        return False
    system = Echelon(CRITICAL)
    rows = (
        {0: way.real, 1: way.imag, 2: cross(point - points[0], way) / reach}
        for point, way in zip(points, frame.directions[frame.member_count :])
    )
    system.take(enumerate(rows), STRONG)
    return len(system.strengths) == 3


def weakest_joints(frame: Frame) -> list[int]:
    """The joints that would move most if the angles that are nearly critical were quite so."""
    for angle in (NEARLY_CRITICAL, STRONG):
        for motion in _survey(frame, angle, least_sine=angle).motions():
            fastest = largest(motion)
            return [joint for joint, velocity in enumerate(motion) if abs(velocity) > 0.8 * fastest]
    return []


def _survey(frame: Frame, tolerance: float, least_sine: float) -> Rigidity:
    bodies = rigid_bodies(frame, least_sine)
    body_of, members = bodies.body_of, zip(frame.members, frame.starts, frame.ends)
    between = {link for link, start, end in members if body_of[start] != body_of[end]}
    ties = [i for i in frame.links_along(frame.end_to_end()) if i in between] if between else []
    supports = outermost_first(frame)
    freedoms = _Freedoms(frame, bodies, supports + ties)

    system = Echelon(tolerance)
    doubtful = system.take(((link, freedoms.row(link)) for link in ties), STRONG)
    members_alone = deepcopy(system) if doubtful else system
    members_alone.take_all(doubtful)
    internal = frame.member_count - len(bodies.needed) - len(members_alone.strengths)
    system.take_all(doubtful + [(link, freedoms.row(link)) for link in supports])

    margin = min([bodies.flattest, *system.strengths.values()])
    needed = bodies.needed | system.strengths.keys()
    redundants = sorted(set(range(len(frame.starts))) - needed)
    loose = [freedom for freedom in freedoms if not system.solves_for(freedom)]
    return Rigidity(redundants, internal, margin, bodies, freedoms, system, loose)


def outermost_first(frame: Frame) -> list[int]:
    """The reactions, a pin first and then the furthest from it, so inner ones are the spares."""
    if not frame.reactions:
        return []
    supported = [frame.starts[link] for link in frame.reactions]
    anchor = next((a for a, b in pairwise(supported) if a == b), supported[0])

    def precedence(link: int) -> tuple[bool, float]:
        joint = frame.starts[link]
        return joint != anchor, -abs(frame.points[joint] - frame.points[anchor])

    return sorted(frame.reactions, key=precedence)
