"""The parts of a structure that are plainly rigid, found as a student would find them.

A member is rigid. So is a rigid body with one more joint, tied on by as many independent members
as a joint has freedoms: in the plane, two that are not in line. This is exact however long and
slender the body grows.
"""

from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import combinations

from trussflow.linalg.elimination import STRONG
from trussflow.linalg.vectors import spread
from trussflow.structure.numbering import Structure

_Members = list[dict[int, int]]
"""For each joint, the member that leads to each of its neighbours."""


@dataclass
class Bodies:
    """A split of the joints into rigid bodies. A body may be a single joint."""

    body_of: dict[int, int] = field(default_factory=dict)
    """For each joint, the first joint of its body."""
    needed: set[int] = field(default_factory=set)
    """Just enough members to make each body rigid."""
    least_spread: float = 1.0
    """The least spread of the members that tie on a joint: the sine of the flattest corner."""


def rigid_bodies(structure: Structure, least_spread: float) -> Bodies:
    """Grow bodies, trusting only members whose spread is above `least_spread`.

    A body starts from a member that is the edge of a triangle, or in space of two.
    """
    bodies, members = Bodies(), (structure.members, structure.starts, structure.ends)
    members_at: _Members = [{} for _ in structure.points]
    for member, start, end in zip(*members):
        members_at[start].setdefault(end, member)
        members_at[end].setdefault(start, member)
    body_of = bodies.body_of
    for member, start, end in zip(*members):
        if start not in body_of and end not in body_of:
            shared = members_at[start].keys() & members_at[end].keys()
            if len([apex for apex in shared if apex not in body_of]) >= structure.dimension - 1:
                _grow(structure, members_at, bodies, member, least_spread)
    body_of.update({joint: joint for joint in range(len(members_at)) if joint not in body_of})
    return bodies


def _grow(
    structure: Structure, members_at: _Members, bodies: Bodies, seed: int, least_spread: float
) -> None:
    """Start a body from one member, and tie on every joint that can be, flat corners last."""
    body_of, dimension = bodies.body_of, structure.dimension
    direction_of = structure.directions.__getitem__
    joints = [structure.starts[seed], structure.ends[seed]]
    body_of.update(dict.fromkeys(joints, joints[0]))
    needed, spreads = [seed], [bodies.least_spread]
    ties_needed = min(dimension, 2)  # in space, the third joint needs only two
    reaching: dict[int, list[int]] = {}
    flat: list[tuple[float, int, tuple[int, ...]]] = []

    def tie_on(joint: int, ties: tuple[int, ...], their_spread: float) -> None:
        nonlocal ties_needed
        body_of[joint], ties_needed = joints[0], dimension
        joints.append(joint)
        needed.extend(ties)
        spreads.append(their_spread)

    for joint in joints:
        for far, member in members_at[joint].items():
            if far in body_of:
                continue
            earlier = reaching.setdefault(far, [])
            for others in combinations(earlier, ties_needed - 1):
                ties = member, *others
                if (their_spread := spread([*map(direction_of, ties)])) >= STRONG:
                    tie_on(far, ties, their_spread)
                    break
                if their_spread > least_spread:
                    heappush(flat, (-their_spread, far, ties))
            earlier.append(member)
        while flat and joint == joints[-1]:
            minus_spread, waiting, ties = heappop(flat)
            if waiting not in body_of and len(ties) == ties_needed:
                tie_on(waiting, ties, -minus_spread)
    if len(joints) < dimension:  # in space a lone member has no turn about its own line
        del body_of[joints[0]], body_of[joints[1]]
    else:
        bodies.needed.update(needed)
        bodies.least_spread = min(spreads)
