"""Zero-force members, by inspection."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.statics.equilibrium import Balance, joint_sketch
from trussflow.lessons.steps import Choices, Figures, Lesson, Note, Step, Words
from trussflow.lessons.study import ForceHistory, Known, Study
from trussflow.linalg.plane import cross, unit
from trussflow.structure.graph import Arm
from trussflow.structure.lines_of_action import CRITICAL, Slide, square_to
from trussflow.text import listing, named


class Rule(NamedTuple):
    title: str
    text: str


_TWO_MEMBERS = Rule(
    "The two-member rule",
    "If just two members meet at an angle at an unloaded joint, neither carries a force.",
)
_THREE_MEMBERS = Rule(
    "The three-member rule",
    "If three members meet at an unloaded joint, and two are in line, the third carries no force.",
)
_IN_LINE = Rule(
    "The in-line rule",
    "If every other force at a joint lies on one line, a member that is off that line carries no "
    "force.",
)


class Inspection(NamedTuple):
    """A joint at which a rule shows that some members carry no force."""

    joint: int
    rule: Rule
    axes: dict[int, complex]
    """For each of those members, a direction in which it is the only force."""


def zero_force_lesson(study: Study, _: Choices) -> Lesson:
    lesson, history = Lesson(), ForceHistory(study)
    for inspection in inspections(study):
        lesson.append(history.page(inspection_step, study, inspection))
        history.add(dict.fromkeys(inspection.axes, 0.0))
    return [*lesson, history.page(_summary, study)]


def inspections(study: Study) -> Iterator[Inspection]:
    """The joints where a rule applies. Each find may expose another at the member's far end."""
    truss, idle = study.truss, set[int]()
    waiting = deque(range(len(truss.points)))
    while waiting:
        joint = waiting.popleft()
        arms = [arm for arm in truss.arms[joint] if arm.link not in idle]
        load = study.problem.loading.phasors[joint]
        members = (arm for arm in arms if study.is_member(arm.link))
        axes = {arm.link: axis for arm in members if (axis := _lone_direction(arm, arms, load))}
        if axes:
            rule = _IN_LINE
            if not load and all(study.is_member(arm.link) for arm in arms):
                rule = {2: _TWO_MEMBERS, 3: _THREE_MEMBERS}.get(len(arms), _IN_LINE)
            yield Inspection(joint, rule, axes)
            idle.update(axes)
            waiting += (arm.far for arm in arms if arm.link in axes)


def _lone_direction(
    arm: Arm[complex], arms: Sequence[Arm[complex]], load: complex
) -> complex | None:
    """A direction in which this arm is the only force at its joint, if there is one."""
    others = [other.direction for other in arms if other is not arm]
    if load:
        others.append(unit(load))
    line = others[0] if others else 1j * arm.direction
    in_line = all(abs(cross(line, other)) <= CRITICAL for other in others)
    return square_to(line) if in_line and abs(cross(line, arm.direction)) > 1e-6 else None


def inspection_step(study: Study, inspection: Inspection, known: Known) -> Step:
    joint, rule, axes = inspection
    name = study.names[joint]
    actions = [action for action in study.forces_on([joint], known) if action.link not in known]
    members = study.member_names(axes)
    gone = [arm.link for arm in study.truss.arms[joint] if arm.link in known]
    fact = f"Leave out {study.symbols(gone)}, already found to be zero. " if gone else ""
    each = "each" if len(members) > 1 else members[0]
    why = Words(
        f"{fact}{rule.text} At {name}, nothing could balance a sideways pull from {each}.",
        f"{fact}{rule.text} At {name}, one part of the KCL equation holds {each} alone: it is "
        "like a branch that ends in an open circuit.",
    )
    workings = [Balance(study, actions, Slide(axis)).solved(link, 0) for link, axis in axes.items()]
    after = {**known, **dict.fromkeys(axes, 0.0)}
    scene = study.scene(after, Diagram(marked=members, focus=[name]), [joint])
    figure = Figures([joint_sketch(name, actions)])
    return Step(f"{rule.title}, at {name}", why, scene, [figure, *workings])


def _summary(study: Study, known: Known) -> Step:
    why = "None of the three rules applies at any joint of this truss."
    notes = [Note(f"{title}. {text}") for title, text in (_TWO_MEMBERS, _THREE_MEMBERS, _IN_LINE)]
    if known:
        why = f"Inspection finds no force in {named('member', study.member_names(known))}."
        notes = [Note("They are not useless: they brace the truss, and carry other loads.")]
    zeros = (link for link, force in enumerate(study.response.forces) if not force)
    if others := study.member_names(link for link in zeros if link not in known):
        text = f"The full solution also gives zero for {listing(others)}, which no rule reveals."
        notes.append(Note(text))
    return Step("Zero-force members", why, study.scene(known), notes)
