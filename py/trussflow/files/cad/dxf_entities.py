"""Finding the straight lines of an ASCII DXF drawing, layer by layer.

The usual library for DXF needs NumPy, which the one file does not have.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import LARGEST, require_few
from trussflow.files.parsing.quoting import shortened, shown
from trussflow.linalg.points import coordinates, unit
from trussflow.linalg.space import SpaceVector, vector_product

MARKS_LAYER = "TRUSSFLOW-MARKS"
"""The layer of Trussflow's own labels and symbols, which are not part of the truss."""
_CLOSED, _IN_3D, _SPLINE_OR_MESH = 1, 8, 4 | 16 | 64  # a polyline's flags
_FROZEN = 1  # a layer's flag

Vertex = tuple[float, ...]
Segment = tuple[Vertex, Vertex]


@dataclass
class Drawing:
    lines: dict[str, list[tuple[int, Segment]]] = field(default_factory=dict)
    """The lines on each layer. Each has its place in the file."""
    hidden: dict[str, str] = field(default_factory=dict)
    """How each layer that is not shown is hidden, by its name in capitals."""
    unit_code: int = 0
    """The value of $INSUNITS."""
    left_out: Counter[str] = field(default_factory=Counter)
    has_arcs: bool = False


def looks_like_dxf(text: str) -> bool:
    start = text[:20_000].replace("\r", "\n").replace("\n\n", "\n")
    return bool(re.match(r"\s*+(?:999\s*\n[^\n]*\n\s*+)*+0\s*\nSECTION", start))


class _Entity:
    """One item of a drawing, such as a LINE: a list of pairs of a group code and its value."""

    def __init__(self, kind: str, line: int) -> None:
        self.kind, self.line = kind, line
        self.pairs: list[tuple[int, str]] = []
        self.vertices: list[_Entity] = []

    def first(self, code: int, usual: str = "0") -> str:
        return next((value for given, value in self.pairs if given == code), usual)

    def number(self, text: str) -> float:
        try:
            if abs(value := float(text.replace(",", "."))) < LARGEST:
                return value
        except ValueError:
            pass
        problem = f"this {self.kind} has {shown(text)} where a number should be."
        raise InvalidModelError(f"Line {self.line}: {problem}")

    def value(self, code: int) -> float:
        return self.number(self.first(code))

    def values(self, code: int) -> list[float]:
        return [self.number(text) for given, text in self.pairs if given == code]

    def point(self, code: int) -> Vertex:
        if not any(given == code for given, _ in self.pairs):
            raise InvalidModelError(f"Line {self.line}: this {self.kind} lacks a coordinate.")
        return self.value(code), self.value(code + 10), self.value(code + 20)


def _entities(text: str) -> Iterator[_Entity]:
    lines, entity = re.split("\r\n?|\n", text.strip()), _Entity("", 0)
    for place in range(0, len(lines) - 1, 2):
        code, value = lines[place].strip(), lines[place + 1].strip()
        if not re.fullmatch(r"-?[0-9]{1,4}", code):
            problem = f"expected a DXF group code, but found {shown(code)}."
            raise InvalidModelError(f"Line {place + 1}: {problem}")
        if int(code):
            entity.pairs.append((int(code), value))
        else:
            yield entity
            entity = _Entity(value, place + 2)
            if value == "EOF":
                return
    raise InvalidModelError("The drawing has been cut short: it has no EOF at its end.")


def drawing_in(text: str) -> Drawing:
    """What the text of a DXF file draws in model space."""
    drawing, section, entities = Drawing(), "", list[_Entity]()
    for entity in _entities(text):
        if entity.kind == "SECTION":
            section = entity.first(2)
            if (9, "$INSUNITS") in entity.pairs[:-1]:
                _, code = entity.pairs[entity.pairs.index((9, "$INSUNITS")) + 1]
                drawing.unit_code = int(entity.number(code))
        elif entity.kind == "LAYER" and int(entity.value(70)) & _FROZEN:
            drawing.hidden[entity.first(2).upper()] = "frozen"
        elif entity.kind == "LAYER" and entity.value(62) < 0:  # as a negative colour
            drawing.hidden[entity.first(2).upper()] = "switched off"
        elif entity.kind == "VERTEX" and section == "ENTITIES" and entities:
            entities[-1].vertices.append(entity)
        elif section == "ENTITIES" and entity.kind not in ("ENDSEC", "ATTRIB", "SEQEND"):
            entities.append(entity)
    for entity in entities:
        if (layer := entity.first(8)) != MARKS_LAYER:
            for segment in _segments(entity, drawing):
                drawing.lines.setdefault(layer, []).append((entity.line, segment))
    require_few(sum(map(len, drawing.lines.values())), "lines")
    return drawing


def _segments(entity: _Entity, drawing: Drawing) -> Iterator[Segment]:
    """The straight lines of an item. One that has none is counted among what is left out."""
    flags = int(entity.value(70)) if "POLYLINE" in entity.kind else 0
    if entity.value(67):
        drawing.left_out["item in paper space"] += 1
    elif entity.value(60):
        drawing.left_out["invisible item"] += 1
    elif entity.kind == "LINE":
        yield entity.point(10), entity.point(11)
    elif entity.kind in ("LWPOLYLINE", "POLYLINE") and not flags & _SPLINE_OR_MESH:
        parts = [entity, *entity.vertices]
        drawing.has_arcs |= any(bulge for part in parts for bulge in part.values(42))
        points = _corners(entity, flags)
        yield from pairwise(points + points[:1] if flags & _CLOSED else points)
    else:
        drawing.left_out[shortened(entity.kind)] += 1


def _corners(polyline: _Entity, flags: int) -> list[Vertex]:
    """The corners of a polyline, in the drawing's own axes."""
    if polyline.kind == "LWPOLYLINE":
        height = polyline.value(38)
        points = [(x, y) for x, y in zip(polyline.values(10), polyline.values(20))]
    elif flags & _IN_3D:
        return [vertex.point(10) for vertex in polyline.vertices]
    else:
        corners = [vertex.point(10) for vertex in polyline.vertices]
        height = polyline.value(30) or (corners[0][2] if corners else 0.0)
        points = [(x, y) for x, y, _ in corners]
    across, up, normal = _axes_of(polyline)
    return [coordinates(x * across + y * up + height * normal) for x, y in points]


def _axes_of(polyline: _Entity) -> tuple[SpaceVector, SpaceVector, SpaceVector]:
    """The axes of the plane in which a flat polyline is drawn: DXF's “arbitrary axis algorithm”.

    With n the plane's normal, its x axis is along z × n, or along y × n if n is close to ±z.
    """
    given = polyline.value(210), polyline.value(220), polyline.number(polyline.first(230, "1"))
    parts = [part if abs(part) > 1e-12 else 0.0 for part in given]  # less is rounding error
    normal = unit(SpaceVector(*parts)) if any(parts) else SpaceVector(0.0, 0.0, 1.0)
    is_level = max(map(abs, coordinates(normal)[:2])) < 1 / 64
    reference = SpaceVector(0.0, 1.0, 0.0) if is_level else SpaceVector(0.0, 0.0, 1.0)
    across = unit(vector_product(reference, normal))
    return across, vector_product(normal, across), normal
