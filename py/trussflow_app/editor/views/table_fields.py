"""Fields that edit the model. A wrong entry stays in view, with the reason under it."""

from collections.abc import Iterable, Sequence

from trussflow.text import Content, Markup, h
from trussflow_app.controls import Input, labelled, select, text_box
from trussflow_app.editor.actions.entering import enter_field
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.forms.data_table import Address, DataTable
from trussflow_app.shell import reworded


def control(
    editor: EditorState, table: DataTable, address: Address, rows: Sequence[str], **more: object
) -> Markup:
    """A box or a menu for one column of these rows."""
    column = table.column(address.column)
    texts = {column.text(editor.model, row) for row in rows}
    text = next(iter(texts)) if len(texts) == 1 else editor.entries.waiting.get(address, "")
    mistake = editor.entries.mistakes.get(address)
    call, more = Input(enter_field, address), more | {"data_field": True}
    if column.choices:
        blank = {} if text in column.choices else {"": "mixed" if rows else "—"}
        options = blank | {choice: choice or "other" for choice in column.choices}
        return select(options, text, call, **more)
    more["placeholder"] = "mixed" if len(texts) > 1 else column.example or None
    text = mistake[0] if mistake else text
    return text_box(text, call, wrong=bool(mistake), numeric=bool(column.quantity), **more)


def complaints(editor: EditorState, table: DataTable, addresses: Iterable[Address]) -> Content:
    """What is wrong in these fields, and which value still stands."""
    lines = []
    for address in addresses:
        if mistake := editor.entries.mistakes.get(address):
            column = table.column(address.column)
            kept = {column.text(editor.model, row) for row in editor.rows_at(table, address)}
            still = f" {column.label} is still {kept.pop() or 'empty'}." if len(kept) == 1 else ""
            lines.append(h("p.complaint", reworded(mistake[1], editor.model) + still))
    return lines


def form(editor: EditorState, table: DataTable, where: Address, labels: Iterable[str]) -> Markup:
    """Labelled fields, two to a line. One that applies to none of its rows is left out."""
    addresses = [where._replace(column=label) for label in labels]
    fields = []
    for address in addresses:
        if rows := editor.rows_at(table, address):
            heading = table.column(address.column).heading(editor.model.units)
            fields.append(labelled(heading, control(editor, table, address, rows)))
    return h("div.form", fields, complaints(editor, table, addresses))
