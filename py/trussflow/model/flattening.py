"""From a plane truss to the same truss in space, and from a flat space truss back to the plane."""

import math
from collections.abc import Callable
from dataclasses import replace
from operator import mul
from typing import assert_never

from trussflow.errors import InvalidModelError
from trussflow.linalg.points import clear_of, coordinates, dot, unit
from trussflow.linalg.space import AXES, SpaceVector, in_space, normal_to, vector_product
from trussflow.linalg.vectors import Vector, inner, scaled
from trussflow.model import Pin
from trussflow.model.loads import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
    of_kind,
    target_of,
)
from trussflow.model.model import Component, Model, loaded_lengths
from trussflow.model.question import SPACE_WAYS, Deflection
from trussflow.model.supports import Roller, Spring, Support
from trussflow.model.typed import formula_of, kept, polar, size_and_angle, symbols_of
from trussflow.text import tidy

_FLAT = 1e-6  # a joint or a load that leaves the plane by less than this share is in it
_WAY_AT = {0.0: "x", 90.0: "y", 180.0: "-x", 270.0: "-y"}


def lifted(model: Model) -> Model:
    """A plane truss as a space truss. It keeps its x and y, so y is up. An empty one has z up."""
    if model.is_space:
        return model

    def direction(angle: float) -> Vector:
        return (*polar(1.0, angle), 0.0)

    def support(old: Support) -> Support:
        if isinstance(old, Roller):
            return Roller(form=old.form, directions=(direction(old.angle),))
        return Pin() if isinstance(old, Pin) else old

    def pulley(old: Pulley) -> Pulley:
        return replace(old, angles=(), directions=tuple(map(direction, old.angles)))

    def deflection(old: Deflection) -> Deflection:
        along = "" if old.angle is None else _WAY_AT.get(old.angle % 360, "")
        return old._replace(angle=None, along=along)

    loads = (_with_vectors(load, lambda vector: (*vector, 0.0), pulley) for load in model.loads)
    return replace(
        _asking(model, deflection),
        joints={name: (*at, 0.0) for name, at in model.joints.items()},
        supports={joint: support(old) for joint, old in model.supports.items()},
        loads=tuple(loads),
        up="y" if model.joints else "z",
    )


def _with_vectors(
    load: Load, change: Callable[[Vector], Vector], pulley: Callable[[Pulley], Pulley]
) -> Load:
    match load:
        case Force() | Settlement() | LineLoad() | PointLoad():
            return replace(load, vector=change(load.vector))
        case Pulley():
            return pulley(load)
        case Mass() | TemperatureChange() | Misfit() | SelfWeight():
            return load
        case _:
            assert_never(load)


def _asking(model: Model, change: Callable[[Deflection], Deflection]) -> Model:
    question = model.question
    if not question:
        return model
    return replace(
        model, question=replace(question, deflections=(*map(change, question.deflections),))
    )


class _Plane:
    """The plane of a flat space truss, with an x that is level and a y that climbs."""

    def __init__(self, model: Model) -> None:
        points, self._up = list(map(in_space, model.points.values())), SpaceVector(*model.upwards)
        normal = normal_to(points, _FLAT)
        level = (axis for axis in AXES[::-1] if len({dot(axis, at) for at in points}) <= 1)
        if not (normal := normal or next(level, None)):
            raise InvalidModelError("The joints are not all in one plane, so it is a space truss.")
        self.normal = normal
        climbing = (clear_of(axis, [normal]) for axis in (self._up, *AXES[1:]))
        y = in_space(unit(next(way for way in climbing if abs(way) > _FLAT)))
        x = vector_product(y, normal)
        self.axes = x * math.copysign(1, next(part for part in x if abs(part) > _FLAT)), y
        self.is_square = all(axis in AXES for axis in self.axes)

    def holds(self, vector: Vector) -> bool:
        return abs(inner(vector, [*self.normal])) <= _FLAT * math.hypot(*vector)

    def seen(self, vector: Vector) -> Vector:
        """The x and y of a vector. What was typed is kept, as far as it can be."""
        if self.is_square:
            return tuple(vector[AXES.index(axis)] for axis in self.axes)
        parts = [formula_of(part) if symbols_of(part) else float(part) for part in vector]
        along = (dot(SpaceVector(*parts), axis) for axis in self.axes)
        return tuple(kept(x) if abs(x) > 1e-14 * math.hypot(*vector) else 0.0 for x in along)

    def angle(self, direction: Vector) -> float:
        return tidy(size_and_angle(self.seen(direction))[1])

    def support(self, joint: str, old: Support) -> Support | None:
        """What a support holds within the plane, if anything."""
        if isinstance(old, Spring):
            if not self.is_square and len(set(old.stiffnesses)) > 1:
                raise InvalidModelError(
                    f"The spring at {joint} does not act along the plane’s axes."
                )
            return Spring(*(self.seen(old.stiffnesses) if self.is_square else old.stiffnesses[:2]))
        if not isinstance(old, Roller):
            return old
        ways = [
            way for way in old.directions if math.hypot(*self.seen(way)) > _FLAT * math.hypot(*way)
        ]
        lines = {round(self.angle(way), 6) % 180 for way in ways}
        return Pin() if len(lines) > 1 else Roller(self.angle(ways[0]), old.form) if ways else None

    def load(self, model: Model, place: int, old: Load) -> Load:
        """A load within the plane. It is an error if it has a part across the plane."""

        def within(vector: Vector) -> Vector:
            if not self.holds(vector):
                raise InvalidModelError(
                    f"Load {place} has a part across the plane, which a plane truss cannot carry."
                )
            return self.seen(vector)

        def pulley(old: Pulley) -> Pulley:
            angles = (tidy(size_and_angle(within(way))[1]) for way in old.directions)
            return replace(old, angles=tuple(angles), directions=())

        if any((of_kind(Mass, [old]), of_kind(SelfWeight, [old]))):
            within(model.upwards)
        for spread in of_kind(LineLoad, [old]):
            if spread.is_projected and not self.is_square:  # as for each unit of its own length
                shares = scaled(loaded_lengths(model, spread), 1 / model.length(spread.member))
                old = replace(
                    spread, vector=(*map(mul, spread.vector, shares),), is_projected=False
                )
        return _with_vectors(old, within, pulley)

    def component(self, old: Component) -> Component:
        """What a part of a reaction is called within the plane."""
        letters = dict(zip(self.axes, "xy"))
        letter = letters.get(SPACE_WAYS[old.axis]) if old.axis in SPACE_WAYS else None
        if old.axis and not letter:
            raise InvalidModelError(f"The reaction {old} is not along one of the plane’s axes.")
        return old._replace(axis=letter or "")

    def deflection(self, old: Deflection) -> Deflection:
        way = coordinates(SPACE_WAYS[old.along]) if old.along else ()
        return old._replace(along="", angle=self.angle(way) if way and self.holds(way) else None)


def flattened(model: Model) -> Model:
    """A flat space truss as a plane truss. It is an error if that would change the problem."""
    if not model.is_space:
        return model
    plane = _Plane(model)
    supports = {joint: plane.support(joint, old) for joint, old in model.supports.items()}
    conditions = (
        replace(one, terms={plane.component(term): x for term, x in one.terms.items()})
        for one in model.conditions
    )
    return replace(
        _asking(model, plane.deflection),
        joints={name: plane.seen(at) for name, at in model.joints.items()},
        supports={joint: support for joint, support in supports.items() if support},
        loads=tuple(
            plane.load(model, place, load)
            for place, load in enumerate(model.loads, start=1)
            if target_of(load)[0] != "support" or supports[target_of(load)[1]]
        ),
        conditions=tuple(conditions),
        datum=tuple(map(plane.component, model.datum)),
        up="",
    )
