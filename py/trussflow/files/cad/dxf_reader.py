"""Reading the lines and polylines of an ASCII DXF drawing as joints and members.

The usual library for DXF needs NumPy, which the one file does not have.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, pairwise
from statistics import median_low

from trussflow.errors import InvalidModelError
from trussflow.files.importer import Importer
from trussflow.files.parsing.limits import LARGEST, require_few
from trussflow.files.parsing.quoting import shortened, shown
from trussflow.linalg.points import Point, coordinates
from trussflow.linalg.space import SpaceVector
from trussflow.model import Model, Units
from trussflow.model.model import joint_names
from trussflow.stability.likely_slips import Neighbourhood, Pair, points_on_lines
from trussflow.text import count, listing, number

UNIT_CODES = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}  # the values of $INSUNITS
MARKS_LAYER = "TRUSSFLOW-MARKS"
"""The layer of Trussflow's own labels and symbols, which are not part of the truss."""
_CLOSED, _IN_3D, _SPLINE_OR_MESH = 1, 8, 4 | 16 | 64  # a polyline's flags
_USUAL_TOLERANCE = 1e-3
"""How near two ends must be to merge, as a fraction of a typical line's length."""

Vertex = tuple[float, float, float]
Segment = tuple[Vertex, Vertex]


def looks_like_dxf(text: str) -> bool:
    start = text[:20_000].replace("\r", "\n").replace("\n\n", "\n")
    return bool(re.match(r"\s*+(?:999\s*\n[^\n]*\n\s*+)*+0\s*\nSECTION", start))


class _Entity:
    """One item of a drawing, such as a LINE: a list of pairs of a group code and its value."""

    def __init__(self, kind: str, line: int) -> None:
        self.kind, self.line = kind, line
        self.pairs: list[tuple[int, str]] = []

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


class DxfReader(Importer):
    def model(self, text: str, units: Units | None, tolerance: float | None) -> Model:
        """The truss in a drawing. Ends within `tolerance` of each other make one joint."""
        self._left_out = Counter[str]()
        self._layers: dict[str, None] = {}
        lines = self._flattened(list(self._lines(text)))
        if not any(a != b for a, b in lines):
            advice = " Explode its blocks first." if "INSERT" in self._left_out else ""
            raise InvalidModelError(f"The drawing has no lines or polylines.{advice}")
        length = next((name for name, code in UNIT_CODES.items() if code == self._unit_code), None)
        usual_force = "kip" if length in ("in", "ft") else "kN"
        force = units.force if units else usual_force
        self.assume_units(Units(length, force) if length else units)
        typical = median_low([abs(b - a) for a, b in lines if a != b])
        if tolerance is None:
            tolerance = float(f"{_USUAL_TOLERANCE * typical:.1g}")
        self._join(lines, tolerance, typical)
        if left_out := listing(f"{many} × {kind}" for kind, many in self._left_out.items()):
            self.notes.append(f"Left out: {left_out}.")
        if len(self._layers) > 1:
            layers = listing(map(shown, self._layers))
            self.notes.append(f"Lines were taken from every layer: {layers}.")
        self.notes.append("A drawing has no supports, loads, E or A. Add them here.")
        return self.finished()

    def _lines(self, text: str) -> Iterator[Segment]:
        """The two ends of every line. It also finds the drawing's unit, and what is left out."""
        section, self._unit_code, vertices = "", 0.0, list[_Entity]()
        polyline: _Entity | None = None
        for entity in _entities(text):
            is_mark = entity.first(8) == MARKS_LAYER
            if entity.kind == "SECTION":
                section = entity.first(2)
                if (9, "$INSUNITS") in entity.pairs[:-1]:
                    _, code = entity.pairs[entity.pairs.index((9, "$INSUNITS")) + 1]
                    self._unit_code = entity.number(code)
            elif section != "ENTITIES" or entity.kind in ("ENDSEC", "ATTRIB") or is_mark:
                continue
            elif entity.kind == "VERTEX":
                vertices.append(entity)
            elif entity.kind == "SEQEND":
                if polyline:
                    points = [vertex.point(10) for vertex in vertices]
                    bulges = [vertex.value(42) for vertex in vertices]
                    yield from self._path(polyline, points, bulges)
                polyline, vertices = None, []
            elif entity.value(67):
                self._left_out["item in paper space"] += 1
            elif entity.kind == "LINE":
                self._layers[entity.first(8)] = None
                yield entity.point(10), entity.point(11)
            elif entity.kind == "LWPOLYLINE":
                xs, ys, bulges = entity.values(10), entity.values(20), entity.values(42)
                points = [(x, y, entity.value(38)) for x, y in zip(xs, ys)]
                yield from self._path(entity, points, bulges)
            elif entity.kind == "POLYLINE" and not int(entity.value(70)) & _SPLINE_OR_MESH:
                polyline = entity
            else:
                self._left_out[shortened(entity.kind)] += 1

    def _path(
        self, entity: _Entity, points: list[Vertex], bulges: list[float]
    ) -> Iterator[Segment]:
        """The straight segments of a polyline."""
        self._layers[entity.first(8)] = None
        flags = int(entity.value(70))
        if not flags & _IN_3D and (entity.value(210) or entity.value(220)):
            self._left_out["polyline in a tilted plane"] += 1
            return
        if not flags & _IN_3D and entity.value(230) < 0:  # a mirrored one is seen from behind
            points = [(0.0 - x, y, 0.0 - z) for x, y, z in points]
        if any(bulges):
            self.notes.append("Arcs in polylines are taken as straight.")
        yield from pairwise(points + points[:1] if flags & _CLOSED else points)

    def _flattened(self, lines: list[Segment]) -> list[tuple[Point, Point]]:
        """The lines in the plane in which they were drawn, or else in space."""
        require_few(len(lines), "lines")
        points = [point for line in lines for point in line]
        spreads = [max(values) - min(values) for values in zip(*points)] or [0, 0, 0]
        across, up = 0, 1
        if spreads[2] > 1e-6 * max(spreads):
            if min(spreads) > 1e-6 * max(spreads):
                self.notes.append(
                    "The drawing is in three dimensions, so it is a space truss, with z up."
                )
                return [(SpaceVector(*a), SpaceVector(*b)) for a, b in lines]
            across, up = 1 if spreads[1] > spreads[0] else 0, 2
            self.notes.append("The drawing stands upright, so its z is taken as y.")
        return [(complex(a[across], a[up]), complex(b[across], b[up])) for a, b in lines]

    def _join(self, lines: list[tuple[Point, Point]], tolerance: float, typical: float) -> None:
        """Add the joints and members: merge near ends, and split a line where another ends."""
        points: list[Point] = []
        grid = Neighbourhood(points, max(2 * tolerance, 1e-12 * typical))

        def joint(point: Point) -> int:
            around = grid.around(point, point, tolerance)
            near = [index for index in around if abs(points[index] - point) <= tolerance]
            if not near:
                grid.add(len(points), point)
                points.append(point)
            return min(near, default=len(points) - 1)

        ends = [pair for pair in ((joint(a), joint(b)) for a, b in lines) if pair[0] != pair[1]]
        stops = defaultdict[int, list[int]](list)
        for line, index in chain.from_iterable(points_on_lines(points, ends, tolerance)):
            stops[line].append(index)
        pieces: list[Pair] = []
        for line, (start, end) in enumerate(ends):
            between = sorted(stops.get(line, ()), key=lambda i: abs(points[i] - points[start]))
            pieces += pairwise([start, *between, end])
        members = dict.fromkeys((min(pair), max(pair)) for pair in pieces)
        names = dict(zip(sorted({index for pair in members for index in pair}), joint_names()))
        for index, name in names.items():
            self.add("joints", name, list(coordinates(points[index])), "The drawing")
        for start, end in members:
            name = self.name_between(names[start], names[end])
            self.add("members", name, {"from": names[start], "to": names[end]}, "The drawing")
        unit = self.document["units"]["length"]
        self.notes.append(f"Ends within {number(tolerance)} {unit} of each other are merged.")
        if stops:
            split = count(len(stops), "line")
            self.notes.append(f"Split where another line ends on them: {split}.")
        if spare := len(lines) - len(ends) + len(pieces) - len(members):
            self._left_out["line that is doubled or has no length"] += spare
