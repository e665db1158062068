"""Why an unstable plane truss moves, in a student's words.

Each function that `plane_mechanism` calls looks for one kind of fault, and shows the motion that it
allows. They are tried from the plainest to the most subtle.
"""

import random
from collections.abc import Iterable, Sequence
from itertools import combinations, islice
from math import dist

from trussflow.linalg.plane import as_phasors, coordinates, cross, phasor, unit
from trussflow.linalg.vectors import Vector, largest
from trussflow.stability.likely_slips import coincident_joints
from trussflow.stability.mechanism import Cause, Mechanism
from trussflow.stability.rigidity import STILL, Rigidity, rigidity_of, tolerance_of
from trussflow.structure.graph import GROUND
from trussflow.structure.lines_of_action import Motion, Slide, Turn, common_motion, square_to
from trussflow.structure.numbering import Structure
from trussflow.structure.paths import shortest_path
from trussflow.structure.phasors import PlaneTruss, in_phasors
from trussflow.text import count, listing, named, point

_MOST_TRIED = 12
"""How many hinges, and how many members at each, are searched for an unbraced panel."""


def plane_mechanism(
    structure: Structure, rigidity: Rigidity, motions: list[list[Vector]]
) -> Mechanism:
    """The plainest cause that can be found for some motions that stretch no link."""
    truss, tolerance = in_phasors(structure), tolerance_of(structure)
    if mechanism := (
        _no_supports(truss)
        or _doubled_joint(truss, motions)
        or _unattached_joint(truss)
        or _poor_supports(truss, tolerance)
        or _loose_joint(truss, tolerance)
    ):
        return mechanism
    if rigidity_of(_jiggled(truss)).mechanisms:
        return _missing_member(truss, motions[0])
    return _critical_form(truss, rigidity, motions[0], tolerance)


def _moving(truss: PlaneTruss, joints: Iterable[int], motion: Motion) -> list[Vector]:
    """The velocities when these joints move as one body, and the rest stand still."""
    velocities = [0j] * len(truss.points)
    for joint in joints:
        velocities[joint] = motion.velocity(truss.points[joint])
    fastest = largest(velocities)
    return [coordinates(v / fastest if abs(v) > STILL * fastest else 0j) for v in velocities]


def _names(truss: PlaneTruss, joints: Iterable[int]) -> list[str]:
    return [truss.names[joint] for joint in joints]


def _place(truss: PlaneTruss, centre: complex) -> str:
    """What to call a point in a sentence: the joint there, or else its coordinates."""
    close = 1e-7 * truss.size
    for name, position in zip(truss.names, truss.points):
        if abs(position - centre) <= close:
            return f"joint {name}"
    tidy = complex(*(part if abs(part) > close else 0 for part in (centre.real, centre.imag)))
    return f"the point {point(tidy)}"


def _no_supports(truss: PlaneTruss) -> Mechanism | None:
    if truss.reactions:
        return None
    text = "The truss has no supports, so it moves freely as a whole. Add a pin and a roller."
    return Mechanism("no supports", text, [(0.0, -1.0)] * len(truss.points))


def _doubled_joint(truss: PlaneTruss, motions: list[list[Vector]]) -> Mechanism | None:
    for pair in coincident_joints(truss):
        for motion in motions:
            if dist(motion[pair[0]], motion[pair[1]]) > STILL:
                joints = listing(_names(truss, pair))
                fact = f"Joints {joints} are at one place but are not the same joint"
                text = f"{fact}, so the truss comes apart there. Merge them."
                return Mechanism("two joints at one place", text, motion, pair)
    return None


def _unattached_joint(truss: PlaneTruss) -> Mechanism | None:
    for joint, arms in enumerate(truss.arms):
        if not arms:
            text = f"Joint {truss.names[joint]} has no members. Connect it or delete it."
            return Mechanism("loose joint", text, _moving(truss, [joint], Slide(-1j)), [joint])
    return None


def _poor_supports(truss: PlaneTruss, tolerance: float) -> Mechanism | None:
    """A connected part that can move as a whole, because its reactions cannot stop it."""
    parts = [sorted(part) for part in truss.connected_parts()]
    for part in parts:
        if len(part) == 1:
            continue
        joints = named("joint", _names(truss, part))
        who = "the truss" if len(parts) == 1 else f"the part with {joints}"
        reactions = [arm.link for joint in part for arm in truss.arms[joint] if arm.far == GROUND]
        if not reactions:
            text = f"Nothing holds {who}. Join it to the rest, or give it supports."
            return Mechanism("no supports", text, _moving(truss, part, Slide(-1j)))
        motion = common_motion(truss, reactions, tolerance)
        if motion is None:
            continue
        held = sorted({truss.links[link].start for link in reactions})
        at = listing(_names(truss, held))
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
        return Mechanism(cause, text, _moving(truss, part, motion), held)
    return None


def _loose_joint(truss: PlaneTruss, tolerance: float) -> Mechanism | None:
    """A joint whose links all lie along one line, and any others that are as loose as it is."""
    loose = [
        joint
        for joint, arms in enumerate(truss.arms)
        if all(abs(cross(arms[0].direction, arm.direction)) <= tolerance for arm in arms)
    ]
    if not loose:
        return None
    name, arms = truss.names[loose[0]], truss.arms[loose[0]]
    members = [f"member {truss.link_names[arm.link]}" for arm in arms if arm.far != GROUND]
    holders = listing(members + ["its support"] * (len(arms) - len(members)))
    cause: Cause = "loose joint"
    text = f"Joint {name} is held only by {holders}, so it can swing. Add a member to it."
    if len(arms) > 1:
        cause = "collinear members"
        text = (
            f"At joint {name}, {holders} are collinear: they lie in one straight line, so "
            f"nothing holds {name} across that line. Add a member at an angle to them."
        )
    if loose[1:]:
        text += f" Nothing holds {named('joint', _names(truss, loose[1:]))} sideways either."
    motion = [(0.0, 0.0)] * len(truss.points)
    for joint in loose:
        motion[joint] = coordinates(square_to(truss.arms[joint][0].direction))
    return Mechanism(cause, text, motion, loose)


def _critical_form(
    truss: PlaneTruss, rigidity: Rigidity, motion: list[Vector], tolerance: float
) -> Mechanism:
    """The fault of a truss with members enough, which would be stable if slightly out of shape."""
    opening = "The truss has enough members and supports by count, but its shape is a critical form"
    cure = "Move a joint to break the pattern, or add a member."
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
            text = f"{opening}: members {members}, which tie two rigid parts, {how}. {cure}"
            return Mechanism("critical form", text, motion)
    pins = [j for j, arms in enumerate(truss.arms) if sum(a.far == GROUND for a in arms) == 2]
    hinges = sorted({*_hinges(truss, motion), *pins})
    if len(hinges) == 3:
        text = f"{opening}: the hinges {listing(_names(truss, hinges))} are collinear. {cure}"
        a, b, c = (truss.points[joint] for joint in hinges)
        if abs(cross(b - a, c - a)) <= STILL * abs(b - a) * abs(c - a):
            return Mechanism("critical form", text, motion, hinges)
    text = f"{opening}: it can start to move without any member changing length. {cure}"
    return Mechanism("critical form", text, motion)


def _jiggled(truss: PlaneTruss) -> Structure:
    """The same links with every joint and support a little out of place."""
    chance = random.Random(0)
    points = []
    for position, arms in zip(truss.points, truss.arms):
        lengths = [abs(truss.points[arm.far] - position) for arm in arms if arm.far != GROUND]
        points.append(position + 0.2 * min(lengths, default=0) * phasor(chance.uniform(0, 360)))
    directions = [unit(points[b] - points[a]) for _, a, b, _, _ in truss.links if b != GROUND]
    directions += (truss.directions[i] * phasor(chance.uniform(-20, 20)) for i in truss.reactions)
    positions, cosines = list(map(coordinates, points)), list(zip(*map(coordinates, directions)))
    links = truss.link_names, truss.starts, truss.ends, cosines, truss.flexibilities
    return Structure(truss.dimension, truss.names, positions, truss.member_count, *links)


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


def _missing_member(truss: PlaneTruss, motion: list[Vector]) -> Mechanism:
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
        ring = min(rings, key=len)
        cure = "a diagonal" if len(ring) == 4 else "members that split it into triangles"
        panel, sides = "–".join(_names(truss, ring)), count(len(ring), "side")
        text = f"The panel {panel} is unbraced: it has {sides}, so it can change shape. Add {cure}."
        return Mechanism("unbraced panel", text, motion, ring)
    text = (
        f"The truss can fold at {named('joint', _names(truss, hinges))}, because the supports do "
        "not hold the parts on each side. Add a member across the fold, or another support."
    )
    return Mechanism("hinge", text, motion, list(hinges))
