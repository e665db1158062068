"""Ways to make an unstable truss stable. Each is tried on a copy before it is offered."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from heapq import nlargest, nsmallest
from typing import NamedTuple

from trussflow.linalg.plane import dot, extent, unit
from trussflow.methods.problem import Problem, problem_of
from trussflow.model import Fixed, Model, Pin, Roller
from trussflow.stability.mechanism import Mechanism
from trussflow.text.printing import listing
from trussflow_app.editing.attachments import with_support
from trussflow_app.editing.moving import merged
from trussflow_app.editing.structure import add_member, delete, joints_along, member_between
from trussflow_app.items import Item

_MOST_STEPS = 8
_MOST_WORK = 4000
"""Members times steps. A large truss is offered only the first steps of a cure."""
_FIRM = 0.2
"""A new link must resist at least this share of the motion that the best one would."""


class Cure(NamedTuple):
    words: str
    model: Model


Remedy = Callable[[Problem, Mechanism], Cure | None]


def cures(problem: Problem) -> list[Cure]:
    """The best comes first. If nothing is a whole cure, there may be one that makes a start."""
    if problem.mechanism and problem.model.is_network:
        model, node = problem.model, problem.frame.names[problem.mechanism.culprits[-1]]
        fixed = replace(model, supports={**model.supports, node: Fixed()})
        return [Cure(f"Make {node} a datum", fixed)]
    by_members, by_supports = (_tidying, _member, _support), (_support,)
    courses = [_course(problem, by_members, _MOST_STEPS), _course(problem, by_supports, 2)]
    whole = [steps for steps, cured in courses if cured] or [courses[0][0]]
    offers = {_in_words(steps): steps[-1].model for steps in whole if steps}
    return [Cure(words, model) for words, model in offers.items()]


def _course(problem: Problem, remedies: Sequence[Remedy], most: int) -> tuple[list[Cure], bool]:
    steps: list[Cure] = []
    most = min(most, max(1, _MOST_WORK // len(problem.model.members)))
    while (mechanism := problem.mechanism) and len(steps) < most:
        step = next(filter(None, (remedy(problem, mechanism) for remedy in remedies)), None)
        if not step or not step.model.members:
            break
        steps.append(step)
        problem = problem_of(step.model)
    return steps, problem.stability.stable


def _in_words(steps: Sequence[Cure]) -> str:
    """Add member AB, add member CD… is said as: Add member AB and member CD."""
    words = [step.words for step in steps]
    for place in range(1, len(words)):
        if steps[place - 1].words.startswith("add "):
            words[place] = words[place].removeprefix("add ")
    sentence = listing(words, most=2)
    return sentence[0].upper() + sentence[1:]


def _tidying(problem: Problem, mechanism: Mechanism) -> Cure | None:
    model, names = problem.model, [problem.frame.names[joint] for joint in mechanism.culprits]
    if mechanism.cause == "two joints at one place":
        return Cure(f"merge {names[1]} into {names[0]}", merged(model, {names[1]: names[0]}))
    if mechanism.cause == "loose joint" and not problem.frame.arms[mechanism.culprits[0]]:
        return Cure(f"delete joint {names[0]}", delete(model, [Item("joint", names[0])]))
    return None


def _member(problem: Problem, mechanism: Mechanism) -> Cure | None:
    """The shortest new member that the motion would have to stretch."""
    model, points, motion = problem.model, problem.frame.points, mechanism.motion
    joints = range(len(points))
    rates = {}
    for a in (*mechanism.culprits[:12], *nlargest(12, joints, key=lambda j: abs(motion[j]))):
        for _, b in nsmallest(16, ((abs(points[j] - points[a]), j) for j in joints)):
            if points[a] != points[b]:
                stretch = dot(motion[b] - motion[a], unit(points[b] - points[a]))
                rates[min(a, b), max(a, b)] = abs(stretch)
    least = max(1e-6, _FIRM * max(rates.values(), default=0))
    firm = [pair for pair, rate in rates.items() if rate >= least]
    for a, b in sorted(firm, key=lambda pair: abs(points[pair[0]] - points[pair[1]])):
        ends = problem.frame.names[a], problem.frame.names[b]
        if len(joints_along(model, *ends)) == 2:
            braced = add_member(model, *ends)
            return Cure(f"add member {member_between(braced, *ends)}", braced)
    return None


def _support(problem: Problem, mechanism: Mechanism) -> Cure | None:
    """A pin first, and then rollers: low down, and where they stop the most motion."""
    model = problem.model
    motion, size = dict(zip(model.joints, mechanism.motion)), extent([*model.joints.values()])

    def height(name: str) -> float:
        return round(model.joints[name].imag / size, 2)

    if not model.supports:
        name = min(model.joints, key=lambda name: (height(name), model.joints[name].real))
        return Cure(f"add a pin at {name}", with_support(model, name, Pin()))
    free = [name for name in model.joints if name not in model.supports]
    if sinking := [name for name in free if abs(motion[name].imag) > _FIRM]:
        name = min(sinking, key=lambda name: (height(name), -abs(motion[name].imag)))
        return Cure(f"add a roller at {name}", with_support(model, name, Roller()))
    for name in model.supports:
        if abs(motion[name]) > _FIRM:
            return Cure(f"make {name} a pin", with_support(model, name, Pin()))
    name = max(free, key=lambda name: abs(motion[name].real), default="")
    return (
        Cure(f"add a side roller at {name}", with_support(model, name, Roller(0))) if name else None
    )
