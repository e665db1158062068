"""Putting factors and terms together as a formula, in the shape in which it would be written."""

import operator
from collections.abc import Iterable
from fractions import Fraction
from functools import reduce

from trussflow.algebra.formula import Formula, is_short
from trussflow.algebra.spelling import digits


def product_of(coefficient: Fraction, factors: Iterable[tuple[Formula, float]]) -> Formula:
    """A coefficient times some factors with their powers, as one fraction with its sign first."""
    factors, size = list(factors), abs(coefficient)
    is_decimal = size.denominator > 12 and is_short(float(size), 12) and "/" not in digits(size)
    numbers = (size, Fraction(1)) if is_decimal else map(Fraction, size.as_integer_ratio())
    sides = []
    for sign, number in zip((1, -1), numbers):
        powers = [(base, sign * power) for base, power in factors if sign * power > 0]
        parts = [base if power == 1 else base**power for base, power in powers]
        if number != 1 or not parts:
            parts.insert(0, Formula.number(number))
        sides.append(reduce(operator.mul, parts))
    above, below = sides
    whole: Formula = above if below.label == 1 else above / below
    return -whole if coefficient < 0 else whole


def sum_of(terms: Iterable[Formula]) -> Formula:
    """Some terms added in order. One that starts with a minus sign is subtracted."""
    total, *rest = [*terms] or [Formula.number(0)]
    for term in rest:
        total = total - -term if term.operation == "neg" else total + term
    return total
