"""Whether the joints can move without stretching a link: the rank of A, which is only geometry.

Plainly rigid bodies are found first, and each is given the freedoms of a rigid body. What is left
for elimination is the few links between bodies, and the supports. Every entry is a direction
cosine or a ratio of lengths, so units, scale and stiffness play no part.
"""

import random
import sys
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import dist, hypot

from trussflow.linalg.elimination import STRONG, Echelon, Row
from trussflow.linalg.points import CRITICAL
from trussflow.linalg.vectors import Vector, longest
from trussflow.stability.bodies import Bodies, rigid_bodies
from trussflow.structure.graph import GROUND
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import motion_count, resultant, velocities

NEARLY_CRITICAL = 0.035  # a truss that leans on an angle smaller than this, 2°, deserves a warning
STILL = 1e-7  # a joint that moves less than this share of the fastest one is standing still


class _BodyFreedoms:
    """The slides and turns of each rigid body, numbered body by body."""

    def __init__(self, structure: Structure, bodies: Bodies, ties: list[int]) -> None:
        self._structure, self._body_of, points = structure, bodies.body_of, structure.points
        self._per_body = motion_count(structure.dimension)
        self._centre: dict[int, Vector] = {}
        self._radius: dict[int, float] = {}
        # A turn is measured across the points at which the body is tied, not across the body,
        # so that a long overhang does not make its supports look close together.
        for link in ties:
            for joint in {structure.starts[link], structure.ends[link]} - {GROUND}:
                body = self._body_of[joint]
                reach = dist(points[joint], self._centre.setdefault(body, points[joint]))
                self._radius[body] = max(self._radius.get(body, 0.0), reach)

    def __iter__(self) -> Iterator[int]:
        turning = {body for joint, body in self._body_of.items() if joint != body}
        for body in sorted(set(self._body_of.values())):  # a lone joint can only slide
            yield from self._of(body)[: None if body in turning else self._structure.dimension]

    def _of(self, body: int) -> range:
        return range(self._per_body * body, self._per_body * (body + 1))

    def _centre_and_radius(self, body: int) -> tuple[Vector, float]:
        return self._centre.get(body, self._structure.points[body]), self._radius.get(body) or 1

    def row(self, link: int) -> Row:
        """A link's stretch, in terms of these freedoms."""
        structure, row = self._structure, {}
        for joint, sign in ((structure.starts[link], -1), (structure.ends[link], 1)):
            if joint != GROUND:
                centre, radius = self._centre_and_radius(body := self._body_of[joint])
                lever = [(x - x0) / radius for x, x0 in zip(structure.points[joint], centre)]
                for i, work in zip(self._of(body), resultant(lever, structure.directions[link])):
                    row[i] = sign * work
        return row

    def motion(self, values: Mapping[int, float]) -> list[Vector]:
        """How each joint moves when these freedoms take some values."""
        structure, dimension = self._structure, self._structure.dimension
        motion = [structure.zero] * len(structure.points)
        for body, group in groupby(self._body_of, key=self._body_of.__getitem__):
            if any(amounts := [values.get(freedom, 0.0) for freedom in self._of(body)]):
                centre, radius = self._centre_and_radius(body)
                amounts[dimension:] = [turn / radius for turn in amounts[dimension:]]
                joints = list(group)
                points = [structure.points[joint] for joint in joints]
                for joint, velocity in zip(joints, velocities(points, centre, amounts, dimension)):
                    motion[joint] = velocity
        return motion


@dataclass(frozen=True)
class Rigidity:
    """What the rank of A says about a structure."""

    redundants: list[int]
    """Links that can all be released without letting anything more move."""
    internal: int
    """How many states of self-stress the members hold without the supports."""
    margin: float
    """Roughly the angle, in radians, by which the structure misses being a mechanism."""
    bodies: Bodies
    _freedoms: _BodyFreedoms
    _system: Echelon
    _loose: list[int]

    @property
    def mechanisms(self) -> int:
        """In how many independent ways the structure can move."""
        return len(self._loose)

    def motions(self) -> Iterator[list[Vector]]:
        """Each of those ways, as a velocity for every joint."""
        for freedom in self._loose:
            yield self._freedoms.motion(self._system.complete({freedom: 1.0}))

    def mixed_motion(self) -> list[Vector]:
        """Some of each of those ways. Arbitrary amounts do not cancel, so all that can moves."""
        chance = random.Random(0)
        amounts = {freedom: chance.uniform(1, 2) for freedom in self._loose}
        return self._freedoms.motion(self._system.complete(amounts))


def faster_than(share: float, motion: list[Vector]) -> list[int]:
    """The joints whose speed is more than this share of the fastest one's."""
    least = share * longest(motion)
    return [joint for joint, velocity in enumerate(motion) if hypot(*velocity) > least]


def tolerance_of(structure: Structure) -> float:
    """The least angle that the coordinates can tell from zero. It grows far from the origin."""
    shortest, points = min(structure.lengths, default=0) or 1.0, structure.points
    return max(CRITICAL, min(1e-6, 16 * sys.float_info.epsilon * longest(points) / shortest))


def rigidity_of(structure: Structure) -> Rigidity:
    """The rank of A, with the mechanisms and the redundants that it leaves."""
    tolerance = tolerance_of(structure)
    found = _eliminate(structure, tolerance, least_spread=tolerance)
    if found.margin < NEARLY_CRITICAL and found.redundants:
        # A flat corner was trusted, though a spare link may hold that joint much better.
        second = _eliminate(structure, tolerance, least_spread=NEARLY_CRITICAL)
        if second.mechanisms == found.mechanisms and second.margin > found.margin:
            return second
    return found


def weakest_joints(structure: Structure) -> list[int]:
    """The joints that would move most if the angles that are nearly critical were quite so."""
    for angle in (NEARLY_CRITICAL, STRONG):
        for motion in _eliminate(structure, angle, least_spread=angle).motions():
            return faster_than(0.8, motion)
    return []


def _eliminate(structure: Structure, tolerance: float, least_spread: float) -> Rigidity:
    """Find the rigid bodies, and then eliminate the rows of A that tie them down."""
    bodies = rigid_bodies(structure, least_spread)
    body_of, members = bodies.body_of, zip(structure.members, structure.starts, structure.ends)
    between = {link for link, start, end in members if body_of[start] != body_of[end]}
    in_order = structure.links_along(structure.end_to_end()) if between else []
    ties, supports = [link for link in in_order if link in between], outermost_first(structure)
    freedoms = _BodyFreedoms(structure, bodies, supports + ties)

    system = Echelon(tolerance)
    doubtful = system.take(((link, freedoms.row(link)) for link in ties), STRONG)
    members_alone = deepcopy(system) if doubtful else system
    members_alone.take_all(doubtful)
    internal = structure.member_count - len(bodies.needed) - len(members_alone.strengths)
    system.take_all(doubtful + [(link, freedoms.row(link)) for link in supports])

    margin = min([bodies.least_spread, *system.strengths.values()])
    needed = bodies.needed | system.strengths.keys()
    redundants = [link for link in range(len(structure.starts)) if link not in needed]
    loose = [freedom for freedom in freedoms if not system.solves_for(freedom)]
    return Rigidity(redundants, internal, margin, bodies, freedoms, system, loose)


def outermost_first(structure: Structure) -> list[int]:
    """The reactions, a pin first and then the furthest from it, so inner ones are the spares."""
    if not structure.reactions:
        return []
    supported = [structure.starts[link] for link in structure.reactions]
    anchor = next((a for a, b in pairwise(supported) if a == b), supported[0])

    def precedence(link: int) -> tuple[bool, float]:
        joint = structure.starts[link]
        return joint != anchor, -dist(structure.points[joint], structure.points[anchor])

    return sorted(structure.reactions, key=precedence)
