"""A trial of the SciPy kernel, before the page trusts it with a student's truss."""

import os

from trussflow.catalogue.examples import example
from trussflow.linalg.kernel import SETTING
from trussflow.methods import finish
from trussflow.methods.posing import problem_of
from trussflow.methods.problem import Problem
from trussflow.methods.solving import solve
from trussflow.methods.stiffness import factorised_stiffness


def scipy_works() -> bool:
    """Whether both kernels give one answer. If SciPy is broken, it may raise anything.

    Refinement would repair a wrong factor, so the forces are also compared before it.
    """
    before, answers = os.environ.get(SETTING, ""), list[list[float]]()
    try:
        for kernel in ("standard", "scipy"):
            os.environ[SETTING] = kernel
            problem = problem_of(example("pratt"))
            answers += list(solve(problem).forces.values()), _unrefined_forces(problem)
    finally:
        os.environ[SETTING] = before
    return all(max(forces) - min(forces) <= 1e-9 for forces in zip(*answers))


def _unrefined_forces(problem: Problem) -> list[float]:
    structure, A = problem.structure, problem.structure.incidence
    Q = A.kernel.column(structure.freedoms.resolve(problem.loading.loads))
    D = finish(factorised_stiffness(structure)).solve(Q)
    return (structure.stiffness_column * A.times(D)).tolist()
