"""Vectors in space, written as the books write them: r = x·i + y·j + z·k."""

import math
from collections.abc import Iterator, Sequence
from operator import mul

from trussflow.algebra.formula import hypot


class SpaceVector:
    """A point or a force in space. It adds, scales and has a size, just as a phasor does.

    A phasor that meets one is taken to lie in the xy plane. The parts may be formulas.

    >>> r = SpaceVector(3, 4, 7) - SpaceVector(1, 1, 1)
    >>> 2 * r, abs(r)
    (SpaceVector(4, 6, 12), 7.0)
    """

    __slots__ = ("x", "y", "z")

    def __init__(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> None:
        self.x, self.y, self.z = x, y, z

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y, self.z))

    def __repr__(self) -> str:
        return f"SpaceVector{self.x, self.y, self.z}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SpaceVector | complex) and (*self,) == (*in_space(other),)

    def __hash__(self) -> int:
        return hash((self.x, self.y, self.z) if self.z else complex(self.x, self.y))

    def __bool__(self) -> bool:
        return bool(self.x or self.y or self.z)

    def __abs__(self) -> float:
        return hypot(self.x, self.y, self.z)

    def __neg__(self) -> "SpaceVector":
        return SpaceVector(-self.x, -self.y, -self.z)

    def __add__(self, other: "SpaceVector | complex") -> "SpaceVector":
        b = in_space(other)
        return SpaceVector(self.x + b.x, self.y + b.y, self.z + b.z)

    def __sub__(self, other: "SpaceVector | complex") -> "SpaceVector":
        b = in_space(other)
        return SpaceVector(self.x - b.x, self.y - b.y, self.z - b.z)

    def __rsub__(self, other: complex) -> "SpaceVector":
        return in_space(other) - self

    def __mul__(self, factor: float) -> "SpaceVector":
        return SpaceVector(factor * self.x, factor * self.y, factor * self.z)

    def __truediv__(self, divisor: float) -> "SpaceVector":
        return SpaceVector(self.x / divisor, self.y / divisor, self.z / divisor)

    __radd__, __rmul__ = __add__, __mul__


AXES = SpaceVector(1.0, 0.0, 0.0), SpaceVector(0.0, 1.0, 0.0), SpaceVector(0.0, 0.0, 1.0)
"""The unit vectors i, j and k."""


def in_space(vector: SpaceVector | complex) -> SpaceVector:
    """A vector in space as it is, or a phasor as a vector in the xy plane."""
    return vector if isinstance(vector, SpaceVector) else SpaceVector(vector.real, vector.imag)


def vector_product(a: SpaceVector | complex, b: SpaceVector | complex) -> SpaceVector:
    """The cross product a × b: the moment of a force b at the end of a lever a.

    >>> vector_product(AXES[0], AXES[1]) == AXES[2]
    True
    """
    a, b = in_space(a), in_space(b)
    return SpaceVector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


def normal_to(points: Sequence[SpaceVector], tolerance: float) -> SpaceVector | None:
    """The unit normal of the one plane that holds all the points, if there is such a plane.

    >>> normal_to([SpaceVector(x, 2, z) for x in (0, 4) for z in (0, 3)], 1e-9)
    SpaceVector(0.0, 1.0, 0.0)
    """
    offsets = [point - points[0] for point in points]
    longest = max(offsets, key=abs, default=SpaceVector())
    normal = max((vector_product(longest, one) for one in offsets), key=abs, default=longest)
    if abs(normal) <= tolerance * abs(longest) ** 2:  # they are on one line
        return None
    normal = normal / math.copysign(abs(normal), max(normal, key=abs))
    is_flat = all(abs(sum(map(mul, normal, one))) <= tolerance * abs(longest) for one in offsets)
    return SpaceVector(*(part + 0.0 for part in normal)) if is_flat else None
