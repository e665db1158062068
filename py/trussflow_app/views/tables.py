"""The Model tab: everything that a truss holds, in tables that can be typed in."""

import json
from collections.abc import Mapping, Sequence

from trussflow.model import Model
from trussflow.text.markup import Content, Markup, h, join
from trussflow_app.forms.entering import sheets_of
from trussflow_app.forms.sheet import Address, Sheet
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button, pager, segments
from trussflow_app.views.fields import complaints, control, form
from trussflow_app.views.inspector import MATERIAL_FIELDS
from trussflow_app.views.units import unit_settings
from trussflow_app.vocabulary import reworded

_SECTIONS = {
    "joints": ("joints",),
    "members": ("members",),
    "supports": ("supports",),
    "loads": ("forces", "movements", "temperature", "misfit"),
    "cases": ("cases", "combinations"),
    "units": (),
}
_FLOW_SECTIONS = {key: _SECTIONS[key][:1] for key in _SECTIONS if key != "cases"}
_PAGE = 60


def sections_of(model: Model) -> Mapping[str, Sequence[str]]:
    """The sheets on each page of the tab."""
    return _FLOW_SECTIONS if model.is_network else _SECTIONS


def model_tab(state: State) -> Markup:
    sheets, section = sheets_of(state), state.section
    model, sections = state.model, sections_of(state.model)
    readonly = state.embedding.readonly
    choices = {
        name: reworded(name.capitalize(), model)
        for name in sections
        if not (readonly and name == "units")
    }
    if model.is_network:
        choices = {
            key: {"supports": "Fixed", "units": "Wording"}.get(key, choices[key]) for key in choices
        }
    parts: list[Content] = [segments("Table", choices, section, "show_section")]
    if section == "members" and model.members and not (model.is_network or readonly):
        everything = form(state, sheets[section], Address(section, "", "all"), MATERIAL_FIELDS)
        parts.append(h("details", h("summary", "Set every member at once"), everything))
    parts += (_table(state, name, sheets[name]) for name in sections[section])
    if section == "units":
        return join(
            parts, unit_settings(state), form(state, sheets["truss"], Address("truss", ""), _WORDS)
        )
    template = h("div.chips", button("Spreadsheet template", "save_template", picture="save"))
    return join(
        parts,
        None if state.embedding.embed or model.is_network else template,
        None if readonly else h("p.quiet", _ADVICE + (_PREFIXES if model.is_network else _UNITS)),
    )


_WORDS = ("Title", "Description")
_ADVICE = "Type in the last row to add one, or paste cells from a spreadsheet. "
_UNITS = "Numbers may have units and arithmetic: 3 ft 6 in, 4*tan(30°)."
_PREFIXES = "Numbers may have prefixes and arithmetic: 4.7k, 20m, 1/3."


def _table(state: State, name: str, sheet: Sheet) -> Content:
    rows = sheet.rows(state.model)
    first = state.first_row if state.first_row < len(rows) else 0
    headings = (h("th", column.heading(state.model.units), scope="col") for column in sheet.tabled)
    body = [
        _row(state, sheet, Address(name, "", "row", row)) for row in rows[first : first + _PAGE]
    ]
    table = h(
        "table.sheet",
        h("caption", sheet.title),
        h("thead", h("tr", headings, h("td"))),
        h("tbody", body, _row(state, sheet, Address(name, "", "new"))),
        data_sheet_name=name,
    )
    return h("fieldset", h("div.scroller", table), disabled=state.embedding.readonly), pager(
        first, len(rows), _PAGE
    )


def _row(state: State, sheet: Sheet, where: Address) -> Content:
    model, exists = state.model, where.scope == "row"
    rows = [where.row] if exists else []
    what = (
        f"{sheet.noun} {sheet.columns[0].text(model, where.row)}" if exists else f"new {sheet.noun}"
    )
    addresses = [where._replace(column=column.label) for column in sheet.tabled]
    cells = [
        h("td", control(state, sheet, at, rows, aria_label=f"{at.column} of {what}"))
        if not exists or column.applies(model, where.row)
        else h("td")
        for at, column in zip(addresses, sheet.tabled)
    ]
    item = sheet.item(model, where.row) if exists else None
    remove = icon_button("trash", f"Delete {what}", "remove_row", json.dumps(where))
    wrong = complaints(state, sheet, addresses)
    return (
        h("tr", cells, h("td", remove if exists else None), data_item=item and ":".join(item)),
        # This row is always there, so that a complaint does not move the focus to another field.
        h("tr.under", h("td", wrong, colspan=len(cells) + 1), hidden=not wrong),
    )
