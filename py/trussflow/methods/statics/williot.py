"""The deformed shape of a determinate truss, from the stretch of each link.

Williot's construction places one joint at a time: a new joint lies where its two members, at
their new lengths, meet. If it starts from a member whose turn is unknown, Mohr's correction
then moves the whole shape rigidly back onto its supports.
"""

from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass

from trussflow.linalg.echelon import CONSTANT, Row, solve_rows
from trussflow.linalg.plane import cross, dot, extent, with_components
from trussflow.methods.answer import finish
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.structure.phasors import GROUND, Arm, Frame


@dataclass(frozen=True, slots=True)
class Placed:
    """A step: a joint is placed from the links that tie it to joints already placed."""

    joint: int
    links: tuple[int, ...]
    displacement: complex


@dataclass(frozen=True, slots=True)
class Corrected:
    """A step: Mohr's correction has put the shape back on its supports."""

    displacements: Sequence[complex]


@dataclass(frozen=True, slots=True)
class Construction:
    """An order in which to place the joints."""

    frame: Frame
    order: list[tuple[int, list[Arm]]]
    supports: list[int]
    """The three reactions for Mohr's correction. Empty if the shape grows from the ground."""

    def build(
        self, stretches: Sequence[float]
    ) -> Generator[Placed | Corrected, None, list[complex]]:
        moved = [0j] * (len(self.frame.points) + 1)
        for joint, arms in self.order:
            along = [dot(moved[arm.far], arm.direction) - stretches[arm.link] for arm in arms]
            if len(arms) == 1:  # the first member, assumed not to turn
                moved[joint] = along[0] * arms[0].direction
            else:
                first, second = (arm.direction for arm in arms)
                moved[joint] = with_components(first, along[0], second, along[1])
            yield Placed(joint, tuple(arm.link for arm in arms), moved[joint])
        moved.pop()
        if self.supports:
            moved = self._corrected(moved, stretches)
            yield Corrected(moved)
        return moved

    def _corrected(self, moved: list[complex], stretches: Sequence[float]) -> list[complex]:
        links, points = [self.frame.links[link] for link in self.supports], self.frame.points
        centre, size = points[links[0].start], extent([points[link.start] for link in links])
        rigid = solve_rows(
            {
                0: way.real,
                1: way.imag,
                2: cross(points[joint] - centre, way) / size,
                CONSTANT: dot(moved[joint], way) + stretches[link],
            }
            for link, (_, joint, _, way, _) in zip(self.supports, links)
        )
        shift, turn = complex(rigid[0], rigid[1]), rigid[2] / size
        return [u + shift + 1j * turn * (point - centre) for u, point in zip(moved, points)]


def construction_of(frame: Frame, released: Collection[int] = ()) -> Construction | None:
    """Take the truss apart two links at a time, and build it in the reverse order.

    Compound and complex trusses do not come apart in this way, and give `None`.
    """
    supports = [link for link in frame.reactions if link not in released]
    if len(supports) != 3:
        supports = []
    agenda = Agenda(frame, known=[*released, *supports])
    order = []
    while ready := agenda.next_joint():
        order.append(ready)
        for arm in ready[1]:
            agenda.settle(arm.link)
    return None if agenda.unknown else Construction(frame, order[::-1], supports)


def displacements_from(problem: Problem, forces: Sequence[float]) -> list[complex] | None:
    """The displacements that go with the forces in a determinate truss, if E and A are known."""
    if not problem.elastic:
        return None
    frame = problem.frame
    stretches = problem.loading.stretches(frame, forces)
    if construction := construction_of(frame):
        return finish(construction.build(stretches))
    links = frame.links_along(frame.end_to_end())
    moved = solve_rows(_compatibility(frame, link, stretches[link]) for link in links)
    joints = range(len(frame.points))
    return [complex(moved.get(2 * joint, 0.0), moved.get(2 * joint + 1, 0.0)) for joint in joints]


def _compatibility(frame: Frame, link: int, stretch: float) -> Row:
    """(u_end − u_start)·direction − stretch = 0"""
    _, start, end, way, _ = frame.links[link]
    row = {2 * start: -way.real, 2 * start + 1: -way.imag, CONSTANT: -stretch}
    if end != GROUND:
        row |= {2 * end: way.real, 2 * end + 1: way.imag}
    return row
