"""Opening files of tables. Their tables are found once, and then read for each correction."""

from collections.abc import Sequence
from functools import partial

from trussflow.errors import InvalidModelError
from trussflow.files.native.truss_reader import NOT_OURS
from trussflow.files.preview import Reader
from trussflow.files.tables.finding.json_sheets import json_sheets
from trussflow.files.tables.finding.sheets import Sheet
from trussflow.files.tables.finding.splitting import found_on
from trussflow.files.tables.finding.text_sheets import text_sheet
from trussflow.files.tables.finding.workbook_sheets import workbook_sheets
from trussflow.files.tables.rows.table_reader import read_tables

_NO_KIND = (
    "This is no kind of file that Trussflow reads: its own JSON, tables in CSV, .xlsx or JSON with "
    "headings such as Joint, x and y, a DXF drawing, or a save from the JHU Truss Simulator or "
    "edubeam."
)


def reader_of_tables(files: Sequence[tuple[str, object]]) -> Reader:
    """The reader of some files, each of which is a workbook's bytes, text, or parsed JSON."""
    sheets, notes = list[Sheet](), list[str]()
    for name, content in files:
        label = name if len(files) > 1 else ""
        if isinstance(content, bytes):
            sheets += workbook_sheets(content, notes)
        elif isinstance(content, str):
            sheets.append(text_sheet(label, label, content))
        else:
            sheets += json_sheets(content, label, label)
    found = found_on(sheets)
    found.notes += notes
    if not any(table.keys != ["setting", "value"] for table in found.tables):
        is_json = not any(isinstance(content, bytes | str) for _, content in files)
        raise InvalidModelError(NOT_OURS if is_json else _NO_KIND, found.notes * (len(sheets) > 1))
    return partial(read_tables, found)
