"""Conditions on the reactions, and putting their movements into the model."""

from dataclasses import replace

from trussflow.methods.adjustment.conditions import component_of
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.methods.problem import Problem
from trussflow.model import Component, Condition, Fixed, Model
from trussflow.model.loads import Settlement
from trussflow.structure.loading import fixed_potentials
from trussflow_app.editor.edits.naming import unused


def components(problem: Problem) -> list[Component]:
    return [component_of(problem.truss, link) for link in problem.truss.reactions]


def with_condition(model: Model, place: int, condition: Condition | None) -> Model:
    """Put a condition in this place, which may be one past the last, or take one out."""
    before, after = model.conditions[:place], model.conditions[place + 1 :]
    return replace(model, conditions=(*before, *filter(None, [condition]), *after))


def applied(adjustment: Adjustment) -> Model:
    """The model for which an ordinary solve of the same case gives the adjusted reactions."""
    model, case = adjustment.before.problem.model, adjustment.before.problem.case
    moves = {joint: move for joint, move in (adjustment.movements or {}).items() if any(move)}
    if model.is_network:
        potentials = fixed_potentials(model)
        changed = {node: Fixed(potentials[node] + move[0]) for node, move in moves.items()}
        return replace(model, supports={**model.supports, **changed})
    if case in model.combinations or (case is None and len(model.cases) > 1):
        own = unused("Jacking", {*model.cases, *model.combinations})
        factors = {case: {**model.combinations[case], own: 1.0}} if case else {}
        combinations = {**model.combinations, **factors}
        model, case = replace(model, cases=(*model.cases, own), combinations=combinations), own
    settlements = (Settlement(joint, move, case or model.cases[0]) for joint, move in moves.items())
    return replace(model, loads=(*model.loads, *settlements))
