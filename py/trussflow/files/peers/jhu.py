"""Saves from the JHU Truss Simulator. Joints count from 0, and there are no units, E or A."""

from collections.abc import Mapping

from trussflow.files.imported_document import Import
from trussflow.files.parsing.fields import shown
from trussflow.model import Model
from trussflow.model.units import Units

_SUPPORTS: dict[str, dict[str, object]] = {
    "P": {"type": "pin"},
    "Rh": {"type": "roller", "angle": 90},
    "Rv": {"type": "roller", "angle": 0},
}


def is_jhu(document: Mapping[str, object]) -> bool:
    return (
        "format" not in document
        and isinstance(document.get("nodes"), list)
        and "members" in document
    )


def read_jhu(document: Mapping[str, object], units: Units | None) -> Model:
    reader = Import()

    def entries(key: str, shape: str) -> list[tuple[str, list[str]]]:
        found = []
        for index, entry in enumerate(reader.sequence(document.get(key) or [], f"“{key}”")):
            place, size = f"“{key}”, entry {index}", shape.count(",") + 1
            parts = [part.strip() for part in entry.split(",")] if isinstance(entry, str) else []
            if len(parts) != size:
                reader.fault(place, f'expected "{shape}", but found {shown(entry)}.')
            found.append((place, parts if len(parts) == size else []))
        return found

    for index, (place, point) in enumerate(entries("nodes", "x,y")):
        reader.add("joints", str(index), point or [1e20, 1e6 * index], place)
    for place, ends in entries("members", "i,j"):
        if ends:
            reader.add(
                "members", reader.name_between(*ends), dict(zip(("from", "to"), ends)), place
            )
    for joint, code in reader.table(document.get("supports") or {}, "“supports”").items():
        if kind := reader.keyword(code, f"Support {shown(joint)}", "support type", _SUPPORTS):
            reader.add("supports", joint, _SUPPORTS[kind], "“supports”")
        if kind == "Rv":
            reader.notes.append(
                f"Support {joint} is “Rv”, which is taken to be a roller with a horizontal "
                "reaction. Check that it is."
            )
    for place, force in entries("forces", "node,Fx,Fy"):
        if force:
            reader.add_load(dict(zip(("joint", "fx", "fy"), force)), place)
    reader.assume_units(units)
    return reader.finished()
