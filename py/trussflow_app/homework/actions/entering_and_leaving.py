"""Opening a homework set as a student, a previewer or a marker, and leaving it."""

import json
from contextlib import suppress

from trussflow.errors import InvalidModelError
from trussflow.files.links import unpacked
from trussflow.files.parsing.json_text import parsed
from trussflow.homework.hand_in import HandIn, read_afresh
from trussflow.homework.problem_set import Homework
from trussflow.homework.set_file import compact_text, homework_from
from trussflow.model import Model
from trussflow.practice.variation import student_key, student_name
from trussflow.practice.worksheet import DAMAGE
from trussflow_app.controls import Action
from trussflow_app.homework.actions.sitting_actions import go_to_problem, show_marks
from trussflow_app.homework.keeping.keepers import BrowserKeeper, CourseKeeper
from trussflow_app.homework.sitting import Sitting
from trussflow_app.homework.sitting_state import OPEN_SET, OPEN_SITTING, Role, SittingState
from trussflow_app.shell import Dialog, Notice

_RETURNS_TO: dict[Role, Dialog] = {"previewer": "set_problems", "marker": "class_marks"}


def open_homework(state: SittingState, homework: Homework, *, can_be_edited: bool = False) -> None:
    """Show a set's cover, or go straight in if a course site has said who the student is."""
    _set_out(state, homework, "student")
    state.can_be_edited = can_be_edited
    if site := state.course_site:
        state.begin(sitting := Sitting.blank(homework, site.student), keeper := CourseKeeper(site))
        keeper.restore(sitting)
        go_to_problem(state, sitting.place)
        if sitting.is_closed:
            show_marks(state)
        if not keeper.is_whole:
            lines = ("The course site keeps the mark that you had. Your answers start afresh.",)
            state.messages.notice = Notice("Your earlier answers could not be read", lines)
    else:
        state.view, state.typed_name = "cover", ""
        state.document.borrow(Model(), None, homework.problems[0].practice)
        state.messages.request("focus", "#student")


def _set_out(state: SittingState, homework: Homework, role: Role) -> None:
    state.homework, state.role = homework, role
    state.begin(None, None)


def open_linked_homework(state: SittingState, text: str, student: str) -> None:
    """Open the set in a link. If it is faulty, the present work stays."""
    try:
        homework = homework_from(parsed(unpacked(text).decode(errors="replace")))
    except InvalidModelError as error:
        state.messages.notice = Notice("The homework could not be opened", error.lines)
        return
    open_homework(state, homework)
    if student and not state.sitting:
        give_name(state, student)


def resume_homework(state: SittingState) -> None:
    """Go back to where the tab was before a reload, unless another set has been opened."""
    shelf, is_named_by_link = state.autosave.tab, bool(state.sitting)
    text = shelf.get(OPEN_SET)
    if not text or (state.homework and compact_text(state.homework) != text):
        return
    with suppress(InvalidModelError, *DAMAGE):
        student, place, role, view, can_be_edited = json.loads(shelf.get(OPEN_SITTING))
        homework = state.homework or homework_from(parsed(text))
        if not is_named_by_link:
            open_homework(state, homework, can_be_edited=bool(can_be_edited))
        if student is not None and not is_named_by_link:
            _sit(state, homework, str(student), "previewer" if role == "previewer" else "student")
        if state.sitting:
            go_to_problem(state, state.sitting.places[place])
            state.view = "marks" if view == "marks" else "problem"


def give_name(state: SittingState, text: str) -> None:
    if state.homework and (name := student_name(text)):
        state.autosave.lasting.put(state.last_student_name, name)
        _sit(state, state.homework, name, "student")


def type_name(state: SittingState, text: str) -> None:
    state.typed_name = text


def begin(state: SittingState) -> None:
    if student_name(state.typed_name):
        give_name(state, state.typed_name)
    else:
        state.remark = "Type your name or student number first."
        state.messages.request("focus", "#student")


def change_student(state: SittingState) -> None:
    if state.homework:
        open_homework(state, state.homework, can_be_edited=state.can_be_edited)


def _sit(state: SittingState, homework: Homework, student: str, role: Role) -> None:
    """Begin at the first problem that is not done. A preview's answers last only with its tab."""
    _set_out(state, homework, role)
    keeper = BrowserKeeper(state.autosave.lasting if role == "student" else state.autosave.tab)
    state.begin(sitting := Sitting.blank(homework, student), keeper)
    keeper.restore(sitting)
    go_to_problem(state, next((at for at in sitting.places if not sitting.is_done(at)), 0))


def preview(state: SittingState, homework: Homework, student: str) -> None:
    BrowserKeeper(state.autosave.tab).forget(Sitting.blank(homework, student))
    _sit(state, homework, student, "previewer")


def look_at(state: SittingState, homework: Homework, hand_in: HandIn) -> None:
    """Show the lecturer a student's answers."""
    _set_out(state, homework, "marker")
    state.begin(sitting := Sitting.blank(homework, hand_in.student), None)
    sitting.is_closed = True
    _take_up(sitting, hand_in)
    go_to_problem(state, 0)


def carry_on_from(state: SittingState, hand_in: HandIn) -> None:
    """Take up a student's own hand-in, as on another computer. No later work is lost to it."""
    present = state.sitting.paper.student if state.sitting else ""
    if student_key(present) != student_key(hand_in.student):
        give_name(state, hand_in.student)
    if sitting := state.sitting:
        _take_up(sitting, hand_in)
        state.ask_for_commit()
        go_to_problem(state, sitting.place)
        show_marks(state)
        state.remark = "Your answers from that hand-in are here. You can carry on."


def _take_up(sitting: Sitting, hand_in: HandIn) -> None:
    for place in sitting.places:
        sitting.take_up(place, read_afresh(sitting.paper, place, hand_in))


def close_homework(state: SittingState) -> None:
    """Go back to the user's own truss, and for a lecturer, to the dialog that they came from."""
    dialog, sitting = _RETURNS_TO.get(state.role), state.sitting
    state.left = sitting.paper if sitting else None
    state.document.give_back()
    state.messages.dialog = dialog
    if state.left and not dialog:
        offer = "Back to the homework", Action(return_to_homework)
        state.messages.notice = Notice(
            "You have left the homework. Your answers are kept.", offer=offer
        )


def return_to_homework(state: SittingState) -> None:
    if state.left:
        _sit(state, state.left.homework, state.left.student, "student")
