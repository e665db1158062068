"""Opening what a link holds."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from trussflow.errors import InvalidModelError
from trussflow.files.links import unpacked
from trussflow.files.reading import read
from trussflow.lessons.steps import Choices
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.methods.solving import METHODS
from trussflow.practice.exercise import KINDS
from trussflow.practice.generator import LEVELS
from trussflow_app.actions.lessons import open_page
from trussflow_app.actions.practice import (
    LONGEST_STUDENT_NAME,
    name_student,
    new_problem,
    start_exercise,
)
from trussflow_app.actions.watching import play_or_pause
from trussflow_app.embedding import PANELS, Embedding
from trussflow_app.messages import Notice
from trussflow_app.practice.worksheet import Practice, Worksheet
from trussflow_app.state import State
from trussflow_app.stored_choices import choices_from_json

Options = Mapping[str, str]


def options_in(text: str) -> dict[str, str]:
    return dict(parse_qsl(text.replace("&amp;", "&"), keep_blank_values=True))


def _is_on(options: Options, name: str) -> bool:
    return options.get(name, "0") not in ("0", "false", "no")


def embedding_of(options: Options) -> Embedding:
    named, is_embed = options.get("panels", ",".join(PANELS)).split(","), _is_on(options, "embed")
    exercise = options["practice"] if is_embed and options.get("practice") in KINDS else ""
    return Embedding(
        embed=is_embed,
        readonly=_is_on(options, "readonly") or bool(exercise),
        hide=_is_on(options, "hide"),
        autoplay=_is_on(options, "autoplay"),
        panels=tuple(panel for panel in PANELS if panel in named),
        theme=options["theme"] if options.get("theme") in ("light", "dark") else "",
        exercise=exercise,
    )


def follow(state: State, options: Options) -> None:
    """Open what a link holds. If its model is faulty, the present work stays."""
    try:
        if "model" in options:
            state.open(read(unpacked(options["model"])))
    except InvalidModelError as error:
        state.notice = Notice("The link could not be opened", error.faults)
        return
    model, room, tabs = state.model, state.classroom, state.tabs
    if options.get("method") in METHODS:
        state.method = options["method"]
    if options.get("case") in (*model.cases, *model.combinations):
        state.case = options["case"]
    if options.get("wording") in NOTATIONS:
        room.notation = options["wording"]
    in_lesson = options.get("lesson") in topics_of(model) and "lessons" in tabs
    if in_lesson:
        room.topic, room.choices = options["lesson"], _choices_from(options.get("choices", ""))
    state.tab = "lessons" if in_lesson else next(iter(tabs), "results")
    if state.tab == "lessons":
        step = options.get("step", "")
        open_page(state, int(step) - 1 if step.isdecimal() and len(step) < 9 else 0)
    if options.get("practice") in KINDS and "practice" in tabs:
        _set_exercise(state, options)
    if state.embedding.autoplay and not state.player:
        play_or_pause(state, "")


def _set_exercise(state: State, options: Options) -> None:
    level = next((one for one in LEVELS if str(one) == options.get("level")), 0)
    if level and "model" not in options:
        new_problem(state, str(level))
    sheet = Worksheet(member=options.get("member", ""))
    student = None if _is_on(options, "vary") else options.get("student", "")[:LONGEST_STUDENT_NAME]
    state.practice = Practice(sheet, level=level, student=student)
    start_exercise(state, options["practice"])
    name_student(state, options.get("student", ""))


def _choices_from(text: str) -> Choices:
    try:
        return choices_from_json(unpacked(text))
    except InvalidModelError:
        return Choices()
