"""Exact arithmetic on sums such as 20/3, 5 − 15√5 and 2a + √3·h, with the standard library alone.

It gathers like terms, and no more. That is enough for exact answers to a truss in numbers, and for
the editor to add one typed step to another.
"""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from trussflow.algebra.composing import product_of, sum_of
from trussflow.algebra.evaluation import Algebra
from trussflow.algebra.formula import ARITHMETIC, Formula, applied, as_formula
from trussflow.algebra.spelling import INVERSES, spelt

_LARGEST_FACTOR = 2000
"""The search for a factor stops here. A root that is left with a square one is merely long."""
_COSINES = {0: 4, 30: 3, 45: 2, 60: 1, 90: 0}  # cos θ = √n/2
_MOST_MULTIPLES = 4


class Part(NamedTuple):
    """A term without its coefficient: √radicand, times some letters with their powers."""

    radicand: int = 1
    letters: tuple[tuple[str, int], ...] = ()


Surd = Mapping[Part, Fraction]
"""A sum, as the coefficient of each of its parts."""
ONE = Part()


def prime_factors(whole: int) -> list[int]:
    """The prime factors, each as often as it divides. The last may be a product of large ones.

    >>> prime_factors(360)
    [2, 2, 2, 3, 3, 5]
    """
    factors = []
    for factor in range(2, min(math.isqrt(whole), _LARGEST_FACTOR) + 1):
        while whole % factor == 0:
            factors.append(factor)
            whole //= factor
    root = math.isqrt(whole)
    return factors + ([] if whole == 1 else [root, root] if root * root == whole else [whole])


class Surds(Algebra[Surd]):
    """Sums of rational multiples of square roots and letters.

    >>> a = Formula.symbol("a", 2)
    >>> spelt(gathered(1 / (applied("sqrt", 3) - 1))), spelt(gathered(a + a * applied("sin", 150)))
    ('1/2 + sqrt(3)/2', '3*a/2')
    """

    def __init__(self) -> None:
        super().__init__()
        self.letters: dict[str, Formula] = {}

    def constant(self, value: Fraction) -> Surd:
        return {ONE: value} if value else {}

    def letter(self, formula: Formula) -> Surd:
        self.letters[name := spelt(formula)] = formula
        return {Part(1, ((name, 1),)): Fraction(1)}

    def combine(self, operation: str, left: Surd, right: Surd) -> Surd:
        if operation in "+-":
            sign = ARITHMETIC[operation](0, 1)
            return _total([*left.items(), *((part, sign * c) for part, c in right.items())])
        right = self._inverse(right) if operation == "/" else right
        return _total(_product(*one, *other) for one in left.items() for other in right.items())

    def root(self, square: Surd) -> Surd:
        if len(square) == 1:
            (((radicand, letters), c),) = square.items()
            are_squares = all(power % 2 == 0 and self.letters[name] > 0 for name, power in letters)
            if radicand == 1 and are_squares and c > 0:  # √(p/q) = √(p·q)/q
                primes = prime_factors(c.numerator) + prime_factors(c.denominator)
                inside = math.prod(prime for prime in set(primes) if primes.count(prime) % 2)
                outside = math.isqrt(c.numerator * c.denominator // inside)
                halved = tuple((name, power // 2) for name, power in letters)
                return {Part(inside, halved): Fraction(outside, c.denominator)}
        return self.letter(applied("sqrt", self.written(square))) if square else {}

    def _inverse(self, divisor: Surd) -> Surd:
        """1/divisor. A sum of roots is cleared by a conjugate, one prime's root at a time."""
        if not divisor:
            raise ZeroDivisionError
        if len(divisor) == 1:
            (((radicand, letters), c),) = divisor.items()
            inverted = tuple((name, -power) for name, power in letters)
            return {Part(radicand, inverted): 1 / (c * radicand)}
        if any(part.letters for part in divisor):
            return self._inverse(self.letter(self.written(divisor)))
        radicands = [part.radicand for part in divisor]
        primes = (prime for radicand in radicands for prime in prime_factors(radicand))
        prime = next(prime for prime in primes if any(other % prime for other in radicands))
        conjugate = {part: c if part.radicand % prime else -c for part, c in divisor.items()}
        return self.combine("/", conjugate, self.combine("*", divisor, conjugate))

    def written(self, surd: Surd) -> Formula:
        """A sum as a formula, with a positive term first if it has one."""
        terms = []
        for part in sorted(surd, key=lambda part: (surd[part] < 0, not part.letters, part)):
            factors = [(self.letters[name], power) for name, power in part.letters]
            factors.sort(key=lambda factor: factor[0].operation != "symbol")
            roots = [(applied("sqrt", part.radicand), 1)] if part.radicand > 1 else []
            terms.append(product_of(surd[part], roots + factors))
        return sum_of(terms)

    def expanded(self, function: str, angle: Formula) -> Formula | None:
        if angle.operation in INVERSES:
            return _of_an_inverse(function, angle)
        surd = self.value_of(angle)
        if not surd.keys() - {ONE}:
            return _of_a_number(function, surd.get(ONE, Fraction(0)), angle)
        part, times = max(surd.items())
        if times < 0 and len(surd) == 1:
            mirrored = applied(function, self.written({part: -times}))
            return -mirrored if function == "sin" else mirrored
        is_multiple = times.denominator == 1 and 1 < times <= _MOST_MULTIPLES
        first = {part: Fraction(1) if is_multiple else times}
        if not (rest := self.combine("-", surd, first)):
            plain = self.written(first)
            return None if spelt(plain) == spelt(angle) else applied(function, plain)
        (sin_a, cos_a), (sin_b, cos_b) = (
            [applied(name, self.written(one)) for name in ("sin", "cos")] for one in (first, rest)
        )
        sine, cosine = sin_a * cos_b + cos_a * sin_b, cos_a * cos_b - sin_a * sin_b
        return as_formula(sine if function == "sin" else cosine)


def _total(terms: Iterable[tuple[Part, Fraction]]) -> Surd:
    total: dict[Part, Fraction] = {}
    for part, c in terms:
        total[part] = total.get(part, 0) + c
    return {part: c for part, c in total.items() if c}


def _product(one: Part, a: Fraction, other: Part, b: Fraction) -> tuple[Part, Fraction]:
    common, powers = math.gcd(one.radicand, other.radicand), dict(one.letters)
    for name, power in other.letters:
        powers[name] = powers.get(name, 0) + power
    letters = tuple(sorted(pair for pair in powers.items() if pair[1]))
    return Part(one.radicand * other.radicand // common**2, letters), a * b * common


def _of_a_number(function: str, degrees: Fraction, angle: Formula) -> Formula | None:
    """The sine or cosine of a constant, as a root or as that of an acute angle."""
    acute = abs((degrees + 90) % 180 - 90)
    if acute in _COSINES:
        size = applied("sqrt", _COSINES[int(acute if function == "cos" else 90 - acute)]) / 2
    elif angle.operation == "number" and acute == degrees:
        return None
    else:
        size = applied(function, Formula.number(acute))
    return as_formula(-size if applied(function, angle) < 0 else size)


def _of_an_inverse(function: str, angle: Formula) -> Formula:
    """The sine or cosine of an angle that is given by its own sine, cosine or tangent."""
    (ratio,) = angle.operands
    if angle.operation == "atan":
        return as_formula((ratio if function == "sin" else 1) / applied("sqrt", 1 + ratio**2))
    return ratio if angle.operation == f"a{function}" else applied("sqrt", 1 - ratio**2)


def gathered(formula: Formula) -> Formula:
    """A formula with its brackets multiplied out, and its like terms gathered."""
    surds = Surds()
    return surds.written(surds.value_of(formula))
