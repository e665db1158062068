"""The method of joints, as Kirchhoff's current law (Ramachandran and Ramachandran).

A member's force is a phasor F·e^(jθ), with θ pointing from the joint along the member. At
every joint the phasors and the load add up to nothing, as currents do at a node:

    Σ Fₖ·e^(jθₖ) + P = 0

The real and imaginary parts are two equations, so they settle two unknown forces.
"""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass

from trussflow.linalg.echelon import CONSTANT, Row
from trussflow.linalg.plane import dot, resolve
from trussflow.methods.answer import Answer, require_determinate
from trussflow.methods.problem import Problem
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import (
    Cut,
    record,
    solve_together,
    unlocking_cut,
    whole_body_reactions,
)
from trussflow.methods.statics.williot import displacements_from


@dataclass(frozen=True, slots=True)
class Balanced:
    """A step: KCL at one joint, or at several together, and the forces that it gave."""

    joints: tuple[int, ...]
    found: dict[int, float]


def by_joints(problem: Problem) -> Generator[Balanced | Cut, None, Answer]:
    require_determinate(problem, "joints")
    forces = [0.0] * len(problem.frame.links)
    yield from joint_steps(problem, forces, Agenda(problem.frame))
    return Answer(forces, displacements_from(problem, forces))


def joint_steps(
    problem: Problem, forces: list[float], agenda: Agenda, wishes: Iterable[int] = ()
) -> Iterator[Balanced | Cut]:
    """Fill in all the forces that equilibrium fixes. The `wishes` are joints to take first."""
    yield from whole_body_reactions(problem, forces, agenda)
    wishes = deque(wishes)
    while not agenda.done:
        if wishes and agenda.can_solve(wishes[0]):
            yield _one_joint(problem, wishes.popleft(), forces, agenda)
        elif ready := agenda.next_joint():
            wishes.clear()  # the truss has changed since they were made
            yield _one_joint(problem, ready[0], forces, agenda)
        elif cut := unlocking_cut(problem, forces, agenda):  # a compound truss
            yield record(cut, forces, agenda)
        else:  # a complex truss
            yield _coupled_joints(problem, forces, agenda)


def _one_joint(problem: Problem, joint: int, forces: list[float], agenda: Agenda) -> Balanced:
    known, arms = _known_sum(problem, joint, forces), agenda.unknown_at(joint)
    values: Sequence[float] = [-dot(known, arms[0].direction)]
    if len(arms) == 2:
        values = resolve(-known, arms[0].direction, arms[1].direction)
    for arm, force in zip(arms, values):
        forces[arm.link] = force
        agenda.settle(arm.link)
    return Balanced((joint,), {arm.link: force for arm, force in zip(arms, values)})


def _known_sum(problem: Problem, joint: int, forces: list[float]) -> complex:
    """P + Σ F·e^(jθ) over the links found so far. The others still hold zero."""
    total = problem.loading.loads[joint]
    for arm in problem.frame.arms[joint]:
        total += forces[arm.link] * arm.direction
    return total


def _coupled_joints(problem: Problem, forces: list[float], agenda: Agenda) -> Balanced:
    """Solve the real and imaginary parts of KCL at all the remaining joints at once."""
    joints = agenda.unfinished()
    rows: list[Row] = []
    for joint in joints:
        terms = {arm.link: arm.direction for arm in agenda.unknown_at(joint)}
        terms[CONSTANT] = _known_sum(problem, joint, forces)
        rows.append({link: term.real for link, term in terms.items()})
        rows.append({link: term.imag for link, term in terms.items()})
    return Balanced(tuple(joints), solve_together(rows, forces, agenda))
