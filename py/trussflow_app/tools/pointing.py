"""From presses, moves and releases to gestures."""

from trussflow_app.editing.structure import joint_near
from trussflow_app.items import Item
from trussflow_app.staging import DRAWING_TOOLS, layout_of
from trussflow_app.state import State
from trussflow_app.tools import gestures
from trussflow_app.tools.lesson_gestures import Answering, lesson_gesture
from trussflow_app.tools.picking import handle_of, item_at
from trussflow_app.tools.pointer import Gesture, Pointer
from trussflow_app.tools.snapping import snap


def press(state: State, pointer: Pointer) -> None:
    if not pointer.touch:
        state.fingers.clear()
    state.fingers[pointer.number] = pointer
    cancel(state)
    if len(state.fingers) == 1:
        state.glide = state.glide if pointer.panning or state.tool == "pan" else None
        state.gesture = _gesture_for(state, pointer)
    elif len(state.fingers) == 2:
        state.gesture = gestures.Pinch(state, pointer)


def move(state: State, pointer: Pointer) -> None:
    if pointer.number in state.fingers:
        state.fingers[pointer.number] = pointer
        if state.gesture:
            state.gesture.move(pointer)
    elif state.tool == "member":
        state.cursor = snap(state.model, state.view, pointer, state.pen)
        state.hover = state.cursor.onto
    elif state.tool == "select" and not state.glide:
        state.hover = item_at(layout_of(state), pointer)
    elif state.tool in DRAWING_TOOLS:
        state.hover = _joint_at(state, pointer)


def release(state: State, pointer: Pointer) -> None:
    gesture, state.gesture = state.gesture, None
    if state.fingers.pop(pointer.number, None) and gesture:
        gesture.drop() if gesture.dragging else gesture.click()
    if pointer.touch or state.tool != "member":
        state.cursor = None


def lose(state: State, pointer: Pointer) -> None:
    """The browser has taken the pointer away."""
    state.fingers.pop(pointer.number, None)
    cancel(state)


def leave(state: State) -> None:
    if not state.gesture:
        state.hover = state.cursor = None


def cancel(state: State) -> None:
    """Drop the present gesture, and all that it had done."""
    if isinstance(state.gesture, gestures.Draw) and state.gesture.dragging:
        state.pen = None
    state.gesture = state.preview = state.cursor = None


def _joint_at(state: State, pointer: Pointer) -> Item | None:
    view = state.view
    name = joint_near(state.model, view.to_model(pointer.pixel), 1.5 * pointer.reach / view.scale)
    return Item("joint", name) if name else None


def _gesture_for(state: State, pointer: Pointer) -> Gesture:
    if pointer.panning or state.tool == "pan":
        return gestures.Pan(state, pointer)
    if state.lesson_step:
        return lesson_gesture(state, pointer)
    if state.tab == "practice" and state.tool == "select" and state.marking:
        return Answering(state, pointer, item_at(layout_of(state), pointer))
    if state.embedding.readonly:
        item = item_at(layout_of(state), pointer)
        return gestures.Look(state, pointer, item) if item else gestures.Pan(state, pointer)
    if state.tool == "member":
        return gestures.Draw(state, pointer)
    layout = layout_of(state)
    handle = handle_of(layout, state.selection)
    if handle and abs(handle.pixel - pointer.pixel) < pointer.reach:
        return gestures.Turn(state, pointer, handle)
    if state.tool in DRAWING_TOOLS and (joint := _joint_at(state, pointer)):
        return gestures.Attach(state, pointer, joint.name)
    item = item_at(layout, pointer)
    if item and (handle := handle_of(layout, (item,))):
        return gestures.Turn(state, pointer, handle)
    if state.tool in DRAWING_TOOLS:
        return gestures.Pan(state, pointer)
    return gestures.Move(state, pointer, item) if item else gestures.BoxSelect(state, pointer)
