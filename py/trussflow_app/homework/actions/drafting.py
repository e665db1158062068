"""Actions that write a homework set."""

import random
from dataclasses import replace
from typing import Any, Literal

from trussflow.catalogue.examples import example
from trussflow.errors import InvalidModelError
from trussflow.files.native.question_text import things_to_find, with_question, without_place
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.quoting import printable
from trussflow.homework.problem_set import MOST_PROBLEMS, Homework, SetProblem, usual_practice
from trussflow.homework.set_file import MOST_POINTS, compact_text, file_text
from trussflow.model import Model, Question
from trussflow.practice.exercise import member_to_cut
from trussflow.practice.variation import student_name
from trussflow_app.controls import Action
from trussflow_app.homework.actions import entering_and_leaving
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell import Dialog, Notice
from trussflow_app.shell.file_actions import as_file_name

_MOST_SEEDS = 1_000_000


def set_homework(setting: SettingState) -> None:
    """Open the dialog, on the set that was last worked on."""
    if not setting.name:
        for name, draft in list(setting.stored_sets().items())[:1]:
            setting.take(draft, name)
    turn_to(setting, "set_problems")


def turn_to(setting: SettingState, page: Dialog | None) -> None:
    setting.messages.dialog, setting.messages.notice = page, None
    setting.messages.request("scroll_to_top", ".setting")
    if page == "hand_out" and not setting.faults():
        setting.note_handing_out()


def edit(setting: SettingState, homework: Homework) -> None:
    """Make a set from outside the draft. If this browser has it already, no copy is made."""
    text, stored = compact_text(homework), setting.stored_sets().items()
    setting.take(homework, next((name for name, one in stored if compact_text(one) == text), ""))
    setting.revise(homework)
    turn_to(setting, "set_problems")


def edit_open_set(setting: SettingState) -> None:
    if homework := setting.sittings.homework:
        entering_and_leaving.close_homework(setting.sittings)
        edit(setting, homework)


def choose_set(setting: SettingState, name: str) -> None:
    """Work on another set in this browser, or with no name, on a new one."""
    setting.take(setting.stored_sets().get(name, Homework()), name)
    if not name:
        setting.revise(setting.draft)


def save_set(setting: SettingState) -> None:
    setting.messages.request(
        "download", name_for(setting.draft, ".homework.json"), file_text(setting.draft)
    )


def name_for(homework: Homework, ending: str) -> str:
    return (as_file_name(homework.title) or "homework") + ending


def enter_title(setting: SettingState, text: str) -> None:
    setting.revise(replace(setting.draft, title=printable(text).strip()))


def toggle_help(setting: SettingState, kind: Literal["hints", "solutions"]) -> None:
    change: dict[str, Any] = {kind: not getattr(setting.draft, kind)}
    setting.revise(replace(setting.draft, **change))


def _splice(setting: SettingState, start: int, stop: int, *problems: SetProblem) -> None:
    old = setting.draft.problems
    setting.revise(replace(setting.draft, problems=(*old[:start], *problems, *old[stop:])))
    setting.messages.notice = None


def _add(setting: SettingState, problem: SetProblem) -> None:
    place, full = len(setting.draft.problems), f"A set has at most {MOST_PROBLEMS} problems."
    if fault := full if place >= MOST_PROBLEMS else problem.fault():
        setting.messages.notice = Notice(
            f"{problem.title or 'The problem'} cannot be added", (fault,)
        )
        return
    _splice(setting, place, place, problem)
    setting.messages.say(f"Added problem {place + 1}.")
    setting.messages.request("scroll_into_view", ".set-problems > :last-child")


def add_truss(setting: SettingState, model: Model, case: str | None = None, kind: str = "") -> None:
    model = replace(model, notes=())
    _add(setting, SetProblem(model, practice=kind or usual_practice(model), case=case, vary=True))


def add_open_truss(setting: SettingState) -> None:
    """Add the truss on the screen, as the exercise that is under way on it if there is one."""
    document, worksheet = setting.document, setting.sittings.practice.attempt.worksheet
    count = len(setting.draft.problems)
    add_truss(setting, document.model, document.case, worksheet.kind)
    if worksheet.kind == "cut" and len(setting.draft.problems) > count:
        choose_member(setting, count, worksheet.member)


def add_example(setting: SettingState, name: str) -> None:
    if name:
        add_truss(setting, example(name))


def add_level(setting: SettingState, level: int) -> None:
    in_feet = setting.document.model.units.length in ("ft", "in")
    _add(setting, SetProblem(None, level, _new_seed(), in_feet, vary=True))


def _new_seed() -> int:
    return random.SystemRandom().randrange(1, _MOST_SEEDS)


def _change(setting: SettingState, place: int, **changes: Any) -> None:
    """Change a problem, unless it could then not be set."""
    problem = replace(setting.draft.problems[place], **changes)
    if fault := problem.fault():
        setting.messages.notice = Notice(f"Problem {place + 1} has not been changed", (fault,))
        return
    old = setting.draft.problems[place]
    setting.in_editor = problem if setting.in_editor is old else setting.in_editor
    for name, mended_by in {"points": "points", "find": "model"}.items():
        if (mistake := setting.mistakes.pop((old, name), None)) and mended_by not in changes:
            setting.mistakes[problem, name] = mistake
    _splice(setting, place, place + 1, problem)


def choose_question(setting: SettingState, place: int, kind: str) -> None:
    model = setting.draft.problems[place].model
    if model and kind == "question" and not model.question:
        study = setting.draft.problems[place].study_for("")
        model = replace(model, question=Question((study.label(member_to_cut(study)),)))
    _change(setting, place, practice=kind, member="", model=model)
    if model and kind == "cut":
        choose_member(setting, place, "")


def choose_member(setting: SettingState, place: int, name: str) -> None:
    """Choose the member to cut. It is always named, so that other loads cannot change it."""
    exercise = setting.draft.problems[place].exercise()
    _change(setting, place, member=name or exercise.question.members[0])


def enter_find(setting: SettingState, place: int, text: str) -> None:
    if model := setting.draft.problems[place].model:
        try:
            method = model.question.method if model.question else ""
            _change(setting, place, model=with_question(model, text, method))
        except InvalidModelError as error:
            setting.mistakes[setting.draft.problems[place], "find"] = text, without_place(error)


def choose_method(setting: SettingState, place: int, method: str) -> None:
    if model := setting.draft.problems[place].model:
        find = things_to_find(model.question or Question())
        _change(setting, place, model=with_question(model, list(find), method))


def choose_case(setting: SettingState, place: int, case: str | None) -> None:
    _change(setting, place, case=case)


def enter_points(setting: SettingState, place: int, text: str) -> None:
    try:
        points = float(read_amount(text, ""))
    except InvalidModelError:
        points = 0.0
    if 0 < points <= MOST_POINTS:
        _change(setting, place, points=points)
    else:
        setting.mistakes[setting.draft.problems[place], "points"] = (
            text,
            f"Points are a number above 0, and at most {MOST_POINTS}.",
        )


def enter_text(setting: SettingState, place: int, text: str) -> None:
    _change(setting, place, text=printable(text).strip())


def toggle_vary(setting: SettingState, place: int) -> None:
    _change(setting, place, vary=not setting.draft.problems[place].vary)


def draw_again(setting: SettingState, place: int) -> None:
    _change(setting, place, seed=_new_seed())


def open_in_editor(setting: SettingState, place: int) -> None:
    problem = setting.in_editor = setting.draft.problems[place]
    setting.document.open(problem.study_for("").problem.given)
    setting.document.case = problem.case
    offer = f"Use it as problem {place + 1}", Action(use_open_truss)
    setting.messages.notice = Notice("This is a copy. Change it, then put it back.", offer=offer)


def use_open_truss(setting: SettingState) -> None:
    """Put the truss on the screen in the place of the one that was opened to be edited."""
    document, problem = setting.document, setting.in_editor
    turn_to(setting, "set_problems")
    if problem and problem in setting.draft.problems:
        member = problem.member if problem.member in document.model.members else ""
        truss = {"model": document.model, "level": 0, "member": member, "case": document.case}
        _change(setting, setting.draft.problems.index(problem), **truss)
        setting.in_editor = setting.in_editor if setting.messages.notice else None


def move_up(setting: SettingState, place: int) -> None:
    if 0 < place < len(problems := setting.draft.problems):
        _splice(setting, place - 1, place + 1, problems[place], problems[place - 1])


def remove(setting: SettingState, place: int) -> None:
    problem = setting.draft.problems[place]
    _splice(setting, place, place + 1)
    setting.removed.append((place, problem))


def put_back(setting: SettingState) -> None:
    if setting.removed:
        place, problem = setting.removed.pop()
        _splice(setting, place, place, problem)


def enter_student(setting: SettingState, text: str) -> None:
    setting.student = text


def preview(setting: SettingState) -> None:
    if faults := setting.faults():
        setting.messages.notice = Notice("The set cannot be previewed", tuple(faults))
    else:
        entering_and_leaving.preview(setting.sittings, setting.draft, student_name(setting.student))
