"""What the pointer does during a lesson or an exercise."""

from itertools import pairwise

from trussflow.lessons.influence.deck import chosen_deck
from trussflow.linalg.plane import cross, extent
from trussflow_app.actions.answering import point_in_exercise
from trussflow_app.actions.lessons import cut_through, move_load, point_out
from trussflow_app.items import Item
from trussflow_app.staging import layout_of
from trussflow_app.state import State
from trussflow_app.tools.gestures import Move, OnDrawing, Pan
from trussflow_app.tools.picking import item_at
from trussflow_app.tools.pointer import Gesture, Pointer


def lesson_gesture(state: State, pointer: Pointer) -> Gesture:
    item, topic = item_at(layout_of(state), pointer), state.classroom.topic
    if topic == "influence":
        return Roll(state, pointer, item)
    if item and item.kind == "joint" and not (layout_of(state).apart or state.embedding.readonly):
        return Reshape(state, pointer, item)
    return (Slice if topic == "sections" else Browse)(state, pointer, item)


class Pointing(OnDrawing):
    """A click points something out to the lesson."""

    def __init__(self, state: State, start: Pointer, item: Item | None) -> None:
        super().__init__(state, start)
        self._target = item

    def click(self) -> None:
        if self._target:
            point_out(self.state, self._target)


class Browse(Pointing, Pan):
    """A drag pans."""


class Answering(Browse):
    def click(self) -> None:
        if self._target:
            point_in_exercise(self.state, self._target)


class Reshape(Move):
    """A drag moves a joint, and the lesson is rewritten as it goes."""

    def click(self) -> None:
        point_out(self.state, self.item)


class Roll(Pointing):
    """A drag rolls the load along the deck."""

    def drag(self, pointer: Pointer) -> None:
        state = self.state
        if study := state.analysis.study:
            deck = chosen_deck(study, state.classroom.choices)
            share = deck.nearest(state.view.to_model(pointer.pixel))
            joint = min(deck.stations, key=lambda place: abs(place - share * deck.length))
            caught = abs(joint - share * deck.length) * state.view.scale < 5 and not pointer.free
            move_load(state, repr(joint / deck.length if caught else share))


class Slice(Pointing):
    """A drag draws a cut. A line that ends near its start is a loop."""

    def drag(self, pointer: Pointer) -> None:
        self.trail = [*(self.trail or [self.start.pixel]), pointer.pixel]

    def drop(self) -> None:
        trail = list(self.trail)
        if abs(trail[-1] - trail[0]) < 0.4 * extent(trail):
            trail.append(trail[0])
        layout = layout_of(self.state)
        crossings = {
            name: sum(_crossings(trail, a, b) for a, b in pairwise(layout.route(name)))
            for name in layout.lines
        }
        cut_through(self.state, [name for name, times in crossings.items() if times % 2])


def _crossings(trail: list[complex], a: complex, b: complex) -> int:
    """A member that is crossed twice has both its ends on one side, and so is not cut."""
    return sum(
        (cross(b - a, p - a) > 0) != (cross(b - a, q - a) > 0)
        and (cross(q - p, a - p) > 0) != (cross(q - p, b - p) > 0)
        for p, q in pairwise(trail)
    )
