"""Actions that choose a tool, and select things."""

from trussflow_app.canvas import DRAWING_TOOLS, Tool
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.tools.drawing_tools import enter_pending
from trussflow_app.shell import Item, items_of


def choose_tool(editor: EditorState, tool: Tool) -> None:
    if editor.document.embedding.readonly and tool in DRAWING_TOOLS:
        return
    tool = "pin" if editor.model.is_network and tool in ("roller", "spring") else tool
    editor.canvas.tool, editor.typed, editor.typed_fault = tool, "", ""
    editor.chain_start = editor.aim = editor.canvas.cursor = editor.selection.hover = None
    editor.next_name = (
        "1" if editor.model.joints and all(map(str.isdigit, editor.model.joints)) else "A"
    )
    editor.messages.say(f"{tool.capitalize()} tool.")
    if tool in DRAWING_TOOLS:
        editor.selection.clear()
        editor.canvas.claimed.emit()


def change_tool(editor: EditorState, tool: Tool) -> None:
    """Take another tool. A load that has been typed for this one is entered first."""
    if editor.canvas.tool == "member" or enter_pending(editor):
        choose_tool(editor, tool)


def finish_drawing(editor: EditorState) -> None:
    """Enter what is typed, put the drawing tool down, and show the whole truss."""
    if enter_pending(editor):
        choose_tool(editor, "select")
        editor.selection.clear()
        editor.camera.fit()


def finish_chain(editor: EditorState) -> None:
    """Draw to the point that is typed, if one is, and end the chain there."""
    if enter_pending(editor):
        end_chain(editor)


def end_chain(editor: EditorState) -> None:
    editor.chain_start, editor.aim, editor.typed, editor.typed_fault = None, None, "", ""
    editor.messages.request("focus", "#canvas")


def go_to_fields(editor: EditorState) -> None:
    """Put the focus in the tool's box, or else in the inspector."""
    field = "#entry" if editor.canvas.is_drawing else "#inspector :is(input, select)"
    editor.messages.request("focus", field)


def select_all(editor: EditorState) -> None:
    choose_tool(editor, "select")
    editor.selection.select(items_of(editor.model))


def _neighbour(editor: EditorState, step: int) -> list[Item]:
    items, selected = items_of(editor.model), editor.selection.items
    place = items.index(selected[-1]) + step if selected else min(step, 0)
    return [items[place % len(items)]] if items else []


def select_next(editor: EditorState, step: int) -> None:
    editor.canvas.tool, editor.chain_start = "select", None
    editor.selection.select(_neighbour(editor, step))
    editor.camera.keep_in_sight(editor.model.points[j] for j in editor.selection.joints())


def select_more(editor: EditorState, step: int) -> None:
    editor.selection.select((*editor.selection.items, *_neighbour(editor, step)))


def deselect(editor: EditorState) -> None:
    editor.selection.select(())
    editor.messages.request("focus", "#canvas")
