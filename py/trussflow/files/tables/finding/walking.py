"""Going down a sheet, and taking each row as headings, a title, a comment, a setting or data."""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise, zip_longest

from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.limits import MOST_TABLES, require_few
from trussflow.files.tables.finding.found_tables import Found, Table
from trussflow.files.tables.finding.sheets import (
    COMMENT_MARK,
    Cell,
    Sheet,
    Verbatim,
    cell_text,
    filled,
    is_number,
    keys_of,
)
from trussflow.files.tables.headings import (
    heading_of,
    looks_like_unit,
    role_by_keys,
    role_by_title,
    title_words,
)
from trussflow.files.tables.meanings import NAME_KEYS

_SETTINGS: tuple[str, ...] = ("title", "description", "wording", "datum", "loadcase")
_SETTINGS += ("unit", "units", "lengthunit", "forceunit")
_MOST_REMARKS = 200
_MEASURES = "dimensions|lengths|coordinates|forces|loads"
_ABOUT_UNITS = re.compile(rf"(?i)\bunits?\b|\b({_MEASURES})\b.*\bin\b")


class Walk:
    """Finds the `tables` on a sheet. `names` has those of the joints, and may have others."""

    def __init__(self, sheet: Sheet, names: Collection[str], found: Found) -> None:
        self._sheet, self._names, self._found = sheet, names, found
        self.tables = list[Table]()
        self._open: Table | None = None
        self._title = self._section = sheet.title
        self._by_keyword: dict[str, Table] = {}
        self._remarks = [sheet.title]
        if sheet.is_json and sheet.rows and sheet.rows[0][0] == 0:
            self._start(*sheet.rows[0]).rows = sheet.rows[1:]
            return
        for (number, cells), (_, below) in pairwise([*sheet.rows, (0, [])]):
            self._take(number, cells, below)

    def _take(self, number: int, cells: list[Cell], below: list[Cell]) -> None:
        words, table = filled(cells), self._open
        is_comment = self._is_comment(words)
        if table and len(words) > 2 and is_number(words[-1]) and not is_comment:  # as most are
            self._take_data(number, cells)
        elif self._are_headings(words, filled(below)):
            self._start(number, cells)
        elif _is_a_rule(words) or self._is_count(words, below):
            self._open = table if table and table.headings and _is_a_rule(words) else None
        elif not table and (setting := self._setting_in(words)):
            self._found.settings.append((*setting, self._sheet.place(number)))
        elif self._is_title(words, below):
            self._take_title(number, words)
        elif not is_comment and (table or self._is_data(words)):
            self._take_data(number, cells)
        elif is_comment:
            self._take_comment(_text_of(words))
        elif not self._take_caption(_text_of(words)):
            place = self._sheet.place(number)
            self._found.notes.append(f"{place} is in no table, and is left out.")

    # What a row is

    def _has_names(self, words: Sequence[Cell]) -> bool:
        """Whether half or more of a row is names, so that it is data, whatever else it might be."""
        return 2 * sum(word in self._names for word in words) >= len(words) > 0

    def _is_data(self, words: Sequence[Cell]) -> bool:
        is_titled = bool(role_by_title(self._title))
        return is_titled or any(map(is_number, words)) or self._has_names(words)

    def _is_comment(self, words: Sequence[Cell]) -> bool:
        """Whether a row is a comment. A member may still be called #1, or in CSV “% 1”."""
        if not isinstance(first := words[0], str) or not (mark := COMMENT_MARK.match(first)):
            return False
        if len(words) == 1 or isinstance(first, Verbatim):
            return len(words) == 1
        is_set_apart = first[mark.end() :][:1] in ("", " ") or len(mark[0]) > 1
        if is_set_apart if first[0] in "#/" else self._sheet.is_spaced:
            return True
        return not any(is_number(word) or word in self._names for word in words)

    def _refers_to_joints(self, words: list[Cell], below: list[Cell]) -> bool:
        """Whether a row of words is a member or a support, as “EL, E, L” and “A, roller, y” are."""
        if len(words) > 2 and words[0] in (f"{words[1]}{words[2]}", f"{words[2]}{words[1]}"):
            return True
        keys = self._open.keys if self._open and self._open.by_keys != "joints" else []
        places = [place for place, key in enumerate(keys) if key in ("joint", "from", "to")]
        is_over_numbers = all(map(is_number, below[1:3])) and len(places) > 1 and len(below) > 2
        ends = [words[place] if place < len(words) else "" for place in places]
        return bool(ends) and all(end in self._names for end in ends) and not is_over_numbers

    def _are_headings(self, words: list[Cell], below: list[Cell]) -> bool:
        if len(words) < 2 or not (keys := keys_of(words)) or self._refers_to_joints(words, below):
            return False
        is_prose = self._is_comment(words) or self._sheet.delimiter == " "
        if role_by_keys(keys):
            is_unfit = len(words) > len(below) + 1 or 2 * keys.count("") >= len(keys) - 1
            if self._is_comment(words) and is_unfit and not all(keys):
                return False
            ends = [word for word, key in zip(words, keys) if key in ("from", "to", "x", "y")]
            is_data = ends and all(end in self._names for end in ends)  # from joint “i” to “j”
            return not is_data or (keys[0] in NAME_KEYS and words[0] not in self._names)
        is_over_data = any(map(is_number, below)) or self._has_names(below)
        if not is_over_data or self._has_names(words) or self._is_among_settings(words):
            return False
        if is_prose:
            is_title = role_by_title(_text_of(words)) and (not all(keys) or words[:-1] == ["#"])
            return len(words) == len(below) and any(keys) and not is_title
        if self._open and self._open.rows:
            is_spelt_out = bool(keys[0]) and len(str(words[0])) > 3
            return is_spelt_out or keys[0] in NAME_KEYS or sum(map(bool, keys)) > 1
        is_under_headings = self._open and not self._title
        return not is_under_headings and (len(words) >= len(below) - 1 or any(keys))

    def _is_among_settings(self, words: list[Cell]) -> bool:
        is_inside = bool(self._open and self._open.by_keys == "settings")
        return is_inside or folded(str(words[0])) in _SETTINGS

    def _is_count(self, words: list[Cell], below: list[Cell]) -> bool:
        """Whether a row is a lone whole number, above a table that has more columns."""
        if len(words) > 1 or len(filled(below)) < 2 or not cell_text(words[0]).isdecimal():
            return False
        if not (table := self._open) or not table.rows:
            return True
        is_a_list = len(table.rows) > 1 and len(table.rows[-1][1]) == 1
        return not is_a_list and (not table.headings or bool(role_by_keys(keys_of(below))))

    def _setting_in(self, words: list[Cell]) -> tuple[str, str] | None:
        """The name and the value in a row such as “Title, Roof” or “E = 200 GPa”."""
        name, *rest = map(cell_text, words)
        if not rest or rest[0] in ("=", ":"):
            name, *rest = re.split(r"\s*[=:]\s*", _text_of(words), maxsplit=1)
        is_labelled = name.endswith(":") and not role_by_title(name) and name not in self._names
        if not rest or folded(name) in _SETTINGS or (is_labelled and len(rest) == 1):
            return (name, " ".join(rest)) if rest else None
        role, has_a_number = role_by_title(self._title), sum(map(is_number, rest)) == 1
        is_property = heading_of(name).key in ("E", "A") and role in (None, "properties")
        is_option = len(rest) == 1 and len(title_words(name)) > 1 and name not in self._names
        is_option = is_option and not role_by_title(title_words(name)[-1])  # “Number of nodes”
        return (name, " ".join(rest)) if has_a_number and (is_property or is_option) else None

    def _is_title(self, words: list[Cell], below: list[Cell]) -> bool:
        """Whether a row is a title. A count may follow it, as in “Nodes, 4”."""
        text, is_over_headings = _text_of(words), bool(role_by_keys(keys_of(below)))
        if not isinstance(words[0], str) or is_number(words[0]):
            return False
        if self._is_comment(words):  # “# Loads” is a title, but “# the load of snow” need not be
            starts_as_one = any(map(role_by_title, title_words(text)[:1]))
            is_expected = not (self._open or role_by_title(self._title))
            return bool(role_by_title(text)) and (starts_as_one or is_expected or is_over_headings)
        if len(words) == 1:
            return is_over_headings or words[0] not in self._names
        uncounted = words[: -1 if is_number(words[-1]) else None]
        is_data = any(map(is_number, uncounted)) or self._has_names(uncounted)
        if is_data or self._is_among_settings(words):
            return False
        if self._sheet.delimiter == " ":
            is_caption = is_over_headings and not is_number(words[-1])
            return is_caption or bool(role_by_title(text)) or _is_an_end(text)
        if role_by_title(words[0]):
            return is_over_headings or not (self._open and self._open.headings)
        return is_over_headings and not is_number(words[-1]) and not self._open

    # What is done with it

    def _start(self, number: int, headings: Sequence[Cell] = ()) -> Table:
        texts = list(map(cell_text, headings))
        self._open = Table(
            self._sheet, number, self._title, self._section, texts, remarks=self._remarks
        )
        self.tables.append(self._open)
        require_few(len(self.tables), "tables on one sheet", MOST_TABLES)
        self._title, self._by_keyword = "", {}
        return self._open

    def _take_title(self, number: int, words: list[Cell]) -> None:
        """Begin anew under a title. After a subtitle such as “Wind”, the same headings hold."""
        is_whole = self._sheet.delimiter == " " or self._is_comment(words)
        text, table = _text_of(words if is_whole else words[:1]), self._open
        role, is_about_units = role_by_title(text), self._take_caption(_text_of(words))
        is_first = number == self._sheet.rows[0][0] and not self._found.tables
        if is_first and not (role or is_about_units or self._found.settings):
            self._found.settings.append(("Title", text, self._sheet.place(number)))
        self._open = None
        if _is_an_end(text):
            self._title = self._section = ""
        elif role or table or not role_by_title(self._title):
            self._title = self._section = title = text.lstrip("#%!/* ")
            if table and table.headings and _is_a_subtitle(text, number, table):
                self._start(number, table.headings).units = table.units
                self._title = title  # in case other headings follow

    def _take_comment(self, text: str) -> None:
        """A comment that names another table's columns, such as fix_x and fix_y, ends this one."""
        self._take_caption(text)
        keys = {heading_of(word).key for word in re.findall(r"\w+", text[:200])}
        for role, pair in (("loads", {"fix_x", "fix_y"}), ("supports", {"fx", "fy"})):
            if pair <= keys and self._open and role == (self._open.by_keys or self._open.by_title):
                self._open = None

    def _take_caption(self, text: str) -> bool:
        """Keep a remark, and say whether it is about units."""
        if len(self._remarks) < _MOST_REMARKS:
            self._remarks.append(text[:300])
        if is_kept := bool(_ABOUT_UNITS.search(text[:300])):
            self._found.on_units.append(text)
        return is_kept

    def _take_data(self, number: int, cells: list[Cell]) -> None:
        """Add a row to the open table, or else begin one with no headings."""
        table = self._open
        if table and not self._by_keyword and _belongs(table, number, cells):
            return self._add(table, number, cells)
        first, *rest = filled(cells)
        if not (isinstance(first, str) and first.isalpha() and role_by_title(first) and rest[1:]):
            return self._add(self._start(number), number, cells)
        if (keyword := first.casefold()) not in (tables := self._by_keyword):  # as in “node 1 0 0”
            self._title = self._section = first
            tables[keyword] = self._start(number)
        self._by_keyword = tables
        return tables[keyword].rows.append((number, rest))

    def _add(self, table: Table, number: int, cells: list[Cell]) -> None:
        """Add a row to a table. If it is the first and holds only units, it is kept as those."""
        if self._sheet.is_spaced and ("" in cells or "" in table.headings):
            cells = _lined_up(cells, table.headings)
        if table.headings and not table.rows and all(map(_is_unit, filled(cells))):
            table.units = [str(cell).strip("()[]-") for cell in cells]
            return
        if self._title and table.by_keys in ("joints", "members") and not table.rows:
            self._found.notes.append(f"{table.name} is taken for a subtitle.")
        self._title = ""
        table.rows.append((number, cells))


def _text_of(words: Sequence[Cell]) -> str:
    return " ".join(map(cell_text, words))


def _is_a_rule(words: Sequence[Cell]) -> bool:
    return not _text_of(words).strip("-=:_*#%| ") or str(words[0]).startswith("```")


def _is_an_end(title: str) -> bool:
    """Whether a line such as “END NODES” closes a table."""
    words = title_words(title)
    return "end" in (*words[:1], *words[-1:]) and len(words) <= 3


def _is_a_subtitle(text: str, number: int, table: Table) -> bool:
    """Whether a title goes on with a table. A sentence among its rows always does."""
    is_a_sentence = len(title_words(text)) > 3 or ":" in text.rstrip(":")
    is_among_rows = number == 1 + (table.rows[-1][0] if table.rows else table.row)
    return role_by_title(text) in (None, table.by_keys) or (is_a_sentence and is_among_rows)


def _is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(
        looks_like_unit(cell) or re.fullmatch(r"-|\[\D.*\]", cell)
    )


def _belongs(table: Table, number: int, cells: list[Cell]) -> bool:
    """Whether a row goes on with a table. If that has no headings, the row's shape must show it."""
    if table.headings or not table.rows:
        return True
    (first, _), (last, above) = table.rows[0], table.rows[-1]
    is_after_gap = number > last + 1 and last - first == len(table.rows) - 1 > 0
    is_alike = len(filled(cells)) == len(filled(above))
    return (is_alike or not is_after_gap) if table.by_title else (is_alike and not is_after_gap)


def _lined_up(cells: list[Cell], headings: Sequence[str]) -> list[Cell]:
    """A row under its headings, if its empty cells are only tabs that were typed to line it up."""
    pairs, words = zip_longest(cells, headings, fillvalue=""), filled(cells)
    is_astray = any(cell != "" and not heading for cell, heading in pairs)
    if not is_astray or len(words) != len(filled(headings)):
        return cells
    rest = iter(words)
    return [next(rest) if heading else "" for heading in headings]
