"""A trial of the SciPy kernel, before the page trusts it with a student's truss."""

import math
import os

from trussflow.catalogue.examples import example
from trussflow.linalg.kernel import SETTING
from trussflow.methods.problem import problem_of
from trussflow.methods.solving import solve


def scipy_works() -> bool:
    """Whether both kernels give one answer. If SciPy is broken, it may raise anything."""
    before, answers = os.environ.get(SETTING, ""), []
    try:
        for kernel in ("standard", "scipy"):
            os.environ[SETTING] = kernel
            answers.append(solve(problem_of(example("pratt"))).forces.values())
    finally:
        os.environ[SETTING] = before
    return all(math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9) for a, b in zip(*answers))
