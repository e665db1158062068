"""Numbers and lists, written as a textbook would print them."""

import math
import re
from collections.abc import Iterable

from trussflow.algebra.formula import Formula
from trussflow.linalg.points import Point, coordinates
from trussflow.text.formulas import MINUS, SUPERSCRIPT, formula_text, is_symbolic, tidy_formula

SYMBOL = re.compile("\x02([^\x03]*)\x03([^\x04]*)\x04")
"""A letter and its subscript within a text. No name can hold these control codes."""


def symbol(letter: str, subscript: str = "") -> str:
    """A symbol to put in a sentence or a label, where it is set in italics with its subscript."""
    return f"\x02{letter}\x03{subscript}\x04"


def plain_text(text: str) -> str:
    """A text with its symbols written out plainly.

    >>> plain_text(f"{symbol('F', 'AB')} is known")
    'F AB is known'
    """
    return SYMBOL.sub(lambda found: " ".join(filter(None, found.groups())), text)


def number(value: float, figures: int = 4, *, padded: bool = False) -> str:
    """Round to significant figures. Trailing zeros are kept only if `padded`, as in a table.

    A number that is part of a solution in symbols is written as its formula.

    >>> number(-4.90666), number(22142.7), number(15), number(15, padded=True)
    ('−4.907', '22140', '15', '15.00')
    >>> number(14.715), number(14715)
    ('14.72', '14720')
    >>> number(-0.0), number(0.00025), number(5.67e-11)
    ('0', '0.00025', '5.67×10⁻¹¹')
    """
    if value == 0:
        return "0"
    if type(value) is Formula and (formula := tidy_formula(value)) is not None:
        return formula_text(formula)
    rounded = f"{abs(float(value)) * (1 + 1e-13):.{figures - 1}e}"  # a half goes up, as by hand
    digits, _, power = rounded.partition("e")
    exponent, scale = int(power), ""
    if -4 <= exponent < 7:
        digits = f"{float(rounded):.{max(0, figures - 1 - exponent)}f}"
    else:
        scale = "×10" + str(exponent).translate(SUPERSCRIPT)
    if not padded and "." in digits:
        digits = digits.rstrip("0").rstrip(".")
    return (MINUS if value < 0 else "") + digits + scale


def unit_after(value: float, unit: str) -> str:
    """The unit that follows a number. A formula's symbols carry theirs, so it keeps only “/EA”."""
    return unit if unit.startswith("/") or not is_symbolic(value) else ""


def measure(value: float, unit: str) -> str:
    """A number with its unit, or a formula.

    >>> measure(2.5, "kN"), measure(30, "°"), measure(0.5, "")
    ('2.5 kN', '30°', '0.5')
    """
    if unit == "°" and (angle := tidy_formula(value)) is not None:
        return formula_text(angle, is_angle=True)
    space = "" if unit == "°" else " "
    return f"{number(value)}{space}{unit_after(value, unit)}".rstrip()


def tidy(value: float) -> float:
    """Drop the rounding error from a value that is meant to be a short decimal.

    >>> tidy(0.1 * 3), tidy(1 / 3) == 1 / 3
    (0.3, True)
    """
    if type(value) is Formula:
        return value
    short = float(f"{value:.12g}")
    return short + 0.0 if abs(short - value) <= 2e-15 * abs(value) else value


def point(position: Point) -> str:
    """A position as “(x, y)” or “(x, y, z)”."""
    return f"({', '.join(map(number, coordinates(position)))})"


def sense(force: float) -> str:
    """T for tension, C for compression, and nothing for no force."""
    return "T" if force > 0 else "C" if force < 0 else ""


def listing(names: Iterable[str], most: int = 8, last: str = "and") -> str:
    """Join names into a phrase, cut short if there are too many to read.

    >>> listing("ABC"), listing("ABCDE", most=3)
    ('A, B and C', 'A, B, C and 2 more')
    """
    items = list(names)
    if len(items) > most + 1:
        items[most:] = [f"{len(items) - most} more"]
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def count(amount: int, noun: str) -> str:
    """An amount with its noun.

    >>> count(1, "joint"), count(3, "joint")
    ('1 joint', '3 joints')
    """
    return f"{amount} {noun if amount == 1 else plural(noun)}"


def plural(noun: str) -> str:
    return {"branch": "branches", "supply": "supplies", "guess": "guesses"}.get(noun, noun + "s")


def named(noun: str, names: Iterable[str]) -> str:
    """Names with their noun.

    >>> named("joint", "A"), named("joint", "AB")
    ('joint A', 'joints A and B')
    """
    items = list(names)
    return f"{noun if len(items) == 1 else plural(noun)} {listing(items)}"


def round_below(value: float) -> float:
    """The nearest of 1, 2, 5, 10, 20, 50… that is not above the value.

    >>> round_below(37), round_below(0.5)
    (20.0, 0.5)
    """
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * next((step for step in (5, 2) if step * decade <= value), 1)


def capitalised(text: str) -> str:
    """The text with a capital first letter. Unlike `str.capitalize`, it leaves the rest alone."""
    return text[:1].upper() + text[1:]


def uncapitalised(text: str) -> str:
    return text[:1].lower() + text[1:]


def in_full(value: float) -> str:
    """A number with every digit that it has, and no “.0”.

    >>> in_full(3.0), in_full(0.1 + 0.2)
    ('3', '0.30000000000000004')
    """
    return repr(value).removesuffix(".0")
