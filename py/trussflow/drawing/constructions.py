"""A construction to scale, as on a drawing board: lines, arrows and named points."""

from collections.abc import Sequence
from typing import NamedTuple

from trussflow.drawing.labels import Labels, beside
from trussflow.drawing.svg import arrow, circle, outline, path, picture, text_at
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import bounds, unit
from trussflow.text import number, round_below

_WIDTH, _TALLEST = 520, 480
_MARGINS = Margins(50, 30, 50, 56)
_AROUND = [phasor(angle) for angle in (-45, -135, 45, 135, 0, 180, -90, 90)]


class Stroke(NamedTuple):
    """A line of a construction. `style` is its classes in the stylesheet."""

    start: complex
    end: complex
    style: str
    text: str = ""
    is_arrow: bool = False


class Spot(NamedTuple):
    """A named point of a construction."""

    point: complex
    name: str
    style: str = "name"


def construction(
    description: str,
    strokes: Sequence[Stroke],
    spots: Sequence[Spot],
    frame: Sequence[complex],
    scale_unit: str,
) -> str:
    """A construction as SVG, with a bar for its scale. It is fitted to the points of `frame`."""
    low, high = bounds(frame)
    view = Viewport(_WIDTH, _TALLEST).fitted(frame, _MARGINS)
    height = min(_TALLEST, round((high - low).imag * view.scale + _MARGINS.top + _MARGINS.bottom))
    view = Viewport(_WIDTH, height, view.centre, view.scale)
    labels, shapes = Labels(view), []
    lines = [(view.to_screen(one.start), view.to_screen(one.end), one) for one in strokes]
    for a, b, one in lines:
        if one.style == "reaction" and a != b:  # it often runs back along the loads
            a, b = (end + 8j * unit(b - a) for end in (a, b))
        labels.avoid(a, b)
        drawn = path(outline((a, b)), f"construction {one.style}")
        shapes.append(arrow(a, b, one.style) if one.is_arrow else drawn)

    together: dict[tuple[int, int], list[Spot]] = {}  # points that coincide share a label
    for spot in spots:
        at = view.to_screen(spot.point)
        together.setdefault((round(at.real), round(at.imag)), []).append(spot)
        labels.keep_clear(at, 3)
        shapes.append(circle(at, 2.8, f"point {spot.style}"))
    for place, group in together.items():
        text = ", ".join(spot.name for spot in group)
        around = (
            beside(complex(*place), way, text, gap) for gap in (5, 14, 26, 40) for way in _AROUND
        )
        labels.place(text, around, group[-1].style, "point:")
    for a, b, one in lines:
        if one.text and abs(b - a) > 8:
            along = (a + share * (b - a) for share in (0.5, 0.35, 0.65))
            sides = (
                beside(at, side * unit(b - a), one.text, 4) for at in along for side in (1j, -1j)
            )
            labels.place(one.text, sides, one.style.split()[0], "line:")

    length = round_below(90 / view.scale)
    start, end = complex(12, height - 10), complex(12 + length * view.scale, height - 10)
    shapes.append(path(outline((start - 4j, start, end, end - 4j)), "axis"))
    shapes.append(text_at(end + 6 - 2j, f"{number(length)} {scale_unit}", "tick right"))
    return picture(_WIDTH, height, description, "".join((*shapes, *labels.markup)))
