"""Supports and loads."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Literal

from trussflow.files.parsing.quantities import along, tidy_vector
from trussflow.linalg.plane import bearing, phasor
from trussflow.linalg.points import coordinates, in_plane, unit
from trussflow.linalg.vectors import Vector, scaled
from trussflow.model import (
    Fixed,
    Force,
    LineLoad,
    Load,
    Mass,
    Model,
    Pin,
    PointLoad,
    Pulley,
    Roller,
    Spring,
    Support,
    Units,
)
from trussflow.model.loads import loaded_joints, of_kind
from trussflow.model.supports import Form, kind_of
from trussflow.model.typed import Typed, size_and_angle
from trussflow.structure.loading import joint_loads

SUPPORT_KINDS = ("pin", "roller", "spring", "link", "cable")
LoadKind = Literal["mass", "pulley", "uniform load", "point load"]
_USUAL_FORCE = {"N": 100.0, "kN": 10.0, "lbf": 1000.0, "kip": 10.0}


def usual_force(units: Units) -> float:
    return _USUAL_FORCE[units.force]


def _downwards(model: Model, size: float) -> Vector:
    return tuple(0.0 - size * part for part in model.upwards)


def usual_pulley(model: Model, joint: str, tension: float, case: str) -> Pulley:
    """A pulley whose cable comes in level and hangs down."""
    if model.is_space:
        return Pulley(joint, tension, (), False, case, ((-1.0, 0.0, 0.0), _downwards(model, 1)))
    return Pulley(joint, tension, (180.0, 270.0), case=case)


def with_support(model: Model, joint: str, support: Support) -> Model:
    return replace(model, supports={**model.supports, joint: support})


def with_support_of_kind(model: Model, joint: str, kind: str) -> Model:
    """The model with a new support on a joint, unless one of this kind is there already."""
    if model.is_network:
        return with_support(model, joint, model.supports.get(joint, Fixed()))
    if joint in model.supports and kind_of(model.supports[joint]) == kind:
        return model
    spring = Spring(*scaled(model.upwards, 100 * usual_force(model.units)))
    fresh: dict[str, Support] = {"pin": Pin(), "roller": Roller(), "spring": spring}
    fresh |= {"link": Roller(270, "link"), "cable": Roller(90, "cable")}
    if model.is_space:
        up, down = model.upwards, _downwards(model, 1)
        ways: dict[Form, Vector] = {"roller": up, "link": down, "cable": up}
        fresh |= {form: Roller(form=form, directions=(way,)) for form, way in ways.items()}
    return with_support(model, joint, fresh[kind])


def turn_support(model: Model, joint: str, degrees: float) -> Model:
    """Point a support's reaction this way. A spring acts only along x or y, so it swaps them."""
    support = model.supports[joint]
    if isinstance(support, Fixed):
        return model
    if not isinstance(support, Spring):
        return with_support(model, joint, replace(support, angle=degrees % 360))
    weak, strong = sorted((support.kx, support.ky))
    level = abs(phasor(degrees).real) > 0.71
    return with_support(model, joint, Spring(strong, weak) if level else Spring(weak, strong))


def with_loads(model: Model, old: Collection[Load], new: Iterable[Load]) -> Model:
    """Put new loads in the place of the old ones, or else at the end."""
    place = next((i for i, load in enumerate(model.loads) if load in old), len(model.loads))
    later = (load for load in model.loads[place:] if load not in old)
    return replace(model, loads=(*model.loads[:place], *new, *later))


def with_force(model: Model, joint: str, case: str, vector: Vector) -> Model:
    """The model with this one force on a joint in a case. An inflow has one component."""
    force = Force(joint, vector, case)
    return with_loads(model, forces_on(model, joint, case), [force])


def forces_on(model: Model, joint: str, case: str) -> list[Force]:
    return [one for one in of_kind(Force, model.loads) if (one.joint, one.case) == (joint, case)]


def with_usual_force(model: Model, joint: str, case: str) -> Model:
    """Load a joint that has no force in this case, as the last one was loaded."""
    if joint in loaded_joints(load for load in model.loads if load.case == case):
        return model
    earlier = [load.vector for load in of_kind(Force, model.loads) if any(load.vector)]
    usual = (1.0,) if model.is_network else _downwards(model, usual_force(model.units))
    return with_force(model, joint, case, earlier[-1] if earlier else usual)


def with_usual_load(model: Model, kind: LoadKind, place: str, case: str) -> Model:
    """The model with one more load of a kind other than a force, of a size to be typed over."""
    force = usual_force(model.units)
    fresh: dict[LoadKind, Load] = {
        "mass": Mass(place, 100.0, case),
        "pulley": usual_pulley(model, place, force, case),
        "uniform load": LineLoad(place, _downwards(model, force / 5), case=case),
        "point load": PointLoad(place, 0.5, _downwards(model, force), case),
    }
    return replace(model, loads=(*model.loads, fresh[kind]))


def turn_forces(model: Model, joint: str, shown: str | None, degrees: float) -> Model:
    """Turn the forces on a joint that are `shown`, together, until their sum points this way."""
    forces = of_kind(Force, (load for _, load in model.factored_loads(shown)))
    acting = tuple(force for force in forces if force.joint == joint)
    total = joint_loads(replace(model, loads=acting), shown).get(joint)
    if not total or model.is_network:
        return model
    turn, turned = phasor(degrees) / unit(in_plane(total)), dict[Load, Load]()
    for force in acting:
        vector: Vector = coordinates(tidy_vector(complex(*force.vector) * turn))
        if Typed in map(type, force.vector):
            vector = along(size_and_angle(force.vector)[0], round(bearing(complex(*vector)), 9))
        turned[force] = replace(force, vector=vector)
    return replace(model, loads=tuple(turned.get(load, load) for load in model.loads))
