"""Finding the tables on some sheets, among their titles, counts, comments and empty rows."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, islice, pairwise, zip_longest

from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.limits import MOST_CELLS, MOST_COLUMNS, require_few
from trussflow.files.tables.headings import (
    heading_of,
    looks_like_unit,
    role_by_keys,
    role_by_title,
    title_words,
)
from trussflow.files.tables.meanings import NAME_KEYS
from trussflow.files.tables.sheets import Cell, Row, Sheet, Verbatim, cell_text, filled, is_number
from trussflow.files.tables.text_sheets import COMMENT_MARK
from trussflow.files.tables.values import Values

_MOST_STRIPS = 20
_SETTINGS: tuple[str, ...] = ("title", "description", "wording", "datum", "loadcase")
_SETTINGS += ("unit", "units", "lengthunit", "forceunit")
_MEASURES = "dimensions|lengths|coordinates|forces|loads"
_ABOUT_UNITS = re.compile(rf"(?i)\bunits?\b|\b({_MEASURES})\b.*\bin\b")


@dataclass
class Table:
    sheet: Sheet
    row: int
    title: str = ""
    """The last title above it on its sheet, if no other table comes between."""
    section: str = ""
    """That title, whatever comes between, or else the title of the sheet."""
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    """The row of units under its headings, if it has one."""
    rows: list[Row] = field(default_factory=list)

    @property
    def name(self) -> str:
        """What a message calls it."""
        return self.sheet.place(0 if self.sheet.is_json else self.row)

    @cached_property
    def keys(self) -> list[str]:
        """What each heading says that its column holds."""
        return [heading_of(heading).key for heading in self.headings]

    @cached_property
    def values(self) -> list[Values]:
        """What is in each column. A cell that a row has too many is in none."""
        widths = [len(cells) for _, cells in self.rows]
        width = max(len(self.headings), min(widths)) if self.headings else max(widths)
        require_few(width, "columns in one table", MOST_COLUMNS)
        require_few(width * len(widths), "cells", 2 * MOST_CELLS)
        padded = (cells + [""] * (width - len(cells)) for _, cells in self.rows)
        return [Values(cells) for cells in islice(zip(*padded), width)]


@dataclass
class Found:
    """All that is on some sheets."""

    tables: list[Table] = field(default_factory=list)
    settings: list[tuple[str, str, str]] = field(default_factory=list)
    """The name, the value and the place of each setting that stands outside a table."""
    on_units: list[str] = field(default_factory=list)
    """Captions such as “All dimensions in mm”."""
    notes: list[str] = field(default_factory=list)


def found_on(sheets: Sequence[Sheet]) -> Found:
    found = Found()
    strips = [strip for sheet in sheets for strip in _side_by_side(sheet)]
    rows = (filled(cells) for strip in strips for _, cells in strip.rows)
    names = {cell_text(row[0]) for row in rows if sum(map(is_number, row[1:4])) > 1}
    for strip in strips:
        finder = _Finder(strip, names, found, is_first=strip is strips[0])
        tables = [part for table in finder.tables() for part in _touching(table) if part.rows]
        if strip.name and strip.rows and not tables and not finder.has_found_more:
            found.notes.append(f"{strip.name} has no table of a truss, and is left out.")
        found.tables += tables
    _drop_totals(found)
    return found


def _keys(cells: Sequence[Cell]) -> list[str]:
    """The key of each cell as a heading, or none unless they are all words."""
    if any(not isinstance(cell, str) or is_number(cell) for cell in cells):
        return []
    return [heading_of(str(cell)).key if cell else "" for cell in cells]


def _side_by_side(sheet: Sheet) -> list[Sheet]:
    """The sheet cut into strips at the empty columns between tables that stand side by side."""
    starts: set[int] = set()
    for _, cells in sheet.rows[:200]:
        for is_filled, run in groupby(enumerate(cells), lambda pair: pair[1] != ""):
            columns, texts = zip(*run)
            if is_filled and (keys := _keys(texts)) and keys[0] and role_by_keys(keys):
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
    for _, cells in cut:
        while cells and cells[-1] == "":
            cells.pop()
    return [(number, cells) for number, cells in cut if cells]


def _touching(table: Table) -> Iterator[Table]:
    """A table, or the several that stand under one row of headings with no gap between them."""
    keys, edges = _keys(table.headings), [0]
    for place, key in enumerate(keys[:200]):
        left, right = keys[edges[-1] : place], keys[place:]
        if key in (*NAME_KEYS, "from") and role_by_keys(left) and role_by_keys(right):
            roles = {role_by_keys(left), role_by_keys(right)}
            is_other = roles == {"joints", "members"} or (key == "joint" and "members" in roles)
            if is_other or (key in left and key in NAME_KEYS):
                edges.append(place)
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


class _Finder:
    """Goes down one sheet. `names` are those of the file's joints, and of some other things."""

    def __init__(
        self, sheet: Sheet, names: Collection[str], found: Found, *, is_first: bool
    ) -> None:
        self._sheet, self._names, self._found, self._is_first = sheet, names, found, is_first
        self._tables = list[Table]()
        self._open: Table | None = None
        self._title, self._section = sheet.title, sheet.title
        self._by_keyword: dict[str, Table] = {}
        self.has_found_more = False
        """Whether it has found any headings or settings, even with no rows."""

    def tables(self) -> list[Table]:
        rows = self._sheet.rows
        if self._sheet.is_json and rows and rows[0][0] == 0:
            self._start(0, rows[0][1]).rows = rows[1:]
            return self._tables
        for (number, cells), (_, below) in pairwise([*rows, (0, [])]):
            self._take(number, cells, below)
        for table in self._tables:
            if table.rows and not table.headings:
                table.rows = _without_gaps(_without_count(table.rows), self._sheet.delimiter)
        return self._tables

    def _take(self, number: int, cells: list[Cell], below: list[Cell]) -> None:
        """Take one row for what it is: headings, a title, a comment, a setting or data."""
        table, words = self._open, filled(cells)
        if table and len(words) > 2 and is_number(words[-1]) and not _is_comment(words):
            if self._by_keyword or not self._continues(table, number, cells):
                self._take_data(number, cells)
            else:
                self._add(table, number, cells)
        elif self._are_headings(cells, below):
            self._start(number, cells)
        elif not "".join(map(str, words)).strip("-=:_*#%| ") or str(words[0]).startswith("```"):
            return
        elif not table and self._take_setting(number, words):
            self.has_found_more = True
        elif self._is_title(words, below):
            self._take_title(number, words)
        elif _is_comment(words):
            self._take_caption(words)
        elif self._is_count(words, below):
            self._open = None
        elif table and self._continues(table, number, cells):
            self._add(table, number, cells)
        elif any(map(is_number, words)) or self._title_has_role or self._has_names(words):
            self._take_data(number, cells)
        elif not self._take_caption(words):
            self._found.notes.append(
                f"{self._sheet.place(number)} is in no table, and is left out."
            )

    def _start(self, number: int, headings: Sequence[Cell] = ()) -> Table:
        texts = list(map(cell_text, headings))
        self._open = Table(self._sheet, number, self._title, self._section, texts)
        self._tables.append(self._open)
        self._title, self.has_found_more = "", self.has_found_more or bool(headings)
        self._by_keyword.clear()
        return self._open

    @property
    def _title_has_role(self) -> bool:
        return bool(role_by_title(self._title))

    @property
    def _in_settings(self) -> bool:
        return bool(self._open and role_by_keys(self._open.keys) == "settings")

    def _has_names(self, words: Sequence[Cell]) -> bool:
        """Whether half or more of a row is names, so that it is data, whatever else it might be."""
        return 2 * sum(word in self._names for word in words) >= len(words)

    def _are_headings(self, cells: list[Cell], below: list[Cell]) -> bool:
        words = filled(cells)
        if len(words) < 2 or not (keys := _keys(words)):
            return False
        if role_by_keys(keys):  # but a member may run from joint “i” to joint “j”
            is_named = keys[0] in NAME_KEYS and words[0] not in self._names
            ends = [word for word, key in zip(words, keys) if key in ("from", "to", "x", "y")]
            return is_named or not ends or not all(end in self._names for end in ends)
        under = filled(below)
        is_over_data = any(map(is_number, under)) or (under and self._has_names(under))
        if not is_over_data or self._has_names(words) or folded(str(words[0])) in _SETTINGS:
            return False
        if _is_comment(words) or self._sheet.delimiter == " ":
            is_title = role_by_title(" ".join(map(str, words))) and not all(keys)
            return len(words) == len(under) and any(keys) and not is_title
        if self._in_settings:
            return False
        if self._open:
            return keys[0] in NAME_KEYS or (sum(map(bool, keys)) > 1 and bool(self._open.rows))
        return len(words) >= len(under) - 1 or any(keys)

    def _take_setting(self, number: int, words: list[Cell]) -> bool:
        """Take a row such as “Title, Roof” or “E = 200 GPa” as a setting, if it is one."""
        name, *rest = map(cell_text, words)
        if not rest or rest[0] in ("=", ":"):
            name, *rest = re.split(r"\s*[=:]\s*", " ".join([name, *rest]), maxsplit=1)
        is_property = heading_of(name).key in ("E", "A") and sum(map(is_number, rest)) == 1
        if not rest or not (
            folded(name) in _SETTINGS or (is_property and not self._title_has_role)
        ):
            return False
        self._found.settings.append((name, " ".join(rest), self._sheet.place(number)))
        return True

    def _is_title(self, words: list[Cell], below: list[Cell]) -> bool:
        """Whether a row is a title. A count may follow it, as in “Nodes, 4”."""
        if not isinstance(words[0], str) or is_number(words[0]) or words[0] in self._names:
            return False
        text, is_over_headings = " ".join(map(cell_text, words)), bool(role_by_keys(_keys(below)))
        if _is_comment(words):  # in a table, “# the apex joint” is only a comment
            is_plain = all(map(role_by_title, title_words(text)[:1]))
            is_in_table = self._open and self._open.rows and not is_over_headings
            return bool(role_by_title(text)) and (is_plain or not is_in_table)
        if len(words) == 1:
            return True
        if self._has_names(words) or sum(map(is_number, words)) > is_number(words[-1]):
            return False
        is_spaced = self._sheet.delimiter == " "
        if is_spaced and (role_by_title(text) or _is_an_end(text)) and not self._in_settings:
            return True
        if role_by_title(str(words[0])) and (
            is_over_headings or not self._open or not self._open.headings
        ):
            return not self._in_settings
        return is_over_headings and not any(map(is_number, words)) and (is_spaced or not self._open)

    def _take_title(self, number: int, words: list[Cell]) -> None:
        """Begin anew under a title. After a subtitle such as “Wind”, the same headings hold."""
        is_whole = self._sheet.delimiter == " " or _is_comment(words)
        text = " ".join(map(cell_text, words)) if is_whole else cell_text(words[0])
        role, table = role_by_title(text), self._open
        is_end = _is_an_end(text)
        is_caption = self._take_caption([text]) and not role
        if not (role or is_caption) and self._is_first and number == self._sheet.rows[0][0]:
            self._found.settings.append(("Title", text, self._sheet.place(number)))
        if is_end:
            self._title = self._section = ""
        elif role or table or not self._title_has_role:
            self._title = self._section = text.lstrip("#%!/* ")
        self._open = None
        if (
            table
            and table.headings
            and not is_end
            and role in (None, role_by_keys(_keys(table.headings)))
        ):
            title = self._title
            self._start(number, table.headings).units = table.units
            self._title = title  # in case other headings follow

    def _take_caption(self, words: Sequence[Cell]) -> bool:
        """Keep a remark if it is about units, and say whether it is."""
        if is_kept := bool(_ABOUT_UNITS.search(text := " ".join(map(cell_text, words))[:300])):
            self._found.on_units.append(text)
        return is_kept

    def _is_count(self, words: list[Cell], below: list[Cell]) -> bool:
        """Whether a row is a lone whole number, above a table that has more columns."""
        is_whole = len(words) == 1 and cell_text(words[0]).isdecimal()
        is_inside = self._open and self._open.headings and self._open.rows and not _keys(below)
        return is_whole and len(filled(below)) > 1 and not is_inside and not self._is_in_a_list()

    def _is_in_a_list(self) -> bool:
        table = self._open
        return bool(table and len(table.rows) > 1 and len(table.rows[-1][1]) == 1)

    def _continues(self, table: Table, number: int, cells: list[Cell]) -> bool:
        """Whether a row belongs to the open table. With no headings, its shape must show that."""
        if table.headings or not table.rows:
            return True
        (first, _), (last, above) = table.rows[0], table.rows[-1]
        is_after_gap = number > last + 1 and last - first == len(table.rows) - 1 > 0
        is_alike = len(filled(cells)) == len(filled(above))
        if role_by_title(table.title):
            return is_alike or not is_after_gap
        return is_alike and not is_after_gap

    def _take_data(self, number: int, cells: list[Cell]) -> None:
        """Begin a table with no headings. A row such as “node 1 0 0” names its own table."""
        first, *rest = filled(cells)
        if isinstance(first, str) and first.isalpha() and role_by_title(first) and len(rest) > 1:
            if (keyword := first.casefold()) not in self._by_keyword:
                self._by_keyword[keyword] = Table(self._sheet, number, first, first)
                self._tables.append(self._by_keyword[keyword])
            self._open = self._by_keyword[keyword]
            self._open.rows.append((number, rest))
        else:
            self._add(self._start(number), number, cells)

    def _add(self, table: Table, number: int, cells: list[Cell]) -> None:
        """Add a row to a table. If it is the first and holds only units, it is kept as those."""
        if self._sheet.delimiter in ("\t", " ") and ("" in cells or "" in table.headings):
            cells = _lined_up(cells, table.headings)
        texts = [] if table.rows else [str(cell) for cell in filled(cells)]
        if table.headings and texts and all(map(_is_unit, texts)):
            table.units = [str(cell).strip("()[]-") for cell in cells]
        else:
            self._title = ""
            table.rows.append((number, cells))


def _without_count(rows: list[Row]) -> list[Row]:
    """Some rows without a first that is short, is of whole numbers, and counts the others."""
    counts = list(map(cell_text, rows[0][1]))
    is_short = len(rows) > 2 and len(counts) < len(rows[1][1])
    is_count = is_short and all(map(str.isdecimal, counts)) and str(len(rows) - 1) in counts
    return rows[1:] if is_count else rows


def _without_gaps(rows: list[Row], delimiter: str) -> list[Row]:
    """Rows with no headings, without an indent, or the tabs that were typed to line them up."""
    widths = {len(filled(cells)) for _, cells in rows}
    if delimiter in ("\t", " ") and len(widths) == 1 and min(widths) > 2:
        return [(number, filled(cells)) for number, cells in rows]
    return _cut(rows, min(cells.index(filled(cells)[0]) for _, cells in rows), None)


def _is_comment(words: Sequence[Cell]) -> bool:
    """Whether a row is a comment. A member may still be called #1."""
    if not isinstance(first := words[0], str) or not (mark := COMMENT_MARK.match(first)):
        return False
    is_set_apart = first[mark.end() :][:1] in ("", " ") or len(mark[0]) > 1
    is_prose = not any(map(is_number, words)) and len(words) > 3
    return len(words) == 1 or ((is_set_apart or is_prose) and not isinstance(first, Verbatim))


def _is_an_end(title: str) -> bool:
    """Whether a line such as “END NODES” closes a table."""
    words = title_words(title)
    return "end" in (*words[:1], *words[-1:])


def _is_unit(text: str) -> bool:
    return looks_like_unit(text) or (text[0] + text[-1] == "[]" and not is_number(text[1:]))


def _lined_up(cells: list[Cell], headings: Sequence[str]) -> list[Cell]:
    """A row without its empty cells, if those are only tabs that were typed to line it up."""
    is_astray = any(
        cell != "" and not heading for cell, heading in zip_longest(cells, headings, fillvalue="")
    )
    words = filled(cells)
    if headings and is_astray and len(words) == len(filled(headings)):
        rest = iter(words)
        return [next(rest) if heading else "" for heading in headings]
    return cells
