"""Every number of a truss, with the kind of quantity that it is: to list them, or change them."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import Any, Literal, assert_never

from trussflow.linalg.vectors import Vector
from trussflow.model import loads
from trussflow.model.cross_sections import CrossSection
from trussflow.model.model import Member, Model
from trussflow.model.supports import Fixed, Pin, Roller, Spring, Support
from trussflow.model.typed import Typed

_OfMembers = Literal["modulus", "area", "expansion", "unit_weight", "stress", "inertia", "size"]
_OfLoads = Literal["force", "line_load", "mass", "movement", "temperature"]
Measure = _OfMembers | _OfLoads | Literal["length", "angle", "spring", "ratio"]
Change = Callable[[float, Measure], float]
"""A function that gives the new value of a number."""
MEMBER_MEASURES: dict[str, Measure] = {
    "modulus": "modulus",
    "area": "area",
    "expansion": "expansion",
    "unit_weight": "unit_weight",
    "max_tension": "force",
    "max_compression": "force",
    "strength": "stress",
    "inertia": "inertia",
}


def mapped(model: Model, change: Change) -> Model:
    """A truss with each of its numbers changed."""
    combinations = {
        name: {case: change(factor, "ratio") for case, factor in factors.items()}
        for name, factors in model.combinations.items()
    }
    return replace(
        model,
        joints={name: _vector(at, "length", change) for name, at in model.joints.items()},
        members={name: mapped_member(bar, change) for name, bar in model.members.items()},
        supports={name: _support(held, change) for name, held in model.supports.items()},
        loads=tuple(mapped_load(load, change) for load in model.loads),
        combinations=combinations,
        conditions=tuple(replace(it, value=change(it.value, "force")) for it in model.conditions),
    )


def _vector(vector: Vector, measure: Measure, change: Change) -> Vector:
    return tuple(change(part, measure) for part in vector)


def _directions(directions: tuple[Vector, ...], change: Change) -> tuple[Vector, ...]:
    return tuple(_vector(direction, "ratio", change) for direction in directions)


def mapped_member(member: Member, change: Change) -> Member:
    keys = (key for key in MEMBER_MEASURES if not (member.section and key in ("area", "inertia")))
    given = {key: value for key in keys if (value := getattr(member, key)) is not None}
    changed: dict[str, Any] = {key: change(x, MEMBER_MEASURES[key]) for key, x in given.items()}
    member = member._replace(**changed)
    if section := member.section:
        return member.of_section(section._replace(sizes=_vector(section.sizes, "size", change)))
    return member


def _support(support: Support, change: Change) -> Support:
    match support:
        case Roller() if support.directions:
            return replace(support, directions=_directions(support.directions, change))
        case Roller():
            return replace(support, angle=change(support.angle, "angle"))
        case Pin() if support.angle is not None:
            return Pin(change(support.angle, "angle"))
        case Spring():
            return Spring(*_vector(support.stiffnesses, "spring", change))
        case Pin() | Fixed():
            return support


def mapped_load(load: loads.Load, change: Change) -> loads.Load:
    match load:
        case loads.Force():
            return replace(load, vector=_vector(load.vector, "force", change))
        case loads.Mass():
            return replace(load, amount=change(load.amount, "mass"))
        case loads.Pulley():
            amount = change(load.amount, "mass" if load.is_mass else "force")
            angles, ways = (
                _vector(load.angles, "angle", change),
                _directions(load.directions, change),
            )
            return replace(load, amount=amount, angles=angles, directions=ways)
        case loads.LineLoad():
            return replace(load, vector=_vector(load.vector, "line_load", change))
        case loads.PointLoad():
            vector = _vector(load.vector, "force", change)
            return replace(load, vector=vector, at=change(load.at, "ratio"))
        case loads.Settlement():
            return replace(load, vector=_vector(load.vector, "movement", change))
        case loads.TemperatureChange():
            return replace(load, amount=change(load.amount, "temperature"))
        case loads.Misfit():
            return replace(load, amount=change(load.amount, "movement"))
        case loads.SelfWeight():
            return replace(load, factor=change(load.factor, "ratio"))
        case _:
            assert_never(load)


def numbers_of(model: Model) -> list[tuple[float, Measure]]:
    """Each number of a truss, with its kind."""
    found: list[tuple[float, Measure]] = []

    def note(value: float, measure: Measure) -> float:
        found.append((value, measure))
        return value

    mapped(model, note)
    return found


def typed_numbers(model: Model) -> list[tuple[Typed, Measure]]:
    """The numbers that keep a text, each with its kind."""
    plain = chain.from_iterable((*model.joints.values(), *model.members.values()))
    if {Typed, CrossSection}.isdisjoint(map(type, plain)):  # the quick way past thousands of them
        model = replace(model, joints={}, members={})
    return [(value, measure) for value, measure in numbers_of(model) if isinstance(value, Typed)]
