"""One table in the import preview: its first rows, under a menu for what each column holds."""

from trussflow.files.corrections import Role
from trussflow.files.parsing import quantities
from trussflow.files.parsing.quoting import shortened
from trussflow.files.preview import Question
from trussflow.files.tables.finding.sheets import cell_text
from trussflow.files.tables.mapping.mapped_tables import MappedTable
from trussflow.files.tables.meanings import MEANINGS_IN, NETWORK_UNITS, QUANTITIES, SUPPORT_KEYS
from trussflow.model import METRES, NEWTONS, PASCALS, Units
from trussflow.text import Content, Markup, capitalised, count, h
from trussflow_app.controls import Action, Input, button, select
from trussflow_app.shell import importing as actions
from trussflow_app.shell.importing import Arrival

_ROLES: dict[Role, str] = {
    "joints": "Joints",
    "members": "Members",
    "supports": "Supports",
    "loads": "Loads",
    "properties": "Members’ properties",
    "combinations": "Combinations",
    "conditions": "Conditions",
    "settings": "Settings",
    "ignore": "Left out",
}
_UNITS = {
    quantities.LENGTH: [*METRES],
    quantities.FORCE: [*NEWTONS, "MN"],
    quantities.MODULUS: [*PASCALS],
    quantities.STRESS: [*PASCALS],
    quantities.AREA: [f"{length}²" for length in METRES],
    quantities.ANGLE: ["°", "rad"],
}
_RARE = {*NETWORK_UNITS, "pulley_1", "pulley_2", "tension", "per", "along", "directions"}
_RARE_IN = {
    "supports": _RARE | {"fx", "fy", "fz", "down", "size", "mass"},
    "loads": _RARE | {*SUPPORT_KEYS, "movement"},
}
"""The meanings that a menu leaves out, unless its column has one already."""
_ROWS_SHOWN, _COLUMNS_SHOWN = 4, 30


def question_box(place: int, question: Question) -> Markup:
    """A question, with a button for each answer. Until one is pressed, the first is a guess."""
    choices = (
        button(
            choice.words + " (the guess)" * (choice.is_taken and not question.is_answered),
            Action(actions.answer, place, number),
            aria_pressed=choice.is_taken and question.is_answered,
        )
        for number, choice in enumerate(question.choices)
    )
    text = capitalised(question.text)
    is_open = question.table and not question.is_answered
    hint = h("p.quiet", "Or choose from the menu over each column.") if is_open else None
    box = "div.remark" if question.is_answered else "div.remark.warning"
    return h(box, h("p", text), h("div.chips", choices), hint, role="group", aria_label=text)


def table_card(mapped: MappedTable, arrival: Arrival) -> Markup:
    number, table, preview = mapped.number, mapped.table, arrival.preview
    title = f"“{shortened(table.title)}”" if table.title and table.title not in table.name else ""
    about = " · ".join(filter(None, (table.name, title, count(len(table.rows), "row"))))
    is_fixed = arrival.corrections.geometry_only
    role = select(
        _ROLES,
        mapped.role,
        Input(actions.choose_role, number),
        aria_label=f"What table {number} holds",
        disabled=is_fixed,
    )
    heading = h(
        "h3", f"Table {number} ", h("span.quiet", about + " · hidden" * table.sheet.is_hidden)
    )
    questions = (
        question_box(place, question)
        for place, question in enumerate(preview.questions)
        if question.table and question.table.number == number
    )
    grid = _grid(mapped, preview.units or Units(), is_fixed=is_fixed)
    scrolled = h("div.scrolled", grid, tabindex=0, role="group", aria_label=f"Table {number}")
    return h("section.found", h("div.bar", heading, role), questions, scrolled, data_table=number)


def _grid(mapped: MappedTable, units: Units, *, is_fixed: bool) -> Markup:
    table, places = mapped.table, range(min(len(mapped.columns), _COLUMNS_SHOWN))

    def row(tag: str, texts: list[str]) -> Markup:
        padded = texts + [""] * len(places)
        styles = ("" if mapped.columns[at].key else ".unused" for at in places)
        return h("tr", (h(tag + style, shortened(text)) for style, text in zip(styles, padded)))

    head: list[Content] = []
    if mapped.role not in ("ignore", "settings"):
        menus = (h("td", _menus(mapped, at, units, is_fixed=is_fixed)) for at in places)
        head.append(h("tr.meanings", menus))
    if table.headings:
        head.append(row("td", table.headings))
    shown = table.rows[: _ROWS_SHOWN + (len(table.rows) == _ROWS_SHOWN + 1)]
    rows = [row("td", list(map(cell_text, cells))) for _, cells in shown]
    rows += [row("td", ["⋮"] * len(places))] * (len(shown) < len(table.rows))
    return h("table", h("thead", head) if head else None, h("tbody", rows))


def _menus(mapped: MappedTable, place: int, units: Units, *, is_fixed: bool) -> Content:
    """The menu of what a column holds, and under it that of its unit, if it has one."""
    (key, unit), number = mapped.columns[place], mapped.number
    rare, meanings = _RARE_IN.get(mapped.role, _RARE) - {key}, MEANINGS_IN[mapped.role]
    options = {"": "Left out"} | {own: meanings[own].words for own in meanings if own not in rare}
    where = f"table {number}, column {place + 1}"
    call = Input(actions.choose_meaning, number, place)
    meaning = select(
        options, key, call, aria_label=f"What is in {where}", title=options[key], disabled=is_fixed
    )
    if (quantity := QUANTITIES.get(key)) not in _UNITS or not quantity:
        return meaning
    unit = unit or quantity.stored_unit(units)
    choices = {name: shortened(name) for name in (*_UNITS[quantity], unit)}
    call = Input(actions.choose_column_unit, number, place)
    return meaning, select(
        choices, unit, call, aria_label=f"The unit of {where}", disabled=is_fixed
    )
