"""The tables of loads, load cases and combinations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from trussflow.files.parsing import quantities
from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH, RATIO, TEMPERATURE, Quantity
from trussflow.linalg.plane import bearing, coordinates, phasor, unit
from trussflow.model import Force, Load, Misfit, Model, SelfWeight, Settlement, TemperatureChange
from trussflow.model.loads import of_kind, retargeted, target_of
from trussflow_app.editor.edits import case_edits
from trussflow_app.editor.edits.attachments import with_loads
from trussflow_app.editor.forms.data_table import Column, DataTable, each, name_column, one_of
from trussflow_app.shell import Item, Kind

_Change = Callable[[complex, float], complex]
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
        return one_of(text, key, model.members if part == "member" else model.joints)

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


def _vector_part(
    label: str, quantity: Quantity, get: Callable[[complex], float], put: _Change, **options: Any
) -> Column:
    """A column for one measure of a load's vector, which `get` and `put` see as a phasor."""

    def vector(model: Model, row: str) -> complex:
        return complex(*_load(model, row).vector)

    def change(model: Model, row: str, value: float | None) -> Model:
        return _changed(model, row, vector=coordinates(put(vector(model, row), value or 0)))

    return Column(label, lambda m, row: get(vector(m, row)), each(change), quantity, **options)


def _components(x: str, y: str, quantity: Quantity) -> list[Column]:
    return [
        _vector_part(x, quantity, lambda v: v.real, lambda v, x: complex(x, v.imag), optional=True),
        _vector_part(y, quantity, lambda v: v.imag, lambda v, y: complex(v.real, y), optional=True),
    ]


def _size_and_angle() -> list[Column]:
    part, tidy = partial(_vector_part, in_table=False), quantities.tidy_vector
    size = part("Size", FORCE, abs, lambda v, size: tidy(size * (unit(v) if v else -1j)))
    return [size, part("Angle", ANGLE, bearing, lambda v, to: tidy(abs(v) * phasor(to)))]


def _amount(label: str, quantity: Quantity, alias: str) -> Column:
    put = each(lambda model, row, value: _changed(model, row, amount=value))
    return Column(label, lambda m, row: _load(m, row).amount, put, quantity, aliases=[alias])


def load_tables(model: Model, case: str) -> dict[str, DataTable]:
    """The tables of each kind of load, and of cases and combinations. New loads go into `case`."""
    table, zero = partial(_load_table, model), (0.0, 0.0)
    forces, moves = _components("Fx", "Fy", FORCE), _components("dx", "dy", LENGTH)
    warming = _amount("Warming", TEMPERATURE, "temperature")
    excess = _amount("Too long by", LENGTH, "misfit")
    return {
        "forces": table("Forces", "force", Force("", zero, case), *forces, *_size_and_angle()),
        "movements": table("Settlements", "settlement", Settlement("", zero, case), *moves),
        "temperature": table("Temperature", "temperature", TemperatureChange("", 0, case), warming),
        "misfit": table("Misfit", "misfit", Misfit("", 0, case), excess),
        "cases": _CASES,
        "combinations": _combinations(model),
    }


def _total(
    label: str, quantity: Quantity, parts: _Parts, make: Callable[[Model, str, float], Load | None]
) -> Column:
    """A column for the sum of some loads' amounts. Typing in it replaces those loads with one."""

    def get(model: Model, row: str) -> float | None:
        return sum(amount for _, amount in parts(model, row)) or None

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
        column(Misfit, "Too long by", LENGTH),
    ]


def settlement_columns(case: str) -> list[Column]:
    """The inspector's columns for how far a support moves in one case."""

    def parts(model: Model, row: str, axis: int) -> list[tuple[Load, float]]:
        loads = of_kind(Settlement, model.loads)
        return [(one, one.vector[axis]) for one in loads if (one.joint, one.case) == (row, case)]

    def make(model: Model, row: str, value: float, axis: int) -> Load | None:
        vector = [sum((amount for _, amount in parts(model, row, i)), 0.0) for i in (0, 1)]
        vector[axis] = value
        return Settlement(row, tuple(vector), case) if any(vector) else None

    return [
        _total(f"Moves in {letter}", LENGTH, partial(parts, axis=axis), partial(make, axis=axis))
        for axis, letter in enumerate("xy")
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
