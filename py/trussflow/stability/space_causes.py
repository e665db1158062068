"""The faults of a space truss alone: a flat shape, a line that all reactions meet, a face."""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice

from trussflow.linalg.points import Point, coordinates, dot, plain, points_of
from trussflow.linalg.space import SpaceVector, in_space, normal_to
from trussflow.linalg.vectors import Vector, largest
from trussflow.stability.mechanism import (
    Cause,
    Mechanism,
    critical,
    moving,
    names_of_joints,
    unbraced,
)
from trussflow.stability.rigidity import STILL
from trussflow.structure.axes_of_action import Lines, direction_text, likely_motions, line_text
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import SpaceTurn
from trussflow.structure.paths import shortest_path
from trussflow.text import count, listing

_FLAT_FACE = 0.05  # a corner that leaves a plane by less than this share is in it
_MOST_TRIED = 60
"""How many corners that change their angle are searched for an unbraced face."""


def flat_truss(truss: AnyTruss, tolerance: float) -> Mechanism | None:
    """A truss that lies in one plane, with joints that nothing holds across it."""
    if not (normal := normal_to([plain(in_space(at)) for at in truss.points], tolerance)):
        return None
    held = [
        truss.points[truss.starts[link]]
        for link in truss.reactions
        if abs(dot(truss.directions[link], normal)) > tolerance
    ]
    still, nearest = set(held), held[:20]
    bends = [
        min((abs(at - one) for one in nearest), default=1.0) * (at not in still)
        for at in truss.points
    ]
    if not (most := max(bends)):
        return None
    text = (
        "Every member lies in one plane, so the truss can fold out of its plane: nothing holds its "
        "joints across it. Solve it as a plane truss, or brace those joints from outside the plane."
    )
    return Mechanism("flat truss", text, [coordinates(bend / most * normal) for bend in bends])


def unheld(
    truss: AnyTruss, part: Sequence[int], reactions: Sequence[int], who: str, tolerance: float
) -> Mechanism | None:
    """How a part slides or turns as one body, if its reactions let it."""
    held = sorted({truss.starts[link] for link in reactions})
    at, lines = listing(names_of_joints(truss, held)), Lines(truss, reactions)
    plainest = (
        (SpaceVector(), motion) if isinstance(motion, SpaceTurn) else (motion.axis, None)
        for motion in likely_motions(truss, reactions)
        if max(lines.works(motion).values()) <= tolerance
    )
    for slide, turn in chain(plainest, lines.free_motions(tolerance)):

        def velocity(point: Point, slide: Point = slide, turn: SpaceTurn | None = turn) -> Point:
            return slide + turn.velocity(point) if turn else slide

        if turn and largest(velocity(truss.points[joint]) for joint in part) <= STILL * truss.size:
            continue  # a straight line of members has only turned about itself
        cause, text = _why_unheld(truss, slide, turn, at, who)
        if len(reactions) < 6:
            given = count(len(reactions), "reaction")
            cause = "too few supports"
            text = f"A body in space needs six reactions, and {who} has {given}. {text}"
        return Mechanism(cause, text, moving(truss, part, velocity), held)
    return None


def _why_unheld(
    truss: AnyTruss, slide: SpaceVector, turn: SpaceTurn | None, at: str, who: str
) -> tuple[Cause, str]:
    if not turn:
        return "parallel reactions", (
            f"None of the reactions (at {at}) has a part along {direction_text(slide)}, so nothing "
            f"stops {who} sliding that way. Hold a joint in that direction."
        )
    line = line_text(truss, turn)
    if abs(slide) > STILL * truss.size:
        return "critical form", (
            f"The reactions (at {at}) let {who} turn about {line}, as it slides along it like a "
            "screw. Add or turn a support."
        )
    return "reactions meet one line", (
        f"All the reactions (at {at}) meet {line}, or are parallel to it, so nothing stops {who} "
        "turning about that axis. Add or turn a support so that one reaction has a moment about it."
    )


def change_of_shape(
    truss: AnyTruss, motions: Sequence[list[Vector]], *, is_critical: bool
) -> Mechanism:
    """The flat face that changes shape, or else the member about which the truss folds.

    It `is_critical` if it has links enough, and would be stable if slightly out of shape.
    """
    for motion in () if is_critical else motions:
        rings = [ring for ring in _opening_rings(truss, motion) if not _chords(truss, ring)]
        if faces := [ring for ring in rings if _normal(truss, ring)]:
            face = min(faces, key=lambda ring: (len(ring), _joints_outside(truss, ring)))
            return unbraced(truss, face, motion, "unbraced face")
    motion = motions[0]
    if is_critical:
        return critical(motion)
    for ring in _opening_rings(truss, motion):
        if len(ring) == 4 and (chords := _chords(truss, ring)):
            hinge, ends = truss.link_names[chords[0]], names_of_joints(truss, ring[::2])
            text = (
                f"The truss can fold about member {hinge}, as a door does on its hinges. Add a "
                f"member across the fold, such as one from {ends[0]} to {ends[1]}, or a support."
            )
            return Mechanism("hinge", text, motion, ring[1::2])
    text = "The truss has too few members to keep its shape. Add a member, or another support."
    return Mechanism("mechanism", text, motion)


def _opening_rings(truss: AnyTruss, motion: Sequence[Vector]) -> Iterator[list[int]]:
    """For each corner whose angle changes: the shortest ring of members, from one of its ends."""
    velocities, points = points_of(motion), truss.points
    corners = (
        (joint, a.far, b.far)
        for joint, arms in enumerate(truss.arms)
        for a, b in combinations([arm for arm in arms if arm.far != GROUND][:12], 2)
        if abs(dot(velocities[a.far] - velocities[b.far], points[a.far] - points[b.far]))
        > 1e-5 * abs(points[a.far] - points[b.far])
    )
    for joint, a, b in islice(corners, _MOST_TRIED):
        barred = {arm.link for arm in truss.arms[joint]} | set(truss.reactions)
        neighbours = ({arm.far for arm in truss.arms[end]} for end in (a, b))
        if fourths := sorted(set.intersection(*neighbours) - {joint, GROUND}):
            yield from ([a, joint, b, fourth] for fourth in fourths)
        elif (route := shortest_path(truss, b, a, barred.__contains__)).links is not None:
            yield [a, joint, *route.joints[:-1]]


def _chords(truss: AnyTruss, ring: Sequence[int]) -> list[int]:
    """The members that join two corners of a ring across it."""
    return [
        arm.link
        for place, joint in enumerate(ring)
        for arm in truss.arms[joint]
        if arm.far in ring[place + 2 : place + len(ring) - 1]
    ]


def _normal(truss: AnyTruss, ring: Sequence[int]) -> SpaceVector | None:
    """The direction across a ring, if it is near enough to one plane to be called a face."""
    return normal_to([plain(in_space(truss.points[joint])) for joint in ring], _FLAT_FACE)


def _joints_outside(truss: AnyTruss, face: Sequence[int]) -> int:
    """How many joints are on the emptier side of a face. There are none for one of the surface."""
    normal, corner = _normal(truss, face) or SpaceVector(), truss.points[face[0]]
    clear = _FLAT_FACE * abs(truss.points[face[2]] - corner)
    heights = [dot(point - corner, normal) for point in truss.points]
    return min(sum(side * height > clear for height in heights) for side in (1, -1))
