"""Reading sheets of cells from a workbook, or from the CSV text that stands for one sheet."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import starmap, zip_longest
from typing import Any, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import MOST_CELLS, MOST_UNPACKED_WORKBOOK, require_few
from trussflow.files.tables.headings import heading_of
from trussflow.files.tables.plain_text import has_leading_apostrophe, without_inner_apostrophes


class Unusable(NamedTuple):
    """A cell of a workbook that holds neither text nor a number."""

    why: str


class Verbatim(str):
    """Text that is known not to be a comment."""

    __slots__ = ()


Cell = str | float | Unusable
Row = tuple[int, list[Cell]]
"""A row's number, and its cells up to the last that is not empty."""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    semicolons: bool = False
    """Whether semicolons part the cells. A point in a number may then mark the thousands."""
    first_column: int = 0

    def place(self, row: int, column: int | None = None) -> str:
        """A row or a cell as a message names it, such as "Sheet “Joints”, cell B3"."""
        where = f"row {row}"
        if column is not None:
            high, low = divmod(column + self.first_column, 26)
            if high <= 26:  # the columns A to ZZ
                first_letter = chr(64 + high) if high else ""
                where = f"cell {first_letter}{chr(65 + low)}{row}"
        return f"{self.name}, {where}" if self.name else where[0].upper() + where[1:]


def _numbered(grid: Iterable[list[Cell]]) -> Iterator[Row]:
    """The rows that have something in them."""
    for number, cells in enumerate(grid, start=1):
        require_few(number, "rows", MOST_CELLS)
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def _text(cell: str) -> str:
    """A CSV cell's text, without the quotes, apostrophe or ="…" that mark it as only text."""
    cell = cell.replace("\ufeff", "").strip().strip("\u200b\x1a")
    cell = without_inner_apostrophes(cell)
    if has_leading_apostrophe(cell) and not re.fullmatch(r"'[-+][\d.,eE+-]+'", cell):
        return Verbatim(cell[1:])
    if len(cell) > 1 and cell[0] + cell[-1] in ("“”", "''", "‘’"):
        return cell[1:-1]
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def text_sheet(name: str, text: str) -> Sheet:
    """The sheet that CSV text holds. Its delimiter is the one that gives the most headings."""
    text = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)
    if declared := re.match(r'(?i)"?sep=([^\n])"?[^\S\n]*(?=\n)', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        sample = text[:20_000].split("\n")

        def score(mark: str) -> tuple[int, int]:
            """How many different headings a delimiter gives, and then how many cells."""
            cells = [cell for line in sample if mark in line for cell in line.split(mark)]
            keys = [heading_of(cell[:60].strip(' "')).key for cell in cells]
            return len(set(keys) - {""}), len(cells)

        delimiter = max(";\t,|，", key=score)
        if not score(delimiter)[1]:
            delimiter, text = " ", re.sub(r" +(?=[(\[])", "", text)
    require_few(text.count(delimiter), "cells", MOST_CELLS)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = list(_numbered([*map(_text, cells)] for cells in reader))
    except csv.Error:
        problem = "a cell is far too long. Is a quotation mark left open?"
        raise InvalidModelError(f"Line {reader.line_num}: {problem}") from None
    return Sheet(name, rows, delimiter == ";")


def workbook_sheets(content: bytes) -> list[Sheet]:
    try:
        has_formulas = _check_archive(content)
        with warnings.catch_warnings(action="ignore"):  # about styles and other things of no matter
            values = list(_raw_sheets(content, data_only=True))
            formulas = list(_raw_sheets(content, data_only=False)) if has_formulas else values
    except InvalidModelError:
        raise
    except ImportError:
        fault = "A workbook needs openpyxl: pip install openpyxl. Or save it as CSV."
        raise InvalidModelError(fault) from None
    except Exception:  # a damaged archive can raise anything
        fault = "The workbook is damaged, or is not an .xlsx file. Save it again, or as CSV."
        raise InvalidModelError(fault) from None
    sheets = []
    for (name, value_rows), (_, formula_rows) in zip(values, formulas):
        grid = ([*starmap(_cell, zip_longest(*both))] for both in zip(value_rows, formula_rows))
        sheets.append(Sheet(f"Sheet “{name}”", list(_numbered(grid))))
    return sheets


def _check_archive(content: bytes) -> bool:
    """Refuse what would swell when it is unpacked, and say whether there are any formulas."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_WORKBOOK:
            megabytes = MOST_UNPACKED_WORKBOOK // 10**6
            raise InvalidModelError(f"The workbook unpacks to more than {megabytes} MB.")
        entries = [one for one in archive.infolist() if one.filename.endswith((".xml", ".rels"))]
        parts = [archive.read(entry).replace(b"\0", b"") for entry in entries]
    if any(b"<!DOCTYPE" in part for part in parts):
        fault = "The workbook defines XML entities, which no spreadsheet program does."
        raise InvalidModelError(fault)
    require_few(sum(part.count(b"<c ") + part.count(b"<c>") for part in parts), "cells", MOST_CELLS)
    return any(re.search(rb"[<:]f[ >]", part) for part in parts)


def _raw_sheets(content: bytes, *, data_only: bool) -> Iterator[tuple[str, list[tuple[Any, ...]]]]:
    """The title and rows of each sheet: saved values if `data_only`, and formulas otherwise."""
    from openpyxl import load_workbook

    book, total = load_workbook(io.BytesIO(content), read_only=True, data_only=data_only), 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        rows = []
        for row in sheet.iter_rows():
            require_few(total := total + len(row) + 1, "cells", MOST_CELLS)
            rows.append(tuple(map(_raw_value, row)))
        yield sheet.title, rows


def _raw_value(cell: Any) -> Any:
    """A cell's value. A formula that gives empty text is saved with a type and no value."""
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _cell(value: Any, formula: Any) -> Cell:
    """A workbook's cell, from its saved value and from what was typed in it."""
    if value is None and formula not in (None, ""):
        return Unusable("a formula with no saved value. Open the workbook and save it again")
    if value is None:
        return ""
    if isinstance(value, str | bool):
        return Verbatim(str(value).strip())
    if isinstance(value, int | float):
        return float(min(max(value, -1e300), 1e300))
    advice = "format the cell as text and type it again"
    return Unusable(f"a date. If it was typed as a name such as 1-2, {advice}")
