"""The method of joints, as Kirchhoff's current law (Ramachandran and Ramachandran).

A member's force is a phasor F·e^(jθ), with θ pointing from the joint along the member. At
every joint the phasors and the load add up to nothing, as currents do at a node:

    Σ Fₖ·e^(jθₖ) + P = 0

The real and imaginary parts are two equations, so they settle two unknown forces.

In space a member's force is F·u, where u is the unit vector along it. Σ Fₖ·uₖ + P = 0 is then three
equations, which settle three unknown forces that are not in one plane.
"""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass

from trussflow.linalg.elimination import CONSTANT, Row
from trussflow.linalg.points import Point, coordinates, resolve
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cut_search import unlocking_cut
from trussflow.methods.statics.cuts import (
    Cut,
    record,
    record_forces,
    solve_together,
    whole_body_reactions,
)
from trussflow.methods.statics.trees import by_nodes
from trussflow.methods.statics.williot import displacements_from


@dataclass(frozen=True, slots=True)
class Balanced:
    """A step: KCL at one joint, or at several together, and the forces that it gave."""

    joints: tuple[int, ...]
    found: dict[int, float]


def by_joints(problem: Problem) -> Generator[Balanced | Cut | None, None, Solution]:
    """Solve a determinate truss by the method of joints."""
    if problem.model.is_network:
        return (yield from by_nodes(problem))
    problem.require_determinate("joints")
    forces = [0.0] * len(problem.truss.starts)
    yield from joint_steps(problem, forces, Agenda(problem.truss))
    return Solution(problem, "joints", forces, displacements_from(problem, forces))


def joint_steps(
    problem: Problem, forces: list[float], agenda: Agenda[Point], first: Iterable[int] = ()
) -> Iterator[Balanced | Cut]:
    """Fill in all the forces that equilibrium fixes. `first` are joints that the student chose."""
    # Step 1. Find the reactions, from the whole truss.
    yield from whole_body_reactions(problem, forces, agenda)
    chosen = deque(first)
    while not agenda.done:
        # Step 2. Take a joint with no more unknown forces than equations, and solve for them.
        if chosen and agenda.can_solve(chosen[0]):
            yield _one_joint(problem, chosen.popleft(), forces, agenda)
        elif ready := agenda.next_joint():
            chosen.clear()  # the truss has changed since they were chosen
            yield _one_joint(problem, ready[0], forces, agenda)
        # Step 3. A compound truss runs out of such joints. One cut gets it going again.
        elif cut := unlocking_cut(problem, forces, agenda):
            yield record(cut, forces, agenda)
        # Step 4. In a complex truss no cut helps, so solve all the joints that are left at once.
        else:
            yield _coupled_joints(problem, forces, agenda)


def _one_joint(
    problem: Problem, joint: int, forces: list[float], agenda: Agenda[Point]
) -> Balanced:
    """Solve F₁·u₁ + F₂·u₂ + … = −(the known forces) for a joint's unknowns."""
    known, arms = _known_sum(problem, joint, forces), agenda.unknown_at(joint)
    amounts = resolve(-known, [arm.direction for arm in arms])
    found = {arm.link: force for arm, force in zip(arms, amounts)}
    record_forces(found, forces, agenda)
    return Balanced((joint,), found)


def _known_sum(problem: Problem, joint: int, forces: list[float]) -> Point:
    """P + Σ F·u over the links found so far. The others still hold zero."""
    total = problem.loading.on_joints[joint]
    for arm in problem.truss.arms[joint]:
        total += forces[arm.link] * arm.direction
    return total


def _coupled_joints(problem: Problem, forces: list[float], agenda: Agenda[Point]) -> Balanced:
    """Solve every component of KCL at all the remaining joints at once."""
    joints = agenda.unfinished()
    rows: list[Row] = []
    for joint in joints:
        terms = {arm.link: arm.direction for arm in agenda.unknown_at(joint)}
        terms[CONSTANT] = _known_sum(problem, joint, forces)
        rows += (dict(zip(terms, parts)) for parts in zip(*map(coordinates, terms.values())))
    return Balanced(tuple(joints), solve_together(rows, forces, agenda))
