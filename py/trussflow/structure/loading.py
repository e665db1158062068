"""A load case, reduced to what every method needs: forces on joints, and misfits in links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from operator import mul
from typing import assert_never, cast

from trussflow.linalg.points import Point, coordinates, named_points, parts_of, point_of, points_of
from trussflow.linalg.vectors import Vector, inner, largest, longest, plus, scaled
from trussflow.model import (
    Fixed,
    Force,
    LineLoad,
    Load,
    Mass,
    Member,
    Misfit,
    Model,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.loads import of_kind, target_of
from trussflow.model.model import loaded_lengths
from trussflow.structure.numbering import Structure
from trussflow.structure.slopes import slope_of_load
from trussflow.text import named


@dataclass
class Effects:
    """The three things that loads of any kind can do to a model, by the names of its parts."""

    forces: dict[str, Vector] = field(default_factory=dict)
    """The force on each loaded joint."""
    settlements: dict[str, Vector] = field(default_factory=dict)
    """How far the ground moves under each support."""
    misfits: dict[str, float] = field(default_factory=dict)
    """How much longer each member would become if it were free."""


def effects_of(model: Model, case: str | None) -> Effects:
    """What the loads of a case or combination do, added up. `None` takes every load."""
    effects = Effects()
    for factor, load in model.factored_loads(case):
        match load:
            case Force():
                _add(effects.forces, load.joint, load.vector, factor)
            case Mass() | Pulley() | LineLoad() | PointLoad() | SelfWeight():
                for joint, force in joint_forces(model, load):
                    _add(effects.forces, joint, force, factor)
            case Settlement():
                _add(effects.settlements, load.joint, load.vector, factor)
            case TemperatureChange():  # α·ΔT·L
                alpha = model.members[load.member].expansion or 0.0
                growth = factor * load.amount * (alpha * model.length(load.member))
                effects.misfits[load.member] = effects.misfits.get(load.member, 0.0) + growth
            case Misfit():
                excess = factor * load.amount
                effects.misfits[load.member] = effects.misfits.get(load.member, 0.0) + excess
            case _:
                assert_never(load)
    return effects


def joint_forces(model: Model, load: Load) -> Iterator[tuple[str, Vector]]:
    """The forces that one load puts on joints. A member passes its own on as a simple beam does."""
    up = model.upwards
    match load:
        case Force():
            yield load.joint, load.vector
        case Mass():
            yield load.joint, scaled(up, -model.units.weight(load.amount))
        case Pulley():
            tension = cable_tension(model, load)
            yield from ((load.joint, coordinates(tension * way)) for way in load.ways)
        case LineLoad():
            total = tuple(map(mul, load.vector, loaded_lengths(model, load)))
            yield from _shared(model.members[load.member], total, 0.5)
        case PointLoad():
            yield from _shared(model.members[load.member], load.vector, load.at)
        case SelfWeight():
            for name, bar in model.members.items():
                weight = (bar.unit_weight or 0) * (bar.area or 0) * model.length(name)
                yield from _shared(bar, scaled(up, -load.factor * weight), 0.5)
        case Settlement() | TemperatureChange() | Misfit():
            pass
        case _:
            assert_never(load)


def cable_tension(model: Model, pulley: Pulley) -> float:
    """The tension in the cable over a pulley: as it is given, or the weight that hangs from it."""
    return model.units.weight(pulley.amount) if pulley.is_mass else pulley.amount


def loads_between_joints(model: Model, case: str | None) -> list[LineLoad | PointLoad]:
    """The loads of a case that stand on members, each multiplied by its factor."""
    found: list[LineLoad | PointLoad] = []
    for factor, load in model.factored_loads(case):
        spanning: list[LineLoad | PointLoad] = [
            *of_kind(LineLoad, [load]),
            *of_kind(PointLoad, [load]),
        ]
        found += (replace(one, vector=scaled(one.vector, factor)) for one in spanning)
    return found


def _shared(member: Member, force: Vector, at: float) -> list[tuple[str, Vector]]:
    """A force that is the share `at` of the way along a member, by the lever rule at its ends."""
    return [(member.start, scaled(force, 1 - at)), (member.end, scaled(force, at))]


def _add(totals: dict[str, Vector], joint: str, vector: Vector, factor: float) -> None:
    vector = vector if factor == 1 else scaled(vector, factor)
    totals[joint] = plus(totals[joint], vector) if joint in totals else vector


def missing_properties(model: Model, case: str | None) -> Iterator[str]:
    """A sentence on each property of the members that a load needs and has not been given."""
    members, warmed, weighed = model.members, [], False
    for _, load in model.factored_loads(case):
        match load:
            case Force() | Mass() | Pulley() | LineLoad() | PointLoad() | Settlement() | Misfit():
                pass
            case TemperatureChange():
                warmed.append(load.member)
            case SelfWeight():
                weighed = True
            case _:
                assert_never(load)
    if without := [name for name in dict.fromkeys(warmed) if members[name].expansion is None]:
        yield f"A temperature change needs the expansion “alpha” of {named('member', without)}."
    weightless = (name for name, bar in members.items() if None in (bar.area, bar.unit_weight))
    if weighed and (without := list(weightless)):
        yield f"Self weight needs “A” and “unit_weight” for {named('member', without)}."


def joint_loads(model: Model, case: str | None) -> dict[str, Point]:
    """The total force on each loaded joint."""
    return named_points(effects_of(model, case).forces)


def loads_as_set(model: Model, case: str | None) -> dict[str, list[Point]]:
    """The forces on each joint, as a problem would give them.

    One that is set by a size and a slope stands alone.
    In the plane, so does each pull of a pulley's cable.
    The rest are added, and split along the axes.
    """
    rest, apart = joint_loads(model, case), dict[str, list[Point]]()
    scales = {joint: abs(total) for joint, total in rest.items()}
    forces = (
        (joint, factor * point_of(force), bool(of_kind(Pulley, [load])) and not model.is_space)
        for factor, load in model.factored_loads(case)
        if target_of(load)[0] == "joint"
        for joint, force in joint_forces(model, load)
    )
    for joint, force, is_cable in forces:
        if slope_of_load(force) or (is_cable and force):
            apart.setdefault(joint, []).append(force)
            rest[joint] -= force
            scales[joint] += abs(force)
    for joint, total in rest.items():
        parts = parts_of(total).values()
        apart.setdefault(joint, []).extend(it for it in parts if abs(it) > 1e-13 * scales[joint])
    return apart


def fixed_potentials(model: Model) -> dict[str, float]:
    """The potential of each fixed node of a flow network."""
    supports = model.supports.items()
    return {name: held.potential for name, held in supports if isinstance(held, Fixed)}


@dataclass(frozen=True)
class Loading:
    """The effects of a load case on a structure, by the numbers of its joints and links."""

    loads: Sequence[Vector]
    """The force on each joint."""
    misfits: Sequence[float]
    """Each link's stretch under no force: a member's heat or misfit, or a support's settlement."""

    @cached_property
    def on_joints(self) -> list[Point]:
        """The loads, as forces that can be added and scaled."""
        return points_of(self.loads)

    @property
    def phasors(self) -> list[complex]:
        """The same, where they are known to be a plane truss's: Fx + jFy."""
        return cast(list[complex], self.on_joints)

    def with_supports_moved(self, movements: dict[int, float]) -> "Loading":
        """This loading, with the ground moved along some reactions.

        Ground that moves along a link carries the joint with it, just as a shorter link would.
        """
        misfits = list(self.misfits)
        for link, amount in movements.items():
            misfits[link] -= amount
        return Loading(self.loads, misfits)

    def stretches(self, structure: Structure, forces: Sequence[float]) -> list[float]:
        """Each link's change of length, F·L/EA + misfit."""
        links = zip(forces, structure.flexibilities, self.misfits)
        return [force * flexibility + misfit for force, flexibility, misfit in links]

    def settlements(self, structure: Structure) -> list[float]:
        """D_s: how far the rigid supports move each freedom. It is zero at the others."""
        freedoms, moved = structure.freedoms, [0.0] * len(structure.freedoms)
        for freedom in freedoms.held:
            link = freedoms.supported[freedom]
            moved[freedom] = -self.misfits[link] * freedoms.senses[freedom]
        return moved

    def scale(self, structure: Structure) -> float:
        """A force against which to judge rounding error, even if every answer is zero.

        A misfit counts for a hundredth of the force that would undo it in the softest member.
        """
        if not any(self.misfits):
            return longest(self.loads)
        softest = max(structure.flexibilities[: structure.member_count])
        return max(longest(self.loads), 0.01 * largest(self.misfits) / softest)


def unloaded(structure: Structure) -> Loading:
    """No loads and no misfits."""
    return Loading([structure.zero] * len(structure.names), [0.0] * len(structure.starts))


def loading_of(model: Model, structure: Structure, effects: Effects) -> Loading:
    """The effects, by number. A fixed potential is to a network what a settlement is to a truss."""
    misfits = [0.0] * len(structure.starts)
    if effects.misfits:
        misfits[: structure.member_count] = map(effects.misfits.get, model.members, repeat(0.0))
    loads = list(map(effects.forces.get, structure.names, repeat(structure.zero)))
    if not effects.settlements and not structure.is_network:
        return Loading(loads, misfits)
    ground = effects.settlements | {at: (value,) for at, value in fixed_potentials(model).items()}
    under = {i: ground.get(structure.names[structure.starts[i]]) for i in structure.reactions}
    movements = {link: inner(by, structure.cosines_of(link)) for link, by in under.items() if by}
    return Loading(loads, misfits).with_supports_moved(movements)
