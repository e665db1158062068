"""Topological load redistribution (Choi and Kim, 2015), which builds no global matrix.

It is the force method of `compatibility.py`, with each joint knowing only its own members. Each
case of the released truss is swept into equilibrium, and its gaps are read off its deformed shape.
"""

import random
from collections.abc import Generator, Sequence
from dataclasses import dataclass, replace

from trussflow.linalg.vectors import Vector, plus
from trussflow.methods.compatibility import Superposed, UnitCases, close_gaps
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.relaxation import RIGID, Relaxation, Supported, Sweep, Visit
from trussflow.methods.redistribution.strategies import Sweeper
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import Corrected, Placed, construction_of
from trussflow.structure.loading import Loading, unloaded

MOST_REDUNDANTS = 12
"""Each redundant costs a load case. Past this many, sharing by stiffness is the quicker way."""


@dataclass(frozen=True, slots=True)
class CaseBegun:
    """A step: sweeps are about to balance these loads, starting from these forces."""

    released: Sequence[int]
    unit: int | None
    """The redundant that carries a unit force, or `None` for the real loads."""
    loads: Sequence[Vector]
    forces: Sequence[float]


@dataclass(frozen=True, slots=True)
class CaseEnded:
    """A step: the case is in equilibrium."""

    forces: Sequence[float]


@dataclass(frozen=True, slots=True)
class Deformed:
    """A step: the case's deformed shape is complete, and leaves these gaps at the redundants."""

    displacements: Sequence[Vector]
    gaps: Sequence[float]


Balancing = CaseBegun | Visit | Supported | Sweep | CaseEnded
Step = Balancing | Placed | Corrected | Deformed | Superposed | None
"""`None` is work that has nothing to show."""


def by_redistribution(problem: Problem, seed: int = 0) -> Generator[Step, None, Solution]:
    """Solve by redistribution. `seed` fixes the random order of the joints."""
    return redistributing(Sweeper(problem, chance=random.Random(seed)))


def shares_by_stiffness(problem: Problem, strategy: str) -> bool:
    """Whether the joints will share by EA/L, with no redundants, and not as the paper does."""
    many = problem.rank.degree > MOST_REDUNDANTS
    return many or strategy == "stiffness" or problem.model.is_network


def redistributing(
    sweeper: Sweeper, released: Sequence[int] | None = None
) -> Generator[Step, None, Solution]:
    """Yield every step of the method, with these redundants or else the usual ones."""
    problem = sweeper.problem
    if shares_by_stiffness(problem, sweeper.strategy):
        return (yield from _shared_by_stiffness(sweeper))
    truss = _ReleasedTruss(sweeper, problem.redundants if released is None else released)
    forces = yield from truss.balance(problem.loading.loads)
    if not truss.released and not problem.elastic:
        return Solution(problem, "redistribution", forces, None, sweeper.precision)
    shape = yield from truss.deform(problem.loading, forces)
    if truss.released:
        forces, shape = yield from _make_compatible(problem, truss, forces, shape)
    return Solution(problem, "redistribution", forces, shape.displacements, sweeper.precision)


class _ReleasedTruss:
    """The determinate truss that is left when the redundants are released."""

    def __init__(self, sweeper: Sweeper, released: Sequence[int]) -> None:
        self.structure, self.released, self._sweeper = sweeper.problem.structure, released, sweeper
        links = range(len(self.structure.starts))
        self._weights = [0.0 if link in released else 1.0 for link in links]
        self._construction = construction_of(self.structure, released)

    def balance(
        self, loads: Sequence[Vector], unit: int | None = None
    ) -> Generator[Step, None, list[float]]:
        """The forces under these loads, with a unit force in one redundant if asked."""
        start = [1.0 if link == unit else 0.0 for link in range(len(self._weights))]
        yield CaseBegun(self.released, unit, loads, start)
        relaxation = Relaxation(self.structure, self._weights, loads, start)
        yield from self._sweeper.settle(relaxation)
        yield CaseEnded(forces := relaxation.forces)
        return forces

    def deform(self, loading: Loading, forces: Sequence[float]) -> Generator[Step, None, Deformed]:
        """The deformed shape under these forces, and its gaps."""
        stretches = loading.stretches(self.structure, forces)
        if self._construction:
            moved = yield from self._construction.build(stretches)
        else:  # Treat each link's lack of fit as a force, and relax the joints until none is left.
            lack = [-weight * stretch for weight, stretch in zip(self._weights, stretches)]
            no_loads = unloaded(self.structure).loads
            relaxation = Relaxation(self.structure, self._weights, no_loads, lack)
            yield from (None for _ in self._sweeper.accelerated(relaxation))
            moved = relaxation.displacements()
        space = self.structure.stretches(self.structure.freedoms.resolve(moved))
        yield (shape := Deformed(moved, [stretches[link] - space[link] for link in self.released]))
        return shape


def _make_compatible(
    problem: Problem, truss: _ReleasedTruss, forces: list[float], shape: Deformed
) -> Generator[Step, None, tuple[list[float], Deformed]]:
    """Add as much of each unit case as makes every redundant fit."""
    no_loading, unit_cases, columns = unloaded(truss.structure), [], []
    for link in truss.released:
        unit_cases.append((yield from truss.balance(no_loading.loads, unit=link)))
        columns.append((yield from truss.deform(no_loading, unit_cases[-1])).gaps)
    cases = UnitCases(truss.released, unit_cases, columns)

    def read_gaps(forces: Sequence[float]) -> Generator[Step, None, Sequence[float]]:
        nonlocal shape
        shape = yield from truss.deform(problem.loading, forces)
        return shape.gaps

    yield (first := cases.superposed(forces, shape.gaps))
    forces = yield from close_gaps(cases, first, read_gaps, problem.loading.scale(truss.structure))
    return forces, shape


def _shared_by_stiffness(sweeper: Sweeper) -> Generator[Step, None, Solution]:
    """Southwell's relaxation: start from forces that fit together, and share by EA/L."""
    if sweeper.strategy == "topological":  # it knows nothing of stiffness
        sweeper = replace(sweeper, strategy="accelerated")
    problem = sweeper.problem
    structure, loading = problem.structure, problem.loading
    weights = [1 / link.flexibility if link.flexibility else RIGID for link in structure.links]
    settled = loading.settlements(structure)
    links = zip(weights, structure.stretches(settled), loading.misfits)
    locked = [0.0 if k == RIGID else k * (stretch - misfit) for k, stretch, misfit in links]
    yield CaseBegun((), None, loading.loads, locked)
    relaxation = Relaxation(structure, weights, loading.loads, locked)
    yield from sweeper.settle(relaxation)
    yield CaseEnded(forces := relaxation.forces)
    moved = list(map(plus, structure.freedoms.vectors(settled), relaxation.displacements()))
    remarks = []
    if problem.rank.degree > MOST_REDUNDANTS and not problem.model.is_network:
        remarks.append(
            f"{problem.rank.degree} redundants are too many to superpose, so each joint "
            "shared its out-of-balance force in proportion to EA/L instead "
            "(Southwell's relaxation)."
        )
    return Solution(problem, "redistribution", forces, moved, sweeper.precision, remarks)
