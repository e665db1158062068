"""The gallery as markup: a card for each model, on three shelves."""

import contextlib
import time
from dataclasses import replace
from functools import cache

from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.catalogue.templates import ALL_TEMPLATES, SPACE_TEMPLATES, TEMPLATES
from trussflow.drawing.figure import thumbnail
from trussflow.drawing.scene import model_scene, problem_scene, solution_scene
from trussflow.errors import TrussflowError
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solving
from trussflow.model import Model, Units
from trussflow.pacing import finish
from trussflow.text import Content, Markup, count, h, join
from trussflow_app.controls import Action, Input, button, labelled, segments, text_box
from trussflow_app.controls.widgets import plain_button
from trussflow_app.gallery import gallery_state as actions
from trussflow_app.gallery.gallery_state import FIELDS, MOST_DRAFTS, GalleryState, from_form
from trussflow_app.shell import Autosave, Dialog, show_dialog
from trussflow_app.shell.file_actions import new_model

_SHELVES: dict[Dialog | None, str] = {
    "examples": "Examples",
    "templates": "Templates",
    "drafts": "Your work",
}
_MOST_SOLVED = 300


def gallery_dialog(gallery: GalleryState, *, solved: bool) -> Markup:
    """The open shelf. `solved` is whether its pictures may show forces."""
    shelf = gallery.messages.dialog
    if shelf == "template_form":
        shelf, content = "templates", _template_form(gallery, solved=solved)
    elif shelf in ("drafts", "delete_draft"):
        asked = gallery.draft_to_delete if shelf == "delete_draft" else None
        shelf, content = "drafts", _drafts(gallery.autosave, asked)
    else:
        content = (_examples if shelf == "examples" else _templates)(solved=solved)
    return join(segments("Shelf", _SHELVES, shelf, Input(show_dialog)), content)


def _picture(model: Model, *, solved: bool) -> Markup:
    scene = model_scene(model)
    if solved and len(model.members) <= _MOST_SOLVED:
        with contextlib.suppress(TrussflowError):
            scene = problem_scene(problem := problem_of(model))
            scene = solution_scene(finish(solving(problem, "stiffness")))
    return Markup(thumbnail(replace(scene, moving=False)))


def _card(picture: Markup, title: str, line: str, action: Action) -> Markup:
    return plain_button(".card", action, picture, h("strong", title), h("span", line))


def _cards(models: dict[str, Model], call: Input[str], *, solved: bool) -> Markup:
    cards = (
        _card(_picture(m, solved=solved), m.title, m.description, call.given(name))
        for name, m in models.items()
    )
    return h("div.cards", cards)


@cache
def _examples(*, solved: bool) -> Markup:
    shelves = (
        {name: example(name) for name in names} for names in (EXAMPLES, SPACE_EXAMPLES, NETWORKS)
    )
    trusses, in_space, networks = (
        _cards(one, Input(actions.open_example), solved=solved) for one in shelves
    )
    draw = button("Draw a circuit", Action(new_model, "circuit"))
    offers = draw, button("A truss is a network", Action(show_dialog, "analogy"))
    return join(
        trusses,
        _space_heading(),
        in_space,
        _heading("Circuits and pipe networks", *offers),
        networks,
    )


@cache
def _templates(*, solved: bool) -> Markup:
    shelves = (
        {name: kind.build(*kind.usual_size, 10, Units()) for name, kind in templates.items()}
        for templates in (TEMPLATES, SPACE_TEMPLATES)
    )
    plane, in_space = (
        _cards(one, Input(actions.choose_template), solved=solved) for one in shelves
    )
    return join(plane, _space_heading(), in_space)


def _space_heading() -> Markup:
    return _heading("Space trusses", button("Draw a space truss", Action(new_model, "space")))


def _heading(title: str, *offers: Markup) -> Markup:
    return h("div.bar.shelf", h("h3", title), h("div.chips", offers))


def _template_form(gallery: GalleryState, *, solved: bool) -> Markup:
    name, units = gallery.template, gallery.document.model.units
    model, faults = from_form(name, gallery.form, units)
    fields = []
    for label, quantity in FIELDS.items():
        if label == "Panels" and ALL_TEMPLATES[name].most == 1:
            continue
        text, unit, wrong = gallery.form[label], quantity.unit(units), label in faults
        call = Input(actions.fill_template, label)
        box = text_box(text, call, wrong=wrong, numeric=True, data_live=True)
        fields.append(labelled(f"{label} ({unit})" if unit else label, box))
    about = h("h3", ALL_TEMPLATES[name].title), h("p.quiet", ALL_TEMPLATES[name].description)
    form = h("div.form", fields, (h("p.complaint", fault) for fault in faults.values()))
    opening = Action(actions.open_template)
    use = button("Use this truss", opening, style=".primary", disabled=not model)
    preview = h("div.preview", _picture(model, solved=solved) if model else None)
    return h("div.template", preview, h("div", about, form, use))


def _drafts(autosave: Autosave, to_delete: str | None) -> Markup:
    cards: list[Content] = []
    for key, saved, model in autosave.drafts(MOST_DRAFTS):
        line = f"{count(len(model.members), model.terms.branch)}, {_age(time.time() - saved)}"
        picture, title = _picture(model, solved=False), model.title or "Untitled"
        words = "Delete for good?" if key == to_delete else "Delete"
        delete = button(words, Action(actions.delete_draft, key))
        card = _card(picture, title, line, Action(actions.open_draft, key))
        cards.append(h("div.draft", card, delete))
    note = "Every truss that you edit is kept in this browser."
    note += f" The latest {MOST_DRAFTS} are listed."
    return join(h("div.cards", cards), h("p.quiet", note))


def _age(seconds: float) -> str:
    for unit, size in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds >= size:
            return f"{count(int(seconds // size), unit)} ago"
    return "just now"
