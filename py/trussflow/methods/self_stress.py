"""Forces that a truss can hold with no load on it: one such state for each redundant."""

import random
from collections.abc import Mapping, Sequence

from trussflow.linalg.echelon import CONSTANT, Row, solve_rows
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.structure.phasors import Frame


def self_stress(problem: Problem, given: Mapping[int, float]) -> list[float]:
    """The force in every link when some redundants carry these, and the others carry nothing."""
    carried = dict.fromkeys(problem.rigidity.redundants, 0.0) | dict(given)
    return by_statics(problem.frame, carried, [0j] * len(problem.frame.points))


def by_statics(frame: Frame, given: Mapping[int, float], loads: Sequence[complex]) -> list[float]:
    """The force in every link, when enough are given to leave the truss determinate."""
    rows: list[Row] = []
    for joint in frame.end_to_end():
        arms = frame.arms[joint]
        terms = {arm.link: arm.direction for arm in arms if arm.link not in given}
        terms[CONSTANT] = loads[joint] + sum(given.get(arm.link, 0) * arm.direction for arm in arms)
        rows.append({link: way.real for link, way in terms.items()})
        rows.append({link: way.imag for link, way in terms.items()})
    found = solve_rows(rows) | dict(given)
    noise = 1e-11 * largest(found.values())
    forces = (found.get(link, 0.0) for link in range(len(frame.links)))
    return [force if abs(force) > noise else 0.0 for force in forces]


def beyond_statics(problem: Problem) -> frozenset[int]:
    """The links whose force equilibrium cannot fix: those that take part in some self-stress.

    One mixture of all the states shows them, since arbitrary amounts do not cancel.
    """
    chance = random.Random(0)
    mixture = {link: chance.uniform(1, 2) for link in problem.rigidity.redundants}
    forces = self_stress(problem, mixture) if mixture else []
    return frozenset(link for link, force in enumerate(forces) if force)
