"""Actions that make the student's choices in a lesson, such as the next joint or the cut."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any, Literal

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Fields, shown
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, Quantity
from trussflow.lessons.influence.deck import chord, is_path
from trussflow.lessons.statics.method_of_joints import pick_next
from trussflow.lessons.study import Study
from trussflow.text import plain_text
from trussflow_app.lessons.lesson_links import MOST_AXLES
from trussflow_app.lessons.lesson_state import LessonState, open_page

Chord = Literal["bottom", "top"]
TypedChoice = Literal["cut", "deck", "axles", "gaps", "angle"]


def choose(lessons: LessonState, page: int | None = None, **choices: Any) -> None:
    """Change some of the choices, and open a page if one is given."""
    progress = lessons.progress
    progress.choices, progress.mistakes = replace(progress.choices, **choices), {}
    if page is not None:
        open_page(lessons, page)


def take_joint(lessons: LessonState, name: str) -> None:
    """Solve this joint next. With no name, go back to the usual order."""
    progress, study = lessons.progress, lessons.study()
    if not name:
        choose(lessons, 0, order=())
    elif study:
        page = lessons.page_number()
        order, progress.remark = pick_next(study, progress.choices.order, page, name)
        if order:
            choose(lessons, page + 1, order=tuple(order))
        else:
            lessons.messages.say(plain_text(progress.remark))
            lessons.messages.request("scroll_to_top", "#tab")


def cut_for(lessons: LessonState, member: str) -> None:
    choose(lessons, 0, member=member, cut=None)


def cut_through(lessons: LessonState, members: list[str]) -> None:
    choose(lessons, 0, member="", cut=tuple(members))


def choose_subject(lessons: LessonState, subject: str) -> None:
    choose(lessons, subject=subject)


def switch_load(lessons: LessonState, key: str) -> None:
    choose(lessons, muted=lessons.progress.choices.muted ^ {key})


def choose_chord(lessons: LessonState, which: Chord) -> None:
    if study := lessons.study():
        choose(lessons, deck=tuple(study.names[j] for j in chord(study.truss, top=which == "top")))


def move_load(lessons: LessonState, share: float) -> None:
    """Put the load a share of the way along the deck.

    The later steps place the train themselves, so this goes back to the one in which it is free.
    """
    choose(lessons, position=share)
    lessons.progress.page = min(lessons.progress.page, 1)


def choose_deflected_joint(lessons: LessonState, joint: str) -> None:
    choose(lessons, joint=joint)


def keep_joint(lessons: LessonState, name: str) -> None:
    """Add a joint to those that are condensed onto, or take it away."""
    kept = lessons.progress.choices.kept
    kept = tuple(other for other in kept if other != name) if name in kept else (*kept, name)
    if name:
        choose(lessons, min(lessons.progress.page, 1), kept=kept)


def keep_supports(lessons: LessonState) -> None:
    choose(lessons, keeps_supports=not lessons.progress.choices.keeps_supports)


def shift_support(lessons: LessonState, name: str) -> None:
    choose(lessons, shifted=name)


def shift_by(lessons: LessonState, share: float) -> None:
    choose(lessons, shift=share)


def _names(text: str, noun: str, choices: Collection[str]) -> tuple[str, ...]:
    """The names in a list that is parted by commas, or else by spaces."""
    fields, found = Fields(), []
    for name in filter(None, map(str.strip, text.split(",") if "," in text else text.split())):
        if not (known := fields.choice(name, "", noun, choices)):
            hint = fields.hint(name, choices)
            raise InvalidModelError(f"There is no {noun} {shown(name)}.{hint}")
        found.append(known)
    return tuple(found)


def _amounts(text: str, quantity: Quantity, study: Study) -> tuple[float, ...]:
    parts = re.split(";" if ";" in text else ",", text)
    amounts = tuple(quantity.read(part, study.units) for part in parts if part.strip())
    if len(amounts) > MOST_AXLES or any(amount <= 0 for amount in amounts):
        raise InvalidModelError(f"Give up to {MOST_AXLES} numbers, each greater than zero.")
    return amounts


def _deck(text: str, study: Study) -> tuple[str, ...]:
    names = _names(text, "joint", study.model.joints)
    if names and not is_path(study, names):
        raise InvalidModelError("A deck needs two joints or more, each apart from the last.")
    return names


_READERS: dict[TypedChoice, Callable[[str, Study], object]] = {
    "cut": lambda text, study: _names(text, "member", study.model.members) or None,
    "deck": _deck,
    "axles": lambda text, study: _amounts(text, FORCE, study),
    "gaps": lambda text, study: _amounts(text, LENGTH, study),
    "angle": lambda text, study: ANGLE.read(text, study.units) if text.strip() else None,
}


def enter_choice(lessons: LessonState, choice: TypedChoice, text: str) -> None:
    if not (study := lessons.study()):
        return
    try:
        value = _READERS[choice](text, study)
    except InvalidModelError as error:
        lessons.refuse(choice, text, error)
    else:
        choose(lessons, 0 if choice == "cut" else None, **{str(choice): value})
