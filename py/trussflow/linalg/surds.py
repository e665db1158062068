"""Exact arithmetic on sums of square roots, such as 20/3 or 5 − 15√5."""

import math
from collections.abc import Mapping
from fractions import Fraction

_LARGEST_FACTOR = 2000
"""The search for a square factor stops here. A root that is left with one is merely long."""


class Surd:
    """Σ c·√n, with each c a fraction and each n a whole number that has no square factor.

    >>> (Surd.of(1) / (Surd.root(3) - Surd.of(1))).terms == {1: 0.5, 3: 0.5}
    True
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[int, Fraction]) -> None:
        self.terms = {n: c for n, c in terms.items() if c}

    @staticmethod
    def of(value: int | Fraction) -> "Surd":
        return Surd({1: Fraction(value)})

    @staticmethod
    def root(value: int | Fraction) -> "Surd":
        """√(p/q) = √(p·q)/q, with the squares taken outside."""
        inside, outside = value.numerator * value.denominator, Fraction(1, value.denominator)
        for factor in range(2, min(math.isqrt(inside), _LARGEST_FACTOR) + 1):
            while inside % (factor * factor) == 0:
                inside, outside = inside // (factor * factor), outside * factor
        whole = math.isqrt(inside)
        return Surd({1: outside * whole} if whole * whole == inside else {inside: outside})

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __float__(self) -> float:
        return math.fsum(c * math.sqrt(n) for n, c in self.terms.items())

    def __neg__(self) -> "Surd":
        return Surd({n: -c for n, c in self.terms.items()})

    def __add__(self, other: "Surd") -> "Surd":
        return Surd(self.terms | {n: c + self.terms.get(n, 0) for n, c in other.terms.items()})

    def __sub__(self, other: "Surd") -> "Surd":
        return self + -other

    def __mul__(self, other: "Surd") -> "Surd":
        product: dict[int, Fraction] = {}
        for m, a in self.terms.items():
            for n, b in other.terms.items():
                common = math.gcd(m, n)
                inside = m * n // common**2
                product[inside] = product.get(inside, 0) + a * b * common
        return Surd(product)

    def __truediv__(self, other: "Surd") -> "Surd":
        """Multiply above and below by a conjugate, which clears one prime's root at a time."""
        inside = max(other.terms, default=1)
        if inside == 1:
            return self * Surd.of(1 / other.terms.get(1, Fraction(0)))
        prime = next(factor for factor in range(2, inside + 1) if inside % factor == 0)
        conjugate = Surd({n: c if n % prime else -c for n, c in other.terms.items()})
        return self * conjugate / (other * conjugate)
