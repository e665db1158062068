"""Formulas as quotients of polynomials, by SymPy. It is given our own trees, and never text.

Each symbol is a variable of the polynomials, and so is each square root, sine and cosine. Then a
sum or a product is again such a quotient, which SymPy keeps in its lowest terms. That √3·√3 = 3 is
used at once. That √(b² + h²)² = b² + h², and sin² + cos² = 1, wait until a formula is to be shown:
the lengths that come into a solution mostly cancel by themselves.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import starmap
from typing import Any, NamedTuple

from sympy import ZZ, Symbol
from sympy.polys.fields import FracField

from trussflow.algebra.allowance import TooLargeError
from trussflow.algebra.composing import product_of, sum_of
from trussflow.algebra.evaluation import Algebra
from trussflow.algebra.factorising import Factored, Polynomial, factorised
from trussflow.algebra.formula import ARITHMETIC, Formula, applied, as_formula, symbols_in
from trussflow.algebra.spelling import spelt
from trussflow.algebra.surds import Surds, prime_factors

Quotient = Any
_MOST_TERMS = 600
_SPARE_VARIABLES = 4  # the field is made anew whenever it needs more, so it takes a few at a time


class Variable(NamedTuple):
    """What one variable of the polynomials stands for."""

    formula: Formula
    is_constant: bool
    square: Polynomial = None
    """For a square root: what is under it."""


class Quotients(Algebra[Quotient]):
    """The algebra of one problem. If it is `rounded`, each irrational constant is a decimal."""

    def __init__(self, *, rounded: bool = False) -> None:
        super().__init__()
        self.rounded, self.variables = rounded, list[Variable]()
        self._hypotenuses: dict[str, Formula] = {}
        """Some polynomials that are known to be x² + y², each as that."""
        self._places: dict[str, int] = {}
        self._field, self._angles = _field_of(_SPARE_VARIABLES), Surds()

    def constant(self, value: Fraction) -> Quotient:
        ring = self._field.ring
        return self._field.raw_new(ring(value.numerator), ring(value.denominator))

    def letter(self, formula: Formula, square: Polynomial = None) -> Quotient:
        if formula.operation == "bearing":
            return self.value_of(self._bearing(formula))
        is_constant = not symbols_in(formula)
        if is_constant and self.rounded:
            return self.constant(Fraction(f"{formula:.15g}"))
        if (name := spelt(formula)) not in self._places:
            self._places[name] = len(self.variables)
            self.variables.append(Variable(formula, is_constant, square))
            if len(self.variables) > self._field.ngens:
                self._field = _field_of(self._field.ngens + _SPARE_VARIABLES)
        return self._field.gens[self._places[name]]

    def combine(self, operation: str, left: Quotient, right: Quotient) -> Quotient:
        found = ARITHMETIC[operation](self.current(left), self.current(right))
        if len(found.numer) + len(found.denom) > _MOST_TERMS:
            raise TooLargeError
        return self.reduced(found, self.squares(constant=True))

    def expanded(self, function: str, angle: Formula) -> Formula | None:
        if (simpler := self._angles.expanded(function, angle)) is not None:
            return simpler
        if (
            angle.operation == "number" and angle.label != 45
        ):  # sin 50° is cos 40°, if that is known
            other = applied(
                "cos" if function == "sin" else "sin", Formula.number(90 - Fraction(angle.label))
            )
            if any(
                spelt(applied(name, *other.operands)) in self._places for name in ("sin", "cos")
            ):
                return other
        return None

    def root(self, square: Quotient) -> Quotient:
        """Take each square factor outside, with the sign that it has at the symbols' values."""
        if not square:
            return square
        if self.rounded and self.is_constant(square):
            return self.letter(applied("sqrt", self.value(square)))
        forms = (self.factors(form) for form in self.forms(square))
        size, factors = min(forms, key=lambda form: sum(power % 2 for _, power in form[1]))
        total = self.constant(Fraction(1, size.denominator))
        for prime in prime_factors(abs(size.numerator)) + prime_factors(size.denominator):
            under = self._field.ring(prime)
            total = self.combine("*", total, self.letter(applied("sqrt", prime), under))
        for factor, power in factors:
            total = self.combine("*", total, self.quotient(factor) ** (power // 2))
            if power % 2:
                plain = self._written_out(factor)
                root = applied("sqrt", self._hypotenuses.get(spelt(plain), plain))
                total = self.combine("*", total, self.letter(root, factor))
        return total

    def _one_step(self, node: Formula) -> Quotient:
        if node.operation == "sqrt" and node.operands[0].operation == "+":
            squares = node.operands[0].operands
            if all(it.operation == "*" and it.operands[0] is it.operands[1] for it in squares):
                x, y = (self.value_of(abs(it.operands[0])) for it in squares)
                return self._hypotenuse(x, y) if x and y else self.combine("+", x, y)
        return super()._one_step(node)

    def _hypotenuse(self, x: Quotient, y: Quotient) -> Quotient:
        """√(x² + y²), as x·√(m² + n²)/m where x/y = m/n. A sum under the root stays in brackets."""
        ratio = self.combine("/", x, y)
        m, n = (side if self.total(side) > 0 else -side for side in (ratio.numer, ratio.denom))
        squares = (
            self._written_out(side**2) if len(side) == 1 else self._written_out(side) ** 2
            for side in sorted((m, n), key=len)
        )
        if len(m) + len(n) > 2:
            self._hypotenuses[spelt(self._written_out(m**2 + n**2))] = sum_of(squares)
        scale = self.combine("/", x, self.quotient(m))
        return self.combine("*", scale, self.root(self.quotient(m**2 + n**2)))

    def _written_out(self, polynomial: Polynomial) -> Formula:
        """A polynomial with its terms in the order of the alphabet, and the positive ones first."""

        def term(powers: Iterable[int], c: int) -> Formula:
            factors = sorted(
                self.powers(powers),
                key=lambda it: (bool(symbols_in(it[0])), bool(it[0].operands), spelt(it[0])),
            )
            return product_of(Fraction(int(c)), factors)

        terms = starmap(term, polynomial.items())
        return sum_of(
            sorted(terms, key=lambda it: (it < 0, not symbols_in(it), symbols_in(it), spelt(it)))
        )

    def _bearing(self, node: Formula) -> Formula:
        """The angle of a vector: a constant, or else an angle of the problem's, or else a tan⁻¹."""
        x, y = node.operands
        ratio = min(
            self.forms(self.value_of(abs(y / x))), key=lambda it: len(it.numer) + len(it.denom)
        )
        if self.is_constant(ratio):
            return Formula.number(float(f"{node:.12g}"))
        slope = self._written_out(ratio.numer) / self._written_out(ratio.denom)
        given = (it.formula for it in self.variables if it.formula.operation in ("sin", "cos"))
        for angle in (*(formula.operands[0] for formula in given), applied("atan", slope)):
            for signed in (angle, -angle):
                rest = float(node) - float(signed)
                if abs(rest - 90 * round(rest / 90)) < 1e-9:
                    return as_formula(signed + 90 * round(rest / 90))
        raise TooLargeError

    def current(self, quotient: Quotient) -> Quotient:
        """A quotient in the field as it now is, which may have gained variables."""
        if quotient.field is self._field:
            return quotient
        return self._field.raw_new(self.lifted(quotient.numer), self.lifted(quotient.denom))

    def lifted(self, polynomial: Polynomial) -> Polynomial:
        ring = self._field.ring
        padding = (0,) * (ring.ngens - polynomial.ring.ngens)
        return ring.from_dict({term + padding: c for term, c in polynomial.items()})

    def quotient(self, polynomial: Polynomial) -> Quotient:
        return self._field.raw_new(self.lifted(polynomial), self._field.ring.one)

    def powers(self, term: Iterable[int]) -> list[tuple[Formula, int]]:
        return [(one.formula, power) for one, power in zip(self.variables, term) if power]

    def value(self, quotient: Quotient) -> float:
        """A quotient's value at those of the symbols."""
        return float(self.total(quotient.numer) / self.total(quotient.denom))

    def total(self, polynomial: Polynomial) -> Fraction:
        terms = (int(c) * self.size(term) for term, c in polynomial.items())
        return sum(terms, Fraction(0))

    def size(self, term: Iterable[int]) -> Fraction:
        return Fraction(math.prod(Fraction(base) ** power for base, power in self.powers(term)))

    def is_constant(self, quotient: Quotient) -> bool:
        terms = (*quotient.numer, *quotient.denom)
        return all(one.is_constant for term in terms for one, n in zip(self.variables, term) if n)

    def squares(self, *, constant: bool) -> dict[int, Polynomial]:
        """What the square of each root is: of those of constants, or else of every one."""
        roots = ((i, one) for i, one in enumerate(self.variables) if one.square is not None)
        return {i: one.square for i, one in roots if one.is_constant or not constant}

    def reduced(self, quotient: Quotient, squares: dict[int, Polynomial]) -> Quotient:
        """A quotient with the square of each of these variables replaced by what it is."""
        sides = quotient.numer, quotient.denom
        if not any(term[i] > 1 for side in sides for term in side for i in squares):
            return quotient
        return self._field.new(*(self._without_squares(side, squares) for side in sides))

    def _without_squares(
        self, polynomial: Polynomial, squares: dict[int, Polynomial]
    ) -> Polynomial:
        ring = self._field.ring
        for i in sorted(squares, reverse=True):  # what is under a root was there before it
            square, terms, polynomial = self.lifted(squares[i]), polynomial.items(), ring.zero
            for term, c in terms:
                rest = (*term[:i], term[i] % 2, *term[i + 1 :])
                polynomial += (square ** (term[i] // 2)).mul_term((rest, c))
        return polynomial

    def forms(self, quotient: Quotient) -> Iterator[Quotient]:
        """A quotient with no root squared: as it is, with no sine squared, and with no cosine."""
        quotient = self.reduced(self.current(quotient), self.squares(constant=False))
        yield quotient
        for one, other in (("sin", "cos"), ("cos", "sin")):
            squares = {}
            for i, (formula, _, _) in enumerate(self.variables):
                twin = formula.operation == one and spelt(applied(other, *formula.operands))
                if twin and twin in self._places:
                    squares[i] = 1 - self._field.ring.gens[self._places[twin]] ** 2
            if (form := self.reduced(quotient, squares)) is not quotient:
                yield form

    def rationalised(self, quotient: Quotient) -> Quotient:
        """A quotient with the roots of constants cleared from under its line, by conjugates."""
        squares = self.squares(constant=True)
        for i in sorted(squares, reverse=True):
            if any(term[i] for term in quotient.denom):
                signed = {term: -c if term[i] else c for term, c in quotient.denom.items()}
                conjugate = self._field.ring.from_dict(signed)
                sides = (side * conjugate for side in (quotient.numer, quotient.denom))
                quotient = self._field.new(
                    *(self._without_squares(side, squares) for side in sides)
                )
        return quotient

    def factors(
        self, quotient: Quotient, split: Callable[[Polynomial], Factored] = factorised
    ) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
        """A quotient as a coefficient, and factors with their powers. Each factor is positive."""
        size, found = Fraction(1), []
        for side, sign in ((quotient.numer, 1), (quotient.denom, -1)):
            content, factors = split(side)
            size *= Fraction(int(content)) ** sign
            for factor, power in factors:
                is_negative = len(factor) > 1 and self.total(factor) < 0
                size *= (-1) ** (power * is_negative)
                found.append((-factor if is_negative else factor, sign * power))
        return size, found


def _field_of(variables: int) -> Any:
    return FracField([Symbol(f"x{i}") for i in range(variables)], ZZ)
