"""The Maxwell–Cremona diagram: the force polygons of all the joints, drawn as one figure.

In Bow's notation each space between forces and members has a name, and a point in the diagram. Go
clockwise round a joint. The force that is crossed from space p to space q runs from point p to
point q. So the outer spaces lie along the loads and reactions, head to tail, and a panel's point is
where two lines meet that are parallel to two of its members.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from trussflow.errors import UnsupportedError
from trussflow.linalg.plane import cross
from trussflow.linalg.points import dot, resolve
from trussflow.structure.faces import Side, crossing_members, faces_of
from trussflow.structure.framework import PlaneTruss
from trussflow.text import named


class Located(NamedTuple):
    """A step: a panel's point is found from the members that part it from spaces already placed."""

    space: int
    links: tuple[int, ...]
    """There are two, unless one member's force had to be found in another way."""
    found: dict[int, float]
    """The forces that can now be measured."""


class Cremona:
    """The diagram of a determinate truss. `external` is the net load or reaction at each joint."""

    def __init__(self, truss: PlaneTruss, external: Mapping[int, complex]) -> None:
        self.truss = truss
        if pair := crossing_members(truss, truss.members):
            one, other = (truss.link_names[link] for link in pair)
            raise UnsupportedError(
                f"{one} and {other} cross without a joint, so the spaces between the members "
                "cannot be named."
            )
        if len(truss.connected_parts()) > 1:
            raise UnsupportedError(
                "It is in separate pieces, which have no one outline to go round."
            )
        outline, *panels = faces_of(truss)
        if inner := external.keys() - {joint for _, joint in outline}:
            joints = named("joint", (truss.names[joint] for joint in sorted(inner)))
            raise UnsupportedError(
                f"A load or a reaction acts inside its outline, at {joints}, where there is no "
                "outer space to part."
            )
        if not external:
            raise UnsupportedError("No force acts on it.")
        first = next(place for place, (_, joint) in enumerate(outline) if joint in external)
        self.spaces: list[list[Side]] = []
        """The sides round each space. The outer spaces come first, clockwise."""
        self.points: dict[int, complex] = {}
        self.loaded: list[int] = []
        """The joint whose force is crossed on the way into each outer space."""
        for side in outline[first:] + outline[:first]:
            if (joint := side[1]) in external and joint not in self.loaded:
                before = self.points.get(len(self.loaded) - 1)
                self.points[len(self.loaded)] = 0j if before is None else before + external[joint]
                self.loaded.append(joint)
                self.spaces.append([])
            self.spaces[-1].append(side)
        self.spaces += panels
        self._space_of = {side: space for space, sides in enumerate(self.spaces) for side in sides}

    def beside(self, link: int) -> tuple[int, int]:
        """The spaces to the left and to the right of a member, looking from its start."""
        start, end = self.truss.starts[link], self.truss.ends[link]
        return self._space_of[link, start], self._space_of[link, end]

    def measured(self) -> dict[int, float]:
        """The force in each member that has a point on both sides: the length between the two."""
        sides = {link: self.beside(link) for link in self.truss.members}
        return {
            link: dot(self.points[right] - self.points[left], self.truss.directions[link])
            for link, (left, right) in sides.items()
            if left in self.points and right in self.points
        }

    def build(self, by_a_cut: Callable[[int], float]) -> Iterator[Located]:
        """Place each panel's point. Where none can be placed, one force is taken `by_a_cut`."""
        directions = self.truss.directions
        while waiting := [space for space in range(len(self.spaces)) if space not in self.points]:
            before = self.measured()
            for space in waiting:
                pairs = combinations(self._placed_neighbours(space).items(), 2)
                apart = (
                    (a, b)
                    for a, b in pairs
                    if abs(cross(directions[a[0]], directions[b[0]])) > 1e-9
                )
                if pair := next(apart, None):
                    (one, p), (other, q) = pair
                    along, _ = resolve(q - p, [directions[one], -directions[other]])
                    point, links = p + along * directions[one], [one, other]
                    break
            else:
                space = next(space for space in waiting if self._placed_neighbours(space))
                link, start = next(iter(self._placed_neighbours(space).items()))
                sign = 1 if self.beside(link)[1] == space else -1
                point, links = start + sign * by_a_cut(link) * directions[link], [link]
            self.points[space] = point
            found = {link: force for link, force in self.measured().items() if link not in before}
            yield Located(space, tuple(links), found)

    def across(self, space: int, link: int) -> int:
        """The space on the other side of one of a space's members."""
        return sum(self.beside(link)) - space

    def _placed_neighbours(self, space: int) -> dict[int, complex]:
        """The point across each of a space's members, where that has been placed."""
        others = {link: self.across(space, link) for link, _ in self.spaces[space]}
        return {link: self.points[other] for link, other in others.items() if other in self.points}
