"""From tables to a document of our own format, which the usual reader then checks."""

import re
from collections.abc import Sequence
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.imported_document import Import
from trussflow.files.parsing.fields import folded, shown
from trussflow.files.tables import columns
from trussflow.files.tables.columns import Record, Records
from trussflow.files.tables.finding import Found, tables_on
from trussflow.files.tables.headings import JOINT_LOAD_KEYS, STRAIN_KEYS
from trussflow.files.tables.sheets import Sheet
from trussflow.linalg.plane import phasor
from trussflow.model import Model
from trussflow.model.units import Units

_NETWORK_KEYS = {"admittance", "resistance", "potential", "inflow"}
_MEMBER_KEYS = ("E", "A", "alpha", "unit_weight", "admittance", "resistance")
_YES, _NO = ("1", "yes", "y", "true", "x", "fixed"), ("", "0", "no", "n", "false", "free", "none")
_NO_KIND = (
    "This is no kind of file that Trussflow reads: its own JSON, tables in CSV or .xlsx with "
    "headings such as Joint, x and y, a DXF drawing, or a save from the JHU Truss Simulator or "
    "edubeam."
)
_RELATIONS = {"=": "equals", "≤": "at_most", "<=": "at_most", "≥": "at_least", ">=": "at_least"}


def read_sheets(sheets: Sequence[Sheet], units: Units | None) -> Model:
    return _TableReader().model(sheets, units)


class _TableReader(Import):
    def model(self, sheets: Sequence[Sheet], given: Units | None) -> Model:
        tables = [table for sheet in sheets for table in tables_on(sheet, self)]
        if not any(table.kind == "joints" for table in tables):
            self.faults.append(
                "There is no table of joints, with the headings Joint, x and y. If the tables "
                "are in several files, open them together."
                if any(table.headings for table in tables) or self.faults
                else _NO_KIND
            )
            raise InvalidModelError(self.faults)
        self.is_network = any(
            one.key in _NETWORK_KEYS for table in tables for one in table.headings
        )
        stated = self._settings(tables)
        records = Records(tables, self)
        units = records.settle_units(stated, given, quietly=self.is_network)
        self.document["units"] = {"length": units.length, "force": units.force}
        self._conditions: dict[str, dict[str, Any]] = {}
        for kind in ("joints", "members", "supports", "loads", "combinations", "conditions"):
            for table in (table for table in tables if table.kind == kind):
                self._drop_total(table)
                for record in records.of(table):
                    self._take(kind, record)
        if not self.is_network and not self.document.get("loads"):
            self.notes.append("The file has no loads.")
        return self.finished()

    def _drop_total(self, table: Found) -> None:
        number, cells = table.rows[-1] if table.rows else (0, [""])
        first = str(next(cell for cell in [*cells, " "] if cell != ""))
        if folded(first) in ("total", "sum") and first not in self.document["joints"]:
            self.notes.append(f"{table.sheet.place(number)} is taken for a total, and is left out.")
            table.rows.pop()

    def _settings(self, tables: Sequence[Found]) -> list[str]:
        """Take in the title and the like, and give the words that may state units."""
        stated = []
        for table in tables:
            if table.kind == "captions":
                if re.search(
                    r"(?i)\bunits?\b|\b(dimensions|lengths|coordinates|forces|loads)\b.*\bin\b",
                    table.title,
                ):
                    stated.append(table.title)
                elif table.rows:
                    self.notes.append(
                        f"{table.sheet.place(table.row)} is in no table, and is left out."
                    )
                elif table is tables[0] and not table.title.startswith(("#", "//")):
                    self.document["title"] = table.title
            for number, cells in table.rows if table.kind == "settings" else ():
                name, value = (
                    columns.as_text(cell)
                    for cell in [*(cell for cell in cells if cell != ""), ""][:2]
                )
                if (key := folded(name)) in ("title", "description", "wording"):
                    self.document[key] = value
                elif key in ("datum", "loadcase"):
                    self.document.setdefault("datum" if key == "datum" else "cases", []).append(
                        value
                    )
                elif "unit" in key or key in ("length", "force"):
                    if not any(columns.units_in(value)):
                        self.fault(
                            table.sheet.place(number),
                            f"{shown(value)} is not a unit of length or force that Trussflow has.",
                        )
                    stated.append(value)
                else:
                    self.notes.append(
                        f"{table.sheet.place(number)}: the setting {shown(name)} is left out."
                    )
        return stated

    def _take(self, kind: str, record: Record) -> None:
        """A table of joints may also have their supports and loads."""
        values = record.values
        if kind == "combinations":
            factors = self.document.setdefault("combinations", {}).setdefault(
                record.need("combination"), {}
            )
            if (
                "case" in values
                and factors.setdefault(values["case"], factor := record.need("factor"))
                is not factor
            ):
                self.fault(
                    record.place, f"case {shown(values['case'])} is in this combination twice."
                )
        elif kind == "conditions":
            self._condition(record)
        elif kind == "members":
            self._member(record)
        elif "self_weight" in values or "member" in values:
            load = {key: value for key, value in values.items() if key not in ("name", "type")}
            self.add_load(load, record.place)
        else:
            joint = values.get("joint") or record.need("name", "joint")
            if kind == "joints":
                if values.get("z"):
                    self.fault(
                        record.place, "z is not zero, and Trussflow solves only plane trusses."
                    )
                self.add("joints", joint, [record.need("x"), record.need("y")], record.place)
            if not joint:
                return
            self._support(record, joint, expected=kind == "supports")
            self._loads(record, joint, expected=kind == "loads")

    def _member(self, record: Record) -> None:
        values, start, end = record.values, record.need("from"), record.need("to")
        name = values.get("member") or values.get("name") or self.name_between(start, end)
        properties = {key: values[key] for key in _MEMBER_KEYS if key in values}
        self.add("members", name, {"from": start, "to": end, **properties}, record.place)
        if strains := {key: values[key] for key in STRAIN_KEYS if values.get(key)}:
            self.add_load({"member": name, **strains}, record.place)

    def _support(self, record: Record, joint: str, *, expected: bool) -> None:
        values = record.values
        kind = values.get("type", "")
        if "potential" in values:
            return self.add("supports", joint, values["potential"], record.place)
        if "fix_x" in values or "fix_y" in values:
            held = [self._flag(record, key) for key in ("fix_x", "fix_y")]
            kind = kind or ("pin" if all(held) else "roller" if any(held) else "")
            values = {"angle": 0.0} | values if held == [True, False] else values
        elif not kind and (values.get("kx") or values.get("ky")):
            kind = "spring"
        elif not kind and expected:
            kind = record.need("type", "support type")
        if folded(kind) in _NO or (
            not expected and folded(kind) in ("force", "load", "point", "pointload")
        ):
            return None
        own = {"pin": ["angle"], "roller": ["angle"], "spring": ["kx", "ky"]}.get(folded(kind), [])
        shared_angle = "size" in values  # it is then the load's
        given = {
            key: values[key]
            for key in ("angle", "kx", "ky")
            if key in values and not (key == "angle" and shared_angle)
        }
        support = {"type": kind} | {
            key: value for key, value in given.items() if key in own or value
        }
        return self.add("supports", joint, support, record.place)

    def _flag(self, record: Record, key: str) -> bool:
        word = folded(record.values.get(key, ""))
        if word not in (*_YES, *_NO):
            self.fault(
                record.place, f"{shown(record.values[key])} must be 1 or 0, for held or free."
            )
        return word in _YES

    def _loads(self, record: Record, joint: str, *, expected: bool) -> None:
        values = record.values
        if "inflow" in values:
            return self.add("inflows", joint, values["inflow"], record.place)
        load = {key: values[key] for key in (*JOINT_LOAD_KEYS, *STRAIN_KEYS) if key in values}
        if "size" in load and not load.keys() & {"fx", "fy"}:
            force = load["size"] * phasor(record.need("angle"))
            load |= {"fx": force.real, "fy": force.imag}
        load.pop("size", None)
        if expected and load and not any(load.values()):
            self.notes.append(f"{record.place}: this load is zero.")
        if expected or any(load.values()):
            self.add_load({"joint": joint, **load, "case": values.get("case")}, record.place)
        return None

    def _condition(self, record: Record) -> None:
        label, relation = record.need("condition"), record.values.get("relation", "=")
        if label not in self._conditions:
            self._conditions[label] = {"terms": {}}
            self.document.setdefault("conditions", []).append(self._conditions[label])
            self.sources[f"Condition {len(self._conditions)}"] = record.place
        condition, reaction = self._conditions[label], record.need("reaction")
        condition["terms"][reaction] = condition["terms"].get(reaction, 0) + record.need("factor")
        if "value" in record.values:
            condition[_RELATIONS.get(relation, relation)] = record.values["value"]
