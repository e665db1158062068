"""The card that edits whatever is selected."""

from collections.abc import Callable

from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import count, listing
from trussflow_app.forms.entering import rows_at, sheets_of
from trussflow_app.forms.sheet import Address
from trussflow_app.items import Kind, items_of, joints_of, names_of
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button
from trussflow_app.views.fields import form
from trussflow_app.vocabulary import reworded

MATERIAL_FIELDS = ("Material", "A", "E", "α", "Unit weight")
_MOST_FORCES = 6


def inspector(state: State) -> Markup:
    selection = state.selection
    if (
        state.embedding.readonly
        or not selection
        or (state.preview and set(selection) - set(items_of(state.preview)))
    ):
        return join()
    kinds = {kind: names for kind in _PARTS if (names := names_of(selection, kind))}
    title = listing(count(len(names), kind) for kind, names in kinds.items())
    if len(selection) == 1:
        title = str(selection[0])
    title = reworded(title, state.model)
    main = "member" if "member" in kinds else next(iter(kinds))
    return h(
        "section.inspector",
        h("div.bar", h("h2", title[0].upper() + title[1:]), _commands(state)),
        _flow_part(state, main)
        if state.model.is_network
        else _PARTS[main](state, len(selection) == 1),
        aria_label="Selection",
    )


def _commands(state: State) -> Content:
    joints = len(joints_of(state.model, state.selection))
    return (
        icon_button("copy", "Copy", "copy") if joints else None,
        icon_button("paste", "Paste", "paste") if joints and state.clipboard else None,
        icon_button("trash", "Delete", "delete_selection"),
        icon_button("close", "Deselect", "deselect"),
    )


def _mirrors() -> Content:
    return h(
        "div.chips",
        button("Mirror a copy", "mirror", title="Complete a symmetric truss from its left half"),
        button("Flip ↔", "flip", "upright", aria_label="Flip left to right"),
        button("Flip ↕", "flip", "level", aria_label="Flip upside down"),
    )


def _joints(state: State, alone: bool) -> Content:
    labels = ("Name", "x", "y") if alone else ("x", "y")
    additions = (
        button(f"+ {what}", "attach", what, aria_label=f"Add a {what}") for what in _ADDABLE
    )
    return (
        form(state, sheets_of(state)["joints"], Address("joints", "", "selected"), labels),
        h("div.chips", additions),
        None if alone else _mirrors(),
    )


def _members(state: State, alone: bool) -> Content:
    sheet, where = sheets_of(state)["members"], Address("members", "", "selected")
    own = ("Name", "Length", "Angle") if alone else ()
    return (
        form(state, sheet, where, (*own, *MATERIAL_FIELDS[:3])),
        h(
            "details",
            h("summary", "Temperature, misfit and weight"),
            form(state, sheet, where, ("Warming", "Too long by", *MATERIAL_FIELDS[3:])),
            _case_note(state),
        ),
        None if alone else _mirrors(),
    )


def _supports(state: State, _alone: bool) -> Content:
    labels = ("Type", "Angle", "kx", "ky", "Moves in x", "Moves in y")
    where = Address("supports", "", "selected")
    return form(state, sheets_of(state)["supports"], where, labels), _case_note(state)


def _loads(state: State, alone: bool) -> Content:
    sheet, where = sheets_of(state)["forces"], Address("forces", "Fx", "selected")
    labels = ["Fx", "Fy", "Size", "Angle", *(["Case"] if len(state.model.cases) > 1 else [])]
    rows = rows_at(state, sheet, where)
    if not alone or len(rows) > _MOST_FORCES:
        return form(state, sheet, where, labels)
    return [form(state, sheet, Address("forces", "", "row", row), labels) for row in rows]


def _flow_part(state: State, kind: Kind) -> Content:
    name = {"load": "forces"}.get(kind, f"{kind}s")
    sheet, alone = sheets_of(state)[name], len(state.selection) == 1
    labels = [column.label for column in sheet.columns[1:] if column.quantity]
    own = ["Name"] * (alone and kind in ("joint", "member"))
    additions = (
        button(reworded(f"+ {what}", state.model), "attach", what) for what in ("pin", "load")
    )
    fields = form(state, sheet, Address(name, "", "selected"), [*own, *labels])
    return fields, h("div.chips", additions) if kind == "joint" else None


def _case_note(state: State) -> Content:
    if len(state.model.cases) < 2:
        return None
    return h("p.quiet", f"Loads that are typed here are in the case “{state.working_case}”.")


_ADDABLE = ("pin", "roller", "spring", "load")
_PARTS: dict[Kind, Callable[[State, bool], Content]] = {
    "joint": _joints,
    "member": _members,
    "support": _supports,
    "load": _loads,
}
