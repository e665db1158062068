"""Changing the units of a model."""

from dataclasses import replace

from trussflow.files.parsing import quantities
from trussflow.files.parsing.quantities import FORCE, LENGTH, SPRING, WARMING, Quantity
from trussflow.model import Force, Load, Member, Model, Movement, Spring, Strain, Support
from trussflow.model.units import Units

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

    def vector(kind: Quantity, value: complex) -> complex:
        return complex(scalar(kind, value.real), scalar(kind, value.imag))

    def support(old: Support) -> Support:
        if isinstance(old, Spring):
            return Spring(scalar(SPRING, old.kx), scalar(SPRING, old.ky))
        return old

    def load(old: Load) -> Load:
        if isinstance(old, Force | Movement):
            return replace(old, vector=vector(FORCE if type(old) is Force else LENGTH, old.vector))
        if isinstance(old, Strain):
            return replace(
                old, amount=scalar(LENGTH if old.kind == "misfit" else WARMING, old.amount)
            )
        return old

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
        values = {
            key: kind.convert(value, model.units, units)
            for key, kind in MEMBER_PROPERTIES.items()
            if (value := getattr(old, key)) is not None
        }
        return Member(old.start, old.end, **values)

    members = {name: member(old) for name, old in model.members.items()}
    return replace(model, members=members, units=units)
