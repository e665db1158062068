"""The heart of the force method, which flexibility and redistribution share.

1. Release redundants until the truss is determinate.
2. Find its forces F₀ under the real loads, and fᵢ under a unit force in each redundant.
3. Find the gap that each of those cases opens at each redundant.
4. Solve the compatibility equations, which close the gaps, and superpose the cases:

       gaps + flexibility·X = 0        F = F₀ + Σ Xᵢ·fᵢ

Column i of the flexibility is the gaps that fᵢ opens. A gap is how much longer a redundant is than
the space that the truss leaves for it. The two methods differ only in how they do steps 2 and 3.
"""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from operator import sub
from typing import TypeVar

from trussflow.errors import UnsupportedError
from trussflow.linalg.elimination import solve_dense
from trussflow.linalg.vectors import inner, largest

Work = TypeVar("Work")

_CLOSED = (1e-10, 1e-9, 1e-8, 1e-7, 3e-7)
"""After superposing, the gaps are read and closed again until that changes the forces by less
than this share. It eases with each try, because rounding sets a floor where stiffnesses differ."""


@dataclass(frozen=True, slots=True)
class Superposed:
    """A step: gaps + flexibility·values = 0 is solved, and the cases are added up."""

    released: Sequence[int]
    gaps: Sequence[float]
    flexibility: Sequence[Sequence[float]]
    values: Sequence[float]
    forces: Sequence[float]


@dataclass(frozen=True, slots=True)
class UnitCases:
    """For a unit force in each redundant: the force in every link, and the gaps that it opens."""

    released: Sequence[int]
    forces: Sequence[Sequence[float]]
    gaps: Sequence[Sequence[float]]

    def superposed(self, forces: Sequence[float], gaps: Sequence[float]) -> Superposed:
        """These forces, with as much of each unit case as closes these gaps."""
        flexibility = list(zip(*self.gaps))
        values = solve_dense(flexibility, [-gap for gap in gaps])
        total = [force + inner(shares, values) for force, shares in zip(forces, zip(*self.forces))]
        return Superposed(self.released, gaps, flexibility, values, total)


def close_gaps(
    cases: UnitCases,
    first: Superposed,
    read_gaps: Callable[[Sequence[float]], Generator[Work, None, Sequence[float]]],
    least_force: float,
) -> Generator[Work, None, list[float]]:
    """The forces that leave no gap. By hand the `first` are exact, but rounding may leave some."""
    step, scale = first, max(largest(first.forces), least_force)
    for share in _CLOSED:
        forces = list(step.forces)
        step = cases.superposed(forces, (yield from read_gaps(forces)))
        if largest(map(sub, step.forces, forces)) <= share * scale:
            return forces
    raise UnsupportedError(
        "The gaps at the redundants could not be closed accurately, so there is no answer to give.",
        "The stiffnesses may differ too widely. Use the stiffness method.",
    )
