"""Reading the lists in any JSON as sheets: a record is a row, and its keys are headings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import MOST_CELLS, MOST_COLUMNS, require_few
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.sheets import Cell, Sheet, Verbatim, number_cell, numbered
from trussflow.files.tables.headings import heading_of, is_title_of_results, role_by_title

_NAMING = ("name", "joint", "case")


def json_sheets(value: object, title: str, file: str) -> Iterator[Sheet]:
    """A sheet for each table in parsed JSON, and one of settings for each loose value."""
    name = ", ".join(filter(None, (file, shown(title) if title and title != file else "")))
    if isinstance(value, Mapping) and (repeated := getattr(value, "repeated", None)):
        raise InvalidModelError(f"{name or 'The file'}: {shown(repeated[0])} is given twice.")
    if grid := _grid(value, title):
        yield Sheet(name or "The list", title, numbered(grid, first=0), is_json=True)
    elif parts := _unnested(value, title):
        for part, records in parts.items():
            yield from json_sheets(records, part, file)
    elif isinstance(value, Mapping):
        suffix = " unit" if "unit" in title.lower() else ""
        loose: list[list[Cell]] = [["Setting", "Value"]]
        loose += ([key + suffix, _cell(item)] for key, item in value.items() if _is_single(item))
        if len(rows := numbered(loose, first=0)) > 1:
            yield Sheet(name or "The top level", "", rows, is_json=True)
        role, are_results = role_by_title(title), is_title_of_results(title)
        for key, item in value.items():
            is_part = are_results or (role and not role_by_title(key))  # such as a load case
            yield from json_sheets(item, f"{title} {key}" if is_part else key, file)
    elif isinstance(value, list):
        for place, item in enumerate(value, start=1):
            yield from json_sheets(item, f"{title} {place}", file)


def _is_single(value: object) -> bool:
    return not isinstance(value, Mapping | list)


def _holds_a_table(value: object) -> bool:
    """Whether there is a list of records or rows anywhere inside a record."""
    items = value.values() if isinstance(value, Mapping) else ()
    lists = (item for item in items if isinstance(item, list) and item)
    return any(not any(map(_is_single, one)) for one in lists) or any(map(_holds_a_table, items))


def _unnested(value: object, title: str) -> dict[str, list[object]]:
    """Some records that each hold a list of loads, as one list of those records and one of loads.

    Each load is given the name of its joint, or else takes that of its record as its load case.
    """
    is_joints = role_by_title(title) == "joints"
    if not is_joints and not re.search("(?i)case|load", title):
        return {}
    named = value.items() if isinstance(value, Mapping) else ()
    pairs = [("", one) for one in value] if isinstance(value, list) else list(named)
    parts: dict[str, list[object]] = {title: []}
    for place, (name, record) in enumerate(pairs, start=1):
        if not isinstance(record, Mapping):
            return {}
        lists = {key: item for key, item in record.items() if _holds_a_table({key: item})}
        own = {key: item for key, item in record.items() if key not in lists}
        name = next((one for key, one in own.items() if heading_of(key).key in _NAMING), name)
        if is_joints:
            parts[title].append({"joint": name} | own if named else own)
        for key, items in lists.items():
            if not isinstance(items, list) or not all(isinstance(one, Mapping) for one in items):
                return {}
            if key == title or (is_joints and name == ""):
                return {}
            owner = {"joint": name} if is_joints else {"case": name or place}
            parts.setdefault(key, []).extend(owner | item for item in items)
    return parts if len(parts) > 1 else {}


def _grid(value: object, title: str) -> list[list[Cell]]:
    """The headings and then the rows of a table, or nothing if the value is not one."""
    if isinstance(value, list):
        return _rows(value, [])
    if not isinstance(value, Mapping) or not value or role_by_title(title) == "settings":
        return []
    items, role = list(value.values()), role_by_title(title)
    keys = {heading_of(key).key for key in value if len(key) > 1 or key in "xyz"} - {""}
    has_fields = len(keys) > 1 or (role == "properties" and value.keys() & {"E", "A"})
    if has_fields and all(isinstance(one, list) and all(map(_is_single, one)) for one in items):
        return [[*value], *([*map(_cell, row)] for row in zip_longest(*items))]  # whole columns
    if role and has_fields and all(map(_is_single, items)):
        return _rows([value], [])
    are_titles = any(role_by_title(key) for key in value if not re.search(r"\d", key))
    shapes = {tuple(one) if isinstance(one, Mapping) else () for one in items}
    are_alike = title and len(shapes) == 1 and () not in shapes
    return _rows(items, list(value)) if (role or are_alike) and not are_titles else []


def _rows(items: Sequence[object], names: Sequence[str]) -> list[list[Cell]]:
    """The grid of some records or rows. `names` are their keys, if they are in an object."""
    if not items or any(map(_holds_a_table, items)):
        return []
    if all(isinstance(item, Mapping) for item in items):
        records = [dict(_fields(item, "")) for item in items]
        headings = list(dict.fromkeys(key for record in records for key in record))
        require_few(len(headings), "columns in one table", MOST_COLUMNS)
        require_few(len(headings) * len(records), "cells", MOST_CELLS)
        grid: list[list[Cell]] = [[*headings]]
        grid += ([record.get(key, "") for key in headings] for record in records)
    else:
        grid = [[], *([cell for _, cell in _fields(item, "")] for item in items)]
    firsts: list[Cell] = ["Name" if grid[0] else "", *map(Verbatim, names)]
    return [[first, *row] for first, row in zip(firsts, grid)] if names else grid


def _fields(value: object, heading: str) -> Iterator[tuple[str, Cell]]:
    """Each single value inside a record, under a heading that is made of the keys on its way.

    >>> dict(_fields({"nodes": [1, 2], "load": {"x": 5}}, ""))
    {'node 1': 1.0, 'node 2': 2.0, 'load x': 5.0}
    """
    if isinstance(value, Mapping):
        if repeated := getattr(value, "repeated", None):
            raise InvalidModelError(f"A record has {shown(repeated[0])} twice.")
        for key, item in value.items():
            whole = f"{heading} {key}".strip()
            is_plainer = not heading_of(whole).key and heading_of(key).key in ("E", "A", "type")
            yield from _fields(item, key if is_plainer else whole)
    elif not isinstance(value, list):
        yield heading, _cell(value)
    elif heading and value and all(item in ("x", "y", "z") for item in value):
        yield heading, " ".join(value)
    else:
        is_pair = heading_of(f"{heading} 1").key == "from" or role_by_title(heading) == "members"
        for place, item in enumerate(value):
            ending = "xyz"[place] if len(value) <= 3 else place + 1
            yield from _fields(item, f"node {place + 1}" if is_pair else f"{heading} {ending}")


def _cell(value: object) -> Cell:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else Verbatim(str(value).strip())
    return number_cell(value) if value == value else "NaN"
