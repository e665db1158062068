"""Zero-force members, by inspection."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trussflow.linalg.points import Point, clear_of, in_plane, unit
from trussflow.linalg.space import SpaceVector
from trussflow.methods.problem import Problem
from trussflow.structure.graph import Arm
from trussflow.structure.lines_of_action import square_to


class Rule(NamedTuple):
    title: str
    text: str


_TWO_MEMBERS = Rule(
    "The two-member rule",
    "If just two members meet at an angle at an unloaded joint, neither carries a force.",
)
_PLANE_RULES = (
    _TWO_MEMBERS,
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


_SPACE_RULES = (
    _TWO_MEMBERS,
    Rule(
        "The three-leg rule",
        "If just three members meet at an unloaded joint, and they are not in one plane, none of "
        "them carries a force.",
    ),
    Rule(
        "The one-plane rule",
        "If every other force at a joint lies in one plane, a member that leaves that plane "
        "carries no force.",
    ),
)


def rules_in(dimension: int) -> tuple[Rule, Rule, Rule]:
    """The rules for an unloaded joint of two members, for one of three, and for any other."""
    return _SPACE_RULES if dimension == 3 else _PLANE_RULES


class Inspection(NamedTuple):
    """A move: at one joint, a rule shows that some members carry no force."""

    joint: int
    rule: Rule
    axes: dict[int, Point]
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
        load = problem.loading.on_joints[joint]
        members = [arm for arm in arms if arm.link < truss.member_count]
        axes = {arm.link: axis for arm in members if (axis := _lone_direction(arm, arms, load))}
        if axes:
            of_two, of_three, rule = rules_in(truss.dimension)
            if not load and members == arms and (truss.dimension == 2 or len(axes) == len(arms)):
                rule = {2: of_two, 3: of_three}.get(len(arms), rule)
            gone = tuple(arm.link for arm in truss.arms[joint] if arm.link in idle)
            yield Inspection(joint, rule, axes, gone)
            idle.update(axes)
            waiting += (arm.far for arm in arms if arm.link in axes)


def _lone_direction(arm: Arm[Point], arms: Sequence[Arm[Point]], load: Point) -> Point | None:
    """A direction in which this arm is the only force at its joint, if there is one."""
    others = [other.direction for other in arms if other is not arm]
    if load:
        others.append(unit(load))
    alone = clear_of(arm.direction, others)
    if abs(alone) <= 1e-6:
        return None
    if isinstance(alone, SpaceVector):
        return unit(alone)
    return square_to(in_plane(others[0]) if others else 1j * alone)
