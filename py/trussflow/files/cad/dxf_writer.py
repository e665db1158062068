"""Writing a model as a DXF drawing, in the old, simple form (R12) that every CAD tool reads."""

import re
from collections.abc import Iterator
from itertools import pairwise

from trussflow.files.cad.dxf_reader import MARKS_LAYER, UNIT_CODES
from trussflow.linalg.plane import unit
from trussflow.methods.solution import Solution
from trussflow.model import Model, Roller
from trussflow.stability.likely_slips import typical_length
from trussflow.structure.loading import joint_loads
from trussflow.text import number, sense

Pairs = Iterator[tuple[int, object]]
"""Group codes with their values: 0 starts an entity, 8 is its layer, 10 and 20 are x and y."""
_COLOURS = {"T": 5, "C": 1, "": 7}


def _escaped(text: str) -> str:
    """The text with each character that DXF would misread written as its Unicode number."""

    def coded(found: re.Match[str]) -> str:
        codes = found[0].encode("utf-16-be").hex(" ", 2).upper().split()
        return "".join(f"\\U+{code}" for code in codes)

    return re.sub(r"[^ -~]|[%\\^{}]", coded, text.replace("−", "-"))


def _line(a: complex, b: complex, layer: str = MARKS_LAYER, colour: int = 3) -> Pairs:
    yield from ((0, "LINE"), (8, layer), (62, colour))
    yield from ((10, a.real), (20, a.imag), (11, b.real), (21, b.imag))


def _text(at: complex, text: str, height: float) -> Pairs:
    yield from ((0, "TEXT"), (8, MARKS_LAYER))
    yield from ((10, at.real + height / 2), (20, at.imag + height / 2))
    yield from ((40, height), (1, _escaped(text)))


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
        down = -2 * size * (support.direction if isinstance(support, Roller) else 1j)
        for a, b in pairwise((0, 1 + 0.6j, 1 - 0.6j, 0)):
            yield from _line(at + down * a, at + down * b)
        if isinstance(support, Roller):
            yield from _line(at + down * (1.25 + 0.8j), at + down * (1.25 - 0.8j))
    for name, load in joint_loads(model, solution.problem.case if solution else None).items():
        if load:
            at, back = model.points[name], -size * unit(load)
            for tail in (6, 1.2 + 0.4j, 1.2 - 0.4j):
                yield from _line(at, at + back * tail)
            yield from _text(at + 6 * back, f"{number(abs(load))} {unit_name}", size)


def to_dxf(model: Model, solution: Solution | None = None) -> bytes:
    unit_code = UNIT_CODES[model.units.length]
    header = (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, unit_code)
    sections = header, ((2, "ENTITIES"), *_entities(model, solution))
    pairs = [pair for section in sections for pair in ((0, "SECTION"), *section, (0, "ENDSEC"))]
    return "".join(f"{code}\r\n{value}\r\n" for code, value in (*pairs, (0, "EOF"))).encode("ascii")
