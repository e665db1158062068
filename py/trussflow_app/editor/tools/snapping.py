"""From a pixel to the tidy point that the user means."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from trussflow.drawing.viewport import Viewport
from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.plane import bearing, cross, phasor
from trussflow.linalg.points import distance_to, in_plane, share_along
from trussflow.model import Model
from trussflow.text import round_below, tidy
from trussflow_app.canvas import Pointer, Snap
from trussflow_app.editor.edits.connectivity import joint_near, members_near
from trussflow_app.shell import Item

_COMMON_ANGLES = [phasor(degrees) for degrees in range(360) if 0 in (degrees % 30, degrees % 45)]


def grid_step(view: Viewport) -> float:
    """A round length that is 24 to 60 pixels on the screen."""
    return round_below(60 / view.scale)


def _rounded(value: float, step: float) -> float:
    return tidy(round(value / step) * step)


def snapped_angle(vector: complex, *, free: bool) -> float:
    return _rounded(bearing(vector), 1 if free else 15)


def snap(
    model: Model,
    view: Viewport,
    pointer: Pointer,
    origin: complex | None = None,
    moving: Collection[str] = (),
) -> Snap:
    """The point that is meant.

    Joints pull hardest, and then members, grid points, and common angles from `origin`.
    """
    point, reach = view.to_model(pointer.pixel), pointer.reach / view.scale
    if pointer.free:
        fine = round_below(1 / view.scale)
        return Snap(complex(_rounded(point.real, fine), _rounded(point.imag, fine)))
    if moving:
        joints = {name: at for name, at in model.joints.items() if name not in moving}
        members = {n: m for n, m in model.members.items() if m.start in joints and m.end in joints}
        model = replace(model, joints=joints, members=members)
    if name := joint_near(model, point, reach):
        return Snap(model.phasors[name], Item("joint", name))
    step, near = grid_step(view), 0.6 * reach
    guides = [*model.phasors.values(), *([] if origin is None else [origin])]
    x = in_line(point.real, (guide.real for guide in guides), step, near)
    tidy_point = complex(x, in_line(point.imag, (guide.imag for guide in guides), step, near))
    for name in members_near(model, point, near):
        a, b = map(in_plane, model.ends(name))
        spot = _on_member(a, b, point, tidy_point, origin, reach)
        return Snap(spot, Item("member", name))
    if origin is not None and abs(tidy_point - point) > near and abs(point - origin) > step / 2:
        way = min(_COMMON_ANGLES, key=lambda way: abs(way - (point - origin) / abs(point - origin)))
        if abs(cross(way, point - origin)) < near:
            return Snap(_on_ray(origin, way, point, guides, step, near))
    return Snap(tidy_point)


def in_line(value: float, guides: Iterable[float], step: float, near: float) -> float:
    """A coordinate moved onto the grid, or into line with a joint if that is closer."""
    on_grid = _rounded(value, step)
    guide = min(guides, key=lambda guide: abs(guide - value), default=on_grid)
    return guide if abs(guide - value) < min(near, abs(on_grid - value)) else on_grid


def _crossing(a: complex, b: complex, through: complex, way: complex) -> list[complex]:
    """Where the line from a to b meets another, if it does."""
    area = cross(b - a, way)
    return [tidy_vector(a + (b - a) * cross(through - a, way) / area)] if area else []


def _on_member(
    a: complex,
    b: complex,
    point: complex,
    tidy_point: complex,
    origin: complex | None,
    reach: float,
) -> complex:
    """A point on the member from a to b: its middle, square to `origin`, or on a grid line."""
    special = [tidy_vector((a + b) / 2)]
    if distance_to(tidy_point, a, b) < 1e-9 * abs(b - a):
        special.append(tidy_point)
    if origin is not None:
        special += [spot for way in (1, 1j, 1j * (b - a)) for spot in _crossing(a, b, origin, way)]
    best = min(special, key=lambda spot: abs(spot - point))
    if abs(best - point) > reach:
        (best,) = _crossing(a, b, tidy_point, 1j if abs((b - a).real) > abs((b - a).imag) else 1)
    return best if 0 < share_along(best, a, b) < 1 else special[0]


def _on_ray(
    origin: complex, way: complex, point: complex, guides: list[complex], step: float, near: float
) -> complex:
    """A point along a ray: level with another joint, or above one, or else at a round length."""
    for guide in guides:
        for across in (1, 1j):
            if abs(cross(across, point - guide)) < near:
                for spot in _crossing(origin, origin + way, guide, across):
                    if abs(spot - point) < 1.5 * near:
                        return spot
    return tidy_vector(origin + way * max(step, _rounded(abs(point - origin), step)))
