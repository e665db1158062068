"""The options of a link that open a step of a lesson. Their names are released."""

from collections.abc import Mapping

from trussflow.errors import InvalidModelError
from trussflow.files.links import packed, unpacked
from trussflow.lessons.steps import Choices
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS
from trussflow_app.lessons.actions.paging import open_page
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.lessons.stored_choices import choices_from_json, choices_to_json


def lesson_options(lessons: LessonState) -> dict[str, object]:
    options: dict[str, object] = {
        "lesson": lessons.progress.topic,
        "step": lessons.page_number() + 1,
        "wording": lessons.preferences.notation,
    }
    if text := choices_to_json(lessons.progress.choices):
        options["choices"] = packed(text)
    return options


def open_linked_lesson(lessons: LessonState, options: Mapping[str, str]) -> None:
    """Go to the lesson that a link names, or else to the first tab."""
    panel, progress = lessons.panel, lessons.progress
    if options.get("wording") in NOTATIONS:
        lessons.preferences.notation = options["wording"]
    panel.tab = panel.first_tab
    if options.get("lesson") in topics_of(lessons.document.model) and "lessons" in panel.tabs:
        panel.tab, progress.topic = "lessons", options["lesson"]
        progress.choices = _choices_from(options.get("choices", ""))
    if panel.tab == "lessons":
        step = options.get("step", "")
        open_page(lessons, int(step) - 1 if step.isdecimal() and len(step) < 9 else 0)


def _choices_from(text: str) -> Choices:
    try:
        return choices_from_json(unpacked(text))
    except InvalidModelError:
        return Choices()
