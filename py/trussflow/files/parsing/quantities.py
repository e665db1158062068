"""The kinds of number in a model: the unit each is stored in, and the unit it is shown in."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import converted, read_amount
from trussflow.files.parsing.fields import LARGEST, shown, spelling
from trussflow.files.parsing.numerals import IN_DOUBT
from trussflow.linalg.plane import phasor
from trussflow.linalg.vectors import Vector
from trussflow.model import METRES, NEWTONS, Model, Units
from trussflow.text import MINUS, tidy


@dataclass(frozen=True, slots=True)
class Quantity:
    """A kind of number, such as a modulus. `stored` is its unit in terms of the model's."""

    stored: str
    metric: str = ""
    customary: str = ""
    """The units that engineers use, metric and US, where they are not the stored one."""

    def stored_unit(self, units: Units) -> str:
        degree = "°C" if units.metric else "°F"
        return self.stored.format(force=units.force, length=units.length, degree=degree)

    def unit(self, units: Units) -> str:
        """The unit in which it is shown and typed."""
        return (self.metric if units.metric else self.customary) or self.stored_unit(units)

    def read(self, text: str, units: Units) -> float:
        """The stored value of some typed text.

        >>> MODULUS.read("200", Units("m", "kN")), MODULUS.read("70 MPa", Units("mm", "N"))
        (200000000.0, 70.0)
        """
        unit = self.unit(units)
        value = converted(read_amount(text, unit), unit, self.stored_unit(units))
        if abs(value) >= LARGEST:
            raise InvalidModelError(f"{shown(text)} is too large.")
        return value if abs(value) >= 1 / LARGEST else 0.0

    def quoted(self, value: float, units: Units) -> float:
        """A stored value, in the unit that is shown."""
        return converted(value, self.stored_unit(units), self.unit(units))

    def text(self, value: float, units: Units) -> str:
        """A value in the unit that is shown, written as it could be typed."""
        digits = f"{self.quoted(value, units) + 0.0:.6g}"
        return re.sub(r"e\+?(-?)0?", r"e\1", digits).replace("-", MINUS)

    def convert(self, value: float, old: Units, new: Units) -> float:
        return converted(value, self.stored_unit(old), self.stored_unit(new))


@dataclass(frozen=True, slots=True)
class Prefixed(Quantity):
    """A quantity of a flow network. It has one unit, which may be typed with a prefix.

    >>> [Prefixed("Ω").read(text, Units()) for text in ("4.7 kΩ", "2k", "1/4", "50 ohm")]
    [4700.0, 2000.0, 0.25, 50.0]
    """

    def read(self, text: str, units: Units) -> float:
        text = re.sub(r"(?i)ohms?$", "Ω", text.strip().replace("\u2126", "Ω"))
        bare = text.removesuffix(self.stored).rstrip()
        if scale := PREFIXES.get(bare[-1:]):
            bare = bare[:-1]
        return tidy(RATIO.read(bare, units) * (scale or 1))


def flow_quantity(model: Model) -> Quantity:
    """The quantity of loads and reactions, or of inflows and supplies."""
    return Prefixed(model.terms.flow_unit) if model.is_network else FORCE


PREFIXES = {"µ": 1e-6, "μ": 1e-6, "u": 1e-6, "m": 1e-3, "k": 1e3, "M": 1e6}
RATIO = Quantity("")
ANGLE = Quantity("°")
LENGTH = Quantity("{length}")
FORCE = Quantity("{force}")
SPRING = LINE_LOAD = Quantity("{force}/{length}")
MODULUS = Quantity("{force}/{length}²", "GPa", "ksi")
AREA = Quantity("{length}²", "mm²", "in²")
UNIT_WEIGHT = Quantity("{force}/{length}³", "kN/m³", "lbf/ft³")
TEMPERATURE = Quantity("{degree}")
EXPANSION = Quantity("/{degree}")


def units_among(words: Sequence[str]) -> tuple[str | None, str | None]:
    """The first unit of length and the first unit of force that these words name."""
    lengths = filter(None, (spelling(word, METRES) for word in words))
    forces = filter(None, (spelling(word, NEWTONS) for word in words))
    return next(lengths, None), next(forces, None)


def read_vector(text: str, quantity: Quantity, units: Units, direction: complex | None) -> complex:
    """Components as `3,4`, size and angle as `5<30`, or a size alone along `direction`.

    >>> [read_vector(text, LENGTH, Units(), 1j) for text in ("3,4", "1,5; 2", "2<180", "50 cm")]
    [(3+4j), (1.5+2j), (-2+0j), 0.5j]
    """
    text = re.sub(r"^\s*\(([^()]*[,;][^()]*)\)\s*$", r"\1", text)
    size, polar, angle = text.replace("∠", "<").partition("<")
    if polar:
        return tidy_vector(quantity.read(size, units) * phasor(ANGLE.read(angle, units)))
    for separator in (";", ", ", ","):
        if text.count(separator) != 1:
            continue
        x, y = text.split(separator)
        if separator == "," and (doubt := IN_DOUBT.match(text.lstrip(" -−"))) and y[3:4] in " ":
            advice = f"Write {doubt[0].replace(',', '')}, or put a space after the comma."
            raise InvalidModelError(f"{shown(text)} could be one number or two. {advice}")
        return complex(quantity.read(x, units), quantity.read(y, units))
    if "," in text:
        raise InvalidModelError("With decimal commas, put a semicolon between the two: 1,5; 2.")
    amount = quantity.read(text, units)
    if direction is None:
        raise InvalidModelError("Give two numbers, as 3,4, or a size and an angle, as 5<30.")
    return tidy_vector(amount * direction)


def tidy_components(vector: Vector) -> Vector:
    """A vector without the rounding error in its components."""
    return tuple(tidy(part) if abs(part) > 1e-14 * math.hypot(*vector) else 0.0 for part in vector)


def tidy_vector(vector: complex) -> complex:
    """A phasor without the rounding error in its parts."""
    return complex(*tidy_components((vector.real, vector.imag)))
