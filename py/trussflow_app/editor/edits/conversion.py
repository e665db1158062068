"""Changing the units of a model."""

import math
from contextlib import suppress
from dataclasses import replace

from trussflow.algebra.spelling import TRIGONOMETRY
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import QUANTITY_OF
from trussflow.model import Model, Units
from trussflow.model.letters import measures_of_symbols, with_values
from trussflow.model.measures import Measure, mapped, mapped_member, numbers_of
from trussflow.model.typed import Typed, formula_of, kept, symbols_of
from trussflow.text import tidy


def in_units(model: Model, units: Units) -> Model:
    """The same truss, measured in other units.

    Each symbol's value is converted, so that 2a is still 2a. If that would spoil a number, as it
    would a + 2, the symbols keep their values, and each formula is given the factor instead.
    """

    def factor(measure: Measure) -> float:
        return QUANTITY_OF[measure].convert(1, model.units, units)

    def scaled(value: float, measure: Measure) -> float:
        if isinstance(value, Typed) and factor(measure) != 1:
            return _scaled_formula(value, factor(measure))
        return (
            value
            if factor(measure) == 1
            else QUANTITY_OF[measure].convert(value, model.units, units)
        )

    def unless_symbolic(value: float, measure: Measure) -> float:
        return value if symbols_of(value) else scaled(value, measure)

    if model.symbols:
        values = {
            name: tidy(model.symbols[name] * factor(kind))
            for name, kind in measures_of_symbols(model).items()
        }
        with suppress(InvalidModelError):
            converted = with_values(mapped(model, unless_symbolic), values)
            pairs = zip(numbers_of(converted), numbers_of(model))
            if all(
                math.isclose(new, old * factor(kind), rel_tol=1e-9)
                for (new, _), (old, kind) in pairs
            ):
                return replace(converted, units=units)
    return replace(mapped(model, scaled), units=units)


def _scaled_formula(value: Typed, factor: float) -> float:
    """A typed number times a factor. The size of a load at an angle stays apart from its cosine."""
    formula = value.formula
    if formula.operation == "*" and formula.operands[1].operation in TRIGONOMETRY:
        return Typed(formula_of(kept(formula.operands[0] * factor)) * formula.operands[1])
    return kept(formula * factor)


def relabelled(model: Model, units: Units) -> Model:
    """The model with other units, in which its sizes and loads keep their numbers.

    Materials and cross-sections are converted, so that steel stays steel.
    """

    def material(value: float, measure: Measure) -> float:
        if measure == "force" or symbols_of(value):
            return value
        return QUANTITY_OF[measure].convert(value, model.units, units)

    members = {name: mapped_member(old, material) for name, old in model.members.items()}
    return replace(model, members=members, units=units)
