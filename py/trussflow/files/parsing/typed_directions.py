"""Directions in space as they are typed: `z`, `x -y`, or `(1, 1, 0) (0, 0, 1)`."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.points import coordinates
from trussflow.model.question import SPACE_WAYS

T = TypeVar("T")

_WORD = re.compile(r"\s*(?:,|\band\b|&)?\s*(?:([-−+]?)([xyzXYZ])|\(((?:[^()]|\([^()]*\))*)\))")
_ADVICE = "Give axes, as in “z” or “x z”, or components, as in “(1, 1, 0)”."


def read_directions(text: str, read_part: Callable[[str], T]) -> list[list[T | float]]:
    """The directions in a text. `read_part` reads each component that is written out."""
    text, found = text.strip()[:400], list[list[T | float]]()
    if "(" not in text and re.search(r"\d", text):
        text = f"({text})"
    while text:
        if not (word := _WORD.match(text)):
            raise InvalidModelError(f"{shown(text)} is not a direction. {_ADVICE}")
        sign, letter, inside = word.groups()
        if letter:
            size = -1.0 if sign in ("-", "−") else 1.0
            found.append([size if axis == letter.lower() else 0.0 for axis in "xyz"])
        elif len(parts := inside.split(";" if ";" in inside else ",")) == 3:
            found.append([read_part(part.strip()) for part in parts])
        else:
            raise InvalidModelError(f"{shown(word[0].strip())} needs three components. {_ADVICE}")
        text = text[word.end() :]
    return found


def directions_text(
    directions: Iterable[Sequence[float | str]], part_text: Callable[[Any], str] = str
) -> str:
    """Some directions as `read_directions` reads them.

    >>> directions_text([(0, 0, -1), (1, 1, 0)])
    '-z (1, 1, 0)'
    """
    letters: dict[object, str] = {coordinates(way): letter for letter, way in SPACE_WAYS.items()}
    return " ".join(
        letters.get(tuple(one)) or f"({', '.join(map(part_text, one))})" for one in directions
    )
