"""The shapes of cross-section that give a member its area A and its second moment of area I."""

import math
from typing import Literal, NamedTuple

from trussflow.algebra.formula import PI, Formula

Shape = Literal["round", "tube", "rectangle"]
SIZES: dict[Shape, tuple[str, ...]] = {
    "round": ("diameter",),
    "tube": ("outside diameter", "wall"),
    "rectangle": ("width", "depth"),
}


class CrossSection(NamedTuple):
    """A shape, with its `SIZES`. A member buckles about its weaker axis, so I is the lesser one.

    >>> plank = CrossSection("rectangle", (6, 2))
    >>> plank.area, plank.inertia
    (12, 4.0)
    """

    shape: Shape
    sizes: tuple[float, ...]

    @property
    def area(self) -> float:
        """b·h, or π·(D² − d²)/4"""
        if self.shape == "rectangle":
            return self.sizes[0] * self.sizes[1]
        return self._ring(2) / 4

    @property
    def inertia(self) -> float:
        """b·h³/12, or π·(D⁴ − d⁴)/64"""
        if self.shape == "rectangle":
            return max(self.sizes) * min(self.sizes) ** 3 / 12
        return self._ring(4) / 64

    @property
    def bore(self) -> float:
        """The inside diameter of a tube. Any other shape has none."""
        return self.sizes[0] - 2 * self.sizes[1] if self.shape == "tube" else 0

    def _ring(self, power: int) -> float:
        outside = self.sizes[0]
        return (PI if type(outside) is Formula else math.pi) * (outside**power - self.bore**power)
