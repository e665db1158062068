"""The method of sections: every force comes from one equation of a free body.

Cut the truss through the member that is wanted, and keep one side. That free body is in equilibrium
under its loads P and the forces F in the members that were cut, so about any centre O, and along
any axis n,

    ΣM_O = Σ (moment of P about O) + Σ F·(its lever arm about O) = 0
    ΣF_n = Σ (component of P along n) + Σ F·(its cosine along n) = 0

Take O where the other unknown members meet, or n square to them if they are parallel. They then
drop out, and the equation gives the wanted force by itself. `statics/cuts.py` writes that equation.
In space a free body has six equations, so a cut may cross six unknown members. Moments are then
taken about an axis that the other five meet, or are parallel to.

In circuit terms the cut is a cut-set, and ΣF = 0 is the sum of Kirchhoff's current law at the
joints inside it. A *link* is a member or one component of a reaction: one force to find.

A student makes a fresh cut for each force. Here the free body grows along the truss a joint at a
time, so that each cut costs little more than the last.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass

from trussflow.linalg.elimination import CONSTANT, Row
from trussflow.linalg.points import Point
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.methods.statics import cuts
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cut_search import unlocking_cut
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate, record
from trussflow.methods.statics.trees import by_cut_sets
from trussflow.methods.statics.williot import displacements_from
from trussflow.structure.motions import slides_in

_WIDEST_CUT = 12
"""A free body that has come to cut more links than this is dropped, and a new one is begun."""


@dataclass(frozen=True, slots=True)
class CutsTogether:
    """A step: the cuts round the first 1, 2, 3… of these joints, solved at once."""

    joints: tuple[int, ...]
    found: dict[int, float]


def by_sections(problem: Problem) -> Generator[Cut | CutsTogether | None, None, Solution]:
    """Solve a determinate truss by the method of sections."""
    if problem.model.is_network:
        return (yield from by_cut_sets(problem))
    problem.require_determinate("sections")
    forces = [0.0] * len(problem.truss.starts)
    yield from section_steps(problem, forces, Agenda(problem.truss))
    return Solution(problem, "sections", forces, displacements_from(problem, forces))


def section_steps(
    problem: Problem, forces: list[float], agenda: Agenda[Point]
) -> Iterator[Cut | CutsTogether]:
    """Fill in all the forces that equilibrium fixes, and yield the cut that gave each."""
    # Step 1. Find the reactions, with the whole truss as the free body.
    yield from cuts.whole_body_reactions(problem, forces, agenda)
    body = FreeBody(problem)
    while not agenda.done:
        # Step 2. Move the cut past one more joint, so that it crosses only a few new members.
        if ready := agenda.next_joint():
            joint, new_members = ready
            touches = any(arm.link in body.crossing for arm in problem.truss.arms[joint])
            if not touches or len(body.crossing) > _WIDEST_CUT:
                body = FreeBody(problem)
            body.add(joint)
            # Step 3. Find each one's force from an equation that leaves the other out.
            found = [isolate(body, arm.link, forces, agenda.unknown) for arm in new_members]
            if all(found):
                yield from (record(cut, forces, agenda) for cut in found if cut)
                continue
        # Step 4. In a compound truss the cut gets stuck, so search for one somewhere else.
        body = FreeBody(problem)
        if cut := unlocking_cut(problem, forces, agenda):
            yield record(cut, forces, agenda)
        # Step 5. In a complex truss no cut gives a force by itself.
        else:
            yield _cuts_together(problem, forces, agenda)


def _cuts_together(problem: Problem, forces: list[float], agenda: Agenda[Point]) -> CutsTogether:
    """Solve ΣF = 0 along each axis for a whole series of cuts, as simultaneous equations."""
    joints = agenda.unfinished()
    body = FreeBody(problem)
    rows: list[Row] = []
    for joint in joints:
        body.add(joint)
        for axis in slides_in(problem.truss.dimension):
            row = {CONSTANT: body.load_term(axis)}
            for link in body.crossing:
                if link in agenda.unknown:
                    row[link] = body.arm_or_cosine(link, axis)
                else:
                    row[CONSTANT] += forces[link] * body.arm_or_cosine(link, axis)
            rows.append(row)
    return CutsTogether(tuple(joints), cuts.solve_together(rows, forces, agenda))
