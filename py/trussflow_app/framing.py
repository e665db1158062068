"""The automatic view. It leaves room for whatever floats over the drawing."""

from dataclasses import replace

from trussflow.drawing.fitting import fitted
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.model import Model

USUAL_LENGTH = {"m": 1, "cm": 100, "mm": 1000, "ft": 1, "in": 10}
"""The square of the grid on an empty canvas."""


def _is_narrow(view: Viewport) -> bool:
    return min(view.width, view.height) < 480


def framed(scene: Scene, view: Viewport, activity: str, *, whole: bool) -> Viewport:
    narrow = _is_narrow(view)
    margins = Margins(34, 96, 34, 150) if narrow else Margins(84, 130, 84, 190)
    if view.height < 300:  # the key and the bar are hidden
        margins = Margins(34, 64, 34, 74)
    bottom = margins.bottom
    if activity == "animation":  # its bar has two rows
        bottom += 30
    elif activity == "lesson":  # always leave room for lever arms, so as not to jump
        bottom += max(0, (48 if narrow else 86) - scene.diagram.room_below) - (20 if narrow else 30)
    elif activity == "practice":  # it has dimensions, and no bar
        bottom = (108 if narrow else 150) - min(20, scene.diagram.room_below)
        margins = replace(margins, top=min(margins.top, 84)) if narrow else margins
    return fitted(scene, view, replace(margins, bottom=bottom), whole=whole)


def blank_sheet(model: Model, view: Viewport) -> Viewport:
    """The origin, or the one joint, is low on the left."""
    scale = 32 / USUAL_LENGTH[model.units.length]
    offset = complex(0.5 * view.width - (50 if _is_narrow(view) else 110), 0.17 * view.height)
    return replace(view, scale=scale, centre=next(iter(model.joints.values()), 0j) + offset / scale)
