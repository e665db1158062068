"""Everything that a column can hold. The readers, the writer and the preview all go by this."""

from collections.abc import Collection
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.parsing import quantities
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, RATIO, Quantity


class Meaning(NamedTuple):
    words: str
    """What the user is shown. For a column that Trussflow writes, it is the heading."""
    quantity: Quantity | None = None
    """The kind of number in it, unless it holds names or codes."""


def _along_axes(key: str, words: str, quantity: Quantity | None = None) -> dict[str, Meaning]:
    return {key.format(axis): Meaning(words.format(axis), quantity) for axis in "xyz"}


SUPPORT_CODES = {
    "pinned": ("1 = pin", ["", "xyz"]),
    "rolling": ("1 = roller", ["", "up"]),
    "pin_roller": ("1 = pin, 2 = roller", ["", "xyz", "up"]),
    "roller_pin": ("1 = roller, 2 = pin", ["", "up", "xyz"]),
    "x_y_both": ("1 = held in x, 2 = in y, 3 = in both", ["", "x", "y", "xy"]),
}
"""The ways in which supports are numbered: in words, and as the axes that each code holds."""

_NAMES = {"joint": Meaning("Joint"), "name": Meaning("Name")}
_PLACE = _along_axes("{}", "{}", LENGTH)
_ENDS = {"from": Meaning("From"), "to": Meaning("To"), "ends": Meaning("Both ends: AB or 1-2")}
_FREEDOMS = {
    "freedom": Meaning("Direction: 1 = x, 2 = y"),
    "freedom0": Meaning("Direction: 0 = x, 1 = y"),
    "dof": Meaning("Freedom, numbered through all the joints"),
}
_SUPPORT = {
    "type": Meaning("Type"),
    "type_rolling": Meaning("Type, where a roller x rolls along x"),
    "angle": Meaning("Angle", ANGLE),
    **_along_axes("fix_{}", "1 = held in {}"),
    **_along_axes("free_{}", "0 = held in {}"),
    **{key: Meaning(words) for key, (words, _) in SUPPORT_CODES.items()},
    "movement": Meaning("Movement in that direction", LENGTH),
    "directions": Meaning("Directions"),
    **_along_axes("k{}", "k{}", quantities.SPRING),
    "potential": Meaning("Potential", RATIO),
}
_JOINT_LOAD = {
    **_along_axes("f{}", "F{}", FORCE),
    "down": Meaning("Force, positive downwards", FORCE),
    "size": Meaning("Size", FORCE),
    **_along_axes("d{}", "d{}", LENGTH),
    "mass": Meaning("Mass", quantities.MASS),
    "tension": Meaning("Cable tension", FORCE),
    "pulley_1": Meaning("Pulley angle 1", ANGLE),
    "pulley_2": Meaning("Pulley angle 2", ANGLE),
}
_MEMBER_LOAD = {
    "temperature": Meaning("Temperature", quantities.TEMPERATURE),
    "misfit": Meaning("Misfit", LENGTH),
    **_along_axes("w{}", "w{}", quantities.LINE_LOAD),
    "per": Meaning("Per"),
}
_PROPERTY = {
    "E": Meaning("E", quantities.MODULUS),
    "A": Meaning("A", quantities.AREA),
    "EA": Meaning("EA", FORCE),
    "diameter": Meaning("Diameter of a round bar", LENGTH),
    "material": Meaning("Material"),
    "profile": Meaning("Section"),
    "only": Meaning("Only"),
    "member_type": Meaning("Type: bar or cable"),
    "tension_only": Meaning("1 = tension only"),
    "compression_only": Meaning("1 = compression only"),
    "alpha": Meaning("Alpha", quantities.EXPANSION),
    "unit_weight": Meaning("Unit weight", quantities.UNIT_WEIGHT),
    "max_tension": Meaning("Max tension", FORCE),
    "max_compression": Meaning("Max compression", FORCE),
    "strength": Meaning("Strength", quantities.STRESS),
    "I": Meaning("Inertia", quantities.INERTIA),
    "section": Meaning("Shape"),
    "admittance": Meaning("Admittance", RATIO),
    "resistance": Meaning("Resistance", RATIO),
}
_MEMBER, _CASE = {"member": Meaning("Member")}, {"case": Meaning("Case")}
_FACTOR = {"factor": Meaning("Factor", RATIO)}
_LOAD = _JOINT_LOAD | _CASE | {"inflow": Meaning("Inflow", RATIO)}
_VECTOR = {"vector": Meaning("Force, with a row for each freedom in turn", FORCE)}
_SPREAD = {"along": Meaning("Along", RATIO), "self_weight": Meaning("Self weight", RATIO)}
_ON_MEMBERS = _MEMBER | _MEMBER_LOAD | _SPREAD
_RELATION = {"relation": Meaning("Relation"), "value": Meaning("Value", FORCE)}

MEANINGS_IN: dict[Role, dict[str, Meaning]] = {
    "joints": _NAMES | _PLACE | _SUPPORT | _LOAD,
    "members": _MEMBER | {"name": _NAMES["name"]} | _ENDS | _PROPERTY | _MEMBER_LOAD,
    "supports": _NAMES | _SUPPORT | _FREEDOMS | _LOAD,
    "loads": _NAMES | _LOAD | _FREEDOMS | _VECTOR | _FACTOR | _ON_MEMBERS | _SUPPORT,
    "properties": _MEMBER | _PROPERTY,
    "combinations": {"combination": Meaning("Combination")} | _CASE | _FACTOR,
    "conditions": {"condition": Meaning("Condition"), "reaction": Meaning("Reaction")}
    | _FACTOR
    | _RELATION,
    "settings": {"setting": Meaning("Setting"), "value": _RELATION["value"]},
    "ignore": {},
}
"""The columns that a table of each role may have, with the likeliest first."""
MEANINGS = {key: meaning for some in MEANINGS_IN.values() for key, meaning in some.items()}
QUANTITIES = {key: meaning.quantity for key, meaning in MEANINGS.items() if meaning.quantity}

NAME_KEYS = ("joint", "member", "name")
FLAG_KEYS = tuple(key for key in _SUPPORT if key.startswith(("fix_", "free_")))
FREEDOM_KEYS = tuple(_FREEDOMS)
SUPPORT_KEYS = tuple(key for key in _SUPPORT if key not in ("angle", "directions", "movement"))
JOINT_LOAD_KEYS = tuple(_JOINT_LOAD)
MEMBER_LOAD_KEYS = tuple(_MEMBER_LOAD)
LOAD_KEYS = (*_JOINT_LOAD, *_MEMBER_LOAD, "self_weight", "inflow")
MEMBER_KEYS = tuple(_PROPERTY)
GEOMETRY_KEYS = (*NAME_KEYS, *_PLACE, *_ENDS)
NETWORK_UNITS = {"resistance": "Ω", "admittance": "S", "potential": "V", "inflow": "A"}


def in_words(keys: Collection[str]) -> str:
    """What some columns hold, as a user is told it.

    >>> in_words(["joint", "freedom", ""])
    'Joint · Direction: 1 = x, 2 = y · Left out'
    """
    return " · ".join(MEANINGS[key].words if key else "Left out" for key in keys)
