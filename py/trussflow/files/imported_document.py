"""What other formats' readers share: each builds a document of ours, to be checked as any is."""

from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.native.truss_reader import VERSION, from_document
from trussflow.files.parsing.fields import Fields, shown
from trussflow.files.parsing.limits import require_few
from trussflow.model import Model
from trussflow.model.names import member_name
from trussflow.model.units import Units

_IN_A_NETWORK = {"joints": "nodes", "members": "branches", "supports": "potentials"}
_NOUNS = {
    "joints": ("Joint", "Node"),
    "members": ("Member", "Branch"),
    "supports": ("Support", "Potential"),
    "inflows": ("Inflow", "Inflow"),
}
_MOST_NOTES = 30


class Import(Fields):
    def __init__(self) -> None:
        super().__init__()
        self.document: dict[str, Any] = {
            "format": "trussflow",
            "version": VERSION,
            "joints": {},
            "members": {},
        }
        self.sources: dict[str, str] = {}
        self.is_network = False
        self._twins: dict[str, int] = {}

    def add(self, section: str, name: str, entry: object, source: str) -> None:
        entries, noun = self.document.setdefault(section, {}), _NOUNS[section][self.is_network]
        require_few(len(entries) + 1, section)
        if name in entries:
            earlier = self.sources[f"{noun} {shown(name)}"]
            self.fault(
                source,
                f"{noun.lower()} {shown(name)} is given twice. It is also at "
                f"{earlier[0].lower()}{earlier[1:]}.",
            )
        elif name:
            entries[name], self.sources[f"{noun} {shown(name)}"] = entry, source

    def add_load(self, load: dict[str, Any], source: str) -> None:
        (loads := self.document.setdefault("loads", [])).append(load)
        require_few(len(loads), "loads")
        self.sources[f"Load {len(loads)}"] = source

    def name_between(self, start: str, end: str) -> str:
        """A second member between the same joints is numbered."""
        name = member_name(start, end)
        self._twins[name] = self._twins.get(name, 0) + 1
        return name if self._twins[name] == 1 else f"{name} ({self._twins[name]})"

    def assume_units(self, given: Units | None) -> None:
        units = given or Units()
        self.document["units"] = {"length": units.length, "force": units.force}
        if not given:
            self.notes.append(
                f"The file has no units, so they are taken as {units.length} and {units.force}."
            )

    def finished(self) -> Model:
        """The model, or an error with the faults that were found here and those that remain."""
        document = self.document
        if self.is_network:
            document = {
                _IN_A_NETWORK.get(key, key): value
                for key, value in document.items()
                if key != "units"
            }
            document["kind"] = "network"
        try:
            model = from_document(document, self.sources)
        except InvalidModelError as error:
            raise InvalidModelError([*self.faults, *error.faults]) from None
        if self.faults:
            raise InvalidModelError(self.faults)
        notes = list(dict.fromkeys([*self.notes, *model.notes]))
        if len(notes) > _MOST_NOTES:
            notes[_MOST_NOTES:] = [f"There are {len(notes) - _MOST_NOTES} more such remarks."]
        return replace(model, notes=tuple(notes))
