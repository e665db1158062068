"""Reading the JHU Truss Simulator's files. Joints count from 0; there are no units, E or A."""

from collections.abc import Mapping

from trussflow.files.importer import Importer
from trussflow.files.parsing.quoting import shown
from trussflow.model import Model, Units

_SUPPORTS: dict[str, dict[str, object]] = {
    "P": {"type": "pin"},
    "Rh": {"type": "roller", "angle": 90},
    "Rv": {"type": "roller", "angle": 0},
}


def is_jhu(document: Mapping[str, object]) -> bool:
    """Whether a document has members, and a list of nodes that are texts such as "3,4"."""
    nodes = document.get("nodes")
    has_texts = isinstance(nodes, list) and all(isinstance(node, str) for node in nodes[:1])
    return "format" not in document and has_texts and "members" in document


def read_jhu(document: Mapping[str, object], units: Units | None) -> Model:
    reader = Importer()

    def entries(key: str, shape: str) -> list[tuple[str, list[str]]]:
        """The place and the parts of each entry, such as "3,4". A faulty one has no parts."""
        found = []
        for index, entry in enumerate(reader.sequence(document.get(key) or [], f"“{key}”")):
            place, size = f"“{key}”, entry {index}", shape.count(",") + 1
            parts = [part.strip() for part in entry.split(",")] if isinstance(entry, str) else []
            if len(parts) != size:
                reader.fault(place, f'expected "{shape}", but found {shown(entry)}.')
            found.append((place, parts if len(parts) == size else []))
        return found

    for index, (place, point) in enumerate(entries("nodes", "x,y")):
        stand_in = [1e20, 1e6 * index]  # far from every other joint, so no more faults follow
        reader.add("joints", str(index), point or stand_in, place)
    for place, ends in entries("members", "i,j"):
        if ends:
            member = dict(zip(("from", "to"), ends))
            reader.add("members", reader.name_between(*ends), member, place)
    for joint, code in reader.table(document.get("supports") or {}, "“supports”").items():
        if kind := reader.keyword(code, f"Support {shown(joint)}", "support type", _SUPPORTS):
            reader.add("supports", joint, _SUPPORTS[kind], "“supports”")
        if kind == "Rv":
            guess = "which is taken to be a roller with a horizontal reaction"
            reader.notes.append(f"Support {joint} is “Rv”, {guess}. Check that it is.")
    for place, force in entries("forces", "node,Fx,Fy"):
        if force:
            reader.add_load(dict(zip(("joint", "fx", "fy"), force)), place)
    reader.assume_units(units)
    return reader.finished()
