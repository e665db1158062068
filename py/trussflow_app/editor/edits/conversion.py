"""Changing the units of a model."""

from dataclasses import replace
from typing import assert_never

from trussflow.files.parsing import quantities
from trussflow.files.parsing.quantities import FORCE, LENGTH, SPRING, TEMPERATURE, Quantity
from trussflow.linalg.vectors import Vector
from trussflow.model import Member, Model, Spring, Support, Units, loads

MEMBER_PROPERTIES = {
    "modulus": quantities.MODULUS,
    "area": quantities.AREA,
    "expansion": quantities.EXPANSION,
    "unit_weight": quantities.UNIT_WEIGHT,
}


def in_units(model: Model, units: Units) -> Model:
    """The same truss, measured in other units."""

    def scalar(kind: Quantity, value: float) -> float:
        return kind.convert(value, model.units, units)

    def vector(kind: Quantity, value: Vector) -> Vector:
        return tuple(scalar(kind, part) for part in value)

    def support(old: Support) -> Support:
        if isinstance(old, Spring):
            return Spring(scalar(SPRING, old.kx), scalar(SPRING, old.ky))
        return old

    def load(old: loads.Load) -> loads.Load:
        match old:
            case loads.Force():
                return replace(old, vector=vector(FORCE, old.vector))
            case loads.Settlement():
                return replace(old, vector=vector(LENGTH, old.vector))
            case loads.TemperatureChange():
                return replace(old, amount=scalar(TEMPERATURE, old.amount))
            case loads.Misfit():
                return replace(old, amount=scalar(LENGTH, old.amount))
            case loads.SelfWeight():
                return old
            case _:
                assert_never(old)

    return replace(
        relabelled(model, units),
        joints={name: vector(LENGTH, point) for name, point in model.joints.items()},
        supports={name: support(old) for name, old in model.supports.items()},
        loads=tuple(map(load, model.loads)),
        conditions=tuple(replace(one, value=scalar(FORCE, one.value)) for one in model.conditions),
    )


def relabelled(model: Model, units: Units) -> Model:
    """The model with other units, in which its sizes and loads keep their numbers.

    Materials are converted, so that steel stays steel.
    """

    def member(old: Member) -> Member:
        given = {k: value for k in MEMBER_PROPERTIES if (value := getattr(old, k)) is not None}
        values = {k: MEMBER_PROPERTIES[k].convert(v, model.units, units) for k, v in given.items()}
        return Member(old.start, old.end, **values)

    members = {name: member(old) for name, old in model.members.items()}
    return replace(model, members=members, units=units)
