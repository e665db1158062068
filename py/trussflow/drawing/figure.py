"""Drawing a scene as SVG: a whole document, an inset, a thumbnail, or the page's layers."""

import re
from collections.abc import Iterator
from dataclasses import replace
from html import escape
from importlib.resources import files
from typing import NamedTuple

from trussflow.drawing.fitting import fitted_and_trimmed
from trussflow.drawing.flow_figure import NetworkLayout, branches, laid_out, nodes
from trussflow.drawing.guides import Guides
from trussflow.drawing.labelling import labels_of
from trussflow.drawing.labels import Labels
from trussflow.drawing.layout import Layout
from trussflow.drawing.member_loads import member_load_shapes
from trussflow.drawing.motion import moved_shapes, pulses, unbalance_arrows, unbalance_tips
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import arrow, circle, outline, path, picture, xy
from trussflow.drawing.symbols import symbol
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.plane import bounds, coordinates
from trussflow.text import number

_AMPLE = Margins(115, 95, 115, 120)
_SPARE = 110  # pixels round an inset, where a label may go before the picture is trimmed


def stylesheet() -> str:
    return files(__package__).joinpath("figure.css").read_text(encoding="utf-8")


class _Drawn(NamedTuple):
    """The shapes of a scene, with the corner and the size of the box that is to be shown."""

    shapes: str
    corner: complex
    size: complex


def standalone(
    scene: Scene,
    width: float = 760,
    tallest: float = 520,
    margins: Margins = _AMPLE,
    under: str = "",
) -> str:
    """A complete SVG document, as tall as the truss needs. Another picture may go `under` it."""
    if scene.diagram.body is None:
        view = fitted_and_trimmed(scene, Viewport(width, tallest), margins)
        drawn = _Drawn(draw(laid_out(scene, view), view), 0j, complex(width, view.height))
    else:
        drawn = _trimmed(scene, width, tallest)
    (left, top), (width, height) = coordinates(drawn.corner), coordinates(drawn.size)
    key = f'<text class="key" x="12" y="{height - 10:g}">{escape(caption(scene))}</text>'
    if size := re.search(r' width="([\d.]+)" height="([\d.]+)"', under):
        under = f'<g transform="translate({(width - float(size[1])) / 2:g} {height:g})">{under}</g>'
        height += float(size[2])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="trussflow-figure" role="img" '
        f'viewBox="{left:g} {top:g} {width:g} {height:g}" width="{width:g}" height="{height:g}">'
        f"<title>{escape(scene.model.heading)}</title><style>{stylesheet()}</style>"
        f'<rect class="paper" x="{left:g}" y="{top:g}" width="100%" height="100%"/>'
        f"{drawn.shapes}{key}{under}</svg>"
    )


def inset(scene: Scene, description: str, width: float, tallest: float = 340) -> str:
    """A labelled figure for a page that already has the stylesheet."""
    shapes, corner, size = _trimmed(scene, width, tallest)
    return picture(size.real, size.imag, description, shapes, corner)


def _trimmed(scene: Scene, width: float, tallest: float) -> _Drawn:
    """A scene of about this size, in a box that just holds it. A free body stands alone."""
    scene = replace(scene, diagram=replace(scene.diagram, alone=True))
    view = fitted_and_trimmed(scene, Viewport(width, tallest), Margins(44, 56, 44, 56))
    view = replace(view, width=view.width + 2 * _SPARE, height=view.height + 2 * _SPARE)
    layout, labels = laid_out(scene, view), Labels(view)
    shapes = "".join(layers(layout, view, labels))
    room = (34 if scene.displacements else 8) * (1 + 1j)
    joints = [layout.at[name] + way for name in layout.visible for way in (room, -room)]
    low, high = bounds([*labels.corners(), *joints, *(tip for _, tip, _ in layout.cut.values())])
    low = complex(round(max(0, low.real - 4)), round(max(0, low.imag - 4)))
    high = complex(round(min(view.width, high.real + 4)), round(min(view.height, high.imag + 4)))
    return _Drawn(shapes, low, high - low)


def thumbnail(scene: Scene) -> str:
    """A small picture with no labels or names, for a page that already has the stylesheet."""
    view = Viewport(420, 220).fitted(scene.model.points.values(), Margins(48, 52, 48, 46))
    layout = laid_out(replace(scene, reactions={}, moving=False), view)
    parts = *_supports(layout), *_members(layout, view), *moved_shapes(layout, view)
    parts += *_arrows(layout), *_joints(layout)
    shapes = re.sub(r' data-\w+="[^"]*"', "", "".join(parts))
    return f'<svg class="trussflow-figure" viewBox="0 0 420 220" aria-hidden="true">{shapes}</svg>'


def caption(scene: Scene) -> str:
    parts = []
    if scene.safety is not None:
        parts.append(f"{scene.forces_in_words}.")
    elif scene.forces and not scene.model.is_network and scene.diagram.body is None:
        parts.append(f"{scene.forces_in_words}. T is tension and C is compression.")
    if scene.displacements:
        parts.append(f"Displacements are drawn ×{number(scene.magnification)}.")
    return " ".join(parts)


def draw(layout: Layout, view: Viewport) -> str:
    return "".join(layers(layout, view))


def layers(layout: Layout, view: Viewport, labels: Labels | None = None) -> list[str]:
    """The elements of the figure, from the back to the front. A page can redraw each alone."""
    guides, tips = Guides(layout, view), unbalance_tips(layout)
    parts = (
        (*_spotlight(layout), guides.shapes),
        _supports(layout),
        moved_shapes(layout, view),
        _members(layout, view),
        (*_arrows(layout), *unbalance_arrows(layout, tips), *pulses(layout)),
        _joints(layout),
        *labels_of(layout, view, guides, tips, labels or Labels(view)),
    )
    return list(map("".join, parts))


def _spotlight(layout: Layout) -> Iterator[str]:
    for joint in layout.scene.spotlight:
        yield circle(layout.at[joint], 15, "spotlight")
    for member in layout.scene.diagram.marked:
        line = layout.cut[member][:2] if member in layout.cut else layout.route(member)
        yield path(outline(line), "marked")


def _supports(layout: Layout) -> Iterator[str]:
    for support in layout.supports:
        faint = support.joint in layout.scene.released_supports or support.joint in layout.apart
        style = "support released" if faint else "support"
        shape = symbol(support.kind, layout.at[support.joint], support.down)
        yield f'<g class="{style}" data-support="{escape(support.joint)}">{shape}</g>'


def _members(layout: Layout, view: Viewport) -> Iterator[str]:
    if isinstance(layout, NetworkLayout):
        yield from branches(layout, view)
        return
    scene = layout.scene
    yield from _slack_members(layout)
    heaviest = min(7.0, max(1.2, layout.spacing / 12))
    for name, (a, b) in layout.lines.items():
        if not view.may_show(a, b) or name in scene.slack:
            continue
        style, share = scene.style_of(name), 0.25
        if scene.forces is not None:
            force = scene.forces.get(name)
            share = min(1.0, abs(float(force)) / float(scene.peak)) if force else 0.0
        if scene.model.members[name].only == "tension":
            share = 0.3 * share - 0.08  # a cable is thinner than a bar
        width = f'stroke-width="{heaviest * (0.24 + 0.76 * share):.1f}"'
        if name in layout.cut or scene.model.members[name].start in layout.apart:
            if not scene.diagram.alone:
                marks = f'class="member {style} rest" data-member="{escape(name)}"'
                yield f'<path {marks} d="{outline((a, b))}" {width}/>'
            if name not in layout.cut:
                continue
            a, tip, far = layout.cut[name]
            b = (tip + far) / 2 if style == "zero" else tip
        if scene.diagram.body is not None:
            style = "plain" if style == "unknown" else style
            width = f'stroke-width="{1.2 if style == "zero" else 2.2}"'
        if scene.mechanism or name in scene.released_members:
            style += " released"
        ends = f'x1="{a.real:.1f}" y1="{a.imag:.1f}" x2="{b.real:.1f}" y2="{b.imag:.1f}"'
        yield f'<line class="member {style}" data-member="{escape(name)}" {ends} {width}/>'


def _slack_members(layout: Layout) -> Iterator[str]:
    """A slack member sags between its joints. A free body is drawn without it."""
    for name in layout.scene.slack if layout.scene.diagram.body is None else ():
        a, lowest, b = layout.sag(name)
        curve = f"M{xy(a)}Q{xy(2 * lowest - (a + b) / 2)} {xy(b)}"
        yield f'<path class="member zero slack" data-member="{escape(name)}" d="{curve}"/>'


def _arrows(layout: Layout) -> Iterator[str]:
    yield from member_load_shapes(layout)
    for one in layout.arrows:
        ends = (one.near, one.far) if one.outwards else (one.far, one.near)
        yield arrow(*ends, one.kind)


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
