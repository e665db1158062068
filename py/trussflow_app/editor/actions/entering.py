"""Taking what is typed in a field into the model, or marking it as wrong."""

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.editor.editor_state import EditorState, Section
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.editor.forms.data_table import Address, DataTable
from trussflow_app.editor.forms.model_tables import with_new_row
from trussflow_app.shell import Item, Notice


def enter_field(editor: EditorState, address: Address, text: str) -> None:
    table, before = editor.tables()[address.table], editor.model
    column = table.column(address.column)
    editor.entries.mistakes.pop(address, None)
    try:
        if address.scope == "new":
            _enter_in_new_row(editor, table, address, text)
            return
        rows = editor.rows_at(table, address)
        model = column.put(before, rows, column.read(text, before))
        check(model)
    except InvalidModelError as error:
        editor.entries.mistakes[address] = text, error.faults[0]
        editor.messages.say(error.faults[0])
    else:
        _keep_through_renaming(editor, model)
        editor.document.commit(model, f"set {column.label} of the {table.noun}")
        moved = (at for name, at in model.points.items() if at != before.points.get(name, at))
        editor.camera.keep_in_sight(moved)


def _enter_in_new_row(editor: EditorState, table: DataTable, address: Address, text: str) -> None:
    """Hold the text until the row has all the cells that it needs, and then add the row."""
    waiting, before = editor.entries.waiting, editor.model
    if text.strip():
        table.column(address.column).read(text, before)
    waiting[address] = text
    cells = {at.column: typed for at, typed in waiting.items() if at.table == address.table}
    if all(cells.get(label, "").strip() for label in table.needs):
        model = with_new_row(before, table, cells)
        check(model)
        for label in cells:
            del waiting[address._replace(column=label)]
        editor.document.commit(model, f"add a {table.noun}")
        added = (at for name, at in model.points.items() if name not in before.joints)
        editor.camera.keep_in_sight(added)


def _keep_through_renaming(editor: EditorState, model: Model) -> None:
    """Keep hold of the selection, and of the chosen case, through a change of name."""
    before = editor.model
    joints = dict(zip(before.joints, model.joints))
    members = dict(zip(before.members, model.members))
    items = editor.selection.items
    renamed = (Item(kind, (members if kind == "member" else joints)[old]) for kind, old in items)
    editor.selection.items = tuple(renamed)
    if editor.document.case and len(model.cases) == len(before.cases):
        names = zip(before.cases_and_combinations, model.cases_and_combinations)
        editor.document.case = dict(names)[editor.document.case]


def remove_row(editor: EditorState, at: Address) -> None:
    table = editor.tables()[at.table]
    try:
        if table.remove:
            editor.document.commit(table.remove(editor.model, at.row), f"delete a {table.noun}")
    except InvalidModelError as error:
        editor.messages.notice = Notice(str(error))


def show_section(editor: EditorState, section: Section) -> None:
    editor.panel.show("model")
    editor.section = section


def enter_stiffness(editor: EditorState) -> None:
    """Go to the fields that give every member its modulus and its area."""
    show_section(editor, "members")
    editor.messages.request("focus", "#tab details input")
