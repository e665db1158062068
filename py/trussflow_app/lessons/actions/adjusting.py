"""Actions that set conditions on the reactions, and jack the supports."""

from dataclasses import replace
from typing import Literal

from trussflow.errors import InvalidModelError
from trussflow.files.native.condition_parser import read_condition
from trussflow.files.parsing.quantities import flow_quantity
from trussflow.lessons.study import Study
from trussflow.methods.adjustment.conditions import Statics, component_of
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.methods.problem import Problem
from trussflow.model import Component, Condition, Fixed, Model, Relation, Settlement
from trussflow.stability.whole_body import whole_body_of
from trussflow.structure.loading import fixed_potentials
from trussflow_app.editor.edits.naming import unused
from trussflow_app.lessons.lesson_state import LessonState

NewCondition = Literal["same", "equals", "at_most"]


def _put(
    lessons: LessonState, place: int, condition: Condition | None, verb: str = "change"
) -> None:
    model = with_condition(lessons.document.model, place, condition)
    lessons.document.commit(model, f"{verb} a condition")
    lessons.progress.mistakes, lessons.progress.page = {}, 0


def _adjustable(study: Study) -> dict[Component, float]:
    """The reactions that statics leaves open, with their values. The largest comes first."""
    forces, truss = study.response.forces, study.truss
    statics = Statics(study.problem, whole_body_of(study.structure), forces)
    links = sorted(truss.reactions, key=lambda link: -forces[link])[:20]
    chosen = [link for link in links if statics.leaves_open([{link: 1.0}])] or links
    return {component_of(truss, link): forces[link] for link in chosen}


def add_condition(lessons: LessonState, kind: NewCondition) -> None:
    """Add a condition on the largest reactions, where it makes a difference that can be seen."""
    if not (study := lessons.study()):
        return
    (first, size), *others = _adjustable(study).items()
    if kind == "same":
        condition = Condition({first: 1.0} | {term: -1.0 for term, _ in others[:1]})
    else:
        condition = Condition({first: 1.0}, kind, float(f"{0.75 * size:.2g}"))
    _put(lessons, len(lessons.document.model.conditions), condition, "add")


def remove_condition(lessons: LessonState, place: int) -> None:
    _put(lessons, place, None, "remove")


def choose_term(lessons: LessonState, place: int, side: int, chosen: int) -> None:
    """Put a reaction on one side of a condition. If it is on the other side, the two swap."""
    if problem := lessons.solver.analysis.problem:
        old, new = lessons.document.model.conditions[place], components(problem)[chosen]
        was = list(old.terms)[side]
        terms = {{was: new, new: was}.get(term, term): factor for term, factor in old.terms.items()}
        _put(lessons, place, replace(old, terms=terms))


def choose_relation(lessons: LessonState, place: int, relation: Relation) -> None:
    old = lessons.document.model.conditions[place]
    _put(lessons, place, replace(old, relation=relation))


def slide_value(lessons: LessonState, place: int, value: float) -> None:
    """Preview a value while its slider is held. Only letting go makes a step of undo."""
    model = lessons.document.history.present.model
    condition = replace(model.conditions[place], value=value)
    lessons.document.preview = with_condition(model, place, condition)


def set_value(lessons: LessonState, place: int, value: float) -> None:
    _put(lessons, place, replace(lessons.document.model.conditions[place], value=value))


def enter_value(lessons: LessonState, place: int, text: str) -> None:
    model = lessons.document.model
    try:
        value = flow_quantity(model).read(text, model.units)
    except InvalidModelError as error:
        lessons.refuse(place, text, error)
    else:
        set_value(lessons, place, value)


def enter_condition(lessons: LessonState, place: int, text: str) -> None:
    try:
        condition = read_condition(text, lessons.document.model) if text.strip() else None
    except InvalidModelError as error:
        lessons.refuse(place, text, error)
    else:
        _put(lessons, place, condition, "type")


def add_to_datum(lessons: LessonState, chosen: int) -> None:
    """Put a reaction into the datum, in place of the one that has been there longest."""
    study = lessons.study()
    if study and isinstance(study.adjustment, Adjustment):
        truss, adjustment = study.structure, study.adjustment
        wanted = [truss.reactions[chosen], *adjustment.datum]
        datum = tuple(component_of(truss, i) for i in adjustment.body.datum(truss, wanted, []))
        if set(datum) != {component_of(truss, link) for link in adjustment.datum}:
            lessons.document.commit(replace(study.model, datum=datum), "choose the datum")


def apply_movements(lessons: LessonState) -> None:
    study = lessons.study()
    if study and isinstance(study.adjustment, Adjustment):
        lessons.panel.tab = "results"
        if lessons.solver.method in ("joints", "sections"):
            lessons.solver.method = "stiffness"
        lessons.document.commit(applied(study.adjustment), "apply the movements")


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
        own = unused("Jacking", {*model.cases_and_combinations})
        factors = {case: {**model.combinations[case], own: 1.0}} if case else {}
        combinations = {**model.combinations, **factors}
        model, case = replace(model, cases=(*model.cases, own), combinations=combinations), own
    settlements = (Settlement(joint, move, case or model.cases[0]) for joint, move in moves.items())
    return replace(model, loads=(*model.loads, *settlements))
