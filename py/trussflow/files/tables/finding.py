"""Finding the tables on a sheet, among its titles, comments and empty rows."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from trussflow.files.parsing.fields import Fields, folded, shown
from trussflow.files.tables.headings import (
    USUAL,
    Heading,
    heading_of,
    kind_by_keys,
    kind_by_title,
    looks_like_unit,
)
from trussflow.files.tables.sheets import Cell, Row, Sheet, Verbatim

_MOST_STRIPS = 20
_TELLING = ("joint", "member", "x", "y", "from", "to", "fx", "fy", "type")
"""A row with one of these was meant for headings."""
SETTINGS = (
    "title",
    "description",
    "unit",
    "units",
    "lengthunit",
    "forceunit",
    "wording",
    "datum",
    "loadcase",
)


@dataclass
class Found:
    """A table. One with no headings, of the kind "captions", holds text from above a table."""

    kind: str
    sheet: Sheet
    row: int
    headings: list[Heading] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    title: str = ""


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and cell.lstrip("-−+.")[:1].isdigit())


def _headings(cells: list[Cell], *, expected: bool) -> list[Heading] | None:
    """A member may run from x to y, so in mid-table the first cell must be known too."""
    first = next(cell for cell in cells if cell != "")
    if not isinstance(first, str) or not (expected or heading_of(first).key):
        return None
    if any(not isinstance(cell, str) or _is_number(cell) for cell in cells):
        return None
    headings = [heading_of(str(cell)) for cell in cells]
    return headings if kind_by_keys({heading.key for heading in headings}) else None


def _is_comment(cells: list[Cell]) -> bool:
    """Or a rule of dashes. A member may still be called #1."""
    first = str(cells[0])
    marked = first.startswith(("# ", "##", "//", "```")) and not isinstance(cells[0], Verbatim)
    remark = marked or (first.startswith(("#", "//")) and len(cells) == 1)
    return remark or not "".join(map(str, cells)).strip("-=:_ ")


def _strips(sheet: Sheet) -> list[Sheet]:
    """Tables that stand side by side, with an empty column between, are taken one at a time."""
    starts: set[int] = set()
    for _, cells in sheet.rows[:200]:
        runs = (
            [*run]
            for filled, run in groupby(enumerate(cells), lambda pair: pair[1] != "")
            if filled
        )
        starts |= {
            run[0][0] for run in runs if _headings([cell for _, cell in run], expected=False)
        }
    crossed = {
        start
        for start in sorted(starts)[:_MOST_STRIPS]
        for _, cells in sheet.rows
        if start and len(cells) > start and cells[start - 1] != ""
    }
    edges = [0, *sorted(starts - crossed - {min(starts, default=0)})[:_MOST_STRIPS], None]
    strips = []
    for left, right in pairwise(edges):
        cut = ((number, cells[left:right]) for number, cells in sheet.rows)
        rows = [(number, cells) for number, cells in cut if any(cell != "" for cell in cells)]
        strips.append(sheet._replace(rows=rows, first_column=left or 0))
    return strips


def tables_on(whole: Sheet, fields: Fields) -> Iterator[Found]:
    for sheet in _strips(whole):
        found = list(_tables(sheet, fields))
        if not any(table.headings for table in found) and sheet.name and sheet.rows:
            fields.notes.append(f"{sheet.name} has no table of a truss, and is left out.")
        yield from found


def _tables(sheet: Sheet, fields: Fields) -> Iterator[Found]:
    """A table is yielded when its headings are met, and filled afterwards."""
    table: Found | None = None
    title, hint, rows = "", kind_by_title(sheet.name.rpartition(".")[0] or sheet.name), sheet.rows
    for place, (number, cells) in enumerate(rows):
        filled = [cell for cell in cells if cell != ""]
        first, below = str(filled[0]), rows[place + 1][1] if place + 1 < len(rows) else []
        if _is_title(cells, below, in_table=bool(table), hinted=bool(hint)):
            hint = kind_by_title(first) or ("" if hint == "results" else hint) * (not table)
            if hint == "results" and kind_by_title(first):
                fields.notes.append("The results in the file are left out, and worked afresh.")
            table, title = None, first
            if not kind_by_title(first):
                yield Found("captions", sheet, number, title=first)
        elif hint == "results":
            continue
        elif headings := _headings(cells, expected=not table):
            kind = kind_by_keys({heading.key for heading in headings})
            yield (table := Found(kind, sheet, number, headings, title=title))
            title = hint = ""
        elif _is_comment(filled):
            continue
        elif table:
            _extend(table, number, cells)
        elif folded(first) in SETTINGS:
            headings = [Heading("setting", "", ""), Heading("value", "", "")]
            value = filled[1] if len(filled) == 2 else " ".join(map(str, filled[1:]))
            yield Found("settings", sheet, number, headings, [(number, [first, value])])
        elif hint in USUAL and not _are_headings_of(filled, ("joint", "member", "name")):
            names = USUAL[hint][hint == "members" and len(cells) == 2 :]
            guess = f"the table has no headings, so they are taken as {', '.join(names)}"
            fields.notes.append(f"{sheet.place(number)}: {guess}.")
            headings = list(map(heading_of, names))
            yield (table := Found(hint, sheet, number, headings, [(number, cells)], title))
            title = hint = ""
        elif _are_headings_of(filled, _TELLING):
            fields.fault(sheet.place(number), _unrecognised(filled))
            table = Found("", sheet, number)
        else:
            caption = " ".join(map(str, filled))
            yield Found("captions", sheet, number, title=caption, rows=[(number, cells)])


def _is_title(cells: list[Cell], below: list[Cell], *, in_table: bool, hinted: bool) -> bool:
    """It stands alone in its row, or has only words beside it and headings under it."""
    filled = [cell for cell in cells if cell != ""]
    first, lone = str(filled[0]), len(filled) == 1 and isinstance(filled[0], str)
    if first.startswith("```") or (not lone and folded(first) in SETTINGS):
        return False
    above_headings = bool(below and _headings(below, expected=True))
    if lone:
        return bool(above_headings or kind_by_title(first) or not in_table)
    if not above_headings or any(map(_is_number, filled)) or _headings(cells, expected=True):
        return False
    return bool(kind_by_title(first) or (hinted and not in_table))


def _are_headings_of(filled: list[Cell], keys: Collection[str]) -> bool:
    """Whether a row is all words, with one of these headings among them."""
    known = any(heading_of(str(cell)).key in keys for cell in filled)
    return known and not any(map(_is_number, filled))


def _extend(table: Found, number: int, cells: list[Cell]) -> None:
    """The first row under the headings may give their units."""
    filled = (cell for cell in cells if cell != "")
    if table.rows or not all(isinstance(cell, str) and looks_like_unit(cell) for cell in filled):
        table.rows.append((number, cells))
        return
    units = [str(cell).strip("()[]") for cell in cells] + [""] * len(table.headings)
    table.headings = [
        one._replace(unit=unit or one.unit) for one, unit in zip(table.headings, units)
    ]


def _unrecognised(cells: list[Cell]) -> str:
    odd = [shown(cell) for cell in cells if not heading_of(str(cell)).key]
    return (
        "these headings are of no table that can be "
        f"read{f' ({odd[0]} is not known)' if odd else ''}. Joints need x and y, members From and "
        "To, supports Joint and Type, and loads Joint with Fx or Fy."
    )
