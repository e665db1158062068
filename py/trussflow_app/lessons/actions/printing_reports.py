"""Saving and printing the worked solution."""

from collections.abc import Callable, Iterator

from trussflow.errors import TrussflowError
from trussflow.lessons.report import html_document, write_article
from trussflow.lessons.study import Study
from trussflow.methods import finish
from trussflow.text import Markup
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
    topics = lessons.chapters() if len(study.model.members) <= _MOST_AT_ONCE else ()
    notation, choices = lessons.preferences.notation, lessons.progress.choices
    try:
        return finish(write_article(study, notation, choices, topics))
    except TrussflowError:
        return ""


def toggle_chapter(lessons: LessonState, topic: str) -> None:
    lessons.toggled_chapters ^= {topic}
