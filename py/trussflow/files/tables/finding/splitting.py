"""Finding every table on some sheets, even those that stand side by side or touch."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise

from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.limits import MOST_TABLES, require_few
from trussflow.files.tables.finding.found_tables import Found, Table
from trussflow.files.tables.finding.sheets import (
    Cell,
    Row,
    Sheet,
    cell_text,
    filled,
    is_number,
    keys_of,
    trimmed,
)
from trussflow.files.tables.finding.walking import Walk
from trussflow.files.tables.headings import heading_of, role_by_keys
from trussflow.files.tables.meanings import NAME_KEYS

_MOST_STRIPS = 20
_IN_A_CASE = re.compile(r"(?i)(\w{1,20}[ _-])?(F[xyz])([ _-]?\w{1,20})? ?([(\[].{1,20})?")


def found_on(sheets: Sequence[Sheet]) -> Found:
    found = Found()
    strips = [strip for sheet in sheets for strip in _side_by_side(_with_tiers_merged(sheet))]
    rows = (filled(cells) for strip in strips for _, cells in strip.rows)
    names = {cell_text(row[0]) for row in rows if sum(map(is_number, row[1:4])) > 1}
    for strip in strips:
        settings, tables = len(found.settings), Walk(strip, names, found).tables
        if strip.name and strip.rows and not tables and len(found.settings) == settings:
            found.notes.append(f"{strip.name} has no table of a truss, and is left out.")
        for table in tables:
            if table.rows and not table.headings:
                table.rows = _without_gaps(_without_count(table.rows), strip)
            found.tables += (
                case for part in _touching(table) for case in _by_case(part) if case.rows
            )
        require_few(len(found.tables), "tables", MOST_TABLES)
    _drop_totals(found)
    return found


def _with_tiers_merged(sheet: Sheet) -> Sheet:
    """The sheet with headings on two rows, such as “Load” over “x” and “y”, put on one."""
    rows = list(sheet.rows)
    for at, ((_, upper), (number, lower)) in enumerate(pairwise(sheet.rows[:200])):
        keys = keys_of(lower)
        if keys.count("x") > 1 and keys.count("joint") < 2 and filled(upper)[1:] and keys_of(upper):
            groups = _carried_on([*map(str, upper), *[""] * len(lower)])
            pairs = zip(groups, lower + [""] * (len(upper) - len(lower)))
            rows[at], rows[at + 1] = (0, []), (number, [_merged(*map(str, pair)) for pair in pairs])
    return sheet._replace(rows=[row for row in rows if row[1]])


def _carried_on(cells: list[str]) -> Iterator[str]:
    """Each cell, or if it is empty the last that was not, as when cells are merged."""
    return accumulate(cells, lambda last, cell: cell or last)


def _merged(group: str, heading: str) -> Cell:
    name, bracket, unit = group.partition("(")
    whole = f"{name.strip()} {heading} {bracket}{unit}".strip()
    return whole if heading_of(whole).key or not heading else heading


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """The sheet cut into strips at the empty columns between tables that stand side by side."""
    starts: set[int] = set()
    for _, cells in sheet.rows[:200]:
        for is_filled, run in groupby(enumerate(cells), lambda pair: pair[1] != ""):
            columns, texts = zip(*run)
            if is_filled and (keys := keys_of(texts)) and keys[0] and role_by_keys(keys):
                starts.add(columns[0])
    crossed = set[int]()
    for start in filter(None, sorted(starts)[:_MOST_STRIPS]):
        if any(len(cells) > start and cells[start - 1] != "" for _, cells in sheet.rows):
            crossed.add(start)
    edges = [0, *sorted(starts - crossed - {min(starts, default=0)})[:_MOST_STRIPS], None]
    return [
        sheet._replace(rows=_cut(sheet.rows, left or 0, right), first_column=left or 0)
        for left, right in pairwise(edges)
    ]


def _cut(rows: Sequence[Row], left: int, right: int | None) -> list[Row]:
    """Some columns of some rows, without the rows that they leave empty."""
    cut = [(number, cells[left:right]) for number, cells in rows]
    return [(number, cells) for number, cells in cut if trimmed(cells)]


def _touching(table: Table) -> Iterator[Table]:
    """A table, or the several that stand under one row of headings with no gap between them."""
    keys, edges = table.keys, [0]
    for place, key in enumerate(keys[:200]):
        left, right = keys[edges[-1] : place], keys[place:]
        if key not in (*NAME_KEYS, "from"):
            continue
        roles = role_by_keys(left), role_by_keys(right)
        is_other = {*roles} == {"joints", "members"} or (key == "joint" and "members" in roles)
        if all(roles) and (is_other or (key in left and key in NAME_KEYS)):
            names_the_left = roles[0] == f"{key}s" and key not in left
            edges.append(place + 1 if names_the_left else place)
    for left_edge, right_edge in pairwise([*edges, None]):
        start = left_edge or 0
        yield replace(
            table,
            sheet=table.sheet._replace(first_column=table.sheet.first_column + start),
            title=table.title if len(edges) == 1 else "",
            headings=table.headings[start:right_edge],
            units=table.units[start:right_edge],
            rows=_cut(table.rows, start, right_edge) if len(edges) > 1 else table.rows,
        )


def _by_case(table: Table) -> list[Table]:
    """A table, or one for each load case if it has columns such as “Dead Fy” and “Wind Fx”."""
    cases = defaultdict[str, dict[int, str]](dict)
    for place, (heading, key) in enumerate(zip(table.headings, table.keys)):
        if place and not key and (found := _IN_A_CASE.fullmatch(heading)):
            before, force, after, unit = found.groups("")
            cases[f"{before}{after}".strip(" _-")][place] = f"{force} {unit}".strip()
    if len(cases) < 2 or len(table.headings) != 1 + sum(map(len, cases.values())):
        return [table]
    parts = []
    for case, headings in cases.items():
        places = [0, *headings]
        picked = [(number, _at(places, cells)) for number, cells in table.rows]
        rows = [row for row in _cut(picked, 0, None) if len(row[1]) > 1]
        own, units = [table.headings[0], *headings.values()], _at(places, table.units)
        parts.append(replace(table, title=case, headings=own, units=[*map(str, units)], rows=rows))
    return parts


def _at(places: Sequence[int], cells: Sequence[Cell]) -> list[Cell]:
    return [cells[place] if place < len(cells) else "" for place in places]


def _drop_totals(found: Found) -> None:
    """Leave out each last row that starts with “Total”, unless a joint is called so."""
    lasts = [(table, cell_text(filled(table.rows[-1][1])[0])) for table in found.tables]
    if totals := [(table, word) for table, word in lasts if folded(word) in ("total", "sum")]:
        uses = Counter(cell for table in found.tables for _, row in table.rows for cell in row)
        uses.subtract(word for _, word in totals)
        for table, word in totals:
            if not uses[word] and len(table.rows) > 1:
                place = table.sheet.place(table.rows.pop()[0])
                found.notes.append(f"{place} is taken for a total, and is left out.")


def _without_count(rows: list[Row]) -> list[Row]:
    """Some rows without a first that is short, is of whole numbers, and counts the others."""
    counts = list(map(cell_text, rows[0][1]))
    is_short = len(rows) > 2 and len(counts) < len(rows[1][1])
    is_count = is_short and all(map(str.isdecimal, counts)) and str(len(rows) - 1) in counts
    return rows[1:] if is_count else rows


def _without_gaps(rows: list[Row], sheet: Sheet) -> list[Row]:
    """Rows with no headings, without an indent, or the tabs that were typed to line them up."""
    widths = {len(filled(cells)) for _, cells in rows}
    if sheet.is_spaced and len(widths) == 1 and min(widths) > 2:
        return [(number, filled(cells)) for number, cells in rows]
    return _cut(rows, min(cells.index(filled(cells)[0]) for _, cells in rows), None)
