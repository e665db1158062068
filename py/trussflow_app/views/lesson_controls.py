"""The choices that each lesson offers. All that a click can choose can be chosen here too."""

from collections.abc import Callable, Iterable
from itertools import islice

from trussflow.formats.quantities import ANGLE, FORCE, LENGTH
from trussflow.lessons.deck import chosen_deck, chosen_train
from trussflow.lessons.deflection import chosen_deflection
from trussflow.lessons.study import Study
from trussflow.lessons.subjects import chosen_subject, subjects
from trussflow.markup import Content, Markup, h
from trussflow_app.state import State
from trussflow_app.views.controls import button, select, text_box

_LONGEST_MENU = 500


def _menu(label: str, options: dict[str, str], chosen: str, action: str) -> Markup:
    shown = dict(islice(options.items(), _LONGEST_MENU)) | {chosen: options.get(chosen, "")}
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
    return _menu("Click what to follow", titles, chosen, "follow")


def _influence(state: State, study: Study) -> Content:
    choices, units = state.classroom.choices, study.units
    deck = chosen_deck(study, choices)
    train = chosen_train(study, deck, choices)
    slider = h(
        "input",
        type="range",
        min=0,
        max=1,
        step=0.005,
        value=f"{choices.position:.3f}",
        data_action="move_load",
        data_live=True,
    )
    weights = ", ".join(FORCE.text(weight, units) for weight in train.weights)
    gaps = ", ".join(LENGTH.text(gap, units) for gap in train.gaps)
    return (
        h("div.form", _subject(state, study), h("label", h("span", "Drag the load"), slider)),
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


CONTROLS: dict[str, Callable[[State, Study], Content]] = {
    "joints": _joints,
    "sections": _sections,
    "superposition": lambda state, study: h("div.form", _subject(state, study)),
    "influence": _influence,
    "deflection": _deflection,
}
