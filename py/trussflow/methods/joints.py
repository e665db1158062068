"""The method of joints, as Kirchhoff's current law (Ramachandran and Ramachandran).

A member's force is a phasor F·e^(jθ), with θ pointing from the joint along the member. At
every joint the phasors and the load add up to nothing, as currents do at a node:

    Σ Fₖ·e^(jθₖ) + P = 0

The real and imaginary parts are two equations, so they settle two unknown forces.
"""

from collections.abc import Generator
from dataclasses import dataclass

from trussflow.linalg.echelon import CONSTANT, Row, solve_rows
from trussflow.methods.agenda import Agenda
from trussflow.methods.answer import Answer, require_determinate
from trussflow.methods.cuts import Cut, record, unlocking_cut, whole_body_reactions
from trussflow.methods.shape import displacements_from
from trussflow.network.problem import Problem
from trussflow.plane import dot, resolve


@dataclass(frozen=True, slots=True)
class Balanced:
    """A step: KCL at one joint, or at several together, and the forces that it gave."""

    joints: tuple[int, ...]
    found: dict[int, float]


def by_joints(problem: Problem) -> Generator[Balanced | Cut, None, Answer]:
    require_determinate(problem, "joints")
    forces = [0.0] * len(problem.frame.links)
    agenda = Agenda(problem.frame)
    yield from whole_body_reactions(problem, forces, agenda)
    while agenda.unknown:
        if ready := agenda.next_joint():
            joint, arms = ready
            known = _known_sum(problem, joint, forces)
            if len(arms) == 1:
                step = Balanced((joint,), {arms[0].link: -dot(known, arms[0].direction)})
            else:
                pair = resolve(-known, arms[0].direction, arms[1].direction)
                step = Balanced((joint,), {arm.link: force for arm, force in zip(arms, pair)})
        elif cut := unlocking_cut(problem, forces, agenda):  # a compound truss
            yield record(cut, forces, agenda)
            continue
        else:  # a complex truss
            step = _coupled_joints(problem, forces, agenda)
        for link, force in step.found.items():
            forces[link] = force
            agenda.settle(link)
        yield step
    return Answer(forces, displacements_from(problem, forces))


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
    found = solve_rows(rows)
    return Balanced(tuple(joints), {link: found.get(link, 0.0) for link in sorted(agenda.unknown)})
