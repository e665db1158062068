"""Splitting a typed number into its numerals, words and signs."""

import re
from collections.abc import Collection, Iterator

from trussflow.algebra.formula import (
    FUNCTIONS,
)
from trussflow.files.parsing.amounts import unit_called
from trussflow.files.parsing.numerals import NUMERAL
from trussflow.files.parsing.words import declared_in, new_symbols_in
from trussflow.text.formulas import GREEK

_SIGNS = str.maketrans(
    dict(zip("−–×·÷′’″”º˚", "--**/''\"\"°°"))
    | {"π": " pi ", "√": " sqrt ", "½": " 1/2"}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
)
_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
MARK = "\0"  # goes before the name of a symbol, which may also be that of a unit
_TOKEN = re.compile(rf"{NUMERAL}|°[cCfF]\b|[^\W\d]\w*|\*\*|\S")
_RUN_TOGETHER = re.compile(rf"([A-Z]\w*?|\w??)(sqrt|sin|cos|tan)(\d.*|[α-ω]\w*|{'|'.join(GREEK)}|)")
"""A function with no space before or after it, as in Psin30 and cosθ."""


def tokens_of(text: str, declared: Collection[str], *, with_new: bool) -> Iterator[str]:
    """The numerals, words and signs of a text. A product such as PL is put in brackets.

    The symbols are those that are `declared`, and `with_new`, any words that look like symbols.
    """
    plain = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: f"^({run[0].translate(_SUPERSCRIPTS)})", text)
    plain = re.sub(r"(?<![a-z])([cm]m|in|ft)([234])\s*$", r"\1^\2", plain.translate(_SIGNS))
    if not {"m2", "m3", "m4"}.intersection(declared):
        plain = re.sub(r"(?<![a-z])m([234])\s*$", r"m^\1", plain)
    # 3'-6" is not a difference
    plain = re.sub(r"'-(?=\d)", "' ", plain.strip().removeprefix("=").replace(MARK, "?"))
    while plain := plain.lstrip():
        token = _TOKEN.findall(plain)[0]
        names = declared_in(token, declared)
        letters = re.split(r"\d", token)[0]
        if not names and (unit_called(letters) or letters.lower() in (*FUNCTIONS, "pi")):
            token = letters  # sin30 and 3ft6in
        elif not names and (run := _RUN_TOGETHER.fullmatch(token)):
            plain = " ".join(run.groups()).strip() + plain[len(token) :]
            continue
        elif not names and with_new:
            names = [(declared_in(new, declared) or [new])[0] for new in new_symbols_in(token)]
        if len(names) > 1 and not plain[len(token) :].lstrip().startswith(("^", "**")):
            yield from ("(", *(MARK + name for name in names), ")")
        else:
            yield from [MARK + name for name in names] or [token]
        plain = plain[len(token) :]
