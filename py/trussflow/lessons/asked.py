"""The working for a question: the shortest honest route to what is asked, and nothing else."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import compress

from trussflow.errors import InvalidModelError
from trussflow.files.native.question_text import things_to_find, with_question
from trussflow.lessons.deflection.force_method import force_method_pages
from trussflow.lessons.deflection.redundant_choice import MOST_REDUNDANTS
from trussflow.lessons.deflection.unit_load import deflection_pages, in_words
from trussflow.lessons.load_rating import capacity_pages
from trussflow.lessons.matrix.direct_stiffness import stiffness_pages
from trussflow.lessons.statics import method_of_sections
from trussflow.lessons.statics.method_of_joints import chosen_joints
from trussflow.lessons.statics.opening import opening_pages
from trussflow.lessons.statics.solutions import solution_pages
from trussflow.lessons.steps import Choices, Lesson, Page, Step, Words
from trussflow.lessons.study import Study
from trussflow.lessons.sweeps import redistribution_pages
from trussflow.linalg.points import dot
from trussflow.methods.planning.planner import Plan, plan_for
from trussflow.model import Deflection, Model, Question
from trussflow.text import listing

METHOD_NAMES = {
    "joints": Words("joints", "KCL"),
    "sections": Words("sections", "cut-sets"),
    "flexibility": Words("the force method", "loop analysis"),
    "stiffness": Words("stiffness", "nodal analysis"),
    "redistribution": Words("redistribution", "redistribution"),
}
BY_STATICS = ("", "joints", "sections")


def choices_asking(question: Question, choices: Choices | None = None) -> Choices:
    """These choices, changed so that the lesson "working" answers a question."""
    return replace(choices or Choices(), find=tuple(things_to_find(question)), by=question.method)


def question_of(model: Model, choices: Choices) -> Question:
    """The student's question, or else the model's own, or else one that asks for every force."""
    try:
        asked = (
            with_question(model, choices.find, choices.by or None)
            if choices.find is not None
            else model
        )
    except InvalidModelError:  # it names something that has since been deleted
        asked = model
    return (asked.question or Question()).within(model.joints, model.members)


def title_of(question: Question) -> Words:
    """A question as a book would set it."""
    things = []
    if question.reactions:
        things.append("the reactions")
    if question.every_force or question.is_open:
        things.append("the force in every member")
    elif question.members:
        things.append(
            f"the force{'s' * (len(question.members) > 1)} in {listing(question.members)}"
        )
    things += (f"how far {in_words(deflection)}" for deflection in question.deflections)
    things += ["how much the truss can carry"] * question.capacity
    text = f"Find {', and '.join(things)}"
    if names := METHOD_NAMES.get(question.method):
        return Words(*(f"{text}, by {name}" for name in names))
    return Words(text, text)


def wanted_links(study: Study, question: Question) -> list[int]:
    members = [
        study.member_numbers[name] for name in question.members if name in study.member_numbers
    ]
    every = question.every_force or question.is_open
    return [
        *(study.truss.members if every else members),
        *(study.truss.reactions if question.reactions else ()),
    ]


def method_for(study: Study, question: Question) -> str:
    """The method that was asked for. If none was, it is statics wherever that is enough."""
    if question.method == "flexibility" and not study.problem.stability.degree:
        return ""
    if question.method or study.indeterminate.isdisjoint(wanted_links(study, question)):
        return question.method
    return "flexibility" if study.problem.stability.degree <= MOST_REDUNDANTS // 2 else "stiffness"


def statics_plan(study: Study, choices: Choices) -> Plan | None:
    """The plan of the working, if that is by statics. It starts with the student's own choices."""
    question = question_of(study.problem.given, choices)
    method, wanted = method_for(study, question), wanted_links(study, question)
    if method not in BY_STATICS or not wanted:
        return None
    first = chosen_joints(study, choices)
    if (cut := method_of_sections.chosen_cut(study, choices)) and (
        best := method_of_sections.best_side(study, cut, choices.side)
    ):
        first.insert(0, best[0])
    return plan_for(study.repertoire, wanted, method, first)


def question_lesson(study: Study, choices: Choices) -> Lesson:
    is_rated = question_of(study.problem.given, choices).capacity
    return _forces_and_deflections(study, choices) + (
        capacity_pages(study, choices) if is_rated else []
    )


def _forces_and_deflections(study: Study, choices: Choices) -> Lesson:
    question = question_of(study.problem.given, choices)
    method, wanted = method_for(study, question), wanted_links(study, question)
    advice = "There is no redundant to release." if question.method and not method else ""
    lesson = opening_pages(study, title_of(question), question.members, advice)
    deflections = list(deflections_of(study, question))
    needed = sorted({*wanted, *study.truss.members}) if deflections else wanted
    if not wanted and not deflections:
        return lesson
    if deflections and study.problem.props:
        advice = (
            "An unstable truss has no deflections of its own. These are from its imaginary support."
        )
        lesson.append(Page(lambda: Step("Deflections", advice, study.scene({}))))
    if method == "stiffness":
        return lesson + stiffness_pages(study, wanted, question.deflections)
    solved: Collection[int] = range(len(study.truss.links))
    if plan := statics_plan(study, choices):
        lesson, solved = lesson + solution_pages(study, plan, wanted), plan.found
    elif method == "redistribution":
        lesson += redistribution_pages(study.in_numbers, needed)
    elif wanted:
        lesson += force_method_pages(study, choices, needed)
    else:
        solved = ()
    if deflections:
        by = method if method in BY_STATICS else ""
        lesson += deflection_pages(study, choices, deflections, by, solved=solved)
    return lesson


def deflections_of(study: Study, question: Question) -> Iterator[Deflection]:
    """Each deflection that is asked for. One with no direction is taken down, and then across."""
    truss, misfits = study.truss, study.problem.loading.misfits
    for deflection in question.deflections:
        if deflection.is_aimed:
            yield deflection
            continue
        arms = truss.arms[truss.joint_numbers[deflection.joint]]
        held = [
            arm.direction
            for arm in arms
            if arm.link in truss.rigid_reactions and not misfits[arm.link]
        ]
        model = study.model
        aimed = [deflection._replace(angle=angle) for angle in (-90, 0)]
        if model.is_space:
            ways = f"-{model.up}", *model.letters.replace(model.up, "")
            aimed = [deflection._replace(along=way) for way in ways]
        is_free = (
            all(abs(dot(one.direction(model.points), way)) < 1 for way in held) for one in aimed
        )
        yield from list(compress(aimed, is_free)) or aimed[:1]
