"""All the tables of a model, and filling a row of one from text."""

from collections.abc import Mapping
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.editor.forms import load_tables
from trussflow_app.editor.forms.data_table import Column, DataTable, each
from trussflow_app.editor.forms.network_tables import network_tables
from trussflow_app.editor.forms.structure_tables import (
    JOINTS,
    LIMITS,
    MEMBERS,
    SPACE_JOINTS,
    SPACE_SUPPORTS,
    SUPPORTS,
)


def _text_column(label: str, key: str) -> Column:
    put = each(lambda model, _, text: replace(model, **{key: text}))
    return Column(label, lambda model, _: getattr(model, key), put)


_TITLE_COLUMNS = _text_column("Title", "title"), _text_column("Description", "description")
_TITLE_TABLE = DataTable("Truss", "truss", lambda _: [""], _TITLE_COLUMNS)


def tables_of(model: Model, case: str) -> dict[str, DataTable]:
    """Every table, by its name. New loads go into `case`."""
    if model.is_network:
        return {"truss": _TITLE_TABLE, **network_tables(model)}
    members = replace(MEMBERS, columns=(*MEMBERS.columns, *load_tables.member_load_columns(case)))
    joints, supports = (SPACE_JOINTS, SPACE_SUPPORTS) if model.is_space else (JOINTS, SUPPORTS)
    moves = load_tables.settlement_columns(model.letters, case)
    supports = replace(supports, columns=(*supports.columns, *moves))
    parts = {"truss": _TITLE_TABLE, "joints": joints, "members": members, "supports": supports}
    parts["limits"] = LIMITS
    return parts | load_tables.load_tables(model, case)


def with_new_row(model: Model, table: DataTable, cells: Mapping[str, str]) -> Model:
    given = {label: text for label, text in cells.items() if text.strip()}
    if missing := [label for label in table.needs if label not in given]:
        raise InvalidModelError(f"A new {table.noun} needs “{missing[0]}”.")
    if not table.add:
        raise InvalidModelError(f"There is no such {table.noun}, and this table cannot add one.")
    values = {label: table.column(label).read(text, model) for label, text in given.items()}
    model, row = table.add(model, values)
    return with_cells(model, table, row, given)


def with_cells(model: Model, table: DataTable, row: str, cells: Mapping[str, str]) -> Model:
    """The model with these texts in one row. A cell may rename the row, so it is found by place."""
    place = table.rows(model).index(row)
    for column in table.columns:
        text = cells.get(column.label)
        if text is None or not (text.strip() or column.optional):
            continue
        value = column.read(text, model)
        if column.applies(model, row):
            model = column.put(model, [row], value)
            row = table.rows(model)[place]
        elif value:
            raise InvalidModelError(f"This {table.noun} has no {column.label}.")
    return model
