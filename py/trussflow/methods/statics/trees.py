"""Joints and sections for a flow network. KCL alone is enough only in a tree with one datum."""

from collections.abc import Generator, Sequence

from trussflow.errors import UnsupportedError
from trussflow.methods.answer import Answer
from trussflow.methods.problem import Problem
from trussflow.structure.phasors import GROUND, Arm


def _outwards(problem: Problem) -> list[tuple[int, Arm]]:
    """Each node with the link that leads back towards its datum, the nearest first."""
    if problem.stability.degree:
        raise UnsupportedError(
            "This method uses KCL alone, which cannot share a flow between the ways round a loop, "
            "or between two fixed nodes. Use the stiffness method (nodal analysis) or "
            "redistribution."
        )
    frame = problem.frame
    order = [(frame.starts[link], Arm(link, GROUND, 1)) for link in frame.reactions]
    for node, back in order:
        order += (
            (far, Arm(link, node, -way)) for link, far, way in frame.arms[node] if link != back.link
        )
    return order


def _answer(problem: Problem, order: Sequence[tuple[int, Arm]], forces: list[float]) -> Answer:
    """Each potential follows from the one before it, by the branch law."""
    drops = problem.loading.stretches(problem.frame, forces)
    potentials = [0j] * (len(order) + 1)
    for node, (link, far, way) in order:
        potentials[node] = potentials[far] - drops[link] * way
    return Answer(forces, potentials[:GROUND])


def by_nodes(problem: Problem) -> Generator[None, None, Answer]:
    """From the leaves inwards, KCL at each node has one unknown."""
    order, forces = _outwards(problem), [0.0] * len(problem.frame.starts)
    for node, back in reversed(order):
        known = sum(forces[link] * way for link, _, way in problem.frame.arms[node])
        forces[back.link] = -((problem.loading.loads[node] + known) * back.direction).real
        yield None
    return _answer(problem, order, forces)


def by_cut_sets(problem: Problem) -> Generator[None, None, Answer]:
    """Each link is a cut-set by itself, and carries off all the inflows beyond it."""
    order, forces = _outwards(problem), [0.0] * len(problem.frame.starts)
    beyond = [*problem.loading.loads, 0j]
    for node, (link, far, way) in reversed(order):
        forces[link] = -(beyond[node] * way).real
        beyond[far] += beyond[node]
        yield None
    return _answer(problem, order, forces)
