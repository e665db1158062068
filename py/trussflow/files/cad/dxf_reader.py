"""The lines and polylines of an ASCII DXF drawing, as joints and members.

The usual library for DXF needs NumPy, which the page does not have.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from trussflow.errors import InvalidModelError
from trussflow.files.imported_document import Import
from trussflow.files.parsing.fields import LARGEST, shown
from trussflow.files.parsing.limits import require_few
from trussflow.model import Model
from trussflow.model.names import joint_names
from trussflow.model.units import Units
from trussflow.stability.likely_slips import Neighbourhood, Pair, points_on_lines
from trussflow.text.printing import count, listing, number

UNIT_CODES = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
"""The values of $INSUNITS."""
MARKS_LAYER = "TRUSSFLOW-MARKS"
"""What we draw on this layer is not part of the truss."""
_SPLINE_OR_MESH = 4 | 16 | 64
_USUAL_TOLERANCE = 1e-3
"""Of the length of a typical line."""

Point = tuple[float, float, float]


def looks_like_dxf(text: str) -> bool:
    return bool(
        re.match(
            r"\s*+(?:999\s*\n[^\n]*\n\s*+)*+0\s*\nSECTION",
            text[:20_000].replace("\r", "\n").replace("\n\n", "\n"),
        )
    )


class _Entity:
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
        raise InvalidModelError(
            f"Line {self.line}: this {self.kind} has {shown(text)} where a number should be."
        )

    def value(self, code: int) -> float:
        return self.number(self.first(code))

    def point(self, code: int) -> Point:
        if not any(given == code for given, _ in self.pairs):
            raise InvalidModelError(f"Line {self.line}: this {self.kind} lacks a coordinate.")
        return self.value(code), self.value(code + 10), self.value(code + 20)


def _entities(text: str) -> Iterator[_Entity]:
    lines, entity = re.split("\r\n?|\n", text.strip()), _Entity("", 0)
    for place in range(0, len(lines) - 1, 2):
        code, value = lines[place].strip(), lines[place + 1].strip()
        if not re.fullmatch(r"-?[0-9]{1,4}", code):
            raise InvalidModelError(
                f"Line {place + 1}: expected a DXF group code, but found {shown(code)}."
            )
        if int(code):
            entity.pairs.append((int(code), value))
        else:
            yield entity
            entity = _Entity(value, place + 2)
            if value == "EOF":
                return
    raise InvalidModelError("The drawing has been cut short: it has no EOF at its end.")


class DxfReader(Import):
    def model(self, text: str, units: Units | None, tolerance: float | None) -> Model:
        self._left_out = Counter[str]()
        self._layers: dict[str, None] = {}
        lines = self._flattened(list(self._lines(text)))
        if not any(a != b for a, b in lines):
            inside = " Explode its blocks first." * ("INSERT" in self._left_out)
            raise InvalidModelError(f"The drawing has no lines or polylines.{inside}")
        length = next((name for name, code in UNIT_CODES.items() if code == self._unit_code), None)
        force = (units or Units("", "kip" if length in ("in", "ft") else "kN")).force
        self.assume_units(Units(length, force) if length else units)
        typical = median_low([abs(b - a) for a, b in lines if a != b])
        self._join(
            lines,
            tolerance if tolerance is not None else float(f"{_USUAL_TOLERANCE * typical:.1g}"),
            typical,
        )
        if self._left_out:
            self.notes.append(
                f"Left out: {listing(f'{many} × {kind}' for kind, many in self._left_out.items())}."
            )
        if len(self._layers) > 1:
            self.notes.append(
                f"Lines were taken from every layer: {listing(map(shown, self._layers))}."
            )
        self.notes.append("A drawing has no supports, loads, E or A. Add them here.")
        return self.finished()

    def _lines(self, text: str) -> Iterator[tuple[Point, Point]]:
        section, self._unit_code, vertices = "", 0.0, list[_Entity]()
        polyline: _Entity | None = None
        for entity in _entities(text):
            if entity.kind == "SECTION":
                section = entity.first(2)
                if (9, "$INSUNITS") in entity.pairs[:-1]:
                    self._unit_code = entity.number(
                        entity.pairs[entity.pairs.index((9, "$INSUNITS")) + 1][1]
                    )
            elif (
                section != "ENTITIES"
                or entity.kind in ("ENDSEC", "ATTRIB")
                or entity.first(8) == MARKS_LAYER
            ):
                continue
            elif entity.kind == "VERTEX":
                vertices.append(entity)
            elif entity.kind == "SEQEND":
                if polyline:
                    yield from self._path(
                        polyline,
                        [one.point(10) for one in vertices],
                        [one.value(42) for one in vertices],
                    )
                polyline, vertices = None, []
            elif entity.value(67):
                self._left_out["item in paper space"] += 1
            elif entity.kind == "LINE":
                self._layers[entity.first(8)] = None
                yield entity.point(10), entity.point(11)
            elif entity.kind == "LWPOLYLINE":
                xs, ys, bulges = (
                    [entity.number(value) for given, value in entity.pairs if given == code]
                    for code in (10, 20, 42)
                )
                yield from self._path(
                    entity, [(x, y, entity.value(38)) for x, y in zip(xs, ys)], bulges
                )
            elif entity.kind == "POLYLINE" and not int(entity.value(70)) & _SPLINE_OR_MESH:
                polyline = entity
            else:
                self._left_out[shown(entity.kind).strip("“”")] += 1

    def _path(
        self, entity: _Entity, points: list[Point], bulges: list[float]
    ) -> Iterator[tuple[Point, Point]]:
        self._layers[entity.first(8)] = None
        flags = int(entity.value(70))
        if not flags & 8 and (entity.value(210) or entity.value(220)):
            self._left_out["polyline in a tilted plane"] += 1
            return
        if not flags & 8 and entity.value(230) < 0:  # a mirrored one is seen from behind
            points = [(0.0 - x, y, 0.0 - z) for x, y, z in points]
        if any(bulges):
            self.notes.append("Arcs in polylines are taken as straight.")
        yield from pairwise(points + points[: flags & 1])

    def _flattened(self, lines: list[tuple[Point, Point]]) -> list[tuple[complex, complex]]:
        require_few(len(lines), "lines")
        spreads = [
            max(values) - min(values)
            for values in zip(*(point for line in lines for point in line))
        ] or [0, 0, 0]
        across, up = 0, 1
        if spreads[2] > 1e-6 * max(spreads):
            if min(spreads) > 1e-6 * max(spreads):
                self.notes.append(
                    "The drawing is not flat. It is taken as it is seen from above, without z."
                )
            else:
                across, up = int(spreads[1] > spreads[0]), 2
                self.notes.append("The drawing stands upright, so its z is taken as y.")
        return [(complex(a[across], a[up]), complex(b[across], b[up])) for a, b in lines]

    def _join(self, lines: list[tuple[complex, complex]], tolerance: float, typical: float) -> None:
        points: list[complex] = []
        grid = Neighbourhood(points, max(2 * tolerance, 1e-12 * typical))

        def joint(point: complex) -> int:
            near = [
                index
                for index in grid.around(point, point, tolerance)
                if abs(points[index] - point) <= tolerance
            ]
            if not near:
                grid.add(len(points), point)
                points.append(point)
            return min(near, default=len(points) - 1)

        ends = [pair for pair in ((joint(a), joint(b)) for a, b in lines) if pair[0] != pair[1]]
        stops = defaultdict[int, list[int]](list)
        for line, index in points_on_lines(points, ends, tolerance):
            stops[line].append(index)
        pieces: list[Pair] = []
        for line, (start, end) in enumerate(ends):
            between = sorted(
                stops.get(line, ()), key=lambda index: abs(points[index] - points[start])
            )
            pieces += pairwise([start, *between, end])
        members = dict.fromkeys((min(pair), max(pair)) for pair in pieces)
        names = dict(zip(sorted({index for pair in members for index in pair}), joint_names()))
        for index, name in names.items():
            self.add("joints", name, [points[index].real, points[index].imag], "The drawing")
        for start, end in members:
            self.add(
                "members",
                self.name_between(names[start], names[end]),
                {"from": names[start], "to": names[end]},
                "The drawing",
            )
        self.notes.append(
            f"Ends within {number(tolerance)} {self.document['units']['length']} of each other "
            "are merged."
        )
        if stops:
            self.notes.append(
                f"Split where another line ends on them: {count(len(stops), 'line')}."
            )
        if spare := len(lines) - len(ends) + len(pieces) - len(members):
            self._left_out["line that is doubled or has no length"] += spare
