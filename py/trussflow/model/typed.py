"""Numbers that keep what was typed for them, such as sqrt(3), 2a or 600·cos 60°."""

from collections.abc import Mapping
from typing import Self

from trussflow.algebra.formula import (
    Formula,
    applied,
    as_formula,
    hypot,
    is_short,
    nodes_of,
    rebuilt,
    symbols_in,
)
from trussflow.algebra.spelling import spelt
from trussflow.algebra.surds import gathered
from trussflow.errors import InvalidModelError
from trussflow.linalg.plane import bearing
from trussflow.linalg.vectors import Vector
from trussflow.text import tidy

LONGEST = 120
"""The most characters in one number."""
_OF_A_SURD = {"number", "+", "-", "*", "/", "neg", "sqrt"}


class Typed(float):
    """A number with its `text`, and the `formula` that the text stands for.

    To the solver it is only a float. Arithmetic on it gives plain floats.
    """

    __slots__ = ("formula", "text")

    def __new__(cls, formula: Formula, text: str = "") -> Self:
        return super().__new__(cls, tidy(float(formula)) + 0.0)

    def __init__(self, formula: Formula, text: str = "") -> None:
        self.formula, self.text = formula, text or spelt(formula)

    def __getnewargs__(self) -> tuple[Formula]:
        return (self.formula,)

    def at(self, values: Mapping[str, float]) -> "Typed":
        """The same text, when its symbols have these values."""

        def leaf(old: Formula) -> Formula:
            name = str(old.label)
            return Formula.symbol(name, values[name]) if old.operation == "symbol" else old

        return Typed(rebuilt(self.formula, leaf), self.text)


def formula_of(value: float) -> Formula:
    """A number of a model as a formula, for arithmetic that is to keep what was typed."""
    return value.formula if isinstance(value, Typed) else as_formula(value)


def symbols_of(value: object) -> list[str]:
    """The symbols that a number was typed with."""
    return symbols_in(value.formula) if isinstance(value, Typed) else []


def kept(value: float) -> float:
    """The outcome of such arithmetic, for a model: a tidy text, unless a decimal will do.

    >>> a = Formula.symbol("a", 2)
    >>> kept(a + a).text, kept(applied("sin", 60) * 2).text, kept(applied("sin", 30) * 3)
    ('2*a', 'sqrt(3)', 1.5)
    """
    if not isinstance(value, Formula):
        return value
    formula = gathered(value)
    is_too_long = len(text := spelt(formula)) > LONGEST
    if symbols_in(formula):
        if is_too_long:
            raise InvalidModelError(f"That makes a formula of more than {LONGEST} characters.")
        return Typed(formula, text)
    nodes, number = list(nodes_of(formula)), tidy(float(formula)) + 0.0
    is_surd = all(
        node.operation in _OF_A_SURD and (node.operands or is_short(node, 5)) for node in nodes
    )
    return Typed(formula, text) if is_surd and not (is_short(number) or is_too_long) else number


def polar(size: float, degrees: float) -> Vector:
    """The components of a vector that is given by its size and its angle, which they keep.

    >>> [part.text for part in polar(600, 60)], polar(600, -90)
    (['600*cos(60°)', '600*sin(60°)'], (0.0, -600.0))
    """
    parts = [formula_of(size) * applied(name, formula_of(degrees)) for name in ("cos", "sin")]
    is_plain = not symbols_of(degrees) and not (size and degrees % 90)
    return tuple(map(kept if is_plain else Typed, parts))


def typed_size_and_angle(vector: Vector) -> tuple[float, float] | None:
    """What `polar` was given for a vector, if that is how it was made."""
    x, y, *in_space = map(formula_of, vector)
    if not in_space and x.operation == y.operation == "*":
        (size, cosine), (other, sine) = x.operands, y.operands
        is_polar = (cosine.operation, sine.operation) == ("cos", "sin")
        if is_polar and (spelt(size), spelt(*cosine.operands)) == (
            spelt(other),
            spelt(*sine.operands),
        ):
            return _as_typed(size), _as_typed(cosine.operands[0])
    return None


def _as_typed(formula: Formula) -> float:
    return Typed(formula) if symbols_in(formula) or abs(formula).operands else float(formula)


def size_and_angle(vector: Vector) -> tuple[float, float]:
    """The size of a vector and its angle in degrees, as they were typed if they were."""
    parts = map(formula_of, vector) if any(map(symbols_of, vector)) else vector
    return typed_size_and_angle(vector) or (kept(hypot(*parts)), bearing(complex(*vector[:2])))
