"""A mechanism: a way in which an unstable structure moves, and the reason in a student's words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from trussflow.linalg.vectors import Vector

Cause = Literal[
    "no supports",
    "too few supports",
    "parallel reactions",
    "concurrent reactions",
    "two joints at one place",
    "loose joint",
    "collinear members",
    "critical form",
    "unbraced panel",
    "hinge",
    "no datum",
    "inflows cannot balance",
    "mechanism",
]
"""The kinds of fault. These names are public, as `Stability.cause`."""


@dataclass(frozen=True, slots=True)
class Mechanism:
    cause: Cause
    explanation: str
    motion: Sequence[Vector]
    """A velocity for every joint that stretches no link. The largest has size 1."""
    culprits: Sequence[int] = ()
    """The joints at the heart of the fault, such as the corners of the unbraced panel."""
