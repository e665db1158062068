"""The lecturer's Homework dialog, and the student's dialog with a whole solution."""

import re

from trussflow.errors import TrussflowError
from trussflow.lessons.asked import choices_asking
from trussflow.lessons.report import write_article
from trussflow.pacing import finish
from trussflow.text import Content, Markup, h
from trussflow_app.controls import Input, segments
from trussflow_app.homework.actions.collecting import turn_page
from trussflow_app.homework.pile_state import PileState
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.homework.views.hand_out_page import hand_out_page
from trussflow_app.homework.views.marks_page import marks_page
from trussflow_app.homework.views.problems_page import problems_page
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Dialog

_PAGES: dict[Dialog | None, str] = {
    "set_problems": "1. Problems",
    "hand_out": "2. Hand out",
    "class_marks": "3. Marks",
}


def homework_dialog(pile: PileState, news: Content) -> Markup:
    """The open page. `news` is any notice or progress, which the dialog would otherwise cover."""
    page = pile.messages.dialog
    if page == "class_marks":
        content = marks_page(pile)
    else:
        content = (hand_out_page if page == "hand_out" else problems_page)(pile.setting)
    steps = segments("Step", _PAGES, page, Input(turn_page))
    changed = None if page == "class_marks" else _changed(pile.setting)
    return h("div.setting", h("div.news", steps, news), changed, content)


def _changed(setting: SettingState) -> Content:
    is_changed = any(one.keys != setting.draft.keys for one in setting.versions(setting.name))
    text = (
        "If you have handed this set out already, that copy has not changed. You can still mark "
        "its hand-ins here. On a new link or package, students begin a changed problem afresh."
    )
    return h("p.remark", text, hidden=not is_changed)


def solution_dialog(practice: PracticeState) -> Content:
    if not (marking := practice.marking()):
        return None
    choices, notation = choices_asking(marking.exercise.question), practice.preferences.notation
    try:
        article = finish(write_article(marking.study, notation, choices, {"working"}))
    except TrussflowError as error:
        return h("p.remark", str(error))
    working = Markup(
        re.sub("<h1>.*?</h1>", "", article, count=1, flags=re.S)
    )  # the dialog has a title
    return h("div.solution", working, tabindex=0, role="group", aria_label="The working")
