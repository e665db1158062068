"""A short cut for reading thousands of joints, members and loads that have nothing wrong with them.

Each check runs down a whole column at the speed of C. At the first doubt the answer is `None`,
and the careful reader goes through them one at a time, to say what is wrong and where.
"""

import math
from collections.abc import Collection, Mapping
from itertools import chain, repeat
from operator import eq, itemgetter
from typing import Any

from trussflow.files.parsing.fields import LONGEST_NAME
from trussflow.files.parsing.limits import LARGEST, MOST_ITEMS
from trussflow.linalg.vectors import Vector
from trussflow.model import Force, Member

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
    if not table or type(table) is not dict:
        return False
    try:
        letters = "".join(table)
    except TypeError:
        return False
    if len(table) > MOST_ITEMS or max(map(len, table)) > LONGEST_NAME or not letters.isprintable():
        return False
    return all(map(str.strip, table)) if " " in letters else "" not in table


def _are_objects(entries: Collection[Any]) -> bool:
    """Whether they are all JSON objects, with no key given twice."""
    return set(map(type, entries)) == {dict}


def _numbers(column: list[Any], least: float = -LARGEST) -> list[float]:
    """A column as floats, or an empty list unless each is a valid number that is above `least`."""
    kinds = set(map(type, column))
    if not kinds <= {int, float}:
        return []
    is_uniform = column[0] == column[-1] and column.count(column[0]) == len(column)
    values = column[:1] if is_uniform else column
    if not (least < min(values) and max(values) < LARGEST):
        return []
    numbers = list(map(float, values))
    if float in kinds:  # only then can one be tiny, or not a number, or −0
        sizes = list(map(abs, filter(None, numbers)))
        if min(sizes, default=1) < 1 / LARGEST or not math.isfinite(sum(sizes)):
            return []
        numbers = [number or 0.0 for number in numbers]
    return numbers * len(column) if is_uniform else numbers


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
    coordinates = _numbers(list(chain.from_iterable(points)))
    return dict(zip(table, zip(*[iter(coordinates)] * size))) or None


def members_in_bulk(table: Any, joints: Mapping[str, Vector]) -> dict[str, Member] | None:
    """The members, or `None` unless every one is valid and all have the same keys."""
    if not _has_valid_names(table):
        return None
    entries = list(table.values())
    if not _are_objects(entries):
        return None
    keys = [key for key in _USUAL_KEYS if key in entries[0]]
    if keys[:2] != ["from", "to"] or set(map(len, entries)) != {len(keys)}:
        return None
    try:
        columns: dict[str, list[Any]] = {key: [*map(itemgetter(key), entries)] for key in keys}
        starts, ends = (map(joints.__getitem__, columns[key]) for key in ("from", "to"))
        if any(map(eq, starts, ends)):  # a member with no length
            return None
    except (KeyError, TypeError):
        return None
    for key in keys[2:]:
        columns[key] = _numbers(columns[key], least=-LARGEST if key == "alpha" else 0)
        if not columns[key]:
            return None
    # This is Member(*row) for each row, without a call into Python.
    unused = [repeat(None)] * (len(Member._fields) - len(_USUAL_KEYS))
    rows = zip(*(columns.get(key, repeat(None)) for key in _USUAL_KEYS), *unused)
    return dict(zip(table, map(tuple.__new__, repeat(Member), rows)))


def forces_in_bulk(entries: Any, joints: Mapping[str, Vector], letters: str) -> list[Force] | None:
    """The loads, or `None` unless every one is a valid force on a joint, in the main case."""
    if type(entries) is not list or not 0 < len(entries) <= MOST_ITEMS or not _are_objects(entries):
        return None
    keys = [f"f{letter}" for letter in letters]
    if min(map(len, entries)) < 2 or not set().union(*entries) <= {"joint", *keys}:
        return None
    names = [entry.get("joint") for entry in entries]
    if set(map(type, names)) != {str} or not all(map(joints.__contains__, names)):
        return None
    columns = [_numbers([entry.get(key, 0.0) for entry in entries]) for key in keys]
    return list(map(Force, names, zip(*columns))) if all(columns) else None
