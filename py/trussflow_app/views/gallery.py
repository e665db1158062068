"""Trusses to start from: examples, templates, and the user's own earlier work."""

import contextlib
import time
from dataclasses import replace
from functools import cache

from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.templates import TEMPLATES
from trussflow.drawing.figure import thumbnail
from trussflow.drawing.scene import model_scene, problem_scene, solution_scene
from trussflow.errors import TrussflowError
from trussflow.methods.problem import problem_of
from trussflow.methods.solving import solve
from trussflow.model import Model
from trussflow.model.units import Units
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import count
from trussflow_app.actions.files import MOST_DRAFTS
from trussflow_app.forms.template import FIELDS, from_form
from trussflow_app.state import State
from trussflow_app.views.controls import button, segments, text_box

_SHELVES = {"examples": "Examples", "templates": "Templates", "drafts": "Your work"}
_MOST_SOLVED = 300


def gallery(state: State) -> Markup:
    shelf, _, detail = state.dialog.partition(":")
    if shelf == "template":
        shelf, content = "templates", _template_form(state, detail)
    elif shelf == "drafts":
        content = _drafts(state, detail)
    else:
        content = (_examples if shelf == "examples" else _templates)(solved=not state.hidden)
    return join(segments("Shelf", _SHELVES, shelf, "show_dialog"), content)


def _picture(model: Model, *, solved: bool) -> Markup:
    scene = model_scene(model)
    if solved and len(model.members) <= _MOST_SOLVED:
        with contextlib.suppress(TrussflowError):
            scene = problem_scene(problem := problem_of(model))
            scene = solution_scene(solve(problem))
    return Markup(thumbnail(replace(scene, moving=False)))


def _card(picture: Markup, title: str, line: str, action: str, value: str) -> Markup:
    content = picture, h("strong", title), h("span", line)
    return h("button.card", content, type="button", data_action=action, data_value=value)


def _cards(models: dict[str, Model], action: str, *, solved: bool) -> Markup:
    cards = (
        _card(_picture(m, solved=solved), m.title, m.description, action, name)
        for name, m in models.items()
    )
    return h("div.cards", cards)


@cache
def _examples(*, solved: bool) -> Markup:
    trusses, networks = (
        _cards({name: example(name) for name in names}, "open_example", solved=solved)
        for names in (EXAMPLES, NETWORKS)
    )
    offers = (
        button("Draw a network", "new_truss", "network"),
        button("A truss is a network", "show_dialog", "analogy"),
    )
    return join(
        trusses, h("div.bar.shelf", h("h3", "Flow networks"), h("div.chips", offers)), networks
    )


@cache
def _templates(*, solved: bool) -> Markup:
    models = {name: kind.build(*kind.usual, 10, Units()) for name, kind in TEMPLATES.items()}
    return _cards(models, "choose_template", solved=solved)


def _template_form(state: State, name: str) -> Markup:
    units = state.model.units
    model, faults = from_form(name, state.template, units)
    fields = (
        h(
            "label",
            h("span", f"{label} ({unit})" if (unit := quantity.unit(units)) else label),
            text_box(
                state.template[label],
                "fill_template",
                wrong=label in faults,
                numeric=True,
                data_value=label,
                data_live=True,
            ),
        )
        for label, quantity in FIELDS.items()
    )
    return h(
        "div.template",
        h("div.preview", _picture(model, solved=not state.hidden) if model else None),
        h(
            "div",
            h("h3", TEMPLATES[name].title),
            h("p.quiet", TEMPLATES[name].lesson),
            h("div.form", fields, (h("p.complaint", fault) for fault in faults.values())),
            button("Use this truss", "open_template", name, style=".primary", disabled=not model),
        ),
    )


def _drafts(state: State, doomed: str) -> Markup:
    cards: list[Content] = []
    for key, saved, model in state.autosave.drafts(MOST_DRAFTS):
        line = f"{count(len(model.members), model.terms.branch)}, {_age(time.time() - saved)}"
        card = _card(
            _picture(model, solved=False), model.title or "Untitled", line, "open_draft", key
        )
        forget = button("Delete for good?" if key == doomed else "Delete", "forget_draft", key)
        cards.append(h("div.draft", card, forget))
    note = (
        f"Every truss that you edit is kept in this browser. The latest {MOST_DRAFTS} are listed."
    )
    return join(h("div.cards", cards), h("p.quiet", note))


def _age(seconds: float) -> str:
    for unit, size in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= size:
            return f"{count(int(seconds // size), unit)} ago"
    return "just now"
