"""Numbers with units, and the words for those units."""

from typing import NamedTuple

from trussflow.algebra.formula import (
    PI,
    as_formula,
)
from trussflow.model import METRES, NEWTONS, PASCALS

Powers = tuple[float, ...]
"""The powers of force, length, temperature, angle and mass in a unit."""
UNITLESS, OF_STRESS = (0, 0, 0, 0, 0), (1, -2, 0, 0, 0)
OF_FORCE, OF_LENGTH, OF_TEMPERATURE, OF_ANGLE, OF_MASS = (
    tuple(int(i == j) for j in range(5)) for i in range(5)
)


class Amount(NamedTuple):
    """A number with a unit."""

    size: float
    """In newtons, metres, kelvins, degrees and kilograms. All but a unit's is a `Formula`."""
    powers: Powers = UNITLESS

    def times(self, other: "Amount") -> "Amount":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers))
        return Amount(self.size * other.size, powers)

    def over(self, other: "Amount") -> "Amount":
        powers = tuple(a - b for a, b in zip(self.powers, other.powers))
        return Amount(self.size / other.size, powers)

    def raised(self, power: float) -> "Amount":
        return Amount(as_formula(self.size) ** power, tuple(float(power) * a for a in self.powers))


_UNITS = {
    **{name: Amount(size, OF_LENGTH) for name, size in METRES.items()},
    **{name.lower(): Amount(size, OF_FORCE) for name, size in NEWTONS.items()},
    **{name.lower(): Amount(size, OF_STRESS) for name, size in PASCALS.items()},
    "MN": Amount(1e6, OF_FORCE),
    "kg": Amount(1, OF_MASS),
    "tonne": Amount(1000, OF_MASS),
    "°c": Amount(1, OF_TEMPERATURE),
    "°f": Amount(5 / 9, OF_TEMPERATURE),
    "°": Amount(1, OF_ANGLE),
    "rad": Amount(180 / PI, OF_ANGLE),
}
_ALIASES = {"'": "ft", "feet": "ft", "foot": "ft", '"': "in", "inch": "in", "inches": "in"}
_ALIASES |= {
    "lb": "lbf",
    "lbs": "lbf",
    "kips": "kip",
    "tonnes": "tonne",
    "deg": "°",
    "degrees": "°",
}


def unit_called(word: str) -> Amount | None:
    return _UNITS.get(word) or _UNITS.get(_ALIASES.get(word.lower(), word.lower()))
