"""Actions that set an exercise, and end it."""

import random
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.files.native.question_text import things_to_find, with_question, without_place
from trussflow.practice.generator import problem
from trussflow.practice.variation import student_name, varied
from trussflow_app.lessons.actions.asking import ask, asked
from trussflow_app.practice.attempt import Attempt
from trussflow_app.practice.practice_state import BY_HAND, OwnQuestion, PracticeState
from trussflow_app.shell import Tab

_MOST_PROBLEMS = 10_000


def fit_exercise(practice: PracticeState) -> None:
    """Give the canvas to the exercise, and fit the view to its drawing."""
    practice.canvas.claim()
    practice.camera.refit()


def start_exercise(practice: PracticeState, kind: str) -> None:
    """Begin an exercise of this kind, or go on from where it was left. No kind is the menu."""
    practice.keep_answers()
    attempt, earlier = practice.attempt.begin(kind), practice.earlier_attempt(kind)
    is_same = earlier and attempt.worksheet.member in ("", earlier.worksheet.member)
    if earlier and is_same and attempt.student is not None:
        attempt = replace(earlier, level=attempt.level, vary=attempt.vary, is_resumed=True)
    _show(practice, attempt)


def return_to_exercise(practice: PracticeState) -> None:
    """Go on with the exercise that was under way when this truss was put away, if one was."""
    kind = practice.left_in.pop(practice.document.history.present.opening, "")
    if kind and not practice.document.is_borrowed and practice.attempt.kind != kind:
        start_exercise(practice, kind)


def start_again(practice: PracticeState) -> None:
    practice.kept.forget(practice.document.history.present, practice.attempt.kind)
    _show(practice, practice.attempt.begin(practice.attempt.kind))


def _show(practice: PracticeState, attempt: Attempt) -> None:
    practice.attempt = attempt
    practice.panel.tab, practice.camera.fitted = "practice", True
    fit_exercise(practice)
    practice.messages.request("scroll_to_top", "#tab")
    practice.messages.request("focus", "#tab h2")


def end_practice(practice: PracticeState, tab: Tab) -> None:
    practice.keep_answers()
    practice.attempt, practice.panel.tab = practice.attempt.begin(""), tab
    fit_exercise(practice)


def see_it_solved(practice: PracticeState) -> None:
    """End the exercise, and open the working of what it asked."""
    marking = practice.marking()
    end_practice(practice, "results")
    if marking and "lessons" in practice.panel.tabs:
        ask(practice.lessons, marking.exercise.question)


def type_own_question(practice: PracticeState, find: str) -> None:
    practice.own_question = practice.own_question._replace(find=find, fault="")


def choose_own_method(practice: PracticeState, by: str) -> None:
    practice.own_question = practice.own_question._replace(by=by)


def start_own_question(practice: PracticeState) -> None:
    """Make the student's question the truss's own, and begin on it."""
    document, (find, by, _) = practice.document, practice.own_question
    try:
        model = with_question(document.model, find.strip() or "forces", by or None)
    except InvalidModelError as error:
        practice.own_question = OwnQuestion(find, by, without_place(error))
    else:
        document.commit(model, "set the question")
        start_exercise(practice, "question")


def new_problem(practice: PracticeState, level: int, number: str = "") -> None:
    """Open a generated problem, at random unless its number is given. Any exercise goes on."""
    old, number = practice.attempt, number.strip()
    if number and not (number.isdecimal() and len(number) < 10):
        old.remark = f"A problem’s number has up to 9 digits, and “{number}” does not."
        return
    seed = int(number) if number else random.SystemRandom().randrange(1, _MOST_PROBLEMS)
    practice.document.open(problem(level, seed, practice.document.model.units))
    practice.attempt.level, practice.attempt.student = level, old.student
    start_exercise(practice, old.kind)


def name_student(practice: PracticeState, name: str) -> None:
    """Replace the loads that were shared with this student's own."""
    old, case = practice.attempt, practice.document.case
    name = student_name(name)
    if name and old.student is None:
        practice.document.open(varied(practice.document.model, name))
        practice.attempt, practice.document.case = replace(old, student=name), case
        practice.solver.update()
        start_exercise(practice, old.kind)


def open_practice_tab(practice: PracticeState) -> None:
    practice.panel.show("practice")
    question = asked(practice.lessons)  # one that has been typed in a lesson need not be again
    if not practice.own_question.find and not question.is_open:
        find = ", ".join(things_to_find(question))
        practice.own_question = OwnQuestion(
            find, question.method if question.method in BY_HAND else ""
        )
    if practice.document.model.members:
        practice.canvas.claim()
    practice.camera.fit()


def toggle_vary(practice: PracticeState) -> None:
    practice.attempt.vary = not practice.attempt.vary
