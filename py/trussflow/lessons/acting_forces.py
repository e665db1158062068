"""One force on a joint as a lesson writes it: its symbol, its direction and its value."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from trussflow.linalg.points import Point, in_plane
from trussflow.text import symbol


class CaseMark(NamedTuple):
    """How the forces of one load case are told from those of another in the same solution."""

    number: str = ""
    """It goes before each subscript."""
    per_unit_load: bool = False
    """Whether they are those of a unit load. They then have small letters, and no unit."""


NO_MARK = CaseMark()


@dataclass(frozen=True, slots=True)
class JointForce:
    """A force on a joint: one component of a load, or the pull of a link."""

    letter: Literal["P", "R", "F"]
    """P for a load, R for a reaction, and F for a member's force."""
    name: str
    joint: int
    direction: Point
    value: float | None
    """None while it is unknown."""
    item: str
    """What it lights up in the drawing, such as "member:AB"."""
    link: int | None = None
    mark: CaseMark = NO_MARK

    @property
    def symbol(self) -> str:
        letter = self.letter.lower() if self.mark.per_unit_load else self.letter
        return symbol(letter, f"{self.mark.number},{self.name}" if self.mark.number else self.name)

    @property
    def phasor(self) -> complex:
        """Its direction in a plane truss, e^(jθ)."""
        return in_plane(self.direction)
