"""A trial of the kernel on arrays, before the page trusts it with a student's truss."""

import math
from dataclasses import replace
from operator import sub

from trussflow.catalogue.examples import example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.linalg import lists
from trussflow.linalg.kernel import threshold
from trussflow.linalg.vectors import largest
from trussflow.methods.posing import problem_of
from trussflow.methods.problem import Problem
from trussflow.methods.solving import solve
from trussflow.methods.stiffness import factorised_stiffness
from trussflow.pacing import finish


def arrays_work() -> bool:
    """Whether both kernels give the same verdicts and forces. A broken NumPy may raise anything."""
    plane, space = example("pratt"), example("prism", SPACE_EXAMPLES)
    loose = replace(plane, supports=dict([*plane.supports.items()][:1]))
    before, verdicts, forces = threshold.edges, [], list[list[list[float]]]()
    try:
        for threshold.edges in (math.inf, 0):
            problems = [problem_of(model) for model in (plane, space)]
            verdicts.append(
                [one.stability for one in problems] + [problem_of(loose).rank.mechanisms]
            )
            forces.append([found for one in problems for found in _forces(one)])
    finally:
        threshold.edges = before
    differences = (largest(map(sub, *both)) / largest(both[0]) for both in zip(*forces))
    is_used = problems[0].structure.incidence.kernel is not lists
    return is_used and verdicts[0] == verdicts[1] and all(share <= 1e-9 for share in differences)


def _forces(problem: Problem) -> list[list[float]]:
    """The members' forces, and the same before refinement, which would repair a wrong factor."""
    structure, A = problem.structure, problem.structure.incidence
    Q = A.kernel.column(structure.freedoms.resolve(problem.loading.loads))
    D = finish(factorised_stiffness(structure)).solve(Q)
    unrefined = (structure.stiffness_column * A.times(D)).tolist()
    return [list(solve(problem).forces.values()), unrefined[: structure.member_count]]
