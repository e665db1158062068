"""Equations as MathML. A browser will not wrap one, so each line is a row of small pieces."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from trussflow.linalg.surds import Surd
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import MINUS, SYMBOL, number

_LONGEST_EXACT, _MOST_TERMS = 16, 24


class Piece(NamedTuple):
    """A part of an equation that is never split across lines."""

    maths: Markup
    item: str = ""
    """What it lights up in the drawing, such as "member:AB"."""
    struck: bool = False


class Line(NamedTuple):
    """One line of working."""

    kind: Literal["law", "symbols", "where", "numbers", "result"]
    """Its role. A "law" holds for any truss, and the other kinds are about this one."""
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
THIN = h("mspace", width="0.17em")


def variable(symbol: str) -> Markup:
    """The MathML of a symbol that `printing.symbol` made."""
    letter, subscript = SYMBOL.findall(symbol)[0]
    base = h("mi", letter) if len(letter) == 1 else h("mi.italic", letter)
    return h("msub", base, h("mtext", subscript)) if subscript else base


def numeral(value: float, unit: str = "") -> Markup:
    """A rounded number, with its unit if it has one."""
    space = None if unit in ("", "°") else THIN
    return join(h("mn", number(value)), space, h("mtext.unit", unit) if unit else None)


def bracketed(*content: Content) -> Markup:
    return h("mrow", h("mo", "(", stretchy="false"), content, h("mo", ")", stretchy="false"))


def factor(value: float) -> Markup:
    """A number to follow an operator: in brackets if it is negative."""
    return bracketed(numeral(value)) if value < 0 else numeral(value)


def fraction(above: Content, below: Content) -> Markup:
    return h("mfrac", h("mrow", above), h("mrow", below))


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
    pieces = [Piece(join(variable(name), EQUALS, numeral(v, unit))) for name, v, unit in givens]
    return [Line("where", pieces, lead="where")] if pieces else []


def result(
    symbol: str, value: float, unit: str, *, item: str = "", halfway: Markup | None = None
) -> Line:
    """The line “symbol = value”, or “symbol = halfway = value”."""
    middle = [Piece(join(EQUALS, halfway), item)] if halfway else []
    value_piece = Piece(join(EQUALS, numeral(value, unit)), item)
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
    return Line("numbers", [*summed(terms), Piece(join(EQUALS, numeral(value, unit)))], lead=lead)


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


def _parts(value: Surd) -> Iterator[tuple[int, str, str, str]]:
    """The sign, numerator, root and denominator of each term. A 1 that is not written is ""."""
    for radicand, coefficient in sorted(value.terms.items()):
        above, below = abs(coefficient.numerator), coefficient.denominator
        radical = str(radicand) if radicand > 1 else ""
        numerator = "" if above == 1 and radical else str(above)
        yield -1 if coefficient < 0 else 1, numerator, radical, str(below) if below > 1 else ""


def exact_text(value: Surd) -> str:
    """The exact form, if it is short and the decimal does not already say it all.

    >>> exact_text(-Surd.of(15) * Surd.root(5)), exact_text(Surd.of(20) / Surd.of(3))
    ('−15√5', '20/3')
    >>> exact_text(Surd.of(5) / Surd.of(2))
    ''
    """
    rounded = float(f"{float(value):.4g}")
    if value.terms.keys() <= {1} and math.isclose(rounded, float(value), rel_tol=1e-14):
        return ""
    text = ""
    for sign, above, radical, below in _parts(value):
        if text:
            text += f" {MINUS} " if sign < 0 else " + "
        elif sign < 0:
            text = MINUS
        text += above + (f"√{radical}" if radical else "") + (f"/{below}" if below else "")
    return text if len(text) <= _LONGEST_EXACT else ""
