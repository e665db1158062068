"""A mechanism: a way in which an unstable structure moves, and the reason in a student's words."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from trussflow.linalg.vectors import Vector

_OfReactions = Literal["parallel reactions", "concurrent reactions"]
_OfSupports = Literal["no supports", "too few supports"] | _OfReactions
_OfJoints = Literal["two joints at one place", "loose joint", "collinear members"]
_OfShape = Literal["critical form", "unbraced panel", "hinge", "slack members", "mechanism"]
Cause = _OfSupports | _OfJoints | _OfShape | Literal["no datum", "inflows cannot balance"]
"""The kinds of fault. These names are public, as `Stability.cause`."""


class Mechanism(NamedTuple):
    cause: Cause
    explanation: str
    motion: Sequence[Vector]
    """A velocity for every joint that stretches no link. The largest has size 1."""
    culprits: Sequence[int] = ()
    """The joints at the heart of the fault, such as the corners of the unbraced panel."""
