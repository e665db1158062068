"""Writing a model as a DXF drawing, in the old, simple form (R12) that every CAD tool reads."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from trussflow.files.cad.dxf_entities import MARKS_LAYER
from trussflow.files.cad.dxf_reader import DRAWING_UNITS
from trussflow.linalg.points import Point, coordinates, point_of, unit
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import completed
from trussflow.methods.solution import Solution
from trussflow.model import Model, Roller
from trussflow.stability.likely_slips import typical_length
from trussflow.structure.loading import joint_loads
from trussflow.text import number, sense

Pairs = Iterator[tuple[int, object]]
"""Group codes and their values: 0 starts an entity, 8 is its layer, and 10, 20, 30 are x, y, z."""
_COLOURS = {"T": 5, "C": 1, "": 7}


def _escaped(text: str) -> str:
    """The text with each character that DXF would misread written as its Unicode number."""

    def coded(found: re.Match[str]) -> str:
        codes = found[0].encode("utf-16-be").hex(" ", 2).upper().split()
        return "".join(f"\\U+{code}" for code in codes)

    return re.sub(r"[^ -~]|[%\\^{}]", coded, text.replace("−", "-"))


def _place(code: int, point: Point) -> Pairs:
    return zip(range(code, 40, 10), coordinates(point))


def _line(a: Point, b: Point, layer: str = MARKS_LAYER, colour: int = 3) -> Pairs:
    yield from ((0, "LINE"), (8, layer), (62, colour))
    yield from (*_place(10, a), *_place(11, b))


def _text(at: Point, text: str, height: float) -> Pairs:
    yield from ((0, "TEXT"), (8, MARKS_LAYER))
    yield from _place(10, at + (1 + 1j) * height / 2)
    yield from ((40, height), (1, _escaped(text)))


def _outline(at: Point, way: Point, corners: Iterable[complex]) -> Pairs:
    """A shape whose real axis runs along `way` from a point. In space, any plane will do."""
    across: Point = (
        1j * way
        if isinstance(way, complex)
        else abs(way) * SpaceVector(*completed([coordinates(unit(way))])[1])
    )
    for a, b in pairwise(at + corner.real * way + corner.imag * across for corner in corners):
        yield from _line(a, b)


def _entities(model: Model, solution: Solution | None) -> Pairs:
    """The members, labels, support symbols and load arrows, as lines and text."""
    ends = [end for name in model.members for end in model.ends(name)]
    size = (typical_length(ends, [(i, i + 1) for i in range(0, len(ends), 2)]) or 1.0) / 25
    forces, unit_name = solution.forces if solution else {}, model.terms.flow_unit
    for name in model.members:
        a, b = model.ends(name)
        letter = "" if model.is_network else sense(forces.get(name, 0))
        yield from _line(a, b, "MEMBERS", _COLOURS[letter])
        if name in forces:
            label = f"{number(abs(forces[name]))} {unit_name} {letter}".strip()
            yield from _text((a + b) / 2, label, size)
    for name, at in model.points.items():
        yield from _text(at, name, size)
    for name, support in model.supports.items():
        at = model.points[name]
        for way in support.ways if isinstance(support, Roller) else [point_of(model.upwards)]:
            yield from _outline(at, -2 * size * way, (0, 1 + 0.6j, 1 - 0.6j, 0))
            if isinstance(support, Roller):
                yield from _outline(at, -2 * size * way, (1.25 + 0.8j, 1.25 - 0.8j))
    for name, load in joint_loads(model, solution.problem.case if solution else None).items():
        if load:
            at, back = model.points[name], -size * unit(load)
            for tail in (6, 1.2 + 0.4j, 1.2 - 0.4j):
                yield from _outline(at, back, (0, tail))
            yield from _text(at + 6 * back, f"{number(abs(load))} {unit_name}", size)


def to_dxf(model: Model, solution: Solution | None = None) -> bytes:
    unit_code, _, _ = DRAWING_UNITS[model.units.length]
    header = (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, unit_code)
    sections = header, ((2, "ENTITIES"), *_entities(model, solution))
    pairs = [pair for section in sections for pair in ((0, "SECTION"), *section, (0, "ENDSEC"))]
    return "".join(f"{code}\r\n{value}\r\n" for code, value in (*pairs, (0, "EOF"))).encode("ascii")
