"""Reading the rows of a table as named values, in the model's units."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from trussflow.algebra.formula import FUNCTIONS
from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Column
from trussflow.files.parsing import quantities
from trussflow.files.parsing.expressions import Symbols, converted, read_amount
from trussflow.files.parsing.fields import Fields, bare_name, spelling
from trussflow.files.parsing.quantities import FORCE, LENGTH, RATIO, units_among
from trussflow.files.parsing.quoting import shortened, shown
from trussflow.files.parsing.words import declared_in
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.finding.sheets import Cell, Sheet, Unusable, cell_text
from trussflow.files.tables.finding.values import BLANKS
from trussflow.files.tables.mapping.mapped_tables import MappedTable
from trussflow.files.tables.meanings import MEANINGS, NAME_KEYS, NETWORK_UNITS, QUANTITIES
from trussflow.files.tables.rows.cells import cell_number, decimal_marks
from trussflow.model import METRES, NEWTONS, Units
from trussflow.model.typed import LONGEST, Typed
from trussflow.text import listing, number


def units_in(text: str) -> tuple[str | None, str | None]:
    """The units of length and force that some words mention. "in mm" has no inches in it."""
    text = re.sub(r"(?i)\bin\s+(?=[a-z])(?!and\b|k?ips?\b|lb)", "", text[:300])
    return units_among(re.findall(r"[^\W\d_]+", text))


@dataclass
class Record:
    """One row of a table: its values by their keys."""

    place: str
    fields: Fields
    values: dict[str, Any] = field(default_factory=dict)

    def fault(self, problem: str) -> None:
        self.fields.fault(self.place, problem)

    def need(self, key: str, noun: str = "") -> Any:
        """The value of a key. If it is missing, that is a fault, and a stand-in is returned."""
        if key not in self.values:
            what = f"the {noun}" if noun else f"“{key}”"
            self.fault(f"{what} is missing.")
            self.values[key] = self.stand_in if key in QUANTITIES else ""
        return self.values[key]

    @property
    def stand_in(self) -> float:
        """A number in place of a faulty one. Each differs, so that no two joints coincide."""
        return 1e20 + 1e6 * len(self.fields.faults)


class Records:
    """Reads the rows of a file's tables as records, with one set of units and decimal marks."""

    def __init__(
        self, tables: Sequence[MappedTable], fields: Fields, bare_units: Mapping[str, str]
    ) -> None:
        """`bare_units` are those that the settings give, by key, for columns that have none."""
        self._bare_units = bare_units
        self._tables, self._fields, self.units = tables, fields, Units()
        columns = (column for table in tables for column in table.under(*QUANTITIES))
        texts = (cell for column in columns for cell in column.cells if isinstance(cell, str))
        self._marks = decimal_marks(text for text in texts if "," in text or "." in text)
        self._ambiguous: list[str] = []
        self.stated = False, False
        """Whether the file gives the unit of length, and that of force."""

    def settle_units(self, stated: Sequence[str], given: Units | None, *, quietly: bool) -> None:
        """Choose the model's units: those that the file states, or else those of its headings."""
        columns = [column for table in self._tables for column in table.columns]
        titled = [_title_unit(mapped.table) for mapped in self._tables]
        own = [one.unit for one in columns if QUANTITIES.get(one.key) in (LENGTH, FORCE)]
        found = [units_in(text) for text in (*stated, *own, *titled)]
        length, force = (next(filter(None, column), None) for column in zip(*found, (None, None)))
        usual_force = {None: "kN", "m": "kN", "cm": "kN", "mm": "N"}.get(length, "kip")
        usual = given or Units("m", usual_force)
        self.units = Units(length or usual.length, force or usual.force)
        self.stated, notes, assumed = (bool(length), bool(force)), self._fields.notes, []
        if not length:
            assumed.append(f"lengths in {usual.length}")
        if not force:
            assumed.append(f"forces in {usual.force}")
        if assumed and not given and not quietly:
            notes.append(f"The file does not say, so it is taken to have {listing(assumed)}.")
        bare = {one.key for one in columns if one.key in ("E", "A") and not one.unit}
        if (bare := bare - self._bare_units.keys()) and (any(own) or (assumed and not given)):
            units = listing(QUANTITIES[key].stored_unit(self.units) for key in "EA")
            keys = listing(sorted(bare, reverse=True))
            notes.append(f"No unit is given for {keys}. Modulus and area are then in {units}.")

    def of(self, mapped: MappedTable) -> Iterator[Record]:
        """A record for each row of a table."""
        table, sheet = mapped.table, mapped.table.sheet
        is_named = bool(mapped.under(*NAME_KEYS, "from"))
        used = [
            (place, column.key, self._unit(column, table, place))
            for place, column in enumerate(mapped.columns)
            if column.key and table.values[place].texts
        ]
        for row, cells in table.rows:
            record = Record(sheet.place(row), self._fields)
            if len(cells) > len(mapped.columns):
                advice = "A number with a comma in it needs quotation marks round it."
                record.fault(f"there are more cells than headings. {advice}")
            for place, key, unit in used:
                if place < len(cells) and not _is_empty(cells[place], key):
                    try:
                        value = self._value(cells[place], key, unit, sheet, row, place)
                    except InvalidModelError as error:
                        heading = shortened("".join(table.headings[place : place + 1]))
                        where = f"{sheet.place(row, place)} ({heading or MEANINGS[key].words})"
                        self._fields.fault(where, str(error))
                        value = record.stand_in if key in QUANTITIES else ""
                    record.values[key] = value
            if record.values or not is_named:  # or else it has only remarks
                yield record
        if self._ambiguous:
            doubts = listing(self._ambiguous, most=4)
            self._fields.notes.append(f"Check these, which could be read two ways: {doubts}.")
            self._ambiguous = []

    def _value(self, cell: Cell, key: str, unit: str, sheet: Sheet, row: int, place: int) -> Cell:
        if isinstance(cell, Unusable):
            raise InvalidModelError(f"this is {cell.why}.")
        if key not in QUANTITIES:
            return bare_name(cell_text(cell))
        if isinstance(cell, str) and (typed := self._expression(cell, key, unit)) is not None:
            return typed
        if isinstance(cell, str):
            text, text_unit = cell, "" if key in NETWORK_UNITS else unit
            semicolons = sheet.delimiter == ";"
            cell, ambiguous = cell_number(text, text_unit, self._marks, semicolons=semicolons)
            if ambiguous:
                self._ambiguous.append(f"“{text}” as {number(cell, 7)} ({sheet.place(row, place)})")
        if key in NETWORK_UNITS:
            return cell * float(unit) if unit else cell
        return converted(cell, unit, QUANTITIES[key].stored_unit(self.units))

    def _expression(self, text: str, key: str, unit: str) -> Cell | None:
        """The text of a cell that has symbols or a function in it, in the model's own unit."""
        words = re.findall(r"[^\W\d]\w*|√", text[:LONGEST])
        has_symbols = any(declared_in(word, self._fields.symbols) for word in words)
        has_function = any(word.lower() in (*FUNCTIONS, "√", "pi", "π") for word in words)
        if (
            not (has_symbols or has_function or re.fullmatch(r"-?\d+/\d+", text))
            or key in NETWORK_UNITS
        ):
            return None
        stored = QUANTITIES[key].stored_unit(self.units)
        value = read_amount(text, stored if has_symbols else unit, Symbols(self._fields.symbols))
        is_kept = isinstance(value, Typed) and (has_symbols or unit == stored)
        return (
            value.text
            if isinstance(value, Typed) and is_kept
            else converted(float(value), stored if has_symbols else unit, stored)
        )

    def written_unit(self, column: Column, table: Table) -> str:
        """The unit that a column is given: its own, or else by its table's title or a setting."""
        by_title = dict(zip((LENGTH, FORCE), units_in(_title_unit(table))))
        titled = by_title.get(QUANTITIES[column.key]) if column.key in QUANTITIES else ""
        return column.unit or titled or self._bare_units.get(column.key, "")

    def _unit(self, column: Column, table: Table, place: int) -> str:
        """The unit of a column. In a flow network it is only a factor, such as "1000.0" for kΩ."""
        if not (quantity := QUANTITIES.get(column.key)):
            return ""
        written = self.written_unit(column, table)
        unit, stored = written.replace("\u2126", "Ω"), quantity.stored_unit(self.units)
        if column.key in NETWORK_UNITS:
            prefix = re.fullmatch(r"([µumkM])(?:[ΩSVA]|[Oo]hms?)", unit)
            return str(quantities.PREFIXES[prefix[1]]) if prefix else ""
        if column.key == "value" and not any(units_in(unit)):
            return stored
        if quantity is RATIO or not unit:
            return stored
        if _converts(unit := _respelt(unit), stored):
            return unit
        where = table.sheet.place(table.row, place)
        self._fields.fault(where, f"{shown(written)} is not a unit that converts to {stored}.")
        return stored


def _is_empty(cell: Cell, key: str) -> bool:
    return cell in BLANKS or (cell in ("None", "null") and key in QUANTITIES)


def _respelt(unit: str) -> str:
    """A heading's unit as `read_amount` spells it: "1/K" is "/°C", and "metres" is "m"."""
    unit = re.sub(r"(?i)^(?:1|per)\s*(?=/)|^per\b", lambda m: "/" if m[0] == "per" else "", unit)
    unit = re.sub(r"^(°[CF]|K)\^?[-−⁻][1¹]$", r"/\1", unit)
    if degrees := re.fullmatch(r"(/?)(?:deg ?)?([CFK])", unit):
        return f"{degrees[1]}°{degrees[2].replace('K', 'C')}"
    is_words = unit.replace(" ", "").isalpha()
    return (spelling(unit, [*METRES, *NEWTONS]) or unit) if is_words else unit


def _converts(unit: str, stored: str) -> bool:
    is_only_arithmetic = re.fullmatch(r"[\d\W]+", unit) and "°" not in unit
    try:
        return not is_only_arithmetic and read_amount(f"1 {unit}", stored) != 0
    except InvalidModelError:
        return False


def _title_unit(table: Table) -> str:
    """What is in brackets after a table's title, as in "Joints (mm)"."""
    return "".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]", table.title[:200]))
