"""The controls for adjustable reactions: the conditions, the datum, and applying the movements."""

from typing import get_args

from trussflow.files.parsing.quantities import flow_quantity
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import largest, longest
from trussflow.methods.adjustment.conditions import SIGNS, condition_text, term_text
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.model import Condition, Relation
from trussflow.text import Content, Markup, h, round_below
from trussflow_app.controls import Action, Input, button, icon_button, select, text_box
from trussflow_app.controls.action import bind_input
from trussflow_app.controls.widgets import slider
from trussflow_app.lessons.actions import adjusting
from trussflow_app.lessons.actions.adjusting import NewCondition, components
from trussflow_app.lessons.lesson_state import LessonState

_KINDS: dict[NewCondition, str] = {
    "same": "Make two equal",
    "equals": "Set one to…",
    "at_most": "Keep one below…",
}
_RELATIONS: dict[Relation, str] = {relation: SIGNS[relation] for relation in get_args(Relation)}
_MOST_HELD = 24


def conditions(lessons: LessonState, study: Study) -> Content:
    model, network = study.model, study.model.is_network
    new = len(model.conditions)
    sample = "Or type any, as Q(A) = 2 Q(B)" if network else "Or type any, as A.y + 2 B.y = 50"
    about = {"aria_label": "Type a condition", "placeholder": sample, "id": f"condition-{new}"}
    box = _box(lessons, new, "", Input(adjusting.enter_condition, new), **about)
    kinds = (button(words, Action(adjusting.add_condition, kind)) for kind, words in _KINDS.items())
    adding = h("div.chips", kinds), h("div.condition", box), _complaint(lessons, new)
    return h(
        "fieldset.conditions",
        (_row(lessons, study, place, one) for place, one in enumerate(model.conditions)),
        h("details", h("summary", "Add a condition"), adding) if model.conditions else adding,
        _outcome(study),
        disabled=lessons.document.embedding.readonly,
    )


def _box(lessons: LessonState, place: int, text: str, call: Input[str], **more: object) -> Markup:
    text, fault = lessons.progress.mistakes.get(place, (text, ""))
    return text_box(text, call, wrong=bool(fault), numeric=False, **more)


def _complaint(lessons: LessonState, place: int) -> Content:
    mistake = lessons.progress.mistakes.get(place)
    return mistake and h("p.complaint", mistake[1])


def _row(lessons: LessonState, study: Study, place: int, condition: Condition) -> Content:
    """One condition. The usual kinds have menus and a slider, and any other is shown as text."""
    model, parts, label = study.model, components(study.problem), f"condition {place + 1}"
    names = {i: term_text(model, part) for i, part in enumerate(parts)}
    menus = []
    for side, term in enumerate(condition.terms):
        if term in parts:
            call, about = Input(adjusting.choose_term, place, side), f"Term {side + 1} of {label}"
            menus.append(select(names, parts.index(term), call, aria_label=about))
    shape = list(condition.terms.values()) if len(menus) == len(condition.terms) else []
    fields: Content
    if shape == [1, -1] and (condition.relation, condition.value) == ("equals", 0):
        fields = menus[0], h("span", "="), menus[1]
    elif shape == [1]:
        text = flow_quantity(model).text(condition.value, model.units)
        relate = Input(adjusting.choose_relation, place)
        relation = select(_RELATIONS, condition.relation, relate, aria_label=f"Relation of {label}")
        enter = Input(adjusting.enter_value, place)
        box = _box(lessons, place, text, enter, aria_label=f"Value of {label}", size=6)
        unit = h("span", model.terms.flow_unit)
        fields = menus[0], relation, box, unit, _slider(study, place, condition.value)
    else:
        text = condition_text(model, condition, 10)
        enter = Input(adjusting.enter_condition, place)
        fields = _box(lessons, place, text, enter, aria_label=label.capitalize())
    remove = icon_button("trash", f"Remove {label}", Action(adjusting.remove_condition, place))
    return h("div.condition", fields, remove), _complaint(lessons, place)


def _slider(study: Study, place: int, value: float) -> Markup:
    """The slider of a value. Its range is that of the unadjusted reactions, so it holds still."""
    reactions = study.response.forces[study.truss.member_count :]
    step = round_below(max(largest(reactions), longest(study.problem.loading.loads)) or 1) / 100
    span = f"{-200 * step:.6g}", f"{300 * step:.6g}", f"{step:.6g}"
    sliding = bind_input(Input(adjusting.slide_value, place), float)
    call, label = Input(adjusting.set_value, place), f"Slider of condition {place + 1}"
    return slider(f"{value:.6g}", span, call, aria_label=label, data_sliding=sliding)


def _outcome(study: Study) -> Content:
    """The choice of datum and the button that applies the movements, if any support moves."""
    found, model = study.adjustment, study.model
    if not isinstance(found, Adjustment) or not longest((found.movements or {}).values()):
        return None
    reactions = zip(components(study.problem)[:_MOST_HELD], study.truss.reactions)
    held = (
        button(str(part), Action(adjusting.add_to_datum, i), aria_pressed=link in found.datum)
        for i, (part, link) in enumerate(reactions)
    )
    words = f"Apply the {model.terms.potential}s" if model.is_network else "Apply as settlements"
    datum = h("div.chips", h("span.quiet", "Datum"), held, role="group", aria_label="Datum")
    return h("div.bar", datum, button(words, Action(adjusting.apply_movements), style=".primary"))
