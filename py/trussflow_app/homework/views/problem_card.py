"""One problem of the set that is being written: its picture, its question and its points."""

from functools import lru_cache

from trussflow.drawing.figure import inset, thumbnail
from trussflow.drawing.scene import Scene, model_scene
from trussflow.files.native.question_text import things_to_find
from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import SetProblem
from trussflow.model import Model, Question
from trussflow.practice.exercise import KINDS, kinds_for
from trussflow.practice.generator import LEVELS
from trussflow.text import Content, Markup, count, h
from trussflow_app.controls import Action, Input, button, icon_button, labelled, select, text_box
from trussflow_app.homework.actions import drafting
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell.panel import case_names

_OF_ANY_TRUSS = ("signs", "reactions", "joints", "cut")
_METHODS = {"": "Any method", "joints": "Joints", "sections": "Sections"}
_HOW_TO_FIND = "Name members, “reactions”, or a deflection such as “C down”, with commas between."


def name_of(problem: SetProblem) -> str:
    return (problem.title or "Your truss") if problem.model else f"Generated, level {problem.level}"


def problem_card(setting: SettingState, place: int, problem: SetProblem) -> Markup:
    picture, size = _look(problem)
    heading = h("h3", f"{place + 1}. {name_of(problem)} ", h("span.quiet", size))
    faults = [why for (one, _), (_, why) in setting.mistakes.items() if one is problem]
    advice = _HOW_TO_FIND if problem.practice == "question" else LEVELS.get(problem.level)
    if problem.practice == "capacity" and problem.vary:
        advice = "The forces will differ between students, but the largest load will not."
    body = (
        h("div.bar", heading, _ordering(place, len(setting.draft.problems))),
        h("div.form", _fields(setting, place, problem)),
        [h("p.complaint", fault) for fault in faults] or (h("p.quiet", advice) if advice else None),
        h("div.chips", _offers(setting, place, problem)),
    )
    return h("li", picture, h("div", body), aria_label=f"Problem {place + 1}")


@lru_cache(maxsize=64)
def _look(problem: SetProblem) -> tuple[Markup, str]:
    """A problem's picture, and how much it asks or else what is wrong with it."""
    model = problem.model or problem.study_for("").problem.given
    if problem.model and problem.practice in ("question", "cut"):  # its members are to be named
        picture = inset(Scene(model), "The truss, with the names of its joints", 300, 170)
    else:
        picture = thumbnail(model_scene(model, problem.case))
    return Markup(picture), problem.fault() or count(len(problem.exercise().links), "answer")


def _ordering(place: int, problems: int) -> Content:
    name, is_last = f"problem {place + 1}", place + 1 == problems
    up, down = Action(drafting.move_up, place), Action(drafting.move_up, place + 1)
    return (
        icon_button("up", f"Move {name} up", up, aria_disabled=not place),
        icon_button("down", f"Move {name} down", down, aria_disabled=is_last),
        icon_button("trash", f"Remove {name}", Action(drafting.remove, place)),
    )


def _offers(setting: SettingState, place: int, problem: SetProblem) -> Content:
    words = f"{'Different loads' if problem.model else 'A different truss'} for each student"
    offers = [button(words, Action(drafting.toggle_vary, place), aria_pressed=problem.vary)]
    if not (problem.model or problem.vary):
        offers.append(button("Generate another", Action(drafting.draw_again, place)))
    if problem is setting.in_editor and not setting.document.is_borrowed:
        using = Action(drafting.use_open_truss)
        offers.append(button("Use the truss on the screen", using, style=".primary"))
    if problem.model or not problem.vary:
        offers.append(button("Edit the truss", Action(drafting.open_in_editor, place)))
    return offers


def _fields(setting: SettingState, place: int, problem: SetProblem) -> Content:
    def box(name: str, text: str, call: Input[str], inputmode: str | None = None) -> Markup:
        typed, fault = setting.mistakes.get((problem, name), (text, ""))
        return text_box(typed, call, wrong=bool(fault), inputmode=inputmode)

    model, kind = problem.model, problem.practice
    fields = {"Question": select(_kinds(problem), kind, Input(drafting.choose_question, place))}
    if model and kind == "cut":
        fields["Member"] = _member_menu(model, problem.member, place)
    if model and kind == "question":
        question = model.question or Question()
        find = ", ".join(things_to_find(question))
        fields["Find"] = box("find", find, Input(drafting.enter_find, place))
        methods = _METHODS | ({by: by.capitalize()} if (by := question.method) else {})
        fields["By"] = select(methods, by, Input(drafting.choose_method, place))
    if model and (cases := case_names(model)):
        fields["Load case"] = select(cases, problem.case, Input(drafting.choose_case, place))
    points = points_text(problem.points)
    fields["Points"] = box("points", points, Input(drafting.enter_points, place), "decimal")
    fields["Your words, if any"] = box("text", problem.text, Input(drafting.enter_text, place))
    return [labelled(label, control) for label, control in fields.items()]


def _member_menu(model: Model, chosen: str, place: int) -> Markup:
    members = ({} if chosen else {"": "Any"}) | {name: name for name in model.members}
    return select(members, chosen, Input(drafting.choose_member, place))


def _kinds(problem: SetProblem) -> dict[str, str]:
    offered = {*_OF_ANY_TRUSS, problem.practice}
    if problem.model:
        offered |= {"question", *kinds_for(problem.model).keys() & {"capacity"}}
    names = KINDS | {"question": "Chosen members or deflections"}
    return {kind: words for kind, words in names.items() if kind in offered}
