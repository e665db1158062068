"""Questions that are not for a force: a slack cable, a deflection, or the largest load."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import Symbols, converted, read_amount
from trussflow.files.results.capacity_tables import growing_load
from trussflow.lessons.asked import deflections_of
from trussflow.lessons.deflection.elasticity import Elasticity
from trussflow.lessons.deflection.unit_load import deflection_pages, in_words
from trussflow.lessons.load_rating import largest_load_step
from trussflow.lessons.statics.counters import counter_step_for
from trussflow.lessons.steps import Choices, Step
from trussflow.lessons.study import Study
from trussflow.linalg.points import dot
from trussflow.linalg.vectors import largest
from trussflow.methods.capacity import Capacity, capacity_of, reach, with_rating
from trussflow.methods.posing import problem_of
from trussflow.model import Deflection, Model, Question
from trussflow.model.typed import symbols_of
from trussflow.practice.answers import FLOOR, TOLERANCE
from trussflow.practice.diagnosis import MATCH, Slip

STATES = {"acts": 1.0, "slack": 0.0}
"""The answers to whether a one-way member acts, and the value that is recorded for each."""


class SideQuestion(NamedTuple):
    name: str
    """What its record is stored under."""
    label: str
    unit: str
    answers: Sequence[float]
    """What is right. A cable that carries nothing may be called slack or not."""
    clues: Sequence[str]
    """The hints that come before the worked step."""
    worked: Callable[[], Step]
    slips: Sequence[Slip] = ()
    least_margin: float = 0.0
    """The error that is allowed, however small the answer is."""
    reveals: Sequence[int] = ()
    """The links whose forces can be read in the worked step."""
    formula_unit: str = ""
    """The unit of an answer in symbols, if it is not `unit`."""

    @property
    def is_choice(self) -> bool:
        """Whether it is answered with one of the `STATES`, and not a number."""
        return self.name.startswith("slack ")

    @property
    def margin(self) -> float:
        """How far out an answer may be."""
        return max(TOLERANCE * abs(self.answers[0]), self.least_margin)

    def read(self, text: str, symbols: Mapping[str, float]) -> float:
        """The value of a student's text. A formula is taken at the values that are drawn."""
        if self.is_choice:
            return STATES.get(text, 0.0)
        unit, known = self.unit * ("×" not in self.unit), Symbols(symbols, None, True)
        if letters := re.search("/(EA|E|A)$", unit):  # the student may write them too
            unit, text = "", re.sub(rf"\s*/\s*\(?({letters[1]}|AE)\)?$", "", text)
        if symbols_of(value := read_amount(text, unit, known)) and unit and self.formula_unit:
            value = read_amount(text, self.formula_unit, known)
            return converted(float(value), self.formula_unit, unit)
        return float(value)

    def is_right(self, value: float) -> bool:
        return any(abs(value - answer) <= self.margin for answer in self.answers)

    def slips_behind(self, value: float) -> list[Slip]:
        return [it for it in self.slips if it.value and abs(value / it.value - 1) <= MATCH][:1]


def cable_questions(study: Study) -> Iterator[SideQuestion]:
    """For each one-way member: does it act under this load?"""
    problem, forces = study.problem, study.response.forces
    for name, bar in problem.given.members.items():
        if not bar.only:
            continue
        link, can = study.member_numbers.get(name), "pull" if bar.only == "tension" else "push"
        answers = [0.0] if link is None else [1.0] if forces[link] else [0.0, 1.0]
        clues = (
            f"{name} can only {can}. Imagine it taken out: would its ends move apart, or together?",
            f"Suppose that {name} acts and its counter does not. Cut through it, and see from the "
            f"forces across the cut whether it would have to {can}.",
        )
        yield SideQuestion(
            f"slack {name}", name, "", answers, clues, partial(counter_step_for, study, name)
        )


def deflection_questions(study: Study, question: Question) -> Iterator[SideQuestion]:
    """How far a joint moves, for each deflection that is asked for."""
    elasticity, moved = Elasticity(study), dict(zip(study.names, study.response.moved))
    least_margin = FLOOR * elasticity.scale * largest(moved.values())
    clues = (
        "Put a load of 1 where the movement is wanted, in its direction, and take the real loads "
        "off. Find the force f that this gives in each member.",
        "Make a table of the real force F, of f, and of L/EA. The movement is Σ F·f·L/EA.",
    )

    def worked(deflection: Deflection) -> Step:
        return deflection_pages(study, Choices(), [deflection])[-1].write()

    for deflection in deflections_of(study, question):
        movement = moved[deflection.joint] - moved.get(deflection.other, study.truss.zero)
        along = dot(movement, deflection.direction(study.model.points))
        size = elasticity.scale * along if abs(along) > 1e-9 * abs(movement) else 0.0
        slips = [Slip("sign", "The size is right, but it moves the other way.", -size)]
        if elasticity.scale != 1:
            text = f"That is in {study.units.length}, but it is wanted in {elasticity.unit}."
            slips.append(Slip("unit", text, size / elasticity.scale))
        yield SideQuestion(
            f"deflection {in_words(deflection)}",
            in_words(deflection),
            elasticity.unit,
            [size],
            clues,
            partial(worked, deflection),
            slips,
            least_margin,
            study.truss.members,
            study.units.length,
        )


def capacity_questions(study: Study) -> Iterator[SideQuestion]:
    """The largest load, if the truss's limits set one."""
    try:
        found = capacity_of(study.problem)
    except InvalidModelError:
        return
    if not found.factor or not found.line:
        return
    model, slips = study.problem.given, []
    size, unit = growing_load(found) or (1.0, "× the load")
    if model.rating.safety != 1:
        unfactored = capacity_of(problem_of(with_rating(model, None, 1), study.problem.case))
        text = "You get this without the factor of safety."
        slips.append(Slip("missed", text, size * (unfactored.factor or 0)))
    if (factor := _factor_without_buckling(model, found)) < math.inf:
        text = "You get this if buckling is left out. A strut buckles at π²EI/L²."
        slips.append(Slip("missed", text, size * factor))
    for name in found.checks:
        if found.factor * (1 + TOLERANCE) < (factor := reach(model, name, found.line)) < math.inf:
            slips.append(
                Slip(
                    "missed", f"That is when {name} fails, but another fails sooner.", size * factor
                )
            )
    clues = (
        "Each force grows with the load. Which member reaches its limit first? A compression and a "
        "tension have different limits, and a strut whose I is known may buckle, at π²EI/L².",
        "For each member, take what it is allowed, less any force from loads that stay, and divide "
        "by its force from the load that grows. The least of those is the multiple of that load.",
    )
    yield SideQuestion(
        "capacity",
        "Largest load",
        unit,
        [size * found.factor],
        clues,
        partial(largest_load_step, study),
        slips,
    )


def _factor_without_buckling(model: Model, found: Capacity) -> float:
    """The load factor if no strut could buckle. It is infinite unless buckling governs."""
    limits = (found.checks[name].limit for name in found.governing)
    if not found.line or not any(limit and limit.kind == "buckling" for limit in limits):
        return math.inf
    stocky = {name: bar._replace(inertia=None) for name, bar in model.members.items()}
    return min(reach(replace(model, members=stocky), name, found.line) for name in found.checks)
