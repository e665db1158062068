"""Labels that never sit on one another. One that finds no room is left out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape
from unicodedata import east_asian_width

from trussflow.drawing.svg import lettering
from trussflow.drawing.viewport import Viewport
from trussflow.wording import SYMBOL

_CELL = 64
_HALF_HEIGHT = 9.0
_NARROW, _WIDE = frozenset(" .,:;il|!'()I⁻⁰¹²³⁴⁵⁶⁷⁸⁹°"), frozenset("MWmw@%")

Box = tuple[float, float, float, float]
"""Left, top, right, bottom."""


@lru_cache(maxsize=4096)
def half_size(text: str) -> complex:
    """Half the width and height of a label in 12-pixel type, erring on the large side."""
    subscripts = "".join(found[2] for found in SYMBOL.finditer(text))
    width = _width(SYMBOL.sub(r"\1", text)) + 0.8 * _width(subscripts)
    return complex(width / 2 + 3, _HALF_HEIGHT)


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
    reach = min(
        half.real / max(abs(direction.real), 1e-9), half.imag / max(abs(direction.imag), 1e-9)
    )
    return point + direction * (reach + gap)


class Labels:
    """Keeps track of what is on the screen, in a grid of cells so that looking is quick."""

    def __init__(self, view: Viewport) -> None:
        self._view = view
        self._boxes: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)
        self._lines: defaultdict[tuple[int, int], list[tuple[complex, complex]]] = defaultdict(list)
        self.markup: list[str] = []

    def keep_clear(self, centre: complex, radius: float) -> None:
        """No label may touch this square."""
        self._take(_box(centre, complex(radius, radius)))

    def keep_clear_along(self, a: complex, b: complex, radius: float = 4) -> None:
        pieces = int(abs(b - a) / (2 * radius)) + 1
        for piece in range(pieces + 1):
            self.keep_clear(a + (b - a) * piece / pieces, radius)

    def avoid(self, a: complex, b: complex) -> None:
        """A label crosses this line only if it has nowhere else to go."""
        for cell in self._cells((*map(min, _xy(a), _xy(b)), *map(max, _xy(a), _xy(b)))):
            self._lines[cell].append((a, b))

    def place(
        self,
        text: str,
        centres: Iterable[complex],
        style: str,
        of: str,
        on: tuple[complex, complex] | None = None,
        may_cross: bool = True,
    ) -> bool:
        """Write the text at the first centre that is free. It may lie `on` one line of its own."""
        half, chosen = half_size(text), None
        for centre in centres:
            box = _box(centre, half)
            if self._is_free(box):
                if not self._crosses_line(box, centre, half, on):
                    chosen = centre
                    break
                if may_cross:
                    chosen = chosen or centre
        if chosen is None:
            return False
        left, top, _, _ = box = _box(chosen, half)
        self._take(box)
        self.markup.append(
            f'<g class="label {style}" data-label="{escape(of)}">'
            f'<rect x="{left:.1f}" y="{top + 1:.1f}" width="{2 * half.real:.1f}" '
            'height="16" rx="5"/>'
            f'<text x="{chosen.real:.1f}" y="{chosen.imag + 4.3:.1f}">{lettering(text)}</text></g>'
        )
        return True

    def _cells(self, box: tuple[float, ...]) -> Iterator[tuple[int, int]]:
        left, top, right, bottom = box
        rows = range(int(max(top, 0) // _CELL), int(min(bottom, self._view.height) // _CELL) + 1)
        for column in range(
            int(max(left, 0) // _CELL), int(min(right, self._view.width) // _CELL) + 1
        ):
            for row in rows:
                yield column, row

    def _take(self, box: Box) -> None:
        for cell in self._cells(box):
            self._boxes[cell].append(box)

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        if left < 1 or top < 1 or right > self._view.width - 1 or bottom > self._view.height - 1:
            return False
        for cell in self._cells(box):
            for other in self._boxes.get(cell, ()):
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    return False
        return True

    def _crosses_line(
        self, box: Box, centre: complex, half: complex, own: tuple[complex, complex] | None
    ) -> bool:
        for cell in self._cells(box):
            for line in self._lines.get(cell, ()):
                along, off = (line[1] - line[0]) / 2, (line[0] + line[1]) / 2 - centre
                run, rise = abs(along.real), abs(along.imag)
                if (  # no separating axis: x, y, or square to the line
                    abs(off.real) < half.real + run
                    and abs(off.imag) < half.imag + rise
                    and abs((off * along.conjugate()).imag) < half.real * rise + half.imag * run
                    and line != own
                ):
                    return True
        return False


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _box(centre: complex, half: complex) -> Box:
    return (*_xy(centre - half), *_xy(centre + half))
