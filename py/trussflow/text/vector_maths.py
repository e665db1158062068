"""Vectors in space as MathML, in the books' form: r = 2i − 3j + 6k."""

from collections.abc import Iterable

from trussflow.linalg.points import Point, coordinates
from trussflow.linalg.vectors import cleared
from trussflow.text import Markup, h, join, number
from trussflow.text.formula_markup import THIN, subscripted
from trussflow.text.formulas import is_symbolic
from trussflow.text.maths import EQUALS, Line, Piece, Term, fraction, hypotenuse, numeral, summed


def bold(letter: str, subscript: str = "") -> Markup:
    """The symbol of a vector, which is upright and bold."""
    base = h("mi.vector", letter, mathvariant="normal")
    return subscripted(base, subscript)


def without_rounding(vector: Point) -> list[float]:
    """The components of a vector, with rounding error set to zero."""
    return cleared(coordinates(vector, 3), share=1e-12)


def in_components(vector: Point) -> list[Term]:
    """The terms x·i + y·j + z·k. One that is zero is left out, and so is a factor of 1."""
    return [
        Term(
            part, join(None if number(abs(part)) == "1" else (numeral(abs(part)), THIN), bold(axis))
        )
        for part, axis in zip(without_rounding(vector), "ijk")
        if part
    ]


def vector_line(
    name: Markup, vector: Point, *halfway: Markup, lead: str = "", item: str = "", unit: str = ""
) -> Line:
    """The line “name = halfway = x·i + y·j + z·k”."""
    is_long = any(map(is_symbolic, coordinates(vector)))
    parts = [piece.maths for piece in summed(in_components(vector), EQUALS)]
    parts = [*(join(EQUALS, step) for step in halfway), *(parts if is_long else [join(parts)])]
    pieces = [Piece(join(name, parts[0]), item), *(Piece(part, item) for part in parts[1:])]
    remark = f"in {unit}" if unit and not is_long else ""
    return Line("numbers", pieces, remark, lead)


def over_its_length(above: Markup, vector: Point) -> Markup:
    """A vector, or its symbol, divided by its length as that is worked out."""
    return fraction(above, hypotenuse(*filter(None, without_rounding(vector))))


def determinant(rows: Iterable[Point]) -> Markup:
    """The determinant of three vectors, which is their triple product a·(b × c)."""
    cells = (
        h("mtr", (h("mtd", numeral(x, alone=True)) for x in without_rounding(row))) for row in rows
    )
    return h("mtable.determinant", cells)
