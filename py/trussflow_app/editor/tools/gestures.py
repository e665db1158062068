"""The edits that are made by pressing, dragging and letting go, and which one a press begins."""

from collections.abc import Callable, Sequence
from functools import partial

from trussflow.drawing.layout import Layout
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.points import in_plane, plain, unit
from trussflow.linalg.space import SpaceVector
from trussflow.text import count, number, point
from trussflow_app.canvas import Gesture, Handle, Pan, Pointer, Snap, handle_of, item_at, items_in
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import attachments
from trussflow_app.editor.edits.moving import placed
from trussflow_app.editor.tools.attaching import attached, load_member, place_on
from trussflow_app.editor.tools.drawing_tools import draw_to, on_the_aim
from trussflow_app.editor.tools.lettering import letter_joint
from trussflow_app.editor.tools.snapping import snap, snapped_angle
from trussflow_app.editor.tools.space_snapping import (
    dragging_axes,
    joint_under,
    point_under,
    snap_in_space,
)
from trussflow_app.shell import Item, joints_of

_LONG_PRESS = 0.4
_UNDECIDED = 30  # pixels from its start, within which a drag in space may still change its axis


def _aimed_at(editor: EditorState, pointer: Pointer) -> Snap:
    """The point that the pointer means, when a member is being drawn."""
    model, view, start = editor.model, editor.camera.view, editor.chain_start
    if model.is_space:
        return snap_in_space(model, view, pointer, start, editor.canvas.drags_along)
    return snap(model, view, pointer, None if start is None else in_plane(plain(start)))


class BoxSelect(Pan):
    """A drag from empty paper selects with a box. A finger pans, unless it first rests.

    In space the drag turns the truss, unless Shift is down.
    """

    def __init__(self, editor: EditorState, start: Pointer, layout: Callable[[], Layout]) -> None:
        super().__init__(editor.camera, start)
        self._selection, self._layout = editor.selection, layout

    def drag(self, pointer: Pointer) -> None:
        rested = self.latest is self.start and pointer.seconds - self.start.seconds > _LONG_PRESS
        is_meant = (
            rested if pointer.touch else self.start.extending or not self.camera.model.is_space
        )
        if self.box or is_meant:
            self.box = self.start.pixel, pointer.pixel
        else:
            super().drag(pointer)

    def drop(self) -> None:
        if self.box:
            kept = self._selection.items if self.start.extending else ()
            self._selection.select((*kept, *items_in(self._layout(), *self.box)))

    def click(self) -> None:
        if not self.start.extending:
            self._selection.select(())


OnClick = Callable[[Item], None]


class OnItem(Gesture):
    """A press on an item. What a click does depends on who has the drawing, so it is given."""

    def __init__(self, editor: EditorState, start: Pointer, item: Item, on_click: OnClick) -> None:
        super().__init__(start)
        self.editor, self.before, self.item, self._on_click = editor, editor.model, item, on_click

    def click(self) -> None:
        self._on_click(self.item)


class Move(OnItem):
    """A drag moves a joint or a member, or the whole selection if it is part of that."""

    def __init__(self, editor: EditorState, start: Pointer, item: Item, on_click: OnClick) -> None:
        super().__init__(editor, start, item, on_click)
        items = editor.selection.items if item in editor.selection.items else (item,)
        self._joints = {name: self.before.points[name] for name in joints_of(self.before, items)}
        self._what = str(item) if len(items) == 1 else count(len(self._joints), "joint")
        to_screen = editor.camera.view.to_screen
        self._held = min(self._joints.values(), key=lambda at: abs(to_screen(at) - start.pixel))
        self._grip = to_screen(self._held) - start.pixel
        self._axes: Sequence[SpaceVector] = ()

    def _target(self, aim: Pointer) -> Snap:
        view, chosen = self.editor.camera.view, self.editor.canvas.drags_along
        if not self.before.is_space:
            return snap(self.before, view, aim, moving=self._joints)
        pull = aim.pixel - view.to_screen(self._held)
        if not self._axes or abs(pull) < _UNDECIDED:
            self._axes = dragging_axes(self.before, view, chosen, pull)
            self.rails = [unit(view.seen(axis)) for axis in self._axes]
        return Snap(point_under(self.before, view, aim, self._held, self._axes))

    def drag(self, pointer: Pointer) -> None:
        editor, aim = self.editor, pointer._replace(pixel=pointer.pixel + self._grip)
        editor.canvas.cursor = self._target(aim)
        target = editor.canvas.cursor.point
        if point(target) != self.readout:
            shift, joints = target - self._held, self._joints.items()
            points = {j: target if p == self._held else tidy_vector(p + shift) for j, p in joints}
            editor.document.preview, self.readout = placed(self.before, points), point(target)

    def drop(self) -> None:
        verb = "merge" if len(self.editor.model.joints) < len(self.before.joints) else "move"
        self.editor.document.commit(self.editor.model, f"{verb} {self._what}")


class Turn(OnItem):
    """A drag turns a support or a load about its joint."""

    def __init__(
        self, editor: EditorState, start: Pointer, handle: Handle, on_click: OnClick
    ) -> None:
        super().__init__(editor, start, handle.item, on_click)
        self._sign = 1 if handle.pulls else -1
        self._description = f"turn the {self.item}"

    def drag(self, pointer: Pointer) -> None:
        document, view, (kind, joint) = self.editor.document, self.editor.camera.view, self.item
        ray = view.to_model(pointer.pixel) - view.viewpoint.flat(self.before.points[joint])
        if abs(ray) * view.scale < pointer.reach or self.before.dimension != 2:
            return
        degrees = snapped_angle(self._sign * ray, free=pointer.free)
        self.readout = f"{number(degrees)}°"
        if kind == "support":
            document.preview = attachments.turn_support(self.before, joint, degrees)
        else:
            document.preview = attachments.turn_forces(self.before, joint, document.case, degrees)

    def drop(self) -> None:
        self.editor.document.commit(self.editor.model, self._description)
        self.editor.selection.select([self.item])


class Attach(Turn):
    """A click puts a support or a load on a joint. Dragging away from the joint aims it."""

    def __init__(self, editor: EditorState, start: Pointer, joint: str) -> None:
        model, item = attached(editor, joint)
        handle = Handle(item, start.pixel, pulls=item.kind == "load")
        super().__init__(editor, start, handle, self._place)
        editor.document.preview = self.before = model
        self._description = f"add a {editor.canvas.tool} at {joint}"

    def _place(self, item: Item) -> None:
        self.editor.document.preview = None
        place_on(self.editor, item.name)


class Draw(Gesture):
    """Clicks lay a chain of members. A drag lays just one."""

    def __init__(self, editor: EditorState, start: Pointer) -> None:
        super().__init__(start)
        self.editor, self.before = editor, editor.model
        self._chain_start = editor.chain_start
        self._pressed = _aimed_at(editor, start)
        editor.canvas.cursor = self._pressed

    def drag(self, pointer: Pointer) -> None:
        editor = self.editor
        editor.chain_start = self._pressed.point
        editor.canvas.cursor = _aimed_at(editor, pointer)

    def drop(self) -> None:
        editor = self.editor
        if editor.canvas.cursor and editor.canvas.cursor.point != self._pressed.point:
            draw_to(editor, editor.canvas.cursor.point)
            editor.chain_start = None
        else:  # only a click that slipped
            editor.chain_start = self._chain_start
            self.click()

    def click(self) -> None:
        try:
            draw_to(self.editor, on_the_aim(self.editor, self._pressed.point))
        except InvalidModelError as error:
            self.editor.typed_fault = str(error)

    def cancel(self) -> None:
        if self.dragging:
            self.editor.chain_start = None


def hover(editor: EditorState, pointer: Pointer, layout: Callable[[], Layout]) -> None:
    canvas, selection = editor.canvas, editor.selection
    if canvas.tool == "member":
        canvas.cursor = _aimed_at(editor, pointer)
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
        draw = Draw(editor, pointer)
        is_on_paper = editor.model.is_space and not _joint_at(editor, pointer)
        return Pan(editor.camera, pointer, draw.click) if is_on_paper else draw
    if editor.canvas.tool == "letter":
        clicked = _joint_at(editor, pointer)
        return Pan(editor.camera, pointer, clicked and partial(letter_joint, editor, clicked.name))
    handle = handle_of(layout(), editor.selection.items)
    if handle and abs(handle.pixel - pointer.pixel) < pointer.reach:
        return Turn(editor, pointer, handle, on_click)
    if editor.canvas.is_drawing and (joint := _joint_at(editor, pointer)):
        return Attach(editor, pointer, joint.name)
    item = item_at(layout(), pointer)
    if item and (handle := handle_of(layout(), (item,))):
        return Turn(editor, pointer, handle, on_click)
    if (
        editor.canvas.tool == "load"
        and item
        and item.kind == "member"
        and not editor.model.is_network
    ):
        return Pan(editor.camera, pointer, partial(load_member, editor, item.name))
    if editor.canvas.is_drawing:
        return Pan(editor.camera, pointer)
    if item and editor.model.is_space and not _can_be_dragged(editor, item, pointer):
        return Pan(editor.camera, pointer, partial(on_click, item))
    return Move(editor, pointer, item, on_click) if item else BoxSelect(editor, pointer, layout)


def _can_be_dragged(editor: EditorState, item: Item, pointer: Pointer) -> bool:
    """Whether a drag from an item of a space truss moves it. Most drags turn the view."""
    is_selected = item in editor.selection.items and item.kind in ("joint", "member")
    return is_selected or (item.kind == "joint" and not pointer.touch)


def _joint_at(editor: EditorState, pointer: Pointer) -> Item | None:
    name = joint_under(editor.model, editor.camera.view, pointer.pixel, 1.5 * pointer.reach)
    return Item("joint", name) if name else None
