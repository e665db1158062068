"""The menus for the units of a truss, and for the terms of a network."""

from collections.abc import Callable, Collection

from trussflow.model import Model
from trussflow.model.units import METRES, NEWTONS, TERMS, Units
from trussflow.text.markup import Content, Markup, h
from trussflow_app.controls.action import Input
from trussflow_app.controls.widgets import labelled, segments, select
from trussflow_app.editor.actions.model_settings import (
    Dimension,
    choose_network_kind,
    convert_units,
    relabel_units,
)
from trussflow_app.editor.editor_state import EditorState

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


def unit_settings(model: Model) -> Content:
    if model.is_network:
        remark = h("p.quiet", "Only the words change. Pipes obey a linear law here.")
        return network_kind_switch(model), remark
    relabelling = (
        "For a truss that was typed in the wrong units: its sizes and loads keep their numbers. "
        "Its materials and cross-sections stay as they are."
    )
    relabel = _menus(model.units, "Relabel {} as", relabel_units), h("p.quiet", relabelling)
    return (
        _menus(model.units, "Unit of {}", convert_units),
        h("p.quiet", "Changing a unit converts every number, so the truss stays the same."),
        h("details", h("summary", "Relabel the units without converting"), relabel),
    )
