"""The page of the Homework dialog with the ways to hand a set out, and what each lets be forged."""

from trussflow.homework.set_file import link_options
from trussflow.text import Content, Markup, h
from trussflow_app.controls import Action, Input, button, text_box
from trussflow_app.controls.action import bind_input
from trussflow_app.homework.actions import handing_out
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.sharing.share_dialog import copyable


def hand_out_page(setting: SettingState) -> Content:
    if not setting.draft.problems:
        return h("p.remark", "There is nothing to hand out yet. Add a problem first.")
    if faults := setting.faults():
        return h("div.remark.warning", (h("p", fault) for fault in faults))
    return h("div.ways", _package(setting), _quiz(setting), _link(setting), _paper(setting))


def _way(
    setting: SettingState, name: str, title: str, about: str, controls: Content, trust: str
) -> Markup:
    lines = ("Making the file…",) if setting.making == name else setting.outcomes.get(name, ())
    outcome = h("div.verdict", (h("p", line) for line in lines), role="status", hidden=not lines)
    return h(
        "section",
        h("h3", title),
        h("p", about),
        controls,
        outcome,
        h("p.quiet", trust),
        data_way=name,
    )


def _package(setting: SettingState) -> Markup:
    size = "10" if setting.draft.has_symbols else "7"
    about = (
        "Upload one zip to Moodle, Canvas or Blackboard as a SCORM package. Students work in "
        f"Trussflow there, and each percentage goes to your gradebook. It is about {size} MB."
    )
    make = button("Make the SCORM package", Action(handing_out.make_package), style=".primary")
    trust = "A student could forge this: their browser can send any mark. So give it little weight."
    return _way(
        setting, "scorm", "An activity in your course site", about, h("div.chips", make), trust
    )


def _quiz(setting: SettingState) -> Markup:
    about = "Import these into a quiz. Each has its figure, tolerances and the usual slips"
    about += ", and its worked solution." if setting.draft.solutions else "."
    box = text_box(setting.variants, Input(handing_out.enter_variants), inputmode="numeric", size=3)
    controls = (
        h("label.field", "Variants", box),
        button("Moodle XML", Action(handing_out.make_quiz, "moodle")),
        button("Canvas QTI", Action(handing_out.make_quiz, "canvas")),
    )
    trust = (
        "The mark cannot be forged, since the course site gives it. So this suits a real test, "
        "if students cannot open a truss solver during it."
    )
    return _way(setting, "quiz", "Quiz questions", about, h("div.chips", controls), trust)


def _link(setting: SettingState) -> Markup:
    about = (
        "Send this link, or one file that works offline. Each student saves a small hand-in, and "
        "you drop them all on the Marks page. Keep the link or the file, to mark elsewhere."
    )
    link = f"{setting.address}#{link_options(setting.draft)}"
    one_file = button("Save one file for students", Action(handing_out.save_one_file))
    trust = (
        "The answers are marked afresh, so a mark cannot be edited. But a student could use "
        "another’s name, have a solver do the work, or hide that they saw a worked step."
    )
    return _way(
        setting,
        "link",
        "With no course site",
        about,
        copyable(setting.address, "Link", link, one_file),
        trust,
    )


def _paper(setting: SettingState) -> Markup:
    about = (
        "Paste your class list, with one name or number to a line. Each gets a sheet of their own."
    )
    action = bind_input(Input(handing_out.enter_class_list), str)
    students = h(
        "textarea", setting.class_list, rows=2, aria_label="Class list", data_action=action
    )
    prints = (
        button("Print the sheets", Action(handing_out.print_out, "sheets"), picture="print"),
        button("Print the key", Action(handing_out.print_out, "key"), picture="print"),
    )
    trust = "A name gets the same numbers here as from the link. With no list, all get one sheet."
    return _way(setting, "paper", "On paper", about, (students, h("div.chips", prints)), trust)
