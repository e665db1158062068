"""Reading mapped tables into a document of Trussflow's format, which its own reader then checks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from trussflow.files.corrections import Corrections, Role
from trussflow.files.importer import Importer
from trussflow.files.parsing.fields import LONGEST_NAME
from trussflow.files.parsing.quoting import printable, shown
from trussflow.files.preview import Preview
from trussflow.files.tables.finding import Found
from trussflow.files.tables.headings import title_words
from trussflow.files.tables.joint_rows import JointRows, as_in_a_file
from trussflow.files.tables.mapping import MappedTable, Mapping, mapping_of
from trussflow.files.tables.meanings import GEOMETRY_KEYS, NETWORK_UNITS
from trussflow.files.tables.member_rows import MemberRows
from trussflow.files.tables.records import Record, Records
from trussflow.files.tables.settings import Settings
from trussflow.files.tables.values import plain_name
from trussflow.model import Model
from trussflow.structure.numbering import structure_of

_ZERO = re.compile(r"[-−–—+0.,\s]*([eE][-+]?\d+)?|[-−+]?0[.,]?0* ?[a-zA-Z]+")
"""A cell that is empty, a dash, or zero with or without a unit."""
_NO_JOINTS = (
    "There is no table of joints, with the headings Joint, x and y. If the tables are in several "
    "files, open them together."
)
_RELATIONS = {"=": "equals", "≤": "at_most", "<=": "at_most", "≥": "at_least", ">=": "at_least"}


def read_tables(found: Found, corrections: Corrections) -> Preview:
    """The model in some tables, with how each was read, and the questions that remain."""
    mapping = mapping_of(found.tables, corrections)
    if not mapping.of("joints"):
        return Preview(None, [_NO_JOINTS], [*found.notes, *mapping.notes], tables=mapping.tables)
    reader = _TableReader(found, mapping, corrections)
    preview, questions = reader.preview(), mapping.questions
    if mapping.on_stiffness and preview.model and _has_spare_links(preview.model):
        questions = [*questions, *mapping.on_stiffness]
    preview = replace(
        preview, questions=questions, tables=mapping.tables, count_from=mapping.count_from
    )
    units = None if reader.is_network else reader.records.units
    return replace(preview, units=units, stated_units=reader.records.stated)


def _has_spare_links(model: Model) -> bool:
    """Whether a truss has more members and reactions than equations, or no supports to tell by."""
    if not model.members or not model.supports:
        return False
    structure = structure_of(model)
    return len(structure.starts) > structure.dimension * len(model.joints)


def _has_depth(mapping: Mapping) -> bool:
    """Whether the joints have a z, and any joint, load or movement is off the xy plane."""
    columns = (
        one for table in mapping.tables for one in table.under("z", "fz", "dz", "wz", "directions")
    )
    has_z = any(column.texts for table in mapping.tables for column in table.under("z"))
    return has_z and not all(
        _ZERO.fullmatch(text) for column in columns for text in column.distinct
    )


def _cases_of(tables: list[MappedTable]) -> dict[int, str]:
    """A load case for each table of forces, by its number, if several do not name their own."""
    forces = [
        one
        for one in tables
        if one.under("fx", "fy", "fz", "size", "down") and not one.under("case")
    ]
    titles = [
        printable(re.sub(r"\.[A-Za-z]{1,4}$", "", one.table.title))[:LONGEST_NAME].strip()
        for one in forces
    ]
    names = (
        title if title and titles.count(title) == 1 else f"Table {one.number}"
        for one, title in zip(forces, titles)
    )
    return dict(zip((one.number for one in forces), names)) if len(forces) > 1 else {}


class _TableReader(Importer):
    def __init__(self, found: Found, mapping: Mapping, corrections: Corrections) -> None:
        super().__init__()
        self.notes += [*found.notes, *mapping.notes]
        self._mapping, settings = mapping, Settings(found, mapping, self)
        properties = [
            *mapping.of("properties"),
            *settings.properties * (not corrections.geometry_only),
        ]
        used = [one for one in mapping.tables if one.role not in ("settings", "ignore")]
        self.is_network = any(key in NETWORK_UNITS for table in used for key in table.keys)
        self.records = records = Records([*used, *settings.properties], self)
        records.bare_units = settings.bare_units
        records.settle_units(settings.on_units, corrections.units, quietly=self.is_network)
        self.document["units"] = {"length": records.units.length, "force": records.units.force}
        is_space = "up" in self.document or (not self.is_network and _has_depth(mapping))
        self._axes = "xyz" if is_space else "xy"
        self._first = 1 if mapping.count_from is None else mapping.count_from
        self._at_joints = JointRows(
            self, self._axes, self.document.get("up", self._axes[-1]).lower()
        )
        self._read_joints()
        members = [record for table in mapping.of("members") for record in records.of(table)]
        tables = sorted(
            ((_kind_of_rows(one), list(records.of(one))) for one in properties),
            key=lambda pair: pair[0] == "material",
        )
        MemberRows(self, self._joint_called, self._first).add_all(members, tables)
        self._read_supports_and_loads()
        for record in self._records("combinations"):
            self._combination(record)
        self._read_conditions()
        if not self.is_network and not self.document.get("loads") and not corrections.geometry_only:
            self.notes.append("The file has no loads.")

    def _records(self, role: Role) -> Iterator[Record]:
        return (record for table in self._mapping.of(role) for record in self.records.of(table))

    def _read_joints(self) -> None:
        self._in_order = list[str]()
        for table in self._mapping.of("joints"):
            keys = table.keys
            for record in self.records.of(table):
                if "joint" in keys or "name" in keys:
                    name = record.values.get("joint") or record.need("name", "joint")
                    name = plain_name(name) if "e+" in name else name
                else:
                    name = str(self._first + len(self._in_order))
                if record.values.get("z") and self.is_network:
                    self.fault(record.place, "z is not zero, and a network is drawn in the plane.")
                self.add("joints", name, list(map(record.need, self._axes)), record.place)
                self._in_order.append(name)
                if name and set(keys) - set(GEOMETRY_KEYS):
                    self._at_joints.add_support(record, name, keys, expected=False)
                    self._at_joints.add_load(record, name, expected=False)
        self._joints = {plain_name(name): name for name in self._in_order}
        if self._mapping.count_from is not None:
            self._joints |= {str(row): name for row, name in enumerate(self._in_order, self._first)}
        else:
            self._joints |= {name: name for name in self._in_order}

    def _joint_called(self, reference: str) -> str:
        """The joint that a row refers to, by its name or by its number."""
        return self._joints.get(reference) or self._joints.get(plain_name(reference), reference)

    def _read_supports_and_loads(self) -> None:
        cases = _cases_of(self._mapping.of("loads"))
        for table in self._mapping.of("supports", "loads"):
            keys = table.keys + ["freedom0"] * ("dof" in table.keys)
            for row, record in enumerate(self.records.of(table)):
                values = record.values
                if table.number in cases:
                    values["case"] = cases[table.number]
                if "self_weight" in values or "member" in values:
                    load = {
                        key: value for key, value in values.items() if key not in ("name", "type")
                    }
                    self.add_load(as_in_a_file(load), record.place)
                elif joint := self._joint_of(record, keys, row):
                    self._at_joints.add_support(
                        record, joint, keys, expected=table.role == "supports"
                    )
                    self._at_joints.add_load(
                        record,
                        joint,
                        expected=table.role == "loads"
                        and bool({"joint", "name", "dof"} & set(keys)),
                    )
        self._at_joints.finish()

    def _joint_of(self, record: Record, keys: list[str], row: int) -> str:
        """The joint of a support or a load: by its name, by a freedom's number, or by its row."""
        values = record.values
        if "joint" in keys or "name" in keys:
            return self._joint_called(values.get("joint") or record.need("name", "joint"))
        if "dof" in keys:
            first = 0 if "0" in self._joints else 1
            number = plain_name(record.need("dof", "freedom"))
            row, axis = (
                divmod(int(number) - first, len(self._axes))
                if number.isascii() and number.isdecimal() and len(number) < 10
                else (-1, 0)
            )
            values["freedom0"] = str(axis)
        if 0 <= row < len(self._in_order):
            return self._in_order[row]
        self.fault(record.place, "there is no joint for this row.")
        return ""

    def _combination(self, record: Record) -> None:
        combinations = self.document.setdefault("combinations", {})
        factors = combinations.setdefault(record.need("combination"), {})
        if "case" in record.values:
            case, factor = record.values["case"], record.need("factor")
            if factors.setdefault(case, factor) is not factor:
                self.fault(record.place, f"case {shown(case)} is in this combination twice.")

    def _read_conditions(self) -> None:
        """Each row is one term of a condition. Rows with the same label make one condition."""
        conditions: dict[str, dict[str, Any]] = {}
        for record in self._records("conditions"):
            label, relation = record.need("condition"), record.values.get("relation", "=")
            if label not in conditions:
                conditions[label] = {"terms": {}}
                self.document.setdefault("conditions", []).append(conditions[label])
                self.sources[f"Condition {len(conditions)}"] = record.place
            terms, reaction = conditions[label]["terms"], record.need("reaction")
            terms[reaction] = terms.get(reaction, 0) + record.need("factor")
            if "value" in record.values:
                conditions[label][_RELATIONS.get(relation, relation)] = record.values["value"]


def _kind_of_rows(table: MappedTable) -> str:
    """What each row of a table of properties is for: "member", "profile" or "material"."""
    named = next((key for key in ("member", "profile", "material") if key in table.keys), "")
    words = " ".join(title_words(table.table.title))
    return named or (
        "material" if "material" in words else "profile" if "section" in words else "member"
    )
