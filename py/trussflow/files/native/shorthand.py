"""A short way to write a truss in Python. It expands to a document of the file format."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from numbers import Integral
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.native.bulk import NUMBER_KEYS
from trussflow.files.native.truss_reader import HEADER
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.quantities import FORCE, QUANTITY_OF
from trussflow.files.parsing.words import declared_in, new_symbols
from trussflow.model import METRES, NEWTONS, Units
from trussflow.model.measures import MEMBER_MEASURES
from trussflow.model.model import member_name
from trussflow.text import listing

Document = Mapping[str, object]
Name = str | int
"""The name of a joint or a member. The number 1 is the same name as "1"."""
Pair = Sequence[float | str]
"""Two components, or three in space."""
Joints = Mapping[Any, Pair] | Iterable[Pair]
Members = str | Iterable[str | Sequence[Name]] | Mapping[Any, Mapping[str, Any]]
Branches = Mapping[Any, float | Mapping[str, Any]]
Supports = Mapping[Any, str | Mapping[str, Any]]
Loads = Mapping[Any, Pair | Mapping[Any, Pair]] | Iterable[Mapping[str, Any] | Pair]
Property = float | str | Mapping[Any, float | str] | Iterable[float | str] | None
"""A value, such as E, for all members or for each. Text may have a unit: "200 GPa"."""
_Amount = Callable[[str, object], object]
"""Gives what was written under a key, such as E, in the model's units."""

_QUANTITIES = {key: QUANTITY_OF[MEMBER_MEASURES[field]] for key, field in NUMBER_KEYS.items()}
_QUANTITIES |= dict.fromkeys(("fx", "fy", "fz"), FORCE)


def expand(
    joints: Joints,
    members: Members,
    supports: Supports,
    loads: Loads,
    properties: Mapping[str, Property],
    units: Sequence[str] = ("m", "kN"),
    **rest: object,
) -> dict[str, object]:
    """Build a document. `properties`, such as E and A, go to each member that lacks its own.

    >>> expand([(0, 0), (1, 0)], [(0, 1)], {0: "pin"}, {}, {"E": "5 MPa"})["members"]
    {'0-1': {'E': 5000.0, 'from': '0', 'to': '1'}}
    """
    is_pair = not isinstance(units, str) and len(units) == 2
    if not is_pair or units[0] not in METRES or units[1] not in NEWTONS:
        lengths, forces = (listing(names, last="or") for names in (METRES, NEWTONS))
        raise InvalidModelError(f"“units” must be a pair: {lengths}, and then {forces}.")
    points = _points(joints, "joints")
    if not isinstance(members, Mapping):
        members = _ends_by_name(members.split() if isinstance(members, str) else members, points)
    bars = _by_name(members, "members")
    amount = partial(_amount, units=Units(*units), symbols=rest.get("symbols"))
    bars = {name: _without_units(bar, amount) for name, bar in bars.items()}
    for key, given in properties.items():
        for name, value in _per_member(key, given, bars, amount).items():
            if isinstance(bars[name], Mapping):
                bars[name] = {key: value, **bars[name]}
    return {
        **HEADER,
        "units": dict(zip(("length", "force"), units)),
        **rest,
        "joints": points,
        "members": bars,
        "supports": {
            name: {"type": support} if isinstance(support, str) else support
            for name, support in _by_name(supports, "supports").items()
        },
        "loads": [_without_units(load, amount) for load in _loads(loads, points)],
    }


def expand_network(
    nodes: Joints,
    branches: Branches,
    potentials: Mapping[Any, float],
    inflows: Mapping[Any, float],
    **rest: object,
) -> dict[str, object]:
    """Build a network's document. A branch named after its ends may be just its admittance."""
    points, entries = _points(nodes, "nodes"), _by_name(branches, "branches")
    for name, law in entries.items():
        if not isinstance(law, Mapping):
            entries[name] = {**_ends_by_name([name], points)[name], "admittance": law}
    return {
        **HEADER,
        "kind": "network",
        **rest,
        "nodes": points,
        "branches": entries,
        "potentials": _by_name(potentials, "potentials"),
        "inflows": _by_name(inflows, "inflows"),
    }


def _by_name(given: object, what: str) -> dict[Any, Any]:
    """A dict with its whole-number keys as text. Other keys are left for the reader to check."""
    if not isinstance(given, Mapping):
        raise InvalidModelError(f"“{what}” must be a dict, with a name for each.")
    named = {str(key) if isinstance(key, Integral) else key: it for key, it in given.items()}
    if len(named) < len(given):
        raise InvalidModelError(f"“{what}” has one name twice, as a number and as text.")
    return named


def _points(joints: Joints, what: str) -> dict[str, Any]:
    """The coordinates of each joint by its name. Rows of a list or an array are numbered from 0."""
    if isinstance(joints, Iterable) and not isinstance(joints, Mapping | str):
        joints = dict(enumerate(joints))
    return {name: _listed(pair) for name, pair in _by_name(joints, what).items()}


def _per_member(
    key: str, given: Property, names: Collection[str], amount: _Amount
) -> dict[str, Any]:
    """The value of a property, such as E, for each member that is given one."""
    if given is None:
        return {}
    if isinstance(given, Mapping):
        values = _by_name(given, key)
        if unknown := listing(f"“{name}”" for name in values if name not in names):
            raise InvalidModelError(f"{key} is given for {unknown}, but no member is so named.")
        return {name: amount(key, value) for name, value in values.items()}
    if not isinstance(row := _listed(given), list):
        return dict.fromkeys(names, amount(key, given))
    if len(row) != len(names):
        raise InvalidModelError(f"{key} has {len(row)} values, but there are {len(names)} members.")
    return {name: amount(key, value) for name, value in zip(names, row)}


def _loads(loads: object, joints: Collection[str]) -> list[Any]:
    """The entry of each load, from forces by joint, by case and joint, or in a row for each."""
    if isinstance(loads, Mapping):
        entries = []
        for name, given in _by_name(loads, "loads").items():
            if isinstance(given, Mapping) and all(map(_is_vector, given.values())):
                forces = _by_name(given, name).items()
                entries += [_force(joint, pair) | {"case": name} for joint, pair in forces]
            else:
                entries.append(_force(name, given))
        return entries
    if not isinstance(rows := _listed(loads), list):
        raise InvalidModelError("“loads” must be a dict of forces by joint, or a list.")
    if not (rows and all(map(_is_vector, rows))):
        return rows
    if len(rows) != len(joints):
        raise InvalidModelError(
            f"“loads” has {len(rows)} rows, but there are {len(joints)} joints."
        )
    return [_force(joint, row) for joint, row in zip(joints, rows) if any(row)]


def _is_vector(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, str | Mapping)


def _without_units(entry: object, amount: _Amount) -> object:
    """A member or a load, with any text that has a unit turned into the model's units."""
    if not isinstance(entry, Mapping):
        return entry
    return {
        key: amount(key, value) if key in _QUANTITIES and not _is_plain(value) else value
        for key, value in entry.items()
    }


def _is_plain(value: object) -> bool:
    """Whether it is text with neither unit nor symbol, such as "sqrt(3)", which a file can hold."""
    if not isinstance(value, str):
        return False
    try:
        read_amount(value, "")
    except InvalidModelError:
        return False
    return True


def _amount(key: str, value: object, units: Units, symbols: object) -> object:
    """A quantity in the model's units. Text with no unit of its own is already in them."""
    if not isinstance(value := _as_text(value), str):
        return value
    names = (
        [name for name in symbols if isinstance(name, str)] if isinstance(symbols, Mapping) else []
    )
    if any(declared_in(word, names) for word in re.findall(r"[^\W\d]\w*", value)):
        return value  # the reader works it out
    try:
        return float(read_amount(value, _QUANTITIES[key].stored_unit(units)))
    except InvalidModelError as error:
        advice = " Declare each symbol in “symbols”." * bool(new_symbols(value, names))
        raise InvalidModelError(f"{key}: {error}{advice}") from None


def _as_text(value: object) -> object:
    """An expression of SymPy's as text, which is then read like any other."""
    return str(value).replace("**", "^") if hasattr(value, "free_symbols") else value


def _listed(pair: object) -> object:
    """Any pair, a NumPy array too, as a list. Anything else is left for the reader to refuse."""
    is_single = isinstance(pair, str) or getattr(pair, "ndim", None) == 0
    if isinstance(pair, Iterable) and not is_single:
        return list(map(_as_text, pair))
    return pair


def _force(joint: str, pair: object) -> dict[str, object]:
    parts = _listed(pair)
    if not isinstance(parts, list) or len(parts) not in (2, 3):
        raise InvalidModelError(
            f"The load at “{joint}” must be a pair, (fx, fy), or in space (fx, fy, fz)."
        )
    return {"joint": joint, **dict(zip(("fx", "fy", "fz"), parts))}


def _ends_by_name(
    members: Iterable[str | Sequence[Name]], joints: Mapping[str, Pair]
) -> dict[str, dict[str, str]]:
    """The entry of each member, from a name such as "AB" or from a pair of joints."""
    named = {}
    for member in members if isinstance(members, Iterable) else [members]:
        ends = tuple(map(str, member)) if isinstance(member, Iterable) else ()
        ends = _split(member, joints) if isinstance(member, str) else ends
        if len(ends) != 2:
            raise InvalidModelError(f"Member {member!r} must name two joints, as AB or A-B does.")
        name = member if isinstance(member, str) else member_name(*ends)
        if name in named:
            raise InvalidModelError(f"Member “{name}” is given twice.")
        named[name] = {"from": ends[0], "to": ends[1]}
    return named


def _split(name: str, joints: Mapping[str, Pair]) -> tuple[str, ...]:
    """The two joints that a member's name is made of."""
    if name.count("-") == 1:
        return tuple(name.split("-"))
    halves = [(name[:place], name[place:]) for place in range(1, len(name))]
    fitting = [pair for pair in halves if len(name) == 2 or all(end in joints for end in pair)]
    return fitting[0] if len(fitting) == 1 else ()
