"""What the pointer does on the drawing."""

from dataclasses import dataclass, replace

from trussflow.drawing.scene import round_below
from trussflow.model import Model
from trussflow.plane import dot
from trussflow_app.items import Item
from trussflow_app.state import State


def item_at(state: State, pixel: complex, reach: float = 12) -> Item | None:
    point, reach = state.view.to_model(pixel), reach / state.view.scale
    joints = state.model.joints
    distance, name = min(
        ((abs(at - point), name) for name, at in joints.items()), default=(reach, "")
    )
    if distance < reach:
        return Item("joint", name)
    for name, member in state.model.members.items():
        start, span = joints[member.start], state.model.span(name)
        share = min(1, max(0, dot(point - start, span) / abs(span) ** 2))
        if abs(start + share * span - point) < reach / 2:
            return Item("member", name)
    return None


@dataclass
class _Pan:
    state: State
    last: complex

    def move(self, pixel: complex) -> None:
        self.state.look(self.state.view.panned(pixel - self.last))
        self.last = pixel

    def release(self, pixel: complex) -> None:
        """The view is already where the last move left it."""

    def cancel(self) -> None:
        """Panning changes nothing that needs putting back."""


@dataclass
class _Drag:
    state: State
    joint: str
    before: Model

    def move(self, pixel: complex) -> None:
        step = round_below(8 / self.state.view.scale)
        point = self.state.view.to_model(pixel) / step
        point = complex(round(point.real), round(point.imag)) * step
        if point not in self.state.model.joints.values():
            self.state.model = replace(
                self.before, joints={**self.before.joints, self.joint: point}
            )
            self.state.fitted = False

    def release(self, pixel: complex) -> None:
        """The joint is already where the last move left it."""

    def cancel(self) -> None:
        self.state.model = self.before


def press(state: State, pixel: complex) -> None:
    item = item_at(state, pixel)
    dragging = item and item.kind == "joint"
    state.gesture = (
        _Drag(state, item.name, state.model) if item and dragging else _Pan(state, pixel)
    )


def move(state: State, pixel: complex) -> None:
    if state.gesture:
        state.gesture.move(pixel)
    else:
        state.hover = item_at(state, pixel)


def release(state: State, pixel: complex) -> None:
    if gesture := state.gesture:
        state.gesture = None
        gesture.release(pixel)
