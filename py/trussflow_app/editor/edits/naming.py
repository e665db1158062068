"""Giving names, and changing them wherever they are used."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import TypeVar

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import LONGEST_NAME, is_name
from trussflow.files.parsing.quoting import shown
from trussflow.model import Component, Load, Member, Model
from trussflow.model.loads import retargeted, target_of
from trussflow.model.model import is_named_by_its_ends, joint_names, member_name

T = TypeVar("T")


def free_joint_names(model: Model) -> Iterator[str]:
    numbered = model.is_network and model.joints and all(map(str.isdigit, model.joints))
    names = map(str, count(1)) if numbered else joint_names()
    return (name for name in names if name not in model.joints)


def unused(name: str, taken: Container[str]) -> str:
    """The name itself, or else the name with the first number that is free."""
    numbered = (f"{name[: LONGEST_NAME - 8]} ({number})" for number in count(2))
    if name not in taken and len(name) <= LONGEST_NAME:
        return name
    return next(other for other in numbered if other not in taken)


def name_between(start: str, end: str, taken: Container[str]) -> str:
    """A name for a new member: AB, whichever way it was drawn."""
    return unused(member_name(*sorted((start, end), key=lambda name: (len(name), name))), taken)


def name_like(name: str, member: Member, start: str, end: str, taken: Container[str]) -> str:
    """A name for a copy of a member between other joints: by its ends, if the member's is."""
    by_ends = is_named_by_its_ends(name, member)
    return name_between(start, end, taken) if by_ends else unused(name, taken)


def checked_name(name: str, noun: str, taken: Container[str]) -> str:
    if not is_name(name):
        raise InvalidModelError(f"A name needs 1 to {LONGEST_NAME} ordinary characters.")
    if name in taken:
        raise InvalidModelError(f"There is already a {noun} called {shown(name)}.")
    return name


def redirected(
    loads: Iterable[Load], joints: Mapping[str, str], members: Mapping[str, str]
) -> tuple[Load, ...]:
    """The same loads, on joints and members that have new names."""

    def moved(load: Load) -> Load:
        part, name = target_of(load)
        renamed = members if part == "member" else joints
        return retargeted(load, renamed[name]) if name in renamed else load

    return tuple(map(moved, loads))


def _redirect(model: Model, joints: Mapping[str, str], members: Mapping[str, str]) -> Model:
    """The model with its loads and its question following these changes of name."""
    question = model.question and model.question.renamed(joints, members)
    return replace(model, loads=redirected(model.loads, joints, members), question=question)


def with_ends(model: Model, ends: Mapping[str, tuple[str, str]]) -> Model:
    """Give members new ends. One that is named after its ends is renamed to match."""
    members, renamed = dict(model.members), dict[str, str]()
    moved = [name for name, bar in members.items() if ends.get(name, bar[:2]) != bar[:2]]
    by_ends = [name for name in moved if is_named_by_its_ends(name, members[name])]
    taken = members.keys() - by_ends
    for name in by_ends:
        renamed[name] = name_between(*ends[name], taken)
        taken.add(renamed[name])
    members |= {
        name: members[name]._replace(start=ends[name][0], end=ends[name][1]) for name in moved
    }
    return _redirect(replace(model, members=rekeyed(members, renamed)), {}, renamed)


def reattached(model: Model, joints: Mapping[str, str]) -> Model:
    """Move the members and loads of some joints to others."""
    bars = model.members.items()
    ends = {name: (joints.get(b.start, b.start), joints.get(b.end, b.end)) for name, b in bars}
    return with_ends(_redirect(model, joints, {}), ends)


def _swap(old: str, new: str, taken: Container[str]) -> dict[str, str]:
    """The changes that give `old` the name `new`. Whatever has that name takes the old one."""
    return {old: checked_name(new, "", ())} | ({new: old} if new in taken else {})


def rename_joint(model: Model, old: str, new: str) -> Model:
    names = _swap(old, new, model.joints)
    joints, supports = rekeyed(model.joints, names), rekeyed(model.supports, names)
    renamed = replace(reattached(model, names), joints=joints, supports=supports)
    return with_conditions_moved(renamed, names)


def with_conditions_moved(model: Model, moved: Mapping[str, str]) -> Model:
    """The model with its conditions moved along with their supports.

    A condition that has lost a support is dropped.
    """

    def renamed_part(part: Component) -> Component:
        return part._replace(joint=moved.get(part.joint, part.joint))

    conditions = []
    for condition in model.conditions:
        terms: dict[Component, float] = {}
        for term, factor in condition.terms.items():
            terms[renamed_part(term)] = terms.get(renamed_part(term), 0.0) + factor
        if any(terms.values()) and all(term.joint in model.supports for term in terms):
            conditions.append(replace(condition, terms=terms))
    datum = (part for part in map(renamed_part, model.datum) if part.joint in model.supports)
    return replace(model, conditions=tuple(conditions), datum=tuple(datum))


def rename_member(model: Model, old: str, new: str) -> Model:
    names = _swap(old, new, model.members)
    return _redirect(replace(model, members=rekeyed(model.members, names)), {}, names)


def rekeyed(entries: Mapping[str, T], names: Mapping[str, str]) -> dict[str, T]:
    """The same entries in the same order, with some keys changed."""
    return {names.get(key, key): value for key, value in entries.items()}
