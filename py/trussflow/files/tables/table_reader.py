"""Reading tables into a document of Trussflow's format, which its own reader then checks."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.importer import Importer
from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.native.truss_reader import SUPPORT_TYPES
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.columns import Record, Records, cell_text, units_in
from trussflow.files.tables.finding import FoundTable, tables_on
from trussflow.files.tables.headings import JOINT_LOAD_KEYS, MEMBER_LOAD_KEYS
from trussflow.files.tables.sheets import Sheet
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import coordinates
from trussflow.model import Model, Units

_NETWORK_KEYS = {"admittance", "resistance", "potential", "inflow"}
_YES, _NO = ("1", "yes", "y", "true", "x", "fixed"), ("", "0", "no", "n", "false", "free", "none")
_LOAD_TYPES = ("force", "load", "point", "pointload")
_MEASURES = "dimensions|lengths|coordinates|forces|loads"
_ABOUT_UNITS = re.compile(rf"(?i)\bunits?\b|\b({_MEASURES})\b.*\bin\b")
_ZERO = re.compile(r"[-−–—+0.,\s]*([eE][-+]?\d+)?|[-−+]?0[.,]?0* ?[a-zA-Z]+")
"""A cell that is empty, a dash, or zero with or without a unit."""
_NO_KIND = (
    "This is no kind of file that Trussflow reads: its own JSON, tables in CSV or .xlsx with "
    "headings such as Joint, x and y, a DXF drawing, or a save from the JHU Truss Simulator or "
    "edubeam."
)
_NO_JOINTS = (
    "There is no table of joints, with the headings Joint, x and y. If the tables are in several "
    "files, open them together."
)
_RELATIONS = {"=": "equals", "≤": "at_most", "<=": "at_most", "≥": "at_least", ">=": "at_least"}


def _as_in_a_file(load: dict[str, Any]) -> dict[str, Any]:
    """A row's load, under the keys that our own format has for it."""
    angles = [load.pop(key) for key in ("pulley_1", "pulley_2") if key in load]
    angles = angles or load.pop("directions", [])
    along = {"at": load.pop("along")} if "along" in load else {}
    return load | along | ({"pulley": angles} if angles else {})


def _value(text: str) -> float:
    """A symbol's value. If it has none, the reader of the finished document says so."""
    with suppress(InvalidModelError):
        return read_amount(text) or 1.0
    return 1.0


def _has_depth(tables: Sequence[FoundTable]) -> bool:
    """Whether the joints have a z, and any joint, load or movement is off the xy plane."""
    cells = [
        (heading.key, cell_text(cell))
        for table in tables
        for _, row in table.rows
        for heading, cell in zip(table.headings, row)
        if heading.key in ("z", "fz", "dz", "wz", "directions")
    ]
    has_z = any(key == "z" for key, _ in cells)
    return has_z and not all(_ZERO.fullmatch(text) for _, text in cells)


class TableReader(Importer):
    def model(self, sheets: Sequence[Sheet], given: Units | None) -> Model:
        """The model on some sheets. `given` is the units to use if they state none."""
        tables = [table for sheet in sheets for table in tables_on(sheet, self)]
        if not any(table.kind == "joints" for table in tables):
            has_tables = any(table.headings for table in tables) or self.faults
            self.faults.append(_NO_JOINTS if has_tables else _NO_KIND)
            raise InvalidModelError(self.faults)
        self.is_network = any(h.key in _NETWORK_KEYS for table in tables for h in table.headings)
        stated = list(self._settings(tables))
        self.symbols = {
            name: _value(text) for name, text in self.document.get("symbols", {}).items()
        }
        records = Records(tables, self)
        units = records.settle_units(stated, given, quietly=self.is_network)
        self.document["units"] = {"length": units.length, "force": units.force}
        self._conditions: dict[str, dict[str, Any]] = {}
        self._is_space = "up" in self.document or (not self.is_network and _has_depth(tables))
        for kind in ("joints", "members", "supports", "loads", "combinations", "conditions"):
            for table in (table for table in tables if table.kind == kind):
                self._drop_total(table)
                for record in records.of(table):
                    self._add_record(kind, record)
        if not self.is_network and not self.document.get("loads"):
            self.notes.append("The file has no loads.")
        return self.finished()

    def _drop_total(self, table: FoundTable) -> None:
        """Leave out a table's last row if it is a total."""
        number, cells = table.rows[-1] if table.rows else (0, [""])
        first = str(next(cell for cell in [*cells, " "] if cell != ""))
        if folded(first) in ("total", "sum") and first not in self.document["joints"]:
            self.notes.append(f"{table.sheet.place(number)} is taken for a total, and is left out.")
            table.rows.pop()

    def _settings(self, tables: Sequence[FoundTable]) -> Iterator[str]:
        """Read the title and other settings, and yield the texts that may state the units."""
        for table in tables:
            if table.kind == "settings":
                for number, cells in table.rows:
                    name, value, *_ = [*(cell_text(cell) for cell in cells if cell != ""), ""]
                    yield from self._setting(name, value, table.sheet.place(number))
            elif table.kind == "captions":
                if _ABOUT_UNITS.search(table.title):
                    yield table.title
                elif table.rows:
                    place = table.sheet.place(table.row)
                    self.notes.append(f"{place} is in no table, and is left out.")
                elif table is tables[0] and not table.title.startswith(("#", "//")):
                    self.document["title"] = table.title

    def _setting(self, name: str, value: str, place: str) -> Iterator[str]:
        """Read one setting. Its value is yielded only if it is about units."""
        if (key := folded(name)) in ("title", "description", "wording", "up"):
            self.document[key] = value
        elif key in ("datum", "loadcase"):
            self.document.setdefault("datum" if key == "datum" else "cases", []).append(value)
        elif key == "find":
            self.document.setdefault("ask", {}).setdefault("find", []).append(value)
        elif key == "findby":
            self.document.setdefault("ask", {})["by"] = value
        elif named := re.fullmatch(r"(?i)symbol\s+(\S+)", name):
            self.document.setdefault("symbols", {})[named[1]] = value
        elif key in ("vary", "safety"):
            self.document.setdefault("capacity", {})[key] = value
        elif key == "ifbalanced":
            self.document["if_balanced"] = folded(value) in _YES
        elif "unit" in key or key in ("length", "force"):
            if not any(units_in(value)):
                problem = f"{shown(value)} is not a unit of length or force that Trussflow has."
                self.fault(place, problem)
            yield value
        else:
            self.notes.append(f"{place}: the setting {shown(name)} is left out.")

    def _add_record(self, kind: str, record: Record) -> None:
        """Add one row to the document. A row of joints may also hold a support and a load."""
        values = record.values
        if kind == "combinations":
            self._combination(record)
        elif kind == "conditions":
            self._condition(record)
        elif kind == "members":
            self._member(record)
        elif "self_weight" in values or "member" in values:
            load = {key: value for key, value in values.items() if key not in ("name", "type")}
            self.add_load(_as_in_a_file(load), record.place)
        else:
            joint = values.get("joint") or record.need("name", "joint")
            if kind == "joints":
                if values.get("z") and self.is_network:
                    self.fault(record.place, "z is not zero, and a network is drawn in the plane.")
                axes = "xyz" if self._is_space else "xy"
                self.add("joints", joint, list(map(record.need, axes)), record.place)
            if not joint:
                return
            self._support(record, joint, expected=kind == "supports")
            self._loads(record, joint, expected=kind == "loads")

    def _combination(self, record: Record) -> None:
        combinations = self.document.setdefault("combinations", {})
        factors = combinations.setdefault(record.need("combination"), {})
        if "case" in record.values:
            case, factor = record.values["case"], record.need("factor")
            if factors.setdefault(case, factor) is not factor:
                self.fault(record.place, f"case {shown(case)} is in this combination twice.")

    def _member(self, record: Record) -> None:
        values, start, end = record.values, record.need("from"), record.need("to")
        name = values.get("member") or values.get("name") or self.name_between(start, end)
        properties = {key: values[key] for key in PROPERTY_KEYS if key in values}
        self.add("members", name, {"from": start, "to": end, **properties}, record.place)
        if strains := {key: values[key] for key in MEMBER_LOAD_KEYS if values.get(key)}:
            self.add_load({"member": name, **strains}, record.place)

    def _support(self, record: Record, joint: str, *, expected: bool) -> None:
        """Add the support in a row, if it has one. In a table of supports, one is `expected`."""
        values = record.values
        kind = values.get("type", "")
        if "potential" in values:
            return self.add("supports", joint, values["potential"], record.place)
        if self._is_space and values.keys() & {"fix_x", "fix_y", "fix_z"}:
            axes = " ".join(axis for axis in "xyz" if self._flag(record, f"fix_{axis}"))
            kind = kind or ("pin" if axes == "x y z" else "roller" if axes else "")
            values = {"directions": axes} | values if folded(kind) == "roller" and axes else values
        elif "fix_x" in values or "fix_y" in values:
            held = [self._flag(record, key) for key in ("fix_x", "fix_y")]
            kind = kind or ("pin" if all(held) else "roller" if any(held) else "")
            values = {"angle": 0.0} | values if held == [True, False] else values
        elif not kind and any(map(values.get, SUPPORT_TYPES["spring"])):
            kind = "spring"
        elif not kind and expected:
            kind = record.need("type", "support type")
        if folded(kind) in _NO or (not expected and folded(kind) in _LOAD_TYPES):
            return None
        own = SUPPORT_TYPES.get(folded(kind), ())
        keys = ["kx", "ky", "kz", "directions"]
        keys += ["angle"] * ("size" not in values)  # with a size, it is the load's
        keys = [key for key in keys if self._is_space or key != "kz" or values.get(key)]
        given = {key: values[key] for key in keys if key in values and (key in own or values[key])}
        return self.add("supports", joint, {"type": kind, **given}, record.place)

    def _flag(self, record: Record, key: str) -> bool:
        """Whether a cell of a column such as “Fix x” says that the joint is held."""
        word = folded(re.sub(r"[.,]0+$", "", str(record.values.get(key, ""))))
        if word not in (*_YES, *_NO):
            problem = f"{shown(record.values[key])} must be 1 or 0, for held or free."
            self.fault(record.place, problem)
        return word in _YES

    def _loads(self, record: Record, joint: str, *, expected: bool) -> None:
        """Add the load in a row, if it has one. In a table of loads, one is `expected`."""
        values = record.values
        if "inflow" in values:
            return self.add("inflows", joint, values["inflow"], record.place)
        load = {key: values[key] for key in (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS) if key in values}
        if expected and "directions" in values and load.keys() & {"mass", "tension"}:
            load["directions"] = values["directions"]
        if "size" in load and self._is_space and not load.keys() & {"fx", "fy", "fz"}:
            self.fault(record.place, "in space, give a load as Fx, Fy and Fz, and not by an angle.")
        elif "size" in load and not load.keys() & {"fx", "fy", "fz"}:
            size, angle = load["size"], record.need("angle")
            if isinstance(size, str) or isinstance(angle, str):
                load |= {"fx": f"({size})*cos(({angle})°)", "fy": f"({size})*sin(({angle})°)"}
            else:
                load |= dict(zip(("fx", "fy"), coordinates(size * phasor(angle))))
        load.pop("size", None)
        if expected and load and not any(load.values()):
            self.notes.append(f"{record.place}: this load is zero.")
        if expected or any(load.values()):
            self.add_load(
                {"joint": joint, **_as_in_a_file(load), "case": values.get("case")}, record.place
            )
        return None

    def _condition(self, record: Record) -> None:
        """Add one term to a condition. Rows with the same label make one condition."""
        label, relation = record.need("condition"), record.values.get("relation", "=")
        if label not in self._conditions:
            self._conditions[label] = {"terms": {}}
            self.document.setdefault("conditions", []).append(self._conditions[label])
            self.sources[f"Condition {len(self._conditions)}"] = record.place
        condition, reaction = self._conditions[label], record.need("reaction")
        condition["terms"][reaction] = condition["terms"].get(reaction, 0) + record.need("factor")
        if "value" in record.values:
            condition[_RELATIONS.get(relation, relation)] = record.values["value"]
