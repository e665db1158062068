"""Two small pictures of the forces at one joint: its phasors, and its polygon."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from trussflow.drawing.labels import Labels, beside, half_size
from trussflow.drawing.svg import arrow, outline, path, picture
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import dot, unit
from trussflow.linalg.vectors import largest

_WIDTH = 156
_HEIGHT = 172


class ForceArrow(NamedTuple):
    value: complex
    text: str
    style: str


class _Sketch:
    """A small picture of arrows, which are labelled once they are all drawn."""

    def __init__(self) -> None:
        self.view = Viewport(_WIDTH, _HEIGHT, scale=1)
        self.middle = self.view.to_screen(0j)
        self.shapes: list[str] = []
        self.labels = Labels(self.view)
        self._arrows: list[tuple[complex, complex, ForceArrow]] = []

    def arrow(self, tail: complex, head: complex, vector: ForceArrow) -> None:
        self.shapes.append(arrow(tail, head, vector.style))
        self.labels.keep_clear_along(tail, head, 2.5)
        self._arrows.append((tail, head, vector))

    def finish(self, description: str, *, at_head: bool = True) -> str:
        for tail, head, vector in self._arrows:
            spots = _spots(tail, head, vector.text, at_head=at_head)
            self.labels.place(vector.text, spots, vector.style, "vector:")
        content = "".join((*self.shapes, *self.labels.markup))
        return picture(self.view.width, _HEIGHT, description, content)


def _spots(tail: complex, head: complex, text: str, *, at_head: bool) -> Iterator[complex]:
    """The places where an arrow's label could go, best first."""
    ray = unit(head - tail)
    if at_head:
        yield beside(head, ray, text, 4)
        yield from (beside(head, way, text, 6) for way in (1j, -1j, 1, -1) if dot(way, ray) > 0.1)
        outwards = math.copysign(half_size(text).real - 12, ray.real)
        yield head + complex(outwards, math.copysign(14, ray.imag))
    for gap in (5, 13):
        for share in (0.95, 0.7, 0.45) if at_head else (0.5, 0.3, 0.7):
            along = tail + share * (head - tail)
            yield from (beside(along, side * ray, text, gap) for side in (1j, -1j))


def phasors(joint: str, forces: Sequence[ForceArrow]) -> str:
    """A joint's phasor diagram: its solved forces, to scale, from one origin."""
    sketch, scale = _Sketch(), 56 / (largest(force.value for force in forces) or 1)
    origin = sketch.middle
    axes = outline((origin - 74, origin + 74)) + outline((origin - 80j, origin + 80j))
    sketch.shapes.append(path(axes, "axis"))
    sketch.labels.place("Re", [origin + 64 + 13j], "zero", "axis:")
    sketch.labels.place("Im", [origin - 16 - 75j], "zero", "axis:")
    for force in forces:
        if abs(force.value) * scale > 0.5:
            sketch.arrow(origin, origin + scale * force.value.conjugate(), force)
    return sketch.finish(f"Phasor diagram of joint {joint}")


def polygon(joint: str, forces: Sequence[ForceArrow]) -> str:
    """A joint's force polygon: its forces head to tail, in order of angle so that none cross."""
    sketch = _Sketch()
    forces = sorted((force for force in forces if force.value), key=lambda it: bearing(it.value))
    corners = list(accumulate((force.value for force in forces), initial=0j))
    view = sketch.view.fitted(corners, Margins(34, 26, 34, 26))
    flat = all(abs((force.value / forces[0].value).imag) < 1e-6 for force in forces)
    for force, (a, b) in zip(forces, pairwise(map(view.to_screen, corners))):
        if abs(b - a) > 0.5:
            aside = 4j * unit(b - a) if flat else 0j  # there and back would be one line
            sketch.arrow(a + aside, b + aside, force)
    if not forces:
        sketch.labels.place("no force", [sketch.middle], "zero", "note:")
    return sketch.finish(f"Closed force polygon of joint {joint}", at_head=False)
