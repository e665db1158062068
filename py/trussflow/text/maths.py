"""Equations, as MathML. A browser will not break one, so a line is a row of small pieces."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from trussflow.linalg.surds import Surd
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import MINUS, SYMBOL, number

_LONGEST_EXACT = 16


class Piece(NamedTuple):
    maths: Markup
    item: str = ""
    """What it lights up in the drawing, such as "member:AB"."""
    struck: bool = False


class Line(NamedTuple):
    kind: Literal["law", "symbols", "where", "numbers", "result"]
    """A law holds for any truss. The other kinds are about this one."""
    pieces: Sequence[Piece]
    remark: str = ""


class Term(NamedTuple):
    """One term of a sum."""

    sign: float
    maths: Markup
    item: str = ""
    struck: bool = False


def op(sign: str) -> Markup:
    return h("mo", sign, form="infix")


EQUALS, TIMES, J = op("="), op("×"), h("mi", "j")
THIN = h("mspace", width="0.17em")


def variable(symbol: str) -> Markup:
    """A symbol from `printing.symbol`."""
    letter, subscript = SYMBOL.findall(symbol)[0]
    base = h("mi", letter) if len(letter) == 1 else h("mi.italic", letter)
    return h("msub", base, h("mtext", subscript)) if subscript else base


def numeral(value: float, unit: str = "") -> Markup:
    digits = h("mn", number(value))
    return join(digits, THIN if unit not in ("", "°") else None, unit and h("mtext.unit", unit))


def bracketed(*content: Content) -> Markup:
    return h("mrow", h("mo", "(", stretchy="false"), content, h("mo", ")", stretchy="false"))


def factor(value: float) -> Markup:
    """A number that follows a sign."""
    return bracketed(numeral(value)) if value < 0 else numeral(value)


def fraction(above: Content, below: Content) -> Markup:
    return h("mfrac", h("mrow", above), h("mrow", below))


def applied(function: str, argument: Markup) -> Markup:
    return join(THIN, h("mi", function), THIN, argument)


def turned(angle: Markup, sign: float = 1) -> Markup:
    """e^(jθ)"""
    power = h("mrow", h("mo", MINUS, form="prefix") if sign < 0 else None, J, angle)
    return join(THIN, h("msup", h("mi", "e"), power))


def summed(terms: Iterable[Term], lead: Content = None) -> list[Piece]:
    """`lead` goes before the first term, as an equals sign does."""
    pieces: list[Piece] = []
    for term in terms:
        sign: Content = op(MINUS if term.sign < 0 else "+")
        if not pieces:
            sign = lead, h("mo", MINUS, form="prefix") if term.sign < 0 else None
        pieces.append(Piece(join(sign, term.maths), term.item, term.struck))
    return pieces or [Piece(join(lead, numeral(0)))]


def vanishing(kind: Literal["symbols", "numbers"], terms: Iterable[Term], remark: str = "") -> Line:
    """A sum that is zero."""
    return Line(kind, [*summed(terms), Piece(join(EQUALS, numeral(0)))], remark)


def equal(kind: Literal["symbols", "numbers"], symbol: str, terms: Iterable[Term]) -> Line:
    return Line(kind, [Piece(variable(symbol)), *summed(terms, EQUALS)])


def where(givens: Iterable[tuple[str, float, str]]) -> list[Line]:
    """The value and the unit of each new symbol."""
    pieces = [Piece(join(variable(name), EQUALS, numeral(v, unit))) for name, v, unit in givens]
    return [Line("where", pieces)] if pieces else []


def result(
    symbol: str,
    value: float,
    unit: str,
    *,
    item: str = "",
    halfway: Markup | None = None,
    exact: Surd | None = None,
    remark: str = "",
) -> Line:
    pieces = [Piece(variable(symbol), item)]
    if halfway:
        pieces.append(Piece(join(EQUALS, halfway), item))
    short = exact if exact is not None and exact_text(exact) else None
    if short:
        pieces.append(Piece(join(EQUALS, h("mrow.exact", _exact_maths(short))), item))
    pieces.append(Piece(join(op("≈" if short else "="), numeral(value, unit)), item))
    return Line("result", pieces, remark)


def law(*parts: Content) -> Line:
    """Plain strings are signs, unless they are symbols."""

    def written(part: Content) -> Content:
        if isinstance(part, str) and not isinstance(part, Markup):
            return variable(part) if SYMBOL.fullmatch(part) else op(part)
        return part

    return Line("law", [Piece(join(map(written, parts)))])


def _parts(value: Surd) -> list[tuple[str, str, str, str]]:
    """The sign, numerator, root and denominator of each term, as they are written."""
    parts: list[tuple[str, str, str, str]] = []
    for inside, share in sorted(value.terms.items()):
        above, below = abs(share.numerator), share.denominator
        sign = MINUS if share < 0 else "+" if parts else ""
        numerator = "" if above == 1 and inside > 1 else str(above)
        parts.append((sign, numerator, str(inside) * (inside > 1), str(below) * (below > 1)))
    return parts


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
    text = "".join(
        (f" {sign} " if place else sign) + above + (root and f"√{root}") + (below and f"/{below}")
        for place, (sign, above, root, below) in enumerate(_parts(value))
    )
    return text if len(text) <= _LONGEST_EXACT else ""


def _exact_maths(value: Surd) -> Markup:
    terms = []
    for sign, above, root, below in _parts(value):
        top = join(above and h("mn", above), root and h("msqrt", h("mn", root)))
        terms.append(Term(-(sign == MINUS), fraction(top, h("mn", below)) if below else top))
    return join(piece.maths for piece in summed(terms))
