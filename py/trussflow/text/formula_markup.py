"""A formula as MathML."""

from fractions import Fraction

from trussflow.algebra.formula import Formula
from trussflow.algebra.spelling import ATOM, INVERSES, PRODUCT, SUM, TRIGONOMETRY, tightness
from trussflow.text.formulas import MINUS, constant_text, letter_and_subscript, with_degrees
from trussflow.text.markup import Content, Markup, h, join

THIN = h("mspace", width="0.17em")


def in_brackets(content: Content) -> Markup:
    """Mathematics in brackets, which grow only round a fraction."""
    stretchy = str("<mfrac>" in join(content)).lower()
    return h("mrow", h("mo", "(", stretchy=stretchy), content, h("mo", ")", stretchy=stretchy))


def formula_markup(formula: Formula, *, is_angle: bool = False) -> Markup:
    """A formula as one element. The plain numbers in an angle get their degree signs."""
    return h("mrow.formula", _markup(formula, is_angle))


def _inner(operand: Formula, least: int = SUM, is_angle: bool = False) -> Markup:
    markup = _markup(operand, is_angle)
    return markup if tightness(operand) >= least else in_brackets(markup)


def _markup(formula: Formula, is_angle: bool = False) -> Markup:
    if is_angle and with_degrees(formula):
        return h("mrow", _inner(formula, ATOM), h("mtext.unit", "°"))
    if not formula.operands:
        return _leaf(formula.label)
    first, last = formula.operands[0], formula.operands[-1]
    match formula.operation:
        case "+" | "-" as sign:
            between = h("mo", sign.replace("-", MINUS), form="infix")
            return join(_markup(first, is_angle), between, _inner(last, PRODUCT, is_angle))
        case "neg":
            return join(h("mo", MINUS, form="prefix"), _inner(first, PRODUCT, is_angle))
        case "*":
            gap = (
                None if first.operation == "number" and last.operation not in TRIGONOMETRY else THIN
            )
            return join(_inner(first, PRODUCT), gap, _inner(last, PRODUCT))
        case "/":
            return h("mfrac", h("mrow", _markup(first)), h("mrow", _markup(last)))
        case "sqrt":
            return h("msqrt", _markup(first))
        case "^":
            power = h("mn", str(last.label)) if last.operation == "number" else _markup(last)
            if first.operation in TRIGONOMETRY:
                return _of_angle(h("msup", h("mi", first.operation), h("mrow", power)), first)
            return h("msup", h("mrow", _inner(first, ATOM)), h("mrow", power))
    if formula.operation in INVERSES:
        return h("mrow", h("mi", f"{formula.operation[1:]}⁻¹"), in_brackets(_markup(first)))
    return _of_angle(h("mi", formula.operation), formula)


def _of_angle(name: Markup, function: Formula) -> Markup:
    return h("mrow", name, THIN, _inner(function.operands[0], ATOM, is_angle=True))


def _leaf(label: Fraction | str) -> Markup:
    if isinstance(label, Fraction):
        return h("mn", constant_text(label))
    letter, subscript = letter_and_subscript(label) if label else ("π", "")
    base = h("mi" if len(letter) == 1 else "mi.italic", letter)
    return subscripted(base, subscript)


def subscripted(base: Markup, subscript: str) -> Markup:
    return h("msub", base, h("mtext", subscript)) if subscript else base
