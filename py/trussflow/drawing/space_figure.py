"""A space truss, drawn: its supports stand on the ground, and near members pass before far ones."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from typing import NamedTuple

from trussflow.drawing.layout import Arrow, Layout, SupportSymbol
from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import outline
from trussflow.drawing.symbols import DEPTH
from trussflow.linalg.plane import cross
from trussflow.linalg.points import Point, dot, parts_of, plain, point_of, unit
from trussflow.linalg.space import AXES
from trussflow.model import Roller, Spring, Support
from trussflow.model.supports import kind_of

_MOST_SORTED = 60
"""The most members whose every crossing is looked at. Any more are taken by their middles."""
_CLEAR_OF_JOINT = 9.0  # pixels at each end of a member in which it hides nothing
_PALEST = 0.5
_FEW_ARROWS, _FEW_JOINTS, _FEW_SUPPORTS = 6, 24, 3


class _Footing(NamedTuple):
    """What lies round a support, from wherever it is seen."""

    members: list[Point]
    grounds: list[Point]
    """The way to the ground for each of its symbols."""


@lru_cache(maxsize=1)
def _footings(scene: Scene) -> dict[str, _Footing]:
    model = scene.model
    members: dict[str, list[Point]] = {joint: [] for joint in model.supports}
    for name, bar in model.members.items():
        for joint, sign in ((bar.start, 1), (bar.end, -1)):
            if joint in members and model.span(name):
                members[joint].append(sign * unit(plain(model.span(name))))
    down = -point_of(model.upwards)
    return {
        joint: _Footing(ways, [_clearest(it, ways) for it in _choices(model.supports[joint], down)])
        for joint, ways in members.items()
    }


def _choices(support: Support, down: Point) -> list[tuple[Point, ...]]:
    """For each symbol of a support, the directions in which it may stand."""
    options: list[tuple[Point, ...]] = []
    if isinstance(support, Roller):
        ways = [unit(point_of(way)) for way in support.directions]
        options = [(-way, way) if support.form == "roller" else (way,) for way in ways]
    elif isinstance(support, Spring):
        options = [(-axis, axis) for axis, k in zip(AXES, support.stiffnesses) if k]
    return options or [(down, *AXES, *(-axis for axis in AXES))]


def _clearest(ways: Sequence[Point], members: Sequence[Point]) -> Point:
    """The first of these directions if no member leans towards it, or else the clearest."""

    def crowding(way: Point) -> float:
        return max((dot(way, other) for other in members), default=0)

    return ways[0] if crowding(ways[0]) < 0.05 else min(ways, key=crowding)


class SpaceLayout(Layout):
    """A space truss's layout, which knows how near to the eye each part is."""

    @cached_property
    def nearness(self) -> dict[str, float]:
        """For each joint: 0 if it is the furthest from the eye, and 1 if it is the nearest."""
        points = self.scene.model.points
        depths = list(map(self.view.viewpoint.nearness, points.values()))
        furthest = min(depths, default=0.0)
        span = max(depths, default=0.0) - furthest or 1.0
        return {name: (depth - furthest) / span for name, depth in zip(points, depths)}

    def _support_symbols(self, joint: str, support: Support) -> Iterator[SupportSymbol]:
        """A symbol for each direction that is held. One that is seen end on is a square."""
        for way in map(self.way, _footings(self.scene)[joint].grounds):
            yield self._support_symbol(joint, kind_of(support) if way else "end on", way or 1j)

    @property
    def _has_many_loads(self) -> bool:
        return len(self.scene.loads) > _FEW_ARROWS

    def _load_parts(self, load: Point) -> Iterable[Point]:
        """A load by its components, as a book gives it: one arrow would not show its direction."""
        return [load] if self._has_many_loads else parts_of(load).values()

    def _longest_load(self) -> float:
        if self._has_many_loads:
            return min(24.0, max(11.0, 0.4 * self.spacing))
        return super()._longest_load()

    @property
    def arrow_point(self) -> float:
        return min(super().arrow_point, 0.45 * self._longest_load())

    def _load_ray(self, joint: str, way: complex) -> complex:
        """Many loads all push on their joints, so that they are seen as one field."""
        return -way if self._has_many_loads else super()._load_ray(joint, way)

    def labelled_arrows(self) -> Sequence[Arrow]:
        """Of many arrows that say the same, only the one that is furthest out has its label."""
        alike: dict[tuple[str, str], list[Arrow]] = {}
        for arrow in self.arrows:
            alike.setdefault((arrow.kind, arrow.text), []).append(arrow)

        def reach(arrow: Arrow) -> float:
            return dot(arrow.far - self._middle, unit(arrow.far - arrow.near))

        labelled = []
        for group in alike.values():
            is_field = self.scene.diagram.body is None and len(group) > _FEW_ARROWS
            labelled += [max(group, key=reach)] if is_field else group
        return labelled

    def is_in_front(self, *joints: str) -> bool:
        """Where the far side is seen through the near one, its labels wait for a closer view."""
        if len(self.visible) <= _FEW_JOINTS or any(j in self.scene.spotlight for j in joints):
            return True
        return sum(self.nearness[joint] for joint in joints) >= 0.55 * len(joints)

    def _reaction_parts(self, joint: str, reaction: Point) -> Iterable[Point]:
        """A reaction by its components, unless it is plainly along one line.

        With many supports, three arrows at each would hide the truss.
        """
        support, supports = self.scene.model.supports[joint], self.scene.model.supports
        if len(supports) > _FEW_SUPPORTS or len(_footings(self.scene)[joint].members) == 1:
            return [reaction]
        if isinstance(support, Roller):
            parts = (dot(reaction, way) * way for way in support.ways)
            return [part for part in parts if abs(part) > 1e-9 * abs(reaction)]
        return parts_of(reaction).values()

    def _reaction_rays(self, joint: str, way: complex) -> Sequence[complex]:
        """The ray that lies on no member, or else the one that leads down past the support."""
        members = list(map(self.way, _footings(self.scene)[joint].members))
        downs = [one.down for one in self.supports if one.joint == joint]

        def merit(ray: complex) -> tuple[bool, float]:
            is_clear = all(dot(ray, member) < 0.97 for member in members)
            return is_clear, sum(dot(ray, down) for down in downs)

        return [max(way, -way, key=merit)]

    def _start_on(self, joint: str, ray: complex) -> float:
        """An arrow that lies near a support's symbol starts beyond it."""
        near = (one for one in self.supports if one.joint == joint and dot(one.down, ray) > 0.7)
        return max([super()._start_on(joint, ray), *(DEPTH[one.kind] + 4 for one in near)])

    def far_to_near(self, members: Iterable[str]) -> list[str]:
        """The members in an order in which each may be drawn over those before it."""
        bars, near = self.scene.model.members, self.nearness
        order = sorted(members, key=lambda name: near[bars[name].start] + near[bars[name].end])
        if len(order) > _MOST_SORTED:
            return order
        behind: dict[str, list[str]] = {name: [] for name in order}
        for one, other in combinations(order, 2):
            if lead := self._lead_at_crossing(one, other):
                behind[one if lead > 0 else other].append(other if lead > 0 else one)
        return _after_those_behind(behind)

    def _lead_at_crossing(self, one: str, other: str) -> float:
        """How much nearer one member is than another where they seem to cross, or else 0."""
        (a, b), (c, d) = self.lines[one], self.lines[other]
        if not (area := cross(b - a, d - c)):
            return 0.0
        shares = cross(c - a, d - c) / area, cross(c - a, b - a) / area
        if not all(0.001 < share < 0.999 for share in shares):
            return 0.0
        ends = (self.scene.model.members[name][:2] for name in (one, other))
        own, others = (
            (1 - share) * self.nearness[start] + share * self.nearness[end]
            for share, (start, end) in zip(shares, ends)
        )
        return round(own - others, 6)

    def strength(self, member: str) -> float:
        """How strongly a member is inked. The far ones are paler."""
        bar, near = self.scene.model.members[member], self.nearness
        return min(1.0, _PALEST + 0.4 * (near[bar.start] + near[bar.end]))


def _after_those_behind(behind: Mapping[str, Sequence[str]]) -> list[str]:
    """The members in their own order, but each after all that it hides, as far as can be."""
    order, begun = list[str](), set[str]()

    def take(name: str) -> None:
        if name not in begun:
            begun.add(name)
            for other in behind[name]:
                take(other)
            order.append(name)

    for name in behind:
        take(name)
    return order


def casing(a: complex, b: complex, width: float) -> str:
    """A strip of paper under a member, which leaves a gap in whatever is behind it."""
    if abs(b - a) <= 3 * _CLEAR_OF_JOINT:
        return ""
    inset = max(_CLEAR_OF_JOINT, 0.1 * abs(b - a)) * unit(b - a)
    strip = outline((a + inset, b - inset))
    return f'<path class="casing" d="{strip}" stroke-width="{width + 5:.1f}"/>'
