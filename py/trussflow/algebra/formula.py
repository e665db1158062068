"""A float that remembers its arithmetic, and the functions that keep that memory."""

import math
import operator
from collections.abc import Callable, Container, Iterator
from fractions import Fraction
from typing import Any, Protocol, Self

_CANCELLED = 1e-11
"""A sum that is less than this share of its terms is rounding error, and is really zero."""
_COMMON_DENOMINATOR = 5040 * 1000
ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class Tidier(Protocol):
    """What turns the long arithmetic behind a number into the short formula that it comes to."""

    def tidy(self, formula: "Formula") -> "Formula | None": ...


class Formula(float):
    """A value, with the `operation` that gave it from its `operands`.

    A leaf is a "number", "symbol" or "pi", and has its fraction or its name as its `label`.

    >>> a = Formula.symbol("a", 2)
    >>> area = a * a / 2
    >>> area + 0.0, area.operation, symbols_in(area)
    (2.0, '/', ['a'])

    One with a `tidier` is part of a solution, and is printed as a formula. Its symbols have values
    with no pattern in their digits. So a sum that comes to nothing is zero whatever they are, and a
    plain float is a constant if it is short. A long one may depend on them, and gives a float.
    """

    __slots__ = ("label", "operands", "operation", "tidier")
    operation: str
    operands: tuple["Formula", ...]
    label: Fraction | str
    tidier: Tidier | None

    def __new__(cls, value: float, operation: str = "", *operands: "Formula") -> Self:
        self = super().__new__(cls, value)
        self.operation, self.operands, self.label = operation, operands, ""
        self.tidier = operands[0].tidier or operands[-1].tidier if operands else None
        return self

    @staticmethod
    def number(value: float | Fraction, tidier: Tidier | None = None) -> "Formula":
        """A constant. A float is taken as the decimal that it is written as."""
        leaf = Formula(float(value), "number")
        leaf.label = value if isinstance(value, Fraction) else Fraction(repr(float(value)))
        leaf.tidier = tidier
        return leaf

    @staticmethod
    def symbol(name: str, value: float, tidier: Tidier | None = None) -> "Formula":
        leaf = Formula(value, "symbol")
        leaf.label, leaf.tidier = name, tidier
        return leaf

    def __deepcopy__(self, _: object) -> Self:
        return self

    @property
    def real(self) -> float:
        return self

    def __add__(self, other: Any) -> Any:
        return _combined("+", self, other)

    def __radd__(self, other: Any) -> Any:
        return _combined("+", other, self)

    def __sub__(self, other: Any) -> Any:
        return _combined("-", self, other)

    def __rsub__(self, other: Any) -> Any:
        return _combined("-", other, self)

    def __mul__(self, other: Any) -> Any:
        return _combined("*", self, other)

    def __rmul__(self, other: Any) -> Any:
        return _combined("*", other, self)

    def __truediv__(self, other: Any) -> Any:
        return _combined("/", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return _combined("/", other, self)

    def __pow__(self, power: Any, _: None = None) -> "Formula":
        return Formula(math.pow(self, power), "^", self, as_formula(power))

    def __neg__(self) -> "Formula":
        return self.operands[0] if self.operation == "neg" else Formula(-float(self), "neg", self)

    def __abs__(self) -> "Formula":
        return -self if self < 0 else self


PI = Formula(math.pi, "pi")


class Phasor(complex):
    """A complex number whose parts may be formulas.

    A `Formula` times any complex number is one. But write the formula first: a plain complex number
    on the left would take it for a float.
    """

    __slots__ = ("imag", "real")

    def __init__(self, real: float, imag: float) -> None:
        self.real, self.imag = real, imag  # type: ignore[misc]

    def __deepcopy__(self, _: object) -> Self:
        return self

    def __add__(self, other: complex) -> Any:
        return as_phasor(self.real + other.real, self.imag + other.imag)

    def __sub__(self, other: complex) -> Any:
        return as_phasor(self.real - other.real, self.imag - other.imag)

    def __rsub__(self, other: complex) -> Any:
        return -self + other

    def __mul__(self, other: complex) -> Any:
        x, y = other.real, other.imag
        return as_phasor(self.real * x - self.imag * y, self.real * y + self.imag * x)

    def __truediv__(self, other: complex) -> Any:
        x, y = other.real, other.imag
        if not y:
            return as_phasor(self.real / x, self.imag / x)
        return self * other.conjugate() / (x * x + y * y)

    def __rtruediv__(self, other: complex) -> Any:
        return Phasor(other.real, other.imag) / self

    def __neg__(self) -> Any:
        return Phasor(-self.real, -self.imag)

    def __abs__(self) -> float:
        return hypot(self.real, self.imag)

    def conjugate(self) -> Any:
        return Phasor(self.real, -self.imag)

    __radd__, __rmul__ = __add__, __mul__


def as_phasor(x: float, y: float = 0.0) -> complex:
    """x + jy, which keeps any formulas in its parts."""
    return Phasor(x, y) if type(x) is Formula or type(y) is Formula else complex(x, y)


def as_formula(value: float) -> Formula:
    return value if isinstance(value, Formula) else Formula.number(value)


def is_short(value: float, figures: int = 8) -> bool:
    """Whether a number is exactly the decimal of a few figures that it would be written as."""
    return float(f"{value:.{figures}g}") == value


def _constant(value: float) -> Formula | None:
    """A plain float as a constant, if it is a short decimal or a simple fraction."""
    scaled = value * _COMMON_DENOMINATOR
    if abs(scaled) < 1e9 and abs(scaled - round(scaled)) <= 1e-15 * abs(scaled):
        return Formula.number(Fraction(round(scaled), _COMMON_DENOMINATOR))
    return Formula.number(value) if math.isfinite(value) and is_short(value) else None


def _combined(operation: str, left: Any, right: Any) -> Any:
    """The sum, difference, product or quotient of two numbers, of which one is a formula."""
    if isinstance(right, complex):
        return ARITHMETIC[operation](Phasor(left, 0.0), right)
    if not isinstance(right, float | int) or not isinstance(left, float | int):
        return NotImplemented
    x, y = float(left), float(right)
    value: float = ARITHMETIC[operation](x, y)
    if type(left) is Formula and type(right) is Formula:
        operands = left, right
    else:
        own, plain = (left, y) if type(left) is Formula else (right, x)
        assert isinstance(own, Formula)
        if not plain:
            return value if operation in "*/" else own if value == own else -own
        if abs(plain) == 1 and (operation == "*" or (operation == "/" and own is left)):
            return own if plain > 0 else -own
        other = _constant(plain) if own.tidier else Formula.number(plain)
        if other is None:
            return 0.0 if _cancels(operation, value, x) else value
        operands = (own, other) if own is left else (other, own)
    result = Formula(value, operation, *operands)
    return 0.0 if result.tidier and _cancels(operation, value, x) else result


def _cancels(operation: str, total: float, term: float) -> bool:
    return operation in "+-" and abs(total) <= _CANCELLED * abs(term)


def hypot(*parts: float) -> float:
    """The length of a vector, as a formula if any of its parts is one."""
    length = math.hypot(*parts)
    if Formula not in map(type, parts):
        return length
    if len(given := [part for part in parts if type(part) is Formula or part]) == 1:
        return abs(given[0])
    square = sum(part * part for part in given)
    return Formula(length, "sqrt", square) if isinstance(square, Formula) else length


def turn(degrees: float) -> complex:
    """cos θ + j·sin θ for a plain angle, exact at every right angle."""
    quarters, rest = divmod(float(degrees), 90)
    way = complex(math.cos(math.radians(rest)), math.sin(math.radians(rest)))
    return (1, 1j, -1, -1j)[int(quarters) % 4] * way


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sin": lambda degrees: turn(degrees).imag,
    "cos": lambda degrees: turn(degrees).real,
    "tan": lambda degrees: turn(degrees).imag / turn(degrees).real,
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
"""The functions that a formula may hold. Every angle is in degrees."""
_OPERATIONS: dict[str, Callable[..., float]] = {"neg": operator.neg, "^": math.pow}
_OPERATIONS |= ARITHMETIC | FUNCTIONS


def applied(function: str, argument: float) -> Formula:
    """One of the `FUNCTIONS` of a number, as a formula."""
    return Formula(FUNCTIONS[function](argument), function, as_formula(argument))


def nodes_of(formula: Formula, done: Container[int] = ()) -> Iterator[Formula]:
    """Every part of a formula once, each after its operands. `done` has the ids of any to skip."""
    seen: set[int] = set()
    waiting = [(formula, False)]
    while waiting:
        node, is_ready = waiting.pop()
        if is_ready:
            yield node
        elif id(node) not in seen and id(node) not in done:
            seen.add(id(node))
            waiting += [(node, True), *((operand, False) for operand in reversed(node.operands))]


def symbols_in(formula: Formula) -> list[str]:
    """The names of a formula's symbols, from left to right."""
    leaves = (node for node in nodes_of(formula) if node.operation == "symbol")
    return list(dict.fromkeys(str(leaf.label) for leaf in leaves))


def rebuilt(formula: Formula, leaf: Callable[[Formula], Formula]) -> Formula:
    """The same arithmetic, done again on what `leaf` gives for each number and symbol."""
    operands = [rebuilt(operand, leaf) for operand in formula.operands]
    if not operands:
        return leaf(formula)
    operation = formula.operation
    return Formula(_OPERATIONS[operation](*map(float, operands)), operation, *operands)
