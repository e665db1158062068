"""Saving and printing the worked solution."""

from collections.abc import Callable, Iterator

from trussflow.errors import TrussflowError
from trussflow.lessons.asked import choices_asking
from trussflow.lessons.report import html_document, write_article
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.topics import every_chapter
from trussflow.pacing import finish
from trussflow.text import Markup
from trussflow_app.lessons.actions.asking import question_to_work
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.shell import Notice, Task
from trussflow_app.shell.file_actions import file_name

_MOST_AT_ONCE = 200
"""The most members for a whole report from the browser's own Print, which cannot wait."""


def _write(lessons: LessonState, deliver: Callable[[Study, Markup], None]) -> None:
    """Begin writing the report, in slices. `deliver` is called when it is whole."""

    def work(study: Study) -> Iterator[float]:
        notation, choices = lessons.preferences.notation, lessons.progress.choices
        try:
            deliver(study, (yield from write_article(study, notation, choices, lessons.chapters())))
        except TrussflowError as error:
            lessons.messages.notice = Notice("There is no worked solution", (str(error),))

    lessons.messages.dialog = None
    if study := lessons.study():
        lessons.solver.task = Task("Writing the report", work(study))


def save_report(lessons: LessonState) -> None:
    name, request = file_name(lessons.document.model, "-report.html"), lessons.messages.request
    _write(lessons, lambda study, article: request("download", name, html_document(study, article)))


def print_report(lessons: LessonState) -> None:
    _write(lessons, lambda _, article: lessons.messages.request("print", content=article))


def printout(lessons: LessonState) -> str:
    """The report for the browser's own Print, or no text if there is no solution to show."""
    if lessons.panel.answers_hidden or not (study := lessons.study()):
        return ""
    topics, choices = _on_the_screen(lessons)
    topics = topics if len(study.model.members) <= _MOST_AT_ONCE else set()
    notation = lessons.preferences.notation
    try:
        return finish(write_article(study, notation, choices, topics))
    except TrussflowError:
        return ""


def _on_the_screen(lessons: LessonState) -> tuple[set[str], Choices]:
    """The open lesson and its choices, or from another tab, the working of the method there."""
    choices, method = lessons.progress.choices, lessons.solver.method
    if lessons.panel.tab == "lessons":
        return lessons.chapters(), choices
    if lessons.document.model.is_network:
        return {method}, choices
    return {"working"}, choices_asking(question_to_work(lessons), choices)


def choose_every_chapter(lessons: LessonState) -> None:
    model, topic = lessons.document.model, lessons.progress.topic
    lessons.toggled_chapters = frozenset(every_chapter(model) - {topic})


def toggle_chapter(lessons: LessonState, topic: str) -> None:
    lessons.toggled_chapters ^= {topic}
