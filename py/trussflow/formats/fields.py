"""Reading values out of untrusted JSON, noting every fault with its place instead of stopping."""

import difflib
import json
from collections.abc import Collection, Mapping
from numbers import Real
from typing import cast

from trussflow.wording import listing

LARGEST = 1e30
"""Sizes are kept between 1/LARGEST and LARGEST, so that their products cannot overflow."""
LONGEST_NAME = 100


class Entries(dict[str, object]):
    """A JSON object that remembers which keys were given more than once."""

    def __init__(self, pairs: list[tuple[str, object]]) -> None:
        super().__init__()
        self.repeated: list[str] = []
        for key, value in pairs:
            if key in self:
                self.repeated.append(key)
            self[key] = value


def shown(value: object) -> str:
    """A value as the user wrote it, cut short if it is long."""
    if isinstance(value, Mapping | list | tuple):
        return "an object" if isinstance(value, Mapping) else f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) > LARGEST:
        return "a huge number"
    text = value if isinstance(value, str) else json.dumps(value, default=repr)
    text = "".join(letter if letter.isprintable() else "�" for letter in text[:41])
    text = text if len(text) <= 40 else text[:39] + "…"
    return f"“{text}”" if isinstance(value, str) else text


def is_plain(text: str) -> bool:
    """Whether text is free of the control codes and half characters that XML cannot hold."""
    return text.isprintable() or not any(
        (code < 32 and code not in (9, 10, 13))
        or 0xD800 <= code < 0xE000
        or code in (0xFFFE, 0xFFFF)
        for code in map(ord, text)
    )


def is_name(text: str) -> bool:
    return bool(text.strip()) and len(text) <= LONGEST_NAME and is_plain(text)


class Fields:
    """Each method returns a usable stand-in after a fault, so that reading can go on."""

    def __init__(self) -> None:
        self.faults: list[str] = []

    def fault(self, place: str, problem: str) -> None:
        self.faults.append(f"{place}: {problem}")

    def table(
        self, value: object, place: str, keys: Collection[str] | None = None
    ) -> Mapping[str, object]:
        """An object. If `keys` is given, it may hold no others."""
        if not isinstance(value, Mapping):
            self.fault(place, f"expected an object in {{ }}, but found {shown(value)}.")
            return {}
        for key in getattr(value, "repeated", ()):
            self.fault(place, f"{shown(key)} is given twice.")
        for key in value:
            if keys is None:
                self.name(key, place)
            elif key not in keys:
                self.fault(place, f"{shown(key)} is not a known key.{self._hint(key, keys)}")
        return value

    def sequence(self, value: object, place: str) -> list[object]:
        if isinstance(value, list | tuple):
            return list(value)
        self.fault(place, f"expected a list in [ ], but found {shown(value)}.")
        return []

    def text(self, value: object, place: str) -> str:
        if isinstance(value, str) and is_plain(value):
            return value
        self.fault(place, f"expected plain text in quotes, but found {shown(value)}.")
        return ""

    def name(self, value: object, place: str) -> str:
        if isinstance(value, str) and is_name(value):
            return value
        problem = f"{shown(value)} cannot be a name. Use text of 1 to {LONGEST_NAME} characters."
        self.fault(place, problem)
        return ""

    def choice(self, value: object, place: str, noun: str, choices: Collection[str]) -> str | None:
        """One of a set of names, such as a joint that the model has."""
        if isinstance(value, int) and not isinstance(value, bool) and abs(value) < LARGEST:
            value = str(value)
        if isinstance(value, str) and value in choices:
            return value
        if value is None:
            self.fault(place, f"the {noun} is missing.")
        else:
            self.fault(place, f"there is no {noun} {shown(value)}.{self._hint(value, choices)}")
        return None

    def number(self, value: object, place: str, key: str) -> float:
        if isinstance(value, bool) or not isinstance(value, float | int | Real):
            self.fault(place, f"{key} must be a number, but it is {shown(value)}.")
        elif not abs(amount := cast(float, value)) < LARGEST:
            self.fault(place, f"{key} must be a finite number below 1e30, not {shown(value)}.")
        else:
            return float(amount) if abs(amount) >= 1 / LARGEST else 0.0
        return 1.0

    def size(self, value: object, place: str, key: str, *, may_be_zero: bool = False) -> float:
        size = self.number(value, place, key)
        if size < 0 or (size == 0 and not may_be_zero):
            wanted = "zero or more" if may_be_zero else "greater than zero"
            self.fault(place, f"{key} must be {wanted}, but it is {shown(value)}.")
        return size

    def _hint(self, wrong: object, choices: Collection[str]) -> str:
        if len(self.faults) > 50:  # searching for each of thousands would be slow
            return ""
        folded = {str(choice).casefold(): choice for choice in choices}
        typed = wrong.strip().casefold()[:100] if isinstance(wrong, str) else ""
        if near := difflib.get_close_matches(typed, folded, n=1):
            return f" Did you mean {shown(folded[near[0]])}?"
        return f" Choose {listing(map(shown, choices), last='or')}." if choices else ""
