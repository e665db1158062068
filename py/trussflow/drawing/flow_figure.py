"""A flow network, drawn: potential is colour, and flow runs along the branches."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise

from trussflow.drawing.labels import Labels, half_size
from trussflow.drawing.layout import Arrow, Layout, SupportSymbol
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.points import Point, coordinates, unit
from trussflow.model import Member, Model, Support
from trussflow.structure.loading import fixed_potentials
from trussflow.text import number

RAMP = ((0x2F, 0x7F, 0xD8), (0xB0, 0x62, 0xD0), (0xEE, 0x66, 0x14))
"""The colours from the lowest potential to the highest, for both light and dark paper."""
_MOST_MOVING = 300
_SHADES = 8


class NetworkLayout(Layout):
    """A network's layout. Parallel branches stand apart, and inflows go where there is room."""

    def __init__(self, scene: Scene, view: Viewport) -> None:
        self._fixed = fixed_potentials(scene.model)
        super().__init__(scene, view)
        self.potentials = scene.potentials or self._fixed
        self._low, self._high = (end(self.potentials.values(), default=0.0) for end in (min, max))
        bundles: dict[tuple[str, ...], list[str]] = {}
        for name, branch in scene.model.members.items():
            bundles.setdefault(tuple(sorted((branch.start, branch.end))), []).append(name)
        for (first, last), names in bundles.items():
            span = self.at[last] - self.at[first]
            apart = 1j * unit(span) * min(64.0, 0.3 * abs(span)) if span else 0j
            for place, name in enumerate(names) if len(names) > 1 else ():
                (a, b), offset = self.lines[name], apart * (place - (len(names) - 1) / 2)
                self.lines[name] = a + 0.2 * (b - a) + offset, b - 0.2 * (b - a) + offset

    def route(self, member: str) -> Sequence[complex]:
        branch = self.scene.model.members[member]
        ends = self.at[branch.start], self.at[branch.end]
        return ends if ends == self.lines[member] else (ends[0], *self.lines[member], ends[1])

    def joint_text(self, joint: str) -> str:
        if joint in self.scene.diagram.names or joint not in self.potentials:
            return super().joint_text(joint)
        return f"{joint}: {number(self.potentials[joint])} {self.scene.model.terms.potential_unit}"

    def colour(self, potential: float) -> str:
        share = 2 * (potential - self._low) / ((self._high - self._low) or 1)
        low, high, share = (*RAMP[:2], share) if share <= 1 else (*RAMP[1:], share - 1)
        return "#" + "".join(f"{round(a + share * (b - a)):02x}" for a, b in zip(low, high))

    def _support_symbols(self, joint: str, support: Support) -> Iterator[SupportSymbol]:
        ways = [1j, *self._outer_first(joint, -1), -1j]
        if self.scene.model.network_kind == "pipes":
            kind, ways = "tank", ways[::-1]
        else:
            kind = "source" if self._fixed[joint] else "datum"
        yield self._support_symbol(joint, kind, self._clearest(joint, ways))

    def _inflow(self, joint: str, kind: str, amount: Point, ray: complex) -> Arrow:
        way = -ray * coordinates(amount)[0]
        return self._arrow(joint, kind, way, ray, 0.7 * self.longest_arrow, self.force_text(amount))

    def _loads(self) -> Iterator[Arrow]:
        for joint, inflow in self.scene.loads.items():
            if inflow and joint in self.visible:
                square = *self._outer_first(joint, 1j), *self._outer_first(joint, 1)
                ways = *square, *self.openings(joint)
                yield self._inflow(joint, "load", inflow, self._clearest(joint, ways))

    def _reactions(self) -> Iterator[Arrow]:
        for support in self.supports:
            if supply := self.scene.reactions.get(support.joint):
                yield self._inflow(support.joint, "reaction", supply, support.down)


def branches(layout: NetworkLayout, view: Viewport) -> Iterator[str]:
    scene, roomy = layout.scene, layout.spacing > 40
    heaviest = min(8.0, max(1.5, layout.spacing / 12))
    for name, branch in scene.model.members.items():
        route, flow = layout.route(name), (scene.forces or {}).get(name, 0.0)
        if not view.may_show(route[0], route[-1]):
            continue
        share = abs(flow) / scene.peak if flow else 0.0
        width, parts = heaviest * (0.35 + 0.65 * share), [path(outline(route), "wire")]
        if scene.potentials:
            parts = list(_shaded(layout, branch, route, _SHADES if roomy else 1))
        if flow and roomy and scene.moving and len(scene.model.members) <= _MOST_MOVING:
            seconds = 0.35 / max(share, 0.08)
            parts.append(
                f'<path class="current" d="{outline(route if flow > 0 else route[::-1])}" '
                f'stroke-width="{0.6 * width:.1f}" style="animation-duration:{seconds:.2f}s"/>'
            )
        parts += _fittings(layout, name, flow) if roomy else ()
        opening = f'<g class="branch" data-member="{escape(name)}" stroke-width="{width:.1f}">'
        yield f"{opening}{''.join(parts)}</g>"


def _shaded(
    layout: NetworkLayout, branch: Member, route: Sequence[complex], shades: int
) -> Iterator[str]:
    """A branch in pieces, shaded from the potential at its start to that at its end."""
    start, end = layout.potentials[branch.start], layout.potentials[branch.end]
    a, b = route[len(route) // 2 - 1 : len(route) // 2 + 1]
    points = [route[0], *(a + (b - a) * i / shades for i in range(shades + 1)), route[-1]]
    for place, piece in enumerate(pairwise(points)):
        share = min(1.0, max(0.0, (place - 0.5) / shades))
        if piece[0] != piece[1]:
            colour = layout.colour(start + share * (end - start))
            yield f'<path d="{outline(piece)}" stroke="{colour}"/>'


def _fittings(layout: NetworkLayout, name: str, flow: float) -> Iterator[str]:
    """A resistor's box, and an arrowhead for the way of the flow."""
    a, b = layout.lines[name]
    way, middle = unit(b - a) if a != b else 0j, (a + b) / 2
    boxed = layout.scene.model.network_kind == "circuit"
    if boxed:
        corners = (middle + way * corner for corner in (-12 - 6j, 12 - 6j, 12 + 6j, -12 + 6j))
        yield path(outline(corners, closed=True), "block")
    if flow:
        way = way if flow > 0 else -way
        start = 20 if boxed else 0
        corners = (middle + way * (start + corner) for corner in (8, -4 - 7j, -4 + 7j))
        yield path(outline(corners, closed=True), "sense")


def nodes(layout: NetworkLayout) -> Iterator[str]:
    radius = round(min(7.0, max(2.2, layout.spacing / 12)), 1)
    for name, at in layout.at.items() if layout.spacing >= 8 else ():
        if name in layout.visible:
            known = name in layout.potentials
            paint = f' style="fill:{layout.colour(layout.potentials[name])}"' if known else ""
            yield circle(at, radius, "joint", f' data-joint="{escape(name)}"{paint}')


def law_text(model: Model, branch: Member) -> str:
    """A branch's resistance or admittance, with its unit."""
    if branch.resistance:
        return f"{number(branch.resistance)} {model.terms.resistance_unit}"
    return f"{number(branch.conductance)} {model.terms.admittance_unit}"


def label_branches(layout: Layout, view: Viewport, labels: Labels) -> None:
    """Label each branch with its flow on one side, and its name and law on the other."""
    scene, flows = layout.scene, layout.scene.forces or {}
    lines = layout.lines.items()
    shown = {name: (a, b) for name, (a, b) in lines if a != b and view.may_show(a, b, slack=0)}
    for a, b in shown.values():
        labels.keep_clear((a + b) / 2, 8)

    def place(name: str, text: str, style: str, key: str, side: int) -> None:
        a, b = shown[name]
        left_to_right = (b - a).real > 0 or ((b - a).real == 0 and (b - a).imag > 0)
        up = 1j * unit(b - a) * (-1 if left_to_right else 1)
        half = half_size(text)
        reach = half.real * abs(up.real) + half.imag * abs(up.imag) + 9  # clear of a sloping line
        along = [a + share * (b - a) for share in (0.5, 0.35, 0.65)]
        spots = (spot + way * reach * up for way in (side, -side) for spot in along)
        labels.place(text, spots, style, f"{key}:{name}")

    for name in sorted(shown.keys() & flows.keys(), key=lambda name: (-abs(flows[name]), name)):
        place(name, layout.force_text(flows[name]), "plain", "member", 1)
    for name in shown:
        law = law_text(scene.model, scene.model.members[name])
        place(name, f"{name} · {law}", "law", "law", -1)
