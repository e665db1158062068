"""What moves in a figure: deformed shapes, mechanisms, and forces that are out of balance."""

from collections.abc import Iterator, Mapping
from html import escape

from trussflow.drawing.labels import Labels, Line, beside
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Gap
from trussflow.drawing.svg import arrow, circle, outline, path, style_of
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import Point, extent, unit

FULL_ARROW = 64.0
"""The arrow's pixels at the `unbalance_peak`. Length goes as the square root of the force."""
SHORTEST_ARROW = 6.0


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


def unbalance_tips(layout: Layout) -> dict[str, complex]:
    """Where the arrow of each joint that is visibly out of balance ends."""
    scene, tips = layout.scene, {}
    full = min(FULL_ARROW, max(20.0, 1.2 * layout.spacing))
    for joint, force in scene.unbalance.items() if scene.unbalance_peak else ():
        length = full * min(2.0, abs(force) / scene.unbalance_peak) ** 0.5
        if length >= SHORTEST_ARROW and joint in layout.visible and layout.way(force):
            tips[joint] = layout.at[joint] + length * layout.view.seen(unit(force))
    return tips


def unbalance_arrows(layout: Layout, tips: Mapping[str, complex]) -> Iterator[str]:
    for joint, tip in tips.items():
        yield arrow(layout.at[joint], tip, "unbalance", f' data-unbalance="{escape(joint)}"')


def pulses(layout: Layout) -> Iterator[str]:
    """A bead on its way along each member that is taking force from a joint."""
    if not (handover := layout.scene.handover):
        return
    start, progress = layout.at[handover.joint], handover.progress
    for member, part in handover.parts.items():
        end = sum(layout.lines[member]) - start
        radius = (3 + 6 * min(1.0, abs(part))) * min(1.0, 8 * progress, 8 * (1 - progress))
        radius *= min(1.0, layout.spacing / 60)
        yield circle(start + progress * (end - start), round(radius, 1), f"pulse {style_of(part)}")


def label_unbalance(layout: Layout, tips: Mapping[str, complex], labels: Labels) -> None:
    for joint, tip in tips.items():
        text, ray = layout.force_text(layout.scene.unbalance[joint]), unit(tip - layout.at[joint])
        spots = (beside(tip, turn * ray, text, gap=6) for turn in (1, 1j, -1j))
        labels.place(text, spots, "unbalance", f"unbalance:{joint}")
