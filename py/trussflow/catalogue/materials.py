"""Typical materials, in the round figures that metric and US textbooks use."""

from trussflow.files.parsing.quantities import AREA, EXPANSION, MODULUS, UNIT_WEIGHT
from trussflow.model import Units

_PROPERTIES = {"modulus": MODULUS, "expansion": EXPANSION, "unit_weight": UNIT_WEIGHT}
MATERIALS = {
    "Steel": (("200 GPa", "12e-6", "77"), ("29000 ksi", "6.5e-6", "490")),
    "Aluminium": (("69 GPa", "23e-6", "26.5"), ("10000 ksi", "13e-6", "169")),
    "Timber": (("11 GPa", "5e-6", "5"), ("1600 ksi", "2.8e-6", "32")),
    "Concrete": (("30 GPa", "10e-6", "24"), ("4350 ksi", "5.5e-6", "150")),
}
"""E, α and unit weight, as they would be typed: in metric units, and then in US units."""


def material(name: str, units: Units) -> dict[str, float]:
    """The properties of a `Member` that is made of this material."""
    metric, customary = MATERIALS[name]
    texts = metric if units.metric else customary
    return {key: kind.read(text, units) for (key, kind), text in zip(_PROPERTIES.items(), texts)}


def usual_area(units: Units) -> float:
    """The cross-sectional area that a new member starts with."""
    return AREA.read("2000 mm²" if units.metric else "3 in²", units)
