"""Saving and printing the worked solution."""

from collections.abc import Callable, Iterator

from trussflow.errors import TrussflowError
from trussflow.lessons.report import whole_file, writing
from trussflow.lessons.study import Study
from trussflow.methods.answer import finish
from trussflow.text.markup import Markup
from trussflow_app.actions.files import file_name
from trussflow_app.actions.registry import action
from trussflow_app.errand import Errand
from trussflow_app.messages import Notice, Request
from trussflow_app.state import State

_MOST_AT_ONCE = 200
"""The browser's own Print cannot wait, so a truss with more members gets only its front page."""


def _write(state: State, request: Callable[[Study, Markup], Request]) -> None:
    room, study, state.dialog = state.classroom, state.analysis.study, ""

    def work(study: Study) -> Iterator[float]:
        try:
            article = yield from writing(
                study, room.notation, room.choices, room.chapters(state.model)
            )
            state.requests.append(request(study, article))
        except TrussflowError as error:
            state.notice = Notice("There is no worked solution", (str(error),))

    if study:
        state.errand = Errand("Writing the report", work(study))


@action
def save_report(state: State, _: str) -> None:
    name = file_name(state.model, "-report.html")
    _write(state, lambda study, article: Request("download", name, whole_file(study, article)))


@action
def print_report(state: State, _: str) -> None:
    _write(state, lambda _, article: Request("print", content=article))


def printout(state: State) -> str:
    """What is printed if the browser is asked directly. It is empty if there is no solution."""
    room, study = state.classroom, state.analysis.study
    topics = room.chapters(state.model) if len(state.model.members) <= _MOST_AT_ONCE else ()
    try:
        return (
            finish(writing(study, room.notation, room.choices, topics))
            if study and not state.hidden
            else ""
        )
    except TrussflowError:
        return ""
