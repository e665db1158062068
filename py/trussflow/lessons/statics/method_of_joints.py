"""The method of joints, or Kirchhoff's current law, with the student's choice of the next joint."""

from collections.abc import Collection, Sequence

from trussflow.lessons.statics.opening import opening_pages
from trussflow.lessons.statics.solutions import solution_pages
from trussflow.lessons.statics.stages import joints_of
from trussflow.lessons.steps import Choices, Lesson, Words
from trussflow.lessons.study import Study
from trussflow.methods.planning.planner import Plan, plan_for
from trussflow.methods.statics.agenda import Agenda
from trussflow.text import listing

HOW = Words(
    "The forces on each joint add to zero. That is two equations, so go from joint to joint. "
    "Assume that every member is in tension, pulling away from the joint.",
    "A joint is a node, and a member’s force is a branch current: a phasor that points from the "
    "node along the member. By KCL the phasors at a node add to zero, which settles two unknowns.",
)


_HOW_IN_SPACE = (
    "The forces on each joint add to zero. That is three equations, so take a joint with three "
    "unknowns or fewer. Assume that every member is in tension, pulling away from the joint."
)


def joints_lesson(study: Study, choices: Choices) -> Lesson:
    title = Words("Find every force, by joints", "Find every force, by KCL")
    solution = solution_pages(study, joints_plan(study, choices), study.truss.members)
    how = _HOW_IN_SPACE if study.model.is_space else HOW
    return opening_pages(study, title, (), how, printed=False) + solution


def joints_plan(study: Study, choices: Choices) -> Plan:
    return plan_for(study.repertoire, study.truss.members, "joints", chosen_joints(study, choices))


def chosen_joints(study: Study, choices: Choices) -> list[list[int]]:
    """The free body of each joint that the student has chosen to take first."""
    numbers = study.truss.joint_numbers
    return [[numbers[name]] for name in choices.order if name in numbers]


def order_taking(study: Study, plan: Plan, done: int, name: str) -> tuple[list[str], str]:
    """The order that takes this joint after `done` stages of a plan, or else why it cannot."""
    stages = plan.stages[:done]
    idle = (link for option in study.repertoire.inspections for link in option.gives)
    reactions = set(study.truss.reactions) - study.indeterminate
    known = reactions.union(idle, *(move.found for stage in stages for move in stage))
    if fault := why_not_ready(study, known, name):
        return [], fault
    taken = (joints for stage in stages if len(joints := joints_of(stage)) == 1)
    return [*(study.names[joints[0]] for joints in taken), name], ""


def stage_at(study: Study, plan: Plan, order: Sequence[str]) -> int:
    """The number of the stage that takes the last joint of the student's order."""
    joint = study.truss.joint_numbers[order[-1]]
    places = [i for i, stage in enumerate(plan.stages) if list(joints_of(stage)) == [joint]]
    return places[min(order.count(order[-1]), len(places)) - 1] if places else 0


def why_not_ready(study: Study, known: Collection[int], name: str) -> str:
    """Why a joint cannot be solved yet, and which can. There is no text if it can."""
    agenda, joint = Agenda(study.truss, known), study.truss.joint_numbers[name]
    if agenda.can_solve(joint):
        return ""
    unknown = [arm.link for arm in agenda.unknown_at(joint)]
    fault = f"Every force at {name} is known already."
    if len(unknown) == 2:
        fault = f"At {name}, {study.symbols(unknown)} are in line, so only one equation holds them."
    elif len(unknown) == 3 == study.truss.dimension:
        fault = (
            f"At {name}, {study.symbols(unknown)} are in one plane, so only two equations hold "
            "them."
        )
    elif unknown:
        most = "three" if study.model.is_space else "two"
        listed = f"{len(unknown)} ({study.symbols(unknown)})"
        fault = f"{name} has too many unknowns: {listed}, and a joint gives only {most} equations."
    ready = [other for joint, other in enumerate(study.names) if agenda.can_solve(joint)]
    return f"{fault} Try {listing(ready, last='or')}." if ready else fault
