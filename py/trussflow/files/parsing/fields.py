"""Reading values out of untrusted JSON, noting every fault with its place instead of stopping."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from numbers import Real
from typing import cast

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import Symbols, read_amount
from trussflow.files.parsing.limits import LARGEST, require_few
from trussflow.files.parsing.numerals import read_number
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.typed_directions import read_directions
from trussflow.files.parsing.words import new_symbols
from trussflow.linalg.vectors import Vector, unit_axes
from trussflow.text import listing, uncapitalised

LONGEST_NAME = 100
_COMMENT_KEYS = ("comment", "comments", "note", "notes", "remark", "remarks", "schema")
_MOST_COMPARISONS = 20_000
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SYNONYMS = {
    **dict.fromkeys(("pinned", "hinge", "hinged", "pinsupport", "pinnedsupport"), "pin"),
    **dict.fromkeys(("ball", "ballandsocket", "ballsocket", "balljoint"), "pin"),
    **dict.fromkeys(("rollers", "rolling", "roll", "rollersupport"), "roller"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("millimetre", "millimetres", "millimeter", "millimeters"), "mm"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("foot", "feet"), "ft"),
    **dict.fromkeys(("lb", "lbs"), "lbf"),
    "kips": "kip",
    "newtons": "n",
    "area": "a",
    "α": "alpha",
    "start": "from",
    "end": "to",
}


@lru_cache(maxsize=1024)
def folded(word: str) -> str:
    """A keyword, without what people vary: case, width, spaces and punctuation.

    >>> folded(" Unit weight"), folded("ＰＩＮ."), folded("Hinge")
    ('unitweight', 'pin', 'pin')
    """
    plain = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", word[:200]).casefold()))
    return _SYNONYMS.get(plain, plain)


def bare_name(name: str) -> str:
    """A name without its invisible characters and extra spaces."""
    visible = unicodedata.normalize("NFC", name).replace("\u200b", "").replace("\ufeff", "")
    return " ".join(visible.split())


class Entries(dict[str, object]):
    """A JSON object in which some keys were given more than once. It remembers which."""

    def __init__(self, pairs: list[tuple[str, object]]) -> None:
        super().__init__()
        self.repeated: list[str] = []
        for key, value in pairs:
            if key in self:
                self.repeated.append(key)
            self[key] = value


def is_plain(text: str) -> bool:
    """Whether text is free of the control codes and half characters that XML cannot hold."""
    return not _UNWRITABLE.search(text)


def is_name(text: str) -> bool:
    return bool(text.strip()) and len(text) <= LONGEST_NAME and is_plain(text)


def spelling(word: object, words: Collection[str]) -> str | None:
    """The one of `words` that a word means, however it is spelt, or `None`."""
    if not isinstance(word, str):
        return None
    return word if word in words else next((w for w in words if folded(w) == folded(word)), None)


class Fields:
    """Checks values and collects faults. After one it returns a stand-in, so reading can go on."""

    def __init__(self, sources: Mapping[str, str] | None = None) -> None:
        self.faults: list[str] = []
        self.notes: list[str] = []
        """What was left out or assumed."""
        self._sources = dict(sources or {})
        """Where in another kind of file each item came from."""
        self.symbols: Mapping[str, float] = {}
        """The symbols that have been declared, with their values."""
        self._bare_names: dict[int, dict[str, str]] = {}
        self._comparisons = 0

    def fault(self, place: str, problem: str) -> None:
        """Record what is wrong at a place, such as `Member “AB”`."""
        if source := self._sources.get(place):
            place = f"{source}: {uncapitalised(place)}"
        self.faults.append(f"{place}: {problem}")

    def within(self, place: str, key: str) -> str:
        """The place of one key of an item. It has the same source as the item."""
        inner = f"{place}, “{key}”"
        if place in self._sources:
            self._sources[inner] = self._sources[place]
        return inner

    def table(
        self, value: object, place: str, keys: Collection[str] | None = None
    ) -> Mapping[str, object]:
        """A JSON object. If `keys` is given, it may hold no others, and is respelt to match."""
        if not isinstance(value, Mapping):
            self.fault(place, f"expected an object in {{ }}, but found {shown(value)}.")
            return {}
        require_few(len(value), f"entries in {place}")
        for key in getattr(value, "repeated", ()):
            self.fault(place, f"{shown(key)} is given twice.")
        if keys is None:
            for key in value:
                self.name(key, place)
            return value
        entry: dict[str, object] = {}
        for given, item in value.items():
            if (key := given if given in keys else spelling(given, keys)) in entry:
                self.fault(place, f"{shown(key)} is given twice.")
            elif key and item is not None:
                entry[key] = item
            elif not key and folded(str(given)) not in _COMMENT_KEYS:
                self.fault(place, f"{shown(given)} is not a known key.{self.hint(given, keys)}")
        return entry

    def sequence(self, value: object, place: str) -> list[object]:
        if isinstance(value, list | tuple):
            require_few(len(value), f"entries in {place}")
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

    def match(self, name: str, choices: Collection[str]) -> str | None:
        """The one of `choices` that looks the same as a name, or `None`."""
        if name in choices:
            return name
        if id(choices) not in self._bare_names:
            self._bare_names[id(choices)] = {bare_name(str(one)): one for one in choices}
        found = self._bare_names[id(choices)].get(bare_name(name))
        return found if found and found in choices else None

    def choice(self, value: object, place: str, noun: str, choices: Collection[str]) -> str | None:
        """One of a set of names, such as a joint that the model has."""
        if isinstance(value, int) and not isinstance(value, bool) and abs(value) < LARGEST:
            value = str(value)
        if isinstance(value, str) and (name := self.match(value, choices)) is not None:
            return name
        if value is None:
            self.fault(place, f"the {noun} is missing.")
        else:
            self.fault(place, f"there is no {noun} {shown(value)}.{self.hint(value, choices)}")
        return None

    def keyword(self, value: object, place: str, noun: str, words: Collection[str]) -> str | None:
        """One of the format's own words, however it is spelt."""
        return spelling(value, words) or self.choice(value, place, noun, words)

    def number(self, value: object, place: str, key: str) -> float:
        """A finite number, which may be written as text. `key` is what a fault calls it."""
        try:
            if isinstance(value, str) and (written := read_number(value)) is not None:
                value = written
        except InvalidModelError as error:
            self.fault(place, f"{key}: {error}")
            return 1.0
        if isinstance(value, bool) or not isinstance(value, float | int | Real):
            self.fault(place, f"{key} must be a number, but it is {shown(value)}.")
        elif not abs(amount := cast(float, value)) < LARGEST:
            self.fault(place, f"{key} must be a finite number below 1e30, not {shown(value)}.")
        else:
            return float(amount) if abs(amount) >= 1 / LARGEST else 0.0
        return 1.0

    def amount(self, value: object, place: str, key: str) -> float:
        """A number, or an expression in the declared symbols."""
        try:
            is_expression = isinstance(value, str) and read_number(value) is None
            if isinstance(value, str) and is_expression and is_plain(value):
                return read_amount(value, "°" * ("angle" in key), Symbols(self.symbols))
        except InvalidModelError as error:
            advice = " Declare each symbol under “symbols”." * bool(
                new_symbols(str(value), self.symbols)
            )
            self.fault(place, f"{key} must be a number, but {error}{advice}")
            return 1.0
        return self.number(value, place, key)

    def size(self, value: object, place: str, key: str, *, may_be_zero: bool = False) -> float:
        """A number that must be positive, such as an area."""
        size = self.amount(value, place, key)
        if size < 0 or (size == 0 and not may_be_zero):
            wanted = "zero or more" if may_be_zero else "greater than zero"
            self.fault(place, f"{key} must be {wanted}, but it is {shown(value)}.")
        return size

    def directions(self, value: object, place: str, key: str) -> tuple[Vector, ...]:
        """Some directions in space: lists of three components, or the names of axes."""
        items = list(value) if isinstance(value, list | tuple) else [value]
        found: list[Sequence[object]] = []
        if len(items) == 3 and not any(isinstance(item, list | tuple) for item in items):
            items = items if all(map(str.isalpha, map(str, items))) else [items]  # one, by itself
        try:
            for item in items:
                if isinstance(item, str):
                    found += read_directions(item, str)
                elif isinstance(item, list | tuple) and len(item) == 3:
                    found.append(item)
                else:
                    raise InvalidModelError(
                        f"expected directions such as [[0, 0, 1]], but found {shown(value)}."
                    )
        except InvalidModelError as error:
            self.fault(place, f"“{key}”: {error}")
            return unit_axes(3)[: 1 + (key == "pulley")]
        vectors = [tuple(self.amount(x, place, "a direction") for x in one) for one in found]
        if not all(map(any, vectors)):
            self.fault(place, f"“{key}” has (0, 0, 0), which is no direction.")
        return tuple(vector if any(vector) else (1.0, 0.0, 0.0) for vector in vectors)

    def hint(self, wrong: object, choices: Collection[str]) -> str:
        """A sentence to follow a fault: the nearest choice, or else a list of them."""
        if self._comparisons > _MOST_COMPARISONS:  # or the time would go as the square of the size
            return ""
        self._comparisons += len(choices)
        alike = {str(choice).casefold(): choice for choice in choices}
        typed = wrong.strip().casefold()[:100] if isinstance(wrong, str) else ""
        if near := difflib.get_close_matches(typed, alike, n=1):
            return f" Did you mean {shown(alike[near[0]])}?"
        return f" Choose {listing(map(shown, choices), last='or')}." if choices else ""
