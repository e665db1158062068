"""Forces that a truss can hold with no load on it: one such state for each redundant."""

from trussflow.linalg.echelon import CONSTANT, Row, solve_rows
from trussflow.linalg.vectors import largest
from trussflow.network.problem import Problem


def self_stress(problem: Problem, redundant: int) -> list[float]:
    """The force in every link when this redundant carries 1, and the others carry nothing."""
    frame, released = problem.frame, set(problem.rigidity.redundants)
    rows: list[Row] = []
    for joint in frame.end_to_end():
        terms = {
            CONSTANT if arm.link == redundant else arm.link: arm.direction
            for arm in frame.arms[joint]
            if arm.link == redundant or arm.link not in released
        }
        rows.append({link: way.real for link, way in terms.items()})
        rows.append({link: way.imag for link, way in terms.items()})
    found = solve_rows(rows) | {redundant: 1.0}
    noise = 1e-11 * largest(found.values())
    forces = (found.get(link, 0.0) for link in range(len(frame.links)))
    return [force if abs(force) > noise else 0.0 for force in forces]
