"""Settling which way a load or a roller acts: by an angle, an axis, or the number of an axis."""

import math
import re

from trussflow.files.tables.headings import heading_of
from trussflow.files.tables.mapping.guess import Guess
from trussflow.files.tables.mapping.layouts import fits
from trussflow.files.tables.meanings import FREEDOM_KEYS

_NUMBER_OF_X = re.compile(r"(?i)([01])\s*[=:]\s*x|x\s*[=:]\s*([01])")


def settle_directions(guess: Guess) -> None:
    for place in guess.places("direction", "freedom", "angle") or _unheaded_direction(guess):
        keys, column = _kinds_of_direction(guess, place), guess.named([place])
        if len(keys) > 1:
            guess.ask(f"what do the values in {column} mean?", [{place: key} for key in keys])
        elif keys == ["angle"] and _could_be_radians(guess, place):
            readings = [{place: "angle/rad"}, {place: "angle/deg"}]
            guess.ask(f"in which unit is {column}?", readings, ["Radians", "Degrees"])
        else:
            guess.take({place: keys[0]})


def _unheaded_direction(guess: Guess) -> list[int]:
    """The place of a column that could give a lone force its direction, whatever it is called."""
    if not guess.has("force", "size") or guess.has("fx", "fy", "fz"):
        return []
    places = sorted(guess.unknown(), key=lambda place: not guess.values[place].are_axes)
    return [place for place in places if _numberings(guess, place)][:1]


def _numberings(guess: Guess, place: int) -> list[str]:
    """The ways of numbering the axes that a column fits."""
    return [key for key in ("freedom", "freedom0") if fits(key, guess.values[place], guess.known)]


def _kinds_of_direction(guess: Guess, place: int) -> list[str]:
    """The keys that a column of directions could have. The likeliest comes first."""
    key, values, codes = guess.keys[place], guess.values[place], _numberings(guess, place)
    is_of_rollers = guess.role == "supports" and guess.has("type")
    if said := _NUMBER_OF_X.search(heading_of(guess.headings[place]).unit):
        return ["freedom" if "1" in said.groups() else "freedom0"]
    if values.are_axes:  # a roller's may be the way that it rolls
        return ["freedom", ""] if is_of_rollers else ["freedom"]
    if key == "freedom" and not is_of_rollers:
        return codes or ["freedom0" if values.is_zero else "freedom"]
    if not key:
        return [*codes, ""]
    return ["angle"] if _has_a_unit(guess, place) or guess.role == "joints" else [*codes, "angle"]


def _has_a_unit(guess: Guess, place: int) -> bool:
    is_in_a_cell = any(not text[-1].isdigit() for text in guess.values[place].distinct)
    return is_in_a_cell or bool(guess.table.unit_at(place))


def _could_be_radians(guess: Guess, place: int) -> bool:
    values = guess.values[place]
    is_within_a_turn = all(abs(angle) < math.tau + 0.01 for angle in values.numbers)
    is_fractional = bool(values.numbers) and not values.are_whole
    return is_within_a_turn and is_fractional and not _has_a_unit(guess, place)


def settle_lone_force(guess: Guess) -> None:
    """Settle a column such as “Load”, which says nothing of its direction."""
    for place in guess.places("force", "size"):
        values, upwards = guess.values[place], guess.known.upward_force
        if guess.has("angle", *FREEDOM_KEYS):
            guess.take({place: "size"})
        elif guess.has("fx") and guess.has("fy"):  # their resultant
            guess.keys[place] = "spare"
        elif guess.has("fx", "fy", "fz") or not values.numbers:
            guess.keys[place] = "size" if guess.keys[place] == "size" else ""
        elif values.is_zero:
            guess.take({place: upwards})
        else:
            keys = [upwards, "down"] if min(values.numbers) < 0 else ["down", upwards]
            text = f"which way do the forces in {guess.named([place])} act?"
            guess.ask(text, [{place: key} for key in (*keys, "fx")])
