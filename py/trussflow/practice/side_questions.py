"""Questions that are not for a force: whether a cable is slack, and how much a truss can carry."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.results.capacity_tables import growing_load
from trussflow.lessons.load_rating import largest_load_step
from trussflow.lessons.statics.counters import counter_step_for
from trussflow.lessons.steps import Step
from trussflow.lessons.study import Study
from trussflow.methods.capacity import capacity_of, reach, with_rating
from trussflow.methods.posing import problem_of
from trussflow.practice.answers import TOLERANCE
from trussflow.practice.diagnosis import Slip

STATES = {"acts": 1.0, "slack": 0.0}
"""The answers to whether a one-way member acts, and the value that is recorded for each."""
_NEAR = 0.005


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

    @property
    def is_choice(self) -> bool:
        """Whether it is answered with one of the `STATES`, and not a number."""
        return self.name.startswith("slack ")

    def is_right(self, value: float) -> bool:
        return any(abs(value - answer) <= TOLERANCE * answer for answer in self.answers)

    def slips_behind(self, value: float) -> list[Slip]:
        return [it for it in self.slips if it.value and abs(value / it.value - 1) <= _NEAR][:1]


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
    for name in found.checks:
        if found.factor * (1 + TOLERANCE) < (factor := reach(model, name, found.line)) < math.inf:
            slips.append(
                Slip(
                    "missed", f"That is when {name} fails, but another fails sooner.", size * factor
                )
            )
    clues = (
        "Each force grows with the load. Which member reaches its limit first? A compression and a "
        "tension have different limits.",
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
