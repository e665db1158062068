"""The closest view that shows a whole scene, with its arrows and their labels."""

import math
from dataclasses import replace

from trussflow.drawing.diagram import ROOM_BESIDE
from trussflow.drawing.flow_figure import laid_out
from trussflow.drawing.labels import half_size
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.plane import bounds, unit

_MOST_MEMBERS = 500
_CRAMPED, _ROOMY = 64, 120
"""The length in pixels of a member that is too short for a lesson's marks, and of an ample one."""


def fitted(scene: Scene, view: Viewport, margins: Margins, *, whole: bool = False) -> Viewport:
    """The closest view that shows a scene, with side margins widened for arrows that stick out.

    Unless the `whole` is asked for, a lesson on a large truss closes in on its joints.
    """
    model, diagram = scene.model, scene.diagram
    margins = replace(margins, bottom=margins.bottom + diagram.room_below)
    if diagram.dimensioned:
        margins = replace(margins, right=margins.right + ROOM_BESIDE)
    points, joints, closest = diagram.points(list(model.points.values())), [*model.joints], math.inf
    focus = () if whole else diagram.focus
    near = [name for name, bar in model.members.items() if bar.start in focus or bar.end in focus]
    if near:
        typical = sum(model.length(name) for name in near) / len(near)
        if typical * view.fitted(points, margins).scale < _CRAMPED:
            points = diagram.points([end for name in near for end in model.ends(name)])
            joints, closest = [*focus], _ROOMY / typical

    def fit(margins: Margins) -> Viewport:
        found = view.fitted(points, margins)
        return found.zoomed(min(1, closest / found.scale), found.to_screen(sum(bounds(points)) / 2))

    left = right = 0.0
    arrows = laid_out(scene, fit(margins)).arrows if len(model.members) <= _MOST_MEMBERS else []
    for arrow in arrows:
        if arrow.joint in joints:
            room = half_size(arrow.text).real * (1 + abs(unit(arrow.far - arrow.near).real)) + 12
            left = max(left, room - arrow.far.real)
            right = max(right, arrow.far.real + room - view.width)
    return fit(Margins(margins.left + left, margins.top, margins.right + right, margins.bottom))


def fitted_and_trimmed(scene: Scene, largest: Viewport, margins: Margins) -> Viewport:
    """A fitted view that is no taller than the scene needs."""
    below = scene.diagram.room_below
    view = fitted(scene, replace(largest, height=largest.height + below), margins)
    low, high = bounds(scene.diagram.points(list(scene.model.points.values())))
    height = math.ceil((high - low).imag * view.scale + margins.top + margins.bottom + below)
    return fitted(scene, replace(view, height=min(view.height, height)), margins)
