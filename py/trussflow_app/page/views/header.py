"""The bar at the top of the page."""

from typing import Any

from trussflow.files.links import packed
from trussflow.model import Units
from trussflow.text import Content, Markup, h, join
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.editor.actions.editing import redo, undo
from trussflow_app.editor.actions.entering import show_section
from trussflow_app.homework.actions.drafting import set_homework
from trussflow_app.page.app import App
from trussflow_app.results.results_state import toggle_dimensions
from trussflow_app.shell import Document, reworded, show_dialog
from trussflow_app.shell.file_actions import choose_file, new_model, save_file
from trussflow_app.shell.preferences import toggle_theme


def header(document: Document, address: str) -> Markup:
    history, model, embedding = document.history, document.model, document.embedding
    undoing = f"Undo: {history.present.description}" if history.past else "Undo"
    redoing = f"Redo: {history.future[-1].description}" if history.future else "Redo"
    undoing, redoing = reworded(undoing, model), reworded(redoing, model)
    title = h("p.title", model.title, title=model.description or None)
    undo_and_redo = (
        icon_button("undo", "Undo", Action(undo), title=undoing, aria_disabled=not history.past),
        icon_button("redo", "Redo", Action(redo), title=redoing, aria_disabled=not history.future),
    )
    if embedding.embed:
        link = f"{address}#model={packed(history.present.text)}"
        way_out = h("a", "Open in Trussflow", href=link, target="_blank", rel="noopener")
        editing = None if embedding.readonly else undo_and_redo
        return join(title, editing, None if embedding.hide or embedding.exercise else way_out)
    return join(
        title,
        _units(model.units) if document.is_begun and not model.is_network else None,
        undo_and_redo,
        button("New", Action(new_model, "same"), picture="new"),
        button("Examples", Action(show_dialog, "examples"), picture="gallery"),
        h("div.spare", _spare_commands()),
        icon_button("more", "More", Action(show_dialog, "more"), id="more"),
    )


def _units(units: Units) -> Markup:
    words = f"{units.length}, {units.force}"
    about: dict[str, Any] = {
        "aria_label": f"{words}: change the units",
        "title": "Change the units",
    }
    return button(words, Action(show_section, "units"), style=".units", **about)


def theme_switch(theme: str) -> Markup:
    dark = {"title": "Dark theme", "aria_pressed": theme == "dark"}
    return button("Dark theme", Action(toggle_theme), picture="theme", style=".terse", **dark)


def _spare_commands() -> Content:
    """The buttons that, on a phone, wait behind More."""
    return (
        button("Open file", Action(choose_file), picture="open"),
        button("Save", Action(save_file), picture="save"),
        button("Share", Action(show_dialog, "share_link"), picture="share"),
        button("Help", Action(show_dialog, "help"), picture="help", style=".terse", title="Help"),
    )


def more_menu(app: App) -> Markup:
    """The commands that are wanted less often."""
    dimensions: dict[str, Any] = {
        "picture": "dimensions",
        "aria_pressed": app.results.shows_dimensions,
    }
    can_measure = not (app.document.model.is_network or app.drawing_is_taken)
    return h(
        "div.menu",
        h("div.narrow-only", _spare_commands()),
        button("Set homework", Action(set_homework), picture="homework"),
        button("Export a figure", Action(show_dialog, "export"), picture="picture"),
        button(
            "Dimensions and angles",
            Action(toggle_dimensions),
            **dimensions,
            disabled=not can_measure,
        ),
        button("New space truss", Action(new_model, "space"), picture="new"),
        button("New circuit", Action(new_model, "circuit"), picture="branch"),
        theme_switch(app.preferences.theme),
    )
