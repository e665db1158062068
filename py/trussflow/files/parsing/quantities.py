"""The kinds of number in a model: the unit each is stored in, and the unit it is shown in."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

from trussflow.algebra.formula import is_short
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import NO_SYMBOLS, Symbols, converted, read_amount
from trussflow.files.parsing.fields import spelling
from trussflow.files.parsing.limits import LARGEST
from trussflow.files.parsing.numerals import IN_DOUBT
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.typed_directions import read_directions
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import P, coordinates, has_formulas, point_of
from trussflow.linalg.vectors import Vector
from trussflow.model import METRES, NEWTONS, Model, Units
from trussflow.model.measures import Measure
from trussflow.model.typed import Typed, formula_of, kept, polar, symbols_of
from trussflow.text import MINUS, round_below, tidy


@dataclass(frozen=True, slots=True)
class Quantity:
    """A kind of number, such as a modulus. `stored` is its unit in terms of the model's."""

    stored: str
    metric: str = ""
    customary: str = ""
    """The units that engineers use, metric and US, where they are not the stored one."""
    typical: float = 1.0
    """A value for a new symbol of this kind, in the units that go with m and kN."""

    def stored_unit(self, units: Units) -> str:
        degree = "°C" if units.metric else "°F"
        return self.stored.format(force=units.force, length=units.length, degree=degree)

    def unit(self, units: Units) -> str:
        """The unit in which it is shown and typed."""
        return (self.metric if units.metric else self.customary) or self.stored_unit(units)

    def read(self, text: str, units: Units, symbols: Mapping[str, float] | None = None) -> float:
        """The stored value of some typed text. Given the model's `symbols`, it may bring in more.

        A symbol stands for a value in the stored unit, whatever the unit that is shown.

        >>> MODULUS.read("200", Units("m", "kN")), MODULUS.read("70 MPa", Units("mm", "N"))
        (200000000.0, 70.0)
        """
        unit, stored = self.unit(units), self.stored_unit(units)
        known = NO_SYMBOLS if symbols is None else Symbols(symbols, partial(self._guess, units))
        if symbols is not None and (letter := text.strip().lstrip("-−")) in ("m", "M", "n", "N"):
            known = known._replace(declared={letter: self._guess(units, letter), **symbols})
        value = read_amount(text, unit, known)
        if symbols_of(value):
            return read_amount(text, stored, known)
        if abs(value := converted(value, unit, stored)) >= LARGEST:
            raise InvalidModelError(f"{shown(text)} is too large.")
        return value if abs(value) >= 1 / LARGEST else 0.0

    def _guess(self, units: Units, name: str) -> float:
        """A round value that suits a new symbol. In EA, each letter is its own kind."""
        kind = {"E": MODULUS, "A": AREA}.get(name, self) if self in (MODULUS, AREA) else self
        value = kind.convert(kind.typical, Units(), units)
        return float(f"{value:.2g}") if kind is MODULUS else round_below(1.05 * value)

    def quoted(self, value: float, units: Units) -> float:
        """A stored value, in the unit that is shown."""
        return converted(value, self.stored_unit(units), self.unit(units))

    def text(self, value: float, units: Units) -> str:
        """A value in the unit that is shown, written as it could be typed."""
        is_as_stored = symbols_of(value) or self.unit(units) == self.stored_unit(units)
        if isinstance(value, Typed) and is_as_stored:
            return value.text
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

    def read(self, text: str, units: Units, symbols: Mapping[str, float] | None = None) -> float:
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
LENGTH = Quantity("{length}", typical=2)
MOVEMENT = Quantity("{length}", typical=0.005)
SIZE = Quantity("{length}", "mm", "in", typical=0.02)
FORCE = Quantity("{force}", typical=10)
MASS = Quantity("kg", typical=1000)
LINE_LOAD = Quantity("{force}/{length}", typical=2)
SPRING = Quantity("{force}/{length}", typical=1000)
MODULUS = Quantity("{force}/{length}²", "GPa", "ksi", typical=200e6)
STRESS = Quantity("{force}/{length}²", "MPa", "ksi", typical=200e3)
AREA = Quantity("{length}²", "mm²", "in²", typical=1e-3)
INERTIA = Quantity("{length}⁴", "mm⁴", "in⁴", typical=1e-6)
UNIT_WEIGHT = Quantity("{force}/{length}³", "kN/m³", "lbf/ft³", typical=50)
TEMPERATURE = Quantity("{degree}", typical=20)
EXPANSION = Quantity("/{degree}", typical=1e-5)
QUANTITY_OF: dict[Measure, Quantity] = {
    "ratio": RATIO,
    "angle": ANGLE,
    "length": LENGTH,
    "movement": MOVEMENT,
    "size": SIZE,
    "force": FORCE,
    "mass": MASS,
    "line_load": LINE_LOAD,
    "spring": SPRING,
    "modulus": MODULUS,
    "stress": STRESS,
    "area": AREA,
    "inertia": INERTIA,
    "unit_weight": UNIT_WEIGHT,
    "temperature": TEMPERATURE,
    "expansion": EXPANSION,
}


def units_among(words: Sequence[str]) -> tuple[str | None, str | None]:
    """The first unit of length and the first unit of force that these words name."""
    lengths = filter(None, (spelling(word, METRES) for word in words))
    forces = filter(None, (spelling(word, NEWTONS) for word in words))
    return next(lengths, None), next(forces, None)


def _unbracketed(text: str) -> str:
    """Some components without any brackets that go round them all."""
    return re.sub(r"^\s*\(([^()]*[,;][^()]*)\)\s*$", r"\1", text)


def read_vector(
    text: str,
    quantity: Quantity,
    units: Units,
    degrees: float | None,
    symbols: Mapping[str, float] | None = None,
) -> Vector:
    """Components as `3,4`, size and angle as `5<30` or `5 at 30`, or a size alone along `degrees`.

    >>> [read_vector(text, LENGTH, Units(), 90) for text in ("3,4", "1,5; 2", "2<180", "50 cm")]
    [(3.0, 4.0), (1.5, 2.0), (-2.0, 0.0), (0.0, 0.5)]
    """
    text = _unbracketed(text)
    size, *angle = re.split(r"[<∠@]|\bat\b", text, maxsplit=1)
    if angle:
        return polar(quantity.read(size, units, symbols), ANGLE.read(angle[0], units, symbols))
    for separator in (";", ", ", ","):
        if text.count(separator) != 1:
            continue
        x, y = text.split(separator)
        if separator == "," and (doubt := IN_DOUBT.match(text.lstrip(" -−"))) and y[3:4] in " ":
            advice = f"Write {doubt[0].replace(',', '')}, or put a space after the comma."
            raise InvalidModelError(f"{shown(text)} could be one number or two. {advice}")
        return quantity.read(x, units, symbols), quantity.read(y, units, symbols)
    if text.count(",") == 2:
        advice = "For a z, make it a space truss in the Model tab."
        raise InvalidModelError(
            f"Give two numbers, with a semicolon between if they have decimal commas. {advice}"
        )
    if "," in text:
        raise InvalidModelError("With decimal commas, put a semicolon between the two: 1,5; 2.")
    amount = quantity.read(text, units, symbols)
    if degrees is None:
        raise InvalidModelError("Give two numbers, as 3,4, or a size and an angle, as 5<30.")
    return along(amount, degrees)


def read_space_vector(
    text: str, quantity: Quantity, units: Units, way: Vector, symbols: Mapping[str, float]
) -> Vector:
    """Components as `3,4,5`, a size along an axis as `5 along -z`, or a size alone along `way`.

    >>> [read_space_vector(text, LENGTH, Units(), (), {}) for text in ("3,4,5", "2 along -y")]
    [(3.0, 4.0, 5.0), (0.0, -2.0, 0.0)]
    """
    text = _unbracketed(text)
    size, *named = re.split(r"\balong\b", text, maxsplit=1)
    parts = size.split(";" if ";" in size else ", " if size.count(", ") == 2 else ",")
    if len(parts) == 3 and not named:
        return tuple(quantity.read(part, units, symbols) for part in parts)
    if named:
        way = (*next(iter(read_directions(named[0], partial(RATIO.read, units=units))), ()),)
    if len(parts) > 1 or not any(way) or re.search(r"[<∠@]", size):
        raise InvalidModelError(
            "In space give three numbers, as 3,4,5, or a size and an axis, as 5 along z."
        )
    amount, length = formula_of(quantity.read(size, units, symbols)), math.hypot(*way)
    return tuple(kept(amount * tidy(float(part) / length)) for part in way)


def along(size: float, degrees: float) -> Vector:
    """The components of a size in a direction. They keep both, unless the angle is long."""
    if symbols_of(size) or isinstance(degrees, Typed) or is_short(tidy(degrees), 6):
        return polar(size, degrees if isinstance(degrees, Typed) else tidy(degrees))
    return tidy_components(coordinates(size * phasor(degrees)))


def tidy_components(vector: Vector) -> Vector:
    """A vector without the rounding error in its components."""
    return tuple(tidy(part) if abs(part) > 1e-14 * math.hypot(*vector) else 0.0 for part in vector)


def tidy_vector(vector: P) -> P:
    """A point without the rounding error in its parts. Formulas have none."""
    return (
        vector if has_formulas(vector) else cast(P, point_of(tidy_components(coordinates(vector))))
    )
