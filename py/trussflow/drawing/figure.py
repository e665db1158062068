"""A scene, drawn."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from html import escape
from importlib.resources import files
from itertools import pairwise

from trussflow.drawing.fitting import snug
from trussflow.drawing.guides import Guides
from trussflow.drawing.labels import Labels, beside
from trussflow.drawing.layout import Layout
from trussflow.drawing.motion import (
    ghosts,
    label_gaps,
    label_unbalance,
    pulses,
    unbalance_arrows,
    unbalance_tips,
)
from trussflow.drawing.networks import NetworkLayout, branches, label_branches, laid_out, nodes
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import arrow, circle, outline, path, picture, style_of
from trussflow.drawing.symbols import DEPTH, symbol
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.plane import phasor, unit
from trussflow.wording import number, sense

_ALONG_MEMBER = (0.5, 0.38, 0.62, 0.28, 0.72)
_COMPASS = [phasor(45 * turn) for turn in range(8)]
_AMPLE = Margins(115, 95, 115, 120)
_ROOM_FOR_LABELS = 24
"""With members shorter than this on screen, only supports and reactions are labelled."""
_ROOM_TO_CROSS = 72
"""On a shorter member, a label that also touched a neighbour could belong to either."""
_ROOM_FOR_UNITS = 210
_MOST_UPSET = 6
"""Only this many of the greatest out-of-balance forces are labelled."""


def stylesheet() -> str:
    return files(__package__).joinpath("figure.css").read_text(encoding="utf-8")


def standalone(
    scene: Scene, width: float = 760, tallest: float = 520, margins: Margins = _AMPLE
) -> str:
    """A complete SVG document, as tall as the truss needs."""
    view = snug(scene, Viewport(width, tallest), margins)
    title = scene.model.title or scene.model.terms.whole.capitalize()
    key = f'<text class="key" x="12" y="{view.height - 10}">{escape(caption(scene))}</text>'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="trussflow-figure" role="img" '
        f'viewBox="0 0 {width:g} {view.height:g}" width="{width:g}" height="{view.height:g}">'
        f"<title>{escape(title)}</title><style>{stylesheet()}</style>"
        f'<rect class="paper" width="100%" height="100%"/>'
        f"{draw(laid_out(scene, view), view)}{key}</svg>"
    )


def inset(scene: Scene, description: str, width: float, tallest: float = 340) -> str:
    """A labelled figure for a page that already has the stylesheet."""
    view = snug(scene, Viewport(width, tallest), Margins(56, 78, 56, 88))
    return picture(view.width, view.height, description, draw(laid_out(scene, view), view))


def thumbnail(scene: Scene) -> str:
    """A small picture with no labels or names, for a page that already has the stylesheet."""
    view = Viewport(420, 220).fitted(scene.model.joints.values(), Margins(48, 52, 48, 46))
    layout = laid_out(replace(scene, reactions={}, moving=False), view)
    parts = (*_supports(layout), *_members(layout, view), *ghosts(layout, view), *_arrows(layout))
    shapes = re.sub(r' data-\w+="[^"]*"', "", "".join((*parts, *_joints(layout))))
    return f'<svg class="trussflow-figure" viewBox="0 0 420 220" aria-hidden="true">{shapes}</svg>'


def caption(scene: Scene) -> str:
    parts = []
    if scene.forces is not None and not scene.model.is_network:
        parts.append(f"Forces in {scene.model.units.force}. T is tension and C is compression.")
    if scene.displacements:
        parts.append(f"Displacements are drawn ×{number(scene.magnification)}.")
    return " ".join(parts)


def draw(layout: Layout, view: Viewport) -> str:
    return "".join(layers(layout, view))


def layers(layout: Layout, view: Viewport) -> list[str]:
    """The elements of the figure, from the back to the front. A page can redraw each alone."""
    guides, tips = Guides(layout, view), unbalance_tips(layout)
    parts = (
        (*_spotlight(layout), guides.shapes),
        _supports(layout),
        ghosts(layout, view),
        _members(layout, view),
        (*_arrows(layout), *unbalance_arrows(layout, tips), *pulses(layout)),
        _joints(layout),
        *_labels(layout, view, guides, tips),
    )
    return list(map("".join, parts))


def _spotlight(layout: Layout) -> Iterator[str]:
    for joint in layout.scene.spotlight:
        yield circle(layout.at[joint], 15, "spotlight")
    for member in layout.scene.diagram.marked:
        line = layout.cut[member][0] if member in layout.cut else layout.route(member)
        yield path(outline(line), "marked")


def _supports(layout: Layout) -> Iterator[str]:
    for footing in layout.footings:
        faint = footing.joint in layout.scene.released_supports or footing.joint in layout.apart
        style = "support released" if faint else "support"
        shape = symbol(footing.kind, layout.at[footing.joint], footing.down)
        yield f'<g class="{style}" data-support="{escape(footing.joint)}">{shape}</g>'


def _members(layout: Layout, view: Viewport) -> Iterator[str]:
    if isinstance(layout, NetworkLayout):
        yield from branches(layout, view)
        return
    scene = layout.scene
    heaviest = min(7.0, max(1.2, layout.spacing / 12))
    for name, (a, b) in layout.lines.items():
        if not view.may_show(a, b):
            continue
        style, share = "plain", 0.25
        if scene.forces is not None:
            force = scene.forces.get(name)
            style = "unknown" if force is None else style_of(force)
            share = min(1.0, abs(force) / scene.peak) if force else 0.0
        width = f'stroke-width="{heaviest * (0.24 + 0.76 * share):.1f}"'
        if name in layout.cut:
            (a, b), other = layout.cut[name]
            yield f'<path class="member {style} released" d="{outline(other)}" {width}/>'
        elif layout.apart and scene.model.members[name].start in layout.apart:
            style += " released"
        if scene.mechanism or name in scene.released_members:
            style += " released"
        yield (
            f'<line class="member {style}" data-member="{escape(name)}" x1="{a.real:.1f}" '
            f'y1="{a.imag:.1f}" x2="{b.real:.1f}" y2="{b.imag:.1f}" {width}/>'
        )


def _arrows(layout: Layout) -> Iterator[str]:
    for pointer in layout.pointers:
        ends = (pointer.near, pointer.far) if pointer.outwards else (pointer.far, pointer.near)
        yield arrow(*ends, pointer.kind)


def _joints(layout: Layout) -> Iterator[str]:
    if isinstance(layout, NetworkLayout):
        yield from nodes(layout)
    if isinstance(layout, NetworkLayout) or layout.spacing < 8:
        return
    radius = round(min(4.5, max(2.2, layout.spacing / 14)), 1)
    for name, at in layout.at.items():
        if name in layout.visible:
            style = "joint released" if name in layout.apart else "joint"
            yield circle(at, radius, style, f' data-joint="{escape(name)}"')


def _labels(
    layout: Layout, view: Viewport, guides: Guides, tips: Mapping[str, complex]
) -> tuple[list[str], list[str]]:
    """The most telling labels go first, so that it is the lesser ones that are left out."""
    labels, roomy = Labels(view), layout.spacing >= _ROOM_FOR_LABELS
    for footing in layout.footings:
        at, depth = layout.at[footing.joint], DEPTH[footing.kind]
        labels.keep_clear_along(at + 10 * footing.down, at + (depth - 8) * footing.down, 8)
        ground, across = at + (depth - 4) * footing.down, 14j * footing.down
        labels.keep_clear_along(ground - across, ground + across)
    pointers = [pointer for pointer in layout.pointers if roomy or pointer.kind == "reaction"]
    for pointer in pointers:
        labels.keep_clear_along(pointer.near, pointer.far)
    upset = sorted(tips, key=lambda joint: -abs(layout.scene.unbalance[joint]))[:_MOST_UPSET]
    for joint in upset:
        labels.keep_clear_along(layout.at[joint], tips[joint])
    if roomy:
        for joint in layout.visible:
            labels.keep_clear(layout.at[joint], 5)
        for name, line in layout.lines.items():
            if view.may_show(*line, slack=0):
                for a, b in layout.cut.get(name) or pairwise(layout.route(name)):
                    labels.avoid(a, b)

    for pointer in pointers:
        ray, text = unit(pointer.far - pointer.near), pointer.text
        spots = [beside(pointer.far, ray, text, gap=5)]
        for along in (pointer.far - 8 * ray, pointer.far + 14 * ray, pointer.near + 8 * ray):
            spots += [beside(along, side * ray, text, gap=7) for side in (1j, -1j)]
        spots += [spots[0] + shift for shift in (12, -12, 24, -24, 14j, -14j)]
        labels.place(text, spots, pointer.kind, f"{pointer.kind}:{pointer.joint}")
    for joint in layout.at if roomy else layout.scene.model.supports:
        if joint in layout.visible and joint != layout.scene.diagram.centre_name:
            ways = [*layout.openings(joint), *_COMPASS]
            text = layout.joint_text(joint)
            gaps = (8, 16, 26) if layout.at[joint] != guides.pivot else (22, 30)
            gaps = (14, 24, 34) if layout.scene.model.is_network else gaps
            around = (beside(layout.at[joint], way, text, gap) for gap in gaps for way in ways)
            labels.place(text, around, "name", f"joint:{joint}")
    guides.label(labels)
    label_gaps(layout, view, labels)
    label_unbalance(layout, {joint: tips[joint] for joint in upset if roomy}, labels)
    on_joints = len(labels.markup)
    if roomy:
        (label_branches if layout.scene.model.is_network else _member_labels)(layout, view, labels)
    return labels.markup[:on_joints], labels.markup[on_joints:]


def _member_labels(layout: Layout, view: Viewport, labels: Labels) -> None:
    scene = layout.scene
    forces = scene.forces or {}
    roomy = layout.spacing >= _ROOM_FOR_UNITS
    wording = f"{{}} {scene.model.units.force} ({{}})" if roomy else "{} {}"
    notes, marked = scene.diagram.notes, scene.diagram.marked
    ranked = sorted(forces, key=lambda name: (name not in marked, -abs(forces[name])))
    for name in dict.fromkeys([*notes, *ranked] if scene.diagram.body is None else notes):
        a, b = line = layout.lines[name]
        shown = view.may_show(a, b, slack=0) and name not in scene.released_members
        if shown and abs(b - a) >= _ROOM_FOR_LABELS:
            force = forces.get(name, 0.0)
            text = wording.format(number(abs(force)), sense(force)) if force else "0"
            text, style = (notes[name], "plain") if name in notes else (text, style_of(force))
            spots = (a + share * (b - a) for share in _ALONG_MEMBER)
            long = abs(b - a) >= _ROOM_TO_CROSS
            labels.place(text, spots, style, f"member:{name}", on=line, may_cross=long)
    for name, note in scene.strains.items():
        a, b = layout.lines[name]
        if a != b:
            sides = (1j * unit(b - a), -1j * unit(b - a))
            spots = (
                beside(a + share * (b - a), side, note, gap)
                for gap in (8, 14)
                for share in _ALONG_MEMBER
                for side in sides
            )
            labels.place(note, spots, "movement", f"strain:{name}")
