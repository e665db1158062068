"""The things that can be done by pressing, dragging and letting go."""

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.text.printing import count, number, point
from trussflow_app.actions.watching import point_at
from trussflow_app.editing import attachments
from trussflow_app.editing.moving import placed
from trussflow_app.items import Item, joints_of
from trussflow_app.staging import layout_of
from trussflow_app.state import State
from trussflow_app.tools.drawing import attached, draw_to, place_on
from trussflow_app.tools.picking import Handle, items_in
from trussflow_app.tools.pointer import Gesture, Pointer
from trussflow_app.tools.snapping import snap, snapped_angle

_LONG_PRESS = 0.4


class OnDrawing(Gesture):
    def __init__(self, state: State, start: Pointer) -> None:
        super().__init__(start)
        self.state, self.before = state, state.model


class Pan(OnDrawing):
    def drag(self, pointer: Pointer) -> None:
        self.state.look(self.state.view.panned(pointer.pixel - self.latest.pixel))


class Pinch(OnDrawing):
    """Two fingers keep hold of the points that they came down on."""

    def __init__(self, state: State, start: Pointer) -> None:
        super().__init__(state, start)
        self._view, self._first = state.view, [finger.pixel for finger in state.fingers.values()]

    def move(self, pointer: Pointer) -> None:
        (a, b), (c, d) = self._first, (finger.pixel for finger in self.state.fingers.values())
        zoomed = self._view.zoomed(max(abs(d - c), 1) / max(abs(b - a), 1), (a + b) / 2)
        self.state.look(zoomed.panned((c + d - a - b) / 2))


class BoxSelect(Pan):
    """A drag from empty paper selects with a box. A finger pans, unless it first rests."""

    def drag(self, pointer: Pointer) -> None:
        rested = self.latest is self.start and pointer.seconds - self.start.seconds > _LONG_PRESS
        if self.box or rested or not pointer.touch:
            self.box = self.start.pixel, pointer.pixel
        else:
            super().drag(pointer)

    def drop(self) -> None:
        if self.box:
            kept = self.state.selection if self.start.extending else ()
            self.state.select((*kept, *items_in(layout_of(self.state), *self.box)))

    def click(self) -> None:
        if not self.start.extending:
            self.state.select(())


class Pick(OnDrawing):
    """A click selects an item, unless it means something to the animation."""

    def __init__(self, state: State, start: Pointer, item: Item) -> None:
        super().__init__(state, start)
        self.item = item

    def click(self) -> None:
        if not self.start.extending and point_at(self.state, self.item):
            return
        item, selection = self.item, self.state.selection if self.start.extending else ()
        others = [other for other in selection if other != item]
        self.state.select(others if item in selection else [*others, item])


class Look(Pick, Pan):
    """Where nothing may be changed, a drag pans."""


class Move(Pick):
    """A drag moves a joint or a member, or the whole selection if it is part of that."""

    def __init__(self, state: State, start: Pointer, item: Item) -> None:
        super().__init__(state, start, item)
        items = state.selection if item in state.selection else (item,)
        self._joints = {name: self.before.joints[name] for name in joints_of(self.before, items)}
        self._what = str(item) if len(items) == 1 else count(len(self._joints), "joint")
        pressed = state.view.to_model(start.pixel)
        self._held = min(self._joints.values(), key=lambda at: abs(at - pressed))
        self._grip = state.view.to_screen(self._held) - start.pixel

    def drag(self, pointer: Pointer) -> None:
        state, aim = self.state, pointer._replace(pixel=pointer.pixel + self._grip)
        state.cursor = snap(self.before, state.view, aim, moving=self._joints)
        target = state.cursor.point
        if point(target) != self.readout:
            points = {
                name: target if at == self._held else tidy_vector(at + (target - self._held))
                for name, at in self._joints.items()
            }
            state.preview, self.readout = placed(self.before, points), point(target)

    def drop(self) -> None:
        merging = len(self.state.model.joints) < len(self.before.joints)
        self.state.commit(self.state.model, f"{'merge' if merging else 'move'} {self._what}")


class Turn(Pick):
    """A drag turns a support or a load about its joint."""

    def __init__(self, state: State, start: Pointer, handle: Handle) -> None:
        super().__init__(state, start, handle.item)
        self._sign = 1 if handle.pulls else -1
        self._deed = f"turn the {self.item}"

    def drag(self, pointer: Pointer) -> None:
        state, (kind, joint) = self.state, self.item
        ray = state.view.to_model(pointer.pixel) - self.before.joints[joint]
        if abs(ray) * state.view.scale < pointer.reach or self.before.is_network:
            return
        degrees = snapped_angle(self._sign * ray, free=pointer.free)
        self.readout = f"{number(degrees)}°"
        if kind == "support":
            state.preview = attachments.turn_support(self.before, joint, degrees)
        else:
            state.preview = attachments.turn_forces(self.before, joint, state.case, degrees)

    def drop(self) -> None:
        self.state.commit(self.state.model, self._deed)
        self.state.select([self.item])


class Attach(Turn):
    """A click puts a support or a load on a joint. Dragging away from the joint aims it."""

    def __init__(self, state: State, start: Pointer, joint: str) -> None:
        model, item = attached(state, joint)
        super().__init__(state, start, Handle(item, start.pixel, pulls=item.kind == "load"))
        state.preview = self.before = model
        self._deed = f"add a {state.tool} at {joint}"

    def click(self) -> None:
        self.state.preview = None
        place_on(self.state, self.item.name)


class Draw(OnDrawing):
    """Clicks lay a chain of members. A drag lays just one."""

    def __init__(self, state: State, start: Pointer) -> None:
        super().__init__(state, start)
        self._pen = state.pen
        self._pressed = state.cursor = snap(self.before, state.view, start, state.pen)

    def drag(self, pointer: Pointer) -> None:
        state = self.state
        state.pen = self._pressed.point
        state.cursor = snap(self.before, state.view, pointer, state.pen)

    def drop(self) -> None:
        state = self.state
        if state.cursor and state.cursor.point != self._pressed.point:
            draw_to(state, state.cursor.point)
            state.pen = None
        else:  # only a click that slipped
            state.pen = self._pen
            self.click()

    def click(self) -> None:
        draw_to(self.state, self._pressed.point)
