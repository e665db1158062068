"""Actions that set conditions on the reactions, and jack the supports."""

from dataclasses import replace
from typing import cast

from trussflow.errors import InvalidModelError
from trussflow.files.native.condition_parser import read_condition
from trussflow.files.parsing.quantities import flow_of
from trussflow.lessons.study import Study
from trussflow.methods.adjustment.conditions import Statics, component_of
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.model import Component, Condition, Relation
from trussflow.stability.whole_body import whole_body_of
from trussflow_app.actions.registry import action
from trussflow_app.editing.jacks import applied, components, with_condition
from trussflow_app.state import State


def _put(state: State, place: int, condition: Condition | None, deed: str = "change") -> None:
    state.classroom.mistakes = {}
    state.commit(with_condition(state.model, place, condition), f"{deed} a condition")
    state.classroom.page = 0


def _adjustable(study: Study) -> dict[Component, float]:
    """The reactions that statics leaves open, with their values. The largest comes first."""
    forces, frame = study.outcome.forces, study.frame
    statics = Statics(study.problem, whole_body_of(frame), forces)
    links = sorted(frame.reactions, key=lambda link: -forces[link])[:20]
    chosen = [link for link in links if statics.leaves_open([{link: 1.0}])] or links
    return {component_of(frame, link): forces[link] for link in chosen}


@action
def add_condition(state: State, kind: str) -> None:
    """It starts on the largest reactions, where it makes a difference that can be seen."""
    if not (study := state.analysis.study):
        return
    (first, size), *others = _adjustable(study).items()
    condition = Condition({first: 1.0}, cast(Relation, kind), float(f"{0.75 * size:.2g}"))
    if kind == "same":
        condition = Condition({first: 1.0} | {term: -1.0 for term, _ in others[:1]})
    _put(state, len(state.model.conditions), condition, "add")


@action
def remove_condition(state: State, place: str) -> None:
    _put(state, int(place), None, "remove")


@action
def choose_term(state: State, where: str, chosen: str) -> None:
    """Choosing the reaction that is on the other side swaps the two."""
    place, side = map(int, where.split())
    if problem := state.analysis.problem:
        old, new = state.model.conditions[place], components(problem)[int(chosen)]
        was = list(old.terms)[side]
        terms = {{was: new, new: was}.get(term, term): factor for term, factor in old.terms.items()}
        _put(state, place, replace(old, terms=terms))


@action
def choose_relation(state: State, place: str, relation: str) -> None:
    old = state.model.conditions[int(place)]
    _put(state, int(place), replace(old, relation=cast(Relation, relation)))


@action
def slide_value(state: State, place: str, value: str) -> None:
    """While the slider is held. Only letting go makes a step of undo."""
    model = state.history.present.model
    state.preview = with_condition(
        model, int(place), replace(model.conditions[int(place)], value=float(value))
    )


@action
def enter_value(state: State, place: str, text: str) -> None:
    model = state.model
    try:
        value = flow_of(model).read(text, model.units)
    except InvalidModelError as error:
        state.classroom.mistakes[place], state.said = (text, str(error)), str(error)
    else:
        _put(state, int(place), replace(model.conditions[int(place)], value=value))


@action
def enter_condition(state: State, place: str, text: str) -> None:
    try:
        condition = read_condition(text, state.model) if text.strip() else None
    except InvalidModelError as error:
        state.classroom.mistakes[place], state.said = (text, str(error)), str(error)
    else:
        _put(state, int(place), condition, "type")


@action
def hold_still(state: State, chosen: str) -> None:
    """Put a reaction into the datum, in place of the one that has been there longest."""
    study = state.analysis.study
    if study and isinstance(study.adjustment, Adjustment):
        held = [component_of(study.frame, link) for link in study.adjustment.datum]
        wanted = [study.frame.reactions[int(chosen)], *study.adjustment.datum]
        places = {(study.frame.starts[i], study.frame.directions[i]): i for i in wanted}
        datum = [
            component_of(study.frame, places[at]) for at in study.adjustment.body.datum(places, [])
        ]
        if set(datum) != set(held):
            state.commit(replace(state.model, datum=tuple(datum)), "choose the datum")


@action
def apply_movements(state: State, _: str) -> None:
    study = state.analysis.study
    if study and isinstance(study.adjustment, Adjustment):
        state.commit(applied(study.adjustment), "apply the movements")
        state.tab = "results"
        if state.method in ("joints", "sections"):
            state.method = "stiffness"
