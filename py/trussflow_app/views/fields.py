"""Fields that edit the model. A wrong entry stays in view, with the reason under it."""

import json
from collections.abc import Iterable, Sequence

from trussflow.text.markup import Content, Markup, h
from trussflow_app.forms.entering import rows_at
from trussflow_app.forms.sheet import Address, Sheet
from trussflow_app.state import State
from trussflow_app.views.controls import select, text_box
from trussflow_app.vocabulary import reworded


def control(
    state: State, sheet: Sheet, address: Address, rows: Sequence[str], **more: object
) -> Markup:
    """A box or a menu for one column of these rows."""
    column = sheet.column(address.column)
    texts = {column.text(state.model, row) for row in rows}
    text = next(iter(texts)) if len(texts) == 1 else state.entries.waiting.get(address, "")
    mistake = state.entries.mistakes.get(address)
    more |= {"data_value": json.dumps(address), "data_field": True}
    if column.choices:
        blank = {} if text in column.choices else {"": "mixed" if rows else "—"}
        options = blank | {choice: choice or "other" for choice in column.choices}
        return select(options, text, "enter_field", **more)
    if len(texts) > 1:
        more["placeholder"] = "mixed"
    return text_box(
        mistake[0] if mistake else text,
        "enter_field",
        wrong=bool(mistake),
        numeric=bool(column.quantity),
        **more,
    )


def complaints(state: State, sheet: Sheet, addresses: Iterable[Address]) -> Content:
    """What is wrong in these fields, and which value still stands."""
    lines = []
    for address in addresses:
        if mistake := state.entries.mistakes.get(address):
            column = sheet.column(address.column)
            kept = {column.text(state.model, row) for row in rows_at(state, sheet, address)}
            still = f" {column.label} is still {kept.pop() or 'empty'}." if len(kept) == 1 else ""
            lines.append(h("p.complaint", reworded(mistake[1], state.model) + still))
    return lines


def form(state: State, sheet: Sheet, where: Address, labels: Iterable[str]) -> Markup:
    """Labelled fields, two to a line. One that applies to none of its rows is left out."""
    addresses = [where._replace(column=label) for label in labels]
    fields = (
        h(
            "label",
            h("span", sheet.column(address.column).heading(state.model.units)),
            control(state, sheet, address, rows),
        )
        for address in addresses
        if (rows := rows_at(state, sheet, address))
    )
    return h("div.form", fields, complaints(state, sheet, addresses))
