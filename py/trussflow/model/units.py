"""Units of measurement. A model's numbers are all in one length unit and one force unit."""

from dataclasses import dataclass
from typing import NamedTuple

from trussflow.algebra.formula import Formula, as_formula
from trussflow.text import is_symbolic, measure

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
NEWTONS = {"N": 1.0, "kN": 1000.0, "lbf": 4.4482216152605, "kip": 4448.2216152605}
GRAVITY = 9.81  # newtons for each kilogram, as statics books take it
_PSI = NEWTONS["lbf"] / METRES["in"] ** 2
PASCALS = {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": _PSI, "ksi": 1000 * _PSI}


class Terms(NamedTuple):
    """What the parts of a truss or of a network are called, and their units."""

    whole: str
    node: str
    branch: str
    potential: str
    potential_unit: str
    flow: str
    flow_unit: str
    supply: str
    """What a support gives."""
    admittance_unit: str
    resistance_unit: str = ""


_NETWORK = "network", "node"
TERMS = {
    "circuit": Terms(*_NETWORK, "branch", "potential", "V", "current", "A", "supply", "S", "Ω"),
    "pipes": Terms(*_NETWORK, "pipe", "head", "m", "flow", "L/s", "supply", "L/s/m", "m·s/L"),
}


@dataclass(frozen=True, slots=True)
class Units:
    """The length and force units of a model. Every other unit follows from these two."""

    length: str = "m"
    force: str = "kN"

    @property
    def metric(self) -> bool:
        return self.force in ("N", "kN")

    @property
    def terms(self) -> Terms:
        words = "truss", "joint", "member", "displacement", self.length, "force", self.force
        return Terms(*words, "reaction", f"{self.force}/{self.length}")

    @property
    def deflection(self) -> str:
        """The unit in which an engineer would quote a deflection."""
        return {"m": "mm", "ft": "in"}.get(self.length, self.length)

    def quote_deflection(self, length: float) -> float:
        """Convert a length to the unit `self.deflection`.

        >>> Units("ft", "kip").quote_deflection(0.5)
        6.0
        """
        return length * {"m": 1000, "ft": 12}.get(self.length, 1)

    def weight(self, kilograms: float) -> float:
        """The weight of a mass, m·g, in the unit of force."""
        newtons = NEWTONS[self.force]
        return (
            kilograms * GRAVITY / (as_formula(newtons) if type(kilograms) is Formula else newtons)
        )

    def deflection_text(self, length: float) -> str:
        """A small length in the unit `self.deflection`, or as its formula."""
        return measure(
            length if is_symbolic(length) else self.quote_deflection(length), self.deflection
        )

    def size(self, force: int = 0, length: int = 0) -> float:
        """One model unit of force^`force` × length^`length`, in newtons and metres."""
        return NEWTONS[self.force] ** force * METRES[self.length] ** length
