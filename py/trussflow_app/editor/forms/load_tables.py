"""The tables of loads, load cases and combinations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from trussflow.files.parsing.quantities import (
    ANGLE,
    FORCE,
    LENGTH,
    RATIO,
    WARMING,
    Quantity,
    tidy_vector,
)
from trussflow.linalg.plane import bearing, phasor, unit
from trussflow.model import Force, Load, Model, Movement, SelfWeight, Strain
from trussflow_app.editor.edits import case_edits
from trussflow_app.editor.edits.attachments import with_loads
from trussflow_app.editor.forms.data_table import Column, DataTable, each, name_column, one_of
from trussflow_app.shell.items import Item, Kind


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


def _load_table(
    model: Model,
    title: str,
    noun: str,
    blank: Callable[[str], Load],
    kind: Kind,
    numbers: Sequence[Column],
) -> DataTable:
    """The table of the loads like the one that `blank` makes, which act on this kind of item."""
    key, sample = "member" if kind == "member" else "joint", blank("")

    def target(model: Model, text: str) -> str:
        if kind == "support":
            return one_of(text, "supported joint", model.supports)
        return one_of(text, key, model.members if kind == "member" else model.joints)

    def is_like(load: Load) -> bool:
        return type(load) is type(sample) and getattr(load, "kind", 0) == getattr(sample, "kind", 0)

    def add(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
        load = blank(target(model, values[key.capitalize()]))
        return replace(model, loads=(*model.loads, load)), str(len(model.loads))

    def remove(model: Model, row: str) -> Model:
        return replace(model, loads=model.loads[: int(row)] + model.loads[int(row) + 1 :])

    place = Column(
        key.capitalize(),
        lambda model, row: getattr(_load(model, row), key),
        each(lambda model, row, text: _changed(model, row, **{key: target(model, text)})),
        aliases=("node", "name", "at"),
    )
    case = Column("Case", lambda m, row: _load(m, row).case, each(_put_case), choices=model.cases)
    return DataTable(
        title,
        noun,
        lambda model: [str(i) for i, load in enumerate(model.loads) if is_like(load)],
        (place, *numbers, case),
        needs=(place.label,),
        add=add,
        remove=remove,
        item=lambda model, row: Item(kind, getattr(_load(model, row), key)),
        named=False,
    )


def _vector_part(
    label: str,
    quantity: Quantity,
    get: Callable[[complex], float],
    put: Callable[[complex, float], complex],
    **options: Any,
) -> Column:
    return Column(
        label,
        lambda model, row: get(_load(model, row).vector),
        each(lambda m, row, value: _changed(m, row, vector=put(_load(m, row).vector, value or 0))),
        quantity,
        **options,
    )


def _components(x: str, y: str, quantity: Quantity) -> list[Column]:
    return [
        _vector_part(x, quantity, lambda v: v.real, lambda v, x: complex(x, v.imag), optional=True),
        _vector_part(y, quantity, lambda v: v.imag, lambda v, y: complex(v.real, y), optional=True),
    ]


_SIZE_AND_ANGLE = [
    _vector_part(
        "Size",
        FORCE,
        abs,
        lambda v, size: tidy_vector(size * (unit(v) if v else -1j)),
        in_table=False,
    ),
    _vector_part(
        "Angle", ANGLE, bearing, lambda v, to: tidy_vector(abs(v) * phasor(to)), in_table=False
    ),
]
_STRAINS: dict[Literal["temperature", "misfit"], tuple[str, Quantity]] = {
    "temperature": ("Warming", WARMING),
    "misfit": ("Too long by", LENGTH),
}


def load_tables(model: Model, case: str) -> dict[str, DataTable]:
    """The tables of each kind of load, and of cases and combinations. New loads go into `case`."""

    def strains(kind: Literal["temperature", "misfit"]) -> DataTable:
        amount = Column(
            _STRAINS[kind][0],
            lambda model, row: _load(model, row).amount,
            each(lambda model, row, value: _changed(model, row, amount=value)),
            _STRAINS[kind][1],
            aliases=[kind],
        )
        return _load_table(
            model, kind.capitalize(), kind, lambda on: Strain(on, kind, 0, case), "member", [amount]
        )

    forces = _components("Fx", "Fy", FORCE) + _SIZE_AND_ANGLE
    moves = _components("dx", "dy", LENGTH)
    return {
        "forces": _load_table(
            model, "Forces", "force", lambda at: Force(at, 0j, case), "load", forces
        ),
        "movements": _load_table(
            model, "Settlements", "settlement", lambda at: Movement(at, 0j, case), "support", moves
        ),
        **{kind: strains(kind) for kind in _STRAINS},
        "cases": _CASES,
        "combinations": _combinations(model),
    }


def _total(
    label: str,
    quantity: Quantity,
    part: Callable[[Load, str], float | None],
    make: Callable[[Model, str, float], Load | None],
    *,
    in_table: bool = False,
) -> Column:
    """A column for the sum of the loads that have a `part` in a row.

    Typing in it replaces those loads with one.
    """

    def get(model: Model, row: str) -> float | None:
        return sum(part(load, row) or 0 for load in model.loads) or None

    def put(model: Model, row: str, value: float | None) -> Model:
        new = filter(None, [make(model, row, value or 0)])
        return with_loads(model, lambda load: part(load, row) is not None, new)

    return Column(label, get, each(put), quantity, optional=True, in_table=in_table)


def strain_columns(case: str) -> list[Column]:
    """The inspector's columns for a member's warming and misfit in one case."""

    def column(kind: Literal["temperature", "misfit"]) -> Column:
        def part(load: Load, row: str) -> float | None:
            if isinstance(load, Strain) and (load.member, load.kind) == (row, kind):
                return load.amount if load.case == case else None
            return None

        return _total(
            *_STRAINS[kind], part, lambda _, row, v: Strain(row, kind, v, case) if v else None
        )

    return [column(kind) for kind in _STRAINS]


def movement_columns(case: str) -> list[Column]:
    """The inspector's columns for how far a support moves in one case."""

    def moved(load: Load, row: str) -> complex | None:
        if isinstance(load, Movement) and (load.joint, load.case) == (row, case):
            return load.vector
        return None

    def column(label: str, axis: complex) -> Column:
        def part(load: Load, row: str) -> float | None:
            vector = moved(load, row)
            return None if vector is None else (vector / axis).real

        def make(model: Model, row: str, value: float) -> Load | None:
            old = sum(moved(load, row) or 0j for load in model.loads)
            vector = complex(value, (old / axis).imag) * axis
            return Movement(row, vector, case) if vector else None

        return _total(label, LENGTH, part, make)

    return [column("Moves in x", 1), column("Moves in y", 1j)]


_CASES = DataTable(
    "Load cases",
    "case",
    lambda model: model.cases,
    (
        name_column("Name", case_edits.rename_case, "case"),
        _total(
            "Self weight ×",
            RATIO,
            lambda load, row: (
                load.factor if isinstance(load, SelfWeight) and load.case == row else None
            ),
            lambda _, row, factor: SelfWeight(factor, row) if factor else None,
            in_table=True,
        ),
    ),
    needs=("Name",),
    add=lambda model, values: (case_edits.add_case(model, values["Name"]), values["Name"]),
    remove=case_edits.delete_case,
)


def _combinations(model: Model) -> DataTable:
    def factor(case: str) -> Column:
        return Column(
            f"{case} ×",
            lambda model, row: model.combinations[row].get(case),
            each(lambda model, row, value: case_edits.with_factor(model, row, case, value)),
            RATIO,
            optional=True,
            aliases=[case],
        )

    name = name_column("Name", case_edits.rename_combination, "combination")
    return DataTable(
        "Combinations",
        "combination",
        lambda model: list(model.combinations),
        (name, *map(factor, model.cases)),
        needs=("Name",),
        add=lambda model, values: (
            case_edits.add_combination(model, values["Name"]),
            values["Name"],
        ),
        remove=case_edits.delete_combination,
    )
