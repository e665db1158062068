"""Drawing a scene as SVG: a whole document, an inset, a thumbnail, or the page's layers."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import NamedTuple

from trussflow.drawing.fitting import fitted_and_trimmed
from trussflow.drawing.flow_figure import NetworkLayout, branches, nodes
from trussflow.drawing.guides import Guides
from trussflow.drawing.labelling import labels_of
from trussflow.drawing.labels import Labels
from trussflow.drawing.laying_out import laid_out
from trussflow.drawing.layout import Layout
from trussflow.drawing.member_loads import member_load_shapes
from trussflow.drawing.motion import loose_shapes, moved_shapes, passing_arrows, unbalance_arrows
from trussflow.drawing.scene import Scene
from trussflow.drawing.space_figure import SpaceLayout, casing
from trussflow.drawing.svg import (
    arrow,
    circle,
    end_on_arrow,
    escaped,
    figures_of,
    outline,
    path,
    picture,
    xy,
)
from trussflow.drawing.symbols import symbol
from trussflow.drawing.viewpoint import Viewpoint, viewpoint_for
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.linalg.points import bounds, coordinates
from trussflow.text import number

LAYERS = 8
_AMPLE = Margins(115, 95, 115, 120)
_SIZES, _MOST_ENLARGED = ((760, 520), (960, 620), (1200, 720)), 60
_ROOM_FOR_GAPS = 30  # pixels for a typical member, below which none is broken where it is hidden
_CAPTION = 24  # pixels for a line of it, which must stand clear of any dimensions
_SPARE = 110  # pixels round an inset, where a label may go before the picture is trimmed


def stylesheet() -> str:
    return Path(__file__).with_name("figure.css").read_text(encoding="utf-8")


class _Drawn(NamedTuple):
    """The shapes of a scene, with the corner and the size of the box that is to be shown."""

    shapes: str
    corner: complex
    size: complex


def standalone(
    scene: Scene,
    sizes: Sequence[tuple[float, float]] = _SIZES,
    margins: Margins = _AMPLE,
    under: str = "",
    viewpoint: Viewpoint | None = None,
) -> str:
    """A complete SVG document, as tall as the truss needs. Another picture may go `under` it.

    It takes the first of the `sizes`, each a width and a greatest height, that has room for
    every force.
    """
    for width, tallest in sizes:
        view = Viewport(width, tallest, viewpoint=viewpoint_for(scene.model, viewpoint))
        if scene.diagram.body is not None:
            drawn = _trimmed(scene, view)
            break
        view = fitted_and_trimmed(scene, view, margins)
        drawn = _Drawn(draw(laid_out(scene, view), view), 0j, complex(width, view.height))
        if not _lacks_forces(scene, drawn.shapes):
            break
    (left, top), (width, height) = coordinates(drawn.corner), coordinates(drawn.size)
    height += _CAPTION if scene.diagram.has_dimensions and caption(scene) else 0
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


def _lacks_forces(scene: Scene, shapes: str) -> bool:
    """Whether a plane truss that is small enough to be labelled in full has lost a label."""
    forces = {name for name, force in (scene.forces or {}).items() if force}
    is_small = len(scene.model.members) <= _MOST_ENLARGED and scene.model.dimension == 2
    return is_small and any(f'data-label="member:{escape(it)}"' not in shapes for it in forces)


def inset(scene: Scene, description: str, width: float, tallest: float = 340) -> str:
    """A labelled figure for a page that already has the stylesheet."""
    shapes, corner, size = _trimmed(
        scene, Viewport(width, tallest, viewpoint=viewpoint_for(scene.model))
    )
    return picture(size.real, size.imag, description, shapes, corner)


def self_contained(figure: str) -> str:
    """An `inset` as a small SVG file: on white, with only those styles that it uses."""
    used = {name for names in re.findall(r'class="([^"]*)"', figure) for name in names.split()}
    rules = (rule for rule, classes in _rules() if not classes or classes & used)
    opening, _, shapes = figure.partition(">")
    style = f"<style>svg{{background:#fff}}{''.join(rules)}</style>"
    return f'{opening} xmlns="http://www.w3.org/2000/svg">{style}{shapes}'


@lru_cache(maxsize=1)
def _rules() -> list[tuple[str, set[str]]]:
    """Each plain rule of the stylesheet, with the classes of the shapes that it may style."""
    found = re.findall(r"^\.trussflow-figure([^{]*)(\{[^}]*\})", stylesheet(), re.MULTILINE)
    return [
        (" ".join(f"svg{selector}{body}".split()), set(re.findall(r"\.([\w-]+)", selector)))
        for selector, body in found
    ]


def _trimmed(scene: Scene, view: Viewport) -> _Drawn:
    """A scene of about this size, in a box that just holds it. A free body stands alone."""
    scene = replace(scene, diagram=replace(scene.diagram, alone=True))
    view = fitted_and_trimmed(scene, view, Margins(44, 56, 44, 56))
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
    view = Viewport(420, 220, viewpoint=viewpoint_for(scene.model))
    margins = Margins(48, 30, 48, 32) if scene.model.is_space else Margins(48, 52, 48, 46)
    view = view.fitted(scene.model.points.values(), margins)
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
    """The markup of each of the `LAYERS`, from the back to the front."""
    return list(map("".join, shapes_by_layer(layout, view, labels)))


def shapes_by_layer(
    layout: Layout, view: Viewport, labels: Labels | None = None
) -> Iterator[Iterable[str]]:
    """The elements of each layer, made as they are asked for. A page can redraw each alone."""
    guides, loose = Guides(layout, view), passing_arrows(layout) + unbalance_arrows(layout)
    yield (*_spotlight(layout), guides.shapes)
    yield _supports(layout)
    yield moved_shapes(layout, view)
    yield _members(layout, view)
    yield (*_arrows(layout), *loose_shapes(reversed(loose)))
    yield _joints(layout)
    yield from labels_of(layout, view, guides, loose, labels or Labels(view))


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
    yield from _slack_members(layout)
    slack, heaviest = layout.scene.slack, min(7.0, max(1.2, layout.spacing / 12))
    shown = [name for name in layout.lines_in_sight() if name not in slack]
    if isinstance(layout, SpaceLayout):
        yield from _from_far_to_near(layout, shown, min(heaviest, 5.0))
    else:
        yield from (_member(layout, name, heaviest) for name in shown)


def _from_far_to_near(
    layout: SpaceLayout, members: Iterable[str], heaviest: float
) -> Iterator[str]:
    """The members of a space truss, with each joint just after the last of its own."""
    order, bars = layout.far_to_near(members), layout.scene.model.members
    # In a sketch the joints all come last, so that the page has less to reorder.
    last = {} if layout.scene.sketched else {at: name for name in order for at in bars[name][:2]}
    radius = _joint_radius(layout)
    for name in order:
        yield _member(layout, name, heaviest)
        yield from (_joint(layout, at, radius) for at in bars[name][:2] if last.get(at) == name)
    yield from (_joint(layout, joint, radius) for joint in layout.at if joint not in last)


def _member(layout: Layout, name: str, heaviest: float) -> str:
    """One member, or the stump that a cut has left of it."""
    scene, (a, b), under = layout.scene, layout.lines[name], ""
    bar, style, share = scene.model.members[name], scene.style_of(name), 0.25
    if scene.forces is not None:
        force = scene.forces.get(name)
        share = min(1.0, abs(float(force)) / float(scene.peak)) if force else 0.0
    if bar.only == "tension":
        share = 0.3 * share - 0.08  # a cable is thinner than a bar
    width = heaviest * (0.24 + 0.76 * share)
    if name in layout.cut or bar.start in layout.apart:
        if not scene.diagram.alone:
            marks = f'class="member {style} rest" data-member="{escape(name)}"'
            under = f'<path {marks} d="{outline((a, b))}" stroke-width="{width:.1f}"/>'
        if name not in layout.cut:
            return under
        a, tip, far = layout.cut[name]
        b = (tip + far) / 2 if style == "zero" else tip
    if scene.diagram.body is not None:
        style = "plain" if style == "unknown" else style
        width = 1.2 if style == "zero" else 2.2
    ink = f'stroke-width="{width:.1f}"'
    if scene.mechanism or name in scene.released_members:
        style += " released"
    elif isinstance(layout, SpaceLayout):
        has_gaps = layout.spacing >= _ROOM_FOR_GAPS and not scene.sketched
        if has_gaps and style != "zero":  # one sees through its dashes
            under += casing(a, b, width)
        ink += f' stroke-opacity="{layout.strength(name):.2f}"'
    return f'{under}<line class="member {style}" {_line_of(name, a, b)} {ink}/>'


@lru_cache(maxsize=2048)
def _line_of(member: str, a: complex, b: complex) -> str:
    """A member's name and ends, as attributes. In a drag most stay the same from frame to frame."""
    (x1, y1), (x2, y2) = figures_of(a), figures_of(b)
    return f'data-member="{escaped(member)}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"'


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
        if one.is_end_on:
            yield end_on_arrow((one.near + one.far) / 2, one.kind, towards=one.outwards)
        else:
            yield arrow(*ends, one.kind, point=layout.arrow_point)


def _joints(layout: Layout) -> Iterator[str]:
    if isinstance(layout, NetworkLayout):
        yield from nodes(layout)
    elif not isinstance(layout, SpaceLayout):
        radius = _joint_radius(layout)
        yield from (_joint(layout, name, radius) for name in layout.at)


def _joint_radius(layout: Layout) -> float:
    """The radius of a joint's circle, or 0 if the members are too short for any."""
    return round(min(4.5, max(2.2, layout.spacing / 14)), 1) if layout.spacing >= 8 else 0.0


def _joint(layout: Layout, name: str, radius: float) -> str:
    if not radius or name not in layout.visible:
        return ""
    style = "joint released" if name in layout.apart else "joint"
    return _joint_circle(name, layout.at[name], radius, style)


@lru_cache(maxsize=1024)
def _joint_circle(name: str, centre: complex, radius: float, style: str) -> str:
    return circle(centre, radius, style, f' data-joint="{escaped(name)}"')
