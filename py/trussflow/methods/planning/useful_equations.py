"""Which of a free body's endless equations a person would think of writing."""

from collections.abc import Sequence
from itertools import combinations

from trussflow.linalg.points import in_plane
from trussflow.methods.statics.cuts import FreeBody
from trussflow.structure.axes_of_action import Lines, likely_motions
from trussflow.structure.framework import as_plane
from trussflow.structure.graph import GROUND
from trussflow.structure.lines_of_action import meeting, square_to
from trussflow.structure.motions import (
    Motion,
    PlaneMotion,
    Slide,
    SpaceSlide,
    Turn,
    X,
    Y,
    slides_in,
)
from trussflow.structure.slopes import is_sloping

MOST_MEETING = 8  # the most links whose meeting points are all tried as centres
NEGLIGIBLE = 1e-11


def members_cut(body: FreeBody) -> list[int]:
    return [link for link in body.crossing if link < body.truss.member_count]


def motions_of(body: FreeBody) -> Sequence[Motion]:
    """The equations that are worth writing for a free body: each leaves out some of its links."""
    return _in_space(body) if body.truss.dimension == 3 else _in_the_plane(body)


def _in_the_plane(body: FreeBody) -> Sequence[Motion]:
    truss, motions = as_plane(body.truss), list[PlaneMotion]((Y, X))
    if len(body.joints) == 1:
        for _, direction in body.crossing.values():
            if is_sloping(direction):
                normal = square_to(in_plane(direction))
                motions += Slide(normal), Slide(square_to(normal))
        return _distinct(motions, truss.size)
    members = members_cut(body)[:MOST_MEETING]
    reactions = [link for link in body.crossing if link >= truss.member_count][:MOST_MEETING]
    ends = (side[link] for link in (*members, *reactions) for side in (truss.starts, truss.ends))
    motions += (Turn(truss.points[end]) for end in ends if end != GROUND)
    for a, b in combinations(members if len(members) > 1 else [*members, *reactions], 2):
        if motion := meeting(truss, a, b, NEGLIGIBLE):
            motions.append(motion)
    return _distinct(motions, truss.size)


def _distinct(motions: Sequence[PlaneMotion], size: float) -> list[PlaneMotion]:
    def key(motion: PlaneMotion) -> tuple[type, float, float]:
        place = motion.centre / size if isinstance(motion, Turn) else motion.axis**2
        return type(motion), round(place.real, 10), round(place.imag, 10)

    return list({key(motion): motion for motion in reversed(motions)}.values())[::-1]


def _in_space(body: FreeBody) -> list[Motion]:
    """Of the equations that hold the same one or two links, only the plainest."""
    truss, links = body.truss, members_cut(body) or list(body.crossing)
    if len(body.joints) == 1:
        links = list(body.crossing)
    if not links:
        return []
    lines, found = Lines(truss, links), dict[frozenset[int], Motion]()
    for motion in likely_motions(truss, links):
        if len(body.joints) > 1 or isinstance(motion, SpaceSlide):
            held = frozenset(i for i, work in lines.works(motion).items() if work > NEGLIGIBLE)
            if len(held) <= 2 or motion in slides_in(3):
                found.setdefault(held, motion)
    return list(found.values())
