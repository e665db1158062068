"""Reading the sheets of a workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import starmap, zip_longest
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import MOST_CELLS, MOST_UNPACKED_WORKBOOK, require_few
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.sheets import (
    Cell,
    Sheet,
    Unusable,
    Verbatim,
    number_cell,
    numbered,
)


def workbook_sheets(content: bytes, notes: list[str]) -> list[Sheet]:
    """Every sheet of an .xlsx file, whether it is hidden or not."""
    try:
        parts = _checked_parts(content)
        has_formulas = any(re.search(rb"[<:]f[ >]", part) for part in parts)
        with warnings.catch_warnings(action="ignore"):  # about styles and other things of no matter
            struck = notes if any(b"<strike" in part for part in parts) else None
            values = list(_raw_sheets(content, struck, data_only=True))
            formulas = (
                list(_raw_sheets(content, struck, data_only=False)) if has_formulas else values
            )
    except InvalidModelError:
        raise
    except ImportError:
        fault = "A workbook needs openpyxl: pip install openpyxl. Or save it as CSV."
        raise InvalidModelError(fault) from None
    except Exception:  # a damaged archive can raise anything
        fault = "The workbook is damaged, or is not an .xlsx file. Save it again, or as CSV."
        raise InvalidModelError(fault) from None
    if any(re.search(rb'<(?:row|col) [^<>]*hidden="(?:1|true)"', part) for part in parts):
        notes.append("The workbook has hidden rows or columns. They are read like the rest.")
    sheets = []
    for (title, state, value_rows), (_, _, formula_rows) in zip(values, formulas):
        grid = ([*starmap(_cell, zip_longest(*both))] for both in zip(value_rows, formula_rows))
        sheets.append(
            Sheet(f"Sheet {shown(title)}", title, numbered(grid), is_hidden=state != "visible")
        )
    return sheets


def _checked_parts(content: bytes) -> list[bytes]:
    """The XML in a workbook. What would swell when it is unpacked is refused."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "[Content_Types].xml" not in archive.namelist():
            fault = "The file is a zip archive or an OpenDocument file, and not an .xlsx workbook."
            raise InvalidModelError([fault, "Unpack it, or save it as .xlsx or CSV."])
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_WORKBOOK:
            megabytes = MOST_UNPACKED_WORKBOOK // 10**6
            raise InvalidModelError(f"The workbook unpacks to more than {megabytes} MB.")
        entries = [one for one in archive.infolist() if one.filename.endswith((".xml", ".rels"))]
        parts = [archive.read(entry).replace(b"\0", b"") for entry in entries]
    if any(b"<!DOCTYPE" in part for part in parts):
        fault = "The workbook defines XML entities, which no spreadsheet program does."
        raise InvalidModelError(fault)
    require_few(sum(part.count(b"<c ") + part.count(b"<c>") for part in parts), "cells", MOST_CELLS)
    return parts


def _raw_sheets(
    content: bytes, notes: list[str] | None, *, data_only: bool
) -> Iterator[tuple[str, str, list[Any]]]:
    """The title, state and rows of each sheet: saved values if `data_only`, or else formulas.

    If there are `notes` to say so in, a row that is struck through is left out.
    """
    from openpyxl import load_workbook

    book, total = load_workbook(io.BytesIO(content), read_only=True, data_only=data_only), 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        rows: list[Any] = []
        for row in sheet.iter_rows():
            require_few(total := total + len(row) + 1, "cells", MOST_CELLS)
            used = [] if notes is None else [cell for cell in row if cell.value is not None]
            if notes is not None and used and all(cell.font.strike for cell in used):
                where = f"Sheet {shown(sheet.title)}, row {len(rows) + 1}"
                notes.append(f"{where} is struck through, and is left out.")
                row = ()
            rows.append(tuple(map(_raw_value, row)))
        yield sheet.title, sheet.sheet_state, rows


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
        return number_cell(value)
    advice = "format the cell as text and type it again"
    return Unusable(f"a date. If it was typed as a name such as 1-2, {advice}")
