"""The card that edits whatever is selected."""

from collections.abc import Callable, Iterator

from trussflow.text import Content, Markup, capitalised, count, h, join, listing
from trussflow_app.canvas import Tool
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.editor.actions.editing import add_load, attach, delete_selection, flip, mirror
from trussflow_app.editor.actions.entering import remove_row
from trussflow_app.editor.actions.pasting import copy_selection, paste
from trussflow_app.editor.actions.selecting import deselect
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.attachments import LoadKind
from trussflow_app.editor.forms.data_table import Address
from trussflow_app.editor.forms.structure_tables import LIMIT_FIELDS
from trussflow_app.editor.views.table_fields import form
from trussflow_app.shell import Kind, items_of, names_of, reworded

MATERIAL_FIELDS = ("Material", "A", "E", "α", "Unit weight")
_MOST_FORCES = 6


def inspector(editor: EditorState) -> Markup:
    selection, preview = editor.selection.items, editor.document.preview
    not_yet_in_model = selection and preview and set(selection) - set(items_of(preview))
    if editor.document.embedding.readonly or not selection or not_yet_in_model:
        return join()
    kinds = {kind: names for kind in _PARTS if (names := names_of(selection, kind))}
    title = listing(count(len(names), kind) for kind, names in kinds.items())
    if len(selection) == 1:
        title = str(selection[0])
    title = reworded(title, editor.model)
    main = "member" if "member" in kinds else next(iter(kinds))
    head = h("div.bar", h("h2", capitalised(title)), _commands(editor))
    network, alone = editor.model.is_network, len(selection) == 1
    fields = _flow_part(editor, main) if network else _PARTS[main](editor, alone)
    return h("section.inspector", head, fields, aria_label="Selection")


def _commands(editor: EditorState) -> Content:
    joints = editor.selection.joints()
    return (
        icon_button("copy", "Copy", Action(copy_selection)) if joints else None,
        icon_button("paste", "Paste", Action(paste, "")) if joints and editor.clipboard else None,
        icon_button("trash", "Delete", Action(delete_selection)),
        icon_button("close", "Deselect", Action(deselect)),
    )


def _mirrors() -> Content:
    about = "Complete a symmetric truss from its left half"
    across = button("Flip ↔", Action(flip, "upright"), aria_label="Flip left to right")
    over = button("Flip ↕", Action(flip, "level"), aria_label="Flip upside down")
    return h("div.chips", button("Mirror a copy", Action(mirror), title=about), across, over)


def _adding(*kinds: LoadKind) -> Content:
    return (button(f"+ {x}", Action(add_load, x), aria_label=f"Add a {x}") for x in kinds)


def _load_forms(editor: EditorState, *names: str) -> Iterator[Markup]:
    """The fields of each load of these tables that is on the selection, each with its bin."""
    for name in names:
        table = editor.tables()[name]
        labels = [
            column.label for column in table.columns[1 : None if editor.model.cases[1:] else -1]
        ]
        for row in editor.rows_at(table, Address(name, labels[0], "selected"))[:_MOST_FORCES]:
            where = Address(name, "", "row", row)
            title = f"{table.noun.capitalize()} on {table.columns[0].text(editor.model, row)}"
            remove = icon_button("trash", f"Delete the {table.noun}", Action(remove_row, where))
            yield h(
                "div.load", h("div.bar", h("h3", title), remove), form(editor, table, where, labels)
            )


def _joints(editor: EditorState, alone: bool) -> Content:
    labels = (*["Name"] * alone, *editor.model.letters)
    additions = (button(f"+ {x}", Action(attach, x), aria_label=f"Add a {x}") for x in _ADDABLE)
    fields = form(editor, editor.tables()["joints"], Address("joints", "", "selected"), labels)
    return (
        fields,
        h("div.chips", additions, _adding("mass", "pulley")),
        None if alone else _mirrors(),
    )


def _members(editor: EditorState, alone: bool) -> Content:
    table, where = editor.tables()["members"], Address("members", "", "selected")
    own = ("Name", "Length", "Angle") if alone else ()
    main = form(editor, table, where, (*own, *MATERIAL_FIELDS[:3], "Acts"))
    limits = h(
        "details",
        h("summary", "Limits and cross-section"),
        form(editor, table, where, LIMIT_FIELDS),
    )
    loads = (
        h("div", _load_forms(editor, "uniform", "between")),
        h("div.chips", _adding("uniform load", "point load")),
    )
    rest = form(editor, table, where, ("Warming", "Too long by", *MATERIAL_FIELDS[3:]))
    more = h("details", h("summary", "Temperature, misfit and weight"), rest, _case_note(editor))
    return main, loads, limits, more, None if alone else _mirrors()


def _supports(editor: EditorState, _alone: bool) -> Content:
    table, where = editor.tables()["supports"], Address("supports", "", "selected")
    return form(editor, table, where, [one.label for one in table.columns[1:]]), _case_note(editor)


def _loads(editor: EditorState, alone: bool) -> Content:
    table, where = editor.tables()["forces"], Address("forces", "Fx", "selected")
    labels = [one.label for one in table.columns[1 : None if editor.model.cases[1:] else -1]]
    rows = editor.rows_at(table, where)
    others = _load_forms(editor, "masses", "pulleys")
    if not alone or len(rows) > _MOST_FORCES:
        return form(editor, table, where, labels), others
    return [form(editor, table, Address("forces", "", "row", row), labels) for row in rows], others


def _flow_part(editor: EditorState, kind: Kind) -> Content:
    name = {"load": "forces"}.get(kind, f"{kind}s")
    table, alone = editor.tables()[name], len(editor.selection.items) == 1
    labels = [column.label for column in table.columns[1:] if column.quantity]
    own = ["Name"] if alone and kind in ("joint", "member") else []
    words = {what: reworded(f"+ {what}", editor.model) for what in _ADDABLE_TO_NODES}
    additions = (button(words[what], Action(attach, what)) for what in words)
    fields = form(editor, table, Address(name, "", "selected"), [*own, *labels])
    return fields, h("div.chips", additions) if kind == "joint" else None


def _case_note(editor: EditorState) -> Content:
    note = f"Loads that are typed here are in the case “{editor.document.working_case}”."
    return h("p.quiet", note) if len(editor.model.cases) > 1 else None


_ADDABLE: tuple[Tool, ...] = ("pin", "roller", "spring", "load")
_ADDABLE_TO_NODES: tuple[Tool, ...] = ("pin", "load")
_PARTS: dict[Kind, Callable[[EditorState, bool], Content]] = {
    "joint": _joints,
    "member": _members,
    "support": _supports,
    "load": _loads,
}
