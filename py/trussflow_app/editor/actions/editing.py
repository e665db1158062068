"""Actions that change what is selected, and that undo and redo."""

from typing import Literal

from trussflow.linalg.plane import bearing
from trussflow.linalg.points import axes_of, dot, in_plane
from trussflow.model import Model, Pin, Roller, Spring
from trussflow.structure.loading import joint_loads
from trussflow.text import point
from trussflow_app.canvas import Tool
from trussflow_app.editor.actions.selecting import go_to_fields
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import attachments, pieces
from trussflow_app.editor.edits.connectivity import delete
from trussflow_app.editor.edits.moving import shifted
from trussflow_app.editor.tools.snapping import grid_step
from trussflow_app.shell import Item, Kind, names_of


def nudge(editor: EditorState, way: complex) -> None:
    """Move the selected joints by a square of the grid, or turn a plane support or load."""
    model, selection = editor.model, editor.selection
    if joints := selection.joints():
        view = editor.camera.view
        ways = (sign * axis for axis in axes_of(len(model.letters)) for sign in (1, -1))
        shift = grid_step(view) * max(ways, key=lambda it: dot(view.viewpoint.flat(it), way))
        description = f"move {selection.description()} to {point(model.points[joints[0]] + shift)}"
        editor.document.commit(shifted(model, joints, shift), description)
    elif not model.is_space:
        turned = _turned(editor, selection.items[0], 1 if way in (-1, 1j) else -1)
        editor.document.commit(turned, f"turn the {selection.description()}")


def _turned(editor: EditorState, item: Item, sign: int) -> Model:
    """The model with a support or a load turned by 15°. A positive sign is anticlockwise."""
    model, joint, case = editor.model, item.name, editor.document.case
    if item.kind == "load":
        degrees = bearing(in_plane(joint_loads(model, case).get(joint, -1j)))
        return attachments.turn_forces(model, joint, case, round(degrees) + 15 * sign)
    support = model.supports[joint]
    if isinstance(support, Pin | Roller):
        degrees = 90 if support.angle is None else support.angle
        return attachments.turn_support(model, joint, degrees + 15 * sign)
    level = isinstance(support, Spring) and support.kx > support.ky
    return attachments.turn_support(model, joint, 90 if level else 0)


def delete_selection(editor: EditorState) -> None:
    model = delete(editor.model, editor.selection.items)
    editor.document.commit(model, f"delete {editor.selection.description()}")
    editor.messages.request("focus", "#canvas")


def attach(editor: EditorState, what: Tool) -> None:
    """Put a support or a load on every selected joint."""
    model, joints = editor.model, editor.selection.joints()
    for joint in joints:
        if what == "load":
            model = attachments.with_usual_force(model, joint, editor.document.working_case)
        else:
            model = attachments.with_support_of_kind(model, joint, what)
    kind: Kind = "load" if what == "load" else "support"
    editor.selection.select(Item(kind, joint) for joint in joints)
    editor.document.commit(model, f"add a {what}")
    go_to_fields(editor)


def add_load(editor: EditorState, kind: attachments.LoadKind) -> None:
    """Put a mass or a pulley on every selected joint, or a load on every selected member."""
    model, on_joints = editor.model, kind in ("mass", "pulley")
    places = editor.selection.joints() if on_joints else names_of(editor.selection.items, "member")
    for place in places:
        model = attachments.with_usual_load(model, kind, place, editor.document.working_case)
    editor.document.commit(model, f"add a {kind}")
    editor.selection.select(Item("load" if on_joints else "member", place) for place in places)


def flip(editor: EditorState, axis: Literal["upright", "level"]) -> None:
    if editor.selection.joints():
        model = pieces.flipped(editor.model, editor.selection.items, upright=axis == "upright")
        editor.document.commit(model, f"flip {editor.selection.description()}")


def mirror(editor: EditorState) -> None:
    if editor.selection.joints():
        model = pieces.with_mirror_image(editor.model, editor.selection.items)
        editor.document.commit(model, f"mirror {editor.selection.description()}")
        editor.camera.keep_in_sight(model.points.values())


def undo(editor: EditorState) -> None:
    if (history := editor.document.history).past:
        undone = history.present
        history.undo()
        _after_undo_or_redo(editor, undone.opening, f"Undone: {undone.description}.")
        editor.chain_start = undone.drawn_from if editor.chain_start is not None else None


def redo(editor: EditorState) -> None:
    if (history := editor.document.history).future:
        opening = history.present.opening
        history.redo()
        _after_undo_or_redo(editor, opening, f"Redone: {history.present.description}.")
        editor.chain_start = None


def _after_undo_or_redo(editor: EditorState, opening: int, announcement: str) -> None:
    editor.canvas.cancel_gesture()
    history = editor.document.history
    neighbours = (*history.past[-1:], *history.future[-1:])
    if history.present.opening != opening:
        editor.document.start_afresh()
    elif any(step.model.units != editor.model.units for step in neighbours):
        editor.camera.fit()
    editor.document.announce_change(announcement)
