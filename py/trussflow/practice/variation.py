"""The same problem with different loads for each student."""

import math
import random
import unicodedata
from dataclasses import replace
from typing import assert_never

from trussflow.files.parsing.quantities import tidy_components
from trussflow.linalg.vectors import scaled
from trussflow.model import Force, Load, Misfit, Model, SelfWeight, Settlement, TemperatureChange
from trussflow.text import round_below, tidy

_LEAST, _MOST = 0.5, 2.5


def varied(model: Model, student: str) -> Model:
    """The model for one student: each load keeps its place and direction, with a new size.

    Capitals and spaces in the name make no difference, so it need not be typed twice alike.
    """
    name = "".join(unicodedata.normalize("NFKC", student).casefold().split())
    chance = random.Random(name).random
    loads = (_resized(load, _LEAST + (_MOST - _LEAST) * chance()) for load in model.loads)
    return replace(model, loads=tuple(loads))


def _resized(load: Load, times: float) -> Load:
    match load:
        case Force() | Settlement():
            size = math.hypot(*load.vector)
            has_tidy_size = math.isclose(size, float(f"{size:.3g}"))  # or else tidy components
            factor = _tidy_factor(size, times) if has_tidy_size else round(times, 1)
            return replace(load, vector=tidy_components(scaled(load.vector, factor)))
        case TemperatureChange() | Misfit():
            return replace(load, amount=tidy(load.amount * _tidy_factor(load.amount, times)))
        case SelfWeight():
            return replace(load, factor=tidy(load.factor * _tidy_factor(load.factor, times)))
        case _:
            assert_never(load)


def _tidy_factor(size: float, times: float) -> float:
    """A factor near `times` that makes a round number of this size.

    >>> round(30 * _tidy_factor(30, 1.234), 9)
    38.0
    """
    if not size:
        return 1.0
    step = round_below(abs(size) / 10)
    return round(abs(size) * times / step) * step / abs(size)
