"""Reading numbers as people type them, with arithmetic and units. The text is never run.

sum      = measure {("+" | "-") measure}
measure  = product {product}                       3 ft 6 in
product  = power {("*" | "/") power | power}       2π, 200 GPa, kN/m
power    = ("+" | "-") power | atom ["^" power]
atom     = number | symbol | unit | "pi" | function ["^" atom] atom | "(" sum ")"
"""

import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from trussflow.algebra.formula import (
    FUNCTIONS,
    PI,
    Formula,
    applied,
    as_formula,
    is_short,
    symbols_in,
)
from trussflow.algebra.spelling import INVERSES, TRIGONOMETRY, spelt
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.amounts import (
    OF_ANGLE,
    OF_LENGTH,
    OF_TEMPERATURE,
    UNITLESS,
    Amount,
    unit_called,
)
from trussflow.files.parsing.limits import LARGEST
from trussflow.files.parsing.numerals import NUMERAL, read_numeral
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.tokens import MARK, tokens_of
from trussflow.model.typed import LONGEST, Typed, kept
from trussflow.text import number, tidy

_SHARES, _ANGLES = (0.5, 1, 1.5, 0.8, 1.2, 2, 0.6, 1.4), (30, 40, 55, 25, 35, 50, 20)


class Symbols(NamedTuple):
    """The symbols that a number may use. Given a `typical` value, it may bring in new ones."""

    declared: Mapping[str, float] = {}
    typical: Callable[[str], float] | None = None
    divides_by_all: bool | None = None
    """Whether P/2a is P/(2a), or is P·a/2. If this is not said, it is refused."""

    def value_of(self, name: str, *, is_angle: bool) -> float:
        """A symbol's value. A new one gets a round number, which differs from letter to letter."""
        if name in self.declared or not self.typical:
            return self.declared[name]
        place = sum(map(ord, name))
        if is_angle:
            return float(_ANGLES[place % len(_ANGLES)])
        return tidy(self.typical(name) * (1 if name in "EAILP" else _SHARES[place % len(_SHARES)]))


NO_SYMBOLS = Symbols()


def read_amount(text: str, unit: str = "", symbols: Symbols = NO_SYMBOLS) -> float:
    """The value of some text, in `unit`. Text with no unit of its own is in that unit already.

    It is `Typed` if a decimal would not say it all, as 300 does not for 600*cos(60).

    >>> read_amount("1,5"), read_amount("3 ft 6 in", "in"), read_amount("12 cm²", "mm²")
    (1.5, 42.0, 1200.0)
    >>> read_amount("−4*tan(45°)"), read_amount("2a", "m", Symbols({"a": 3})).text
    (-4.0, '2a')
    """
    parser, wanted = _Parser(text, symbols, is_angle=unit == "°"), _unit(unit)
    amount = parser.whole()
    if amount.powers == OF_ANGLE and wanted.powers == OF_TEMPERATURE:  # 30° warmer
        amount = Amount(amount.size)
    if amount.powers not in (UNITLESS, wanted.powers):
        needed = f"something that converts to {unit}" if unit else "a plain number"
        raise InvalidModelError(f"{shown(text)} has the wrong kind of unit. This takes {needed}.")
    size = amount.size if amount.powers == UNITLESS else amount.size / float(wanted.size)
    formula, value = as_formula(size), tidy(float(size))
    if not abs(value) < LARGEST:
        raise InvalidModelError(f"{shown(text)} is too large.")
    if symbols_in(formula):
        return kept(formula) if parser.has_units else Typed(formula, text.strip())
    if abs(value) < 1 / LARGEST:
        return 0.0
    is_component = formula.operation == "*" and formula.operands[1].operation in ("sin", "cos")
    if (is_short(value, 12) and not is_component) or not abs(formula).operands:
        return value
    if parser.has_units:
        return kept(formula) if "sqrt" in spelt(formula) else value
    return Typed(formula, text.strip())


def converted(value: float, old: str, new: str) -> float:
    """A value in the unit `old`, converted to the unit `new`."""
    return value if old == new else tidy(value * float(_unit(old).size) / float(_unit(new).size))


@lru_cache(maxsize=256)
def _unit(text: str) -> Amount:
    return _Parser(f"1 {text}", NO_SYMBOLS).whole()


class _Parser:
    """A recursive-descent parser, with a method for each rule of the grammar above."""

    def __init__(self, text: str, symbols: Symbols, *, is_angle: bool = False) -> None:
        if not text.strip():
            raise InvalidModelError("A number is needed here.")
        if len(text) > LONGEST:
            raise InvalidModelError(f"A number may have at most {LONGEST} characters.")
        self._text, self._symbols, self._in_angle = text, symbols, is_angle
        self._tokens = [
            "",
            *reversed(list(tokens_of(text, symbols.declared, with_new=bool(symbols.typical)))),
        ]
        self._pi_count = 0
        self.has_units = False
        """Whether the text has a unit, other than one of angle."""

    def whole(self) -> Amount:
        try:
            amount = self._sum()
        except ZeroDivisionError:
            raise InvalidModelError(f"{shown(self._text)} divides by zero.") from None
        except OverflowError:
            raise InvalidModelError(f"{shown(self._text)} is too large.") from None
        except ValueError:
            raise InvalidModelError(f"{shown(self._text)} has no real value.") from None
        if self._next:
            raise self._fault(f"{shown(self._next.lstrip(MARK))} is out of place")
        return amount

    @property
    def _next(self) -> str:
        return self._tokens[-1]

    def _take(self, *wanted: str) -> str:
        """Remove and return the next token if it is one of these, or else return ""."""
        return self._tokens.pop() if self._next in wanted else ""

    def _fault(self, problem: str) -> InvalidModelError:
        return InvalidModelError(f"{shown(self._text)} cannot be read: {problem}.")

    def _added(self, a: Amount, b: Amount, sign: float) -> Amount:
        if {a.powers, b.powers} == {OF_ANGLE, UNITLESS}:  # 90° − θ
            a, b = (
                Amount(x.size, OF_ANGLE) if symbols_in(as_formula(x.size)) else x for x in (a, b)
            )
        if a.powers != b.powers:
            raise self._fault("the parts that are added need the same kind of unit")
        return Amount(a.size + b.size if sign > 0 else a.size - b.size, a.powers)

    def _sum(self) -> Amount:
        total = self._measure()
        while sign := self._take("+", "-"):
            total = self._added(total, self._measure(), -1 if sign == "-" else 1)
        return total

    def _measure(self) -> Amount:
        total = self._product()
        while total.powers == OF_LENGTH and self._next[:1].isdigit():
            total = self._added(total, self._product(), math.copysign(1, total.size))
        return total

    def _product(self) -> Amount:
        total = self._power()
        while True:
            if self._take("/"):
                total = total.over(self._divisor())
            elif self._take("*") or self._next_is_factor():
                total = total.times(self._power())
            else:
                return total

    def _next_is_factor(self) -> bool:
        return (
            self._next[:1] in ("(", MARK)
            or self._next[:1].isalpha()
            or bool(unit_called(self._next))
        )

    def _divisor(self) -> Amount:
        amount = self._power()
        while self._next in ("pi", "(", *FUNCTIONS) or self._next.startswith(MARK):
            if self._symbols.divides_by_all is None and self._next not in TRIGONOMETRY:
                raise self._fault("put brackets round all that is below the line, as in P/(2h)")
            if not self._symbols.divides_by_all:
                break
            amount = amount.times(self._power())
        return amount

    def _power(self) -> Amount:
        if sign := self._take("+", "-"):
            return self._power().times(Amount(-1.0 if sign == "-" else 1.0))
        base = self._atom()
        return base.raised(self._unitless(self._power())) if self._take("^", "**") else base

    def _unitless(self, amount: Amount) -> float:
        if amount.powers != UNITLESS:
            raise self._fault("a plain number is needed where it has a unit")
        return amount.size

    def _atom(self) -> Amount:
        if not self._next:
            raise self._fault("it ends too soon")
        token = self._tokens.pop()
        if name := token.startswith(MARK) and token[1:]:
            return Amount(
                Formula.symbol(name, self._symbols.value_of(name, is_angle=self._in_angle))
            )
        if unit := unit_called(token):
            self.has_units |= unit.powers != OF_ANGLE
            return unit
        if re.fullmatch(NUMERAL, token):
            return Amount(self._numeral(token))
        if token == "(":
            inside = self._sum()
            if not self._take(")"):
                raise self._fault("a bracket is not closed")
            return inside
        return self._constant_or_function(token)

    def _numeral(self, token: str) -> Formula:
        if not math.isfinite(value := read_numeral(token)):
            raise OverflowError
        return Formula.number(value)

    def _constant_or_function(self, word: str) -> Amount:
        if (name := word.lower()) == "pi":
            self._pi_count += 1
            return Amount(PI)
        if name not in FUNCTIONS:
            for meant in (it for it in self._symbols.declared if it.lower() == name):
                raise self._fault(f"there is no symbol {shown(word)}, but there is {shown(meant)}")
            if name.startswith("root"):
                raise self._fault("a square root is written as sqrt(2) or √2")
            has_symbols = self._symbols.declared or self._symbols.typical
            kinds = "a number, a unit, a symbol" if has_symbols else "a number, a unit"
            raise self._fault(f"{shown(word)} is not {kinds} or a function")
        power = self._unitless(self._atom()) if name in TRIGONOMETRY and self._take("^") else 1
        if name == "sqrt":
            inside = self._atom()
            return Amount(applied(name, inside.size), tuple(a / 2 for a in inside.powers))
        if name in INVERSES or power == -1:  # tan⁻¹ is atan
            return Amount(applied(f"a{name[-3:]}", self._unitless(self._atom())), OF_ANGLE)
        value = applied(name, self._angle(name))
        return Amount(value if power == 1 else value**power)

    def _angle(self, function: str) -> float:
        """The angle of a sine, in degrees. A bare number is in them, unless it is small."""
        earlier_pis, outside, self._in_angle = self._pi_count, self._in_angle, True
        angle, self._in_angle = self._atom(), outside
        if angle.powers == OF_ANGLE or (angle.powers == UNITLESS and self._take("°", "deg")):
            return angle.size
        size = as_formula(self._unitless(angle))
        if self._pi_count > earlier_pis:  # sin(π/6) is in radians
            return as_formula(size * 180 / PI)
        if size and abs(size) <= math.tau and not symbols_in(size):
            ways = (f"{function}({number(size)} {unit})" for unit in ("deg", "rad"))
            raise self._fault(f"give so small an angle its unit, as in {' or '.join(ways)}")
        return size
