"""Actions that make the student's choices in a lesson, such as the next joint or the cut."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Fields
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, LINE_LOAD, Quantity
from trussflow.files.parsing.quoting import shown
from trussflow.lessons.asked import statics_plan
from trussflow.lessons.deflection.redundant_choice import chosen_redundants, redundants_of
from trussflow.lessons.influence.deck import chord, is_path, lorry_for
from trussflow.lessons.statics.method_of_joints import joints_plan, order_taking, stage_at
from trussflow.lessons.statics.method_of_sections import best_side, drawn_cut
from trussflow.lessons.statics.opening import opening_length
from trussflow.lessons.statics.stages import joints_of
from trussflow.lessons.steps import MOST_AXLES
from trussflow.lessons.study import Study
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.planning.planner import Plan
from trussflow.model.model import member_called
from trussflow.stability.mechanism import Mechanism
from trussflow.text import plain_text
from trussflow_app.lessons.lesson_state import LessonState, open_page

_LAST_PAGE = 10**6
Chord = Literal["bottom", "top"]
TypedChoice = Literal["cut", "deck", "axles", "gaps", "angle", "live", "dead"]


def choose(lessons: LessonState, page: int | None = None, **choices: Any) -> None:
    """Change some of the choices, and open a page if one is given."""
    progress = lessons.progress
    progress.choices, progress.mistakes = replace(progress.choices, **choices), {}
    if page is not None:
        open_page(lessons, page)


def _refuse(lessons: LessonState, remark: str) -> None:
    lessons.progress.remark = remark
    lessons.messages.say(plain_text(remark))
    lessons.messages.request("scroll_to_top", "#tab")


def _plan(lessons: LessonState, study: Study) -> Plan | None:
    """The plan of the open lesson. Its stages are the pages after its opening."""
    progress = lessons.progress
    return (joints_plan if progress.topic == "joints" else statics_plan)(study, progress.choices)


def take_joint(lessons: LessonState, name: str) -> None:
    """Solve this joint next. With no name, go back to the usual route."""
    if not name:
        choose(lessons, 0, order=(), cut=None)
    elif (study := lessons.study()) and (plan := _plan(lessons, study)):
        order, fault = order_taking(
            study, plan, max(0, lessons.page_number() + 1 - opening_length(study)), name
        )
        if fault:
            _refuse(lessons, fault)
            return
        choose(lessons, order=tuple(order))
        open_page(
            lessons, opening_length(study) + stage_at(study, _plan(lessons, study) or plan, order)
        )


def cut_for(lessons: LessonState, member: str) -> None:
    choose(lessons, 0, member=member, cut=None)


def cut_through(lessons: LessonState, members: Sequence[str], side: str = "") -> None:
    """Take the student's own cut. The working of a question takes it only if it gives a force."""
    if study := lessons.study():
        members = [name for name in members if name in study.member_numbers]
    if lessons.progress.topic != "working" or not (study := lessons.study()):
        choose(lessons, 0, member="", cut=tuple(members), side=side)
        return
    cut = [study.member_numbers[name] for name in members]
    best = best_side(study, cut, side)
    if not best or not study.member_names(best[1].found):
        why = drawn_cut(study, cut, side)[-1].write().why
        _refuse(lessons, Typesetter().phrase(why))
        return
    choose(lessons, cut=tuple(members), side=side, order=())
    stages = (_plan(lessons, study) or best[1]).stages
    places = (place for place, stage in enumerate(stages) if list(joints_of(stage)) == best[0])
    open_page(lessons, opening_length(study) + next(places, 0))


def part_kept(lessons: LessonState) -> Collection[str]:
    """The joints of the open step's free body, if that is one part of a cut truss."""
    body = step.scene.diagram.body if (step := lessons.step()) else None
    return body if body and 1 < len(body) < len(lessons.document.model.joints) else ()


def keep_other_part(lessons: LessonState) -> None:
    """Work the same cut from its other side."""
    if (body := part_kept(lessons)) and (study := lessons.study()):
        bars = study.model.members.items()
        cut = [name for name, bar in bars if (bar.start in body) != (bar.end in body)]
        cut_through(lessons, cut, next(name for name in study.names if name not in body))


def choose_subject(lessons: LessonState, subject: str) -> None:
    choose(lessons, subject=subject)


def switch_load(lessons: LessonState, key: str) -> None:
    choose(lessons, muted=lessons.progress.choices.muted ^ {key})


def choose_chord(lessons: LessonState, which: Chord) -> None:
    if study := lessons.study():
        choose(lessons, deck=tuple(study.names[j] for j in chord(study.plane, top=which == "top")))


def move_load(lessons: LessonState, share: float) -> None:
    """Put the load a share of the way along the deck.

    The later steps place the load themselves, so this goes back to one in which it is free.
    """
    choose(lessons, position=share)
    lessons.progress.page = min(lessons.progress.page, 1 if lessons.progress.choices.axles else 0)


def add_lorry(lessons: LessonState) -> None:
    if study := lessons.study():
        choose(lessons, 1, axles=lorry_for(study))


def release_link(lessons: LessonState, name: str) -> None:
    """Make this member or reaction a redundant, in place of the one that has been one longest."""
    if not name or not (study := lessons.study()):
        return
    if name not in (names := study.truss.link_names):
        return
    others = (names[link] for link in redundants_of(study, lessons.progress.choices))
    if isinstance(mechanism := chosen_redundants(study, [name]), Mechanism):
        title = study.truss.link_title(names.index(name))
        _refuse(lessons, f"Without {title} the truss cannot stand. {mechanism.explanation}")
        return
    chosen = [name]
    for other in others:
        if other != name and not isinstance(chosen_redundants(study, [*chosen, other]), Mechanism):
            chosen.append(other)
    choose(lessons, 1, redundants=tuple(chosen))


def measure_from(lessons: LessonState, other: str) -> None:
    choose(lessons, other=other)


def measure_along(lessons: LessonState, way: str) -> None:
    choose(lessons, along=way)


def choose_form(lessons: LessonState, castigliano: bool) -> None:
    choose(lessons, castigliano=castigliano)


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


def _names(
    text: str, noun: str, choices: Collection[str], meant: Callable[[str], str | None] = str
) -> tuple[str, ...]:
    """The names in a list that is parted by commas, or else by spaces."""
    fields, found = Fields(), []
    for name in filter(None, map(str.strip, text.split(",") if "," in text else text.split())):
        if not (known := fields.choice(meant(name) or name, "", noun, choices)):
            hint = fields.hint(name, choices)
            raise InvalidModelError(f"There is no {noun} {shown(name)}.{hint}")
        found.append(known)
    return tuple(found)


def _cut(text: str, study: Study) -> tuple[str, ...] | None:
    """The members of a typed cut. One that is slack may be named, and changes nothing."""
    model = study.problem.given
    names = _names(text, "member", model.members, partial(member_called, model))
    return tuple(name for name in names if name in study.member_numbers) or None


def _amounts(text: str, quantity: Quantity, study: Study) -> tuple[float, ...]:
    parts = re.split(";" if ";" in text else ",", text)
    amounts = tuple(quantity.read(part, study.units) for part in parts if part.strip())
    if len(amounts) > MOST_AXLES or any(amount <= 0 for amount in amounts):
        raise InvalidModelError(f"Give up to {MOST_AXLES} numbers, each greater than zero.")
    return amounts


def _line_load(text: str, study: Study) -> float:
    if (load := LINE_LOAD.read(text, study.units) if text.strip() else 0.0) < 0:
        raise InvalidModelError("Give its size, without a sign. It acts downwards.")
    return load


def _deck(text: str, study: Study) -> tuple[str, ...]:
    names = _names(text, "joint", study.model.joints)
    if names and not is_path(study, names):
        raise InvalidModelError("A deck needs two joints or more, each apart from the last.")
    return names


_READERS: dict[TypedChoice, Callable[[str, Study], object]] = {
    "cut": _cut,
    "deck": _deck,
    "live": _line_load,
    "dead": _line_load,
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
        if choice == "cut" and isinstance(value, tuple):
            cut_through(lessons, value)
        else:
            page = {"cut": 0, "live": _LAST_PAGE, "dead": _LAST_PAGE}.get(choice)
            choose(lessons, page, **{str(choice): value})
