"""Reading an answer as a student writes it, and judging whether it is near enough."""

import re

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import Symbols, read_amount
from trussflow.files.parsing.quoting import shown
from trussflow.lessons.study import Study
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import Point, dot, point_of
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import largest
from trussflow.structure.axes_of_action import direction_text
from trussflow.text import number

TOLERANCE = 0.01
"""The share by which an answer may be out. Working to three figures stays well within it."""
WITHIN = f"within {100 * TOLERANCE:g} %"
FLOOR = 0.002
"""The share of the load by which any answer may be out, since small forces lose figures."""
_CLOSE_TOLERANCES = 3

_SENSES = {"t": 1, "tension": 1, "tensile": 1, "c": -1, "compression": -1, "compressive": -1}
_WAYS = {
    **dict.fromkeys(("up", "upward", "upwards", "↑"), 1j),
    **dict.fromkeys(("down", "downward", "downwards", "↓"), -1j),
    **dict.fromkeys(("right", "→"), 1 + 0j),
    **dict.fromkeys(("left", "←"), -1 + 0j),
}
_ENDING = re.compile(rf"(.*?\S)[\s,]*\(?({'|'.join([*_SENSES, *_WAYS])})\)?", re.IGNORECASE)


def positive_way(study: Study, link: int) -> str:
    """The words for the direction in which a reaction is positive, such as "upwards"."""
    direction = study.truss.directions[link]
    if isinstance(direction, SpaceVector):
        return f"along {direction_text(direction)}"
    words = {1j: "upwards", -1j: "downwards", 1: "to the right", -1: "to the left"}
    return words.get(direction, f"at {number(bearing(direction))}°")


def read_answer(study: Study, link: int, text: str, known: Symbols) -> tuple[float, float]:
    """The size and the sign in a student's text, such as −12.5, 12.5 C, √2 P (T) or 8 up."""
    text, symbols = text.strip(), known.declared
    if text.lower() in _SENSES and text not in symbols:
        raise InvalidModelError(f"Give its size too, as in 12.5 {text[0].upper()}.")
    if re.search(r"[<∠]|^[-−+]?j\s*\d|\dj$", text) and "j" not in symbols:
        wanted = "T or C" if study.is_member(link) else "a sign"
        raise InvalidModelError(f"Its line is known already, so give only its size and {wanted}.")
    ending = _ENDING.fullmatch(text)
    is_symbol = any(re.search(rf"(?<![\s(]){re.escape(name)}$", text) for name in symbols)
    if not ending or is_symbol or re.search(r"(?i)(?<!le)ft$", text):
        return read_amount(text, study.units.force, known), 1
    size, word = read_amount(ending[1], study.units.force, known), ending[2].lower()
    sign = _SENSES.get(word, 0) if study.is_member(link) else _sign_along(study, link, word)
    if not sign:
        wanted = "A member’s force is T or C"
        if not study.is_member(link):
            wanted = f"This reaction is positive {positive_way(study, link)}"
        raise InvalidModelError(f"{wanted}, so {shown(ending[2])} does not fit.")
    if size < 0 and _SENSES.get(word) != -1:  # “−8 C” is common, and only says compression twice
        raise InvalidModelError(f"Give a minus sign or {shown(ending[2])}, and not both.")
    return size, sign if size >= 0 else -sign


def _sign_along(study: Study, link: int, word: str) -> int:
    way: Point = _WAYS.get(word, 0j)
    if study.model.is_space:  # only up and down mean the same from every side
        way = dot(way, 1j) * point_of(study.model.upwards)
    along = dot(way, study.truss.directions[link])
    if abs(along) <= 1e-9:
        return 0
    return 1 if along > 0 else -1


class Marker:
    """Marks answers against the true forces."""

    def __init__(self, study: Study) -> None:
        self._truth = study.response.forces
        loads, forces = largest(study.problem.loading.on_joints), largest(self._truth)
        self.least_margin = FLOOR * min(loads or forces, forces)
        """The error that is allowed in any force, however small the force is."""

    def margin(self, link: int) -> float:
        """How far out an answer may be."""
        return max(TOLERANCE * abs(self._truth[link]), self.least_margin)

    def is_right(self, link: int, value: float, times: float = 1) -> bool:
        return abs(value - self._truth[link]) <= times * self.margin(link)

    def is_close(self, link: int, value: float) -> bool:
        """Whether a value is near enough for rounding too soon to explain it."""
        return self.is_right(link, value, _CLOSE_TOLERANCES)
