"""Finding the tables on a sheet, among its titles, comments and empty rows."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from trussflow.files.parsing.fields import Fields, folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.headings import Heading, heading_of, kind_by_keys, looks_like_unit
from trussflow.files.tables.sheets import Cell, Row, Sheet, Verbatim

_MOST_STRIPS = 20
_NAME_KEYS = ("joint", "member", "name")
_HEADING_KEYS = ("joint", "member", "x", "y", "from", "to", "fx", "fy", "type")
"""A row with one of these in it was meant as a row of headings."""
_UNIT_SETTINGS = ("unit", "units", "lengthunit", "forceunit")
_SETTINGS = ("title", "description", "wording", "datum", "loadcase", *_UNIT_SETTINGS)
_TITLES = {
    "joints": "joints joint nodes node points coordinates",
    "members": "members member bars elements branches pipes connectivity",
    "supports": "supports support restraints potentials",
    "loads": "loads load forces inflows",
    "results": "results",
    "others": "settings combinations conditions",
}
_KINDS = {title: kind for kind, titles in _TITLES.items() for title in titles.split()}
_USUAL_HEADINGS = {
    "joints": ("Joint", "x", "y"),
    "members": ("Member", "From", "To", "E", "A"),
    "supports": ("Joint", "Type", "Angle"),
    "loads": ("Joint", "Fx", "Fy"),
}
"""The columns of a table that has a title and no headings."""


@dataclass
class FoundTable:
    """A table on a sheet. One of the kind "captions" has no headings, and holds loose text."""

    kind: str
    sheet: Sheet
    row: int
    headings: list[Heading] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    title: str = ""


def _kind_by_title(text: str) -> str:
    """The kind of table that a title, a sheet or a file is named for."""
    words = re.findall(r"[^\W\d_]+", text[:80].casefold())
    kinds = [_KINDS[word] for word in words if word in _KINDS]
    if kinds[:1] == ["results"]:
        return "results"
    return kinds[-1] if kinds and len(words) <= 5 else ""


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and cell.lstrip("-−+.")[:1].isdigit())


def _headings(cells: list[Cell], *, expected: bool) -> list[Heading] | None:
    """The headings in a row, or `None` if it is not a row of headings.

    Unless they are `expected`, the first cell must be one too: a member may run from x to y.
    """
    first = next(cell for cell in cells if cell != "")
    if not isinstance(first, str) or not (expected or heading_of(first).key):
        return None
    if any(not isinstance(cell, str) or _is_number(cell) for cell in cells):
        return None
    headings = [heading_of(str(cell)) for cell in cells]
    return headings if kind_by_keys({heading.key for heading in headings}) else None


def _is_comment(cells: list[Cell]) -> bool:
    """Whether a row is a comment or a rule of dashes. A member may still be called #1."""
    first = str(cells[0])
    marked = first.startswith(("# ", "##", "//", "```")) and not isinstance(cells[0], Verbatim)
    remark = marked or (first.startswith(("#", "//")) and len(cells) == 1)
    return remark or not "".join(map(str, cells)).strip("-=:_ ")


def _split_side_by_side(sheet: Sheet) -> list[Sheet]:
    """The sheet cut into strips at the empty columns between tables that stand side by side."""
    starts: set[int] = set()
    for _, cells in sheet.rows[:200]:
        for filled, run in groupby(enumerate(cells), lambda pair: pair[1] != ""):
            columns, texts = zip(*run)
            if filled and _headings(list(texts), expected=False):
                starts.add(columns[0])
    crossed = set[int]()
    for start in filter(None, sorted(starts)[:_MOST_STRIPS]):
        if any(len(cells) > start and cells[start - 1] != "" for _, cells in sheet.rows):
            crossed.add(start)
    edges = [0, *sorted(starts - crossed - {min(starts, default=0)})[:_MOST_STRIPS], None]
    strips = []
    for left, right in pairwise(edges):
        cut = ((number, cells[left:right]) for number, cells in sheet.rows)
        rows = [(number, cells) for number, cells in cut if any(cell != "" for cell in cells)]
        strips.append(sheet._replace(rows=rows, first_column=left or 0))
    return strips


def tables_on(whole: Sheet, fields: Fields) -> Iterator[FoundTable]:
    """Every table on a sheet. What is left out or cannot be read is recorded in `fields`."""
    for sheet in _split_side_by_side(whole):
        found = list(_tables(sheet, fields))
        if not any(table.headings for table in found) and sheet.name and sheet.rows:
            fields.notes.append(f"{sheet.name} has no table of a truss, and is left out.")
        yield from found


def _tables(sheet: Sheet, fields: Fields) -> Iterator[FoundTable]:
    """The tables on one strip. Each is yielded at its headings, and is filled afterwards."""
    table: FoundTable | None = None
    title, rows = "", sheet.rows
    named_kind = _kind_by_title(sheet.name.rpartition(".")[0] or sheet.name)
    for place, (number, cells) in enumerate(rows):
        filled = [cell for cell in cells if cell != ""]
        first, below = str(filled[0]), rows[place + 1][1] if place + 1 < len(rows) else []
        if _is_title(cells, below, in_table=bool(table), kind_is_named=bool(named_kind)):
            if table or named_kind == "results":
                named_kind = ""
            named_kind = _kind_by_title(first) or named_kind
            if named_kind == "results" and _kind_by_title(first):
                fields.notes.append("The results in the file are left out, and worked afresh.")
            table, title = None, first
            if not _kind_by_title(first):
                yield FoundTable("captions", sheet, number, title=first)
        elif named_kind == "results":
            continue
        elif headings := _headings(cells, expected=not table):
            kind = kind_by_keys({heading.key for heading in headings})
            table = FoundTable(kind, sheet, number, headings, title=title)
            yield table
            title = named_kind = ""
        elif _is_comment(filled):
            continue
        elif table:
            _add_row(table, number, cells)
        elif folded(first) in _SETTINGS:
            headings = [Heading("setting", "", ""), Heading("value", "", "")]
            value = filled[1] if len(filled) == 2 else " ".join(map(str, filled[1:]))
            yield FoundTable("settings", sheet, number, headings, [(number, [first, value])])
        elif named_kind in _USUAL_HEADINGS and not _are_headings_of(filled, _NAME_KEYS):
            names = _USUAL_HEADINGS[named_kind]
            if named_kind == "members" and len(cells) == 2:  # only the two ends, with no name
                names = names[1:]
            guess = f"the table has no headings, so they are taken as {', '.join(names)}"
            fields.notes.append(f"{sheet.place(number)}: {guess}.")
            headings = list(map(heading_of, names))
            table = FoundTable(named_kind, sheet, number, headings, [(number, cells)], title)
            yield table
            title = named_kind = ""
        elif _are_headings_of(filled, _HEADING_KEYS):
            fields.fault(sheet.place(number), _unrecognised(filled))
            table = FoundTable("", sheet, number)
        else:
            caption = " ".join(map(str, filled))
            yield FoundTable("captions", sheet, number, title=caption, rows=[(number, cells)])


def _is_title(cells: list[Cell], below: list[Cell], *, in_table: bool, kind_is_named: bool) -> bool:
    """Whether a row is a title: alone in its row, or all words and with headings under it."""
    filled = [cell for cell in cells if cell != ""]
    first, lone = str(filled[0]), len(filled) == 1 and isinstance(filled[0], str)
    if first.startswith("```") or (not lone and folded(first) in _SETTINGS):
        return False
    above_headings = bool(below and _headings(below, expected=True))
    if lone:
        return bool(above_headings or _kind_by_title(first) or not in_table)
    if not above_headings or any(map(_is_number, filled)) or _headings(cells, expected=True):
        return False
    return bool(_kind_by_title(first) or (kind_is_named and not in_table))


def _are_headings_of(filled: list[Cell], keys: Collection[str]) -> bool:
    """Whether a row is all words, with one of these headings among them."""
    known = any(heading_of(str(cell)).key in keys for cell in filled)
    return known and not any(map(_is_number, filled))


def _add_row(table: FoundTable, number: int, cells: list[Cell]) -> None:
    """Add a row to a table. If it is the first and holds only units, they go to the headings."""
    filled = (cell for cell in cells if cell != "")
    if table.rows or not all(isinstance(cell, str) and looks_like_unit(cell) for cell in filled):
        table.rows.append((number, cells))
        return
    units = [str(cell).strip("()[]") for cell in cells] + [""] * len(table.headings)
    pairs = zip(table.headings, units)
    table.headings = [heading._replace(unit=unit or heading.unit) for heading, unit in pairs]


def _unrecognised(cells: list[Cell]) -> str:
    """The fault for a row of headings that fit no kind of table."""
    unknown = [shown(cell) for cell in cells if not heading_of(str(cell)).key]
    example = f" ({unknown[0]} is not known)" if unknown else ""
    return (
        f"these headings are of no table that can be read{example}. Joints need x and y, members "
        "From and To, supports Joint and Type, and loads Joint with Fx or Fy."
    )
