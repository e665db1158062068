"""Where the supports and arrows go round each joint, so that they keep clear of the members."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from trussflow.drawing.labels import Line
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import ARROW_POINT
from trussflow.drawing.symbols import DEPTH
from trussflow.drawing.viewport import Viewport
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import Point, bounds, coordinates, dot, parts_of, unit
from trussflow.linalg.vectors import largest
from trussflow.model import Model, Pin, Roller, Spring, Support
from trussflow.structure.slopes import Slope
from trussflow.text import measure

_DOWN, _LEFT = 1j, -1 + 0j
Step = tuple[float, complex]
"""A distance in pixels, and a direction."""
_CLEAR_ENOUGH = 0.78
"""The cosine of the least angle, about 40°, that a symbol needs between it and a member."""
_END_ON = 0.06  # a direction that is foreshortened to less than this is seen end on
_IN_LINE = 0.985  # the cosine of 10°: an arrow as close as this to a line is moved aside
_MOST_TOLD_APART = 60  # joints in sight, each of which is compared with every other
_SHORTEST_PULL, _LONGEST_PULL, _PULL_SHARE = 100.0, 150.0, 0.72
"""How far a cut member's stump and arrow reach: in pixels, and as a share of the member."""


class SupportSymbol(NamedTuple):
    """A support symbol."""

    joint: str
    kind: str
    down: complex


class Arrow(NamedTuple):
    """An arrow that lies on a ray from a joint, and points either along it or back."""

    joint: str
    kind: str
    """Its style, such as "load", "reaction" or "unbalance", or that of a cut member's force."""
    near: complex
    far: complex
    outwards: bool
    text: str
    slope: Slope | None = None
    root: complex | None = None
    """For a cut member's force: where its stump begins."""
    is_end_on: bool = False
    """Whether it lies along the line of sight. It is then a ring, and outwards is at the eye."""


class _TakenWays(dict[str, list[complex]]):
    """The directions round each joint that are in use. Its members' are found when first needed."""

    def __init__(self, model: Model, at: Mapping[str, complex]) -> None:
        self._at = at
        self._neighbours: dict[str, list[str]] = {name: [] for name in at}
        for bar in model.members.values():
            self._neighbours[bar.start].append(bar.end)
            self._neighbours[bar.end].append(bar.start)

    def __missing__(self, joint: str) -> list[complex]:
        at, here = self._at, self._at[joint]
        spans = [at[far] - here for far in self._neighbours[joint]]
        return self.setdefault(joint, [span / abs(span) for span in spans if span])


class Layout:
    """The screen position of every joint, support symbol and arrow of a scene."""

    def __init__(self, scene: Scene, view: Viewport) -> None:
        self.scene, self.view = scene, view
        model = scene.model
        self.at = dict(zip(model.points, view.all_to_screen(model.points.values())))
        at, (low, high) = self.at, bounds([*self.at.values()])
        self._is_all_in_sight = view.may_show(low, low, slack=0) and view.may_show(
            high, high, slack=0
        )
        body = scene.diagram.body
        self.apart = set() if body is None else model.joints.keys() - body
        """The joints that are not part of the free body."""
        self.visible = set(at)
        if not self._is_all_in_sight:
            self.visible = {name for name, pixel in at.items() if view.may_show(pixel, pixel)}
        if scene.diagram.alone:
            self.visible -= self.apart
        reach = min(_LONGEST_PULL, max(_SHORTEST_PULL, 0.22 * min(view.width, view.height)))
        self.cut = self._stumps(reach)
        """For each cut member: its joint on the free body, its stump's end, and its arrow's."""
        self._taken = _TakenWays(model, at)
        self.lines: dict[str, Line] = {
            name: (at[bar.start], at[bar.end]) for name, bar in model.members.items()
        }
        lengths = sorted([abs(b - a) for a, b in self.lines.values()])
        self.spacing = lengths[len(lengths) // 2] if lengths else math.inf
        """The length on screen of a typical member."""
        self._take_room_of_member_loads()
        self._middle = (low + high) / 2
        self.longest_arrow = 54.0 if min(view.width, view.height) >= 440 else 36.0
        self._reach: dict[tuple[str, complex], float] = {}
        self.supports: list[SupportSymbol] = []
        for name, support in model.supports.items():
            if name in self.visible and (body is None or name in self.apart):
                self.supports += self._support_symbols(name, support)
        self.arrows = [*self._pulls(), *self._loads(), *self._reactions(), *self._movements()]

    def _take_room_of_member_loads(self) -> None:
        """Keep names and arrows at a joint off the side on which a uniform load stands."""
        for load in (load for load in self.scene.member_loads if load.at is None):
            ends, back = self.scene.member(load.member)[:2], -self.way(load.direction)
            for near, far in (ends, ends[::-1]):
                if near in self.visible:
                    self._taken[near].append(
                        unit(unit(self.at[far] - self.at[near] or 1) + back or 1)
                    )

    def _stumps(self, longest: float) -> dict[str, tuple[complex, complex, complex]]:
        stumps, is_one_joint = {}, len(self.scene.diagram.body or ()) == 1
        for name, member in self.scene.model.members.items() if self.apart else ():
            near, far = sorted((member.start, member.end), key=self.apart.__contains__)
            if near not in self.apart and far in self.apart:
                root, span = self.at[near], self.at[far] - self.at[near]
                reach = min(longest, max(36.0, _PULL_SHARE * abs(span)))
                if is_one_joint and self.scene.diagram.alone:
                    reach = longest
                pull = reach * unit(span) if self.way(self.scene.model.span(name)) else 0j
                stumps[name] = root, root + (0.3 if is_one_joint else 0.5) * pull, root + pull
        return stumps

    def way(self, vector: Point) -> complex:
        """The direction of a vector on the screen, or 0 if it is seen end on."""
        size = abs(seen := self.view.seen(vector))
        return seen / size if size > _END_ON * math.hypot(*coordinates(vector)) else 0j

    def lines_in_sight(self, slack: float = 120) -> Mapping[str, Line]:
        """The `lines` that may come within this many pixels of the screen."""
        if self._is_all_in_sight:
            return self.lines
        return {name: it for name, it in self.lines.items() if self.view.may_show(*it, slack)}

    def route(self, member: str) -> Sequence[complex]:
        """The corners of a member, from its start to its end."""
        return self.lines[member]

    def on_sag(self, member: str, share: float) -> complex:
        """The point on a slack member's curve that is this share of the way along it."""
        a, lowest, b = self.sag(member)
        return a + share * (b - a) + 4 * share * (1 - share) * (lowest - (a + b) / 2)

    def sag(self, member: str) -> tuple[complex, complex, complex]:
        """The ends of a slack member, and between them the middle of its curve."""
        a, b = (self.at[joint] for joint in self.scene.slack[member][:2])
        normal = 1j * (b - a) * math.copysign(1, (b - a).real)
        return a, (a + b) / 2 + 0.07 * normal, b

    def joint_text(self, joint: str) -> str:
        return self.scene.diagram.names.get(joint, joint)

    def openings(self, joint: str) -> list[complex]:
        """The middle of each gap round a joint, widest first."""
        angles = sorted(map(cmath.phase, self._taken[joint]))
        if not angles:
            return [unit(-1 - 1j)]
        gaps = [(b - a, a) for a, b in zip(angles, [*angles[1:], angles[0] + math.tau])]
        gaps.sort(key=lambda gap: -round(gap[0], 3))
        return [cmath.rect(1, start + width / 2) for width, start in gaps[:4]]

    def _clearest(self, joint: str, ways: Iterable[complex]) -> complex:
        """The first of these directions that is clear enough, or else the clearest."""

        def crowding(way: complex) -> float:
            turned = way.conjugate()
            return max([_CLEAR_ENOUGH, *[(turned * other).real for other in self._taken[joint]]])

        return min(ways, key=crowding)

    def _outer_first(self, joint: str, way: complex) -> tuple[complex, complex]:
        """A direction and its opposite, first the one that leads away from the truss's middle."""
        return (way, -way) if dot(way, self.at[joint] - self._middle) >= 0 else (-way, way)

    def _support_symbols(self, joint: str, support: Support) -> Iterator[SupportSymbol]:
        """A support's symbols, each on the clearest side. A spring may have two."""
        sideways = self._outer_first(joint, _LEFT)
        options: list[tuple[complex, ...]]
        kind: str
        if isinstance(support, Pin):
            kind, options = "pin", [(_DOWN, *sideways, -_DOWN)]
            if support.angle is not None:
                options = [(-phasor(-float(support.angle)),)]
            elif all(way.imag > -0.1 for way in self._taken[joint]) and self._is_ceiling(joint):
                options = [(-_DOWN, *sideways)]
        elif isinstance(support, Roller):
            behind, kind = -self.way(support.ways[0]), support.form
            options = [(behind, -behind) if kind == "roller" else (-behind,)]
        else:
            assert isinstance(support, Spring)
            kind, options = "spring", [sideways] if support.kx else []
            if support.ky or not support.kx:
                options.append((_DOWN, -_DOWN))
        for ways in options:
            yield self._support_symbol(joint, kind, self._clearest(joint, ways))

    def _support_symbol(self, joint: str, kind: str, down: complex) -> SupportSymbol:
        self._taken[joint] += [down, down * cmath.rect(1, 0.6), down * cmath.rect(1, -0.6)]
        self._reach[joint, down] = DEPTH[kind] + 4
        return SupportSymbol(joint, kind, down)

    def _is_ceiling(self, joint: str) -> bool:
        """Whether the truss hangs from this joint and from others level with it."""
        heights = [self.at[name].imag for name in self.scene.model.supports]
        level = len(heights) > 1 and max(heights) - min(heights) < 1
        return level and heights[0] < self._middle.imag

    def _start_on(self, joint: str, ray: complex) -> float:
        """How far along a ray from a joint there is room."""
        return self._reach.get((joint, ray), 7.0)

    def _end_on(self, joint: str, kind: str, vector: Point, text: str) -> Arrow:
        """The ring that stands for a force along the line of sight, in the widest gap."""
        ring = self._arrow(joint, kind, 1, self.openings(joint)[0], 10, text)
        return ring._replace(outwards=self.view.viewpoint.nearness(vector) > 0, is_end_on=True)

    def _arrow(
        self, joint: str, kind: str, way: complex, ray: complex, length: float, text: str
    ) -> Arrow:
        """An arrow that points this `way`, on a ray from a joint, beyond what is on that ray."""
        start = self._start_on(joint, ray)
        self._reach[joint, ray] = start + length + 24
        self._taken[joint].append(ray)
        near, far = self.at[joint] + start * ray, self.at[joint] + (start + length) * ray
        kind = "unbalance" if joint in self.scene.unvisited else kind
        return Arrow(joint, kind, near, far, dot(way, ray) > 0, text)

    def on_body(self) -> list[complex]:
        """Where the joints of the free body are, or else those of the whole truss."""
        return [pixel for joint, pixel in self.at.items() if joint not in self.apart]

    def force_text(self, force: Point) -> str:
        if self.scene.sketched:
            return ""
        return measure(
            abs(force), "" if self.scene.per_unit_load else self.scene.model.terms.flow_unit
        )

    def _pulls(self) -> Iterator[Arrow]:
        """The arrows of a diagram. One that would lie on a member or an arrow stands beside it."""
        usual = min(0.9 * self.longest_arrow, max(14.0, 1.5 * self.spacing))
        pulls = *self.scene.hanging, *self.scene.diagram.pulls
        cables = {
            (pull.joint, pull.direction)
            for pull in self.scene.hanging
            if pull.joint in self.scene.pulleys
        }
        moved_aside: Counter[tuple[str, complex]] = Counter()
        for joint, direction, text, style, member, slope, outwards in pulls:
            if joint not in self.visible:
                continue
            if not (way := self.way(direction)):
                yield self._end_on(joint, style, direction, text)
                continue
            if member:
                root, tip, far = self.cut[member]
                yield Arrow(joint, style, tip, far, True, text, slope, root)
                continue
            length = usual + (30 if slope else 0)
            if style == "freedom":
                ray, length = way, 26.0
            else:
                ways = (way, -way) if outwards else self._outer_first(joint, -way)
                ray = way if (joint, direction) in cables else self._clearest(joint, ways)
            is_on_a_line = any(dot(ray, other) > _IN_LINE for other in self._taken[joint])
            is_behind_support = (joint, ray) in self._reach and self.scene.diagram.body is None
            if is_on_a_line and not is_behind_support and style != "freedom":
                moved_aside[joint, ray] += 1
                side = self._clearest(joint, self._outer_first(joint, 1j * ray))
                near = self.at[joint] + 13 * (moved_aside[joint, ray] * side + ray)
                yield Arrow(joint, style, near, near + length * ray, dot(way, ray) > 0, text, slope)
            else:
                yield self._arrow(joint, style, way, ray, length, text)._replace(slope=slope)

    def _load_parts(self, load: Point) -> Iterable[Point]:
        """What a joint's load is drawn as."""
        return [load]

    @property
    def arrow_point(self) -> float:
        """The length of an arrow's point, in pixels."""
        return ARROW_POINT

    def _longest_load(self) -> float:
        return min(self.longest_arrow, max(14.0, 1.5 * self.spacing))

    def _loads(self) -> Iterator[Arrow]:
        heaviest, longest = largest(self.scene.loads.values()), self._longest_load()
        for joint, whole in self.scene.loads.items():
            for load in self._load_parts(whole) if whole and joint in self.visible else ():
                if not (way := self.way(load)):
                    yield self._end_on(joint, "load", load, self.force_text(load))
                    continue
                ray = self._load_ray(joint, way)
                length = longest * (0.6 + 0.4 * math.hypot(*coordinates(load)) / float(heaviest))
                yield self._arrow(joint, "load", way, ray, length, self.force_text(load))

    def _load_ray(self, joint: str, way: complex) -> complex:
        """The side of its joint on which a load's arrow stands."""
        return self._clearest(joint, self._outer_first(joint, -way))

    def labelled_arrows(self) -> Sequence[Arrow]:
        return self.arrows

    def is_in_front(self, *joints: str) -> bool:
        """Whether a joint, or the member between two, is near enough to the eye to be labelled."""
        return True

    def steps_towards_no_other(self, joint: str, steps: Iterable[Step]) -> Iterable[Step]:
        """Those steps from a joint at which its name could not be taken for another joint's."""
        if len(self.visible) > _MOST_TOLD_APART:
            return steps
        here = self.at[joint]
        others = [
            at - here for at in map(self.at.__getitem__, self.visible) if 4 < abs(at - here) < 50
        ]
        return (
            (gap, way)
            for gap, way in steps
            if all(gap < 20 and abs(other - (gap + 6) * way) > gap + 6 for other in others)
        )

    def _reaction_parts(self, joint: str, reaction: Point) -> Iterable[Point]:
        """What a reaction is drawn as: a roller's along its line, and any other by components."""
        is_whole = isinstance(self.scene.model.supports[joint], Roller)
        return [reaction] if is_whole else reversed(parts_of(reaction).values())

    def _reactions(self) -> Iterator[Arrow]:
        for joint, reaction in self.scene.reactions.items():
            if joint not in self.visible:
                continue
            downs = [support.down for support in self.supports if support.joint == joint]
            for part in filter(None, self._reaction_parts(joint, reaction)):
                if not (way := self.way(part)):
                    yield self._end_on(joint, "reaction", part, self.force_text(part))
                    continue
                behind = [down for down in downs if abs(dot(down, way)) > 0.99]
                ray = self._clearest(joint, behind[:1] or self._reaction_rays(joint, way))
                length = 0.7 * self.longest_arrow
                if self.scene.unbalance and self.scene.unbalance_peak:  # it is still growing
                    length *= min(1.0, 0.25 + abs(part) / self.scene.unbalance_peak)
                yield self._arrow(joint, "reaction", way, ray, length, self.force_text(part))

    def _reaction_rays(self, joint: str, way: complex) -> Sequence[complex]:
        """The rays on which a reaction's arrow may lie, the best first."""
        return self._outer_first(joint, way)

    def _movements(self) -> Iterator[Arrow]:
        """The arrows of support movements. Their parts go beside the support."""
        units = self.scene.model.units
        for joint, movement in self.scene.movements.items():
            if movement and joint in self.visible:
                way = self.way(movement) or _DOWN
                square = 1j * way if min(abs(way.real), abs(way.imag)) == 0 else 1 + 0j
                near = self.at[joint] + 32 * self._clearest(joint, self._outer_first(joint, square))
                for part in filter(self.way, reversed(parts_of(movement).values())):
                    start, ray = near + 8 * way, self.way(part)
                    text = units.deflection_text(abs(part))
                    yield Arrow(joint, "movement", start, start + 26 * ray, True, text)
