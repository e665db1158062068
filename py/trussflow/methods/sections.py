"""The method of sections: every force comes from a cut-set of the truss's graph.

The free body grows along the truss a joint at a time, so each cut costs little more than the
last. Each new member that it cuts is isolated by taking moments where the others meet, or by
resolving square to them where they are parallel.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass

from trussflow.linalg.echelon import CONSTANT, Row
from trussflow.methods.answer import Answer, require_determinate
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import (
    Cut,
    FreeBody,
    isolate,
    record,
    solve_together,
    unlocking_cut,
    whole_body_reactions,
)
from trussflow.methods.statics.williot import displacements_from
from trussflow.structure.lines_of_action import Slide

_WIDEST_CUT = 12
"""A free body that has come to cut more links than this is dropped, and a new one is begun."""


@dataclass(frozen=True, slots=True)
class CutsTogether:
    """A step: the cuts round the first 1, 2, 3… of these joints, solved at once."""

    joints: tuple[int, ...]
    found: dict[int, float]


def by_sections(problem: Problem) -> Generator[Cut | CutsTogether, None, Answer]:
    require_determinate(problem, "sections")
    forces = [0.0] * len(problem.frame.links)
    yield from section_steps(problem, forces, Agenda(problem.frame))
    return Answer(forces, displacements_from(problem, forces))


def section_steps(
    problem: Problem, forces: list[float], agenda: Agenda
) -> Iterator[Cut | CutsTogether]:
    """Fill in all the forces that equilibrium fixes."""
    frame = problem.frame
    yield from whole_body_reactions(problem, forces, agenda)
    body = FreeBody(problem)
    while not agenda.done:
        cuts: list[Cut | None] = []
        if ready := agenda.next_joint():
            joint, arms = ready
            touches = any(arm.link in body.crossing for arm in frame.arms[joint])
            if not touches or len(body.crossing) > _WIDEST_CUT:
                body = FreeBody(problem)
            body.add(joint)
            cuts = [isolate(body, arm.link, forces, agenda.unknown) for arm in arms]
        if not cuts or not all(cuts):
            body = FreeBody(problem)
            cuts = [unlocking_cut(problem, forces, agenda)]
        for cut in cuts:
            yield record(cut, forces, agenda) if cut else _cuts_together(problem, forces, agenda)


def _cuts_together(problem: Problem, forces: list[float], agenda: Agenda) -> CutsTogether:
    """In a complex truss no one cut isolates anything, so the cut-set equations are coupled."""
    joints = agenda.unfinished()
    body = FreeBody(problem)
    rows: list[Row] = []
    for joint in joints:
        body.add(joint)
        for axis in (Slide(1), Slide(1j)):
            row = {CONSTANT: body.load_work(axis)}
            for link, action in body.crossing.items():
                if link in agenda.unknown:
                    row[link] = axis.work(*action)
                else:
                    row[CONSTANT] += forces[link] * axis.work(*action)
            rows.append(row)
    return CutsTogether(tuple(joints), solve_together(rows, forces, agenda))
