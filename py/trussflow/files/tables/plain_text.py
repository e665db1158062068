"""The apostrophes that keep a spreadsheet from running a CSV cell's text as a formula.

A spreadsheet in another locale splits a line at semicolons, whatever is quoted. So a formula can
also begin after one of those, or after a tab or a line break.
"""

import re

_FORMULA = "-+=@＝＋－＠"
_OPENING = rf"""[{_FORMULA}#'`"“‘/\s]"""
_BREAK, _THEN_FORMULA = r"([;\t\n\r])", rf"""(?=['" ]*[{_FORMULA}])"""


def as_plain_text(text: str) -> str:
    """Text with an apostrophe wherever a formula could begin.

    >>> print(as_plain_text("=1+1"), as_plain_text("Roof;=1+1"))
    '=1+1 Roof;'=1+1
    """
    text = re.sub(_BREAK + _THEN_FORMULA, r"\1'", text)
    return "'" + text if re.match(_OPENING, text) else text


def has_leading_apostrophe(cell: str) -> bool:
    return bool(re.match("'" + _OPENING, cell))


def without_inner_apostrophes(cell: str) -> str:
    return re.sub(f"{_BREAK}'{_THEN_FORMULA}", r"\1", cell) if "'" in cell else cell
