"""How a sloping line is described on a figure: by a slope triangle, or by its acute angle.

A model holds only coordinates, so this works out which of the two the problem gave.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from trussflow.algebra.formula import hypot
from trussflow.algebra.spelling import spelt
from trussflow.linalg.plane import steepness
from trussflow.linalg.points import Point
from trussflow.linalg.space import SpaceVector
from trussflow.model import Model
from trussflow.text import is_symbolic, measure, number
from trussflow.text.formulas import tidy_formula

_EASY_SIDE, _LONGEST_SIDE = 12, 30
"""The longest side of a triangle in whole numbers that is seen at a glance, and that is used."""
_NEARLY = 0.004  # degrees: 1.732 in 1 is taken for 60°, and 1.73 in 1 is not


class Triangle(NamedTuple):
    """A slope triangle. Its sides are in their lowest whole numbers, if those are small."""

    run: float
    rise: float

    @property
    def hypotenuse(self) -> float:
        return hypot(self.run, self.rise)

    @property
    def radicand(self) -> int | None:
        """The n for which the hypotenuse is best written √n."""
        if self.run % 1 or self.rise % 1 or max(self) > _LONGEST_SIDE or not self.hypotenuse % 1:
            return None
        return round(self.run**2 + self.rise**2)

    @property
    def sides(self) -> tuple[str, str, str]:
        """The run, the rise and the hypotenuse, as they are printed."""
        longest = f"√{self.radicand}" if self.radicand else number(self.hypotenuse)
        return number(self.run), number(self.rise), longest

    def __str__(self) -> str:
        return " : ".join(self.sides)


class Angle(NamedTuple):
    """An acute angle to the horizontal."""

    degrees: float

    def __str__(self) -> str:
        return measure(self.degrees, "°")


Slope = Triangle | Angle


def is_sloping(direction: Point) -> bool:
    """Whether a line lies along none of the axes."""
    if isinstance(direction, SpaceVector):
        return sorted(map(abs, direction))[1] > 1e-9 * abs(direction)
    return min(abs(direction.real), abs(direction.imag)) > 1e-9 * abs(direction)


def slope_of(span: Point) -> Slope | None:
    """The slope of a member or a load, or `None` if it is level, upright or in space.

    >>> slope_of(4.5 - 3j), slope_of(1 + 1.732j), slope_of(2.35 + 1.7j)
    (Triangle(run=3, rise=2), Angle(degrees=60.0), Triangle(run=2.35, rise=1.7))
    """
    if isinstance(span, SpaceVector) or not is_sloping(span):
        return None
    run, rise = abs(span.real), abs(span.imag)
    if is_symbolic(rise / run):
        angle = tidy_formula(steepness(span))
        is_given = angle is not None and "atan" not in spelt(angle)
        return Angle(steepness(span)) if is_given else Triangle(run, rise)
    ratio = Fraction(rise / run).limit_denominator(_LONGEST_SIDE)
    whole = Triangle(ratio.denominator, ratio.numerator)
    is_plain = max(whole) <= _EASY_SIDE or not whole.hypotenuse % 1 or not (run % 1 or rise % 1)
    is_plain |= is_symbolic(run)
    if max(whole) <= _LONGEST_SIDE and is_plain and math.isclose(ratio, rise / run, rel_tol=1e-9):
        return whole
    degrees = round(2 * steepness(span)) / 2
    if 0 < degrees < 90 and abs(steepness(span) - degrees) <= _NEARLY:
        return Angle(degrees)
    return Triangle(run, rise)


def slopes_of(model: Model) -> dict[str, Slope]:
    """The slope of every member that has one."""
    slopes = ((name, slope_of(model.span(name))) for name in model.members)
    return {name: slope for name, slope in slopes if slope}


def slope_of_load(load: Point) -> Slope | None:
    """The slope of a load that is set by its size and its direction, or else `None`.

    >>> slope_of_load(300 - 519.615j), slope_of_load(30 - 40j), slope_of_load(2 - 5j)
    (Angle(degrees=60.0), Triangle(run=3, rise=4), None)
    """
    if isinstance(load, SpaceVector):  # it is set by its components
        return None
    slope = slope_of(load)
    if isinstance(slope, Triangle) and (size := tidy_formula(abs(load))) is not None:
        if "sqrt" in spelt(size):
            return None
        return Angle(steepness(load)) if slope.radicand else slope
    if isinstance(slope, Triangle) and not math.isclose(abs(load), float(f"{abs(load):.4g}")):
        return None
    if isinstance(slope, Triangle) and (slope.radicand or slope.hypotenuse % 1 or slope.run % 1):
        return Angle(steepness(load))
    return slope
