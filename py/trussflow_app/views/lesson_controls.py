"""The choices that each lesson offers. All that a click can choose can be chosen here too."""

from collections.abc import Callable, Iterable
from itertools import islice

from trussflow.files.parsing.quantities import ANGLE, FORCE, LENGTH
from trussflow.lessons.deflection.unit_load import chosen_deflection
from trussflow.lessons.influence.deck import chosen_deck, chosen_train
from trussflow.lessons.influence.subjects import chosen_subject, subjects
from trussflow.lessons.matrix.static_condensation import chosen_shift
from trussflow.lessons.study import Study
from trussflow.methods.adjustment.conditions import component_of
from trussflow.text.markup import Content, Markup, h
from trussflow_app.editing.jacks import components
from trussflow_app.state import State
from trussflow_app.views.conditions import conditions
from trussflow_app.views.controls import LONGEST_MENU, button, select, slider, text_box

_SHIFTING_PAGE = 4


def _menu(label: str, options: dict[str, str], chosen: str, action: str) -> Markup:
    shown = dict(islice(options.items(), LONGEST_MENU)) | {chosen: options.get(chosen, "")}
    return h("label", h("span", label), select(shown, chosen, action))


def _box(state: State, label: str, field: str, text: str, example: str = "") -> Content:
    text, fault = state.classroom.mistakes.get(field, (text, ""))
    box = text_box(
        text, "enter_choice", wrong=bool(fault), data_value=field, placeholder=example or None
    )
    return h("label", h("span", label), box), h("p.complaint", fault) if fault else None


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return (", " if any(" " in name for name in names) else " ").join(names)


def _joints(state: State, study: Study) -> Content:
    names = {"": "Click one, or choose…"} | {name: name for name in study.names}
    again = button("Usual order", "take_joint") if state.classroom.choices.order else None
    return h("div.form", _menu("Pick the next joint", names, "", "take_joint"), again)


def _sections(state: State, study: Study) -> Content:
    choices, members = state.classroom.choices, study.model.members
    names = {"": "Every member"} | {name: name for name in members}
    chosen = choices.member if choices.member in members and choices.cut is None else ""
    return h(
        "div.form",
        _menu("Click a member for its cut", names, chosen, "cut_for"),
        _box(
            state,
            "Or drag a cut, or type it",
            "cut",
            _listed(choices.cut or ()),
            _listed(islice(members, 2)),
        ),
        button("Every member", "cut_for") if choices.cut is not None else None,
    )


def _subject(state: State, study: Study) -> Markup:
    titles = {key: one.title.removeprefix("the ") for key, one in subjects(study).items()}
    chosen = chosen_subject(study, state.classroom.choices.subject).key
    return _menu("Click what to follow", titles, chosen, "choose_subject")


def _influence(state: State, study: Study) -> Content:
    choices, units = state.classroom.choices, study.units
    deck = chosen_deck(study, choices)
    train = chosen_train(study, deck, choices)
    place = slider(f"{choices.position:.3f}", (0, 1, 0.005), "move_load")
    weights = ", ".join(FORCE.text(weight, units) for weight in train.weights)
    gaps = ", ".join(LENGTH.text(gap, units) for gap in train.gaps)
    return (
        h("div.form", _subject(state, study), h("label", h("span", "Drag the load"), place)),
        h(
            "details",
            h("summary", "The deck and the train"),
            h(
                "div.form",
                _box(
                    state,
                    "Joints of the deck",
                    "deck",
                    _listed(study.names[j] for j in deck.joints),
                ),
                h(
                    "div.chips",
                    (
                        button(end.capitalize(), "choose_chord", end, aria_label=f"The {end} chord")
                        for end in ("bottom", "top")
                    ),
                ),
                _box(state, f"Axle loads ({units.force}), front first", "axles", weights),
                _box(state, f"Gaps between them ({units.length})", "gaps", gaps),
            ),
        ),
    )


def _deflection(state: State, study: Study) -> Content:
    joint, angle = chosen_deflection(study, state.classroom.choices)
    return h(
        "div.form",
        _menu(
            "Click a joint, or choose it",
            {n: n for n in study.names},
            study.names[joint],
            "deflect",
        ),
        _box(state, "Direction (°, −90 is down)", "angle", ANGLE.text(angle, study.units)),
    )


def _flow_cut(state: State, study: Study) -> Content:
    cut = _listed(state.classroom.choices.cut or ())
    label = "Drag a cut, click nodes to move them across it, or type it"
    return h("div.form", _box(state, label, "cut", cut, _listed(islice(study.model.members, 2))))


def _condensation(state: State, study: Study) -> Content:
    choices, page, terms = state.classroom.choices, state.classroom.page, study.model.terms
    if page == _SHIFTING_PAGE:
        names = {str(part): str(part) for part in components(study.problem)}
        chosen = str(component_of(study.frame, chosen_shift(study, choices)[0]))
        amount = slider(f"{choices.shift:g}", (-1, 1, 0.05), "shift_by")
        return h(
            "div.form",
            _menu("Move", names, chosen, "shift_support"),
            h("label", h("span", "How far"), amount),
        )
    if page > 1:
        return None
    kept = [name for name in choices.kept if name in study.model.joints]
    others = {"": f"Keep a {terms.node}…"} | {
        name: name for name in study.names[:LONGEST_MENU] if name not in kept
    }
    supports = "The fixed nodes" if study.model.is_network else "The supports"
    return h(
        "div.chips",
        button(supports, "keep_supports", aria_pressed=choices.keeps_supports),
        (button(name, "keep_joint", name, aria_pressed=True) for name in kept),
        select(others, "", "keep_joint", aria_label=f"Keep a {terms.node}"),
    )


def _analogy(_: State, study: Study) -> Content:
    other = "truss" if study.model.is_network else "flow network"
    return h("div.chips", button(f"Beside a {other}", "show_dialog", "analogy"))


def controls_for(state: State, study: Study) -> Content:
    own = _FOR_NETWORKS if study.model.is_network else _FOR_TRUSSES
    controls = (_FOR_BOTH | own).get(state.classroom.topic)
    return controls(state, study) if controls else None


_Controls = dict[str, Callable[[State, Study], Content]]
_FOR_BOTH: _Controls = {"stiffness": _analogy, "condensation": _condensation, "adjust": conditions}
_FOR_NETWORKS: _Controls = {"sections": _flow_cut}
_FOR_TRUSSES: _Controls = {
    "joints": _joints,
    "sections": _sections,
    "superposition": lambda state, study: h("div.form", _subject(state, study)),
    "influence": _influence,
    "deflection": _deflection,
}
