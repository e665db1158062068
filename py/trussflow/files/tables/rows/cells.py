"""Reading the number in a table's cell, where a point or a comma may be the decimal mark."""

import re
from collections.abc import Iterable

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.numerals import in_plain_digits, read_number
from trussflow.files.parsing.quoting import shown

_IN_DOUBT = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DECIMAL = re.compile(
    r"[-+]?(?:[0-9 \xa0]*|[0-9]{1,3}(?:([.,])[0-9]{3})+)(?!\1)([.,])[0-9]+(?:[eE][-+]?[0-9]+)?"
)
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})+")
_OTHER = {",": ".", ".": ","}


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that are shown, beyond doubt, to be decimal points.

    >>> decimal_marks(["1,5", "1,234"]), decimal_marks(["2,000,000"]), decimal_marks(["1.234"])
    ({','}, {'.'}, set())
    """
    marks = set()
    for text in (in_plain_digits(cell) for cell in cells if len(cell) < 60):
        if found := _GROUPED.fullmatch(text):
            marks.add(_OTHER[found[1]])
        elif (found := _DECIMAL.fullmatch(text)) and not _IN_DOUBT.fullmatch(text):
            marks.add(found[2])
    return marks


def cell_number(text: str, unit: str, marks: set[str], *, semicolons: bool) -> tuple[float, bool]:
    """A cell's value in the column's unit, and whether it could have been read another way."""
    text = in_plain_digits(text)
    if bracketed := re.fullmatch(r"\(([0-9][0-9., ]*)\)", text):  # an accountant's minus
        return -cell_number(bracketed[1], unit, marks, semicolons=semicolons)[0], True
    if doubt := _IN_DOUBT.match(text):
        mark, rest = doubt[1], text[doubt.end() :]
        if not re.match(r"[0-9.,eE]", rest) and (len(marks) == 1 or (mark == "." and not marks)):
            decimal = mark in (marks or {"."})
            settled = doubt[0].replace(mark, ".") + "0" if decimal else doubt[0].replace(mark, "")
            plain = decimal and mark == "." and (bool(marks) or not semicolons)
            return cell_number(settled + rest, unit, marks, semicolons=semicolons)[0], not plain
        if not rest and mark == ".":
            reason = "since the file has both decimal points and decimal commas"
            meanings = f"{text}0 or {text.replace('.', '')}"
            raise InvalidModelError(f"“{text}” could mean {meanings}, {reason}.")
    if (number := read_number(text)) is not None:
        return number, False
    if not re.search(r"[0-9]", text) or not re.search(r"[^\W\d]|['\"°′″]|^-?[0-9]+/[0-9]+$", text):
        raise InvalidModelError(f"{shown(text)} is not a number.")
    return read_amount(text, unit), False
