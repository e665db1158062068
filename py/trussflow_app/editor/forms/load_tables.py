"""The tables of loads, load cases and combinations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from trussflow.algebra.formula import Formula
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import (
    ANGLE,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MASS,
    MOVEMENT,
    RATIO,
    TEMPERATURE,
    Quantity,
    along,
)
from trussflow.model import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    Model,
    PointLoad,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.loads import of_kind, retargeted, target_of
from trussflow.model.model import member_called
from trussflow.model.typed import formula_of, kept, size_and_angle
from trussflow.text import measure
from trussflow_app.editor.edits import case_edits
from trussflow_app.editor.edits.attachments import usual_pulley, with_loads
from trussflow_app.editor.edits.connectivity import length_and_angle, reversed_member
from trussflow_app.editor.forms.data_table import (
    Column,
    DataTable,
    directions_column,
    each,
    name_column,
    one_of,
)
from trussflow_app.shell import Item, Kind

_Parts = Callable[[Model, str], Sequence[tuple[Load, float]]]


def _load(model: Model, row: str) -> Any:
    return model.loads[int(row)]


def _changed(model: Model, row: str, **values: Any) -> Model:
    loads = list(model.loads)
    loads[int(row)] = replace(loads[int(row)], **values)
    return replace(model, loads=tuple(loads))


def _put_case(model: Model, row: str, name: str) -> Model:
    """Put a load in a case. A name that is new, as it may be in a paste, makes a new case."""
    model = model if name in model.cases else case_edits.add_case(model, name)
    return _changed(model, row, case=name)


def _load_table(model: Model, title: str, noun: str, blank: Load, *numbers: Column) -> DataTable:
    """The table of the loads of one kind. A new row starts as `blank`."""
    part, _ = target_of(blank)
    key: Kind = "member" if part == "member" else "joint"
    kind: Kind = "load" if part == "joint" else "support" if part == "support" else "member"

    def target(model: Model, text: str) -> str:
        if part == "support":
            return one_of(text, "supported joint", model.supports)
        if part == "member":
            return member_called(model, text) or one_of(text, key, model.members)
        return one_of(text, key, model.joints)

    def add(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
        load = retargeted(blank, target(model, values[key.capitalize()]))
        return replace(model, loads=(*model.loads, load)), str(len(model.loads))

    def remove(model: Model, row: str) -> Model:
        return replace(model, loads=model.loads[: int(row)] + model.loads[int(row) + 1 :])

    place = Column(
        key.capitalize(),
        lambda model, row: getattr(_load(model, row), key),
        each(lambda model, row, text: _changed(model, row, **{str(key): target(model, text)})),
        aliases=("node", "name", "at"),
    )
    case = Column("Case", lambda m, row: _load(m, row).case, each(_put_case), choices=model.cases)
    return DataTable(
        title,
        noun,
        lambda model: [str(i) for i, load in enumerate(model.loads) if type(load) is type(blank)],
        (place, *numbers, case),
        needs=(place.label,),
        add=add,
        remove=remove,
        item=lambda model, row: Item(kind, getattr(_load(model, row), key)),
        named=False,
    )


def _together(
    labels: Sequence[str],
    quantities: Sequence[Quantity],
    get: Callable[[Any], Sequence[float]],
    put: Callable[..., dict[str, Any]],
    **options: Any,
) -> list[Column]:
    """Columns that are read from a load together, and put back together."""

    def shown(place: int, model: Model, row: str) -> float:
        return get(_load(model, row))[place]

    def change(place: int, model: Model, row: str, value: float | None) -> Model:
        values = list(get(_load(model, row)))
        values[place] = value or 0.0
        return _changed(model, row, **put(*values))

    return [
        Column(label, partial(shown, i), each(partial(change, i)), quantity, **options)
        for i, (label, quantity) in enumerate(zip(labels, quantities))
    ]


def _components(model: Model, letter: str, quantity: Quantity) -> list[Column]:
    labels = [letter + axis for axis in model.letters]
    quantities = [quantity] * len(labels)
    return _together(
        labels, quantities, attrgetter("vector"), lambda *it: {"vector": it}, optional=True
    )


def _size_and_angle() -> list[Column]:
    def get(load: Force) -> Sequence[float]:
        return size_and_angle(load.vector) if any(load.vector) else (0.0, -90.0)

    return _together(
        ("Size", "Angle"), (FORCE, ANGLE), get, lambda *it: {"vector": along(*it)}, in_table=False
    )


def _number(label: str, quantity: Quantity, key: str = "amount", **options: Any) -> Column:
    put = each(lambda model, row, value: _changed(model, row, **{key: value}))
    return Column(label, lambda m, row: getattr(_load(m, row), key), put, quantity, **options)


def _pulley_columns(model: Model) -> list[Column]:
    """A pulley's cable has a tension or a hanging mass: whichever was typed last."""

    def size(label: str, quantity: Quantity, is_mass: bool) -> Column:
        def get(model: Model, row: str) -> float | None:
            return _load(model, row).amount if _load(model, row).is_mass == is_mass else None

        def put(model: Model, row: str, value: float | None) -> Model:
            return model if value is None else _changed(model, row, amount=value, is_mass=is_mass)

        return Column(label, get, each(put), quantity, sign="not negative", optional=True)

    ways = _together(
        ("Leaves at", "And at"), [ANGLE] * 2, attrgetter("angles"), lambda *it: {"angles": it}
    )
    if model.is_space:
        ways = [
            directions_column(
                "Leaves along", lambda m, row: _load(m, row).directions, _changed, "-x -z"
            )
        ]
    return [size("Tension", FORCE, False), size("Or mass", MASS, True), *ways]


def _place_columns() -> list[Column]:
    """Where a point load stands: the end that it is measured from, and how far from there."""

    def start(model: Model, row: str) -> str:
        return model.members[_load(model, row).member].start

    def put_start(model: Model, row: str, text: str) -> Model:
        load = _load(model, row)
        if one_of(text, "end", model.members[load.member][:2]) == start(model, row):
            return model
        return _changed(reversed_member(model, load.member), row, at=load.at)

    def length(model: Model, row: str) -> Formula:
        return formula_of(length_and_angle(model, _load(model, row).member)[0])

    def distance(model: Model, row: str) -> float:
        return kept(formula_of(_load(model, row).at) * length(model, row))

    def put_distance(model: Model, row: str, value: float) -> Model:
        if value > (1 + 1e-5) * (whole := length(model, row)):
            raise InvalidModelError(
                f"The member is only {measure(float(whole), model.units.length)} long."
            )
        return _changed(model, row, at=min(1.0, kept(formula_of(value) / whole)))

    return [
        Column("From", start, each(put_start)),
        Column("Distance", distance, each(put_distance), LENGTH, sign="not negative"),
        _number("Or share of length", RATIO, "at", in_table=False),
    ]


def _put_per(model: Model, row: str, text: str) -> Model:
    return _changed(model, row, is_projected=one_of(text, "measure", _PER) == _PER[1])


_PER = ("its length", "in plan")


def load_tables(model: Model, case: str) -> dict[str, DataTable]:
    """The tables of each kind of load, and of cases and combinations. New loads go into `case`."""
    table, zero = partial(_load_table, model), (0.0,) * model.dimension
    forces, moves = _components(model, "F", FORCE), _components(model, "d", MOVEMENT)
    polar_form = () if model.is_space else _size_and_angle()
    per = Column(
        "Over", lambda m, row: _PER[_load(m, row).is_projected], each(_put_per), choices=_PER
    )
    uniform = *_components(model, "w", LINE_LOAD), per
    between = *_place_columns(), *forces
    mass = _number("Mass", MASS, sign="not negative")
    warming = _number("Warming", TEMPERATURE, aliases=["temperature"])
    excess = _number("Too long by", MOVEMENT, aliases=["misfit"])
    return {
        "forces": table("Forces", "force", Force("", zero, case), *forces, *polar_form),
        "uniform": table("Uniform loads", "uniform load", LineLoad("", zero, case=case), *uniform),
        "between": table(
            "Forces between joints", "point load", PointLoad("", 0.5, zero, case), *between
        ),
        "masses": table("Masses", "mass", Mass("", 0, case), mass),
        "pulleys": table(
            "Pulleys", "pulley", usual_pulley(model, "", 0, case), *_pulley_columns(model)
        ),
        "movements": table("Settlements", "settlement", Settlement("", zero, case), *moves),
        "temperature": table("Temperature", "temperature", TemperatureChange("", 0, case), warming),
        "misfit": table("Misfit", "misfit", Misfit("", 0, case), excess),
        "cases": _CASES,
        "combinations": _combinations(model),
    }


def _sum(amounts: Iterable[float]) -> float:
    """Some amounts added up. One alone stays as it was typed."""
    first, *rest = [*amounts] or [0.0]
    return kept(sum(map(formula_of, rest), formula_of(first))) if rest else first


def _total(
    label: str, quantity: Quantity, parts: _Parts, make: Callable[[Model, str, float], Load | None]
) -> Column:
    """A column for the sum of some loads' amounts. Typing in it replaces those loads with one."""

    def get(model: Model, row: str) -> float | None:
        return _sum(amount for _, amount in parts(model, row)) or None

    def put(model: Model, row: str, value: float | None) -> Model:
        old = [load for load, _ in parts(model, row)]
        return with_loads(model, old, filter(None, [make(model, row, value or 0)]))

    return Column(label, get, each(put), quantity, optional=True, in_table=False)


def member_load_columns(case: str) -> list[Column]:
    """The inspector's columns for a member's warming and misfit in one case."""

    def column(kind: type[TemperatureChange | Misfit], label: str, quantity: Quantity) -> Column:
        def parts(model: Model, row: str) -> list[tuple[Load, float]]:
            loads = of_kind(kind, model.loads)
            return [(one, one.amount) for one in loads if (one.member, one.case) == (row, case)]

        return _total(label, quantity, parts, lambda _, row, v: kind(row, v, case) if v else None)

    return [
        column(TemperatureChange, "Warming", TEMPERATURE),
        column(Misfit, "Too long by", MOVEMENT),
    ]


def settlement_columns(letters: str, case: str) -> list[Column]:
    """The inspector's columns for how far a support moves in one case."""

    def parts(model: Model, row: str, axis: int) -> list[tuple[Load, float]]:
        loads = of_kind(Settlement, model.loads)
        return [(one, one.vector[axis]) for one in loads if (one.joint, one.case) == (row, case)]

    def make(model: Model, row: str, value: float, axis: int) -> Load | None:
        vector = [_sum(amount for _, amount in parts(model, row, i)) for i in range(len(letters))]
        vector[axis] = value
        return Settlement(row, tuple(vector), case) if any(vector) else None

    return [
        _total(f"Moves in {letter}", MOVEMENT, partial(parts, axis=axis), partial(make, axis=axis))
        for axis, letter in enumerate(letters)
    ]


_SELF_WEIGHT = _total(
    "Self weight ×",
    RATIO,
    lambda model, row: [(w, w.factor) for w in of_kind(SelfWeight, model.loads) if w.case == row],
    lambda _, row, factor: SelfWeight(factor, row) if factor else None,
)
_CASES = DataTable(
    "Load cases",
    "case",
    lambda model: model.cases,
    (name_column("Name", case_edits.rename_case, "case"), replace(_SELF_WEIGHT, in_table=True)),
    needs=("Name",),
    add=lambda model, values: (case_edits.add_case(model, values["Name"]), values["Name"]),
    remove=case_edits.delete_case,
)


def _combinations(model: Model) -> DataTable:
    def factor(case: str) -> Column:
        put = each(lambda model, row, value: case_edits.with_factor(model, row, case, value))
        options: dict[str, Any] = {"quantity": RATIO, "optional": True, "aliases": [case]}
        return Column(f"{case} ×", lambda m, row: m.combinations[row].get(case), put, **options)

    name = name_column("Name", case_edits.rename_combination, "combination")
    return DataTable(
        "Combinations",
        "combination",
        lambda model: list(model.combinations),
        (name, *map(factor, model.cases)),
        needs=("Name",),
        add=lambda model, cells: (case_edits.add_combination(model, cells["Name"]), cells["Name"]),
        remove=case_edits.delete_combination,
    )
