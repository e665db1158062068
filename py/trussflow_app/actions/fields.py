"""Actions of the tables, the inspector and the settings."""

import json
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.actions.registry import action
from trussflow_app.editing.conversion import in_units, relabelled
from trussflow_app.editing.structure import check
from trussflow_app.forms.entering import enter, sheets_of
from trussflow_app.forms.sheet import Address
from trussflow_app.messages import Notice
from trussflow_app.state import State


def address_of(text: str) -> Address:
    return Address(*json.loads(text))


@action
def enter_field(state: State, address: str, text: str) -> None:
    enter(state, address_of(address), text)


@action
def remove_row(state: State, address: str) -> None:
    at = address_of(address)
    sheet = sheets_of(state)[at.sheet]
    try:
        if sheet.remove:
            state.commit(sheet.remove(state.model, at.row), f"delete a {sheet.noun}")
    except InvalidModelError as error:
        state.notice = Notice(str(error))


@action
def convert_units(state: State, dimension: str, unit: str) -> None:
    model = in_units(state.model, replace(state.model.units, **{dimension: unit}))
    _change_units(state, model, f"convert to {unit}")


@action
def relabel_units(state: State, dimension: str, unit: str) -> None:
    model = relabelled(state.model, replace(state.model.units, **{dimension: unit}))
    _change_units(state, model, f"relabel as {unit}")


def _change_units(state: State, model: Model, deed: str) -> None:
    try:
        check(model)
    except InvalidModelError as error:
        state.notice = Notice("The units were not changed", error.faults)
        return
    state.commit(model, deed)
    state.pen = None
    state.fit()
