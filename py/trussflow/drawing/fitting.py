"""The closest view that shows a whole scene, with its arrows and their labels."""

import math
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from trussflow.drawing.bearings import Ground
from trussflow.drawing.diagram import ROOM_BESIDE
from trussflow.drawing.labels import half_size
from trussflow.drawing.laying_out import laid_out
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewpoint import Viewpoint, viewpoint_for
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.points import Point, bounds, coordinates, middle_of, unit
from trussflow.model import Model

_MOST_MEMBERS = 500
_CUT = 85  # pixels for a member that is to have a stump, an arrow and a label
_SHORTEST_CUT = 60  # and for the shortest member at a cut, where the slope triangles crowd
_SIDES, _LEVEL_LOAD = 90, 110  # pixels for the two side margins, and for a load that juts into one
_ILLEGIBLE = 24  # pixels for a typical member, below which only the cut of a free body is shown
_LONGEST = 210  # pixels for a typical member of a free body, beyond which it is drawn no larger
_CRAMPED, _ROOMY = 64, 120
"""The length in pixels of a member that is too short for a lesson's marks, and of an ample one."""


def fitted(scene: Scene, view: Viewport, margins: Margins, *, whole: bool = False) -> Viewport:
    """The closest view that shows a scene, with side margins widened for arrows that stick out.

    Unless the `whole` is asked for, a lesson on a large truss closes in on its joints.
    """
    model, diagram = scene.model, scene.diagram
    margins = replace(margins, bottom=margins.bottom + diagram.room_below)
    if diagram.up or diagram.measured:
        margins = replace(margins, right=margins.right + ROOM_BESIDE)
    if diagram.body is not None and not whole and len(diagram.body) < len(model.joints):
        return _fitted_to_body(scene, view, margins)
    points, joints, closest = diagram.points(list(model.points.values())), [*model.joints], math.inf
    points += _plan_corners(scene)
    focus = () if whole else diagram.focus
    if near := _members_at(model, focus):
        typical = _mean_length(model, near)
        if typical * view.fitted(points, margins).scale < _CRAMPED:
            points = diagram.points([end for name in near for end in model.ends(name)])
            joints, closest = [*focus], _ROOMY / typical

    def fit(margins: Margins) -> Viewport:
        found = view.fitted(points, margins)
        return found.zoomed(min(1, closest / found.scale), _middle(found, points))

    left = right = 0.0
    arrows = laid_out(scene, fit(margins)).arrows if len(model.members) <= _MOST_MEMBERS else []
    for arrow in arrows:
        if arrow.joint in joints:
            room = half_size(arrow.text).real * (1 + abs(unit(arrow.far - arrow.near).real)) + 12
            left = max(left, room - arrow.far.real)
            right = max(right, arrow.far.real + room - view.width)
    return fit(Margins(margins.left + left, margins.top, margins.right + right, margins.bottom))


def _plan_corners(scene: Scene) -> Sequence[Point]:
    """The corners of the ground under a space truss, if dimensions stand there."""
    return Ground(scene.model).corners() if scene.diagram.measured else []


def size_in(scene: Scene, viewpoint: Viewpoint) -> complex:
    """The width and the height of what a figure is about, in the model's units."""
    points = *scene.diagram.points(_subject(scene)), *_plan_corners(scene)
    low, high = bounds(list(map(viewpoint.flat, points)))
    return high - low


def _subject(scene: Scene) -> list[Point]:
    """The joints of a truss, or those of a free body and the ends of its cut members' arrows."""
    model, body = scene.model, scene.diagram.body or scene.model.joints
    points = [point for name, point in model.points.items() if name in body]
    for bar in model.members.values():
        if (bar.start in body) != (bar.end in body):
            near, far = (bar.start, bar.end) if bar.start in body else (bar.end, bar.start)
            points.append(0.25 * model.points[near] + 0.75 * model.points[far])
    return points


def _members_at(model: Model, joints: Container[str]) -> list[str]:
    return [name for name, bar in model.members.items() if bar.start in joints or bar.end in joints]


def _members_near(scene: Scene) -> list[str]:
    """The members of a truss, or those at the joints of a free body."""
    return _members_at(scene.model, scene.diagram.body or scene.model.joints)


def _mean_length(model: Model, members: Sequence[str]) -> float:
    return sum(map(model.length, members)) / len(members) if members else 1.0


def _fitted_to_body(scene: Scene, view: Viewport, margins: Margins) -> Viewport:
    """The view of a free body that is a part of the truss. A single joint is in the middle.

    Where room is short it lets go of the moment centres, and then of all but the cut itself.
    """
    typical, points = _mean_length(scene.model, _members_near(scene)), _subject(scene)
    if len(scene.diagram.body or ()) == 1:
        middle = view.viewpoint.flat(points[0])
        reach = max(abs(view.viewpoint.flat(point) - middle) for point in points)
        points = [middle + reach * way for way in (1, -1, 1j, -1j)]
    side = 0 if scene.diagram.alone else min(30.0, 0.1 * view.width)
    margins = replace(margins, left=margins.left + side, right=margins.right + side)
    ends = [
        end for pull in scene.diagram.pulls if pull.member for end in scene.model.ends(pull.member)
    ]
    choices = (scene.diagram.points(points), _CRAMPED), (points, _ILLEGIBLE), (ends or points, 0)
    points = next(it for it, least in choices if typical * view.fitted(it, margins).scale >= least)
    found = view.fitted(points, margins)
    longest = 1.5 * _LONGEST if scene.model.is_space else _LONGEST  # they are foreshortened
    return found.zoomed(min(1, longest / typical / found.scale), _middle(found, points))


def _middle(view: Viewport, points: Iterable[Point]) -> complex:
    return middle_of(list(map(view.to_screen, points)))


def is_wide(scene: Scene, width: float) -> bool:
    """Whether a scene would be too cramped to read at this width. Cuts and forces need room."""
    diagram, size = scene.diagram, size_in(scene, viewpoint_for(scene.model))
    cut = [pull for pull in diagram.pulls if pull.member]
    has_level_load = any(
        abs(coordinates(pull.direction)[0]) > 0.9 for pull in diagram.pulls if not pull.member
    )
    room = width - _SIDES - (_LEVEL_LOAD if has_level_load and diagram.body is None else 0)
    scale = room / (size.real or 1)
    near = _members_near(scene)
    shortest = min(map(scene.model.length, near), default=1.0)
    if any(pull.slope for pull in cut) and shortest * scale < _SHORTEST_CUT:
        return True
    has_many_forces = len(scene.forces or ()) > 11 and (diagram.pulls or diagram.writes_forces)
    is_busy = cut or has_many_forces or len(diagram.pulls) > 7
    return _mean_length(scene.model, near) * scale < (_CUT if is_busy else _CRAMPED)


def fitted_and_trimmed(scene: Scene, largest: Viewport, margins: Margins) -> Viewport:
    """A fitted view that is no taller than the scene needs."""
    below = scene.diagram.room_below
    if len(scene.diagram.body or ()) == 1:
        return fitted(scene, largest, margins)
    view = fitted(scene, replace(largest, height=largest.height + below), margins)
    height = math.ceil(
        size_in(scene, view.viewpoint).imag * view.scale + margins.top + margins.bottom + below
    )
    return fitted(scene, replace(view, height=min(view.height, height)), margins)
