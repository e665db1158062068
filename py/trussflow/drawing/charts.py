"""Line charts, and the pattern of a sparse matrix."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from trussflow.drawing.svg import circle, outline, path, picture, text_at
from trussflow.text import number, round_below, tidy

_LEFT, _TOP, _RIGHT, _BOTTOM = 56, 24, 14, 38
_PATTERN_SIZE, _FINEST_PATTERN = 320, 160


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    logarithmic: bool = False

    @staticmethod
    def round(title: str, values: Iterable[float]) -> "Axis":
        """An axis that takes in the values and zero."""
        ends = [0.0, *values]
        return Axis(title, min(ends), max(ends) if any(ends) else 1.0)

    def share(self, value: float) -> float:
        """How far along the axis a value is, from 0 to 1."""
        if not self.logarithmic:
            return (value - self.low) / (self.high - self.low)
        return math.log(max(value, self.low) / self.low) / math.log(self.high / self.low)

    def ticks(self) -> list[float]:
        if self.logarithmic:
            first, last = math.ceil(math.log10(self.low)), math.floor(math.log10(self.high))
            return [10.0**power for power in range(last, first - 1, -1 - (last - first) // 6)]
        step = round_below((self.high - self.low) / 2.5)
        first, last = math.ceil(self.low / step), math.floor(self.high / step + 1e-9)
        return [tidy(step * i) for i in range(first, last + 1)]


class Series(NamedTuple):
    points: Sequence[tuple[float, float]]
    style: str = "tension"
    """A class of the stylesheet, which gives its colour."""
    dots: bool = False


def chart(x: Axis, y: Axis, lines: Iterable[Series], width: int = 440, height: int = 200) -> str:
    """A line chart, as SVG."""
    across, down = width - _LEFT - _RIGHT, height - _TOP - _BOTTOM

    def at(u: float, v: float) -> complex:
        return complex(_LEFT + across * x.share(u), _TOP + down * (1 - y.share(v)))

    shapes = [text_at(complex(_LEFT + across / 2, height - 9), x.title, "tick")]
    shapes.append(text_at(complex(_LEFT + across / 2, 9), y.title, "tick"))
    for tick in x.ticks():
        shapes.append(path(outline((at(tick, y.low), at(tick, y.high))), "rule"))
        shapes.append(text_at(at(tick, y.low) + 11j, _tick(tick), "tick"))
    for tick in y.ticks():
        style = "rule" if tick else "axis"
        shapes.append(path(outline((at(x.low, tick), at(x.high, tick))), style))
        shapes.append(text_at(at(x.low, tick) - 6, _tick(tick), "tick left"))
    for line in lines:
        pixels = [at(*point) for point in line.points]
        if line.dots:
            shapes += [circle(pixel, 4, f"point {line.style}") for pixel in pixels]
        elif pixels:
            shapes.append(path(outline(pixels), f"series {line.style}"))
    return picture(width, height, f"{y.title} against {x.title}", "".join(shapes))


def _tick(value: float) -> str:
    return number(value).replace("1×10", "10")


Cell = tuple[int, int]


def pattern(
    size: int, cells: Mapping[Cell, str], changed: Collection[Cell] = (), split: int | None = None
) -> str:
    """A matrix as SVG, with a square for each of `cells`, which gives that square's attributes."""
    group = math.ceil(size / _FINEST_PATTERN)
    side = _PATTERN_SIZE * group / size
    square = f'width="{0.92 * side:.1f}" height="{0.92 * side:.1f}"'

    squares = []
    if group > 1:  # too small to point at, so neighbours are merged
        shape = f"h{side:.1f}v{side:.1f}h-{side:.1f}z"
        for chosen, style in ((cells, "entry"), (changed, "entry landing")):
            merged = sorted({(row // group, column // group) for row, column in chosen})
            data = "".join(f"M{j * side:.1f} {i * side:.1f}{shape}" for i, j in merged)
            squares.append(path(data, style))
    else:
        for (i, j), attributes in cells.items():
            style = "entry landing" if (i, j) in changed else "entry"
            box = f'x="{j * side:.1f}" y="{i * side:.1f}" {square}'
            squares.append(f'<rect class="{style}" {box}{attributes}/>')

    full = _PATTERN_SIZE
    border = outline((0, full, full + full * 1j, full * 1j), closed=True)
    if split is not None:
        place = full * split / size
        border += outline((place, place + full * 1j)) + outline((place * 1j, full + place * 1j))
    description = f"Where the {size} by {size} matrix is not zero"
    return picture(full, full, description, "".join(squares) + path(border, "axis"))
