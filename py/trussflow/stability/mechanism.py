"""A mechanism: a way in which an unstable structure moves, and the reason in a student's words."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from trussflow.linalg.points import Point, coordinates
from trussflow.linalg.vectors import Vector, largest
from trussflow.stability.rigidity import STILL
from trussflow.structure.framework import AnyTruss
from trussflow.text import count

_OfReactions = Literal["parallel reactions", "concurrent reactions", "reactions meet one line"]
_OfSupports = Literal["no supports", "too few supports"] | _OfReactions
_OfJoints = Literal[
    "two joints at one place", "loose joint", "collinear members", "coplanar members"
]
_OfShape = Literal["critical form", "unbraced panel", "hinge", "slack members", "mechanism"]
_InSpace = Literal["flat truss", "unbraced face"]
Cause = (
    _OfSupports | _OfJoints | _OfShape | _InSpace | Literal["no datum", "inflows cannot balance"]
)
"""The kinds of fault. These names are public, as `Stability.cause`."""


class Mechanism(NamedTuple):
    cause: Cause
    explanation: str
    motion: Sequence[Vector]
    """A velocity for every joint that stretches no link. The largest has size 1."""
    culprits: Sequence[int] = ()
    """The joints at the heart of the fault, such as the corners of the unbraced panel."""


def names_of_joints(truss: AnyTruss, joints: Iterable[int]) -> list[str]:
    return [truss.names[joint] for joint in joints]


def moving(
    truss: AnyTruss, joints: Iterable[int], velocity: Callable[[Point], Point]
) -> list[Vector]:
    """The velocities when these joints move as one body, and the rest stand still."""
    velocities = [truss.zero] * len(truss.points)
    for joint in joints:
        velocities[joint] = velocity(truss.points[joint])
    fastest = largest(velocities)
    return [
        coordinates(v / fastest if abs(v) > STILL * fastest else truss.zero) for v in velocities
    ]


def critical(
    motion: Sequence[Vector],
    why: str = "it can start to move without any member changing length",
    culprits: Sequence[int] = (),
) -> Mechanism:
    """The fault of a truss that would be stable if it were slightly out of shape."""
    text = (
        "The truss has enough members and supports by count, but its shape is a critical form: "
        f"{why}. Move a joint to break the pattern, or add a member."
    )
    return Mechanism("critical form", text, motion, culprits)


def unbraced(
    truss: AnyTruss, ring: Sequence[int], motion: Sequence[Vector], cause: Cause
) -> Mechanism:
    """The fault of a panel or a face that has more than three sides."""
    cure = "a diagonal" if len(ring) == 4 else "members that split it into triangles"
    corners, sides = "–".join(names_of_joints(truss, ring)), count(len(ring), "side")
    fact = f"The {cause.removeprefix('unbraced ')} {corners} is unbraced"
    return Mechanism(
        cause, f"{fact}: it has {sides}, so it can change shape. Add {cure}.", motion, ring
    )
