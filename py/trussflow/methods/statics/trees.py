"""Joints and sections for a flow network. KCL alone is enough only in a tree with one datum."""

from collections.abc import Generator

from trussflow.errors import UnsupportedError
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.structure.graph import GROUND

_Route = list[tuple[int, int, int, float]]
"""Each node, the link and the node that lead back towards its datum, and that link's sense."""


def by_nodes(problem: Problem) -> Generator[None, None, Solution]:
    """Solve a tree from its leaves inwards, so that KCL at each node has one unknown."""
    route, forces = _outwards(problem), [0.0] * len(problem.structure.starts)
    for node, back, _, sense in reversed(route):
        known = sum(forces[link] * way for link, _, (way,) in problem.structure.arms[node])
        forces[back] = -(problem.loading.loads[node][0] + known) * sense
        yield None
    return Solution(problem, "joints", forces, _potentials(problem, route, forces))


def by_cut_sets(problem: Problem) -> Generator[None, None, Solution]:
    """Solve a tree by cuts: each link is a cut-set, and carries off all the inflows beyond it."""
    route, forces = _outwards(problem), [0.0] * len(problem.structure.starts)
    beyond = [*(inflow for (inflow,) in problem.loading.loads), 0.0]
    for node, back, far, sense in reversed(route):
        forces[back] = -beyond[node] * sense
        beyond[far] += beyond[node]
        yield None
    return Solution(problem, "sections", forces, _potentials(problem, route, forces))


def _outwards(problem: Problem) -> _Route:
    """The route through a tree, starting from its datum."""
    if problem.rank.degree:
        raise UnsupportedError(
            "This method uses KCL alone, which cannot share a flow between the ways round a loop, "
            "or between two fixed nodes. Use the stiffness method (nodal analysis) or "
            "redistribution."
        )
    tree = problem.structure
    route = [(tree.starts[link], link, GROUND, 1.0) for link in tree.reactions]
    for node, back, _, _ in route:
        route += ((far, link, node, -way) for link, far, (way,) in tree.arms[node] if link != back)
    return route


def _potentials(problem: Problem, route: _Route, forces: list[float]) -> list[tuple[float]]:
    """Each potential, from the one before it by the branch law."""
    drops = problem.loading.stretches(problem.structure, forces)
    potentials = [0.0] * (len(route) + 1)
    for node, back, far, sense in route:
        potentials[node] = potentials[far] - drops[back] * sense
    return [(potential,) for potential in potentials[:GROUND]]
