"""The free bodies of one problem and their options, each worked out once and only if it is used."""

from collections.abc import Collection, Sequence
from functools import cached_property

from trussflow.linalg.points import coordinates, extent, middle_of
from trussflow.methods.planning.effort import BY_INSPECTION, BY_SYMMETRY
from trussflow.methods.planning.inspection import inspections
from trussflow.methods.planning.options import (
    Option,
    options_at,
    sections_through,
    works_in,
)
from trussflow.methods.planning.symmetry import Twins, mirror_twins
from trussflow.methods.planning.useful_equations import members_cut
from trussflow.methods.problem import Problem
from trussflow.methods.statics.cuts import FreeBody
from trussflow.structure.motions import slides_in
from trussflow.structure.rigid_body import motion_count

_MOST_SEARCHED = 90
"""The most unknown forces for which every joint and every cut is tried."""

_WHOLE = 1.5
_JOINT = {"": 2.0, "joints": 2.0, "sections": 6.0}
_SECTION = {"": 3.0, "joints": 100.0, "sections": 3.0}
"""What it costs to draw a free body, by the method that was asked for."""
_MEMBER_TOO_MANY = 3.0


class Repertoire:
    """All that a person could try on a problem. `by_eye` allows inspection and symmetry."""

    def __init__(
        self, problem: Problem, indeterminate: Collection[int], *, by_eye: bool = True
    ) -> None:
        self.problem, self.truss, self.indeterminate = problem, problem.truss, indeterminate
        self.is_small = len(self.truss.links) <= _MOST_SEARCHED
        self._by_eye = by_eye
        self._bodies: dict[tuple[int, ...], FreeBody] = {}
        self._options: dict[FreeBody, list[Option]] = {}
        self._sections: dict[tuple[int, ...], list[FreeBody]] = {}
        self.whole = self.body(range(len(self.truss.points)))

    def is_every_force(self, wanted: Collection[int]) -> bool:
        """Whether most of the members are wanted, so that the work goes right through the truss."""
        members = [link for link in self.truss.members if link not in self.indeterminate]
        count = len(set(wanted).intersection(members))
        return count == len(members) > 0 or count > max(4, 0.6 * len(members))

    @cached_property
    def is_cantilever(self) -> bool:
        """Whether the truss reaches well out from its supports, so that it has a free end."""
        points = self.truss.points
        held = [points[self.truss.starts[link]] for link in self.truss.reactions]
        if self.truss.dimension == 3:  # the whole cannot give more than six reactions
            return len(held) > 6
        middle = middle_of(held)
        return extent(held) < 0.9 * max(abs(point - middle) for point in points)

    @cached_property
    def twins(self) -> Twins:
        is_sought = self._by_eye and self.is_small and self.truss.dimension == 2
        return mirror_twins(self.problem) if is_sought else {}

    @cached_property
    def mirrors(self) -> list[Option]:
        return [
            Option((link,), frozenset([twin]), BY_SYMMETRY)
            for link, (twin, _) in self.twins.items()
        ]

    @cached_property
    def inspections(self) -> list[Option]:
        found = inspections(self.problem) if self._by_eye else ()
        return [
            Option(tuple(one.axes), frozenset(one.idle), BY_INSPECTION, (), one) for one in found
        ]

    @cached_property
    def _idle(self) -> set[int]:
        """The links that plainly carry nothing, and so add no term to an equation."""
        along_x = slides_in(self.truss.dimension)[0]
        sideways = list(works_in(self.whole, along_x))
        is_pushed = any(along_x.work(*load) for load in self.whole.loads)
        idle = set() if is_pushed or len(sideways) > 1 else set(sideways)
        return idle.union(*(option.gives for option in self.inspections))

    def body(self, joints: Sequence[int]) -> FreeBody:
        if (key := tuple(sorted(joints))) not in self._bodies:
            self._bodies[key] = FreeBody(self.problem, key)
        return self._bodies[key]

    def options(self, body: FreeBody) -> list[Option]:
        if body not in self._options:
            self._options[body] = list(options_at(body, self._idle, self.twins))
        return self._options[body]

    def sections(self, near: Sequence[int]) -> list[FreeBody]:
        """The free bodies of every cut. In a large truss, only of those through these links."""
        members = tuple(self.truss.members if self.is_small else self._members(near))
        if members not in self._sections:
            self._sections[members] = list(map(self.body, sections_through(self.truss, members)))
        return self._sections[members]

    def at_sections(self, near: Sequence[int]) -> list[Option]:
        return [option for body in self.sections(near) for option in self.options(body)]

    def at_joints(self, near: Sequence[int] = ()) -> list[Option]:
        """The options at every joint. In a large truss, only at the ends of these links."""
        truss = self.truss
        ends = {
            end for link in self._members(near) for end in (truss.starts[link], truss.ends[link])
        }
        joints = range(len(truss.points)) if self.is_small else sorted(ends)
        return [option for joint in joints for option in self.options(self.body([joint]))]

    def _members(self, links: Sequence[int]) -> list[int]:
        return [link for link in links if link < self.truss.member_count]

    def cost_of_drawing(self, body: FreeBody, method: str) -> float:
        """The effort of drawing a free body. Of two that are alike, the left one is taken."""
        if body is self.whole:
            return _WHOLE
        points, is_joint = self.truss.points, len(body.joints) == 1
        cost = (_JOINT if is_joint else _SECTION)[method] + 0.02 * len(body.joints)
        if method == "sections" or not is_joint:
            cost += _MEMBER_TOO_MANY * max(
                0, len(members_cut(body)) - motion_count(self.truss.dimension)
            )
        return cost + 0.01 * coordinates(points[body.joints[0]] - points[0])[0] / self.truss.size
