"""A formula as plain text, such as a file holds and a user could type."""

from fractions import Fraction

from trussflow.algebra.formula import FUNCTIONS, PI, Formula, nodes_of

SUM, PRODUCT, POWER, ATOM = range(4)
"""How tightly a formula holds together. One that is looser than its place is bracketed."""
TRIGONOMETRY, INVERSES = ("sin", "cos", "tan"), ("asin", "acos", "atan")
_TIGHTNESS = {"+": SUM, "-": SUM, "neg": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}


def tightness(formula: Formula) -> int:
    if formula.operation != "number":
        return _TIGHTNESS.get(formula.operation, ATOM)
    return SUM if formula < 0 else PRODUCT if "/" in digits(Fraction(formula.label)) else ATOM


def digits(value: Fraction) -> str:
    """A constant as the decimal that it is, or else as a fraction.

    >>> digits(Fraction(5, 2)), digits(Fraction(2, 3)), digits(Fraction(200_000_000))
    ('2.5', '2/3', '200000000')
    """
    decimal = repr(float(value)).removesuffix(".0")
    return decimal if Fraction(decimal) == value else str(value)


def spelt(formula: Formula, *, for_sympy: bool = False) -> str:
    """The text that reads back as this formula: to our own parser, or else to SymPy.

    >>> from trussflow.algebra.formula import applied
    >>> P, angle = Formula.symbol("P", 10), Formula.symbol("θ", 30)
    >>> spelt(-(P / (2 * applied("sin", angle)))), spelt(applied("cos", 60) ** 2)
    ('-P/(2*sin(θ))', 'cos(60°)^2')
    >>> spelt(applied("cos", angle), for_sympy=True)
    'cos(θ*pi/180)'
    """

    def inner(operand: Formula, least: int = SUM) -> str:
        text = spelt(operand, for_sympy=for_sympy)
        return text if tightness(operand) >= least else f"({text})"

    operation, operands = formula.operation, formula.operands
    if not operands:
        return (
            digits(Fraction(formula.label)) if operation == "number" else str(formula.label or "pi")
        )
    first, last = operands[0], operands[-1]
    if operation in TRIGONOMETRY and for_sympy:
        return f"{operation}({inner(first * PI / 180)})"
    if operation in INVERSES and for_sympy:
        return f"(180*{operation}({inner(first)})/pi)"
    if operation in TRIGONOMETRY and _needs_its_unit(first):
        is_bare = first.operation == "number" or not abs(first).operands
        return f"{operation}({inner(first, SUM if is_bare and '/' not in inner(first) else ATOM)}°)"
    if operation in FUNCTIONS:
        return f"{operation}({inner(first)})"
    if operation == "neg":
        return f"-{inner(first, PRODUCT)}"
    if operation == "^":
        return f"{inner(first, ATOM)}{'**' if for_sympy else '^'}{inner(last, ATOM)}"
    if operation in "+-":
        return f"{inner(first)} {operation} {inner(last, PRODUCT)}"
    is_signed = first.operation == "neg" or (first.operation == "number" and first < 0)
    right = inner(last, PRODUCT if operation == "*" else POWER)
    return f"{inner(first, SUM if is_signed else PRODUCT)}{operation}{right}"


def _needs_its_unit(angle: Formula) -> bool:
    """Whether an angle could be taken for radians if it were written without its degree sign."""
    operations = {node.operation for node in nodes_of(angle)}
    return "pi" in operations or operations.isdisjoint(("symbol", *INVERSES))
