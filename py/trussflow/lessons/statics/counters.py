"""How the acting counters are chosen, and how a balanced truss is steadied."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from trussflow.lessons.acting_forces import CaseMark
from trussflow.lessons.deflection.released_cases import case_step
from trussflow.lessons.statics.solutions import plan_pages
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step
from trussflow.lessons.study import Study
from trussflow.linalg.points import middle_of, plain
from trussflow.methods.planning.planner import plan_for
from trussflow.methods.posing import reduced_problem
from trussflow.methods.slackness import one_way_title
from trussflow.model.letters import values_text
from trussflow.text import Columns, by_columns, listing

_MOST_WORKED, _MOST_TRIALS = 6, 5
_RULE = (
    "A tension-only member can only pull, and a compression-only one can only push. Where the load "
    "would ask the opposite of it, it goes slack and carries nothing."
)


def _with_counter_swapped(study: Study, name: str) -> tuple[Study, str] | None:
    """The truss in which this slack member acts in place of another, if statics rules that out."""
    reduction, members = study.problem.reduction, study.problem.given.members
    if not reduction or not study.repertoire.is_small:
        return None
    middle = plain(middle_of(study.problem.given.ends(name)))
    acting = [other for other, bar in study.model.members.items() if bar.only]
    acting.sort(key=lambda other: abs(plain(middle_of(study.model.ends(other))) - middle))
    for other in acting[:3]:
        slack = [other if one == name else one for one in reduction.slack]
        problem = reduced_problem(reduction._replace(slack=slack))
        if problem.stability.stable:
            swapped = Study(problem, CaseMark("trial"))
            link, sign = swapped.member_numbers[name], 1 if members[name].only == "tension" else -1
            if link not in swapped.indeterminate and sign * swapped.response.forces[link] < 0:
                return swapped, other
    return None


def _counter_step(name: str, swapped: Study, other: str) -> Step:
    """The working that finds a force of the wrong sense in a member that was assumed to act."""
    link = swapped.member_numbers[name]
    can, cannot = (
        ("pull", "push") if swapped.model.members[name].only == "tension" else ("push", "pull")
    )
    why = (
        f"Only one of {name} and {other} acts. Try {name}, with {other} slack, and find its force."
    )
    step = case_step(swapped, f"Does {name} or {other} act?", why, [link], "sections")
    verdict = (
        f"That needs {name} to {cannot}, and it can only {can}. So {name} is slack, and {other} "
        "acts."
    )
    pages, _ = plan_pages(
        swapped, plan_for(swapped.repertoire, [link], "sections")._replace(check=None)
    )
    return replace(step, scene=pages[-1].write().scene, blocks=[*step.blocks, Note(verdict)])


def _trials(study: Study) -> Iterator[Block]:
    """What each trial of the solver found, as a table and in words."""
    reduction = study.in_numbers.problem.reduction
    if not reduction or not reduction.tried:
        return
    title, trials = partial(one_way_title, reduction.tried.structure), reduction.trials
    columns: Columns = {"Member": list(map(title, trials[0].forces))}
    for place, trial in list(enumerate(trials, start=1))[-_MOST_TRIALS:]:
        columns[f"Trial {place}"] = [
            "slack" if i in trial.slack else F for i, F in trial.forces.items()
        ]
    at_values = f", at {values_text(study.model.symbols)}" if study.model.symbols else ""
    yield by_columns(
        f"Force in each one-way member ({study.units.force}){at_values}", "member", columns
    )
    told = ["Trial 1 lets every member act, as if it were a bar."]
    for place, (before, trial) in enumerate(pairwise(trials), start=2):
        released = [link for link in trial.slack if link not in before.slack]
        names, retaken = listing(map(title, released)), listing(map(title, trial.retaken))
        was_wrong = any(before.forces[link] for link in released)
        reason = "whose force was furthest wrong" if was_wrong else "which carried nothing"
        told.append(f"Trial {place} releases {names}, {reason}.")
        told[-1] += f" That takes up the slack in {retaken}." if retaken else ""
    yield Note(" ".join(told[:1] + told[1:][-_MOST_TRIALS:]))


def _outcome_step(study: Study, *, with_trials: bool) -> Step:
    slack = study.problem.slack_parts
    outcome = "Under this load none of them is slack, so the whole truss is solved."
    if slack:
        outcome = f"Take out {listing(slack)}, and solve what is left. No other goes slack."
    blocks: list[Block] = [*(_trials(study) if with_trials else ()), Note(outcome)]
    blocks += [Note(f"{study.problem.verdict.message} Another load may make others slack.")] * bool(
        slack
    )
    return Step("What is left", _RULE, study.scene({}), blocks)


def counter_pages(study: Study, *, printed: bool = True) -> Lesson:
    """The pages that settle which members are slack: by statics where a counter allows it."""
    slack = list(study.problem.slack)
    swaps = {
        name: swap for name in slack[:_MOST_WORKED] if (swap := _with_counter_swapped(study, name))
    }
    pages = [Page(_counter_step, name, *swap, printed=printed) for name, swap in swaps.items()]
    is_settled = bool(swaps) and len(swaps) == len(study.problem.slack_parts)
    return [*pages, Page(lambda: _outcome_step(study, with_trials=not is_settled), printed=printed)]


def counter_step_for(study: Study, name: str) -> Step:
    """The step that shows whether this one-way member acts."""
    for slack in list(study.problem.slack)[:_MOST_WORKED]:
        if (swap := _with_counter_swapped(study, slack)) and name in (slack, swap[1]):
            return _counter_step(slack, *swap)
    return _outcome_step(study, with_trials=True)


def counters_lesson(study: Study, _: Choices) -> Lesson:
    return counter_pages(study)


def steadying_step(study: Study) -> Step:
    """The step that adds imaginary supports to an unstable truss whose loads balance."""
    props = study.problem.props
    why = (
        f"The truss can move, but these loads do no work as it does. Steady it with an imaginary "
        f"support at {listing(props)}. What that adds comes out as zero, so every other force is "
        "real."
    )
    lit = [study.truss.joint_numbers[joint] for joint in props]
    return Step(
        "Steady the truss",
        why,
        study.scene({}, spotlight=lit),
        [Note("The truss is still unstable. The least push would move it.")],
    )
