"""Reading numbers as people type them, with arithmetic and units. The text is never run.

sum      = measure {("+" | "-") measure}
measure  = product {product}                       3 ft 6 in
product  = power {("*" | "/") power | power}       2π, 200 GPa, kN/m
power    = ("+" | "-") power | atom ["^" power]
atom     = number | symbol | unit | "pi" | function ["^" atom] atom | "(" sum ")"
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping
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
from trussflow.files.parsing.limits import LARGEST
from trussflow.files.parsing.numerals import NUMERAL, read_numeral
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.words import declared_in, new_symbols_in
from trussflow.model import METRES, NEWTONS, PASCALS
from trussflow.model.typed import LONGEST, Typed, kept
from trussflow.text import number, tidy
from trussflow.text.formulas import GREEK

Powers = tuple[float, ...]
"""The powers of force, length, temperature, angle and mass in a unit."""
_UNITLESS, _STRESS = (0, 0, 0, 0, 0), (1, -2, 0, 0, 0)
_FORCE, _LENGTH, _TEMPERATURE, _ANGLE, _MASS = (
    tuple(int(i == j) for j in range(5)) for i in range(5)
)


class _Amount(NamedTuple):
    """A number with a unit."""

    size: float
    """In newtons, metres, kelvins, degrees and kilograms. All but a unit's is a `Formula`."""
    powers: Powers = _UNITLESS

    def times(self, other: "_Amount") -> "_Amount":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers))
        return _Amount(self.size * other.size, powers)

    def over(self, other: "_Amount") -> "_Amount":
        powers = tuple(a - b for a, b in zip(self.powers, other.powers))
        return _Amount(self.size / other.size, powers)

    def raised(self, power: float) -> "_Amount":
        return _Amount(as_formula(self.size) ** power, tuple(float(power) * a for a in self.powers))


_UNITS = {
    **{name: _Amount(size, _LENGTH) for name, size in METRES.items()},
    **{name.lower(): _Amount(size, _FORCE) for name, size in NEWTONS.items()},
    **{name.lower(): _Amount(size, _STRESS) for name, size in PASCALS.items()},
    "MN": _Amount(1e6, _FORCE),
    "kg": _Amount(1, _MASS),
    "tonne": _Amount(1000, _MASS),
    "°c": _Amount(1, _TEMPERATURE),
    "°f": _Amount(5 / 9, _TEMPERATURE),
    "°": _Amount(1, _ANGLE),
    "rad": _Amount(180 / PI, _ANGLE),
}
_ALIASES = {"'": "ft", "feet": "ft", "foot": "ft", '"': "in", "inch": "in", "inches": "in"}
_ALIASES |= {
    "lb": "lbf",
    "lbs": "lbf",
    "kips": "kip",
    "tonnes": "tonne",
    "deg": "°",
    "degrees": "°",
}
_SIGNS = str.maketrans(
    dict(zip("−–×·÷′’″”º˚", "--**/''\"\"°°"))
    | {"π": " pi ", "√": " sqrt ", "½": " 1/2"}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
)
_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_MARK = "\0"  # goes before the name of a symbol, which may also be that of a unit
_TOKEN = re.compile(rf"{NUMERAL}|°[cCfF]\b|[^\W\d]\w*|\*\*|\S")
_RUN_TOGETHER = re.compile(rf"([A-Z]\w*?|\w??)(sqrt|sin|cos|tan)(\d.*|[α-ω]\w*|{'|'.join(GREEK)}|)")
"""A function with no space before or after it, as in Psin30 and cosθ."""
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
    if amount.powers == _ANGLE and wanted.powers == _TEMPERATURE:  # 30° warmer
        amount = _Amount(amount.size)
    if amount.powers not in (_UNITLESS, wanted.powers):
        needed = f"something that converts to {unit}" if unit else "a plain number"
        raise InvalidModelError(f"{shown(text)} has the wrong kind of unit. This takes {needed}.")
    size = amount.size if amount.powers == _UNITLESS else amount.size / float(wanted.size)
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
def _unit(text: str) -> _Amount:
    return _Parser(f"1 {text}", NO_SYMBOLS).whole()


def _unit_called(word: str) -> _Amount | None:
    return _UNITS.get(word) or _UNITS.get(_ALIASES.get(word.lower(), word.lower()))


def _tokens(text: str, symbols: Symbols) -> Iterator[str]:
    """The numerals, words and signs of a text. A product such as PL is put in brackets."""
    plain = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: f"^({run[0].translate(_SUPERSCRIPTS)})", text)
    plain = re.sub(r"(?<![a-z])([cm]m|in|ft)([234])\s*$", r"\1^\2", plain.translate(_SIGNS))
    if not symbols.declared.keys() & {"m2", "m3", "m4"}:
        plain = re.sub(r"(?<![a-z])m([234])\s*$", r"m^\1", plain)
    plain = re.sub(
        r"'-(?=\d)", "' ", plain.strip().removeprefix("=").replace(_MARK, "?")
    )  # 3'-6" is not a difference
    while plain := plain.lstrip():
        token = _TOKEN.findall(plain)[0]
        names = declared_in(token, symbols.declared)
        letters = re.split(r"\d", token)[0]
        if not names and (_unit_called(letters) or letters.lower() in (*FUNCTIONS, "pi")):
            token = letters  # sin30 and 3ft6in
        elif not names and (run := _RUN_TOGETHER.fullmatch(token)):
            plain = " ".join(run.groups()).strip() + plain[len(token) :]
            continue
        elif not names and symbols.typical:
            names = [
                (declared_in(new, symbols.declared) or [new])[0] for new in new_symbols_in(token)
            ]
        if len(names) > 1 and not plain[len(token) :].lstrip().startswith(("^", "**")):
            yield from ("(", *(_MARK + name for name in names), ")")
        else:
            yield from [_MARK + name for name in names] or [token]
        plain = plain[len(token) :]


class _Parser:
    """A recursive-descent parser, with a method for each rule of the grammar above."""

    def __init__(self, text: str, symbols: Symbols, *, is_angle: bool = False) -> None:
        if not text.strip():
            raise InvalidModelError("A number is needed here.")
        if len(text) > LONGEST:
            raise InvalidModelError(f"A number may have at most {LONGEST} characters.")
        self._text, self._symbols, self._in_angle = text, symbols, is_angle
        self._tokens = ["", *reversed(list(_tokens(text, symbols)))]
        self._pi_count = 0
        self.has_units = False
        """Whether the text has a unit, other than one of angle."""

    def whole(self) -> _Amount:
        try:
            amount = self._sum()
        except ZeroDivisionError:
            raise InvalidModelError(f"{shown(self._text)} divides by zero.") from None
        except OverflowError:
            raise InvalidModelError(f"{shown(self._text)} is too large.") from None
        except ValueError:
            raise InvalidModelError(f"{shown(self._text)} has no real value.") from None
        if self._next:
            raise self._fault(f"{shown(self._next.lstrip(_MARK))} is out of place")
        return amount

    @property
    def _next(self) -> str:
        return self._tokens[-1]

    def _take(self, *wanted: str) -> str:
        """Remove and return the next token if it is one of these, or else return ""."""
        return self._tokens.pop() if self._next in wanted else ""

    def _fault(self, problem: str) -> InvalidModelError:
        return InvalidModelError(f"{shown(self._text)} cannot be read: {problem}.")

    def _added(self, a: _Amount, b: _Amount, sign: float) -> _Amount:
        if {a.powers, b.powers} == {_ANGLE, _UNITLESS}:  # 90° − θ
            a, b = (
                _Amount(x.size, _ANGLE) if symbols_in(as_formula(x.size)) else x for x in (a, b)
            )
        if a.powers != b.powers:
            raise self._fault("the parts that are added need the same kind of unit")
        return _Amount(a.size + b.size if sign > 0 else a.size - b.size, a.powers)

    def _sum(self) -> _Amount:
        total = self._measure()
        while sign := self._take("+", "-"):
            total = self._added(total, self._measure(), -1 if sign == "-" else 1)
        return total

    def _measure(self) -> _Amount:
        total = self._product()
        while total.powers == _LENGTH and self._next[:1].isdigit():
            total = self._added(total, self._product(), math.copysign(1, total.size))
        return total

    def _product(self) -> _Amount:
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
            self._next[:1] in ("(", _MARK)
            or self._next[:1].isalpha()
            or bool(_unit_called(self._next))
        )

    def _divisor(self) -> _Amount:
        amount = self._power()
        while self._next in ("pi", "(", *FUNCTIONS) or self._next.startswith(_MARK):
            if self._symbols.divides_by_all is None and self._next not in TRIGONOMETRY:
                raise self._fault("put brackets round all that is below the line, as in P/(2h)")
            if not self._symbols.divides_by_all:
                break
            amount = amount.times(self._power())
        return amount

    def _power(self) -> _Amount:
        if sign := self._take("+", "-"):
            return self._power().times(_Amount(-1.0 if sign == "-" else 1.0))
        base = self._atom()
        return base.raised(self._unitless(self._power())) if self._take("^", "**") else base

    def _unitless(self, amount: _Amount) -> float:
        if amount.powers != _UNITLESS:
            raise self._fault("a plain number is needed where it has a unit")
        return amount.size

    def _atom(self) -> _Amount:
        if not self._next:
            raise self._fault("it ends too soon")
        token = self._tokens.pop()
        if name := token.startswith(_MARK) and token[1:]:
            return _Amount(
                Formula.symbol(name, self._symbols.value_of(name, is_angle=self._in_angle))
            )
        if unit := _unit_called(token):
            self.has_units |= unit.powers != _ANGLE
            return unit
        if re.fullmatch(NUMERAL, token):
            return _Amount(self._numeral(token))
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

    def _constant_or_function(self, word: str) -> _Amount:
        if (name := word.lower()) == "pi":
            self._pi_count += 1
            return _Amount(PI)
        if name not in FUNCTIONS:
            for meant in (it for it in self._symbols.declared if it.lower() == name):
                raise self._fault(f"there is no symbol {shown(word)}, but there is {shown(meant)}")
            has_symbols = self._symbols.declared or self._symbols.typical
            kinds = "a number, a unit, a symbol" if has_symbols else "a number, a unit"
            raise self._fault(f"{shown(word)} is not {kinds} or a function")
        power = self._unitless(self._atom()) if name in TRIGONOMETRY and self._take("^") else 1
        if name == "sqrt":
            inside = self._atom()
            return _Amount(applied(name, inside.size), tuple(a / 2 for a in inside.powers))
        if name in INVERSES or power == -1:  # tan⁻¹ is atan
            return _Amount(applied(f"a{name[-3:]}", self._unitless(self._atom())), _ANGLE)
        value = applied(name, self._angle(name))
        return _Amount(value if power == 1 else value**power)

    def _angle(self, function: str) -> float:
        """The angle of a sine, in degrees. A bare number is in them, unless it is small."""
        earlier_pis, outside, self._in_angle = self._pi_count, self._in_angle, True
        angle, self._in_angle = self._atom(), outside
        if angle.powers == _ANGLE or (angle.powers == _UNITLESS and self._take("°", "deg")):
            return angle.size
        size = as_formula(self._unitless(angle))
        if self._pi_count > earlier_pis:  # sin(π/6) is in radians
            return as_formula(size * 180 / PI)
        if size and abs(size) <= math.tau and not symbols_in(size):
            ways = (f"{function}({number(size)} {unit})" for unit in ("deg", "rad"))
            raise self._fault(f"give so small an angle its unit, as in {' or '.join(ways)}")
        return size
