"""What is under the pointer."""

from itertools import pairwise
from typing import NamedTuple

from trussflow.drawing.layout import Layout
from trussflow.drawing.space_figure import SpaceLayout
from trussflow.drawing.symbols import DEPTH
from trussflow.linalg.points import distance_to, unit
from trussflow.model import Force
from trussflow.model.loads import loaded_joints, of_kind
from trussflow.model.supports import kind_of
from trussflow_app.canvas.pointer import Pointer
from trussflow_app.shell import Item, items_of


class Handle(NamedTuple):
    """The knob by which a load or a support is turned."""

    item: Item
    pixel: complex
    pulls: bool
    """Whether the force points from the joint towards the knob."""


def outlines(layout: Layout) -> dict[Item, tuple[complex, complex]]:
    """The line on the screen along which each support and load is drawn."""
    loaded = set(loaded_joints(layout.scene.model.loads))
    found = {}
    for support in layout.supports:
        at, down, depth = layout.at[support.joint], support.down, DEPTH[support.kind]
        found[Item("support", support.joint)] = at + 14 * down, at + (depth - 6) * down
    for arrow in layout.arrows:
        if arrow.kind == "load" and arrow.joint in loaded:
            found[Item("load", arrow.joint)] = arrow.near, arrow.far
    return found


def item_at(layout: Layout, pointer: Pointer) -> Item | None:
    """The item under the pointer: a joint if one is in reach, and otherwise whatever is nearest."""
    pixel, reach = pointer.pixel, pointer.reach
    scored = [(distance_to(pixel, *line), item) for item, line in outlines(layout).items()]
    near = layout.nearness if isinstance(layout, SpaceLayout) else {}  # what is in front wins a tie
    scored += [
        (abs(layout.at[name] - pixel) - 6 - near.get(name, 0), Item("joint", name))
        for name in layout.visible
    ]
    for name, (a, b) in layout.lines.items():
        distance = distance_to(pixel, a, b)
        if name in layout.scene.slack:
            curve = pairwise(layout.on_sag(name, eighth / 8) for eighth in range(9))
            distance = min(distance, *(distance_to(pixel, *piece) for piece in curve))
        if distance < reach:
            at_end = min(abs(pixel - a), abs(pixel - b)) < min(reach, abs(b - a) / 3)
            distance -= sum(near.get(end, 0) for end in layout.scene.member(name)[:2]) / 2
            scored.append((distance + (reach if at_end else 3), Item("member", name)))
    distance, item = min(scored, default=(reach, None))
    return item if distance < reach else None


def items_in(layout: Layout, corner: complex, opposite: complex) -> list[Item]:
    """The joints inside a box, the members between them, and any support or load inside it."""
    left, right = sorted((corner.real, opposite.real))
    top, bottom = sorted((corner.imag, opposite.imag))
    lines = outlines(layout) | {Item("member", name): line for name, line in layout.lines.items()}
    lines |= {Item("joint", name): (at, at) for name, at in layout.at.items()}
    inside = {
        item
        for item, ends in lines.items()
        if all(left <= p.real <= right and top <= p.imag <= bottom for p in ends)
    }
    return [item for item in items_of(layout.scene.model) if item in inside]


def handle_of(layout: Layout, selection: tuple[Item, ...]) -> Handle | None:
    """The handle of the selection, if that is one support or one load of a plane truss."""
    if layout.scene.model.dimension != 2:
        return None
    if len(selection) != 1 or not (line := outlines(layout).get(item := selection[0])):
        return None
    ray = unit(line[1] - line[0])
    if item.kind == "support":
        is_tied = kind_of(layout.scene.model.supports[item.name]) in ("link", "cable")
        return Handle(item, line[1] + 24 * ray, pulls=is_tied)
    if all(force.joint != item.name for force in of_kind(Force, layout.scene.model.loads)):
        return None  # a mass or a pulley does not turn
    arrow = next(p for p in reversed(layout.arrows) if (p.kind, p.joint) == ("load", item.name))
    return Handle(item, line[1] - 14 * ray if arrow.outwards else line[1] - 6 * ray, arrow.outwards)
