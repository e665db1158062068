"""Reading the settings of a file of tables: its title, units, symbols, question and so on."""

import re
from collections.abc import Iterator
from contextlib import suppress

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Column
from trussflow.files.importer import Importer
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.found_tables import Found, Table
from trussflow.files.tables.finding.sheets import Sheet, cell_text, filled, is_number
from trussflow.files.tables.finding.values import YES
from trussflow.files.tables.headings import heading_of
from trussflow.files.tables.mapping.mapped_tables import MappedTable, TableMapping
from trussflow.files.tables.rows.records import units_in
from trussflow.text import listing


class Settings:
    """Puts a file's settings into a document, and keeps those that are needed to read its rows."""

    def __init__(self, found: Found, mapping: TableMapping, importer: Importer) -> None:
        self._importer, self._document = importer, importer.document
        self.on_units: list[str] = []
        """The texts that may state the units of length and force."""
        self.bare_units: dict[str, str] = {}
        self.properties: list[MappedTable] = []
        """An E or an A for every member, each as a table of one cell."""
        unknown = [name for name, *rest in _rows(found, mapping) if not self._take(name, *rest)]
        if unknown:
            importer.notes.append(f"Settings that are left out: {listing(map(shown, unknown))}.")
        self.on_units += found.on_units
        symbols = self._document.get("symbols", {})
        importer.symbols = {name: _value(text) for name, text in symbols.items()}

    def _take(self, name: str, value: str, place: str) -> bool:
        """Take one setting, and say whether it was known."""
        document, key, heading = self._document, folded(name), heading_of(name)
        if key in ("title", "description", "wording", "up"):
            document[key] = value
        elif key in ("datum", "loadcase"):
            document.setdefault("datum" if key == "datum" else "cases", []).append(value)
        elif key == "find":
            document.setdefault("ask", {}).setdefault("find", []).append(value)
        elif key == "findby":
            document.setdefault("ask", {})["by"] = value
        elif named := re.fullmatch(r"(?i)symbol\s+(\S+)", name):
            document.setdefault("symbols", {})[named[1]] = value
        elif key in ("vary", "safety"):
            document.setdefault("capacity", {})[key] = value
        elif key == "ifbalanced":
            document["if_balanced"] = folded(value) in YES
        elif heading.key in ("E", "A", "EA") and is_number(value):
            table = Table(Sheet(place, "", [], is_json=True), 0, rows=[(0, [value])])
            self.properties.append(MappedTable(0, table, "properties", (Column(*heading[:2]),)))
        elif "unit" in key or (key in ("length", "force") and not is_number(value)):
            return self._take_unit(re.sub("units?", "", key), value, place)
        else:
            return False
        return True

    def _take_unit(self, of: str, value: str, place: str) -> bool:
        if (key := heading_of(of).key) in ("E", "A"):
            self.bare_units[key] = value
        elif of in ("length", "force") and not any(units_in(value)):
            problem = f"{shown(value)} is not a unit of length or force that Trussflow has."
            self._importer.fault(place, problem)
        elif folded(value) == "si":
            self.on_units.append("m N")
        elif any(units_in(value)) and not re.search("stress|pressure|density|weight", of):
            self.on_units.append(value)
        else:
            return False
        return True


def _rows(found: Found, mapping: TableMapping) -> Iterator[tuple[str, str, str]]:
    """The name, the value and the place of each setting."""
    yield from found.settings
    for mapped in mapping.of("settings"):
        for number, cells in mapped.table.rows:
            name, value, *unit = [*map(cell_text, filled(cells)), ""]
            value = (
                " ".join([value, *unit[:1]]).strip()
                if is_number(value) and heading_of(name).key
                else value
            )
            yield name, value, mapped.table.sheet.place(number)


def _value(text: str) -> float:
    """A symbol's value. If it has none, the reader of the finished document says so."""
    with suppress(InvalidModelError):
        return read_amount(text) or 1.0
    return 1.0
