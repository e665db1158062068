"""The units of a truss, and the wording of a network."""

from trussflow.model.units import METRES, NEWTONS, TERMS
from trussflow.text.markup import Content, Markup, h
from trussflow_app.state import State
from trussflow_app.views.controls import segments, select


def wording_switch(state: State) -> Markup:
    return segments(
        "Wording",
        {key: key.capitalize() for key in TERMS},
        state.model.network_kind,
        "choose_network_kind",
    )


def unit_settings(state: State) -> Content:
    if state.model.is_network:
        return wording_switch(state), h(
            "p.quiet", "Only the words change. Pipes obey a linear law here."
        )

    def menus(action: str, words: str) -> Markup:
        return h(
            "div.form",
            (
                h(
                    "label",
                    h("span", words.format(key)),
                    select(
                        {n: n for n in names},
                        getattr(state.model.units, key),
                        action,
                        data_value=key,
                    ),
                )
                for key, names in (("length", METRES), ("force", NEWTONS))
            ),
        )

    relabelling = (
        "For a truss that was typed in the wrong units: its sizes and loads keep their numbers. "
        "Its materials and cross-sections stay as they are."
    )
    return (
        menus("convert_units", "Unit of {}"),
        h("p.quiet", "Changing a unit converts every number, so the truss stays the same."),
        h(
            "details",
            h("summary", "Relabel the units without converting"),
            menus("relabel_units", "Relabel {} as"),
            h("p.quiet", relabelling),
        ),
    )
