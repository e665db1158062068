"""What the pointer does during a lesson."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from trussflow.drawing.layout import Layout
from trussflow.lessons.influence.deck import chosen_deck
from trussflow.lessons.influence.subjects import subjects
from trussflow.lessons.matrix.direct_stiffness import page_of_member
from trussflow.lessons.networks.kirchhoff import chosen_side
from trussflow.lessons.networks.nodal_analysis import page_of_branch
from trussflow.lessons.study import Study
from trussflow.linalg.plane import cross
from trussflow.linalg.points import extent
from trussflow_app.canvas import Gesture, Pan, Pointer, item_at
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.tools.gestures import Move
from trussflow_app.lessons.actions import asking, choosing
from trussflow_app.lessons.lesson_state import LessonState, open_page
from trussflow_app.shell import Item


def lesson_gesture(
    lessons: LessonState, editor: EditorState, pointer: Pointer, layout: Callable[[], Layout]
) -> Gesture:
    """The gesture that a press begins. A joint can be dragged, and the lesson follows it."""
    item, topic = item_at(layout(), pointer), lessons.progress.topic
    click = partial(click_in_lesson, lessons, item) if item else None
    if editor.model.is_space and (topic == "influence" or not pointer.extending):
        return Pan(lessons.camera, pointer, click)
    if topic == "influence":
        return RollLoad(lessons, pointer, item, layout)
    can_cut = topic == "sections" or (
        topic == "working" and asking.asked(lessons).method in ("", "sections")
    )
    movable = not ((can_cut and layout().apart) or lessons.document.embedding.readonly)
    if item and item.kind == "joint" and movable:
        return Move(editor, pointer, item, partial(click_in_lesson, lessons))
    if can_cut:
        return DrawCut(lessons, pointer, item, layout)
    return Pan(lessons.camera, pointer, click)


class InLesson(Gesture):
    """A click chooses the item that was pressed, if there is one."""

    def __init__(
        self, lessons: LessonState, start: Pointer, item: Item | None, layout: Callable[[], Layout]
    ) -> None:
        super().__init__(start)
        self.lessons, self.item, self.layout = lessons, item, layout

    def click(self) -> None:
        if self.item:
            click_in_lesson(self.lessons, self.item)


class RollLoad(InLesson):
    """A drag rolls the load along the deck."""

    def drag(self, pointer: Pointer) -> None:
        lessons, view = self.lessons, self.lessons.camera.view
        if study := lessons.study():
            deck = chosen_deck(study, lessons.progress.choices)
            share = deck.nearest(view.to_model(pointer.pixel))
            joint = min(deck.stations, key=lambda place: abs(place - share * deck.length))
            caught = abs(joint - share * deck.length) * view.scale < 5 and not pointer.free
            choosing.move_load(lessons, joint / deck.length if caught else share)


class DrawCut(InLesson):
    """A drag draws a cut. A line that ends near its start is a loop."""

    def drag(self, pointer: Pointer) -> None:
        self.trail = [*(self.trail or [self.start.pixel]), pointer.pixel]

    def drop(self) -> None:
        trail = list(self.trail)
        if abs(trail[-1] - trail[0]) < 0.4 * extent(trail):
            trail.append(trail[0])
        layout = self.layout()
        pieces = {name: pairwise(layout.route(name)) for name in layout.lines}
        crossings = {name: sum(_crossings(trail, *ab) for ab in pieces[name]) for name in pieces}
        choosing.cut_through(self.lessons, [name for name, times in crossings.items() if times % 2])


def _crossings(trail: list[complex], a: complex, b: complex) -> int:
    """How many times a trail crosses the line from a to b. An even number is no cut."""
    return sum(
        (cross(b - a, p - a) > 0) != (cross(b - a, q - a) > 0)
        and (cross(q - p, a - p) > 0) != (cross(q - p, b - p) > 0)
        for p, q in pairwise(trail)
    )


def click_in_lesson(lessons: LessonState, item: Item) -> None:
    """Act on a click on the drawing, which means something different in each lesson."""
    topic, study, (kind, name) = lessons.progress.topic, lessons.study(), item
    if topic == "condensation" and kind != "member":
        choosing.keep_joint(lessons, name)
    elif study and lessons.document.model.is_network:
        _click_in_network(lessons, study, item)
    elif topic == "working" and kind == "member":
        asking.toggle_member(lessons, name)
    elif topic in ("joints", "working") and kind != "member":
        choosing.take_joint(lessons, name)
    elif topic == "flexibility" and kind == "member":
        choosing.release_link(lessons, name)
    elif topic == "sections" and kind == "member":
        choosing.cut_for(lessons, name)
    elif topic == "deflection" and kind != "member":
        choosing.choose_deflected_joint(lessons, name)
    elif topic == "stiffness" and kind == "member" and study and name in study.member_numbers:
        open_page(lessons, page_of_member(study.member_numbers[name]))
    elif topic in ("superposition", "influence") and study:
        target = f"{'joint' if kind == 'load' else kind}:{name}"
        keys = [key for key, subject in subjects(study).items() if subject.item == target][::-1]
        now = lessons.progress.choices.subject
        if keys:  # a second click goes on to the other component
            place = keys.index(now) + 1 if now in keys else 0
            choosing.choose_subject(lessons, keys[place % len(keys)])


def _click_in_network(lessons: LessonState, study: Study, item: Item) -> None:
    topic, truss = lessons.progress.topic, study.truss
    if item.kind == "member" and topic == "stiffness":
        open_page(lessons, page_of_branch(study.member_numbers[item.name]))
    elif item.kind != "member" and topic == "joints":
        open_page(lessons, truss.joint_numbers[item.name])
    elif item.kind != "member" and topic == "sections":  # it goes over to the other side of the cut
        side = set(chosen_side(study, lessons.progress.choices)) ^ {truss.joint_numbers[item.name]}
        links = truss.links[: truss.member_count]
        cut = [one.name for one in links if (one.start in side) != (one.end in side)]
        choosing.cut_through(lessons, cut)
