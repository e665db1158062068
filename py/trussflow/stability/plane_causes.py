"""The faults that only a plane truss has: reactions that meet, a critical form and a panel."""

from collections.abc import Sequence
from itertools import combinations, islice

from trussflow.linalg.plane import as_phasors, cross
from trussflow.linalg.vectors import Vector, largest
from trussflow.stability.mechanism import (
    Cause,
    Mechanism,
    critical,
    moving,
    names_of_joints,
    unbraced,
)
from trussflow.stability.rigidity import STILL, Rigidity
from trussflow.structure.framework import AnyTruss, PlaneTruss, as_plane
from trussflow.structure.graph import GROUND
from trussflow.structure.lines_of_action import common_motion
from trussflow.structure.motions import Turn
from trussflow.structure.paths import shortest_path
from trussflow.text import listing, named, point

_MOST_TRIED = 12
"""How many hinges, and how many members at each, are searched for an unbraced panel."""


def _place(truss: PlaneTruss, centre: complex) -> str:
    """What to call a point in a sentence: the joint there, or else its coordinates."""
    close = 1e-7 * truss.size
    for name, position in zip(truss.names, truss.points):
        if abs(position - centre) <= close:
            return f"joint {name}"
    tidy = complex(*(part if abs(part) > close else 0 for part in (centre.real, centre.imag)))
    return f"the point {point(tidy)}"


def unheld(
    any_truss: AnyTruss, part: Sequence[int], reactions: Sequence[int], who: str, tolerance: float
) -> Mechanism | None:
    """How a part slides or turns as one body, if its reactions let it."""
    truss = as_plane(any_truss)
    if not (motion := common_motion(truss, reactions, tolerance)):
        return None
    held = sorted({truss.starts[link] for link in reactions})
    at = listing(names_of_joints(truss, held))
    if isinstance(motion, Turn):
        cause: Cause = "concurrent reactions"
        text = (
            f"All the reactions (at {at}) pass through {_place(truss, motion.centre)}, so "
            f"nothing stops {who} turning about it. Add or turn a support so that one "
            "reaction misses that point."
        )
    else:
        cause = "parallel reactions"
        text = (
            f"All the reactions (at {at}) are parallel, so nothing stops {who} sliding at "
            "right angles to them. Change one support to a pin."
        )
    if len(held) == 1:
        cause = "too few supports"
        moves = "turn about it" if isinstance(motion, Turn) else "slide and turn"
        text = f"The only support is at {at}, so {who} can {moves}. Add another support."
    return Mechanism(cause, text, moving(truss, part, motion.velocity), held)


def critical_form(
    truss: PlaneTruss, rigidity: Rigidity, motion: list[Vector], tolerance: float
) -> Mechanism:
    """The fault of a truss with members enough, which would be stable if slightly out of shape."""
    body_of = rigidity.bodies.body_of
    ties: dict[frozenset[int], list[int]] = {}
    for link in truss.members:
        pair = frozenset((body_of[truss.links[link].start], body_of[truss.links[link].end]))
        if len(pair) == 2:
            ties.setdefault(pair, []).append(link)
    for links in ties.values():
        if len(links) >= 3 and (shared := common_motion(truss, links, tolerance)):
            members = listing(truss.links[link].name for link in links)
            how = "are parallel"
            if isinstance(shared, Turn):
                how = f"all point at {_place(truss, shared.centre)}"
            return critical(motion, f"members {members}, which tie two rigid parts, {how}")
    pins = [j for j, arms in enumerate(truss.arms) if sum(a.far == GROUND for a in arms) == 2]
    hinges = sorted({*_hinges(truss, motion), *pins})
    if len(hinges) == 3:
        why = f"the hinges {listing(names_of_joints(truss, hinges))} are collinear"
        a, b, c = (truss.points[joint] for joint in hinges)
        if abs(cross(b - a, c - a)) <= STILL * abs(b - a) * abs(c - a):
            return critical(motion, why, hinges)
    return critical(motion)


def _hinges(truss: PlaneTruss, motion: Sequence[Vector]) -> dict[int, list[tuple[int, int]]]:
    """The joints at which members turn against one another, each with pairs that do."""
    points, velocities = truss.points, as_phasors(motion)
    ends = zip(truss.starts, truss.ends[: truss.member_count])
    spins = [((velocities[b] - velocities[a]) / (points[b] - points[a])).imag for a, b in ends]
    least = 1e-5 * max(largest(spins), 1 / truss.size)
    hinges = {}
    for joint, arms in enumerate(truss.arms):
        members = [arm.link for arm in arms if arm.far != GROUND][:_MOST_TRIED]
        corners = combinations(members, 2)
        if pairs := [(a, b) for a, b in corners if abs(spins[a] - spins[b]) > least]:
            hinges[joint] = pairs
    return hinges


def missing_member(truss: PlaneTruss, motion: list[Vector]) -> Mechanism:
    """The shortest ring of members that changes shape, or else the hinges."""
    hinges = _hinges(truss, motion)
    rings = []
    for joint, pairs in islice(hinges.items(), _MOST_TRIED):
        barred = {arm.link for arm in truss.arms[joint]} | set(truss.reactions)
        far = {arm.link: arm.far for arm in truss.arms[joint]}
        for first, second in pairs:
            route = shortest_path(truss, far[first], far[second], barred.__contains__)
            if route.links is not None:
                rings.append([joint, *route.joints])
    if rings:
        return unbraced(truss, min(rings, key=len), motion, "unbraced panel")
    text = (
        f"The truss can fold at {named('joint', names_of_joints(truss, hinges))}, because the "
        "supports do not hold the parts on each side. Add a member across the fold, or another "
        "support."
    )
    return Mechanism("hinge", text, motion, list(hinges))
