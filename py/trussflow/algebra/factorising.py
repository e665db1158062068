"""Factorising a polynomial of SymPy's, by the short cuts that suit a truss's formulas."""

from functools import lru_cache
from typing import Any

Polynomial = Any
Factored = tuple[int, list[tuple[Polynomial, int]]]
"""A whole number, times some factors with their powers."""
_MOST_TERMS = 10  # a longer polynomial is searched only for factors that are quick to find


def with_common_factor(polynomial: Polynomial) -> Factored:
    """A polynomial as what all its terms share, times any sum that is left."""
    ring, common = polynomial.ring, tuple(map(min, zip(*polynomial)))
    factors = [(variable, power) for variable, power in zip(ring.gens, common) if power]
    content, rest = polynomial.quo_term((common, ring.domain.one)).primitive()
    return (content * rest.LC, factors) if len(rest) == 1 else (content, [*factors, (rest, 1)])


@lru_cache(maxsize=512)
def factorised(polynomial: Polynomial) -> Factored:
    """A polynomial in as many factors as can be found quickly."""
    content, factors = with_common_factor(polynomial)
    if not factors or len(factors[-1][0]) == 1:
        return content, factors
    sign, found = _factors_of_a_sum(factors[-1][0])
    return content * sign, factors[:-1] + found


def _factors_of_a_sum(polynomial: Polynomial) -> Factored:
    """The factors of a sum whose terms have nothing in common.

    A force is linear in each load, and x·a + b has no factor but those that a and b share.
    """
    ring, degrees = polynomial.ring, polynomial.degrees()
    if 1 in degrees:
        variable = ring.gens[degrees.index(1)]
        a = polynomial.diff(variable)
        shared = a.gcd(polynomial - variable * a)
        sign, factors = factorised(shared)
        return sign, [*factors, (polynomial.exquo(shared), 1)]
    if len(polynomial) > _MOST_TERMS:
        return 1, [(polynomial, 1)]
    used = ring.drop(*(variable for variable, power in zip(ring.gens, degrees) if not power))
    sign, factors = polynomial.set_ring(used).factor_list()
    return sign, [(factor.set_ring(ring), power) for factor, power in factors]
