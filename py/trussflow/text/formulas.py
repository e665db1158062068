"""A formula as a textbook prints it: in a line of text, such as P·b/(3h), or as MathML."""

import re
from fractions import Fraction

from trussflow.algebra.formula import Formula, symbols_in
from trussflow.algebra.spelling import (
    ATOM,
    INVERSES,
    POWER,
    PRODUCT,
    SUM,
    TRIGONOMETRY,
    digits,
    tightness,
)

MINUS = "−"
_SPELT_OUT = "alpha beta gamma delta epsilon theta mu nu rho sigma tau phi psi omega Delta"
GREEK = dict(zip(_SPELT_OUT.split(), "αβγδεθμνρστφψωΔ"))
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
SUBSCRIPT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LONGEST_CONSTANT = 16


def tidy_formula(value: object) -> Formula | None:
    """The formula that is printed for a number, or `None` if it is printed in figures.

    That is so for a plain float, and for a constant that is a short decimal or a long surd.
    """
    if not isinstance(value, Formula) or not value.tidier:
        return None
    tidy = value.tidier.tidy(value)
    return tidy if tidy is not None and (symbols_in(tidy) or exact_text(tidy)) else None


def is_symbolic(value: object) -> bool:
    """Whether a number is printed with symbols in it. It then needs no unit."""
    return (formula := tidy_formula(value)) is not None and bool(symbols_in(formula))


def exact_text(constant: Formula) -> str:
    """The exact form of a constant, if it is short and the decimal does not already say it all.

    >>> from trussflow.algebra.formula import applied
    >>> exact_text(-(15 * applied("sqrt", 5))), exact_text(Formula.number(20) / 3)
    ('−15√5', '20/3')
    >>> exact_text(Formula.number(5) / 2)
    ''
    """
    text = formula_text(constant)
    is_decimal = "√" not in text and abs(float(f"{constant:.4g}") - float(constant)) <= 1e-14 * abs(
        float(constant)
    )
    is_unwieldy = "." in text or len(text) > _LONGEST_CONSTANT or re.search(r"/\d{3}", text)
    return "" if is_decimal or is_unwieldy else text


def letter_and_subscript(name: str) -> tuple[str, str]:
    """How a symbol is set.

    >>> [letter_and_subscript(name) for name in ("d1", "P_max", "theta2", "EA")]
    [('d', '1'), ('P', 'max'), ('θ', '2'), ('EA', '')]
    """
    letter, subscript = re.findall(r"(.[^\d_]*)_?(.*)", name)[0]
    return GREEK.get(letter, letter), subscript


def symbol_text(name: str) -> str:
    letter, subscript = letter_and_subscript(name)
    if subscript.isdigit():
        return letter + subscript.translate(SUBSCRIPT)
    return f"{letter}_{subscript}" if subscript else letter


def constant_text(value: Fraction) -> str:
    """A constant in a formula. One with many noughts has a power of ten."""
    text = digits(value)
    if re.search(r"e|0{6}", text) and "/" not in text:
        size, _, power = f"{float(value):.12e}".partition("e")
        text = f"{size.rstrip('0').rstrip('.')}×10{str(int(power)).translate(SUPERSCRIPT)}"
    return text.replace("-", MINUS)


def with_degrees(angle: Formula) -> bool:
    """Whether a term of an angle is a plain number, and so takes the degree sign."""
    return not symbols_in(angle) and angle.operation not in ("+", "-", "neg", *INVERSES)


def formula_text(formula: Formula, *, is_angle: bool = False) -> str:
    """A formula in one line of text.

    >>> from trussflow.algebra.formula import applied
    >>> P, b, h = (Formula.symbol(name, 1) for name in "Pbh")
    >>> formula_text(P * b / (3 * h)), formula_text(applied("sqrt", 2) * P)
    ('P·b/(3h)', '√2 P')
    >>> formula_text(P * applied("cos", 90 - b) ** 2)
    'P cos²(90° − b)'
    """

    def inner(operand: Formula, least: int = SUM, *, angle: bool = False) -> str:
        text = formula_text(operand, is_angle=angle)
        return text if tightness(operand) >= least else f"({text})"

    if is_angle and with_degrees(formula):
        return f"{inner(formula, ATOM)}°"
    if not (operands := formula.operands):
        if isinstance(label := formula.label, Fraction):
            return constant_text(label)
        return symbol_text(label) if label else "π"
    first, last = operands[0], operands[-1]
    match formula.operation:
        case "+" | "-" as sign:
            right = inner(last, PRODUCT, angle=is_angle)
            return f"{inner(first, angle=is_angle)} {sign.replace('-', MINUS)} {right}"
        case "neg":
            return MINUS + inner(first, PRODUCT, angle=is_angle)
        case "*":
            return _side_by_side(inner(first, PRODUCT), inner(last, PRODUCT))
        case "/":
            ending = first.operands[-1] if first.operation == "*" else first
            ending = ending.operands[0] if ending.operation == "^" else ending
            above = (
                f"({inner(first)})" if ending.operation in TRIGONOMETRY else inner(first, PRODUCT)
            )
            return f"{above}/{inner(last, POWER)}"
        case "sqrt":
            return f"√{inner(first, ATOM)}"
        case "^" if last.operation != "number" or float(last) % 1:
            power = Fraction(last.label) if last.operation == "number" else formula_text(last)
            return f"{inner(first, ATOM)}^({power})"
        case "^":
            power = str(int(last)).translate(SUPERSCRIPT)
            if first.operation in TRIGONOMETRY:
                return re.sub(r"^(...)", rf"\g<1>{power}", inner(first))
            return inner(first, ATOM) + power
    if formula.operation in INVERSES:
        return f"{formula.operation[1:]}⁻¹({inner(first)})"
    angle = inner(first, ATOM, angle=True)
    return formula.operation + (angle if angle.startswith("(") else f" {angle}")


def _side_by_side(left: str, right: str) -> str:
    """A product: 3h, √2 P, P·b, 2(a + b) or P sin θ."""
    if re.match(r"sin|cos|tan", right) or re.search(r"√\d+$", left):
        return f"{left} {right}"
    is_bare = left[-1].isdecimal() and "/" not in left and not right[0].isdecimal()
    is_bare |= left[-1] == ")" and (right[0] == "(" or not any(map(str.isalpha, left)))
    is_rigidity = left[-1] == "E" and right in ("A", "I")
    return left + right if is_bare or is_rigidity else f"{left}·{right}"
