"""Zero-force members, by inspection."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trussflow.linalg.plane import cross, unit
from trussflow.methods.problem import Problem
from trussflow.structure.graph import Arm
from trussflow.structure.lines_of_action import CRITICAL, square_to


class Rule(NamedTuple):
    title: str
    text: str


RULES = _TWO_MEMBERS, _THREE_MEMBERS, _IN_LINE = (
    Rule(
        "The two-member rule",
        "If just two members meet at an angle at an unloaded joint, neither carries a force.",
    ),
    Rule(
        "The three-member rule",
        "If three members meet at an unloaded joint, and two are in line, the third carries no "
        "force.",
    ),
    Rule(
        "The in-line rule",
        "If every other force at a joint lies on one line, a member that is off that line carries "
        "no force.",
    ),
)


class Inspection(NamedTuple):
    """A move: at one joint, a rule shows that some members carry no force."""

    joint: int
    rule: Rule
    axes: dict[int, complex]
    """For each of those members, a direction in which it is the only force."""
    idle: tuple[int, ...]
    """The members there that were shown to carry no force before."""

    @property
    def found(self) -> dict[int, float]:
        return dict.fromkeys(self.axes, 0.0)


def inspections(problem: Problem) -> Iterator[Inspection]:
    """The joints where a rule applies. Each find may expose another at the member's far end."""
    truss, idle = problem.truss, set[int]()
    waiting = deque(range(len(truss.points)))
    while waiting:
        joint = waiting.popleft()
        arms = [arm for arm in truss.arms[joint] if arm.link not in idle]
        load = problem.loading.phasors[joint]
        members = [arm for arm in arms if arm.link < truss.member_count]
        axes = {arm.link: axis for arm in members if (axis := _lone_direction(arm, arms, load))}
        if axes:
            rule = _IN_LINE
            if not load and members == arms:
                rule = {2: _TWO_MEMBERS, 3: _THREE_MEMBERS}.get(len(arms), _IN_LINE)
            gone = tuple(arm.link for arm in truss.arms[joint] if arm.link in idle)
            yield Inspection(joint, rule, axes, gone)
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
