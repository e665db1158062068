"""From a pixel, which is a whole line of sight, to a point on a chosen axis or plane."""

from collections.abc import Sequence

from trussflow.drawing.bearings import Ground
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import cross
from trussflow.linalg.points import Point, dot, plain, resolve, unit
from trussflow.linalg.space import AXES, SpaceVector, in_space
from trussflow.model import Model
from trussflow.model.question import SPACE_WAYS
from trussflow.text import round_below
from trussflow_app.canvas import Pointer, Snap
from trussflow_app.editor.tools.snapping import grid_step, in_line
from trussflow_app.shell import Item

_EDGE_ON = 0.15  # an axis or a plane that is foreshortened to less than this cannot be worked in


def joint_under(model: Model, view: Viewport, pixel: complex, reach: float) -> str | None:
    """The joint that is nearest to a pixel, if it is in reach. Of two in line, the one in front."""
    gaps = {name: abs(view.to_screen(at) - pixel) for name, at in model.points.items()}
    near = (name for name, gap in gaps.items() if gap <= reach)
    return min(
        near,
        key=lambda it: (round(gaps[it]), -view.viewpoint.nearness(model.points[it])),
        default=None,
    )


def working_plane(model: Model, view: Viewport, chosen: str) -> Sequence[SpaceVector]:
    """The axes of the plane that clicks land in: the chosen one, or the ground if not edge on."""

    def openness(letters: str) -> float:
        return abs(cross(*(view.seen(SPACE_WAYS[letter]) for letter in letters)))

    liked = (it for it in (chosen, "xyz".replace(model.up, "")) if len(it) == 2)
    facing = max(("xy", "xz", "yz"), key=openness)
    letters = next((it for it in liked if openness(it) > _EDGE_ON), facing)
    return [SPACE_WAYS[letter] for letter in letters]


def dragging_axes(
    model: Model, view: Viewport, chosen: str, pull: complex
) -> Sequence[SpaceVector]:
    """The axes along which a drag moves: those chosen, or else the one nearest to the pull."""
    if len(chosen) == 2:
        return working_plane(model, view, chosen)
    axes = [axis for axis in AXES if abs(view.seen(axis)) > _EDGE_ON]
    if chosen:
        return [axis for axis in axes if axis == SPACE_WAYS[chosen]]
    return [max(axes, key=lambda axis: abs(dot(unit(view.seen(axis)), pull)))]


def point_under(
    model: Model, view: Viewport, pointer: Pointer, start: Point, axes: Sequence[SpaceVector]
) -> Point:
    """The tidy point nearest to the pointer that can be reached from `start` along some axes."""
    if not axes:
        return start
    pull, point = (pointer.pixel - view.to_screen(start)) / view.scale, in_space(plain(start))
    step = round_below(1 / view.scale) if pointer.free else grid_step(view)
    near = 0 if pointer.free else 0.6 * pointer.reach / view.scale
    for axis, amount in zip(axes, resolve(pull, [view.seen(axis) for axis in axes])):
        others = (dot(at, axis) for at in model.points.values())
        place = in_line(dot(point, axis) + amount, others, step, near)
        point = point - dot(point, axis) * axis + place * axis
    return point


def snap_in_space(
    model: Model, view: Viewport, pointer: Pointer, origin: Point | None, chosen: str
) -> Snap:
    """The joint under the pointer, or else a point of the working plane through `origin`."""
    if not pointer.free and (name := joint_under(model, view, pointer.pixel, pointer.reach)):
        return Snap(model.points[name], Item("joint", name))
    start = Ground(model).foot(SpaceVector()) if origin is None else origin
    return Snap(point_under(model, view, pointer, start, working_plane(model, view, chosen)))
