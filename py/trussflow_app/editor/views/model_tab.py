"""The Model tab: everything that a truss holds, in tables that can be typed in."""

from collections.abc import Mapping, Sequence

from trussflow.model import Model
from trussflow.text import Content, Markup, h, join
from trussflow_app.controls import Action, Input, button, icon_button, segments
from trussflow_app.editor.actions.entering import remove_row, show_section
from trussflow_app.editor.dimension_settings import dimension_settings
from trussflow_app.editor.editor_state import EditorState, Section
from trussflow_app.editor.forms.data_table import Address, DataTable
from trussflow_app.editor.forms.structure_tables import LIMIT_FIELDS
from trussflow_app.editor.unit_settings import unit_settings
from trussflow_app.editor.views.inspector import MATERIAL_FIELDS
from trussflow_app.editor.views.table_fields import complaints, control, form
from trussflow_app.shell import pager, reworded
from trussflow_app.shell.file_actions import save_template

_SECTIONS: dict[Section, Sequence[str]] = {
    "joints": ("joints",),
    "members": ("members", "limits"),
    "supports": ("supports",),
    "loads": (
        "forces",
        "uniform",
        "between",
        "masses",
        "pulleys",
        "movements",
        "temperature",
        "misfit",
    ),
    "cases": ("cases", "combinations"),
    "units": (),
}
_FLOW_SECTIONS = {key: tables[:1] for key, tables in _SECTIONS.items()}
del _FLOW_SECTIONS["cases"]
_FLOW_TITLES = {"supports": "Fixed", "units": "Wording"}
_PAGE = 60

_TITLE_FIELDS = ("Title", "Description")
_ADVICE = "Type in the last row to add one, or paste cells from a spreadsheet. "
_UNITS = "Numbers may have units, arithmetic and symbols: 3 ft 6 in, 4*tan(30), 2a, P."
_PREFIXES = "Numbers may have prefixes and arithmetic: 4.7k, 20m, 1/3."


def sections_of(model: Model) -> Mapping[Section, Sequence[str]]:
    """The names of the tables on each page of the tab."""
    return _FLOW_SECTIONS if model.is_network else _SECTIONS


def model_tab(editor: EditorState) -> Markup:
    tables, section = editor.tables(), editor.section
    model, sections = editor.model, sections_of(editor.model)
    readonly = editor.document.embedding.readonly
    offered = (name for name in sections if not (readonly and name == "units"))
    choices = {name: reworded(name.capitalize(), model) for name in offered}
    if model.is_network:
        choices = {key: _FLOW_TITLES.get(key, choices[key]) for key in choices}
    parts: list[Content] = [segments("Table", choices, section, Input(show_section))]
    if section == "members" and model.members and not (model.is_network or readonly):
        everything = form(
            editor, tables[section], Address(section, "", "all"), (*MATERIAL_FIELDS, *LIMIT_FIELDS)
        )
        parts.append(h("details", h("summary", "Set every member at once"), everything))
    parts += (_table(editor, name, tables[name]) for name in sections[section])
    if section == "units":
        title = form(editor, tables["truss"], Address("truss", ""), _TITLE_FIELDS)
        return join(parts, unit_settings(model), title)
    if section == "joints" and not (model.is_network or readonly):
        parts.append(dimension_settings(model))
    template = h("div.chips", button("Spreadsheet template", Action(save_template), picture="save"))
    advice = h("p.quiet", _ADVICE + (_PREFIXES if model.is_network else _UNITS))
    plain = editor.document.embedding.embed or model.is_network
    return join(parts, None if plain else template, None if readonly else advice)


def _table(editor: EditorState, name: str, table: DataTable) -> Content:
    rows, units = table.rows(editor.model), editor.model.units
    first = editor.panel.first_row if editor.panel.first_row < len(rows) else 0
    headings = (h("th", column.heading(units), scope="col") for column in table.in_table)
    places = [Address(name, "", "row", row) for row in rows[first : first + _PAGE]]
    places += [Address(name, "", "new")] if table.add else []
    body = (_row(editor, table, place) for place in places)
    head = h("caption", table.title), h("thead", h("tr", headings, h("td")))
    markup = h(
        "table.editable" + ".fixed" * (not table.add), head, h("tbody", body), data_table_name=name
    )
    fieldset = h("fieldset", h("div.scroller", markup), disabled=editor.document.embedding.readonly)
    return fieldset, pager(first, len(rows), _PAGE)


def _row(editor: EditorState, table: DataTable, where: Address) -> Content:
    model, exists = editor.model, where.scope == "row"
    rows, what = [], f"new {table.noun}"
    if exists:
        rows, what = [where.row], f"{table.noun} {table.columns[0].text(model, where.row)}"
    addresses = [where._replace(column=column.label) for column in table.in_table]

    def cell(at: Address) -> Markup:
        if exists and not table.column(at.column).applies(model, where.row):
            return h("td")
        about = {"aria_label": f"{at.column} of {what}"}
        is_last = not exists and at == addresses[-1]
        return h("td", control(editor, table, at, rows, data_ends_row=is_last or None, **about))

    cells = list(map(cell, addresses))
    item = table.item(model, where.row) if exists else None
    remove = icon_button("trash", f"Delete {what}", Action(remove_row, where))
    wrong = complaints(editor, table, addresses)
    return (
        h(
            "tr",
            cells,
            h("td", remove if exists and table.remove else None),
            data_item=item and ":".join(item),
        ),
        # This row is always there, so that a complaint does not move the focus to another field.
        h("tr.under", h("td", wrong, colspan=len(cells) + 1), hidden=not wrong),
    )
