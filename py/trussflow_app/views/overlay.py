"""What the editor draws under and over the figure: the grid, glows, handles and the pen."""

import contextlib
import math
from collections.abc import Iterator
from html import escape

from trussflow.drawing.labels import half_size
from trussflow.drawing.svg import circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.errors import InvalidModelError
from trussflow.linalg.plane import bearing
from trussflow.text.printing import number, point
from trussflow_app.items import Item
from trussflow_app.staging import DRAWING_TOOLS, is_draft, layout_of
from trussflow_app.state import State
from trussflow_app.tools.drawing import typed_point
from trussflow_app.tools.picking import handle_of, outlines
from trussflow_app.tools.snapping import grid_step


def shows_grid(state: State) -> bool:
    return state.tool in DRAWING_TOOLS or state.preview is not None


def grid(state: State) -> str:
    if not shows_grid(state):
        return ""
    view, step = state.view, grid_step(state.view)
    gap, origin = step * view.scale, view.to_screen(0j)
    xs = (origin.real % gap + gap * i for i in range(math.ceil(view.width / gap)))
    ys = (origin.imag % gap + gap * i for i in range(math.ceil(view.height / gap)))
    lines = [f"M{x:.1f} 0V{view.height:.0f}" for x in xs] + [
        f"M0 {y:.1f}H{view.width:.0f}" for y in ys
    ]
    axes = f"M{origin.real:.1f} 0V{view.height:.0f}M0 {origin.imag:.1f}H{view.width:.0f}"
    return path("".join(lines), "grid") + path(axes, "axes")


def highlights(state: State) -> str:
    """A glow behind whatever is selected or pointed at."""
    if not state.selection and not state.hover:
        return ""
    layout = layout_of(state)
    symbols = outlines(layout)
    glows = []
    for items, style in ((state.selection, "glow chosen"), (filter(None, [state.hover]), "glow")):
        strokes: list[str] = []
        for kind, name in items:
            if kind == "joint" and name in layout.visible:
                glows.append(circle(layout.at[name], 4, style))
            elif kind == "member" and name in layout.cut:
                strokes += map(outline, layout.cut[name])
            elif (
                line := (name in layout.lines and layout.route(name))
                if kind == "member"
                else symbols.get(Item(kind, name))
            ):
                strokes.append(outline(line))
        glows.append(path("".join(strokes), style) if strokes else "")
    return "".join(glows)


def overlay(state: State) -> str:
    return "".join((*_cure(state), *_pen(state), *_gesture(state)))


def _cure(state: State) -> Iterator[str]:
    """Where the first cure would put its members and supports."""
    if state.embedding.readonly or state.embedding.hide:
        return
    if state.gesture or is_draft(state) or not (cures := state.analysis.cures):
        return
    model, cured, at = state.model, cures[0].model, state.view.to_screen
    if len(cured.joints) == len(model.joints):
        for name in cured.members.keys() - model.members.keys():
            yield path(outline(map(at, cured.ends(name))), "suggested")
        for name, support in cured.supports.items():
            if support != model.supports.get(name):
                yield circle(at(cured.joints[name]), 13, "suggested")


def _pen(state: State) -> Iterator[str]:
    if state.tool != "member":
        return
    view, pen, target = state.view, state.pen, state.cursor.point if state.cursor else None
    if state.typed.strip():
        with contextlib.suppress(InvalidModelError):
            target = typed_point(state)
    if pen is not None:
        yield circle(view.to_screen(pen), 5, "nib")
    if target is None:
        return
    text = point(target)
    if pen is not None and target != pen:
        yield path(outline((view.to_screen(pen), view.to_screen(target))), "rubber")
        length = (
            f"{number(abs(target - pen))} {state.model.units.length * (not state.model.is_network)}"
        )
        text = f"{length} at {number(bearing(target - pen))}° · {text}"
    yield circle(view.to_screen(target), 5, "cursor")
    yield _readout(view, text, view.to_screen(target))


def _gesture(state: State) -> Iterator[str]:
    gesture = state.gesture
    if (
        len(state.selection) == 1
        and not (state.glide or state.embedding.readonly)
        and (handle := handle_of(layout_of(state), state.selection))
    ):
        yield circle(
            gesture.latest.pixel if gesture and gesture.readout else handle.pixel, 7, "handle"
        )
    if gesture and gesture.box:
        a, b = gesture.box
        corners = a, complex(a.real, b.imag), b, complex(b.real, a.imag)
        yield path(outline(corners, closed=True), "box")
    if gesture and gesture.trail:
        yield path(outline(gesture.trail), "trail")
    if gesture and gesture.readout:
        yield _readout(state.view, gesture.readout, gesture.latest.pixel)


def _readout(view: Viewport, text: str, pixel: complex) -> str:
    """It stands well above the point, where a finger does not hide it."""
    half = half_size(text).real + 3
    x = max(half + 2, min(view.width - half - 2, pixel.real))
    y = max(14, min(view.height - 14, pixel.imag - 38))
    return (
        f'<g class="readout"><rect x="{x - half:.1f}" y="{y - 11:.1f}" width="{2 * half:.1f}" '
        f'height="22" rx="6"/><text x="{x:.1f}" y="{y + 4.3:.1f}">{escape(text)}</text></g>'
    )
