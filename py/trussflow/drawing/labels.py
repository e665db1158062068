"""Placing labels so that none sits on another. One that finds no room is left out."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from unicodedata import east_asian_width

from trussflow.drawing.svg import lettering, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import phasor
from trussflow.text import SYMBOL

_CELL, _MOST_COLUMNS = 48, 4096
_HALF_HEIGHT = 9.0
_AROUND = 110.0  # pixels
_ONE_DIGIT = str.maketrans("123456789", "000000000")
"""Turns every digit into 0. They are all of one width, so many numbers share a measurement."""
_NARROW, _WIDE = frozenset(" .,:;il|!'()I⁻⁰¹²³⁴⁵⁶⁷⁸⁹°"), frozenset("MWmw@%")

Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""
Line = tuple[complex, complex]
_Stroke = tuple[float, float, float, float, float, float, Line]
"""A line's middle, its half run and half rise without and with their signs, and the line."""


@lru_cache(maxsize=4096)
def half_size(text: str) -> complex:
    """Half the width and height of a label in 12-pixel type, erring on the large side."""
    if "\x02" not in text:
        return _plain_half_size(text.translate(_ONE_DIGIT))
    subscripts = "".join(found[2] for found in SYMBOL.finditer(text))
    width = _width(SYMBOL.sub(r"\1", text)) + 0.8 * _width(subscripts)
    return complex(width / 2 + 3, _HALF_HEIGHT)


@lru_cache(maxsize=1024)
def _plain_half_size(text: str) -> complex:
    return complex(_width(text) / 2 + 3, _HALF_HEIGHT)


def _width(text: str) -> float:
    width = 0.0
    for letter in text:
        if letter in _NARROW:
            width += 4.6
        elif letter in _WIDE or east_asian_width(letter) in "WF":
            width += 12.4
        else:
            width += 9.0 if letter.isupper() else 7.7
    return width


def beside(point: complex, direction: complex, text: str, gap: float = 3) -> complex:
    """The centre of a label that just clears `point` in this direction."""
    half = half_size(text)
    across, up = max(abs(direction.real), 1e-9), max(abs(direction.imag), 1e-9)
    reach = min(half.real / across, half.imag / up)
    return point + direction * (reach + gap)


def nearest_in_box(point: complex, low: complex, high: complex) -> complex:
    """The place nearest to a point in the box that has these least and greatest corners."""
    x, y = min(max(point.real, low.real), high.real), min(max(point.imag, low.imag), high.imag)
    return complex(x, y)


class Labels:
    """The labels placed so far and the room taken, in a grid of cells so that looking is quick."""

    def __init__(self, view: Viewport, around: complex | None = None) -> None:
        """Given a pixel, only the joints and members `around` it are to be labelled."""
        self._around = around
        self._right, self._bottom = view.width - 1, view.height - 1
        self._boxes: defaultdict[int, list[Box]] = defaultdict(list)
        self._lines: defaultdict[int, list[_Stroke]] = defaultdict(list)
        self.markup: list[str] = []

    def wants(self, place: complex, slack: float = 0.0) -> bool:
        """Whether what is at this place is to be labelled, or is within `slack` of such."""
        return self._around is None or abs(place - self._around) <= _AROUND + slack

    def keep_clear(self, centre: complex, radius: float) -> None:
        """Keep labels off the square of this radius round a point."""
        self.take(centre, complex(radius, radius))

    def keep_clear_along(self, a: complex, b: complex, radius: float = 4) -> None:
        span = b - a
        if min(abs(span.real), abs(span.imag)) < 1:  # level or upright, so one box will do
            half = complex(abs(span.real), abs(span.imag)) / 2
            self.take(a + span / 2, half + complex(radius, radius))
            return
        pieces = int(abs(span) / (2 * radius)) + 1
        for piece in range(pieces + 1):
            self.keep_clear(a + span * piece / pieces, radius)

    def avoid(self, a: complex, b: complex) -> None:
        """Keep labels off this line, unless one has nowhere else to go."""
        middle, along = (a + b) / 2, (b - a) / 2
        x, y, run, rise = middle.real, middle.imag, abs(along.real), abs(along.imag)
        stroke = x, y, run, rise, along.real, along.imag, (a, b)
        for cell in self._cells(x - run, y - rise, x + run, y + rise):
            self._lines[cell].append(stroke)

    def place(
        self,
        text: str,
        centres: Iterable[complex],
        style: str,
        of: str,
        on: Line | None = None,
        may_cross: bool = True,
    ) -> complex | None:
        """Write the text at the first free centre, and return it. It may lie `on` its own line."""
        half, chosen = half_size(text), None
        wide, high = half.real, half.imag
        for centre in centres:
            x, y = centre.real, centre.imag
            box = left, top, right, bottom = x - wide, y - high, x + wide, y + high
            if left < 1 or top < 1 or right > self._right or bottom > self._bottom:
                continue
            if self._is_free(box, cells := self._cells(*box)):
                if not self._crosses_line(cells, x, y, half, on):
                    chosen = x, y, box, cells
                    break
                if may_cross:
                    chosen = chosen or (x, y, box, cells)
        if not chosen:
            return None
        x, y, box, cells = chosen
        for cell in cells:
            self._boxes[cell].append(box)
        self.markup.append(_label(text, style, of, round(x, 1), round(y, 1)))
        return complex(x, y)

    def place_with_leader(
        self, text: str, point: complex, ray: complex, style: str, of: str
    ) -> None:
        """Write the text at the nearest room to a point, best along a ray, with a line to it."""
        ways = sorted((phasor(22.5 * turn) for turn in range(16)), key=lambda way: abs(way - ray))
        around = (beside(point, way, text, gap) for gap in range(6, 90, 9) for way in ways)
        if centre := self.place(text, around, style, of):
            half = half_size(text)
            end = nearest_in_box(point, centre - half, centre + half)
            leader = path(outline((point, end)), "measure")
            self.markup.append(f'<g data-leader="{escape(of)}">{leader}</g>')

    def corners(self) -> list[complex]:
        """The corners of all the room that is taken."""
        boxes = {box for cell in self._boxes.values() for box in cell}
        return [corner for box in boxes for corner in (complex(*box[:2]), complex(*box[2:]))]

    def crowding(self, centre: complex, half: complex) -> int:
        """How badly a box would sit here: 0 if it is clear, 1 on a line, and 3 on anything else."""
        low, high = centre - half, centre + half
        box = low.real, low.imag, high.real, high.imag
        is_outside = min(box) < 1 or high.real > self._right or high.imag > self._bottom
        if is_outside or not self._is_free(box, cells := self._cells(*box)):
            return 3
        return int(self._crosses_line(cells, centre.real, centre.imag, half, None))

    def take(self, centre: complex, half: complex) -> None:
        """Keep labels off a box."""
        low, high = centre - half, centre + half
        box = low.real, low.imag, high.real, high.imag
        for cell in self._cells(*box):
            self._boxes[cell].append(box)

    def _cells(self, left: float, top: float, right: float, bottom: float) -> tuple[int, ...]:
        """The cells under a box, as far as it is on the screen."""
        if left < 0 or top < 0 or right > self._right or bottom > self._bottom:
            left, top = max(left, 0), max(top, 0)
            right, bottom = min(right, self._right), min(bottom, self._bottom)
        return _block(left // _CELL, top // _CELL, right // _CELL, bottom // _CELL)

    def _is_free(self, box: Box, cells: tuple[int, ...]) -> bool:
        left, top, right, bottom = box
        for cell in cells:
            for other in self._boxes[cell]:
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    return False
        return True

    def _crosses_line(
        self, cells: tuple[int, ...], x: float, y: float, half: complex, own: Line | None
    ) -> bool:
        wide, high = half.real, half.imag
        for cell in cells:
            for line_x, line_y, run, rise, dx, dy, line in self._lines[cell]:
                if (  # no separating axis: x, y, or square to the line
                    abs(off_y := line_y - y) < high + rise
                    and abs(off_x := line_x - x) < wide + run
                    and abs(off_y * dx - off_x * dy) < wide * rise + high * run
                    and line != own
                ):
                    return True
        return False


@lru_cache(maxsize=8192)
def _block(left: float, top: float, right: float, bottom: float) -> tuple[int, ...]:
    rows, columns = range(int(top), int(bottom) + 1), range(int(left), int(right) + 1)
    return tuple(row * _MOST_COLUMNS + column for row in rows for column in columns)


@lru_cache(maxsize=1024)
def _label(text: str, style: str, of: str, x: float, y: float) -> str:
    wide = half_size(text).real
    return (
        f'<g class="label {style}" data-label="{escape(of)}">'
        f'<rect x="{x - wide:.1f}" y="{y - 8:.1f}" width="{2 * wide:.1f}" height="16" rx="5"/>'
        f'<text x="{x}" y="{y + 4.3:.1f}">{lettering(text)}</text></g>'
    )
