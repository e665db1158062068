"""Answers in symbols. Any formula is right that equals the true one, however it is written.

No algebra is needed. A formula that is right where the truss is drawn is tried again with each
symbol a little larger or smaller, against the truss solved there.
"""

import math
from functools import lru_cache

from trussflow.errors import InvalidModelError, TrussflowError
from trussflow.files.parsing.expressions import NO_SYMBOLS, Symbols
from trussflow.lessons.study import Study
from trussflow.methods.posing import problem_of
from trussflow.model.letters import values_text, with_values
from trussflow.model.typed import Typed, symbols_of
from trussflow.practice.answers import Marker, read_answer
from trussflow.text import listing
from trussflow.text.formulas import symbol_text

_STEPS = (1.13, 0.89)
"""Either may serve. The other could take a joint past its neighbour, where no one formula holds."""


@lru_cache(maxsize=64)
def _moved(study: Study, name: str, times: float) -> Study | None:
    """The study with one symbol changed, if the same members still act."""
    problem = study.problem
    try:
        model = with_values(problem.given, {name: times * problem.given.symbols[name]})
        moved = Study(problem_of(model, problem.case))
    except (TrussflowError, ArithmeticError):
        return None
    return moved if moved.truss.link_names == study.truss.link_names else None


def force_answered(study: Study, link: int, text: str) -> float:
    """The force that a student's text gives. It is an error if that is right only as drawn."""
    if not (symbols := study.model.symbols):
        return math.prod(read_answer(study, link, text, NO_SYMBOLS))
    # By hand, Pa/2h is Pa/(2h), and 1/2P is P/2. Either reading of a text may be the right one.
    readings = [read_answer(study, link, text, Symbols(symbols, None, it)) for it in (True, False)]
    complaints = []
    for answer, sign in readings:
        if Marker(study).is_right(link, sign * answer):
            if not (complaint := _why_unequal(study, link, answer, sign)):
                return sign * answer
            complaints.append(complaint)
    if complaints:
        raise InvalidModelError(complaints[0])
    return math.prod(readings[0])


def _why_unequal(study: Study, link: int, answer: float, sign: float) -> str:
    """What is wrong with a formula that is right as the truss is drawn, if anything is."""

    def holds(moved: Study) -> bool:
        try:
            value = answer.at(moved.model.symbols) if isinstance(answer, Typed) else answer
        except (ArithmeticError, ValueError):
            return False
        return Marker(moved).is_right(link, sign * value)

    astray = []
    for name in study.model.symbols:
        others = [moved for times in _STEPS if (moved := _moved(study, name, times))]
        astray += [name] if others and not any(map(holds, others)) else []
    if astray and not symbols_of(answer):
        return f"Give it in terms of {listing(map(symbol_text, astray))}."
    values = values_text({name: study.model.symbols[name] for name in astray})
    return f"That is right only at {values}, and not at other values." if astray else ""
