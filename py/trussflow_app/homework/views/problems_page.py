"""The page of the Homework dialog on which a set is written."""

from functools import cache

from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import SetProblem
from trussflow.practice.generator import LEVELS
from trussflow.text import Content, Markup, count, h
from trussflow_app.controls import Action, Input, button, labelled, select, text_box
from trussflow_app.homework.actions import drafting
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.homework.views.problem_card import name_of, problem_card
from trussflow_app.homework.views.sitting_views import rules_text
from trussflow_app.shell.file_actions import choose_file

_OWN_TRUSS = "For a truss of your own, close this, draw it and come back. Or drop its file here."
_NOT_KEPT = "This browser’s storage is blocked or full, so save the set as a file."


def problems_page(setting: SettingState) -> Content:
    cards = [problem_card(setting, *placed) for placed in enumerate(setting.draft.problems)]
    for place, problem in setting.removed[-1:]:
        told = h("span.quiet", f"Removed: {name_of(problem)}.")
        undo = button("Put it back", Action(drafting.put_back))
        cards.insert(place, h("li.removed.chips", told, undo))
    empty = h("p.remark", "Add a few problems. By default each student gets different numbers.")
    footer = _footer(setting) if setting.draft.problems else None
    return (
        _heading(setting),
        h("p.remark.warning", _NOT_KEPT, hidden=setting.autosave.lasting.working),
        h("ol.set-problems", cards) if cards else empty,
        h("p.quiet", _OWN_TRUSS),
        h("div.dialog-foot", _adding(setting), footer),
    )


def _heading(setting: SettingState) -> Content:
    draft, toggle = setting.draft, drafting.toggle_help
    title = text_box(draft.title, Input(drafting.enter_title), placeholder="Week 4")
    helps = (
        button("Give hints", Action(toggle, "hints"), aria_pressed=draft.hints),
        button("Give solutions", Action(toggle, "solutions"), aria_pressed=draft.solutions),
    )
    rules = h("p.quiet", f"Students are told: “{rules_text(draft)}”")
    return (
        h("div.heading", h("div.form", labelled("Title", title)), _sets(setting)),
        h("div.heading", h("div.chips", helps), rules),
    )


def _sets(setting: SettingState) -> Content:
    """The ways to another set, and to keep this one."""
    stored = {name: one.heading for name, one in setting.stored_sets().items()}
    names = {setting.name: "This set"} | stored | {"": "Start a new set"}
    menu = select(names, setting.name, Input(drafting.choose_set), aria_label="Your sets")
    save = button("Save as a file", Action(drafting.save_set), disabled=not setting.draft.problems)
    opening = button("Open a file", Action(choose_file))
    return h("div.chips", menu if stored else None, opening, save)


@cache
def _examples() -> dict[str, str]:
    """The title of each example that can be set."""
    models = {name: example(name) for name in (*EXAMPLES, *SPACE_EXAMPLES)}
    return {name: one.title for name, one in models.items() if not SetProblem(one).fault()}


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


def _footer(setting: SettingState) -> Markup:
    draft, label = setting.draft, "The student to preview it as"
    size = f"{count(len(draft.problems), 'problem')}, {points_text(draft.points)} points"
    student = text_box(setting.student, Input(drafting.enter_student), aria_label=label, size=12)
    preview = button("Preview as", Action(drafting.preview))
    onward = button("Next: Hand out", Action(drafting.turn_to, "hand_out"), style=".primary")
    return h("div.onward", h("p.quiet", size), h("div.chips", preview, student), onward)
