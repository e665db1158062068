"""Which gesture a press begins in the editor, and what a pointer that is not pressed is over."""

from collections.abc import Callable
from functools import partial

from trussflow.drawing.layout import Layout
from trussflow_app.canvas.picking import handle_of, item_at
from trussflow_app.canvas.pointer import Gesture, Pan, Pointer
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import joint_near
from trussflow_app.editor.tools.gestures import Attach, BoxSelect, Draw, Move, OnClick, Turn
from trussflow_app.editor.tools.snapping import snap
from trussflow_app.shell.items import Item


def hover(editor: EditorState, pointer: Pointer, layout: Callable[[], Layout]) -> None:
    canvas, selection = editor.canvas, editor.selection
    if canvas.tool == "member":
        canvas.cursor = snap(editor.model, editor.camera.view, pointer, editor.chain_start)
        selection.hover = canvas.cursor.onto
    elif canvas.tool == "select" and not editor.camera.drawn_in:
        selection.hover = item_at(layout(), pointer)
    elif canvas.is_drawing:
        selection.hover = _joint_at(editor, pointer)


def editing_gesture(
    editor: EditorState, pointer: Pointer, layout: Callable[[], Layout], on_click: OnClick
) -> Gesture:
    if editor.document.embedding.readonly:
        item = item_at(layout(), pointer)
        return Pan(editor.camera, pointer, partial(on_click, item) if item else None)
    if editor.canvas.tool == "member":
        return Draw(editor, pointer)
    handle = handle_of(layout(), editor.selection.items)
    if handle and abs(handle.pixel - pointer.pixel) < pointer.reach:
        return Turn(editor, pointer, handle, on_click)
    if editor.canvas.is_drawing and (joint := _joint_at(editor, pointer)):
        return Attach(editor, pointer, joint.name)
    item = item_at(layout(), pointer)
    if item and (handle := handle_of(layout(), (item,))):
        return Turn(editor, pointer, handle, on_click)
    if editor.canvas.is_drawing:
        return Pan(editor.camera, pointer)
    return Move(editor, pointer, item, on_click) if item else BoxSelect(editor, pointer, layout)


def _joint_at(editor: EditorState, pointer: Pointer) -> Item | None:
    view = editor.camera.view
    name = joint_near(editor.model, view.to_model(pointer.pixel), 1.5 * pointer.reach / view.scale)
    return Item("joint", name) if name else None
