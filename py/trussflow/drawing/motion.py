"""What moves in a figure: deformed shapes, mechanisms, and forces that are out of balance."""

from collections.abc import Iterable, Iterator, Mapping
from html import escape

from trussflow.drawing.labels import Labels, Line, beside
from trussflow.drawing.layout import Arrow, Layout
from trussflow.drawing.scene import Gap
from trussflow.drawing.svg import arrow, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import Point, extent, unit

_FULL_ARROW = 64.0
"""The arrow's pixels at the `unbalance_peak`. Length goes as the square root of the force."""
_SHORTEST_ARROW = 6.0


def moved_shapes(layout: Layout, view: Viewport) -> Iterator[str]:
    """The deformed shape, or the mechanism."""
    scene = layout.scene
    bars = [bar for name, bar in scene.model.members.items() if name not in scene.released_members]

    def moved(offsets: Mapping[str, Point], pixels: float) -> dict[str, complex]:
        return {name: layout.at[name] + pixels * view.seen(u) for name, u in offsets.items()}

    def shape(at: Mapping[str, complex]) -> str:
        placed = (bar for bar in bars if bar.start in at and bar.end in at)
        return "".join(outline((at[bar.start], at[bar.end])) for bar in placed)

    if scene.displacements:
        pixels = scene.magnification * view.scale
        there = shape(moved(scene.displacements, pixels))
        # In space a shape that stands still cannot be told from a few more members.
        is_moving = scene.model.is_space and scene.moving and not scene.enlargement
        yield _swinging("deformed", there, shape(layout.at) if is_moving else "")
        yield from (path(outline(line), "opening") for _, line in _gaps(layout, view))
    if scene.mechanism:
        swing = min(36.0, 0.06 * extent(list(layout.at.values())))
        there, back = (shape(moved(scene.mechanism, way * swing)) for way in (1, -1))
        yield _swinging("mechanism", there, back if scene.moving else "")


def _swinging(style: str, there: str, back: str) -> str:
    """A shape that swings to another and returns, or stands still if there is no other."""
    if not back:
        return path(there, style)
    return (
        f'<path class="{style}" d="{there}"><animate attributeName="d" '
        f'values="{there};{back};{there}" dur="2.6s" repeatCount="indefinite" calcMode="spline" '
        'keySplines=".4 0 .6 1;.4 0 .6 1"/></path>'
    )


def _gaps(layout: Layout, view: Viewport) -> Iterator[tuple[Gap, Line]]:
    scene = layout.scene
    for gap in scene.gaps:
        pixels, moved = scene.magnification * view.scale, (scene.displacements or {})[gap.joint]
        start = layout.at[gap.joint] + pixels * view.seen(moved)
        yield gap, (start, start + pixels * view.seen(gap.span))


def label_gaps(layout: Layout, view: Viewport, labels: Labels) -> None:
    for gap, (start, end) in _gaps(layout, view):
        labels.keep_clear_along(start, end)
        ways = (unit(start - end) if start != end else 1j, 1j, -1j, 1, -1)
        spots = (beside(start, way, gap.text, room) for room in (6, 18, 34) for way in ways)
        labels.place(gap.text, spots, "gap", f"gap:{gap.joint}")


def unbalance_arrows(layout: Layout) -> list[Arrow]:
    """The arrow of each joint that is visibly out of balance, the greatest first."""
    forces = {joint: layout.scene.loose_force(joint) for joint in layout.scene.unbalance}
    joints = sorted(filter(layout.visible.__contains__, forces), key=lambda it: -abs(forces[it]))
    arrows = (_loose(layout, "unbalance", it, layout.at[it], forces[it]) for it in joints)
    changing = _changing(layout)
    return [one._replace(text="") if one.joint in changing else one for one in arrows if one]


def _changing(layout: Layout) -> set[str]:
    """The joints at which a force is splitting off or merging. Its size means nothing meanwhile."""
    handover, bars = layout.scene.handover, layout.scene.model.members
    if not handover or handover.grown == 1:
        return set()
    ends = {end for member in handover.parts for end in bars[member][:2]}
    return ends if handover.travelled else {handover.joint}


def passing_arrows(layout: Layout) -> list[Arrow]:
    """The arrow of each force that is on its way along a member, named for where it is going."""
    if not (handover := layout.scene.handover):
        return []
    arrows, start = [], layout.at[handover.joint]
    for member, force in handover.parts.items():
        (joint,) = set(layout.scene.model.members[member][:2]) - {handover.joint}
        tail = start + handover.travelled * (layout.at[joint] - start)
        arrows.append(_loose(layout, "passing", joint, tail, force, handover.grown))
    return list(filter(None, arrows))


def _loose(
    layout: Layout, kind: str, joint: str, tail: complex, force: Point, grown: float = 1.0
) -> Arrow | None:
    """The arrow of a force that nothing balances yet, if it is long enough to see."""
    if not (layout.scene.unbalance_peak and force and layout.way(force)):
        return None
    full = min(_FULL_ARROW, max(20.0, 0.75 * layout.spacing))
    length = full * min(2.0, grown * abs(force) / layout.scene.unbalance_peak) ** 0.5
    if length < _SHORTEST_ARROW:
        return None
    tip = tail + length * layout.view.seen(unit(force))
    return Arrow(joint, kind, tail, tip, True, layout.force_text(force))


def loose_shapes(arrows: Iterable[Arrow]) -> Iterator[str]:
    for one in arrows:
        if one.kind == "passing":
            yield path(outline((one.near, one.far)), "halo")
        yield arrow(one.near, one.far, one.kind, f' data-{one.kind}="{escape(one.joint)}"')


def label_loose_arrows(arrows: Iterable[Arrow], labels: Labels) -> None:
    """Label each beyond its point, or beside it if it is moving along a member."""
    for one in (one for one in arrows if one.text):
        ray, is_passing = unit(one.far - one.near), one.kind == "passing"
        place = (one.near + one.far) / 2 if is_passing else one.far
        turns = (1j, -1j) if is_passing else (1, 1j, -1j)
        spots = (beside(place, turn * ray, one.text, gap) for gap in (8, 18) for turn in turns)
        labels.place(one.text, spots, one.kind, f"{one.kind}:{one.joint}", may_cross=is_passing)
