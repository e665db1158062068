"""Looking at a space truss from another side, and choosing how its joints are dragged."""

from trussflow.drawing.viewpoint import VIEWS, viewpoint_for
from trussflow.text import Markup, join
from trussflow_app.canvas.camera import Camera
from trussflow_app.canvas.canvas_state import Canvas
from trussflow_app.controls import Input, labelled, segments, select

_KEY_STEP = 10.0  # degrees for a press of an arrow key
_DRAGGING = {"": "along any axis"} | {axis: f"along {axis}" for axis in "xyz"}
_DRAGGING |= {plane: f"in the {plane} plane" for plane in ("xy", "xz", "yz")}


def show_view(camera: Camera, name: str) -> None:
    """Take one of the named views. Asking for it again goes back to the usual one."""
    model, wanted = camera.model, viewpoint_for(camera.model, VIEWS[name])
    if model.is_space:
        camera.turn_to(viewpoint_for(model) if wanted == camera.view.viewpoint else wanted)
        camera.fit()


def turn_view(camera: Camera, way: complex) -> None:
    """Turn a space truss a step, as if it were pushed this way."""
    if camera.model.is_space:
        camera.turn_to(camera.view.viewpoint.moved(-_KEY_STEP * way.real, -_KEY_STEP * way.imag))


def drag_along(canvas: Canvas, axes: str) -> None:
    canvas.drags_along = axes


def space_controls(camera: Camera, canvas: Canvas, *, is_editing: bool) -> Markup:
    """The buttons for the named views, and while editing, the menu of ways to drag."""
    if not (model := camera.model).is_space:
        return join()
    shown = next(
        (name for name, one in VIEWS.items() if viewpoint_for(model, one) == camera.view.viewpoint),
        "",
    )
    views = segments(
        "Viewpoint", {name: name.capitalize() for name in VIEWS}, shown, Input(show_view)
    )
    menu = labelled("Move joints", select(_DRAGGING, canvas.drags_along, Input(drag_along)))
    return join(views, menu if is_editing else None)
