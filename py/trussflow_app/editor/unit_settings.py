"""Changing the units of a truss or the terms of a network: the actions, and their menus."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Literal

from trussflow.errors import InvalidModelError
from trussflow.model import METRES, NEWTONS, TERMS, Model, Units
from trussflow.text import Content, Markup, h
from trussflow_app.controls import Input, labelled, segments, select
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.editor.edits.conversion import in_units, relabelled
from trussflow_app.shell import Notice

Dimension = Literal["length", "force"]


def convert_units(editor: EditorState, dimension: Dimension, unit: str) -> None:
    _change_units(
        editor,
        in_units,
        replace(editor.model.units, **{str(dimension): unit}),
        f"convert to {unit}",
    )


def relabel_units(editor: EditorState, dimension: Dimension, unit: str) -> None:
    _change_units(
        editor,
        relabelled,
        replace(editor.model.units, **{str(dimension): unit}),
        f"relabel as {unit}",
    )


def _change_units(
    editor: EditorState, change: Callable[[Model, Units], Model], units: Units, description: str
) -> None:
    try:
        check(model := change(editor.model, units))
    except InvalidModelError as error:
        editor.messages.notice = Notice("The units were not changed", error.lines)
        return
    editor.document.commit(model, description)
    editor.chain_start = None
    editor.slider_tops.clear()
    editor.camera.fit()


def choose_network_kind(editor: EditorState, kind: str) -> None:
    editor.document.commit(replace(editor.model, network_kind=kind), f"word it as {kind}")


_UNITS: dict[Dimension, Collection[str]] = {"length": METRES, "force": NEWTONS}


def network_kind_switch(model: Model) -> Markup:
    kinds = {key: key.capitalize() for key in TERMS}
    return segments("Wording", kinds, model.network_kind, Input(choose_network_kind))


def _menus(
    units: Units, words: str, action: Callable[[EditorState, Dimension, str], None]
) -> Markup:
    menus = []
    for key, names in _UNITS.items():
        menu = select({name: name for name in names}, getattr(units, key), Input(action, key))
        menus.append(labelled(words.format(key), menu))
    return h("div.form", menus)


def unit_menus(units: Units) -> Markup:
    return _menus(units, "Unit of {}", convert_units)


def unit_settings(model: Model) -> Content:
    if model.is_network:
        remark = h("p.quiet", "Only the words change. Pipes obey a linear law here.")
        return network_kind_switch(model), remark
    relabelling = (
        "For a truss that was typed in the wrong units: its sizes and loads keep their numbers. "
        "Its materials and cross-sections stay as they are."
    )
    relabel = _menus(model.units, "Relabel {} as", relabel_units), h("p.quiet", relabelling)
    remark = h("p.quiet", "Changing a unit converts every number, so the truss stays the same.")
    more = h("details", h("summary", "Relabel the units without converting"), relabel)
    return unit_menus(model.units), remark, more
