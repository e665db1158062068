"""Reading edubeam's files. They are in m, N and Pa, z points down, and each element is a beam."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from trussflow.files.importer import Importer
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.plane import bearing
from trussflow.model import Model
from trussflow.text import in_full, listing, tidy

Entry = Mapping[str, Any]
_X, _Z, _ROTATION = "0", "2", "4"  # edubeam's numbers for a node's freedoms
_REMARKS = {
    "rigid": "Every joint is taken as a pin, though these members have rigid ends: {}.",
    "clamped": "A pin cannot resist turning, so that restraint is left out at {}.",
    "moments": "A truss takes no moments, so they are left out at {}.",
    "spans": "A truss is loaded only at its joints, so these are left out: {}.",
    "local": "Loads at {} are taken along the global axes, and not the local ones. Check them.",
}


def is_edubeam(document: Mapping[str, object]) -> bool:
    return "format" not in document and "edubeam" in document


def _label(value: object) -> str:
    """An edubeam label as text. It may be saved as a number."""
    return in_full(value) if isinstance(value, int | float) else str(value or "")


class EdubeamReader(Importer):
    def model(self, document: Mapping[str, object]) -> Model:
        self._domain = self.table(document.get("domain"), "“domain”")
        self._remarked = defaultdict[str, list[str]](list)
        self._with_local_axes: set[str] = set()
        self.document["units"] = {"length": "m", "force": "N"}
        for place, node in self._each(self._domain, "nodes"):
            self._node(place, node)
        self._materials = self._labelled("materials")
        self._sections = self._labelled("crossSections")
        for place, element in self._each(self._domain, "elements"):
            self._element(place, element)
        for _, case in self._each(self._domain, "loadCases"):
            self._case(case)
        for kind, names in self._remarked.items():
            self.notes.append(_REMARKS[kind].format(listing(dict.fromkeys(names))))
        return self.finished()

    def _labelled(self, key: str) -> dict[str, Entry]:
        return {_label(entry.get("label")): entry for _, entry in self._each(self._domain, key)}

    def _each(self, within: Entry, key: str) -> Iterator[tuple[str, Entry]]:
        """The place and the content of each entry of a list."""
        for index, entry in enumerate(self.sequence(within.get(key) or [], f"“{key}”"), start=1):
            place = f"“{key}”, entry {index}"
            yield place, self.table(entry, place)

    def _values(self, entry: Entry, key: str, place: str) -> defaultdict[str, float]:
        """Numbers by their index, from a list or from an object with the indices for its keys."""
        given = entry.get(key) or {}
        if isinstance(given, list):
            given = {str(index): value for index, value in enumerate(given)}
        else:
            given = self.table(given, self.within(place, key))
        numbers = {index: self.number(value or 0, place, key) for index, value in given.items()}
        return defaultdict(float, numbers)

    def _node(self, place: str, node: Entry) -> None:
        name, at = self.name(_label(node.get("label")), place), self._values(node, "coords", place)
        if len(at) != 3:
            self.fault(place, "“coords” must be [x, y, z].")
        self.add("joints", name, [at[_X], 0.0 - at[_Z]], place)
        held = set(map(_label, self.sequence(node.get("bcs") or [], f"{place}, “bcs”")))
        axes = {_X: 1 + 0j, _Z: 1j}
        if rows := self.sequence(node.get("lcs") or [], f"{place}, “lcs”"):
            axes = {_X: 0j, _Z: 0j}
            for key, row in zip((_X, "1", _Z), rows):
                direction = self._values({"lcs": row}, "lcs", place)
                if key in axes:
                    axes[key] = complex(direction[_X], -direction[_Z])
            if not all(axes.values()):
                self.fault(place, "“lcs” must be three rows of three numbers.")
            elif axes[_X] != 1:
                self._with_local_axes.add(name)
        if len(held_axes := [axes[key] for key in axes if key in held]) == 2:
            self.add("supports", name, {"type": "pin"}, place)
        elif held_axes:
            angle = tidy(bearing(held_axes[0]) % 180)
            self.add("supports", name, {"type": "roller", "angle": angle}, place)
        if _ROTATION in held:
            self._remarked["clamped"].append(name)

    def _element(self, place: str, element: Entry) -> None:
        name = self.name(_label(element.get("label")), place)
        ends = self.sequence(element.get("nodes"), f"{place}, “nodes”")
        material = self._look_up(element.get("mat"), place, "material", self._materials)
        section = self._look_up(element.get("cs"), place, "cross-section", self._sections)
        if len(ends) != 2:
            self.fault(place, f"an element needs two nodes, but it has {len(ends)}.")
            return
        properties = {"E": material.get("e"), "A": section.get("a"), "alpha": material.get("alpha")}
        if element.get("hinges") != [True, True]:
            self._remarked["rigid"].append(name)
        start, end = map(_label, ends)
        self.add("members", name, {"from": start, "to": end, **properties}, place)

    def _look_up(self, label: object, place: str, noun: str, known: Mapping[str, Entry]) -> Entry:
        return known.get(self.choice(_label(label), place, noun, known) or "", {})

    def _case(self, case: Entry) -> None:
        label = _label(case.get("label")) or None
        for key, values_key, x, y in (
            ("nodalLoads", "values", "fx", "fy"),
            ("prescribedBC", "prescribedValues", "dx", "dy"),
        ):
            for place, load in self._each(case, key):
                joint, values = _label(load.get("target")), self._values(load, values_key, place)
                if values[_X] or values[_Z]:
                    components = {x: values[_X], y: 0.0 - values[_Z]}
                    self.add_load({"joint": joint, "case": label, **components}, place)
                    if joint in self._with_local_axes:
                        self._remarked["local"].append(joint)
                if values[_ROTATION]:
                    self._remarked["moments"].append(joint)
        for place, load in self._each(case, "elementLoads"):
            member, kind = _label(load.get("target")), load.get("type")
            if kind == "temperature":
                values = self._values(load, "values", place)
                warming = values.pop("0", 0.0)
                self.add_load({"member": member, "temperature": warming, "case": label}, place)
                if any(values.values()):
                    self._remarked["spans"].append(f"the temperature difference across {member}")
            else:
                self._remarked["spans"].append(f"the {shown(kind)} load on {member}")
