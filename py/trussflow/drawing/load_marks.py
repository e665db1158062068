"""What a figure says of each load: its arrows and their words, before any of it has a place."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from trussflow.drawing.diagram import Pull
from trussflow.linalg.plane import steepness
from trussflow.linalg.points import Point, dot, parts_of, plain, point_of, unit
from trussflow.model import LineLoad, Mass, Misfit, Model, PointLoad, Pulley, TemperatureChange
from trussflow.model.loads import of_kind
from trussflow.structure.loading import loads_as_set, loads_between_joints
from trussflow.structure.slopes import Angle, is_sloping, slope_of_load
from trussflow.text import measure


class MemberLoad(NamedTuple):
    """A load on a member: uniform, or else the share `at` of the way along it."""

    member: str
    direction: Point
    text: str
    at: float | None = None


def load_arrows(model: Model, case: str | None, *, per_unit_load: bool = False) -> list[Pull]:
    """An arrow for each force on a joint, with its slope if the problem gives it by one."""
    force_unit = "" if per_unit_load else model.units.force
    pulleys = {load.joint for load in of_kind(Pulley, model.loads)}

    def arrow(joint: str, load: Point) -> Pull:
        size, slope = measure(abs(load), force_unit), slope_of_load(load)
        return Pull(joint, unit(load), size, slope=slope, outwards=joint in pulleys)

    return [arrow(at, load) for at, loads in loads_as_set(model, case).items() for load in loads]


def plain_loads(model: Model) -> Model:
    """The model without the loads that are drawn as they are given, and not as forces on joints."""
    kinds = (Mass, Pulley, LineLoad, PointLoad)
    given = {id(load) for kind in kinds for load in of_kind(kind, model.loads)}
    loads = tuple(load for load in model.loads if id(load) not in given)
    return replace(model, loads=loads) if given else model


def hanging_loads(model: Model, case: str | None) -> Iterator[Pull]:
    """The arrows of masses, and of the cables over pulleys."""
    up = point_of(model.upwards)
    for factor, load in model.factored_loads(case):
        for mass in of_kind(Mass, [load]):
            yield Pull(mass.joint, -up, measure(factor * mass.amount, "kg"), outwards=True)
        for pulley in of_kind(Pulley, [load]):
            size = measure(factor * pulley.amount, "kg" if pulley.is_mass else model.units.force)
            lowest = min(pulley.ways, key=lambda way: dot(way, up))
            for way in pulley.ways:
                text = "cable" if pulley.is_mass and way != lowest else size
                slope = (
                    Angle(steepness(way)) if isinstance(way, complex) and is_sloping(way) else None
                )
                yield Pull(pulley.joint, way, text, slope=slope, outwards=True)


def member_loads(model: Model, case: str | None) -> Iterator[MemberLoad]:
    """The marks of the loads between joints. One that is square to its member is not split."""
    per_length = f"{model.units.force}/{model.units.length}"
    for load in loads_between_joints(model, case):
        whole = point_of(load.vector)
        force, span = plain(whole), plain(model.span(load.member))
        is_square = not model.is_space and abs(dot(force, span)) < 1e-9 * abs(force) * abs(span)
        is_projected = any(one.is_projected for one in of_kind(LineLoad, [load]))
        parts = [*parts_of(whole).values()][::-1]
        for part in filter(None, [whole] if is_square and not is_projected else parts):
            for one in of_kind(PointLoad, [load]):
                yield MemberLoad(
                    one.member, unit(part), measure(abs(part), model.units.force), one.at
                )
            for _ in of_kind(LineLoad, [load]):
                seen = _seen_as(model, part) * is_projected
                yield MemberLoad(load.member, unit(part), measure(abs(part), per_length) + seen)


def _seen_as(model: Model, part: Point) -> str:
    """The length that a projected load is for, which is the length seen along it."""
    if dot(part, point_of(model.upwards)):
        return " in plan"
    return " as projected" if model.is_space else " of height"


def strain_notes(model: Model, case: str | None) -> dict[str, str]:
    """What to write beside each member that is warmed or does not fit, such as "30° warmer"."""
    warming, excess = dict[str, float](), dict[str, float]()
    for factor, load in model.factored_loads(case):
        for change in of_kind(TemperatureChange, [load]):
            warming[change.member] = warming.get(change.member, 0.0) + factor * change.amount
        for misfit in of_kind(Misfit, [load]):
            excess[misfit.member] = excess.get(misfit.member, 0.0) + factor * misfit.amount
    notes: dict[str, list[str]] = {}
    for member, amount in (pair for pair in warming.items() if pair[1]):
        way = "warmer" if amount > 0 else "colder"
        notes[member] = [f"{measure(abs(amount), '°')} {way}"]
    for member, amount in (pair for pair in excess.items() if pair[1]):
        way = "too long" if amount > 0 else "too short"
        notes.setdefault(member, []).append(f"{model.units.deflection_text(abs(amount))} {way}")
    return {member: ", ".join(own) for member, own in notes.items()}
