"""Reading numbers as people type them, with arithmetic and units. The text is never run.

sum      = measure {("+" | "-") measure}
measure  = product {product}                       3 ft 6 in
product  = power {("*" | "/") power | power}       2π, 200 GPa, kN/m
power    = ("+" | "-") power | atom ["^" power]
atom     = number | unit | "pi" | function atom | "(" sum ")"
"""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import LARGEST, shown
from trussflow.files.parsing.numerals import NUMERAL, read_numeral
from trussflow.linalg.plane import phasor
from trussflow.model import METRES, NEWTONS, PASCALS
from trussflow.text import tidy

LONGEST = 120

Powers = tuple[float, ...]
"""The powers of force, length, temperature and angle in a unit."""
_UNITLESS, _FORCE, _LENGTH, _STRESS = (0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 0), (1, -2, 0, 0)
_TEMPERATURE, _ANGLE = (0, 0, 1, 0), (0, 0, 0, 1)


class _Amount(NamedTuple):
    """A number with a unit."""

    size: float
    """In newtons, metres, kelvins and degrees of angle."""
    powers: Powers = _UNITLESS

    def times(self, other: "_Amount") -> "_Amount":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers))
        return _Amount(self.size * other.size, powers)

    def raised(self, power: float) -> "_Amount":
        return _Amount(math.pow(self.size, power), tuple(power * a for a in self.powers))


_UNITS = {
    **{name: _Amount(size, _LENGTH) for name, size in METRES.items()},
    **{name.lower(): _Amount(size, _FORCE) for name, size in NEWTONS.items()},
    **{name.lower(): _Amount(size, _STRESS) for name, size in PASCALS.items()},
    "MN": _Amount(1e6, _FORCE),
    "°c": _Amount(1, _TEMPERATURE),
    "°f": _Amount(5 / 9, _TEMPERATURE),
    "°": _Amount(1, _ANGLE),
    "rad": _Amount(math.degrees(1), _ANGLE),
}
_ALIASES = {"'": "ft", "feet": "ft", "foot": "ft", '"': "in", "inch": "in", "inches": "in"}
_ALIASES |= {"lb": "lbf", "lbs": "lbf", "kips": "kip", "deg": "°", "degrees": "°"}
_SIGNS = str.maketrans(
    dict(zip("−–×·÷′’″”º˚", "--**/''\"\"°°")) | {"π": " pi ", "√": " sqrt ", "½": " 1/2"}
)
_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_TOKEN = re.compile(rf"{NUMERAL}|°[cCfF]\b|[^\W\d]+|\*\*|\S")
_TRIGONOMETRY: dict[str, Callable[[complex], float]] = {
    "sin": lambda turn: turn.imag,
    "cos": lambda turn: turn.real,
    "tan": lambda turn: turn.imag / turn.real,
}
_INVERSES = {"asin": math.asin, "acos": math.acos, "atan": math.atan}


def read_amount(text: str, unit: str = "") -> float:
    """The value of some text, in `unit`. Text with no unit of its own is in that unit already.

    >>> read_amount("1,5"), read_amount("3 ft 6 in", "in"), read_amount("12 cm²", "mm²")
    (1.5, 42.0, 1200.0)
    >>> read_amount("−4*tan(45°)")
    -4.0
    """
    amount, wanted = _parsed(text), _unit(unit)
    if amount.powers == _ANGLE and wanted.powers == _TEMPERATURE:  # 30° warmer
        amount = _Amount(amount.size)
    if amount.powers not in (_UNITLESS, wanted.powers):
        needed = f"something that converts to {unit}" if unit else "a plain number"
        raise InvalidModelError(f"{shown(text)} has the wrong kind of unit. This takes {needed}.")
    size = amount.size if amount.powers == _UNITLESS else amount.size / wanted.size
    if not abs(size) < LARGEST:
        raise InvalidModelError(f"{shown(text)} is too large.")
    return tidy(size) if abs(size) >= 1 / LARGEST else 0.0


def converted(value: float, old: str, new: str) -> float:
    """A value in the unit `old`, converted to the unit `new`."""
    return value if old == new else tidy(value * _unit(old).size / _unit(new).size)


@lru_cache(maxsize=256)
def _unit(text: str) -> _Amount:
    return _parsed(f"1 {text}")


def _parsed(text: str) -> _Amount:
    if not text.strip():
        raise InvalidModelError("A number is needed here.")
    if len(text) > LONGEST:
        raise InvalidModelError(f"A number may have at most {LONGEST} characters.")
    plain = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: f"^({run[0].translate(_SUPERSCRIPTS)})", text)
    plain = re.sub(r"(?<![a-z])([cm]?m|in|ft)([23])\s*$", r"\1^\2", plain.translate(_SIGNS))
    plain = re.sub(r"'-(?=\d)", "' ", plain.strip().removeprefix("="))  # 3'-6" is not a difference
    try:
        return _Parser(text, _TOKEN.findall(plain)).whole()
    except ZeroDivisionError:
        raise InvalidModelError(f"{shown(text)} divides by zero.") from None
    except OverflowError:
        raise InvalidModelError(f"{shown(text)} is too large.") from None
    except ValueError:
        raise InvalidModelError(f"{shown(text)} has no real value.") from None


class _Parser:
    """A recursive-descent parser, with a method for each rule of the grammar above."""

    def __init__(self, text: str, tokens: list[str]) -> None:
        self._text, self._tokens = text, ["", *reversed(tokens)]
        self._pi_count = 0

    def whole(self) -> _Amount:
        amount = self._sum()
        if self._next:
            raise self._fault(f"{shown(self._next)} is out of place")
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
        if a.powers != b.powers:
            raise self._fault("the parts that are added need the same kind of unit")
        return _Amount(a.size + sign * b.size, a.powers)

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
                total = total.times(self._divisor())
            elif self._take("*") or self._next_is_factor():
                total = total.times(self._power())
            else:
                return total

    def _next_is_factor(self) -> bool:
        return self._next[:1].isalpha() or self._next == "(" or self._next_unit() is not None

    def _divisor(self) -> _Amount:
        amount = self._power()
        if self._next in ("pi", "(", "sqrt"):
            raise self._fault("put brackets round all that is divided by")
        return _Amount(1 / amount.size, tuple(-power for power in amount.powers))

    def _next_unit(self) -> _Amount | None:
        folded = self._next.lower()
        return _UNITS.get(self._next) or _UNITS.get(_ALIASES.get(folded, folded))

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
        unit, token = self._next_unit(), self._tokens.pop()
        if unit:
            return unit
        if re.fullmatch(NUMERAL, token):
            return _Amount(read_numeral(token))
        if token == "(":
            inside = self._sum()
            if not self._take(")"):
                raise self._fault("a bracket is not closed")
            return inside
        return self._constant_or_function(token.lower())

    def _constant_or_function(self, name: str) -> _Amount:
        if name == "pi":
            self._pi_count += 1
            return _Amount(math.pi)
        if name == "sqrt":
            return self._atom().raised(0.5)
        if name in _INVERSES:
            return _Amount(math.degrees(_INVERSES[name](self._unitless(self._atom()))), _ANGLE)
        if name not in _TRIGONOMETRY:
            raise self._fault(f"{shown(name)} is not a number, a unit or a function")
        earlier_pis, angle = self._pi_count, self._atom()
        if angle.powers == _UNITLESS and self._take("°", "deg"):  # sin 30°
            angle = _Amount(angle.size, _ANGLE)
        if angle.powers == _UNITLESS and self._pi_count > earlier_pis:  # sin(π/6) is in radians
            angle = _Amount(math.degrees(angle.size), _ANGLE)
        if angle.powers != _ANGLE:
            raise self._fault(f"give the angle its unit, as in {name}(30°) or {name}(0.5 rad)")
        return _Amount(_TRIGONOMETRY[name](phasor(angle.size)))
