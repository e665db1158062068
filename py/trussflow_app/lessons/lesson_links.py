"""The options of a link that open a step of a lesson, with the student's choices as JSON.

The names are released. They are written out here so that renaming a field cannot change a link.
"""

import json
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.links import packed, unpacked
from trussflow.files.parsing.limits import LARGEST
from trussflow.lessons.steps import MOST_AXLES, Choices
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.methods.solving import METHODS
from trussflow.model.question import SPACE_WAYS
from trussflow_app.lessons.lesson_state import LessonState, open_page


def lesson_options(lessons: LessonState) -> dict[str, object]:
    options: dict[str, object] = {"lesson": lessons.progress.topic}
    options |= {"step": lessons.page_number() + 1, "wording": lessons.preferences.notation}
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


def _is_within(low: float, high: float, value: Any) -> bool:
    return type(value) in (int, float) and bool(low <= value <= high)


def _are_names(value: Any) -> bool:
    return type(value) is list and all(type(name) is str for name in value)


def _are_amounts(value: Any) -> bool:
    is_short_list = type(value) is list and len(value) <= MOST_AXLES
    return is_short_list and all(_is_within(1 / LARGEST, LARGEST, amount) for amount in value)


_STORED: dict[str, tuple[str, Callable[[Any], bool]]] = {
    "order": ("order", _are_names),
    "member": ("member", lambda value: type(value) is str),
    "cut": ("cut", _are_names),
    "subject": ("subject", lambda value: type(value) is str),
    "muted": ("muted", _are_names),
    "deck": ("deck", _are_names),
    "position": ("position", partial(_is_within, 0, 1)),
    "axles": ("axles", _are_amounts),
    "gaps": ("gaps", _are_amounts),
    "joint": ("joint", lambda value: type(value) is str),
    "angle": ("angle", partial(_is_within, -1e6, 1e6)),
    "kept": ("kept", _are_names),
    "keeps_supports": ("keeps_supports", lambda value: type(value) is bool),
    "shifted": ("shifted", lambda value: type(value) is str),
    "shift": ("shift", partial(_is_within, -1, 1)),
    "find": ("find", _are_names),
    "by": ("by", lambda value: type(value) is str and value in METHODS),
    "live": ("live", partial(_is_within, 0, LARGEST)),
    "dead": ("dead", partial(_is_within, 0, LARGEST)),
    "redundants": ("redundants", _are_names),
    "other": ("other", lambda value: type(value) is str),
    "along": ("along", lambda value: type(value) is str and value in SPACE_WAYS),
    "castigliano": ("castigliano", lambda value: type(value) is bool),
    "side": ("side", lambda value: type(value) is str),
}
"""For each key in a link: the field of `Choices` that it fills, and the test of its value."""


def choices_to_json(choices: Choices) -> str:
    """The choices that differ from the usual ones, or no text if none does."""
    values = {key: (getattr(choices, f), getattr(Choices(), f)) for key, (f, _) in _STORED.items()}
    changed = {key: value for key, (value, usual) in values.items() if value != usual}
    return json.dumps(changed, separators=(",", ":"), default=sorted) if changed else ""


def choices_from_json(text: str | bytes) -> Choices:
    """The choices in a link. One that makes no sense is passed over."""
    try:
        stored = json.loads(text)
    except (ValueError, RecursionError):
        stored = {}
    given: dict[str, Any] = {}
    for key, (field, is_valid) in _STORED.items() if isinstance(stored, dict) else ():
        if is_valid(value := stored.get(key)):
            given[field] = tuple(value) if type(value) is list else value
    given["muted"] = frozenset(given.get("muted", ()))
    return Choices(**given)
