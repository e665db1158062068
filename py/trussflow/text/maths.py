"""Equations as MathML. A browser will not wrap one, so each line is a row of small pieces."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from trussflow.text.formula_markup import THIN, formula_markup, in_brackets, subscripted
from trussflow.text.formulas import MINUS, tidy_formula
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import SYMBOL, number, unit_after

_MOST_TERMS = 24
_IN_BRACKETS = re.compile(
    r'<mrow><mo[^>]*>\(</mo><mrow class="formula">.*</mrow><mo[^>]*>\)</mo></mrow>'
)


class Piece(NamedTuple):
    """A part of an equation that is never split across lines."""

    maths: Markup
    item: str = ""
    """What it lights up in the drawing, such as "member:AB"."""
    struck: bool = False


class Line(NamedTuple):
    """One line of working."""

    kind: Literal["law", "symbols", "where", "numbers", "result", "axis"]
    """Its role. A "law" holds for any truss, and the other kinds are about this one.

    An "axis" gives a direction in space that the working has chosen.
    """
    pieces: Sequence[Piece]
    remark: str = ""
    lead: str = ""
    """What is written before it, such as “↑+ ΣFy = 0:” or “so”."""
    tone: str = ""
    """The class of the stylesheet that colours a result, such as "compression"."""


class Term(NamedTuple):
    """One term of a sum."""

    sign: float
    maths: Markup
    item: str = ""
    struck: bool = False


def op(sign: str) -> Markup:
    """An operator between two terms, such as + or =."""
    return h("mo", sign, form="infix")


EQUALS, TIMES, J = op("="), op("×"), h("mi", "j")


def variable(symbol: str) -> Markup:
    """The MathML of a symbol that `printing.symbol` made."""
    letter, subscript = SYMBOL.findall(symbol)[0]
    base = h("mi", letter) if len(letter) == 1 else h("mi.italic", letter)
    return subscripted(base, subscript)


def numeral(value: float, unit: str = "", *, alone: bool = False) -> Markup:
    """A rounded number, with its unit if it has one, or else its formula.

    A formula that is a sum is in brackets, unless it stands `alone` on its side of an equation.
    """
    figures = h("mn", number(value))
    if (formula := tidy_formula(value)) is not None:
        figures = formula_markup(formula, is_angle=unit == "°")
        figures = bracketed(figures) if formula.operation in ("+", "-") and not alone else figures
        unit = "" if unit == "°" else unit_after(value, unit)
    space = None if unit in ("", "°") else THIN
    return join(figures, space, h("mtext.unit", unit) if unit else None)


def bracketed(*content: Content) -> Markup:
    """Some mathematics in brackets. A formula that is in brackets already gets no more."""
    inside = join(content)
    return (
        inside
        if _IN_BRACKETS.fullmatch(inside) and inside.count("formula") == 1
        else in_brackets(inside)
    )


def factor(value: float) -> Markup:
    """A number to follow an operator: in brackets if it is negative."""
    return bracketed(numeral(value)) if value < 0 else numeral(value)


def fraction(above: Content, below: Content) -> Markup:
    return h("mfrac", h("mrow", above), h("mrow", below))


def raised(base: Markup, power: int) -> Markup:
    """A power. A base that is more than one number or letter is in brackets."""
    is_simple = base.count("<") == 2 and "×" not in base
    return h("msup", h("mrow", base) if is_simple else bracketed(base), h("mn", str(power)))


def hypotenuse(*parts: float) -> Markup:
    """The length of a vector as it is worked out: √(x² + y²), or √(x² + y² + z²)."""
    return h("msqrt", in_one(Term(1, raised(numeral(abs(part)), 2)) for part in parts))


def function_of(function: str, argument: Markup) -> Markup:
    """A function with its argument, such as cos θ."""
    return join(THIN, h("mi", function), THIN, argument)


def degrees(angle: float) -> Markup:
    """An angle, as the argument of a function. A negative one is in brackets."""
    return bracketed(numeral(angle, "°")) if angle < 0 else h("mrow", numeral(angle, "°"))


def root(radicand: int) -> Markup:
    return h("msqrt", h("mn", str(radicand)))


def exponential(angle: Markup, sign: float = 1) -> Markup:
    """The phasor e^(jθ), or e^(−jθ) if the sign is negative."""
    power = h("mrow", h("mo", MINUS, form="prefix") if sign < 0 else None, J, angle)
    return join(THIN, h("msup", h("mi", "e"), power))


def summed(terms: Iterable[Term], lead: Content = None) -> list[Piece]:
    """The pieces of a sum. `lead`, such as an equals sign, goes before the first term."""
    pieces: list[Piece] = []
    for term in terms:
        sign: Content = op(MINUS if term.sign < 0 else "+")
        if not pieces:
            sign = lead, h("mo", MINUS, form="prefix") if term.sign < 0 else None
        pieces.append(Piece(join(sign, term.maths), term.item, term.struck))
    return pieces or [Piece(join(lead, numeral(0)))]


def sum_is_zero(kind: Literal["symbols", "numbers"], terms: Iterable[Term], lead: str = "") -> Line:
    """The line “sum of terms = 0”."""
    *pieces, last = summed(terms)
    zero = join(EQUALS, numeral(0))  # it stays with the last term, and so never has a row to itself
    ending = [last, Piece(zero)] if last.struck else [last._replace(maths=join(last.maths, zero))]
    return Line(kind, [*pieces, *ending], lead=lead)


def equal(kind: Literal["symbols", "numbers"], symbol: str, terms: Iterable[Term]) -> Line:
    """The line “symbol = sum of terms”."""
    return Line(kind, [Piece(variable(symbol)), *summed(terms, EQUALS)])


def where(givens: Iterable[tuple[str, float, str]]) -> list[Line]:
    """The line that gives the value and unit of each new symbol, or no line if there is none."""
    pieces = [
        Piece(join(variable(name), EQUALS, numeral(v, unit, alone=True)))
        for name, v, unit in givens
    ]
    return [Line("where", pieces, lead="where")] if pieces else []


def result(
    symbol: str, value: float, unit: str, *, item: str = "", halfway: Markup | None = None
) -> Line:
    """The line “symbol = value”, or “symbol = halfway = value”."""
    middle = [Piece(join(EQUALS, halfway), item)] if halfway else []
    value_piece = Piece(join(EQUALS, numeral(value, unit, alone=True)), item)
    return Line("result", [Piece(variable(symbol), item), *middle, value_piece])


def added_up(symbol: str, values: Sequence[float], total: float, unit: str) -> Line:
    """The line “symbol = a + b + … = total”. Very many values are first gathered by their sign."""
    line = result(symbol, total, unit)
    if len(values) > _MOST_TERMS:
        sums = (sum(value for value in values if sign * value > 0) for sign in (1, -1))
        values = list(filter(None, sums))
    if len(values) < 2:
        return line
    terms = (Term(value, numeral(abs(value))) for value in values)
    return line._replace(pieces=[*equal("numbers", symbol, terms).pieces, line.pieces[-1]])


def worked(lead: str, terms: Iterable[Term], value: float, unit: str) -> Line:
    """The line “some words, sum of terms = value”."""
    return Line(
        "numbers",
        [*summed(terms), Piece(join(EQUALS, numeral(value, unit, alone=True)))],
        lead=lead,
    )


def all_zero(symbols: Sequence[tuple[str, str]]) -> Line:
    """The line “a = b = 0”, from each symbol and the item that it lights up."""
    pieces = [
        Piece(join(EQUALS if i else None, variable(s)), item) for i, (s, item) in enumerate(symbols)
    ]
    return Line("result", [*pieces, Piece(join(EQUALS, numeral(0)))])


def in_one(terms: Iterable[Term]) -> Markup:
    """A short sum, as one piece of mathematics."""
    return join(piece.maths for piece in summed(terms))


def law(*parts: Content) -> Line:
    """A general equation. Each plain string in it is a symbol, or else an operator."""

    def written(part: Content) -> Content:
        if isinstance(part, str) and not isinstance(part, Markup):
            return variable(part) if SYMBOL.fullmatch(part) else op(part)
        return part

    return Line("law", [Piece(join(map(written, parts)))])
