"""From presses, moves and releases to gestures."""

from functools import partial

from trussflow_app.animation.animation_state import click_in_animation
from trussflow_app.canvas import Gesture, Pan, Pinch, Pointer, item_at
from trussflow_app.editor.tools.drawing_tools import enter_pending
from trussflow_app.editor.tools.gestures import editing_gesture, hover
from trussflow_app.lessons.lesson_gestures import lesson_gesture
from trussflow_app.page.app import App
from trussflow_app.practice.actions.answering import click_in_exercise
from trussflow_app.shell import Item


def press(app: App, pointer: Pointer) -> None:
    if not pointer.touch:
        app.canvas.fingers.clear()
    app.canvas.fingers[pointer.number] = pointer
    app.canvas.cancel_gesture()
    if len(app.canvas.fingers) == 1:
        if app.canvas.tool == "load" and not enter_pending(app.editor):
            return  # what is typed is for the load that is selected, and must first be put right
        app.solver.update()
        app.canvas.gesture = _gesture_for(app, pointer)
    elif len(app.canvas.fingers) == 2:
        app.canvas.gesture = Pinch(app.camera, pointer, app.canvas.fingers)


def move(app: App, pointer: Pointer) -> None:
    if pointer.number in app.canvas.fingers:
        app.canvas.fingers[pointer.number] = pointer
        if app.canvas.gesture:
            app.canvas.gesture.move(pointer)
    else:
        hover(app.editor, pointer, app.layout)


def release(app: App, pointer: Pointer) -> None:
    gesture, app.canvas.gesture = app.canvas.gesture, None
    if app.canvas.fingers.pop(pointer.number, None) and gesture:
        gesture.drop() if gesture.dragging else gesture.click()
    if pointer.touch or app.canvas.tool != "member":
        app.canvas.cursor = None


def lose(app: App, pointer: Pointer) -> None:
    """Give up a pointer that the browser has taken away."""
    app.canvas.fingers.pop(pointer.number, None)
    app.canvas.cancel_gesture()


def leave(app: App) -> None:
    if not app.canvas.gesture:
        app.selection.hover = app.canvas.cursor = None


def _gesture_for(app: App, pointer: Pointer) -> Gesture:
    """The gesture that a press begins, for whichever feature has the drawing."""
    if pointer.panning or app.canvas.tool == "pan":
        return Pan(app.camera, pointer._replace(panning=True))
    app.camera.drawn_in = None
    if app.lessons.drawn_step():
        return lesson_gesture(app.lessons, app.editor, pointer, app.layout)
    if app.panel.tab == "practice" and app.canvas.tool == "select" and app.practice.marking():
        item = item_at(app.layout(), pointer)
        answer = partial(click_in_exercise, app.practice, item) if item else None
        return Pan(app.camera, pointer, answer)

    def on_click(item: Item) -> None:
        if pointer.extending or not click_in_animation(app.animation, item):
            app.selection.pick(item, extending=pointer.extending)

    return editing_gesture(app.editor, pointer, app.layout, on_click)
