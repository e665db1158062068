"""Actions that ask a question, and open its working."""

from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.files.native.question_text import with_question, without_place
from trussflow.lessons.asked import choices_asking, question_of
from trussflow.model import Deflection, Question
from trussflow_app.lessons.lesson_state import LessonState, choose_topic
from trussflow_app.shell import names_of


def asked(lessons: LessonState) -> Question:
    return question_of(lessons.document.model, lessons.progress.choices)


def picked_question(lessons: LessonState) -> Question | None:
    """What the selection asks for: its members, the reactions, or its joint's movement."""
    items = lessons.selection.items
    members, joints = names_of(items, "member"), names_of(items, "joint")
    deflections = (Deflection(joints[0]),) if len(items) == len(joints) == 1 else ()
    reactions = bool(names_of(items, "support"))
    question = Question(tuple(members), reactions=reactions, deflections=deflections)
    return None if question.is_open else question


def question_for(lessons: LessonState, method: str) -> Question:
    """The question about the selection, or else the one that was asked before, by this method."""
    return replace(picked_question(lessons) or asked(lessons), method=method)


def ask(lessons: LessonState, question: Question) -> None:
    """Open the working of a question. A route that was chosen for another one is forgotten."""
    progress = lessons.progress
    progress.choices = replace(choices_asking(question, progress.choices), order=(), cut=None)
    lessons.panel.show("lessons")
    choose_topic(lessons, "working")


def question_to_work(lessons: LessonState) -> Question:
    """The question by the method that the student chose, or else by its own, or the shortest."""
    solver = lessons.solver
    return question_for(lessons, solver.method if solver.is_chosen else asked(lessons).method)


def show_working(lessons: LessonState) -> None:
    ask(lessons, question_to_work(lessons))


def show_working_by(lessons: LessonState, method: str) -> None:
    if lessons.document.model.is_network:
        choose_topic(lessons, method)
    else:
        ask(lessons, question_for(lessons, method))


def ask_by(lessons: LessonState, method: str) -> None:
    ask(lessons, replace(asked(lessons), method=method))


def toggle_member(lessons: LessonState, name: str) -> None:
    """Add a member to those that are asked for, or take it out."""
    question = asked(lessons)
    others = tuple(member for member in question.members if member != name)
    members = others if name in question.members else (*others, name)
    ask(lessons, replace(question, members=members, every_force=False))


def enter_question(lessons: LessonState, text: str) -> None:
    try:
        model = with_question(lessons.document.model, text, asked(lessons).method)
    except InvalidModelError as error:
        lessons.refuse("find", text, InvalidModelError(without_place(error)))
    else:
        ask(lessons, model.question or Question())


def keep_question(lessons: LessonState) -> None:
    """Make the question a part of the model, so that it is saved and shared with it."""
    document, progress = lessons.document, lessons.progress
    document.commit(replace(document.model, question=asked(lessons)), "keep the question")
    progress.choices = replace(progress.choices, find=None, by="")


def drop_question(lessons: LessonState) -> None:
    document = lessons.document
    document.commit(replace(document.model, question=None), "remove the question")
