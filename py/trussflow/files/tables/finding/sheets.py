"""A sheet of cells. Text, a workbook and JSON are each turned into some of these."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from trussflow.files.parsing.limits import MOST_CELLS, require_few
from trussflow.files.tables.headings import heading_of
from trussflow.text import capitalised, in_full


class Unusable(NamedTuple):
    """A cell of a workbook that holds neither text nor a number."""

    why: str


class Verbatim(str):
    """Text that is known not to be a comment."""

    __slots__ = ()


Cell = str | float | Unusable
Row = tuple[int, list[Cell]]
"""A row's number, and its cells up to the last that is not empty."""
COMMENT_MARK = re.compile(r"#+|%+|!+|//+|\*\*+")
_STARTS_AS_A_NUMBER = re.compile(r"[-−+.(]*\d")


class Sheet(NamedTuple):
    name: str
    """What a message calls it, such as "Sheet “Joints”". A lone text file has none."""
    title: str
    rows: list[Row]
    delimiter: str = ""
    """What parts the cells of text. After a semicolon, a point may mark the thousands."""
    is_hidden: bool = False
    is_json: bool = False
    """If so it holds one table, whose headings, if it has any, are row 0."""
    first_column: int = 0

    @property
    def is_spaced(self) -> bool:
        return self.delimiter in (" ", "\t")

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell as a message names it, such as "Sheet “Joints”, cell B3"."""
        if self.is_json:
            return f"{self.name}, entry {row}" if row else self.name
        where = f"row {row}"
        if column is not None:
            high, low = divmod(column + self.first_column, 26)
            if high <= 26:  # the columns A to ZZ
                first_letter = chr(64 + high) if high else ""
                where = f"cell {first_letter}{chr(65 + low)}{row}"
        return f"{self.name}, {where}" if self.name else capitalised(where)


def numbered(grid: Iterable[list[Cell]], first: int = 1) -> list[Row]:
    """The rows that have something in them."""
    rows = []
    for number, cells in enumerate(grid, start=first):
        require_few(number, "rows", MOST_CELLS)
        if trimmed(cells):
            rows.append((number, cells))
    return rows


def trimmed(cells: list[Cell]) -> list[Cell]:
    """Take the empty cells off the end of a row, and return it."""
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def number_cell(value: float) -> float:
    """A number as a cell. A whole number that is too large for a float is still large."""
    return float(min(max(value, -1e300), 1e300))


def filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number, or starts as one does."""
    return bool(_STARTS_AS_A_NUMBER.match(cell)) if isinstance(cell, str) else type(cell) is float


def cell_text(cell: Cell) -> str:
    """A cell as text. A workbook holds the name 1 as the number 1.0, so “.0” is dropped."""
    if isinstance(cell, Unusable):
        return "?"
    return in_full(cell) if isinstance(cell, float) else str(cell)


def keys_of(cells: Sequence[Cell]) -> list[str]:
    """The key of each cell as a heading, or none unless they are all words."""
    if any(not isinstance(cell, str) or is_number(cell) for cell in cells):
        return []
    return [heading_of(str(cell)).key for cell in cells]
