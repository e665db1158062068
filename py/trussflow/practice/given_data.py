"""What an exercise gives besides its figure: the truss in numbers, and what its members are."""

from collections.abc import Iterator

from trussflow.files.parsing.quantities import QUANTITY_OF, SIZE
from trussflow.files.parsing.section_text import section_text
from trussflow.files.parsing.typed_directions import directions_text
from trussflow.lessons.deflection.elasticity import Elasticity
from trussflow.model import Member, Model, Roller, TemperatureChange, Units
from trussflow.model.loads import of_kind
from trussflow.model.measures import MEMBER_MEASURES
from trussflow.model.supports import kind_of
from trussflow.model.typed import symbols_of
from trussflow.practice.exercise import Exercise
from trussflow.structure.loading import joint_loads
from trussflow.text import Cell, Table, listing, measure, number, point

_ELASTIC = {"modulus": "E", "area": "A"}
_LIMITS = {"inertia": "I", "strength": "greatest stress"}
_LIMITS |= {"max_tension": "greatest tension", "max_compression": "greatest compression"}


def joints_table(model: Model, case: str | None) -> Table:
    """All that the drawing says of each joint, for where it is crowded or cannot be seen."""
    units, loads = model.units, joint_loads(model, case)

    def held(joint: str) -> str:
        support = model.supports.get(joint)
        if not isinstance(support, Roller):
            return kind_of(support) if support else ""
        way = directions_text(support.directions, number) or measure(support.angle, "°")
        return f"{support.form}, {way}"

    place = f"{', '.join(model.letters)} ({units.length})"
    rows: list[list[Cell]] = [
        [name, point(at), point(loads[name]) if name in loads else "", held(name)]
        for name, at in model.points.items()
    ]
    return Table("", "joint", ["Joint", place, f"Load ({units.force})", "Support"], rows)


def properties_table(exercise: Exercise) -> Table | None:
    """Whatever an exercise needs to know of its members. Those that are alike share a row."""
    model, alike = exercise.study.problem.given, dict[str, list[str]]()
    for name, bar in model.members.items():
        if text := ", ".join(_needed(exercise, bar)):
            alike.setdefault(text, []).append(name)
    rows: list[list[Cell]] = [
        ["All" if len(names) == len(model.members) else listing(names, most=len(names)), text]
        for text, names in alike.items()
    ]
    return Table("Given", "", ["Members", "Properties"], rows) if rows else None


def _needed(exercise: Exercise, bar: Member) -> Iterator[str]:
    study, question = exercise.study, exercise.question
    is_rated = question.capacity and bar.is_limited
    stretches = bool(question.deflections or study.indeterminate)
    keys = dict(_ELASTIC) if is_rated or stretches else {}
    if stretches and not is_rated and not (bar.modulus or bar.area):
        yield "the same EA"
    elif stretches and not is_rated and _gives_only_rigidity(exercise, bar):
        yield f"EA = {measure((bar.modulus or 1) * (bar.area or 1), study.units.force)}"
        keys = {}
    if stretches and of_kind(TemperatureChange, study.model.loads):
        keys["expansion"] = "α"
    keys |= _LIMITS if is_rated else {}
    if keys and bar.section:
        sizes = section_text(bar.section, lambda size: SIZE.text(size, study.units))
        yield f"{sizes} {SIZE.unit(study.units)}"
        keys = {key: name for key, name in keys.items() if key not in ("area", "inertia")}
    for key, name in keys.items():
        if (value := getattr(bar, key)) is not None:
            yield f"{name} = {_quoted(key, value, study.units)}"


def _gives_only_rigidity(exercise: Exercise, bar: Member) -> bool:
    """Whether E and A only stand in for a given EA."""
    is_in_numbers = all(size and not symbols_of(size) for size in (bar.modulus, bar.area))
    return is_in_numbers and not Elasticity(exercise.study).has_real_sizes()


def _quoted(key: str, value: float, units: Units) -> str:
    quantity = QUANTITY_OF[MEMBER_MEASURES[key]]
    text = quantity.text(value, units)
    return text if symbols_of(value) else f"{text} {quantity.unit(units)}"
