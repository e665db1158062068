"""The spaces into which the members of a plane truss divide the page."""

import cmath
from collections.abc import Iterable
from itertools import combinations

from trussflow.linalg.plane import cross
from trussflow.linalg.points import dot
from trussflow.structure.framework import PlaneTruss
from trussflow.structure.graph import GROUND

Side = tuple[int, int]
"""One side of a member: its link, and the joint from which that side is on the left."""


def crossing_members(truss: PlaneTruss, members: Iterable[int]) -> tuple[int, int] | None:
    """Two of these members that cross or overlap anywhere but at a joint of both, if any do."""
    points = truss.points
    for one, other in combinations(members, 2):
        ends = [(truss.starts[link], truss.ends[link]) for link in (one, other)]
        (a, b), (c, d) = ((points[start], points[end]) for start, end in ends)
        area, shared = cross(b - a, d - c), {*ends[0]} & {*ends[1]}
        if abs(area) > 1e-9 * abs(b - a) * abs(d - c):
            shares = cross(c - a, d - c) / area, cross(c - a, b - a) / area
            if not shared and all(-1e-9 < share < 1 + 1e-9 for share in shares):
                return one, other
        elif abs(cross(c - a, b - a)) <= 1e-9 * abs(b - a) ** 2:
            low, high = sorted(dot(end - a, b - a) / abs(b - a) ** 2 for end in (c, d))
            if min(high, 1) - max(low, 0) > 1e-9:
                return one, other
    return None


def faces_of(truss: PlaneTruss) -> list[list[Side]]:
    """The sides round each space, in order with the space on the left. No members may cross.

    The outside comes first. Its sides run clockwise round the truss.
    """
    fans = [
        sorted(
            (arm for arm in arms if arm.far != GROUND), key=lambda arm: cmath.phase(arm.direction)
        )
        for arms in truss.arms
    ]
    following: dict[Side, Side] = {}
    for joint, fan in enumerate(fans):
        for place, arm in enumerate(fan):  # on arriving, take the next member clockwise
            following[arm.link, arm.far] = fan[place - 1].link, joint
    faces = []
    while following:
        face = [
            min(
                following, key=lambda side: (truss.points[side[1]].real, truss.points[side[1]].imag)
            )
        ]
        while (side := following.pop(face[-1])) != face[0]:
            face.append(side)
        faces.append(face)

    def area(face: list[Side]) -> float:
        corners = [truss.points[joint] - truss.points[0] for _, joint in face]
        return sum(map(cross, corners, corners[1:] + corners[:1]))

    outside = min(faces, key=area)
    return [outside, *(face for face in faces if face is not outside)]
