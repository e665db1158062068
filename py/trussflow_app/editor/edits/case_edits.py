"""Load cases and their combinations."""

from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.editor.edits.naming import checked_name, rekeyed


def _checked(model: Model, name: str, old: str = "") -> str:
    return checked_name(name, "case or combination", {*model.cases_and_combinations} - {old})


def add_case(model: Model, name: str) -> Model:
    return replace(model, cases=(*model.cases, _checked(model, name)))


def rename_case(model: Model, old: str, new: str) -> Model:
    _checked(model, new, old)
    cases = tuple(new if case == old else case for case in model.cases)
    loads = tuple(replace(load, case=new) if load.case == old else load for load in model.loads)
    combinations = {name: rekeyed(parts, {old: new}) for name, parts in model.combinations.items()}
    rating = model.rating._replace(vary=new) if model.rating.vary == old else model.rating
    return replace(model, cases=cases, loads=loads, combinations=combinations, rating=rating)


def delete_case(model: Model, name: str) -> Model:
    """The model without a load case, and without the loads in it."""
    if len(model.cases) == 1:
        raise InvalidModelError("A truss keeps at least one load case.")
    for combination in model.combinations:
        model = with_factor(model, combination, name, None)
    cases = tuple(case for case in model.cases if case != name)
    return replace(model, cases=cases, loads=tuple(x for x in model.loads if x.case != name))


def add_combination(model: Model, name: str) -> Model:
    return replace(model, combinations={**model.combinations, _checked(model, name): {}})


def rename_combination(model: Model, old: str, new: str) -> Model:
    return replace(
        model, combinations=rekeyed(model.combinations, {old: _checked(model, new, old)})
    )


def delete_combination(model: Model, name: str) -> Model:
    return replace(model, combinations={k: v for k, v in model.combinations.items() if k != name})


def with_factor(model: Model, combination: str, case: str, factor: float | None) -> Model:
    factors = {**model.combinations[combination], case: factor}
    kept = {name: value for name, value in factors.items() if value}
    return replace(model, combinations={**model.combinations, combination: kept})
