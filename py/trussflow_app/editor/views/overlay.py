"""What is drawn under and over the figure: glows, the grid, the next member and the handles."""

import contextlib
import math
from collections.abc import Callable, Iterator
from html import escape
from itertools import permutations

from trussflow.drawing.bearings import Ground
from trussflow.drawing.labels import half_size
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.errors import InvalidModelError
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import dot, in_plane, plain
from trussflow.linalg.space import SpaceVector
from trussflow.model import Model
from trussflow.text import number, point
from trussflow_app.canvas import Selection, handle_of, outlines
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.tools.drawing_tools import on_the_aim, typed_point
from trussflow_app.editor.tools.snapping import grid_step
from trussflow_app.editor.tools.space_snapping import working_plane

_PATCH = 6  # squares on each side of the middle of a working plane


def highlights(selection: Selection, lay_out: Callable[[], Layout]) -> str:
    """A glow behind whatever is selected or pointed at."""
    if not selection.items and not selection.hover:
        return ""
    layout = lay_out()
    symbols, glows, hovered = outlines(layout), [], filter(None, [selection.hover])
    for items, style in ((selection.items, "glow chosen"), (hovered, "glow")):
        strokes: list[str] = []
        for item in items:
            kind, name = item
            if kind == "joint" and name in layout.visible:
                glows.append(circle(layout.at[name], 4, style))
            elif kind == "member" and name in layout.lines:
                strokes.append(outline(layout.route(name)))
            elif item in symbols:
                strokes.append(outline(symbols[item]))
        glows.append(path("".join(strokes), style) if strokes else "")
    return "".join(glows)


def shows_grid(editor: EditorState) -> bool:
    if editor.model.is_space:  # there it is the plane that the next member is drawn in
        return editor.canvas.tool == "member"
    return editor.canvas.is_drawing or editor.document.preview is not None


def grid(editor: EditorState) -> str:
    if not shows_grid(editor):
        return ""
    view, step = editor.camera.view, grid_step(editor.camera.view)
    if editor.model.is_space:
        return _working_grid(editor, step)
    gap, origin = step * view.scale, view.to_screen(0j)
    xs = (origin.real % gap + gap * i for i in range(math.ceil(view.width / gap)))
    ys = (origin.imag % gap + gap * i for i in range(math.ceil(view.height / gap)))
    lines = [f"M{x:.1f} 0V{view.height:.0f}" for x in xs]
    lines += [f"M0 {y:.1f}H{view.width:.0f}" for y in ys]
    axes = f"M{origin.real:.1f} 0V{view.height:.0f}M0 {origin.imag:.1f}H{view.width:.0f}"
    return path("".join(lines), "grid") + path(axes, "axes")


def _working_grid(editor: EditorState, step: float) -> str:
    """A patch of the plane in space that clicks land in, round where the next member starts."""
    model, view = editor.model, editor.camera.view
    start = Ground(model).foot(SpaceVector()) if editor.chain_start is None else editor.chain_start
    axes = working_plane(model, view, editor.canvas.drags_along)
    middle = plain(start) - sum(math.remainder(dot(start, axis), step) * axis for axis in axes)
    lines = (
        outline(
            view.to_screen(middle + step * (place * one + end * other)) for end in (-_PATCH, _PATCH)
        )
        for one, other in permutations(axes)
        for place in range(-_PATCH, _PATCH + 1)
    )
    return path("".join(lines), "grid")


def length_text(length: float, model: Model) -> str:
    """A length with its unit. A network's lengths have none."""
    return f"{number(length)} {'' if model.is_network else model.units.length}"


def overlay(editor: EditorState, lay_out: Callable[[], Layout]) -> str:
    return "".join((*_next_member(editor), *_gesture(editor, lay_out)))


def _next_member(editor: EditorState) -> Iterator[str]:
    if editor.canvas.tool != "member":
        return
    view, start, cursor = editor.camera.view, editor.chain_start, editor.canvas.cursor
    target = on_the_aim(editor, cursor.point) if cursor else None
    if aim := editor.aim:
        middle, reach = (
            view.to_screen(aim.origin),
            (view.width + view.height) * complex(aim.way).conjugate(),
        )
        yield path(outline((middle - reach, middle + reach)), "aim")
    if editor.typed.strip():
        with contextlib.suppress(InvalidModelError):
            target = typed_point(editor)
    if start is not None:
        yield circle(view.to_screen(start), 5, "nib")
    if target is None:
        return
    start, target = None if start is None else plain(start), plain(target)
    text = point(target)
    if start is not None and target != start:
        yield path(outline((view.to_screen(start), view.to_screen(target))), "rubber")
        length = length_text(abs(target - start), editor.model)
        angle = "" if editor.model.is_space else f" at {number(bearing(in_plane(target - start)))}°"
        text = f"{length}{angle} · {text}"
    yield circle(view.to_screen(target), 5, "cursor")
    yield _readout(view, text, view.to_screen(target))


def _gesture(editor: EditorState, lay_out: Callable[[], Layout]) -> Iterator[str]:
    gesture = editor.canvas.gesture
    can_turn = not (editor.camera.drawn_in or editor.document.embedding.readonly)
    if can_turn and (items := editor.selection.items) and (handle := handle_of(lay_out(), items)):
        pixel = gesture.latest.pixel if gesture and gesture.readout else handle.pixel
        yield circle(pixel, 7, "handle")
    if gesture and gesture.box:
        a, b = gesture.box
        corners = a, complex(a.real, b.imag), b, complex(b.real, a.imag)
        yield path(outline(corners, closed=True), "box")
    if gesture and editor.canvas.cursor:
        view = editor.camera.drawn_view
        at, reach = view.to_screen(editor.canvas.cursor.point), view.width
        yield from (
            path(outline((at - reach * way, at + reach * way)), "aim") for way in gesture.rails
        )
    if gesture and gesture.trail:
        yield path(outline(gesture.trail), "trail")
    if gesture and gesture.readout:
        yield _readout(editor.camera.view, gesture.readout, gesture.latest.pixel)


def _readout(view: Viewport, text: str, pixel: complex) -> str:
    """A label for a point. It stands well above it, where a finger does not hide it."""
    half = half_size(text).real + 3
    x = max(half + 2, min(view.width - half - 2, pixel.real))
    y = max(14, min(view.height - 14, pixel.imag - 38))
    return (
        f'<g class="readout"><rect x="{x - half:.1f}" y="{y - 11:.1f}" width="{2 * half:.1f}" '
        f'height="22" rx="6"/><text x="{x:.1f}" y="{y + 4.3:.1f}">{escape(text)}</text></g>'
    )
