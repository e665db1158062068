"""The parts of a truss that are plainly rigid, found as a student would find them.

A triangle is rigid. So is a rigid body with one more joint, tied on by two members that are
not in line. This is exact however long and slender the body grows.
"""

from dataclasses import dataclass, field
from heapq import heappop, heappush

from trussflow.linalg.echelon import STRONG
from trussflow.structure.phasors import GROUND, Arm, Frame


@dataclass
class Bodies:
    """A split of the joints into rigid bodies. A body may be a single joint."""

    body_of: dict[int, int] = field(default_factory=dict)
    """For each joint, the first joint of its body."""
    needed: set[int] = field(default_factory=set)
    """Just enough members to make each body rigid."""
    flattest: float = 1.0
    """The least sine between the two members that tie on a joint."""


def rigid_bodies(frame: Frame, least_sine: float) -> Bodies:
    """Grow bodies from triangles, trusting only corners whose sine is above `least_sine`."""
    bodies = Bodies()
    body_of = bodies.body_of
    for link, start, end in zip(frame.members, frame.starts, frame.ends):
        if start in body_of or end in body_of:
            continue
        shared = {arm.far for arm in frame.arms[start]} & {arm.far for arm in frame.arms[end]}
        if any(apex != GROUND and apex not in body_of for apex in shared):
            bodies.needed.add(link)
            _grow(frame, bodies, [start, end], least_sine)
    for joint in range(len(frame.points)):
        body_of.setdefault(joint, joint)
    return bodies


def _grow(frame: Frame, bodies: Bodies, joints: list[int], least_sine: float) -> None:
    """Add to `joints` every joint that can be tied on, leaving flat corners until last."""
    body_of, body = bodies.body_of, joints[0]
    body_of.update(dict.fromkeys(joints, body))
    reaching: dict[int, list[Arm]] = {}
    flat: list[tuple[float, int, int, int]] = []

    def tie_on(sine: float, joint: int, first: int, second: int) -> None:
        body_of[joint] = body
        joints.append(joint)
        bodies.needed.update((first, second))
        bodies.flattest = min(bodies.flattest, sine)

    for joint in joints:
        for arm in frame.arms[joint]:
            link, far, way = arm
            if far in body_of or far == GROUND:
                continue
            earlier = reaching.setdefault(far, [])
            for other, _, other_way in earlier:
                sine = abs((way * other_way.conjugate()).imag)
                if sine >= STRONG:
                    tie_on(sine, far, link, other)
                    break
                if sine > least_sine:
                    heappush(flat, (-sine, far, link, other))
            earlier.append(arm)
        while flat and joint == joints[-1]:
            minus_sine, waiting, first, second = heappop(flat)
            if waiting not in body_of:
                tie_on(-minus_sine, waiting, first, second)
