"""The tables, settings and captions that have been found in some files."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from trussflow.files.corrections import Role
from trussflow.files.parsing.limits import MOST_CELLS, MOST_COLUMNS, require_few
from trussflow.files.tables.finding.sheets import Row, Sheet
from trussflow.files.tables.finding.values import Values
from trussflow.files.tables.headings import heading_of, role_by_keys, role_by_title


@dataclass
class Table:
    sheet: Sheet
    row: int
    title: str = ""
    """The last title above it, or that of its sheet, if no other table comes between."""
    section: str = ""
    """That title, whatever comes between."""
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    """The row of units under its headings, if it has one."""
    rows: list[Row] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """The titles and comments of its sheet, which may state a convention. Its tables share them."""

    @property
    def name(self) -> str:
        """What a message calls it."""
        return self.sheet.place(0 if self.sheet.is_json else self.row)

    def unit_at(self, place: int) -> str:
        """The unit that a column is given, in the row of units or in its heading."""
        key, unit, text = heading_of("".join(self.headings[place : place + 1]))
        bracketed = "" if key else "".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]$", text))
        return "".join(self.units[place : place + 1]) or unit or bracketed

    @cached_property
    def keys(self) -> list[str]:
        """What each heading says that its column holds."""
        return [heading_of(heading).key for heading in self.headings]

    @cached_property
    def by_keys(self) -> Role | None:
        return role_by_keys(self.keys)

    @cached_property
    def by_title(self) -> Role | None:
        return role_by_title(self.title)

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
    tables: list[Table] = field(default_factory=list)
    settings: list[tuple[str, str, str]] = field(default_factory=list)
    """The name, the value and the place of each setting that stands outside a table."""
    on_units: list[str] = field(default_factory=list)
    """Captions such as “All dimensions in mm”."""
    notes: list[str] = field(default_factory=list)
