"""The page of the Homework dialog on which a set is written."""

from functools import cache, lru_cache

from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.drawing.figure import thumbnail
from trussflow.drawing.scene import model_scene
from trussflow.files.native.question_text import things_to_find
from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import SetProblem
from trussflow.model import Question
from trussflow.practice.exercise import KINDS, kinds_for
from trussflow.practice.generator import LEVELS
from trussflow.text import Content, Markup, count, h
from trussflow_app.controls import Action, Input, button, icon_button, labelled, select, text_box
from trussflow_app.homework.actions import drafting
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.shell.file_actions import choose_file
from trussflow_app.shell.panel import case_names

_OF_ANY_TRUSS = ("signs", "reactions", "joints", "cut")
_METHODS = {"": "Any method", "joints": "Joints", "sections": "Sections"}


def problems_page(setting: SettingState) -> Content:
    draft = setting.draft
    title = text_box(draft.title, Input(drafting.enter_title), placeholder="Week 4", id="set-title")
    helps = (
        button("Give hints", Action(drafting.toggle_help, "hints"), aria_pressed=draft.hints),
        button(
            "Give solutions",
            Action(drafting.toggle_help, "solutions"),
            aria_pressed=draft.solutions,
        ),
    )
    cards = [_card(setting, place, problem) for place, problem in enumerate(draft.problems)]
    if setting.removed:
        undo = button("Put it back", Action(drafting.put_back))
        cards.insert(
            setting.removed[0],
            h("li.removed.chips", h("span.quiet", "A problem was removed."), undo),
        )
    empty = h(
        "p.remark", "Add a few problems. Each student gets other numbers, unless you say not."
    )
    return (
        h(
            "div.heading",
            h("div.form", labelled("Title", title)),
            h("div.chips", helps),
            _sets(setting),
        ),
        h("ol.set-problems", cards) if cards else empty,
        h(
            "p.quiet",
            "For a truss of your own, close this, draw it and come back. Or drop its file here.",
        ),
        h("div.dialog-foot", _adding(setting), _footer(setting) if draft.problems else None),
    )


def _sets(setting: SettingState) -> Content:
    """The ways to another set, and to keep this one."""
    stored = setting.stored_sets()
    names = {
        name: f"{one.heading} ({count(len(one.problems), 'problem')})"
        for name, one in stored.items()
    }
    names = {setting.name: "This set"} | names | {"": "A new set"}
    menu = select(names, setting.name, Input(drafting.choose_set), aria_label="Your sets")
    save = button("Save as a file", Action(drafting.save_set), disabled=not setting.draft.problems)
    return h(
        "div.chips", menu if stored else None, button("Open a file", Action(choose_file)), save
    )


@cache
def _examples() -> dict[str, str]:
    return {name: example(name).title for name in (*EXAMPLES, *SPACE_EXAMPLES)}


def _adding(setting: SettingState) -> Content:
    document = setting.document
    is_there = document.model.members and not document.is_borrowed
    own = button("The truss on the screen", Action(drafting.add_open_truss), disabled=not is_there)
    examples = {"": "An example…"} | _examples()
    menu = select(examples, "", Input(drafting.add_example), aria_label="Add an example")
    levels = (
        button(f"Generated, level {level}", Action(drafting.add_level, level), title=about)
        for level, about in LEVELS.items()
    )
    ways = h("b", "Add"), own, menu, levels
    return h("div.chips.adding", ways, role="group", aria_label="Add a problem")


@lru_cache(maxsize=64)
def _look(problem: SetProblem) -> tuple[Markup, str]:
    """A problem's picture, and how much it asks or else what is wrong with it."""
    fault = problem.fault()
    model = problem.model or problem.study_for("").problem.given
    picture = Markup(thumbnail(model_scene(model, problem.case)))
    return picture, fault or count(len(problem.exercise_for("").links), "answer")


def _card(setting: SettingState, place: int, problem: SetProblem) -> Markup:
    (picture, size), number = _look(problem), place + 1
    name = (problem.title or "Your truss") if problem.model else f"Generated, level {problem.level}"
    is_last = number == len(setting.draft.problems)
    order = (
        icon_button(
            "up",
            f"Move problem {number} up",
            Action(drafting.move_up, place),
            aria_disabled=not place,
        ),
        icon_button(
            "down",
            f"Move problem {number} down",
            Action(drafting.move_up, number),
            aria_disabled=is_last,
        ),
        icon_button("trash", f"Remove problem {number}", Action(drafting.remove, place)),
    )
    words = f"{'Other loads' if problem.model else 'Another truss'} for each student"
    offers = [button(words, Action(drafting.toggle_vary, place), aria_pressed=problem.vary)]
    if not (problem.model or problem.vary):
        offers.append(button("Generate another", Action(drafting.draw_again, place)))
    if problem is setting.in_editor and not setting.document.is_borrowed:
        offers.append(
            button("Use the truss on the screen", Action(drafting.use_open_truss), style=".primary")
        )
    if problem.model or not problem.vary:
        offers.append(button("Edit the truss", Action(drafting.open_in_editor, place)))
    faults = (
        h("p.complaint", why) for (at, _), (_, why) in setting.mistakes.items() if at == place
    )
    head = h("div.bar", h("h3", f"{number}. {name} ", h("span.quiet", size)), order)
    body = head, h("div.form", _fields(setting, place, problem)), faults, h("div.chips", offers)
    return h("li", picture, h("div", body), aria_label=f"Problem {number}")


def _fields(setting: SettingState, place: int, problem: SetProblem) -> Content:
    def box(name: str, text: str, call: Input[str], **more: str) -> Markup:
        mistake = setting.mistakes.get((place, name))
        return text_box(
            mistake[0] if mistake else text, call, wrong=bool(mistake), numeric=False, **more
        )

    kinds = _kinds(problem)
    fields = [
        labelled(
            "Question", select(kinds, problem.practice, Input(drafting.choose_question, place))
        )
    ]
    if (model := problem.model) and problem.practice == "cut":
        members = ({} if problem.member else {"": "Any"}) | {name: name for name in model.members}
        fields.append(
            labelled(
                "Member", select(members, problem.member, Input(drafting.choose_member, place))
            )
        )
    if model and problem.practice == "question":
        question = model.question or Question()
        find = box(
            "find",
            ", ".join(things_to_find(question)),
            Input(drafting.enter_find, place),
            placeholder="AB, reactions, C down",
        )
        methods = _METHODS | {
            question.method: _METHODS.get(question.method, question.method.capitalize())
        }
        fields.append(labelled("Find: AB, reactions, C down…", find))
        fields.append(
            labelled("By", select(methods, question.method, Input(drafting.choose_method, place)))
        )
    if model and (cases := case_names(model)):
        fields.append(
            labelled("Load case", select(cases, problem.case, Input(drafting.choose_case, place)))
        )
    points = box(
        "points",
        points_text(problem.points),
        Input(drafting.enter_points, place),
        inputmode="decimal",
    )
    text = box("text", problem.text, Input(drafting.enter_text, place))
    return fields, labelled("Points", points), labelled("Your words to the student, if any", text)


def _kinds(problem: SetProblem) -> dict[str, str]:
    offered = {*_OF_ANY_TRUSS, problem.practice}
    if problem.model:
        offered |= {"question", *kinds_for(problem.model).keys() & {"capacity"}}
    names = KINDS | {"question": "Members or movements that you name"}
    return {kind: words for kind, words in names.items() if kind in offered}


def _footer(setting: SettingState) -> Markup:
    draft = setting.draft
    size = f"{count(len(draft.problems), 'problem')}, {points_text(draft.points)} points"
    student = text_box(
        setting.student,
        Input(drafting.enter_student),
        aria_label="The student to preview it as",
        size=12,
    )
    preview = button("Preview as", Action(drafting.preview))
    onward = button("Next: Hand out", Action(drafting.turn_to, "hand_out"), style=".primary")
    return h("div.onward", h("p.quiet", size), h("div.chips", preview, student), onward)
