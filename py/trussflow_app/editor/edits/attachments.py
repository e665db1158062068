"""Supports and loads."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.plane import coordinates, phasor, unit
from trussflow.model import Fixed, Force, Load, Model, Pin, Roller, Spring, Support, Units
from trussflow.model.loads import of_kind
from trussflow.structure.loading import joint_loads

SUPPORT_KINDS = ("pin", "roller", "spring")
_USUAL_FORCE = {"N": 100.0, "kN": 10.0, "lbf": 1000.0, "kip": 10.0}


def kind_of(support: Support) -> str:
    return type(support).__name__.lower()


def usual_force(units: Units) -> float:
    return _USUAL_FORCE[units.force]


def with_support(model: Model, joint: str, support: Support) -> Model:
    return replace(model, supports={**model.supports, joint: support})


def with_support_of_kind(model: Model, joint: str, kind: str) -> Model:
    """The model with a new support on a joint, unless one of this kind is there already."""
    if model.is_network:
        return with_support(model, joint, model.supports.get(joint, Fixed()))
    if joint in model.supports and kind_of(model.supports[joint]) == kind:
        return model
    spring = Spring(0, 100 * usual_force(model.units))
    fresh: dict[str, Support] = {"pin": Pin(), "roller": Roller(), "spring": spring}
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


def with_force(model: Model, joint: str, case: str, vector: complex) -> Model:
    """The model with this one force on a joint in a case. An inflow is the real part."""
    force = Force(joint, coordinates(vector)[: model.dimension], case)
    return with_loads(model, forces_on(model, joint, case), [force])


def forces_on(model: Model, joint: str, case: str) -> list[Force]:
    return [one for one in of_kind(Force, model.loads) if (one.joint, one.case) == (joint, case)]


def with_usual_force(model: Model, joint: str, case: str) -> Model:
    """Load a joint that has no force in this case, as the last one was loaded."""
    if forces_on(model, joint, case):
        return model
    earlier = [complex(*load.vector) for load in of_kind(Force, model.loads) if any(load.vector)]
    usual = 1 + 0j if model.is_network else complex(0, -usual_force(model.units))
    return with_force(model, joint, case, earlier[-1] if earlier else usual)


def turn_forces(model: Model, joint: str, shown: str | None, degrees: float) -> Model:
    """Turn the forces on a joint that are `shown`, together, until their sum points this way."""
    forces = of_kind(Force, (load for _, load in model.factored_loads(shown)))
    acting = tuple(force for force in forces if force.joint == joint)
    total = joint_loads(replace(model, loads=acting), shown).get(joint)
    if not total or model.is_network:
        return model
    turn, turned = phasor(degrees) / unit(total), dict[Load, Load]()
    for force in acting:
        vector = tidy_vector(complex(*force.vector) * turn)
        turned[force] = replace(force, vector=coordinates(vector))
    return replace(model, loads=tuple(turned.get(load, load) for load in model.loads))
