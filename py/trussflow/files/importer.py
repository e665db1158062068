"""The base of the readers of other formats. Each builds a document in Trussflow's own format."""

from collections import Counter
from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError, cut_short
from trussflow.files.native.truss_reader import HEADER, from_document
from trussflow.files.parsing.fields import Fields
from trussflow.files.parsing.limits import require_few
from trussflow.files.parsing.quoting import shown
from trussflow.files.preview import Preview
from trussflow.model import Model, Units
from trussflow.model.model import member_name
from trussflow.text import uncapitalised

_IN_A_NETWORK = {"joints": "nodes", "members": "branches", "supports": "potentials"}
_NOUNS = {
    "joints": ("Joint", "Node"),
    "members": ("Member", "Branch"),
    "supports": ("Support", "Potential"),
    "inflows": ("Inflow", "Inflow"),
}
_MOST_NOTES = 30


class Importer(Fields):
    """Collects a document item by item, and remembers where in the file each item came from."""

    def __init__(self) -> None:
        super().__init__()
        self.document: dict[str, Any] = {**HEADER, "joints": {}, "members": {}}
        self.sources: dict[str, str] = {}
        self.is_network = False
        self._name_counts = Counter[str]()

    def add(self, section: str, name: str, entry: object, source: str) -> None:
        """Add a named item, such as a joint. `source` is its place in the file, such as a row."""
        entries = self.document.setdefault(section, {})
        require_few(len(entries) + 1, section)
        in_truss, in_network = _NOUNS[section]
        place = f"{in_network if self.is_network else in_truss} {shown(name)}"
        if name in entries:
            earlier = uncapitalised(self.sources[place])
            self.fault(source, f"{uncapitalised(place)} is given twice. It is also at {earlier}.")
        elif name:
            entries[name], self.sources[place] = entry, source

    def add_load(self, load: dict[str, Any], source: str) -> None:
        (loads := self.document.setdefault("loads", [])).append(load)
        require_few(len(loads), "loads")
        self.sources[f"Load {len(loads)}"] = source

    def name_between(self, start: str, end: str) -> str:
        """A name for a new member: AB, or “AB (2)” for a second between the same joints."""
        name = member_name(start, end)
        self._name_counts[name] += 1
        return name if self._name_counts[name] == 1 else f"{name} ({self._name_counts[name]})"

    def assume_units(self, given: Units | None) -> None:
        """Set the document's units. If none are given, take the usual ones and note that."""
        units = given or Units()
        self.document["units"] = {"length": units.length, "force": units.force}
        if not given:
            taken = f"{units.length} and {units.force}"
            self.notes.append(f"The file has no units, so they are taken as {taken}.")

    def finished(self) -> Model:
        """Check the document and return its model, or raise an error that lists every fault."""
        return self.preview().settled_model()

    def preview(self) -> Preview:
        """Check the document, and return its model or else its faults, with the notes."""
        document = self.document
        if self.is_network:
            document = {_IN_A_NETWORK.get(key, key): value for key, value in document.items()}
            document["kind"] = "network"
            document.pop("units", None)
        try:
            model = from_document(document, self.sources)
        except InvalidModelError as error:
            return Preview(None, [*self.faults, *error.faults], self._every_note())
        notes = self._every_note(*model.notes)
        return Preview(None if self.faults else replace(model, notes=notes), self.faults, notes)

    def _every_note(self, *more: str) -> tuple[str, ...]:
        return cut_short(list(dict.fromkeys([*self.notes, *more])), _MOST_NOTES, "such remarks")
