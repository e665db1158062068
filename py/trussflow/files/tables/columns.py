"""The rows of a table as named values, in the model's units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.parsing import quantities
from trussflow.files.parsing.expressions import converted, read_amount
from trussflow.files.parsing.fields import Fields, bare_name, folded, shown, spelling
from trussflow.files.parsing.quantities import FORCE, LENGTH, RATIO
from trussflow.files.tables.cells import cell_number, decimal_marks
from trussflow.files.tables.finding import Found
from trussflow.files.tables.headings import Heading
from trussflow.files.tables.sheets import Cell, Unusable
from trussflow.model.units import METRES, NEWTONS, Units
from trussflow.text.printing import listing, number

QUANTITIES = {
    **dict.fromkeys(("x", "y", "z", "dx", "dy", "misfit"), LENGTH),
    **dict.fromkeys(("fx", "fy", "size", "value"), FORCE),
    **dict.fromkeys(("kx", "ky"), quantities.SPRING),
    **dict.fromkeys(
        ("self_weight", "factor", "admittance", "resistance", "potential", "inflow"), RATIO
    ),
    "E": quantities.MODULUS,
    "A": quantities.AREA,
    "alpha": quantities.EXPANSION,
    "unit_weight": quantities.UNIT_WEIGHT,
    "temperature": quantities.WARMING,
    "angle": quantities.ANGLE,
}
_AT_JOINTS = "name joint type fix_x fix_y kx ky angle fx fy size dx dy case potential inflow"
_USED = {
    "joints": f"x y z {_AT_JOINTS}",
    "members": "name member from to E A alpha unit_weight admittance resistance temperature misfit",
    "supports": _AT_JOINTS,
    "loads": f"member temperature misfit self_weight {_AT_JOINTS}",
    "combinations": "combination case factor",
    "conditions": "condition reaction factor relation value",
}
_NETWORK_UNITS = {"resistance": "Ω", "admittance": "S", "potential": "V", "inflow": "A"}
_NOTHING = ("-", "–", "—")


def as_text(cell: Cell) -> str:
    """A workbook holds the name 1 as the number 1.0."""
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def units_in(text: str) -> tuple[str | None, str | None]:
    """The units of length and force that some words mention. "in mm" has no inches in it."""
    words = re.findall(
        r"[^\W\d_]+", re.sub(r"(?i)\bin\s+(?=[a-z])(?!and\b|k?ips?\b|lb)", "", text[:300])
    )
    length, force = (
        next(filter(None, (spelling(word, names) for word in words)), None)
        for names in (METRES, NEWTONS)
    )
    return length, force


@dataclass
class Record:
    place: str
    fields: Fields
    values: dict[str, Any] = field(default_factory=dict)

    def need(self, key: str, words: str = "") -> Any:
        if key not in self.values:
            self.fields.fault(
                self.place, f"the {words or f'“{key}”'} is missing.".replace("the “", "“")
            )
            self.values[key] = self.stand_in if key in QUANTITIES else ""
        return self.values[key]

    @property
    def stand_in(self) -> float:
        """For a number at fault. Each differs, so that no two joints come to one place."""
        return 1e20 + 1e6 * len(self.fields.faults)


class Records:
    def __init__(self, tables: Sequence[Found], fields: Fields) -> None:
        self._tables, self._fields, self._units = tables, fields, Units()
        self._marks = decimal_marks(
            cell
            for table in tables
            for _, cells in table.rows
            for heading, cell in zip(table.headings, cells)
            if isinstance(cell, str) and heading.key in QUANTITIES and ("," in cell or "." in cell)
        )
        self._judged: list[str] = []

    def settle_units(self, stated: Sequence[str], given: Units | None, *, quietly: bool) -> Units:
        """They are the ones that the file states, or else those of its headings."""
        headings = [one for table in self._tables for one in table.headings]
        titled = [_title_unit(table) for table in self._tables]
        own = [one.unit for one in headings if QUANTITIES.get(one.key) in (LENGTH, FORCE)]
        found = [units_in(text) for text in (*stated, *own, *titled)]
        length, force = (next(filter(None, column), None) for column in zip(*found, (None, None)))
        usual = given or Units(
            "m", "kN" if length in (None, "m", "cm") else "N" if length == "mm" else "kip"
        )
        self._units = Units(length or usual.length, force or usual.force)
        missing = [
            f"{what} in {unit}"
            for what, unit, known in (
                ("lengths", self._units.length, length),
                ("forces", self._units.force, force),
            )
            if not known
        ]
        if missing and not given and not quietly:
            self._fields.notes.append(
                f"The file does not say, so it is taken to have {listing(missing)}."
            )
        if (
            own
            and any(own)
            and (bare := [one.text for one in headings if one.key in ("E", "A") and not one.unit])
        ):
            units = listing(QUANTITIES[key].stored_unit(self._units) for key in "EA")
            self._fields.notes.append(
                f"No unit is given for {listing(bare)}. E and A are then in {units}."
            )
        return self._units

    def of(self, table: Found) -> Iterator[Record]:
        columns, sheet = self._columns(table), table.sheet
        for row, cells in table.rows:
            record = Record(sheet.place(row), self._fields)
            if any(cell != "" for cell in cells[len(table.headings) :]):
                advice = "A number with a comma in it needs quotation marks round it."
                self._fields.fault(record.place, f"there are more cells than headings. {advice}")
            for place, cell in enumerate(cells[: len(table.headings)]):
                if place in columns and cell != "" and cell not in _NOTHING:
                    key = table.headings[place].key
                    try:
                        record.values[key] = self._value(
                            cell, key, columns[place], table, row, place
                        )
                    except InvalidModelError as error:
                        self._fields.fault(
                            f"{sheet.place(row, place)} ({table.headings[place].text})", str(error)
                        )
                        record.values[key] = record.stand_in if key in QUANTITIES else ""
            yield record
        if self._judged:
            self._fields.notes.append(
                f"Check these, which could be read two ways: {listing(self._judged, most=4)}."
            )
            self._judged = []

    def _value(
        self, cell: Cell, key: str, unit: str, table: Found, row: int, place: int
    ) -> str | float:
        if isinstance(cell, Unusable):
            raise InvalidModelError(f"this is {cell.why}.")
        if key not in QUANTITIES:
            return bare_name(as_text(cell))
        if isinstance(cell, str):
            text = cell
            cell, judged = cell_number(
                cell,
                "" if key in _NETWORK_UNITS else unit,
                self._marks,
                semicolons=table.sheet.semicolons,
            )
            if judged:
                self._judged.append(
                    f"“{text}” as {number(cell, 7)} ({table.sheet.place(row, place)})"
                )
        if key in _NETWORK_UNITS:
            return cell * float(unit) if unit else cell
        return converted(cell, unit, QUANTITIES[key].stored_unit(self._units))

    def _columns(self, table: Found) -> dict[int, str]:
        """The unit of each column that is used."""
        used, columns, taken, fields = _USED[table.kind].split(), {}, set[str](), self._fields
        if not any(
            one.key in ("name", "joint", "member") for one in table.headings
        ) and table.kind in ("joints", "members"):
            first = next((place for place, one in enumerate(table.headings) if one.key), 0) - 1
            if first >= 0:  # whatever it is called, the column before the numbers has the names
                table.headings[first] = table.headings[first]._replace(key="name")
        filled = {
            place for _, cells in table.rows for place, cell in enumerate(cells) if cell != ""
        }
        for place, heading in enumerate(table.headings):
            where = table.sheet.place(table.row, place)
            if place not in filled:
                continue
            if heading.key in taken:
                fields.fault(
                    where, f"the column {shown(heading.text)} says the same as an earlier one."
                )
            elif heading.key in used:
                taken.add(heading.key)
                columns[place] = (
                    self._unit(heading, table, where) if heading.key in QUANTITIES else ""
                )
            elif not heading.text:
                fields.fault(where, "this column has values, but no heading.")
            elif not heading.key and (
                near := get_close_matches(
                    folded(re.split(r"[(\[]", heading.text)[0]),
                    [key.lower() for key in used if key in QUANTITIES],
                    1,
                    0.66,
                )
            ):
                fields.fault(
                    where,
                    f"{shown(heading.text)} is not a known heading. Did you mean “{near[0]}”?",
                )
            else:
                fields.notes.append(f"{where}: the column {shown(heading.text)} is left out.")
        return columns

    def _unit(self, heading: Heading, table: Found, where: str) -> str:
        """For a quantity of a flow network, it is only a factor, as in kΩ."""
        quantity, unit = QUANTITIES[heading.key], heading.unit.replace("\u2126", "Ω")
        stored = quantity.stored_unit(self._units)
        if heading.key in _NETWORK_UNITS or (heading.key == "value" and not any(units_in(unit))):
            prefix = re.fullmatch(r"([µumkM])(?:[ΩSVA]|[Oo]hms?)", unit)
            return (
                stored
                if heading.key == "value"
                else str(quantities.PREFIXES[prefix[1]])
                if prefix
                else ""
            )
        if not unit and quantity in (LENGTH, FORCE):
            unit = units_in(_title_unit(table))[quantity is FORCE] or ""
        if quantity is not RATIO and unit:
            unit = re.sub(
                r"(?i)^(?:1|per)\s*(?=/)|^per\b", lambda found: "/" * (found[0] == "per"), unit
            )
            unit = re.sub(
                r"^(/?)(?:deg ?)?([CFK])$",
                lambda found: f"{found[1]}°{found[2].replace('K', 'C')}",
                unit,
            )
            unit = (
                spelling(unit, [*METRES, *NEWTONS]) if unit.replace(" ", "").isalpha() else None
            ) or unit
            try:
                if read_amount(f"1 {unit}", stored) and not re.fullmatch(
                    r"[\d\W]+", unit.replace("°", "d")
                ):
                    return unit
                raise InvalidModelError("")
            except InvalidModelError:
                self._fields.fault(
                    where, f"{shown(heading.unit)} is not a unit that converts to {stored}."
                )
        return stored


def _title_unit(table: Found) -> str:
    """What is in brackets after a table's title, as in "Joints (mm)"."""
    return "".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]", table.title[:200]))
