"""Opening what a link holds."""

import json
from collections.abc import Mapping
from dataclasses import fields
from typing import Any
from urllib.parse import parse_qsl

from trussflow.errors import InvalidModelError
from trussflow.formats.links import unpacked
from trussflow.formats.reading import read
from trussflow.lessons.steps import Choices
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import WORDINGS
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
from trussflow_app.embedding import PANELS, SWITCHES, Embedding
from trussflow_app.messages import Notice
from trussflow_app.practice.worksheet import Practice, Worksheet
from trussflow_app.state import State

Options = Mapping[str, str]
_NAME_LISTS = ("order", "cut", "muted", "deck", "kept")
_NUMBER_RANGES = {"position": (0, 1), "shift": (-1, 1), "angle": (-1e6, 1e6)}


def options_in(text: str) -> dict[str, str]:
    return dict(parse_qsl(text.replace("&amp;", "&"), keep_blank_values=True))


def _is_on(options: Options, name: str) -> bool:
    return options.get(name, "0") not in ("0", "false", "no")


def embedding_of(options: Options) -> Embedding:
    on = {name: _is_on(options, name) for name in ("embed", *SWITCHES)}
    named = options.get("panels", ",".join(PANELS)).split(",")
    theme = options["theme"] if options.get("theme") in ("light", "dark") else ""
    exercise = options["practice"] if on["embed"] and options.get("practice") in KINDS else ""
    on["readonly"] |= bool(exercise)
    panels = tuple(panel for panel in PANELS if panel in named)
    return Embedding(panels=panels, theme=theme, exercise=exercise, **on)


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
    if options.get("wording") in WORDINGS:
        room.wording = options["wording"]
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
    """A choice that makes no sense is passed over, as one is that the model no longer has."""
    try:
        given = json.loads(unpacked(text))
    except (InvalidModelError, ValueError, RecursionError):
        return Choices()
    kept: dict[str, Any] = {}
    for name, value in given.items() if isinstance(given, dict) else ():
        if _is_choice(name, value):
            kept[name] = (
                (frozenset if name == "muted" else tuple)(value) if type(value) is list else value
            )
    return Choices(**kept)


def _is_choice(name: str, value: Any) -> bool:
    def within(number: Any, low: float, high: float) -> bool:
        return type(number) in (int, float) and bool(low <= number <= high)

    if name in _NUMBER_RANGES:
        return within(value, *_NUMBER_RANGES[name])
    if name in _NAME_LISTS:
        return type(value) is list and all(type(entry) is str for entry in value)
    if name in ("axles", "gaps"):
        return (
            type(value) is list and len(value) <= 20 and all(within(x, 1e-30, 1e30) for x in value)
        )
    return any(one.name == name and type(one.default) is type(value) for one in fields(Choices))
