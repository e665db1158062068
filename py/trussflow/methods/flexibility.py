"""The force method, or method of flexibility, as it is done by hand.

It follows the steps in `compatibility.py`. Each case of the released truss is solved by statics,
and the gap at redundant i comes from virtual work, as a sum over the links:

    gap = Σ fᵢ·(F·L/EA + e)

e is a link's stretch under no force: heat, misfit or settlement. For a spring, L/EA is 1/k.
In a flow network this is loop analysis: each redundant closes one loop.
"""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

from trussflow.errors import UnsupportedError
from trussflow.linalg.vectors import inner
from trussflow.methods.compatibility import Superposed, UnitCases, close_gaps
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import displacements_from
from trussflow.stability.redundants import released_forces
from trussflow.structure.loading import Loading, unloaded

_MOST_REDUNDANTS = 100
"""Each redundant costs an analysis of the whole truss, and a row and a column of a full matrix."""


@dataclass(frozen=True, slots=True)
class Analysed:
    """A step: the released truss is solved, under the real loads or under one `unit` redundant."""

    unit: int | None
    forces: Sequence[float]


def by_flexibility(
    problem: Problem, released: Sequence[int] | None = None
) -> Generator[Analysed | Superposed | None, None, Solution]:
    """Solve by the force method, with these redundants or else the usual ones."""
    structure, loading = problem.structure, problem.loading
    if problem.rank.degree > _MOST_REDUNDANTS:
        raise UnsupportedError(
            f"The force method needs an analysis for each of {problem.rank.degree} "
            f"redundants, and takes at most {_MOST_REDUNDANTS}.",
            "Use the stiffness method.",
        )
    released = problem.redundants if released is None else released

    forces = released_forces(structure, released, {}, loading.loads)  # F₀
    yield Analysed(None, forces)
    unit_forces: list[list[float]] = []
    for link in released:
        unit_forces.append(released_forces(structure, released, {link: 1.0}))  # fᵢ
        yield Analysed(link, unit_forces[-1])

    def gaps(
        forces: Sequence[float], under: Loading = loading
    ) -> Generator[None, None, list[float]]:
        yield None
        stretches = under.stretches(structure, forces)
        return [inner(unit, stretches) for unit in unit_forces]

    if released:
        columns = []
        for unit in unit_forces:
            columns.append((yield from gaps(unit, unloaded(structure))))
        cases = UnitCases(released, unit_forces, columns)
        yield (first := cases.superposed(forces, (yield from gaps(forces))))
        forces = yield from close_gaps(cases, first, gaps, loading.scale(structure))
    moved = displacements_from(problem, forces, released)
    return Solution(problem, "flexibility", forces, moved, precision=1e-12)
