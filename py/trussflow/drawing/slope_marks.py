"""Slope triangles and acute angles, drawn on a line wherever there is most room."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trussflow.drawing.labels import Labels, half_size
from trussflow.drawing.layout import Arrow, Layout
from trussflow.drawing.svg import outline, path, text_at
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import unit
from trussflow.structure.slopes import Angle, Slope, Triangle

_HYPOTENUSE, _SHORTEST_SIDE = 28.0, 8.0
_SHORTEST_MEMBER = 50  # in pixels, that has room for a mark


class _Mark(NamedTuple):
    """One way to draw a slope: its lines, and each of its figures with the place for it."""

    lines: list[complex]
    texts: list[tuple[str, complex]]
    level: Sequence[complex] = ()
    """The dotted horizontal that an angle is measured from."""


def mark_arrow(arrow: Arrow, joint: complex, labels: Labels) -> None:
    """Draw the slope of a force. It is needed in the working, so it goes in however tight it is."""
    if arrow.slope:
        start = arrow.near if arrow.root is None else arrow.root
        vertex = joint if abs(((joint - start) / (arrow.far - start)).imag) < 1e-6 else start
        marks = list(_marks(arrow.slope, vertex, arrow.far))
        if isinstance(arrow.slope, Triangle) and abs(arrow.far - arrow.near) >= _SHORTEST_MEMBER:
            marks[:0] = _triangles(arrow.slope, arrow.near, arrow.far)  # clear of the cut's line
        _draw(min(marks, key=lambda mark: _crowding(mark, labels)), labels)


def mark_members(layout: Layout, view: Viewport, labels: Labels) -> None:
    """Draw the slopes that a diagram asks for, where there is room. Like members share one."""
    options: dict[tuple[Slope, bool], list[_Mark]] = {}
    for name, slope in layout.scene.diagram.slopes.items():
        a, b = sorted(layout.lines[name], key=lambda end: -end.imag)
        if abs(b - a) >= _SHORTEST_MEMBER and view.may_show(a, b, slack=0):
            marks = options.setdefault((slope, b.real > a.real), [])
            marks += [*_marks(slope, a, b), *_marks(slope, b, a)] if len(marks) < 60 else []
    for marks in options.values():
        best = min(marks, key=lambda mark: _crowding(mark, labels))
        if _crowding(best, labels) <= 1:
            _draw(best, labels)


def _half(text: str) -> complex:
    return complex(0.85 * (half_size(text).real - 3), 5)


def _crowding(mark: _Mark, labels: Labels) -> int:
    on_labels = sum(labels.crowding(corner, 1 + 1j) > 1 for corner in mark.lines[1:-1:3])
    return on_labels + sum(labels.crowding(spot, _half(text)) for text, spot in mark.texts)


def _draw(mark: _Mark, labels: Labels) -> None:
    figures = "".join(text_at(spot, text, "side") for text, spot in mark.texts)
    level = path(outline(mark.level), "extension") if mark.level else ""
    labels.markup.append(
        f'<g data-slope="">{level}{path(outline(mark.lines), "slope")}{figures}</g>'
    )
    for text, spot in mark.texts:
        labels.take(spot, _half(text))
    for corner in mark.lines:
        labels.keep_clear(corner, 2)


def _marks(slope: Slope, start: complex, end: complex) -> Iterator[_Mark]:
    """The ways to draw a slope on the line between two pixels, the best first."""
    if isinstance(slope, Angle):
        return _arcs(str(slope), start, end)
    return _triangles(slope, start, end)


def _clear_of(point: complex, way: complex, text: str, gap: float) -> complex:
    """The centre of a figure that clears a line through a point, on the side that `way` faces."""
    half = _half(text)
    return point + way * (half.real * abs(way.real) + half.imag * abs(way.imag) + gap)


def _triangles(slope: Triangle, start: complex, end: complex) -> Iterator[_Mark]:
    length, way = abs(end - start), unit(end - start)
    size = min(max(_HYPOTENUSE, _SHORTEST_SIDE / min(abs(way.real), abs(way.imag))), 0.45 * length)
    run, rise, longest = slope.sides
    for share in (0.45, 0.55, 0.68, 0.3):
        a, b = (start + (share * length + half) * way for half in (-size / 2, size / 2))
        for corner in (complex(b.real, a.imag), complex(a.real, b.imag)):
            level, upright = (a, b) if corner.imag == a.imag else (b, a)
            below, outside = unit(corner - upright), unit(corner - level)
            opposite = 1j * way * -math.copysign(1, ((corner - a) / way).imag)
            texts = [(run, _clear_of((level + corner) / 2, below, run, 2))]
            texts.append((rise, _clear_of((upright + corner) / 2, outside, rise, 2.5)))
            texts.append((longest, _clear_of((a + b) / 2, opposite, longest, 4.5)))
            yield _Mark([a, corner, b], texts)


def _arcs(text: str, vertex: complex, end: complex) -> Iterator[_Mark]:
    way, longest = unit(end - vertex), max(24, 0.6 * abs(end - vertex))
    level = complex(math.copysign(1, way.real))
    turn = cmath.phase(way / level)
    for radius in (radius for radius in (24, 34, 46, 58) if radius <= longest):
        arc = [vertex + radius * level * cmath.rect(1, turn * step / 8) for step in range(9)]
        base = vertex + 6 * level, vertex + (radius + 14) * level
        middle = level * cmath.rect(1, turn / 2)
        yield _Mark(arc, [(text, _clear_of(vertex + radius * middle, middle, text, 3))], base)
    outside = complex(0, -math.copysign(1, way.imag))  # a narrow angle has no room inside it
    yield _Mark(arc, [(text, _clear_of(arc[0], outside, text, 4))], base)
