"""Why an unstable truss moves, in a student's words.

Each function that `likeliest_cause` calls looks for one kind of fault, and shows the motion that it
allows. They are tried from the plainest to the most subtle. What differs between the plane and
space is in `plane_causes` and `space_causes`.
"""

import random
from collections.abc import Iterable
from math import dist

from trussflow.linalg.points import Point, axes_of, clear_of, coordinates, point_of, unit
from trussflow.linalg.vectors import Vector
from trussflow.stability import plane_causes, space_causes
from trussflow.stability.likely_slips import coincident_joints
from trussflow.stability.mechanism import Cause, Mechanism, moving, names_of_joints
from trussflow.stability.rigidity import STILL, Rigidity, rigidity_of, tolerance_of
from trussflow.structure.framework import AnyTruss, as_plane, framework_of
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import slide_along
from trussflow.structure.numbering import Structure
from trussflow.text import listing, named


def likeliest_cause(
    structure: Structure, rigidity: Rigidity, motions: list[list[Vector]]
) -> Mechanism:
    """The plainest cause that can be found for some motions that stretch no link."""
    truss, tolerance = framework_of(structure), tolerance_of(structure)
    in_space = truss.dimension == 3
    if mechanism := (
        _no_supports(truss)
        or _doubled_joint(truss, motions)
        or _unattached_joint(truss)
        or (space_causes.flat_truss(truss, tolerance) if in_space else None)
        or _poor_supports(truss, tolerance)
        or _loose_joint(truss, tolerance)
    ):
        return mechanism
    is_short_of_links = rigidity_of(_jiggled(truss)).mechanisms
    if in_space:
        return space_causes.change_of_shape(truss, motions, is_critical=not is_short_of_links)
    if is_short_of_links:
        return plane_causes.missing_member(as_plane(truss), motions[0])
    return plane_causes.critical_form(as_plane(truss), rigidity, motions[0], tolerance)


def _falling(truss: AnyTruss, joints: Iterable[int]) -> list[Vector]:
    """The velocities when these joints slide down the last axis."""
    return moving(truss, joints, slide_along(-axes_of(truss.dimension)[-1]).velocity)


def _no_supports(truss: AnyTruss) -> Mechanism | None:
    if truss.reactions:
        return None
    cure = "Add a pin and a roller."
    if truss.dimension == 3:
        cure = "Support three joints that are not in line."
    text = f"The truss has no supports, so it moves freely as a whole. {cure}"
    return Mechanism("no supports", text, _falling(truss, range(len(truss.points))))


def _doubled_joint(truss: AnyTruss, motions: list[list[Vector]]) -> Mechanism | None:
    for pair in coincident_joints(truss):
        for motion in motions:
            if dist(motion[pair[0]], motion[pair[1]]) > STILL:
                joints = listing(names_of_joints(truss, pair))
                fact = f"Joints {joints} are at one place but are not the same joint"
                text = f"{fact}, so the truss comes apart there. Merge them."
                return Mechanism("two joints at one place", text, motion, pair)
    return None


def _unattached_joint(truss: AnyTruss) -> Mechanism | None:
    for joint, arms in enumerate(truss.arms):
        if not arms:
            text = f"Joint {truss.names[joint]} has no members. Connect it or delete it."
            return Mechanism("loose joint", text, _falling(truss, [joint]), [joint])
    return None


def _poor_supports(truss: AnyTruss, tolerance: float) -> Mechanism | None:
    """A connected part that can move as a whole, because its reactions cannot stop it."""
    parts = [sorted(part) for part in truss.connected_parts()]
    for part in (part for part in parts if len(part) > 1):
        joints = named("joint", names_of_joints(truss, part))
        who = "the truss" if len(parts) == 1 else f"the part with {joints}"
        reactions = [arm.link for joint in part for arm in truss.arms[joint] if arm.far == GROUND]
        if not reactions:
            text = f"Nothing holds {who}. Join it to the rest, or give it supports."
            return Mechanism("no supports", text, _falling(truss, part))
        explain = space_causes.unheld if truss.dimension == 3 else plane_causes.unheld
        if mechanism := explain(truss, part, reactions, who, tolerance):
            return mechanism
    return None


def _free_way(truss: AnyTruss, joint: int, tolerance: float) -> Point | None:
    """A direction in which none of a joint's links holds it, if there is one."""
    ways = [arm.direction for arm in truss.arms[joint]]
    axes = reversed(axes_of(truss.dimension))
    free = max((clear_of(axis, ways, tolerance) for axis in axes), key=abs)
    return unit(free) if abs(free) > 0.1 else None


def _loose_joint(truss: AnyTruss, tolerance: float) -> Mechanism | None:
    """A joint whose links all lie in one line or one plane, and any others that are as loose."""
    ways = (_free_way(truss, joint, tolerance) for joint in range(len(truss.points)))
    if not (loose := {joint: way for joint, way in enumerate(ways) if way}):
        return None
    first, *others = loose
    name, arms = truss.names[first], truss.arms[first]
    members = [f"member {truss.link_names[arm.link]}" for arm in arms if arm.far != GROUND]
    holders = listing(members + ["its support"] * (len(arms) > len(members)))
    in_line = all(abs(clear_of(arm.direction, [arms[0].direction])) <= tolerance for arm in arms)
    cause: Cause = "loose joint"
    text = f"Joint {name} is held only by {holders}, so it can swing. Add a member to it."
    if in_line and len(arms) > 1:
        cause = "collinear members"
        text = (
            f"At joint {name}, {holders} are collinear: they lie in one straight line, so "
            f"nothing holds {name} across that line. Add a member at an angle to them."
        )
    elif len(arms) > 2:
        cause = "coplanar members"
        text = (
            f"At joint {name}, {holders} are coplanar: they lie in one plane, so nothing holds "
            f"{name} across that plane. Add a member that leaves it."
        )
    elif truss.dimension == 3:
        text += " In space a joint needs three that are not in one plane."
    if others:
        text += f" Nothing holds {named('joint', names_of_joints(truss, others))} sideways either."
    motion = [coordinates(loose.get(joint, truss.zero)) for joint in range(len(truss.points))]
    return Mechanism(cause, text, motion, [*loose])


def _jiggled(truss: AnyTruss) -> Structure:
    """The same links with every joint and support a little out of place."""
    chance = random.Random(0)

    def any_way() -> Point:
        return unit(point_of([chance.gauss(0, 1) for _ in range(truss.dimension)]))

    points = []
    for position, arms in zip(truss.points, truss.arms):
        lengths = [abs(truss.points[arm.far] - position) for arm in arms if arm.far != GROUND]
        points.append(position + 0.2 * min(lengths, default=0) * any_way())
    directions = [unit(points[b] - points[a]) for _, a, b, _, _ in truss.links if b != GROUND]
    directions += (unit(truss.directions[link] + 0.3 * any_way()) for link in truss.reactions)
    positions, cosines = list(map(coordinates, points)), list(zip(*map(coordinates, directions)))
    links = truss.link_names, truss.starts, truss.ends, cosines, truss.flexibilities
    return Structure(truss.dimension, truss.names, positions, truss.member_count, *links)
