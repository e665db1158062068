"""The closest view that shows a whole scene, with its arrows and their labels."""

import math
from dataclasses import replace

from trussflow.drawing.labels import half_size
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.plane import bounds, unit

_MOST_MEMBERS = 500


def fitted(scene: Scene, view: Viewport, margins: Margins) -> Viewport:
    """The side margins are widened for any arrow that sticks out past them."""
    points = scene.diagram.points(list(scene.model.joints.values()))
    margins = replace(margins, bottom=margins.bottom + scene.diagram.room_below)
    view = view.fitted(points, margins)
    if len(scene.model.members) > _MOST_MEMBERS:
        return view
    left = right = 0.0
    for arrow in Layout(scene, view).pointers:
        room = half_size(arrow.text).real * (1 + abs(unit(arrow.far - arrow.near).real)) + 12
        left = max(left, room - arrow.far.real)
        right = max(right, arrow.far.real + room - view.width)
    wider = Margins(margins.left + left, margins.top, margins.right + right, margins.bottom)
    return view.fitted(points, wider)


def snug(scene: Scene, largest: Viewport, margins: Margins) -> Viewport:
    """A fitted view that is no taller than the scene needs."""
    below = scene.diagram.room_below
    view = fitted(scene, replace(largest, height=largest.height + below), margins)
    low, high = bounds(scene.diagram.points(list(scene.model.joints.values()) or [0j]))
    height = math.ceil((high - low).imag * view.scale + margins.top + margins.bottom + below)
    return fitted(scene, replace(view, height=min(view.height, height)), margins)
