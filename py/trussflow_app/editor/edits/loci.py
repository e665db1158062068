"""Placing a joint as a book does: where two lines or circles, each from a known joint, meet."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from trussflow.algebra.formula import applied
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import ANGLE, LENGTH
from trussflow.linalg.plane import cross, phasor
from trussflow.linalg.points import dot, in_plane
from trussflow.model import Model
from trussflow.model.typed import formula_of
from trussflow_app.editor.edits.connectivity import closeness, typed_point_of

_SIDES = {"above": 1j, "below": -1j, "left": -1 + 0j, "right": 1 + 0j}


class Locus(NamedTuple):
    """Where a new joint may be: on a line at an angle from a point, or at a distance from it."""

    origin: complex
    amount: float
    is_angle: bool

    @property
    def way(self) -> complex:
        return phasor(formula_of(self.amount))


def read_loci(model: Model, text: str, start: complex | None) -> tuple[list[Locus], complex]:
    """The loci of a text such as `A<30 B<120`, `<60 B 4` or `A 5 B 4 below`, and any side it names.

    One with no joint is from `start`. There are none if the text is of another kind.
    """
    words = re.sub(r"\s*[<∠]\s*", " <", text).replace(", ", " ").replace(";", " ").split()
    side = _SIDES[words.pop().lower()] if words and words[-1].lower() in _SIDES else 0j
    groups: list[tuple[str, list[str]]] = []
    for word in words:
        is_awaited = bool(groups and groups[-1][0] and not groups[-1][1])
        is_joint = word in model.joints and not (is_awaited or word[0].isdigit())
        if is_joint or not groups:
            groups.append((word, []) if is_joint else ("", [word]))
        else:
            groups[-1][1].append(word)
    is_angle_alone = len(groups) == 1 and "".join(groups[0][1]).startswith("<")
    if not (len(groups) == 2 or is_angle_alone or (groups and groups[0][0] and groups[0][1])):
        return [], 0j
    return [_locus(model, joint, " ".join(rest), start) for joint, rest in groups], side


def _locus(model: Model, joint: str, text: str, start: complex | None) -> Locus:
    origin = in_plane(typed_point_of(model, joint)) if joint else start
    if origin is None:
        raise InvalidModelError("Start from a joint, or name it, as in A<30 B<120.")
    if text.startswith("<"):
        return Locus(origin, ANGLE.read(text[1:], model.units, model.symbols), is_angle=True)
    if (length := LENGTH.read(text, model.units, model.symbols)) <= 0:
        raise InvalidModelError("A distance from a joint must be greater than zero.")
    return Locus(origin, length, is_angle=False)


def meeting_points(one: Locus, other: Locus) -> list[complex]:
    """The points that are on both loci, as formulas. It is an error if there are none."""
    one, other = sorted((one, other), key=lambda locus: not locus.is_angle)
    apart = other.origin - one.origin
    if other.is_angle:
        if abs(cross(complex(one.way), complex(other.way))) < 1e-9:
            raise InvalidModelError("Those two lines are parallel, so they do not meet.")
        return [one.origin + one.way * (cross(apart, other.way) / cross(one.way, other.way))]
    radius, square = formula_of(other.amount), dot(apart, apart)
    if one.is_angle:  # from the foot of the circle's centre on the line
        way, foot = one.way, one.origin + one.way * dot(apart, one.way)
        spare = radius * radius - cross(one.way, apart) * cross(one.way, apart)
    elif square:  # from the foot of the new joint on the line between the two
        own = formula_of(one.amount)
        share = (own * own - radius * radius + square) / (2 * square)
        way, foot, spare = (
            apart * 1j,
            one.origin + apart * share,
            own * own / square - share * share,
        )
    else:
        raise InvalidModelError("Measure the two distances from two different joints.")
    if spare < -1e-12:
        raise InvalidModelError("Those do not meet: a distance is too short, or too long.")
    reach = applied("sqrt", spare) if spare > 1e-12 else 0.0
    return [foot + way * reach, foot - way * reach]


def chosen_point(model: Model, loci: Sequence[Locus], side: complex) -> complex:
    """Where two loci meet. Of two points: the one on this `side`, or else away from the truss."""
    origins, points = [complex(locus.origin) for locus in loci], meeting_points(*loci)
    others = [point for point in model.phasors.values() if point not in origins]
    middle = sum(origins) / 2
    away = side or (middle - sum(others) / len(others) if others else 0j)

    def merit(point: complex) -> tuple[bool, float, float, float]:
        offset = complex(point) - middle
        ahead = all(dot(point - it.origin, it.way) > 1e-9 for it in loci if it.is_angle)
        return ahead or bool(side), round(dot(offset, away), 9), offset.imag, offset.real

    best = max(points, key=merit)
    if any(abs(complex(best) - origin) <= closeness(model) for origin in origins):
        raise InvalidModelError("Those meet only at a joint that they start from.")
    return best
