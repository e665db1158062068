"""Zero-force members, by inspection."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.statics.equilibrium import Balance
from trussflow.lessons.statics.method_of_joints import joint_sketch
from trussflow.lessons.steps import Choices, Figures, Lesson, Note, Page, Step, Words
from trussflow.lessons.study import Known, Ledger, Study
from trussflow.linalg.plane import cross, unit
from trussflow.structure.lines_of_action import CRITICAL, Slide, square_to
from trussflow.structure.phasors import Arm
from trussflow.text.printing import listing, named

RULES = {
    "The two-member rule": "If just two members meet at an angle at an unloaded joint, neither "
    "carries a force.",
    "The three-member rule": "If three members meet at an unloaded joint, and two are in line, the "
    "third carries no force.",
    "The in-line rule": "If every other force at a joint lies on one line, a member that is off "
    "that line carries no force.",
}


class Sighting(NamedTuple):
    joint: int
    rule: str
    axes: dict[int, complex]
    """For each idle member, a direction in which it is the only force."""


def zero_force_lesson(study: Study, _: Choices) -> Lesson:
    lesson, ledger = Lesson(), Ledger(study)
    for sighting in sightings(study):
        lesson.append(Page(partial(_entry, study, sighting, ledger, len(ledger))))
        ledger.enter(dict.fromkeys(sighting.axes, 0.0))
    return [*lesson, Page(partial(_summary, study, ledger))]


def sightings(study: Study) -> Iterator[Sighting]:
    """Taking one idle member away may expose another, so its far joint is looked at again."""
    frame, idle = study.frame, set[int]()
    waiting = deque(range(len(frame.points)))
    while waiting:
        joint = waiting.popleft()
        arms = [arm for arm in frame.arms[joint] if arm.link not in idle]
        load = study.problem.loading.loads[joint]
        axes = {
            arm.link: axis
            for arm in arms
            if study.is_member(arm.link) and (axis := _lone_direction(arm, arms, load))
        }
        if axes:
            bare = not load and all(study.is_member(arm.link) for arm in arms)
            two, three, in_line = RULES
            rule = {2: two, 3: three}.get(len(arms), in_line) if bare else in_line
            yield Sighting(joint, rule, axes)
            idle.update(axes)
            waiting += (arm.far for arm in arms if arm.link in axes)


def _lone_direction(arm: Arm, arms: Sequence[Arm], load: complex) -> complex | None:
    others = [other.direction for other in arms if other is not arm] + (
        [unit(load)] if load else []
    )
    line = others[0] if others else 1j * arm.direction
    in_line = all(abs(cross(line, other)) <= CRITICAL for other in others)
    return square_to(line) if in_line and abs(cross(line, arm.direction)) > 1e-6 else None


def _entry(study: Study, sighting: Sighting, ledger: Ledger, before: int) -> Step:
    return sighting_step(study, sighting, ledger.first(before))


def sighting_step(study: Study, sighting: Sighting, known: Known) -> Step:
    joint, rule, axes = sighting
    name = study.names[joint]
    actions = [action for action in study.actions([joint], known) if action.link not in known]
    members = [study.frame.links[link].name for link in axes]
    gone = [arm.link for arm in study.frame.arms[joint] if arm.link in known]
    fact = f"Leave out {study.symbols(gone)}, already found to be zero. " if gone else ""
    each = "each" if len(members) > 1 else members[0]
    why = Words(
        f"{fact}{RULES[rule]} At {name}, nothing could balance a sideways pull from {each}.",
        f"{fact}{RULES[rule]} At {name}, one part of the KCL equation holds {each} alone: it is "
        "like a branch that ends in an open circuit.",
    )
    workings = [Balance(study, actions, Slide(axis)).solved(link, 0) for link, axis in axes.items()]
    scene = study.scene(
        {**known, **dict.fromkeys(axes, 0.0)}, Diagram(marked=members, focus=[name]), [joint]
    )
    figure = Figures([joint_sketch(name, actions)])
    return Step(f"{rule}, at {name}", why, scene, [figure, *workings])


def _summary(study: Study, ledger: Ledger) -> Step:
    known, links = ledger.first(len(ledger)), study.frame.links
    why = "None of the three rules applies at any joint of this truss."
    notes = [Note(f"{rule}. {text}") for rule, text in RULES.items()]
    if known:
        why = f"Inspection finds no force in {named('member', (links[i].name for i in known))}."
        notes = [Note("They are not useless: they brace the truss, and carry other loads.")]
    forces = study.outcome.forces
    if others := [links[i].name for i in study.frame.members if not forces[i] and i not in known]:
        text = f"The full solution also gives zero for {listing(others)}, which no rule reveals."
        notes.append(Note(text))
    return Step("Zero-force members", why, study.scene(known), notes)
