"""The deformed shape of a determinate truss, from the stretch of each link.

Williot's construction places one joint at a time: a new joint lies where its members, at their new
lengths, meet. For each member that runs along e to a joint already placed,

    u·e = u_placed·e − stretch

If it starts from a member whose turn is unknown, Mohr's correction then moves the whole shape
rigidly back onto its supports.
"""

from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from trussflow.linalg.elimination import CONSTANT, solve_rows
from trussflow.linalg.vectors import Vector, diagonal, inner, minus, plus, scaled, with_projections
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.pacing import finish
from trussflow.structure.graph import Arm
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import motion_count, resultant, velocities


@dataclass(frozen=True, slots=True)
class Placed:
    """A step: a joint is placed from the links that tie it to joints already placed."""

    joint: int
    links: tuple[int, ...]
    displacement: Vector


@dataclass(frozen=True, slots=True)
class Corrected:
    """A step: Mohr's correction has put the shape back on its supports."""

    displacements: Sequence[Vector]


class Construction(NamedTuple):
    """An order in which to place the joints, each with the links that place it."""

    structure: Structure
    order: list[tuple[int, list[Arm[Vector]]]]
    supports: list[int]
    """The reactions for Mohr's correction. There are none if the shape grows from the ground."""

    def build(
        self, stretches: Sequence[float]
    ) -> Generator[Placed | Corrected, None, list[Vector]]:
        """Yield each step of the construction, and return the displacement of every joint."""
        moved = [self.structure.zero] * (len(self.structure.points) + 1)
        for joint, arms in self.order:
            links, _, directions = zip(*arms)
            along = [inner(moved[far], e) - stretches[link] for link, far, e in arms]
            moved[joint] = with_projections(directions, along)
            yield Placed(joint, links, moved[joint])
        moved.pop()
        if self.supports:
            moved = self._corrected(moved, stretches)
            yield Corrected(moved)
        return moved

    def _corrected(self, moved: list[Vector], stretches: Sequence[float]) -> list[Vector]:
        """The shape, after the rigid motion that gives each reaction its own stretch."""
        structure, dimension = self.structure, self.structure.dimension
        supported = [structure.points[structure.starts[link]] for link in self.supports]
        centre, rows = supported[0], []
        size = diagonal(supported) or 1.0  # a flow network has a single datum
        for link, point in zip(self.supports, supported):
            direction = structure.directions[link]
            row = dict(enumerate(resultant(scaled(minus(point, centre), 1 / size), direction)))
            row[CONSTANT] = inner(moved[structure.starts[link]], direction) + stretches[link]
            rows.append(row)
        found = solve_rows(rows)
        amounts = [found[i] if i < dimension else found[i] / size for i in range(len(rows))]
        return list(map(plus, moved, velocities(structure.points, centre, amounts, dimension)))


def construction_of(
    structure: Structure, released: Collection[int] = (), first: Arm[Vector] | None = None
) -> Construction | None:
    """An order for placing the joints: the reverse of that in which they can be taken off.

    Compound and complex trusses do not come apart a joint at a time, and give `None`. The
    shape may be asked to start from the `first` member, and from the joint that it is seen from.
    """
    supports = [link for link in structure.reactions if link not in released]
    if len(supports) != motion_count(structure.dimension):
        supports = []
    agenda = Agenda(structure, known=[*released, *supports])
    order, held_back = [], set[int]()
    if first and supports:
        held_back = {structure.starts[first.link], structure.ends[first.link]}
    while ready := agenda.next_joint():
        if ready[0] in held_back and (len(agenda.unknown) > 1 or (first and ready[0] != first.far)):
            continue
        order.append(ready)
        for arm in ready[1]:
            agenda.settle(arm.link)
    return None if agenda.unknown else Construction(structure, order[::-1], supports)


def displacements_from(
    problem: Problem, forces: Sequence[float], released: Collection[int] = ()
) -> list[Vector] | None:
    """The displacements that go with these forces, if E and A are known.

    They are read from the determinate truss that is left when any redundants are `released`.
    """
    if not problem.elastic:
        return None
    structure = problem.structure
    stretches = problem.loading.stretches(structure, forces)
    if construction := construction_of(structure, released):
        return finish(construction.build(stretches))
    return displacements_together(structure, stretches, released)


def displacements_together(
    structure: Structure, stretches: Sequence[float], released: Collection[int]
) -> list[Vector]:
    """The displacements from A·D = d, solved all at once for the links that are not released."""
    links = structure.links_along(structure.end_to_end())
    kept = (link for link in links if link not in released)
    found = solve_rows(structure.incidence.row(i) | {CONSTANT: -stretches[i]} for i in kept)
    return structure.freedoms.vectors([found.get(i, 0.0) for i in range(len(structure.freedoms))])
