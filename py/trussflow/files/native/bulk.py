"""A short cut for reading thousands of joints and members that have nothing wrong with them.

Each check runs down a whole column at the speed of C. At the first doubt the answer is `None`,
and the careful reader goes through them one at a time, to say what is wrong and where.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, repeat
from operator import eq
from typing import Any

from trussflow.files.parsing.fields import LONGEST_NAME, Entries
from trussflow.files.parsing.limits import LARGEST, MOST_ITEMS
from trussflow.linalg.vectors import Vector
from trussflow.model import Member

NUMBER_KEYS = {
    "E": "modulus",
    "A": "area",
    "alpha": "expansion",
    "unit_weight": "unit_weight",
    "max_tension": "max_tension",
    "max_compression": "max_compression",
    "strength": "strength",
    "I": "inertia",
}
"""What a file calls each number of a member, and the field of `Member` that holds it."""
PROPERTY_KEYS = NUMBER_KEYS | {key: key for key in ("only", "section", "admittance", "resistance")}
"""The same for all that a member or a branch may have."""
_USUAL_KEYS = ("from", "to", "E", "A", "alpha", "unit_weight")  # the first fields of `Member`


def _has_valid_names(table: Any) -> bool:
    """Whether this is a JSON object whose keys are all valid names, each given once."""
    if not table or type(table) not in (dict, Entries) or getattr(table, "repeated", False):
        return False
    if len(table) > MOST_ITEMS or set(map(type, table)) != {str}:
        return False
    short = max(map(len, table)) <= LONGEST_NAME
    return short and "".join(table).isprintable() and all(map(str.strip, table))


def _are_valid_numbers(column: Collection[Any]) -> bool:
    if not set(map(type, column)) <= {int, float}:
        return False
    sizes = list(map(abs, filter(None, set(column))))
    in_range = not sizes or (min(sizes) >= 1 / LARGEST and max(sizes) < LARGEST)
    return in_range and math.isfinite(sum(sizes))


def joints_in_bulk(table: Any, sizes: Collection[int]) -> dict[str, Vector] | None:
    """The position of each joint, or `None` unless every one is valid and of one of the `sizes`."""
    if not _has_valid_names(table):
        return None
    points = table.values()
    if set(map(type, points)) != {list}:
        return None
    size, *others = set(map(len, points))
    if others or size not in sizes:
        return None
    numbers = list(chain.from_iterable(points))
    if not _are_valid_numbers(numbers):
        return None
    coordinates = map(float, numbers)
    return dict(zip(table, zip(*[coordinates] * size)))


def members_in_bulk(table: Any, joints: Mapping[str, Vector]) -> dict[str, Member] | None:
    """The members, or `None` unless every one is valid and all have the same keys."""
    if not _has_valid_names(table):
        return None
    entries = list(table.values())
    kinds = set(map(type, entries))
    if kinds != {dict} and (kinds != {Entries} or any(entry.repeated for entry in entries)):
        return None
    keys = [key for key in _USUAL_KEYS if key in entries[0]]
    if keys[:2] != ["from", "to"] or set(map(len, entries)) != {len(keys)}:
        return None
    try:
        columns: dict[str, Sequence[Any]] = {key: [one[key] for one in entries] for key in keys}
        starts, ends = (map(joints.__getitem__, columns[key]) for key in ("from", "to"))
        if any(map(eq, starts, ends)):  # a member with no length
            return None
    except (KeyError, TypeError):
        return None
    for key in keys[2:]:
        if not _are_valid_numbers(columns[key]) or (key != "alpha" and min(columns[key]) <= 0):
            return None
        columns[key] = list(map(float, columns[key]))
    # This is Member(*row) for each row, without a call into Python.
    unused = [repeat(None)] * (len(Member._fields) - len(_USUAL_KEYS))
    rows = zip(*(columns.get(key, repeat(None)) for key in _USUAL_KEYS), *unused)
    return dict(zip(table, map(tuple.__new__, repeat(Member), rows)))
