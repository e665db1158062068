"""The controls for adjustable reactions: the conditions, the datum, and applying the movements."""

from trussflow.files.parsing.quantities import flow_of
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import largest
from trussflow.methods.adjustment.conditions import SIGNS, condition_text, term_text
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.model import Condition
from trussflow.text.markup import Content, Markup, h
from trussflow.text.printing import round_below
from trussflow_app.editing.jacks import components
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button, select, slider, text_box

_KINDS = {"same": "Make two equal", "equals": "Set one to…", "at_most": "Keep one below…"}
_MOST_HELD = 24


def conditions(state: State, study: Study) -> Content:
    model, network = study.model, study.model.is_network
    new = len(model.conditions)
    sample = "Or type any, as Q(A) = 2 Q(B)" if network else "Or type any, as A.y + 2 B.y = 50"
    box = _box(
        state,
        new,
        "",
        "enter_condition",
        aria_label="Type a condition",
        placeholder=sample,
        id=f"condition-{new}",
    )
    adding = (
        h("div.chips", (button(words, "add_condition", kind) for kind, words in _KINDS.items())),
        h("div.condition", box),
        _complaint(state, new),
    )
    return h(
        "fieldset.conditions",
        (_row(state, study, place, one) for place, one in enumerate(model.conditions)),
        h("details", h("summary", "Add a condition"), adding) if model.conditions else adding,
        _outcome(study),
        disabled=state.embedding.readonly,
    )


def _box(state: State, place: int, text: str, action: str, **more: object) -> Markup:
    text, fault = state.classroom.mistakes.get(str(place), (text, ""))
    return text_box(text, action, wrong=bool(fault), numeric=False, data_value=place, **more)


def _complaint(state: State, place: int) -> Content:
    mistake = state.classroom.mistakes.get(str(place))
    return mistake and h("p.complaint", mistake[1])


def _row(state: State, study: Study, place: int, condition: Condition) -> Content:
    """The usual kinds of condition have menus and a slider. Any other is shown as it is typed."""
    model, parts, label = study.model, components(study.problem), f"condition {place + 1}"
    names = {str(i): term_text(model, part) for i, part in enumerate(parts)}
    menus = [
        select(
            names,
            str(parts.index(term)),
            "choose_term",
            data_value=f"{place} {side}",
            aria_label=f"Term {side + 1} of {label}",
        )
        for side, term in enumerate(condition.terms)
        if term in parts
    ]
    shape = list(condition.terms.values()) if len(menus) == len(condition.terms) else []
    fields: Content
    if shape == [1, -1] and (condition.relation, condition.value) == ("equals", 0):
        fields = menus[0], h("span", "="), menus[1]
    elif shape == [1]:
        text = flow_of(model).text(condition.value, model.units)
        fields = (
            menus[0],
            select(
                SIGNS,
                condition.relation,
                "choose_relation",
                data_value=place,
                aria_label=f"Relation of {label}",
            ),
            _box(state, place, text, "enter_value", aria_label=f"Value of {label}", size=6),
            h("span", model.terms.flow_unit),
            _slider(study, place, condition.value),
        )
    else:
        fields = _box(
            state,
            place,
            condition_text(model, condition, 10),
            "enter_condition",
            aria_label=label.capitalize(),
        )
    remove = icon_button("trash", f"Remove {label}", "remove_condition", str(place))
    return h("div.condition", fields, remove), _complaint(state, place)


def _slider(study: Study, place: int, value: float) -> Markup:
    """Its range comes from the reactions as they stand, so that it holds still under the hand."""
    reactions = study.outcome.forces[study.frame.member_count :]
    step = round_below(max(largest(reactions), largest(study.problem.loading.loads)) or 1) / 100
    return slider(
        f"{value:.6g}",
        (f"{-200 * step:.6g}", f"{300 * step:.6g}", f"{step:.6g}"),
        "enter_value",
        aria_label=f"Slider of condition {place + 1}",
        data_sliding="slide_value",
        data_value=place,
    )


def _outcome(study: Study) -> Content:
    if not isinstance(found := study.adjustment, Adjustment) or not any(
        (found.movements or {}).values()
    ):
        return None
    held = (
        button(str(part), "hold_still", str(i), aria_pressed=link in found.datum)
        for i, (part, link) in enumerate(
            zip(components(study.problem)[:_MOST_HELD], study.frame.reactions)
        )
    )
    words = (
        f"Apply the {study.model.terms.potential}s"
        if study.model.is_network
        else "Apply as settlements"
    )
    return h(
        "div.bar",
        h("div.chips", h("span.quiet", "Datum"), held, role="group", aria_label="Datum"),
        button(words, "apply_movements", style=".primary"),
    )
