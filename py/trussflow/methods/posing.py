"""From a model to the problem that the methods solve, which is always linear and two-way.

Most trusses are that already. Otherwise the slack members are taken out, and a truss that is
unstable but balanced is steadied by props that carry nothing. Every method solves what is left.
"""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace

from trussflow.errors import UnsupportedError
from trussflow.linalg.memory import uncollected
from trussflow.linalg.points import dot, point_of, points_of
from trussflow.linalg.vectors import inner, scaled
from trussflow.methods.problem import Problem, Reduction, linear_problem, posing_linearly
from trussflow.methods.slackness import one_way_links, one_way_title, slackness_of
from trussflow.methods.stiffness import by_stiffness
from trussflow.model import Force, Load, Model, Roller
from trussflow.model.loads import target_of
from trussflow.model.supports import held_against
from trussflow.pacing import finish
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rigidity import rigidity_of
from trussflow.stability.verdict import truss_mechanism
from trussflow.structure.loading import joint_forces
from trussflow.text import listing, named

_MOST_PROPS = 24
_FIRM = 0.05  # the least share of the fastest joint's speed at which a joint is worth propping


@uncollected
def problem_of(model: Model, case: str | None = None) -> Problem:
    """The problem of a model under a load case or combination. `None` takes every load."""
    return finish(posing(model, case))


def posing(model: Model, case: str | None) -> Generator[float, None, Problem]:
    """The `problem_of` a model, in small steps. It yields the share of the work that is done."""
    whole = yield from posing_linearly(model, case)
    is_propped = model.if_balanced and whole.stability.balanced
    steady = _propped(whole) if is_propped else whole
    props = {
        at: held for at, held in steady.model.supports.items() if held != model.supports.get(at)
    }
    senses = one_way_links(steady) if model.has_one_way_parts else {}
    if steady.mechanism:
        return whole
    if not senses or steady.faults():
        return replace(steady, reduction=Reduction(whole, props)) if props else whole
    trials, must_push, has_play = slackness_of(steady, senses)
    if must_push:
        return _collapsing(whole, steady, must_push)
    structure, slack = steady.structure, trials[-1].slack
    members = [structure.link_names[link] for link in slack if link in structure.members]
    cables = [
        structure.names[structure.starts[link]] for link in slack if link in structure.reactions
    ]
    return reduced_problem(Reduction(whole, props, members, cables, steady, trials, has_play))


def reduced_problem(reduction: Reduction) -> Problem:
    """The problem of what is left of a whole truss."""
    whole, slack = reduction.whole.model, reduction.slack
    members = {name: bar for name, bar in whole.members.items() if name not in slack}
    if not members:
        raise UnsupportedError("Every member is slack, so there is nothing left to solve.")
    supports = {**whole.supports, **reduction.props}
    supports = {at: held for at, held in supports.items() if at not in reduction.slack_supports}
    loads = tuple(left for load in whole.loads for left in _what_stays(load, reduction))
    left = replace(whole, members=members, supports=supports, loads=loads)
    return replace(linear_problem(left, reduction.whole.case), reduction=reduction)


def _what_stays(load: Load, reduction: Reduction) -> Iterator[Load]:
    """What a load comes to without the slack parts. They still hang their loads on their joints."""
    whole, (part, name) = reduction.whole.model, target_of(load)
    gone = {"member": reduction.slack, "support": reduction.slack_supports}
    if name not in gone.get(part, ()):
        yield load
    if part == "truss" or name in gone.get(part, ()):
        slack = replace(whole, members={name: whole.members[name] for name in reduction.slack})
        yield from (Force(joint, force, load.case) for joint, force in joint_forces(slack, load))


def _propped(problem: Problem) -> Problem:
    """The problem with rollers added until it is stable, or else as it was if that cannot be."""
    whole = problem
    for _ in range(_MOST_PROPS):
        if not problem.mechanism:
            return problem if _cables_pull(whole, problem) else whole
        model, options = problem.model, []
        for joint, velocity in zip(model.joints, points_of(problem.mechanism.motion)):
            held = model.supports.get(joint)
            if abs(velocity) > _FIRM and isinstance(held, Roller | None):
                prop = held_against(held, velocity)
                options.append(
                    (joint in whole.model.supports, -round(abs(velocity), 6), joint, prop)
                )
        if not options:
            break
        *_, joint, prop = min(options, key=lambda option: option[:2])
        steadier = replace(model, supports={**model.supports, joint: prop})
        problem = linear_problem(steadier, problem.case)
    return whole


def _cables_pull(whole: Problem, propped: Problem) -> bool:
    """Whether each supporting cable that has had to become a pin is still in tension."""
    cables = {
        at: held.ways[0]
        for at, held in whole.model.supports.items()
        if isinstance(held, Roller) and held.form == "cable" and held != propped.model.supports[at]
    }
    reactions = finish(by_stiffness(propped)).reactions if cables else {}
    return all(dot(point_of(reactions[at]), way) >= 0 for at, way in cables.items())


def _collapsing(whole: Problem, steady: Problem, links: Sequence[int]) -> Problem:
    """The problem of a truss that stands only if these links act against their nature."""
    structure, senses = steady.structure, one_way_links(steady)
    rest = structure.without(links)
    motion = truss_mechanism(rest, rigidity_of(rest)).motion
    if sum(map(inner, steady.loading.loads, motion)) < 0:
        motion = [scaled(velocity, -1) for velocity in motion]

    needs = [
        f"{listing(titles, last='or')} could {verb}"
        for sense, verb in ((1, "push"), (-1, "pull"))
        if (titles := [one_way_title(structure, link) for link in links if senses[link] == sense])
    ]
    they = "It goes" if len(links) == 1 else "They go"
    explanation = (
        f"Under this load the truss would stand only if {', or '.join(needs)}. {they} slack "
        "instead, and the truss then gives way. Use a bar there, or cross it with another cable."
    )
    moving = {name: velocity for name, velocity in zip(structure.names, motion) if any(velocity)}
    message = f"{explanation} What moves: {named('joint', moving)}."
    verdict = replace(
        whole.stability, stable=False, nearly_critical=False, balanced=False, mechanisms=1
    )
    verdict = replace(verdict, cause="slack members", motion=moving, message=message)
    return replace(
        whole, collapse=verdict, mechanism=Mechanism("slack members", explanation, motion)
    )
