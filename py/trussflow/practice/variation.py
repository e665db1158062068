"""The same problem with different loads for each student."""

import math
import random
import unicodedata
from dataclasses import replace
from typing import assert_never

from trussflow.files.parsing.quantities import tidy_components
from trussflow.linalg.vectors import Vector, scaled
from trussflow.model import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    Model,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.typed import Typed, formula_of, kept, polar, symbols_of, typed_size_and_angle
from trussflow.text import round_below, tidy

LONGEST_STUDENT_NAME = 100
_LEAST, _MOST = 0.5, 2.5
_STRAIGHT_APOSTROPHE = str.maketrans("’‘ʼ`", "''''")


def student_name(text: str) -> str:
    """What was typed for a name, without stray spaces or anything that cannot be printed."""
    return "".join(filter(str.isprintable, " ".join(text.split())))[:LONGEST_STUDENT_NAME].strip()


def student_key(name: str) -> str:
    """What tells students apart. It ignores capitals, spaces and the shape of an apostrophe.

    >>> student_key("Ann  O’Lee") == student_key("anno'lee")
    True
    """
    return _seed(name).translate(_STRAIGHT_APOSTROPHE)


def _seed(name: str) -> str:
    """What a student's loads are drawn from. Links that are out rely on it, so it cannot change."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def varied(model: Model, student: str) -> Model:
    """The model for one student: each load keeps its place and direction, with a new size."""
    chance = random.Random(_seed(student)).random
    loads = (_resized(load, _LEAST + (_MOST - _LEAST) * chance()) for load in model.loads)
    return replace(model, loads=tuple(loads))


def _resized(load: Load, times: float) -> Load:
    match load:
        case Force() | Settlement() | LineLoad() | PointLoad():
            size = math.hypot(*load.vector)
            has_tidy_size = math.isclose(size, float(f"{size:.3g}"))  # or else tidy components
            factor = _tidy_factor(size, times) if has_tidy_size else round(times, 1)
            return replace(load, vector=_scaled(load.vector, factor, round(times, 1)))
        case Mass() | Pulley() | TemperatureChange() | Misfit():
            return replace(load, amount=_amount(load.amount, times))
        case SelfWeight():
            return replace(load, factor=_amount(load.factor, times))
        case _:
            assert_never(load)


def _amount(value: float, times: float) -> float:
    """A number resized to a round one. A formula gets a coefficient, so its answers differ too."""
    if symbols_of(value):
        return kept(round(times, 1) * formula_of(value))
    return tidy(value * _tidy_factor(value, times))


def _scaled(vector: Vector, factor: float, times: float) -> Vector:
    """A vector times a `factor`, or `times` if it has symbols. One given at an angle stays so."""
    if not any(isinstance(part, Typed) for part in vector):
        return tidy_components(scaled(vector, factor))
    factor = times if any(map(symbols_of, vector)) else factor
    if given := typed_size_and_angle(vector):
        size = given[0]
        return polar(
            kept(factor * size.formula) if isinstance(size, Typed) else tidy(factor * size),
            given[1],
        )
    return tuple(kept(factor * formula_of(part)) for part in vector)


def _tidy_factor(size: float, times: float) -> float:
    """A factor near `times` that makes a round number of this size.

    >>> round(30 * _tidy_factor(30, 1.234), 9)
    38.0
    """
    if not size:
        return 1.0
    step = round_below(abs(size) / 10)
    return round(abs(size) * times / step) * step / abs(size)
