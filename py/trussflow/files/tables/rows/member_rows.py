"""Reading rows of members, with the properties that other tables give them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from trussflow.files.importer import Importer
from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.values import ONE_WAY_WORDS, YES, ends_in, plain_name, word_of
from trussflow.files.tables.mapping.counting import first_numbers
from trussflow.files.tables.meanings import MEMBER_LOAD_KEYS
from trussflow.files.tables.rows.records import Record

_NOUNS = {"member": "member", "profile": "section", "material": "material"}
"""What a row of properties can be for. A section may name its material, so it comes first."""


class MemberRows:
    """Adds the members to a document. `joint_called` gives the joint that a row refers to."""

    def __init__(self, importer: Importer, joint_called: Callable[[str], str], first: int) -> None:
        self._importer, self._joint_called, self._first = importer, joint_called, first
        self._properties = defaultdict[str, dict[str, Record]](dict)
        self._for_all: dict[str, Any] = {}

    def add_all(
        self, members: Sequence[Record], tables: Iterable[tuple[str, list[Record]]]
    ) -> None:
        """Add members, with some tables of properties, each with the kind that its rows are of."""
        names = [self._name(record) for record in members]
        for kind, records in sorted(tables, key=lambda table: [*_NOUNS].index(table[0])):
            self._learn(kind, records, members, names)
        for name, record in zip(names, members):
            self._add(name, record)
        for kind in ("profile", "material"):
            if not (self._properties[kind] or self._for_all) and any(
                kind in one.values for one in members
            ):
                self._importer.notes.append(f"No table says what each {_NOUNS[kind]} is.")

    def _name(self, record: Record) -> str:
        values = record.values
        if "ends" in values:
            joints = self._importer.document["joints"]
            if not (ends := ends_in(values["ends"], joints)):
                record.fault(f"{shown(values['ends'])} is not two joints.")
            values |= dict(zip(("from", "to"), ends or ("", "")))
        for end in ("from", "to"):
            values[end] = self._joint_called(record.need(end))
        name = values.get("member") or values.get("name")
        return str(name or self._importer.name_between(values["from"], values["to"]))

    def _learn(
        self, kind: str, rows: list[Record], members: Sequence[Record], names: list[str]
    ) -> None:
        """Keep some rows of properties, under the names by which the members refer to them."""
        users = [] if kind == "member" else [*members, *self._properties["profile"].values()]
        wanted = {plain_name(user.values[kind]) for user in users if kind in user.values}
        labels = [plain_name(row.values.get(kind, "")) for row in rows]
        if len(rows) == 1 and not wanted and "member" not in rows[0].values:
            self._for_all |= {key: one for key, one in rows[0].values.items() if key not in _NOUNS}
            return
        if kind == "member":
            labels = self._members_meant(labels, rows, names)
        elif not wanted:
            self._importer.notes.append(f"No member names its {_NOUNS[kind]}, so none is used.")
            return
        elif not any(labels):
            labels = self._numbers(wanted, len(rows))
        for label, row in zip(labels, rows):
            kept = self._properties[kind].setdefault(label, Record(row.place, self._importer))
            if twice := kept.values.keys() & row.values.keys() - {kind}:
                row.fault(f"{min(twice)} is given twice for {shown(label)}.")
            kept.values |= row.values

    def _numbers(self, references: Collection[str], rows: int) -> list[str]:
        """The numbers of some rows. If it cannot be told, they count as the joints do."""
        firsts = first_numbers(references, rows)
        first = firsts[0] if len(firsts) == 1 else self._first
        return [str(first + row) for row in range(rows)]

    def _members_meant(self, labels: list[str], rows: list[Record], names: list[str]) -> list[str]:
        """The member of each row: by its name, by its number, or else by the order of the rows."""
        if not any(labels):
            if len(rows) != len(names):
                problem = f"there are {len(rows)} rows of properties for {len(names)} members."
                rows[0].fault(problem)
            return list(map(plain_name, names))
        known = {plain_name(name): plain_name(name) for name in names}
        if not known.keys() & set(labels):
            known = dict(zip(self._numbers(labels, len(names)), known))
        for label, row in zip(labels, rows):
            if label not in known:
                row.fault(f"there is no member {shown(label)}.")
        return [known.get(label, label) for label in labels]

    def _add(self, name: str, record: Record) -> None:
        values = record.values
        for kind in (kind for kind in _NOUNS if self._properties.get(kind)):
            label = plain_name(name if kind == "member" else values.get(kind, ""))
            if row := self._properties[kind].get(label):
                values = row.values | values
            elif label and kind != "member":
                record.fault(f"there is no {_NOUNS[kind]} {shown(label)}.")
        values = self._with_stiffness(self._for_all | values)
        entry = {key: values[key] for key in ("from", "to", *PROPERTY_KEYS) if key in values}
        if sense := _sense(values):
            entry["only"] = sense
        self._importer.add("members", name, entry, record.place)
        if strains := {key: values[key] for key in MEMBER_LOAD_KEYS if values.get(key)}:
            self._importer.add_load({"member": name, **strains}, record.place)

    def _with_stiffness(self, values: dict[str, Any]) -> dict[str, Any]:
        """A member's values, with the E or A that follows from a diameter, or from EA."""
        if "diameter" in values and not values.keys() & {"A", "section"}:
            return values | {"section": f"round {values['diameter']}"}
        if "EA" not in values or values.keys() >= {"E", "A"}:
            return values
        if not values.keys() & {"E", "A"}:
            self._importer.notes.append(
                "EA is read as E, with A = 1, so the stresses mean nothing."
            )
            return values | {"E": values["EA"], "A": 1.0}
        given, other = ("E", "A") if "E" in values else ("A", "E")
        return values | {other: f"({values['EA']})/({values[given]})"}


def _sense(values: dict[str, Any]) -> str:
    """The one sense in which a member can act, if it is marked as a cable or the like."""
    for sense in ("tension", "compression"):
        is_flagged = word_of(values.get(f"{sense}_only", "")) in YES
        word = word_of(values.get("member_type", ""))
        if is_flagged or ONE_WAY_WORDS.get(word, word) == sense:
            return sense
    return ""
