"""Why an unstable truss moves, in a student's words.

Each `_cause` function looks for one kind of fault, and shows the motion that it allows. They
are tried from the plainest to the most subtle.
"""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from trussflow.linalg.plane import cross, extent, phasor, unit
from trussflow.linalg.vectors import largest
from trussflow.stability.likely_slips import coincident_joints
from trussflow.stability.rigidity import Rigidity, rigidity_of, tolerance_of
from trussflow.structure.lines_of_action import Motion, Slide, Turn, common_motion, square_to
from trussflow.structure.paths import shortest_path
from trussflow.structure.phasors import GROUND, Frame
from trussflow.text.printing import count, listing, named, point

_STILL = 1e-7
"""A joint that moves less than this share of the fastest one is standing still."""
_MOTIONS_TRIED = 12


@dataclass(frozen=True, slots=True)
class Mechanism:
    cause: str
    """A short fixed name for the kind of fault, such as "unbraced panel"."""
    explanation: str
    motion: Sequence[complex]
    """A velocity for every joint that stretches no link. The largest has size 1."""
    culprits: Sequence[int] = ()
    """The joints at the heart of the fault, such as the corners of the unbraced panel."""


def mechanism_of(frame: Frame, rigidity: Rigidity) -> Mechanism:
    """Explain a truss that `rigidity` has found to be unstable."""
    motions = [_normalised(motion) for motion in islice(rigidity.motions(), _MOTIONS_TRIED)]
    return (
        _no_supports(frame)
        or _doubled_joint(frame, motions)
        or _unattached_joint(frame)
        or _poor_supports(frame)
        or _loose_joint(frame)
        or _critical_form(frame, rigidity, motions[0])
        or _missing_member(frame, motions[0])
    )


def _normalised(motion: Sequence[complex]) -> list[complex]:
    fastest = largest(motion)
    return [v / fastest if abs(v) > _STILL * fastest else 0j for v in motion]


def _moving(frame: Frame, joints: Iterable[int], motion: Motion) -> list[complex]:
    """The velocities when these joints move as one body, and the rest stand still."""
    velocities = [0j] * len(frame.points)
    for joint in joints:
        velocities[joint] = motion.velocity(frame.points[joint])
    return _normalised(velocities)


def _names(frame: Frame, joints: Iterable[int]) -> list[str]:
    return [frame.names[joint] for joint in joints]


def _place(frame: Frame, centre: complex) -> str:
    close = 1e-7 * frame.size
    for name, position in zip(frame.names, frame.points):
        if abs(position - centre) <= close:
            return f"joint {name}"
    tidy = complex(*(part if abs(part) > close else 0 for part in (centre.real, centre.imag)))
    return f"the point {point(tidy)}"


def _no_supports(frame: Frame) -> Mechanism | None:
    if frame.reactions:
        return None
    return Mechanism(
        "no supports",
        "The truss has no supports, so it moves freely as a whole. Add a pin and a roller.",
        [-1j] * len(frame.points),
    )


def _doubled_joint(frame: Frame, motions: list[list[complex]]) -> Mechanism | None:
    for pair in coincident_joints(frame):
        for motion in motions:
            if abs(motion[pair[0]] - motion[pair[1]]) > _STILL:
                text = (
                    f"Joints {listing(_names(frame, pair))} are at one place but are not the same "
                    "joint, so the truss comes apart there. Merge them."
                )
                return Mechanism("two joints at one place", text, motion, pair)
    return None


def _unattached_joint(frame: Frame) -> Mechanism | None:
    for joint, arms in enumerate(frame.arms):
        if not arms:
            text = f"Joint {frame.names[joint]} has no members. Connect it or delete it."
            return Mechanism("loose joint", text, _moving(frame, [joint], Slide(-1j)), [joint])
    return None


def _poor_supports(frame: Frame) -> Mechanism | None:
    """A connected part can move as a whole, because its reactions cannot stop it."""
    parts = _connected_parts(frame)
    for part in parts:
        if len(part) == 1:
            continue
        who = (
            "the truss"
            if len(parts) == 1
            else f"the part with {named('joint', _names(frame, part))}"
        )
        reactions = [arm.link for joint in part for arm in frame.arms[joint] if arm.far == GROUND]
        if not reactions:
            text = f"Nothing holds {who}. Join it to the rest, or give it supports."
            return Mechanism("no supports", text, _moving(frame, part, Slide(-1j)))
        motion = common_motion(frame, reactions, tolerance_of(frame))
        if motion is None:
            continue
        held = sorted({frame.links[link].start for link in reactions})
        at = listing(_names(frame, held))
        if isinstance(motion, Turn):
            cause = "concurrent reactions"
            text = (
                f"All the reactions (at {at}) pass through {_place(frame, motion.centre)}, so "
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
        return Mechanism(cause, text, _moving(frame, part, motion), held)
    return None


def _connected_parts(frame: Frame) -> list[list[int]]:
    parts: list[list[int]] = []
    seen: set[int] = set()
    for joint in frame.breadth_first():
        if not any(arm.far in seen for arm in frame.arms[joint]):
            parts.append([])
        parts[-1].append(joint)
        seen.add(joint)
    return [sorted(part) for part in parts]


def _loose_joint(frame: Frame) -> Mechanism | None:
    """All the links at one joint lie along one line."""
    tolerance = tolerance_of(frame)
    for joint, arms in enumerate(frame.arms):
        line = arms[0].direction
        if any(abs(cross(line, arm.direction)) > tolerance for arm in arms):
            continue
        name = frame.names[joint]
        holders = listing(
            "its support" if arm.far == GROUND else f"member {frame.links[arm.link].name}"
            for arm in arms
        )
        if len(arms) == 1:
            cause = "loose joint"
            text = f"Joint {name} is held only by {holders}, so it can swing. Add a member to it."
        else:
            cause = "collinear members"
            text = (
                f"At joint {name}, {holders} are collinear: they lie in one straight line, so "
                f"nothing holds {name} across that line. Add a member at an angle to them."
            )
        return Mechanism(cause, text, _moving(frame, [joint], Slide(square_to(line))), [joint])
    return None


def _critical_form(frame: Frame, rigidity: Rigidity, motion: list[complex]) -> Mechanism | None:
    """There are members enough, and the same truss slightly out of shape would be stable."""
    if rigidity_of(_jiggled(frame)).mechanisms:
        return None
    opening = "The truss has enough members and supports by count, but its shape is a critical form"
    cure = "Move a joint to break the pattern, or add a member."
    body_of = rigidity.bodies.body_of
    ties: dict[frozenset[int], list[int]] = {}
    for link in frame.members:
        pair = frozenset((body_of[frame.links[link].start], body_of[frame.links[link].end]))
        if len(pair) == 2:
            ties.setdefault(pair, []).append(link)
    for links in ties.values():
        if len(links) >= 3 and (shared := common_motion(frame, links, tolerance_of(frame))):
            members = listing(frame.links[link].name for link in links)
            how = "are parallel"
            if isinstance(shared, Turn):
                how = f"all point at {_place(frame, shared.centre)}"
            text = f"{opening}: members {members}, which tie two rigid parts, {how}. {cure}"
            return Mechanism("critical form", text, motion)
    pins = [j for j, arms in enumerate(frame.arms) if sum(a.far == GROUND for a in arms) == 2]
    hinges = sorted({*_hinges(frame, motion), *pins})
    if len(hinges) == 3:
        text = f"{opening}: the hinges {listing(_names(frame, hinges))} are collinear. {cure}"
        a, b, c = (frame.points[joint] for joint in hinges)
        if abs(cross(b - a, c - a)) <= _STILL * abs(b - a) * abs(c - a):
            return Mechanism("critical form", text, motion, hinges)
    text = f"{opening}: it can start to move without any member changing length. {cure}"
    return Mechanism("critical form", text, motion)


def _jiggled(frame: Frame) -> Frame:
    """The same links with every joint and support a little out of place."""
    chance = random.Random(0)
    points = []
    for position, arms in zip(frame.points, frame.arms):
        lengths = [abs(frame.points[arm.far] - position) for arm in arms if arm.far != GROUND]
        points.append(position + 0.2 * min(lengths, default=0) * phasor(chance.uniform(0, 360)))
    links = [
        link._replace(
            direction=link.direction * phasor(chance.uniform(-20, 20))
            if link.end == GROUND
            else unit(points[link.end] - points[link.start])
        )
        for link in frame.links
    ]
    return replace(frame.with_links(links), points=points)


def _hinges(frame: Frame, motion: Sequence[complex]) -> dict[int, list[tuple[int, int]]]:
    """The joints at which members turn against one another, each with pairs that do."""
    points = frame.points
    spins = [
        ((motion[end] - motion[start]) / (points[end] - points[start])).imag
        for _, start, end, _, _ in frame.links[: frame.member_count]
    ]
    least = 1e-5 * max(largest(spins), 1 / extent(list(points)))
    hinges = {}
    for joint, arms in enumerate(frame.arms):
        members = [arm.link for arm in arms if arm.far != GROUND][:_MOTIONS_TRIED]
        if pairs := [
            (a, b) for a, b in combinations(members, 2) if abs(spins[a] - spins[b]) > least
        ]:
            hinges[joint] = pairs
    return hinges


def _missing_member(frame: Frame, motion: list[complex]) -> Mechanism:
    """The shortest ring of members that changes shape, or else the hinges."""
    hinges = _hinges(frame, motion)
    rings = []
    for joint, pairs in islice(hinges.items(), _MOTIONS_TRIED):
        barred = {arm.link for arm in frame.arms[joint]} | set(frame.reactions)
        far = {arm.link: arm.far for arm in frame.arms[joint]}
        for first, second in pairs:
            route = shortest_path(frame, far[first], far[second], barred.__contains__)
            if route.links is not None:
                rings.append([joint, *route.joints])
    if rings:
        ring = min(rings, key=len)
        cure = "a diagonal" if len(ring) == 4 else "members that split it into triangles"
        text = (
            f"The panel {'–'.join(_names(frame, ring))} is unbraced: it has "
            f"{count(len(ring), 'side')}, so it can change shape. Add {cure}."
        )
        return Mechanism("unbraced panel", text, motion, ring)
    text = (
        f"The truss can fold at {named('joint', _names(frame, hinges))}, because the supports do "
        "not hold the parts on each side. Add a member across the fold, or another support."
    )
    return Mechanism("hinge", text, motion, list(hinges))
