"""What each way to find a force would cost a person.

A cost of 1 is one short equation. Only the order of the costs matters: each says which of two ways
a teacher would rather show.
"""

from collections.abc import Collection

from trussflow.linalg.points import in_plane
from trussflow.methods.planning.useful_equations import NEGLIGIBLE
from trussflow.methods.statics.cuts import FreeBody
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import (
    Motion,
    Slide,
    SpaceMotion,
    SpaceTurn,
    Turn,
    X,
    Y,
)
from trussflow.structure.slopes import Angle, is_sloping, slope_of

BY_INSPECTION, BY_SYMMETRY, PAIR = 0.2, 1.0, 11.0
ELIMINATING = {3: 0.5, 6: 40.0}  # for a joint's three equations in space, and a larger body's six
TERM, _RESOLVING, EARLIER_ANSWER = 0.15, 0.3, 0.25  # what each force adds to an equation
_MOMENTS, _OTHER_JOINT, _FAR_CENTRE = 0.4, 0.8, 1.4
_TURNED_AXES, _ASKEW, _DERIVED_ANGLE = 0.5, 1.0, 10.0


def effort_of(body: FreeBody, motion: Motion, links: Collection[int]) -> float:
    """The effort of writing an equation that holds these links."""
    truss = body.truss
    acting = [*(body.crossing[link] for link in links), *body.loads]
    forces = [
        force for at, force in acting if abs(motion.work(at, force)) > NEGLIGIBLE * abs(force)
    ]
    if len(forces) <= 1 and motion in (X, Y):
        return TERM if len(body.joints) == len(truss.points) else 1  # nothing balances it
    cost = 1 + TERM * len(forces)
    if isinstance(motion, SpaceMotion):
        cost += _MOMENTS * isinstance(motion, SpaceTurn) + _TURNED_AXES * is_sloping(motion.axis)
        return cost + _RESOLVING * sum(map(is_sloping, forces))
    if isinstance(motion, Slide) and is_sloping(axis := motion.axis):
        askew = [force for force in forces if is_sloping(in_plane(force) / axis)]
        sloping = list(filter(is_sloping, askew))
        are_angles = all(isinstance(slope_of(way), Angle) for way in (axis, *sloping))
        cost += _TURNED_AXES + _ASKEW * len(askew)
        return cost + (_DERIVED_ANGLE if sloping and not are_angles else 0)
    cost += _RESOLVING * sum(map(is_sloping, forces))
    if isinstance(motion, Turn):
        off = min(abs(point - motion.centre) for point in truss.points) / truss.size
        ends = (side[link] for link in body.crossing for side in (truss.starts, truss.ends))
        if all(end == GROUND or truss.points[end] != motion.centre for end in ends):
            reach = min(abs(truss.points[j] - motion.centre) for j in body.joints) / truss.size
            cost += _FAR_CENTRE + 4 * reach**2 if off > NEGLIGIBLE else _OTHER_JOINT
        cost += _MOMENTS
    return cost
