"""The same problem with different loads for each student."""

import math
import random
import unicodedata
from dataclasses import replace

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.model import Force, Load, Model, Movement, SelfWeight
from trussflow.text.printing import round_below, tidy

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
    if isinstance(load, Force | Movement):
        size = abs(load.vector)
        if not math.isclose(size, float(f"{size:.3g}")):  # it is its components that are tidy
            return replace(load, vector=tidy_vector(load.vector * round(times, 1)))
        return replace(load, vector=tidy_vector(load.vector * _tidy_factor(size, times)))
    if isinstance(load, SelfWeight):
        return replace(load, factor=tidy(load.factor * _tidy_factor(load.factor, times)))
    return replace(load, amount=tidy(load.amount * _tidy_factor(load.amount, times)))


def _tidy_factor(size: float, times: float) -> float:
    """A factor near `times` that makes a round number of this size.

    >>> round(30 * _tidy_factor(30, 1.234), 9)
    38.0
    """
    if not size:
        return 1.0
    step = round_below(abs(size) / 10)
    return round(abs(size) * times / step) * step / abs(size)
