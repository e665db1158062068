"""A short way to write a truss in Python. It expands to a document of the file format."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count
from string import ascii_uppercase
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.formats.native import VERSION

Pair = Sequence[float]
Members = str | Iterable[str | Sequence[str]] | Mapping[str, Mapping[str, Any]]
Branches = Mapping[str, float | Mapping[str, Any]]
Supports = Mapping[str, str | Mapping[str, Any]]
Loads = Mapping[str, Pair] | Sequence[Mapping[str, Any]]


def expand(
    joints: Mapping[str, Pair],
    members: Members,
    supports: Supports,
    loads: Loads,
    properties: Mapping[str, float | None],
    **rest: object,
) -> dict[str, object]:
    """Build a document. `properties`, such as E and A, go to each member that lacks its own.

    >>> expand({"A": (0, 0), "B": (1, 0)}, "AB", {"A": "pin"}, {}, {"E": 5})["members"]
    {'AB': {'E': 5, 'from': 'A', 'to': 'B'}}
    """
    shared = {key: value for key, value in properties.items() if value is not None}
    if not isinstance(members, Mapping):
        members = _named(members.split() if isinstance(members, str) else members, joints)
    if isinstance(loads, Mapping):
        loads = [_force(joint, pair) for joint, pair in loads.items()]
    return {
        "format": "trussflow",
        "version": VERSION,
        **rest,
        "joints": {name: _listed(pair) for name, pair in joints.items()},
        "members": {name: {**shared, **member} for name, member in members.items()},
        "supports": {
            name: {"type": support} if isinstance(support, str) else support
            for name, support in supports.items()
        },
        "loads": loads,
    }


def expand_network(
    nodes: Mapping[str, Pair],
    branches: Branches,
    potentials: Mapping[str, float],
    inflows: Mapping[str, float],
    **rest: object,
) -> dict[str, object]:
    """A branch that is named after its ends may be given by its admittance alone."""
    return {
        "format": "trussflow",
        "version": VERSION,
        "kind": "network",
        **rest,
        "nodes": {name: _listed(pair) for name, pair in nodes.items()},
        "branches": {
            name: law
            if isinstance(law, Mapping)
            else {**_named([name], nodes)[name], "admittance": law}
            for name, law in branches.items()
        },
        "potentials": potentials,
        "inflows": inflows,
    }


def member_name(start: str, end: str) -> str:
    """AB between one-letter joints, and L1-U2 otherwise."""
    letters = len(start + end) == 2 and (start + end).isalpha()
    return start + end if letters else f"{start}-{end}"


def joint_names() -> Iterator[str]:
    """A to Z, then A1 to Z1, and so on for ever."""
    for lap in count():
        for letter in ascii_uppercase:
            yield f"{letter}{lap or ''}"


def _listed(pair: object) -> object:
    """Any pair, a NumPy array too, as a list. Anything else is left for the reader to refuse."""
    return list(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else pair


def _force(joint: str, pair: object) -> dict[str, object]:
    parts = _listed(pair)
    if not isinstance(parts, list) or len(parts) != 2:
        raise InvalidModelError(f"The load at “{joint}” must be a pair, (fx, fy).")
    return {"joint": joint, "fx": parts[0], "fy": parts[1]}


def _named(
    members: Iterable[str | Sequence[str]], joints: Mapping[str, Pair]
) -> dict[str, dict[str, str]]:
    named = {}
    for member in members:
        ends = _split(member, joints) if isinstance(member, str) else tuple(map(str, member))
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
