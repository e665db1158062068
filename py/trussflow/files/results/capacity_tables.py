"""A truss's capacity as sentences, a table and JSON."""

import math
from collections.abc import Iterator
from typing import Any

from trussflow.files.parsing.quantities import AREA, QUANTITY_OF
from trussflow.methods.capacity import Capacity, growing_symbol, sizes_of
from trussflow.model import Model
from trussflow.model.letters import measures_of_symbols
from trussflow.text import (
    Columns,
    Table,
    as_text,
    by_columns,
    capitalised,
    listing,
    measure,
    named,
    number,
)
from trussflow.text.formulas import symbol_text

CAUTION = "This is the check that a course makes. It follows no design code."
SET_BY = {"limit": "its rating", "stress": "stress", "buckling": "buckling"}


def capacity_document(capacity: Capacity) -> dict[str, Any]:
    members = {
        name: {
            "force": check.force,
            "limit": check.limit and check.limit.force,
            "failure": check.limit and check.limit.kind,
            "safety": check.safety,
            "least_area": check.least_area,
        }
        for name, check in capacity.checks.items()
    }
    document = {"outcome": "solved", "factor": capacity.factor, "governing": [*capacity.governing]}
    return document | {"members": members, "warnings": list(remarks_on(capacity))}


def what_grows(model: Model) -> str:
    """The loads that are multiplied, such as "every load"."""
    if name := growing_symbol(model):
        return symbol_text(name)
    if vary := model.rating.vary:
        return f"the loads of “{vary}”"
    return "every load" if len(model.loads) > 1 else "the load"


def growing_load(capacity: Capacity) -> tuple[float, str] | None:
    """The size and the unit of what grows, if that is one symbol or one load."""
    model, vary = capacity.problem.given, capacity.rating.vary
    if name := growing_symbol(model):
        sizes = [(model.symbols[name], measures_of_symbols(model)[name])]
    else:
        growing = [
            load
            for _, load in model.factored_loads(capacity.problem.case)
            if vary in ("", load.case)
        ]
        sizes = sizes_of(growing) if len(growing) == 1 else []
    if not sizes or capacity.problem.case in model.combinations:
        return None
    return math.hypot(*(value for value, _ in sizes)), QUANTITY_OF[sizes[0][1]].stored_unit(
        model.units
    )


def capacity_sentence(capacity: Capacity) -> str:
    """The largest load and what governs it."""
    if capacity.factor is None:
        return capacity.remark
    model, safety = capacity.problem.given, capacity.rating.safety
    text = f"The truss can carry {number(capacity.factor)} × {what_grows(model)}"
    if load := growing_load(capacity):
        largest, name = measure(capacity.factor * load[0], load[1]), growing_symbol(model)
        text = f"The largest {symbol_text(name) if name else 'load'} is {largest}"
        text += "" if name else f" ({number(capacity.factor)} × {what_grows(model)})"
    if (case := capacity.problem.case) in model.combinations:
        text += f", as factored in “{case}”"
    if safety != 1:
        text += f", with a factor of safety of {number(safety)}"
    if not capacity.governing:
        return f"{text}. {capacity.remark}"
    verb = "governs" if len(capacity.governing) == 1 else "govern"
    who = named("member", capacity.governing)
    return f"{text}. {capitalised(who)} {verb}."


def remarks_on(capacity: Capacity) -> Iterator[str]:
    problem, checks = capacity.problem, capacity.checks
    yield from problem.warnings()
    yield from [capacity.remark] if capacity.remark else []
    bare = [
        name
        for name, check in checks.items()
        if check.force and not (check.limit or check.least_area)
    ]
    if bare:
        yield f"There is no limit to check for the force in {listing(bare)}."
    struts = ((name, problem.given.members[name]) for name in checks if checks[name].force < 0)
    by_stress = (
        name for name, bar in struts if bar.strength and bar.area and not bar.max_compression
    )
    if stocky := [name for name in by_stress if not problem.given.members[name].inertia]:
        yield f"Buckling is not checked for {listing(stocky)}, with no second moment of area I."
    if problem.rank.degree and any(check.least_area for check in checks.values()):
        yield "The truss is indeterminate, so new areas would change its forces."


def safety_table(capacity: Capacity, *, in_brief: bool = False) -> Table:
    """Each member's limit, factor of safety and least area, under the loads as they are."""
    units, checks = capacity.problem.model.units, capacity.checks.values()
    columns: Columns = {"Member": capacity.checks.keys()}
    columns |= {} if in_brief else {f"Force ({units.force})": [it.force for it in checks]}
    if any(check.limit for check in checks):
        columns[f"Limit ({units.force})"] = [it.limit.force if it.limit else "" for it in checks]
        if any(check.limit and check.limit.kind != "limit" for check in checks):
            columns["Set by"] = [SET_BY[it.limit.kind] if it.limit else "" for it in checks]
        columns["Safety"] = [check.safety or "" for check in checks]
    if any(check.least_area for check in checks):
        areas = (AREA.quoted(it.least_area, units) if it.least_area else "" for it in checks)
        columns[f"Least A ({AREA.unit(units)})"] = list(areas)
    return by_columns("Factors of safety", "member", columns)


def capacity_text(capacity: Capacity) -> str:
    """The whole check, for a terminal."""
    warnings = (
        f"Warning: {remark}" for remark in remarks_on(capacity) if remark != capacity.remark
    )
    notes = [capacity.problem.model.heading, capacity_sentence(capacity), *warnings]
    return "\n\n".join(["\n".join(notes), as_text(safety_table(capacity)), CAUTION])
