"""Ways to make an unstable truss stable. Each is tried on a copy before it is offered."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from heapq import nlargest, nsmallest
from itertools import pairwise, starmap
from typing import NamedTuple

from trussflow.errors import InvalidModelError, UnsupportedError
from trussflow.linalg.plane import as_phasors
from trussflow.linalg.points import dot, points_of, unit
from trussflow.linalg.vectors import inner
from trussflow.methods.posing import problem_of
from trussflow.methods.problem import Problem
from trussflow.model import Fixed, Model, Pin, Roller
from trussflow.model.flattening import flattened
from trussflow.stability.mechanism import Mechanism
from trussflow.text import listing
from trussflow_app.editor.edits.attachments import with_support
from trussflow_app.editor.edits.connectivity import add_member, delete, joints_along, member_between
from trussflow_app.editor.edits.moving import merged
from trussflow_app.shell import Item

_MOST_STEPS = 8
_MOST_WORK = 4000
"""The limit on members times steps. A large truss is offered only the first steps of a fix."""
_FIRM = 0.2  # the least motion that a new link must resist, as a share of what the best one would


class Fix(NamedTuple):
    """An edit, as in "add" "member AB", and the model that it gives."""

    verb: str
    target: str
    model: Model

    @property
    def description(self) -> str:
        return f"{self.verb} {self.target}"

    @property
    def label(self) -> str:
        return f"{self.verb.capitalize()} {self.target}"


Remedy = Callable[[Problem, Mechanism], Fix | None]


def fixes_for(problem: Problem) -> list[Fix]:
    """The fixes for a mechanism, best first. If none is whole, one may make a start."""
    if not problem.mechanism:
        return []
    if problem.model.is_network:
        node = problem.truss.names[problem.mechanism.culprits[-1]]
        return [Fix("make", f"{node} a datum", with_support(problem.model, node, Fixed()))]
    if problem.mechanism.cause == "flat truss":
        with suppress(InvalidModelError):
            return [Fix("solve", "it as a plane truss", flattened(problem.model))]
    support = _new_support_in_space if problem.model.is_space else _new_support
    remedies = _tidy_joints, _new_member, support
    by_members = _steps_to_stability(problem, remedies, _MOST_STEPS)
    by_supports = _steps_to_stability(problem, (support,), problem.model.dimension)
    whole = [steps for steps, stable in (by_members, by_supports) if stable] or [by_members[0]]
    return list({fix.description: fix for fix in map(_combined, filter(None, whole))}.values())


def _steps_to_stability(
    problem: Problem, remedies: Sequence[Remedy], most: int
) -> tuple[list[Fix], bool]:
    """Edits made one after another, and whether the truss is stable after them."""
    steps: list[Fix] = []
    most = min(most, max(1, _MOST_WORK // len(problem.model.members)))
    while (mechanism := problem.mechanism) and len(steps) < most:
        step = next(filter(None, (remedy(problem, mechanism) for remedy in remedies)), None)
        if not step or not step.model.members:
            break
        try:
            problem = problem_of(step.model)
        except UnsupportedError:  # it leaves only cables, and all of them are slack
            break
        steps.append(step)
    return steps, problem.stability.stable


def _combined(steps: Sequence[Fix]) -> Fix:
    """Several steps as one fix. A second "add" is left out: add member AB and member CD."""
    words = [steps[0].target]
    for before, step in pairwise(steps):
        words.append(step.target if before.verb == step.verb == "add" else step.description)
    return Fix(steps[0].verb, listing(words, most=2), steps[-1].model)


def _tidy_joints(problem: Problem, mechanism: Mechanism) -> Fix | None:
    model, names = problem.model, [problem.truss.names[joint] for joint in mechanism.culprits]
    if mechanism.cause == "two joints at one place":
        return Fix("merge", f"{names[1]} into {names[0]}", merged(model, {names[1]: names[0]}))
    if mechanism.cause == "loose joint" and not problem.truss.arms[mechanism.culprits[0]]:
        return Fix("delete", f"joint {names[0]}", delete(model, [Item("joint", names[0])]))
    return None


def _new_member(problem: Problem, mechanism: Mechanism) -> Fix | None:
    """The shortest new member that the motion would have to stretch."""
    model, points, motion = problem.model, problem.truss.points, points_of(mechanism.motion)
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
        ends = problem.truss.names[a], problem.truss.names[b]
        if len(joints_along(model, *ends)) == 2:
            braced = add_member(model, *ends)
            return Fix("add", f"member {member_between(braced, *ends)}", braced)
    return None


def _new_support(problem: Problem, mechanism: Mechanism) -> Fix | None:
    """A new support, low down and where it stops the most motion: a pin first, then rollers."""
    model = problem.model
    motion, size = dict(zip(model.joints, as_phasors(mechanism.motion))), problem.truss.size

    def height(name: str) -> float:
        return round(model.phasors[name].imag / size, 2)

    if not model.supports:
        name = min(model.joints, key=lambda name: (height(name), model.phasors[name].real))
        return Fix("add", f"a pin at {name}", with_support(model, name, Pin()))
    free = [name for name in model.joints if name not in model.supports]
    if sinking := [name for name in free if abs(motion[name].imag) > _FIRM]:
        name = min(sinking, key=lambda name: (height(name), -abs(motion[name].imag)))
        return Fix("add", f"a roller at {name}", with_support(model, name, Roller()))
    for name in model.supports:
        if abs(motion[name]) > _FIRM:
            return Fix("make", f"{name} a pin", with_support(model, name, Pin()))
    name = max(free, key=lambda name: abs(motion[name].real), default="")
    held = with_support(model, name, Roller(0))
    return Fix("add", f"a side roller at {name}", held) if name else None


def _new_support_in_space(problem: Problem, mechanism: Mechanism) -> Fix | None:
    """A pin at the lowest joint that moves. Once there are three supports, a roller is made one."""
    model = problem.model
    speeds = dict(zip(model.joints, starmap(math.hypot, mechanism.motion)))

    def merit(name: str) -> tuple[bool, float, float]:
        is_due = (name in model.supports) == (len(model.supports) >= 3)
        height = inner(model.joints[name], model.upwards) / problem.truss.size
        return not is_due, round(height, 2), -speeds[name]

    if not (name := min((name for name in speeds if speeds[name] > _FIRM), key=merit, default="")):
        return None
    verb, target = (
        ("make", f"{name} a pin") if name in model.supports else ("add", f"a pin at {name}")
    )
    return Fix(verb, target, with_support(model, name, Pin()))
