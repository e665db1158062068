"""Reading mapped tables into a document of Trussflow's format, which its own reader then checks."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from trussflow.files.corrections import Column, Corrections, Role
from trussflow.files.importer import Importer
from trussflow.files.native.condition_parser import RELATION_SIGNS
from trussflow.files.parsing.fields import LONGEST_NAME
from trussflow.files.parsing.quoting import printable, shown
from trussflow.files.preview import Preview
from trussflow.files.tables.finding.found_tables import Found
from trussflow.files.tables.finding.values import plain_name
from trussflow.files.tables.mapping.guessing import kind_by_title
from trussflow.files.tables.mapping.mapped_tables import MappedTable, TableMapping, mapping_of
from trussflow.files.tables.mapping.unread_layouts import unread_layouts
from trussflow.files.tables.meanings import GEOMETRY_KEYS, NETWORK_UNITS
from trussflow.files.tables.rows.axes import Axes
from trussflow.files.tables.rows.load_rows import joint_load_in, spread_load_in
from trussflow.files.tables.rows.member_rows import MemberRows
from trussflow.files.tables.rows.records import Record, Records
from trussflow.files.tables.rows.settings import Settings
from trussflow.files.tables.rows.support_rows import SupportRows
from trussflow.model import Model
from trussflow.structure.numbering import structure_of

_ZERO = re.compile(r"[-−–—+0.,\s]*([eE][-+]?\d+)?|[-−+]?0[.,]?0* ?[a-zA-Z]+")
"""A cell that is empty, a dash, or zero with or without a unit."""
_NO_JOINTS = (
    "There is no table of joints, with the headings Joint, x and y. If the tables are in several "
    "files, open them together."
)
_NEEDED = {"joints": ({"x", "y"}, "x and y"), "members": ({"from", "to"}, "From and To")}
_NAMING = {"joint", "name"}


def read_tables(found: Found, corrections: Corrections) -> Preview:
    """The model in some tables, with how each was read, and the questions that remain."""
    mapping = mapping_of(found.tables, corrections)
    if faults := list(_missing_columns(mapping)):
        preview = Preview(None, faults, [*found.notes, *mapping.notes], tables=mapping.tables)
    else:
        preview = _TableReader(found, mapping, corrections).preview()
    is_whole = preview.model and preview.model.members
    uncorrected = (one.table for one in mapping.tables if one.number not in corrections.tables)
    if not is_whole and (causes := list(unread_layouts(uncorrected))):
        preview = replace(preview, model=None, faults=[*causes, *preview.faults])
    has_spare_links = mapping.on_stiffness and preview.model and _has_spare_links(preview.model)
    questions = mapping.questions + (mapping.on_stiffness if has_spare_links else [])
    return replace(preview, questions=questions, count_from=mapping.count_from)


def _missing_columns(mapping: TableMapping) -> Iterator[str]:
    if not mapping.of("joints"):
        yield _NO_JOINTS
    for mapped in mapping.of("joints", "members"):
        needed, words = _NEEDED[mapped.role]
        if not needed <= set(mapped.keys) and "ends" not in mapped.keys:
            yield f"Table {mapped.number} ({mapped.table.name}): {mapped.role} need {words}."


def _has_spare_links(model: Model) -> bool:
    """Whether a truss has more members and reactions than it has equations."""
    if not model.members:
        return False
    structure = structure_of(model)
    return len(structure.starts) > structure.dimension * len(model.joints)


def _has_depth(mapping: TableMapping) -> bool:
    """Whether the joints have a z, and any joint, load or movement is off the xy plane."""
    keys = "z", "fz", "dz", "wz", "directions"
    texts = (
        text for one in mapping.tables for column in one.under(*keys) for text in column.distinct
    )
    has_z = any(column.texts for one in mapping.tables for column in one.under("z"))
    return has_z and not all(map(_ZERO.fullmatch, texts))


def _cases_of(tables: list[MappedTable]) -> dict[int, str]:
    """A load case for each table of forces, by its number, if several do not name their own."""
    forces = (one for one in tables if one.under("fx", "fy", "fz", "size", "down"))
    titles = {one.number: _case_name(one.table.title) for one in forces if not one.under("case")}
    uses = Counter(titles.values())
    cases = {
        n: title if title and uses[title] == 1 else f"Table {n}" for n, title in titles.items()
    }
    return cases if len(cases) > 1 else {}


def _case_name(title: str) -> str:
    return printable(re.sub(r"\.[A-Za-z]{1,4}$", "", title))[:LONGEST_NAME].strip()


def _kind_of_rows(mapped: MappedTable) -> str:
    """What each row of a table of properties is for: "member", "profile" or "material"."""
    named = (key for key in ("member", "profile", "material") if key in mapped.keys)
    return next(named, kind_by_title(mapped.table) or "member")


class _TableReader(Importer):
    def __init__(self, found: Found, mapping: TableMapping, corrections: Corrections) -> None:
        super().__init__()
        self.notes += [*found.notes, *mapping.notes]
        self._mapping, settings = mapping, Settings(found, mapping, self)
        for_all = [] if corrections.geometry_only else settings.properties
        used = [one for one in mapping.tables if one.role not in ("settings", "ignore")] + for_all
        self.is_network = any(key in NETWORK_UNITS for table in used for key in table.keys)
        self.records = records = Records(used, self, settings.bare_units)
        records.settle_units(settings.on_units, corrections.units, quietly=self.is_network)
        self.document["units"] = {"length": records.units.length, "force": records.units.force}
        is_space = "up" in self.document or (not self.is_network and _has_depth(mapping))
        is_z_up = is_space and self.document.get("up", "z").lower() != "y"
        self._axes = Axes("xyz" if is_space else "xy", "z" if is_z_up else "y")
        self._first = 1 if mapping.count_from is None else mapping.count_from
        self._supports, self._in_order = SupportRows(self, self._axes), list[str]()

        self._read_joints()
        self._read_members([*mapping.of("properties"), *for_all])
        self._read_supports_and_loads()
        for record in self._records("combinations"):
            self._combination(record)
        self._read_conditions()
        if not (self.is_network or self.document.get("loads") or corrections.geometry_only):
            self.notes.append("The file has no loads.")

    def preview(self) -> Preview:
        """The model or its faults, and the tables with the unit in which each column was read."""
        records, tables = self.records, []
        for mapped in self._mapping.tables:
            units = (records.written_unit(column, mapped.table) for column in mapped.columns)
            tables.append(mapped._replace(columns=tuple(map(Column, mapped.keys, units))))
        own = None if self.is_network else records.units
        return replace(super().preview(), tables=tables, units=own, stated_units=records.stated)

    def _records(self, role: Role) -> Iterator[Record]:
        return (record for table in self._mapping.of(role) for record in self.records.of(table))

    def _read_joints(self) -> None:
        """Add the joints. A row of joints may also hold a support and a load."""
        for table in self._mapping.of("joints"):
            keys = set(table.keys)
            has_more = not keys <= {*GEOMETRY_KEYS, ""}
            for record in self.records.of(table):
                name = (
                    _joint_in(record) if keys & _NAMING else str(self._first + len(self._in_order))
                )
                name = plain_name(name) if "e+" in name else name  # as NumPy saves a whole number
                if record.values.get("z") and self.is_network:
                    record.fault("z is not zero, and a network is drawn in the plane.")
                self.add("joints", name, list(map(record.need, self._axes.letters)), record.place)
                self._in_order.append(name)
                if name and has_more:
                    self._add_at_joint(record, name, keys, "joints")
        self._joints = {plain_name(name): name for name in self._in_order}
        self._joints |= {name: name for name in self._in_order}
        if self._mapping.count_from is not None:
            self._joints |= {str(row): name for row, name in enumerate(self._in_order, self._first)}

    def _joint_called(self, reference: str) -> str:
        """The joint that a row refers to, by its name or by its number."""
        return self._joints.get(reference) or self._joints.get(plain_name(reference), reference)

    def _read_members(self, properties: list[MappedTable]) -> None:
        members = list(self._records("members"))
        tables = [(_kind_of_rows(table), list(self.records.of(table))) for table in properties]
        MemberRows(self, self._joint_called, self._first).add_all(members, tables)

    def _read_supports_and_loads(self) -> None:
        cases = _cases_of(self._mapping.of("loads"))
        for table in self._mapping.of("supports", "loads"):
            keys = {*table.keys, *["freedom0"] * ("dof" in table.keys)}
            role = table.role if keys & {*_NAMING, "dof"} else "joints"  # a row for every joint
            for row, record in enumerate(self.records.of(table)):
                if table.number in cases:
                    record.values["case"] = cases[table.number]
                if "self_weight" in record.values or "member" in record.values:
                    self.add_load(spread_load_in(record), record.place)
                elif joint := self._joint_of(record, keys, row):
                    self._add_at_joint(record, joint, keys, role)
        self._supports.finish()

    def _joint_of(self, record: Record, keys: set[str], row: int) -> str:
        """The joint of a support or a load: by its name, by a freedom's number, or by its row."""
        if keys & {*_NAMING, "member", "self_weight"}:
            return self._joint_called(_joint_in(record))
        if "vector" in record.values:
            record.values["size"] = record.values["vector"]
        if keys & {"dof", "vector"}:
            freedom = self._freedom_in(record) if "dof" in keys else row
            row, axis = divmod(freedom, len(self._axes.letters))
            record.values["freedom0"] = str(axis)
        if 0 <= row < len(self._in_order):
            return self._in_order[row]
        record.fault("there is no joint for this row.")
        return ""

    def _freedom_in(self, record: Record) -> int:
        """The freedom that a row names, counted from 0, or −1 if that is not a number."""
        number, first = plain_name(record.need("dof", "freedom")), int("0" not in self._joints)
        return int(number) - first if re.fullmatch("[0-9]{1,9}", number) else -1

    def _add_at_joint(self, record: Record, joint: str, keys: set[str], role: Role) -> None:
        self._supports.add(record, joint, keys, expected=role == "supports")
        if "inflow" in record.values:
            self.add("inflows", joint, record.values["inflow"], record.place)
        elif (load := joint_load_in(record, self._axes, expected=role == "loads")) is not None:
            self.add_load({"joint": joint, **load, "case": record.values.get("case")}, record.place)

    def _combination(self, record: Record) -> None:
        combinations = self.document.setdefault("combinations", {})
        factors = combinations.setdefault(record.need("combination"), {})
        if "case" in record.values:
            case, factor = record.values["case"], record.need("factor")
            if factors.setdefault(case, factor) is not factor:
                record.fault(f"case {shown(case)} is in this combination twice.")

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
                conditions[label][RELATION_SIGNS.get(relation, relation)] = record.values["value"]


def _joint_in(record: Record) -> str:
    return str(record.values.get("joint") or record.need("name", "joint"))
