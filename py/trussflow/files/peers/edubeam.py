"""Saves from edubeam. They are in m, N and Pa, z points down, and every element is a beam."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from trussflow.files.imported_document import Import
from trussflow.files.parsing.fields import shown
from trussflow.linalg.plane import bearing
from trussflow.model import Model
from trussflow.text.printing import listing, tidy

Entry = Mapping[str, Any]
_X, _Z, _TURN = "0", "2", "4"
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
    return repr(value).removesuffix(".0") if isinstance(value, int | float) else str(value or "")


class EdubeamReader(Import):
    def model(self, document: Mapping[str, object]) -> Model:
        self._domain = self.table(document.get("domain"), "“domain”")
        self._odd = defaultdict[str, list[str]](list)
        self._turned: set[str] = set()
        self.document["units"] = {"length": "m", "force": "N"}
        for place, node in self._each(self._domain, "nodes"):
            self._node(place, node)
        materials, sections = (
            {_label(one.get("label")): one for _, one in self._each(self._domain, key)}
            for key in ("materials", "crossSections")
        )
        for place, element in self._each(self._domain, "elements"):
            self._element(place, element, materials, sections)
        for _, case in self._each(self._domain, "loadCases"):
            self._case(case)
        self.notes += (
            _REMARKS[kind].format(listing(dict.fromkeys(names)))
            for kind, names in self._odd.items()
        )
        return self.finished()

    def _each(self, within: Entry, key: str) -> Iterator[tuple[str, Entry]]:
        for index, entry in enumerate(self.sequence(within.get(key) or [], f"“{key}”"), start=1):
            place = f"“{key}”, entry {index}"
            yield place, self.table(entry, place)

    def _values(self, entry: Entry, key: str, place: str) -> defaultdict[str, float]:
        """A list, or an object with the same numbers for its keys."""
        given = entry.get(key) or {}
        pairs = (
            enumerate(given)
            if isinstance(given, list)
            else self.table(given, f"{place}, “{key}”").items()
        )
        return defaultdict(
            float, {str(index): self.number(value or 0, place, key) for index, value in pairs}
        )

    def _node(self, place: str, node: Entry) -> None:
        name, at = self.name(_label(node.get("label")), place), self._values(node, "coords", place)
        if len(at) != 3:
            self.fault(place, "“coords” must be [x, y, z].")
        self.add("joints", name, [at[_X], 0.0 - at[_Z]], place)
        held = set(map(_label, self.sequence(node.get("bcs") or [], f"{place}, “bcs”")))
        axes = {_X: 1 + 0j, _Z: 1j}
        if rows := self.sequence(node.get("lcs") or [], f"{place}, “lcs”"):
            ways = {
                key: self._values({"lcs": row}, "lcs", place)
                for key, row in zip((_X, "1", _Z), rows)
            }
            axes = {
                key: complex(ways[key][_X], -ways[key][_Z]) if key in ways else 0j for key in axes
            }
            if not all(axes.values()):
                self.fault(place, "“lcs” must be three rows of three numbers.")
            elif axes[_X] != 1:
                self._turned.add(name)
        if len(ways_held := [axes[key] for key in axes if key in held]) == 2:
            self.add("supports", name, {"type": "pin"}, place)
        elif ways_held:
            self.add(
                "supports",
                name,
                {"type": "roller", "angle": tidy(bearing(ways_held[0]) % 180)},
                place,
            )
        if _TURN in held:
            self._odd["clamped"].append(name)

    def _element(
        self,
        place: str,
        element: Entry,
        materials: Mapping[str, Entry],
        sections: Mapping[str, Entry],
    ) -> None:
        name = self.name(_label(element.get("label")), place)
        ends = self.sequence(element.get("nodes"), f"{place}, “nodes”")
        material, section = (
            known.get(self.choice(_label(element.get(key)), place, noun, known) or "", {})
            for key, noun, known in (
                ("mat", "material", materials),
                ("cs", "cross-section", sections),
            )
        )
        if len(ends) != 2:
            return self.fault(place, f"an element needs two nodes, but it has {len(ends)}.")
        properties = {"E": material.get("e"), "A": section.get("a"), "alpha": material.get("alpha")}
        if element.get("hinges") != [True, True]:
            self._odd["rigid"].append(name)
        return self.add(
            "members", name, dict(zip(("from", "to"), map(_label, ends))) | properties, place
        )

    def _case(self, case: Entry) -> None:
        label = _label(case.get("label")) or None
        for key, values_key, parts in (
            ("nodalLoads", "values", ("fx", "fy")),
            ("prescribedBC", "prescribedValues", ("dx", "dy")),
        ):
            for place, load in self._each(case, key):
                joint, values = _label(load.get("target")), self._values(load, values_key, place)
                if values[_X] or values[_Z]:
                    self.add_load(
                        {"joint": joint, "case": label}
                        | dict(zip(parts, (values[_X], 0.0 - values[_Z]))),
                        place,
                    )
                    self._remark("local", joint, joint in self._turned)
                self._remark("moments", joint, bool(values[_TURN]))
        for place, load in self._each(case, "elementLoads"):
            member, kind = _label(load.get("target")), load.get("type")
            if kind == "temperature":
                values = self._values(load, "values", place)
                self.add_load(
                    {"member": member, "temperature": values.pop("0", 0.0), "case": label}, place
                )
                self._remark(
                    "spans", f"the temperature difference across {member}", any(values.values())
                )
            else:
                self._remark("spans", f"the {shown(kind)} load on {member}", True)

    def _remark(self, kind: str, name: str, applies: bool) -> None:
        if applies:
            self._odd[kind].append(name)
