"""The list of methods, and running one by its name."""

from collections.abc import Callable, Generator

from trussflow.errors import InvalidModelError
from trussflow.linalg.memory import uncollected
from trussflow.methods.exact import finding_formulas
from trussflow.methods.flexibility import by_flexibility
from trussflow.methods.joints import by_joints
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import by_redistribution
from trussflow.methods.sections import by_sections
from trussflow.methods.solution import Solution
from trussflow.methods.stiffness import by_stiffness
from trussflow.pacing import finish
from trussflow.text import listing

METHODS: dict[str, Callable[[Problem, int], Generator[object, None, Solution]]] = {
    "joints": lambda problem, _seed: by_joints(problem),
    "sections": lambda problem, _seed: by_sections(problem),
    "stiffness": lambda problem, _seed: by_stiffness(problem),
    "redistribution": by_redistribution,
    "flexibility": lambda problem, _seed: by_flexibility(problem),
}


def solving(problem: Problem, method: str, seed: int = 0) -> Generator[object, None, Solution]:
    """Yield the steps of a method as it works, and return the solution."""
    if method not in METHODS:
        choices = listing(METHODS, last="or")
        raise InvalidModelError(f"There is no method “{method}”. Choose {choices}.")
    problem.require_solvable()
    return (yield from METHODS[method](problem, seed))


@uncollected
def solve(problem: Problem, method: str = "stiffness", seed: int = 0) -> Solution:
    """The solution by one method. `seed` fixes the random order of redistribution.

    If the model has symbols, its formulas go with it.
    """
    solution = finish(solving(problem, method, seed))
    return (
        solution.with_formulas(finish(finding_formulas(problem)))
        if problem.model.symbols
        else solution
    )
