"""The tidy formula for a number: the shortest of the ways in which a person would write it."""

import re
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from trussflow.algebra.allowance import Allowance, TooLargeError
from trussflow.algebra.composing import product_of, sum_of
from trussflow.algebra.factorising import Polynomial, factorised, with_common_factor
from trussflow.algebra.formula import Formula, applied, symbols_in
from trussflow.algebra.quotients import Quotient, Quotients
from trussflow.algebra.spelling import spelt

Factors = list[tuple[Formula, float]]
_LONGEST_STEP = 0.7  # seconds for one sum or product, or for tidying one formula
_LONGEST_TEXT = 1500
_MOST_RATIONALISED = 40
_NEGLIGIBLE = 1e-10
_UNWIELDY = re.compile(r"[1-9][0-9]{3,}[1-9]|[1-9]\.?[0-9]{4}[1-9]")


class _Forms(NamedTuple):
    exact: Formula
    shown: Formula
    """The same, but with any unwieldy constants rounded to four figures."""


class Workshop:
    """Finds the formulas of one problem, within an allowance of time.

    `loads` are the symbols that come first in a product, and `last` are those that end it.

    >>> workshop = Workshop(loads="P")
    >>> P, b, h = (Formula.symbol(*pair, workshop) for pair in zip("Pbh", (7.1, 2.3, 1.9)))
    >>> spelt(workshop.tidy(b * P / h - 2 * (P * b) / (3 * h)))
    'P*b/(3*h)'
    """

    def __init__(
        self, loads: Collection[str] = (), last: Collection[str] = (), *, rounded: bool = False
    ) -> None:
        self._loads, self._last, self._algebra = loads, list(last), Quotients(rounded=rounded)
        self._tidied: dict[Quotient, _Forms] = {}
        self._found: dict[int, tuple[Formula, _Forms]] = {}
        self.gave_way = False
        """Whether a formula that was to be shown could not be found in time."""
        self.allow(2.0)

    @property
    def has_constants(self) -> bool:
        """Whether any irrational constant, such as √2 or cos 40°, has come into the formulas."""
        return any(variable.is_constant for variable in self._algebra.variables)

    def allow(self, seconds: float) -> None:
        """Start a fresh allowance of time."""
        self._allowance = Allowance(seconds)

    def finding(self, formula: Formula) -> Iterator[None]:
        """Find a formula a step at a time, or raise `TooLargeError`."""
        steps, is_done = self._algebra.working_out(formula), False
        while not is_done:
            with self._allowance.spending(_LONGEST_STEP):
                is_done = next(steps, True) is True
            yield None
        quotient = self._algebra.current(self._algebra.value_of(formula))
        if quotient not in self._tidied:
            with self._allowance.spending(_LONGEST_STEP):
                forms = self._forms(quotient)
            if len(spelt(forms.exact)) > _LONGEST_TEXT:
                raise TooLargeError
            self._tidied[quotient] = forms
        self._found[id(formula)] = formula, self._tidied[quotient]

    def tidy(self, formula: Formula) -> Formula | None:
        """The formula as it is to be shown, or `None` if it is too large to find."""
        try:
            for _ in () if id(formula) in self._found else self.finding(formula):
                pass
        except TooLargeError:
            self.gave_way = True
            return None
        return self._found[id(formula)][1].shown

    def exact(self, formula: Formula) -> Formula:
        """A formula that has been found already, with all its figures."""
        return self._found[id(formula)][1].exact

    def _forms(self, quotient: Quotient) -> _Forms:
        algebra = self._algebra
        if not quotient:
            return _Forms(Formula.number(0), Formula.number(0))
        forms = [*algebra.forms(quotient), quotient]
        if algebra.rounded:
            ways = ([self._in_decimals(form, figures) for form in forms] for figures in (12, 4))
            return _Forms(*(min(way, key=_length) for way in ways))
        for form in [form for form in forms if len(form.denom) <= 4]:
            cleared = algebra.rationalised(form)
            forms += [cleared] if len(cleared.numer) <= _MOST_RATIONALISED else []
        splits = product(dict.fromkeys(forms), (factorised, with_common_factor))
        exact = min((self._product(*algebra.factors(*way)) for way in splits), key=_length)
        return _Forms(exact, self._rounded_if_unwieldy(quotient, exact))

    def _rounded_if_unwieldy(self, quotient: Quotient, exact: Formula) -> Formula:
        text = spelt(exact)
        has_many_roots = len(re.findall(r"sqrt\(\d+\)", text)) > 2 * max(1, len(symbols_in(exact)))
        if not has_many_roots and not _UNWIELDY.search(text):
            return exact
        rounded = (self._in_decimals(form, 4) for form in self._algebra.forms(quotient))
        return min(exact, *rounded, key=_length)

    def _product(self, size: Fraction, factors: Iterable[tuple[Polynomial, int]]) -> Formula:
        """A factorised quotient. A factor that is under a root joins that root."""
        algebra, parts = self._algebra, Factors()
        squares = algebra.squares(constant=False).items()
        roots = {algebra.lifted(square): algebra.variables[i].formula for i, square in squares}
        for factor, power in factors:
            if len(factor) == 1:
                parts += ((base, power) for base, _ in algebra.powers(factor.LM))
            else:
                parts.append(
                    (roots[factor], 2 * power) if factor in roots else (self._sum(factor), power)
                )
        return self._arranged(size, parts)

    def _sum(self, polynomial: Polynomial) -> Formula:
        """A polynomial term by term, or with the terms of each load gathered if that is shorter."""
        algebra, ring = self._algebra, polynomial.ring
        terms = [
            self._arranged(Fraction(int(c)), algebra.powers(term)) for term, c in polynomial.items()
        ]
        is_load = [one.formula.label in self._loads for one in algebra.variables]
        groups: dict[tuple[int, ...], Polynomial] = {}
        for term, c in polynomial.items():
            key = tuple(power for power, counts in zip(term, is_load) if counts)
            groups[key] = groups.get(key, ring.zero) + ring.from_dict({term: c})
        options = [terms]
        if 1 < len(groups) < len(terms):
            quotients = (algebra.quotient(group) for group in groups.values())
            options.insert(0, [self._product(*algebra.factors(one)) for one in quotients])
        return min(map(self._in_order, options), key=_length)

    def _in_order(self, terms: Iterable[Formula]) -> Formula:
        """A sum, with its positive terms first, and its loads in the order of the problem."""

        def place(term: Formula) -> tuple[object, ...]:
            names, is_angle = symbols_in(term), abs(term).label in (90, 180)
            return term.operation == "neg", not is_angle, not names, names, "sqrt" in spelt(term)

        return sum_of(sorted(terms, key=place))

    def _arranged(self, size: Fraction, factors: Iterable[tuple[Formula, float]]) -> Formula:
        """A product in its usual order, with like factors joined, and sin/cos as tan."""
        bases, powers, radicands = dict[str, Formula](), dict[str, float](), {1: 1, -1: 1}
        for base, power in factors:
            if base.operation == "sqrt" and base.operands[0].operation == "number":
                radicands[1 if power > 0 else -1] *= int(base.operands[0]) ** int(abs(power))
            else:
                bases[name := spelt(base)] = base
                powers[name] = powers.get(name, 0) + power
        for sine in [base for base in bases.values() if base.operation == "sin"]:
            cosine, tangent = (applied(name, *sine.operands) for name in ("cos", "tan"))
            if powers[spelt(sine)] == -powers.get(spelt(cosine), 0) != 0:
                bases[spelt(tangent)], powers[spelt(tangent)] = tangent, powers.pop(spelt(sine))
                del powers[spelt(cosine)]
        parts: Factors = [(applied("sqrt", n), sign) for sign, n in radicands.items() if n > 1]
        for name in sorted(powers, key=lambda name: self._rank(bases[name])):
            base, power = bases[name], powers[name]
            is_raised_root = base.operation == "sqrt" and abs(power) > 1
            parts.append((base.operands[0], power / 2) if is_raised_root else (base, power))
        return product_of(size, parts)

    def _rank(self, factor: Formula) -> tuple[int, str]:
        """Where a factor goes in a product: constants, loads, lengths, sums, roots, EA, sines."""
        if factor.label in self._last:
            return 6, str(self._last.index(str(factor.label)))
        if factor.operation in ("sin", "cos", "tan"):
            return 7, {"sin": "", "cos": " "}.get(factor.operation, "  ")
        if not (names := symbols_in(factor)):
            return 0, ""
        if factor.operation == "symbol":
            return 1 if factor.label in self._loads else 3, names[0]
        return (2 if set(names) <= {*self._loads} else 5 if factor.operation == "sqrt" else 4), ""

    def _in_decimals(self, quotient: Quotient, figures: int) -> Formula:
        """A quotient with every constant multiplied out, as in 1.155·P + 0.5·Q."""
        above, below = (self._decimal_terms(side) for side in (quotient.numer, quotient.denom))
        factors, size = Factors(), Fraction(1)
        for terms, sign in ((above, 1), (below, -1)):
            common = tuple(map(min, zip(*terms)))
            factors += ((base, sign * power) for base, power in self._algebra.powers(common))
            lead = next(iter(terms.values()))
            if len(terms) > 1:
                lead = lead if sign < 0 else next(iter(below.values()))
                rest = {
                    tuple(map(int.__sub__, term, common)): c / lead for term, c in terms.items()
                }
                lead *= (
                    way := 1 if sum(c * self._algebra.size(t) for t, c in rest.items()) > 0 else -1
                )
                summands = (
                    self._arranged(_rounded(way * c, figures), self._algebra.powers(term))
                    for term, c in rest.items()
                )
                factors.append((self._in_order(summands), sign))
            size *= lead**sign
        return self._arranged(_rounded(size, figures), factors)

    def _decimal_terms(self, polynomial: Polynomial) -> dict[tuple[int, ...], Fraction]:
        """The coefficient of each product of symbols, less any that is only rounding error."""
        algebra, terms = self._algebra, dict[tuple[int, ...], Fraction]()
        for term, c in polynomial.terms():
            own = tuple(0 if one.is_constant else n for one, n in zip(algebra.variables, term))
            terms[own] = terms.get(own, 0) + int(c) * algebra.size(map(int.__sub__, term, own))
        sizes = {term: abs(c * algebra.size(term)) for term, c in terms.items()}
        least = Fraction(_NEGLIGIBLE) * max(sizes.values())
        return {term: c for term, c in terms.items() if sizes[term] >= least}


def _rounded(value: Fraction, figures: int) -> Fraction:
    return Fraction(f"{float(value):.{figures}g}")


def _length(formula: Formula) -> int:
    """How long a formula is to read. The name of a function counts as one sign."""
    return len(
        re.sub(r"[a-z]{3,4}\(|[* ]", lambda found: "?" * (len(found[0]) > 1), spelt(formula))
    )
