"""Actions that move through the lessons, and make choices in them."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Fields
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, Quantity
from trussflow.lessons.influence.deck import chord, is_path
from trussflow.lessons.influence.subjects import subjects
from trussflow.lessons.networks.kirchhoff import chosen_side
from trussflow.lessons.statics.method_of_joints import pick_next
from trussflow.lessons.study import Study
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import Typesetter
from trussflow.text.printing import unmarked
from trussflow_app.actions.registry import action
from trussflow_app.items import Item
from trussflow_app.messages import Request
from trussflow_app.state import State
from trussflow_app.stored_choices import MOST_AXLES


def open_page(state: State, page: int) -> None:
    room, analysis, before = state.classroom, state.analysis, state.lesson_step
    state.stand_by()
    room.page, room.remark = max(page, 0), ""
    room.page = room.number(analysis)
    if step := state.lesson_step:
        body, earlier = step.scene.diagram.body, before and before.scene.diagram.body
        fresh = room.page == 0 or body != earlier
        if body and fresh and len(body) < len(state.model.joints) and not state.reduced_motion:
            room.parted = 0.0
        title = unmarked(Typesetter(room.notation).phrase(step.title))
        state.said = f"Step {room.page + 1} of {len(room.lesson(analysis))}. {title}."
    state.refit()
    state.requests.append(Request("reveal", "#tab"))


def _choose(state: State, page: int | None = None, **choices: Any) -> None:
    room = state.classroom
    room.choices, room.mistakes = replace(room.choices, **choices), {}
    if page is not None:
        open_page(state, page)


@action
def choose_topic(state: State, topic: str) -> None:
    state.tab, state.fitted = "lessons", True
    state.classroom.topic, state.classroom.mistakes = topic, {}
    open_page(state, 0)


@action
def turn_page(state: State, by: str) -> None:
    """Past the end of one lesson is the start of the next."""
    room, topics = state.classroom, list(topics_of(state.model))
    if state.tab != "lessons":
        return
    page, neighbour = room.number(state.analysis) + int(by), topics.index(room.topic) + int(by)
    if 0 <= page < len(room.lesson(state.analysis)):
        open_page(state, page)
    elif 0 <= neighbour < len(topics):
        choose_topic(state, topics[neighbour])
        if page < 0:
            open_page(state, len(room.lesson(state.analysis)) - 1)


@action
def go_to_page(state: State, number: str) -> None:
    open_page(state, int(number) - 1)


@action
def choose_network_kind(state: State, kind: str) -> None:
    state.commit(replace(state.model, network_kind=kind), f"word it as {kind}")


@action
def choose_notation(state: State, notation: str) -> None:
    state.classroom.notation = notation


@action
def take_joint(state: State, name: str) -> None:
    room, study = state.classroom, state.analysis.study
    if not name:
        _choose(state, 0, order=())
    elif study:
        page = room.number(state.analysis)
        order, room.remark = pick_next(study, room.choices.order, page, name)
        if order:
            _choose(state, page + 1, order=tuple(order))
        else:
            state.said = unmarked(room.remark)
            state.requests.append(Request("reveal", "#tab"))


@action
def cut_for(state: State, member: str) -> None:
    _choose(state, 0, member=member, cut=None)


def cut_through(state: State, members: list[str]) -> None:
    _choose(state, 0, member="", cut=tuple(members))


@action
def choose_subject(state: State, subject: str) -> None:
    _choose(state, subject=subject)


@action
def switch_load(state: State, key: str) -> None:
    _choose(state, muted=state.classroom.choices.muted ^ {key})


@action
def choose_chord(state: State, which: str) -> None:
    if study := state.analysis.study:
        _choose(state, deck=tuple(study.names[j] for j in chord(study.frame, top=which == "top")))


@action
def move_load(state: State, share: str) -> None:
    """The later steps place the train themselves, so go back to the one in which it is free."""
    _choose(state, position=float(share))
    state.classroom.page = min(state.classroom.page, 1)


@action
def deflect(state: State, joint: str) -> None:
    _choose(state, joint=joint)


@action
def keep_joint(state: State, name: str) -> None:
    """Add a joint to those that are condensed onto, or take it away."""
    kept = state.classroom.choices.kept
    others = tuple(other for other in kept if other != name)
    if name:
        _choose(state, min(state.classroom.page, 1), kept=others if name in kept else (*kept, name))


@action
def keep_supports(state: State, _: str) -> None:
    _choose(state, keeps_supports=not state.classroom.choices.keeps_supports)


@action
def shift_support(state: State, name: str) -> None:
    _choose(state, shifted=name)


@action
def shift_by(state: State, share: str) -> None:
    _choose(state, shift=float(share))


def _point_out_in_network(state: State, study: Study, item: Item) -> None:
    topic, frame = state.classroom.topic, study.frame
    if item.kind == "member" and topic == "stiffness":
        open_page(state, 1 + study.member_numbers[item.name])
    elif item.kind != "member" and topic == "joints":
        open_page(state, frame.joint_numbers[item.name])
    elif item.kind != "member" and topic == "sections":  # it goes over to the other side of the cut
        side = set(chosen_side(study, state.classroom.choices)) ^ {frame.joint_numbers[item.name]}
        links = frame.links[: frame.member_count]
        cut_through(state, [one.name for one in links if (one.start in side) != (one.end in side)])


def point_out(state: State, item: Item) -> None:
    """A click on the drawing, which means something different in each lesson."""
    topic, study, (kind, name) = state.classroom.topic, state.analysis.study, item
    if topic == "condensation" and kind != "member":
        keep_joint(state, name)
    elif study and state.model.is_network:
        _point_out_in_network(state, study, item)
    elif topic == "joints" and kind != "member":
        take_joint(state, name)
    elif topic == "sections" and kind == "member":
        cut_for(state, name)
    elif topic == "deflection" and kind != "member":
        deflect(state, name)
    elif topic == "stiffness" and kind == "member" and study:
        open_page(state, 2 + study.member_numbers[name])
    elif topic in ("superposition", "influence") and study:
        target = f"{'joint' if kind == 'load' else kind}:{name}"
        keys = [key for key, subject in subjects(study).items() if subject.item == target][::-1]
        now = state.classroom.choices.subject
        if keys:  # a second click goes on to the other component
            choose_subject(
                state, keys[(keys.index(now) + 1) % len(keys)] if now in keys else keys[0]
            )


def _names(text: str, noun: str, choices: Collection[str]) -> tuple[str, ...]:
    fields = Fields()
    names = [name.strip() for name in (text.split(",") if "," in text else text.split())]
    found = tuple(fields.choice(name, "", noun, choices) or "" for name in names if name)
    if fields.faults:
        raise InvalidModelError(fields.faults[0].replace(": there", "There", 1))
    return found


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


_READERS: dict[str, Callable[[str, Study], object]] = {
    "cut": lambda text, study: _names(text, "member", study.model.members) or None,
    "deck": _deck,
    "axles": lambda text, study: _amounts(text, FORCE, study),
    "gaps": lambda text, study: _amounts(text, LENGTH, study),
    "angle": lambda text, study: ANGLE.read(text, study.units) if text.strip() else None,
}


@action
def enter_choice(state: State, field: str, text: str) -> None:
    if not (study := state.analysis.study):
        return
    try:
        value = _READERS[field](text, study)
    except InvalidModelError as error:
        state.classroom.mistakes[field] = text, str(error)
        state.said = str(error)
    else:
        _choose(state, 0 if field == "cut" else None, **{field: value})


@action
def toggle_chapter(state: State, topic: str) -> None:
    state.classroom.switched ^= {topic}
