"""Reading the rows of a table as named values, in the model's units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from trussflow.algebra.formula import FUNCTIONS
from trussflow.errors import InvalidModelError
from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.parsing import quantities
from trussflow.files.parsing.expressions import Symbols, converted, read_amount
from trussflow.files.parsing.fields import Fields, bare_name, folded, spelling
from trussflow.files.parsing.quantities import FORCE, LENGTH, RATIO, units_among
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.words import declared_in
from trussflow.files.tables.cells import cell_number, decimal_marks
from trussflow.files.tables.finding import FoundTable
from trussflow.files.tables.headings import MEMBER_LOAD_KEYS, Heading
from trussflow.files.tables.sheets import Cell, Sheet, Unusable
from trussflow.model import METRES, NEWTONS, Units
from trussflow.model.typed import LONGEST, Typed
from trussflow.text import listing, number

QUANTITIES = {
    **dict.fromkeys(("x", "y", "z", "dx", "dy", "dz", "misfit"), LENGTH),
    **dict.fromkeys(
        ("fx", "fy", "fz", "size", "value", "max_tension", "max_compression", "tension"), FORCE
    ),
    **dict.fromkeys(("wx", "wy", "wz"), quantities.LINE_LOAD),
    **dict.fromkeys(("pulley_1", "pulley_2"), quantities.ANGLE),
    **dict.fromkeys(("kx", "ky", "kz"), quantities.SPRING),
    **dict.fromkeys(
        ("self_weight", "along", "factor", "admittance", "resistance", "potential", "inflow"), RATIO
    ),
    "E": quantities.MODULUS,
    "A": quantities.AREA,
    "I": quantities.INERTIA,
    "strength": quantities.STRESS,
    "mass": quantities.MASS,
    "alpha": quantities.EXPANSION,
    "unit_weight": quantities.UNIT_WEIGHT,
    "temperature": quantities.TEMPERATURE,
    "angle": quantities.ANGLE,
}
_AT_JOINTS = "name joint type fix_x fix_y kx ky angle fx fy size dx dy case potential inflow"
_AT_JOINTS += " mass tension pulley_1 pulley_2 fix_z kz fz dz directions"
_OF_MEMBERS = " ".join([*PROPERTY_KEYS, *MEMBER_LOAD_KEYS])
_KEYS_USED = {
    "joints": f"x y z {_AT_JOINTS}",
    "members": f"name member from to {_OF_MEMBERS}",
    "supports": _AT_JOINTS,
    "loads": f"member {' '.join(MEMBER_LOAD_KEYS)} along self_weight {_AT_JOINTS}",
    "combinations": "combination case factor",
    "conditions": "condition reaction factor relation value",
}
_NETWORK_UNITS = {"resistance": "Ω", "admittance": "S", "potential": "V", "inflow": "A"}
_DASHES = ("-", "–", "—")


def cell_text(cell: Cell) -> str:
    """A cell as text. A workbook holds the name 1 as the number 1.0, so “.0” is dropped."""
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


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

    def need(self, key: str, noun: str = "") -> Any:
        """The value of a key. If it is missing, that is a fault, and a stand-in is returned."""
        if key not in self.values:
            what = f"the {noun}" if noun else f"“{key}”"
            self.fields.fault(self.place, f"{what} is missing.")
            self.values[key] = self.stand_in if key in QUANTITIES else ""
        return self.values[key]

    @property
    def stand_in(self) -> float:
        """A number in place of a faulty one. Each differs, so that no two joints coincide."""
        return 1e20 + 1e6 * len(self.fields.faults)


class Records:
    """Reads the rows of a file's tables as records, with one set of units and decimal marks."""

    def __init__(self, tables: Sequence[FoundTable], fields: Fields) -> None:
        self._tables, self._fields, self._units = tables, fields, Units()
        cells = (pair for one in tables for _, row in one.rows for pair in zip(one.headings, row))
        texts = (cell for head, cell in cells if head.key in QUANTITIES and isinstance(cell, str))
        self._marks = decimal_marks(text for text in texts if "," in text or "." in text)
        self._ambiguous: list[str] = []

    def settle_units(self, stated: Sequence[str], given: Units | None, *, quietly: bool) -> Units:
        """Choose the model's units: those that the file states, or else those of its headings."""
        headings = [one for table in self._tables for one in table.headings]
        titled = [_title_unit(table) for table in self._tables]
        own = [one.unit for one in headings if QUANTITIES.get(one.key) in (LENGTH, FORCE)]
        found = [units_in(text) for text in (*stated, *own, *titled)]
        length, force = (next(filter(None, column), None) for column in zip(*found, (None, None)))
        usual_force = {None: "kN", "m": "kN", "cm": "kN", "mm": "N"}.get(length, "kip")
        usual = given or Units("m", usual_force)
        self._units = Units(length or usual.length, force or usual.force)
        notes, assumed = self._fields.notes, []
        if not length:
            assumed.append(f"lengths in {usual.length}")
        if not force:
            assumed.append(f"forces in {usual.force}")
        if assumed and not given and not quietly:
            notes.append(f"The file does not say, so it is taken to have {listing(assumed)}.")
        bare = [one.text for one in headings if one.key in ("E", "A") and not one.unit]
        if bare and any(own):
            units = listing(QUANTITIES[key].stored_unit(self._units) for key in "EA")
            notes.append(f"No unit is given for {listing(bare)}. E and A are then in {units}.")
        return self._units

    def of(self, table: FoundTable) -> Iterator[Record]:
        """A record for each row of a table."""
        columns, sheet = self._columns(table), table.sheet
        for row, cells in table.rows:
            record = Record(sheet.place(row), self._fields)
            if any(cell != "" for cell in cells[len(table.headings) :]):
                advice = "A number with a comma in it needs quotation marks round it."
                self._fields.fault(record.place, f"there are more cells than headings. {advice}")
            for place, cell in enumerate(cells[: len(table.headings)]):
                if place in columns and cell != "" and cell not in _DASHES:
                    key, _, heading = table.headings[place]
                    try:
                        value = self._value(cell, key, columns[place], sheet, row, place)
                    except InvalidModelError as error:
                        self._fields.fault(f"{sheet.place(row, place)} ({heading})", str(error))
                        value = record.stand_in if key in QUANTITIES else ""
                    record.values[key] = value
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
            text, text_unit = cell, "" if key in _NETWORK_UNITS else unit
            cell, ambiguous = cell_number(text, text_unit, self._marks, semicolons=sheet.semicolons)
            if ambiguous:
                self._ambiguous.append(f"“{text}” as {number(cell, 7)} ({sheet.place(row, place)})")
        if key in _NETWORK_UNITS:
            return cell * float(unit) if unit else cell
        return converted(cell, unit, QUANTITIES[key].stored_unit(self._units))

    def _expression(self, text: str, key: str, unit: str) -> Cell | None:
        """The text of a cell that has symbols or a function in it, in the model's own unit."""
        words = re.findall(r"[^\W\d]\w*|√", text[:LONGEST])
        has_symbols = any(declared_in(word, self._fields.symbols) for word in words)
        has_function = any(word.lower() in (*FUNCTIONS, "√", "pi", "π") for word in words)
        if (
            not (has_symbols or has_function or re.fullmatch(r"-?\d+/\d+", text))
            or key in _NETWORK_UNITS
        ):
            return None
        stored = QUANTITIES[key].stored_unit(self._units)
        value = read_amount(text, stored if has_symbols else unit, Symbols(self._fields.symbols))
        is_kept = isinstance(value, Typed) and (has_symbols or unit == stored)
        return (
            value.text
            if isinstance(value, Typed) and is_kept
            else converted(float(value), stored if has_symbols else unit, stored)
        )

    def _columns(self, table: FoundTable) -> dict[int, str]:
        """The unit of each column that is used."""
        used, columns, taken, fields = _KEYS_USED[table.kind].split(), {}, set[str](), self._fields
        has_names = any(one.key in ("name", "joint", "member") for one in table.headings)
        if not has_names and table.kind in ("joints", "members"):
            first = next((place for place, one in enumerate(table.headings) if one.key), 0) - 1
            if first >= 0:  # whatever it is called, the column before the numbers has the names
                table.headings[first] = table.headings[first]._replace(key="name")
        filled = {i for _, cells in table.rows for i, cell in enumerate(cells) if cell != ""}
        for place, heading in enumerate(table.headings):
            where, text = table.sheet.place(table.row, place), shown(heading.text)
            if place not in filled:
                continue
            if heading.key in taken:
                fields.fault(where, f"the column {text} says the same as an earlier one.")
            elif heading.key in used:
                taken.add(heading.key)
                is_number = heading.key in QUANTITIES
                columns[place] = self._unit(heading, table, where) if is_number else ""
            elif not heading.text:
                fields.fault(where, "this column has values, but no heading.")
            elif not heading.key and (meant := _nearest_key(heading.text, used)):
                fields.fault(where, f"{text} is not a known heading. Did you mean “{meant}”?")
            else:
                fields.notes.append(f"{where}: the column {text} is left out.")
        return columns

    def _unit(self, heading: Heading, table: FoundTable, where: str) -> str:
        """The unit of a column. In a flow network it is only a factor, such as "1000.0" for kΩ."""
        quantity, unit = QUANTITIES[heading.key], heading.unit.replace("\u2126", "Ω")
        stored = quantity.stored_unit(self._units)
        if heading.key in _NETWORK_UNITS:
            prefix = re.fullmatch(r"([µumkM])(?:[ΩSVA]|[Oo]hms?)", unit)
            return str(quantities.PREFIXES[prefix[1]]) if prefix else ""
        if heading.key == "value" and not any(units_in(unit)):
            return stored
        if not unit and quantity in (LENGTH, FORCE):
            length, force = units_in(_title_unit(table))
            unit = (force if quantity is FORCE else length) or ""
        if quantity is RATIO or not unit:
            return stored
        if _converts(unit := _respelt(unit), stored):
            return unit
        self._fields.fault(where, f"{shown(heading.unit)} is not a unit that converts to {stored}.")
        return stored


def _nearest_key(heading: str, keys: Sequence[str]) -> str:
    """The key of a number that an unknown heading may be a misspelling of, or ""."""
    word = folded(re.split(r"[(\[]", heading)[0])
    near = get_close_matches(word, [key.lower() for key in keys if key in QUANTITIES], 1, 0.66)
    return near[0] if near else ""


def _respelt(unit: str) -> str:
    """A heading's unit as `read_amount` spells it: "1/K" is "/°C", and "metres" is "m"."""
    unit = re.sub(r"(?i)^(?:1|per)\s*(?=/)|^per\b", lambda m: "/" if m[0] == "per" else "", unit)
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


def _title_unit(table: FoundTable) -> str:
    """What is in brackets after a table's title, as in "Joints (mm)"."""
    return "".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]", table.title[:200]))
