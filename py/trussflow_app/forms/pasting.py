"""A block of cells from a spreadsheet. Either all of it goes in, or none of it does."""

import csv
import io
import re

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import shown
from trussflow.files.reading import read
from trussflow.model import Model
from trussflow.text.printing import count, listing
from trussflow_app.editing.structure import check
from trussflow_app.forms.entering import sheets_of, with_cells, with_new_row
from trussflow_app.forms.sheet import Address, Column, Sheet
from trussflow_app.messages import Notice
from trussflow_app.state import State

_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)


def is_block(text: str) -> bool:
    return "\t" in text.strip() or "\n" in text.strip()


def is_model(text: str) -> bool:
    """Whether it is a whole truss, and not some cells of one table."""
    try:
        return is_block(text) and bool(read(text).members)
    except InvalidModelError:
        return False


def paste_block(state: State, address: Address, text: str) -> None:
    """Cells go in from the field onwards. Headings choose their columns, and names their rows."""
    sheet, before = sheets_of(state)[address.sheet], state.model
    try:
        lines = _lines(text)
        columns, left_out = _columns(sheet, address, lines)
        model = _filled(before, sheet, address, columns, lines)
        check(model)
    except InvalidModelError as error:
        state.notice = Notice("Nothing was pasted", error.faults)
        return
    state.notice = Notice(f"Left out: {listing(map(shown, left_out))}") if left_out else None
    state.commit(model, f"paste {count(len(lines), 'row')}")
    if model.joints != before.joints:
        state.fit()


def _lines(text: str) -> dict[int, list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""), "excel-tab"))
    except csv.Error:
        raise InvalidModelError("This is not a block of cells from a spreadsheet.") from None
    return {number: cells for number, cells in enumerate(rows, start=1) if "".join(cells).strip()}


def _columns(
    sheet: Sheet, address: Address, lines: dict[int, list[str]]
) -> tuple[list[tuple[Column, str] | None], list[str]]:
    """The column of each cell with the unit in its heading, and the headings that fit none.

    A line of headings is taken out of `lines`.
    """
    known = {name.casefold(): c for c in sheet.tabled for name in (c.label, *c.aliases)}
    first, cells = next(iter(lines.items()), (0, []))
    parts = [part for cell in cells if (part := _HEADING.fullmatch(cell.strip()))]
    found = [known.get(part[1].casefold()) for part in parts]
    # A and E are headings, but are also the names of joints.
    telling = any(c and (c.label not in "AE" or part[2]) for c, part in zip(found, parts))
    if telling and not any(re.match(r"[-−+]?\.?\d", cell.strip()) for cell in cells):
        del lines[first]
        columns = [(c, part[2] or "") if c else None for c, part in zip(found, parts)]
        return columns, [cell for cell, column in zip(cells, found) if cell.strip() and not column]
    start = sheet.tabled.index(sheet.column(address.column))
    return [(column, "") for column in sheet.tabled[start:]], []


def _filled(
    model: Model,
    sheet: Sheet,
    address: Address,
    columns: list[tuple[Column, str] | None],
    lines: dict[int, list[str]],
) -> Model:
    rows = sheet.rows(model)
    start = rows.index(address.row) if address.scope == "row" else len(rows)
    faults, seen = [], set()
    for place, (number, texts) in enumerate(lines.items(), start=start):
        try:
            cells, rows = _cells(texts, columns), sheet.rows(model)
            row = rows[place] if place < len(rows) else None
            if name := sheet.named and cells.get(sheet.columns[0].label, "").strip():
                if name in seen:
                    raise InvalidModelError(f"{shown(name)} is given twice.")
                seen.add(name)
                row = name if name in rows else None
            if row is None:
                model = with_new_row(model, sheet, cells)
            else:
                model = with_cells(model, sheet, row, cells)
        except InvalidModelError as error:
            faults.append(f"Row {number}: {error}")
    if faults:
        raise InvalidModelError(faults)
    return model


def _cells(texts: list[str], columns: list[tuple[Column, str] | None]) -> dict[str, str]:
    if "".join(texts[len(columns) :]).strip():
        raise InvalidModelError("It has more cells than there are columns left to take them.")
    cells = {}
    for text, (column, unit) in ((t, c) for t, c in zip(texts, columns) if c):
        bare = column.quantity and re.fullmatch(r"[-−+\d.,eE\s]*\d\s*", text)
        cells[column.label] = f"{text} {unit}" if bare else text
    return cells
