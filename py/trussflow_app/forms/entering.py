"""Taking what is typed in a field into the model, or marking it as wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.editing.structure import check
from trussflow_app.forms.loads import load_sheets, movement_columns, strain_columns
from trussflow_app.forms.networks import network_sheets
from trussflow_app.forms.sheet import Address, Column, Sheet, each
from trussflow_app.forms.structure import JOINTS, MEMBERS, SUPPORTS
from trussflow_app.items import Item
from trussflow_app.state import State

_WORDS = Sheet(
    "Truss",
    "truss",
    lambda _: [""],
    (
        Column("Title", lambda m, _: m.title, each(lambda m, _, text: replace(m, title=text))),
        Column(
            "Description",
            lambda model, _: model.description,
            each(lambda model, _, text: replace(model, description=text)),
        ),
    ),
)


def sheets_of(state: State) -> dict[str, Sheet]:
    case = state.working_case
    if state.model.is_network:
        return {"truss": _WORDS, **network_sheets(state.model)}
    return {
        "truss": _WORDS,
        "joints": JOINTS,
        "members": replace(MEMBERS, columns=(*MEMBERS.columns, *strain_columns(case))),
        "supports": replace(SUPPORTS, columns=(*SUPPORTS.columns, *movement_columns(case))),
        **load_sheets(state.model, case),
    }


def rows_at(state: State, sheet: Sheet, address: Address) -> Sequence[str]:
    """The rows that a field stands for."""
    model, rows = state.model, sheet.rows(state.model)
    if address.scope == "selected":
        selected = set(state.selection)
        rows = [row for row in rows if sheet.item(model, row) in selected]
    elif address.scope != "all":
        rows = [address.row] if address.scope == "row" and address.row in rows else []
    return [row for row in rows if sheet.column(address.column).applies(model, row)]


def enter(state: State, address: Address, text: str) -> None:
    sheet, before = sheets_of(state)[address.sheet], state.model
    column = sheet.column(address.column)
    state.entries.mistakes.pop(address, None)
    try:
        if address.scope == "new":
            _enter_in_new_row(state, sheet, address, text)
            return
        rows = rows_at(state, sheet, address)
        model = column.put(before, rows, column.read(text, before.units))
        check(model)
    except InvalidModelError as error:
        state.entries.mistakes[address] = text, error.faults[0]
        state.said = error.faults[0]
    else:
        _follow_names(state, model)
        state.commit(model, f"set {column.label} of the {sheet.noun}")
        state.keep_in_sight(
            at for name, at in model.joints.items() if at != before.joints.get(name, at)
        )


def _enter_in_new_row(state: State, sheet: Sheet, address: Address, text: str) -> None:
    """The cells wait until the row has all that it needs."""
    waiting, before = state.entries.waiting, state.model
    if text.strip():
        sheet.column(address.column).read(text, before.units)
    waiting[address] = text
    cells = {at.column: typed for at, typed in waiting.items() if at.sheet == address.sheet}
    if all(cells.get(label, "").strip() for label in sheet.needs):
        model = with_new_row(before, sheet, cells)
        check(model)
        for label in cells:
            del waiting[address._replace(column=label)]
        state.commit(model, f"add a {sheet.noun}")
        state.keep_in_sight(at for name, at in model.joints.items() if name not in before.joints)


def with_new_row(model: Model, sheet: Sheet, cells: Mapping[str, str]) -> Model:
    given = {label: text for label, text in cells.items() if text.strip()}
    if missing := [label for label in sheet.needs if label not in given]:
        raise InvalidModelError(f"A new {sheet.noun} needs “{missing[0]}”.")
    assert sheet.add, "only a sheet that can grow has a new row"
    values = {label: sheet.column(label).read(text, model.units) for label, text in given.items()}
    model, row = sheet.add(model, values)
    return with_cells(model, sheet, row, given)


def with_cells(model: Model, sheet: Sheet, row: str, cells: Mapping[str, str]) -> Model:
    """A cell may rename the row, so the row is followed by its place."""
    place = sheet.rows(model).index(row)
    for column in sheet.columns:
        text = cells.get(column.label)
        if text is None or not (text.strip() or column.optional):
            continue
        value = column.read(text, model.units)
        if column.applies(model, row):
            model = column.put(model, [row], value)
            row = sheet.rows(model)[place]
        elif value:
            raise InvalidModelError(f"This {sheet.noun} has no {column.label}.")
    return model


def _follow_names(state: State, model: Model) -> None:
    """Keep hold of the selection, and of the chosen case, through a change of name."""
    before = state.model
    joints = dict(zip(before.joints, model.joints))
    members = dict(zip(before.members, model.members))
    state.selection = tuple(
        Item(kind, (members if kind == "member" else joints)[name])
        for kind, name in state.selection
    )
    if state.case and len(model.cases) == len(before.cases):
        names = zip((*before.cases, *before.combinations), (*model.cases, *model.combinations))
        state.case = dict(names)[state.case]
