"""Topological load redistribution (Choi and Kim, 2015), which builds no global matrix.

1. Release redundants until the truss is determinate.
2. Sweep the real loads into equilibrium, and then a unit force in each redundant.
3. Construct each case's deformed shape, and read the gap that opens at each redundant.
4. Solve the compatibility equations, which close the gaps, and superpose the cases.
"""

import random
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from operator import sub

from trussflow.errors import UnsupportedError
from trussflow.linalg.cholesky import Cholesky
from trussflow.linalg.vectors import inner, largest
from trussflow.methods.answer import Answer
from trussflow.methods.relaxation import RIGID, Relaxation, Sweep, Visit
from trussflow.methods.shape import Corrected, Placed, construction_of
from trussflow.network.loading import Loading
from trussflow.network.problem import Problem

MOST_REDUNDANTS = 12
"""Each redundant costs a load case. Past this many, sharing by stiffness is the quicker way."""
_PRECISION = 1e-11
_CLOSED = (1e-10, 1e-9, 1e-8, 1e-7, 3e-7)
"""After superposing, the gaps are read and closed again until that changes the forces by less
than this share. It eases with each try, because rounding sets a floor where stiffnesses differ."""


@dataclass(frozen=True, slots=True)
class CaseBegun:
    """A step: sweeps are about to balance these loads, starting from these forces."""

    released: Sequence[int]
    unit: int | None
    """The redundant that carries a unit force, or `None` for the real loads."""
    loads: Sequence[complex]
    forces: Sequence[float]


@dataclass(frozen=True, slots=True)
class Fitting:
    """A step: a sweep towards a deformed shape that no chain of triangles can construct."""

    sweep: int


@dataclass(frozen=True, slots=True)
class Superposed:
    """A step: gaps + flexibility·values = 0 is solved, and the cases are added up."""

    released: Sequence[int]
    gaps: Sequence[float]
    flexibility: Sequence[Sequence[float]]
    values: Sequence[float]
    forces: Sequence[float]


Step = CaseBegun | Visit | Sweep | Placed | Corrected | Fitting | Superposed


def by_redistribution(problem: Problem, seed: int = 0) -> Generator[Step, None, Answer]:
    chance = random.Random(seed)
    released = problem.rigidity.redundants
    if len(released) > MOST_REDUNDANTS:
        return (yield from _shared_by_stiffness(problem, chance))

    truss = _ReleasedTruss(problem, released, chance)
    forces = yield from truss.balance(problem.loading.loads)
    if not released and not problem.elastic:
        return Answer(forces, None, _PRECISION)
    moved = yield from truss.deform(problem.loading, forces)
    if released:
        forces, moved = yield from _close_gaps(problem, truss, forces, moved)
    return Answer(forces, moved if problem.elastic else None, _PRECISION)


class _ReleasedTruss:
    """The determinate truss that is left when the redundants are released."""

    def __init__(self, problem: Problem, released: Sequence[int], chance: random.Random) -> None:
        self.frame, self.released, self._chance = problem.frame, released, chance
        self._weights = [float(link not in released) for link in range(len(self.frame.links))]
        self._construction = construction_of(self.frame, released)

    def balance(
        self, loads: Sequence[complex], unit: int | None = None
    ) -> Generator[Step, None, list[float]]:
        """The forces under these loads, with a unit force in one redundant if asked."""
        start = [float(link == unit) for link in range(len(self._weights))]
        yield CaseBegun(self.released, unit, loads, start)
        relaxation = Relaxation(self.frame, self._weights, loads, start)
        yield from relaxation.settle(self._chance)
        return relaxation.forces

    def deform(
        self, loading: Loading, forces: Sequence[float]
    ) -> Generator[Step, None, list[complex]]:
        stretches = loading.stretches(self.frame, forces)
        if self._construction:
            return (yield from self._construction.build(stretches))
        # Treat each link's lack of fit as a force, and relax the joints until none is left.
        lack = [-weight * stretch for weight, stretch in zip(self._weights, stretches)]
        relaxation = Relaxation(self.frame, self._weights, [0j] * len(loading.loads), lack)
        for step in relaxation.settle(self._chance):
            if isinstance(step, Sweep):
                yield Fitting(step.number)
        return relaxation.moved

    def gaps(self, loading: Loading, forces: Sequence[float], moved: list[complex]) -> list[float]:
        """By how much each redundant is longer than the space that the truss leaves for it."""
        own, space = loading.stretches(self.frame, forces), self.frame.stretches(moved)
        return [own[link] - space[link] for link in self.released]


def _close_gaps(
    problem: Problem, truss: _ReleasedTruss, forces: list[float], moved: list[complex]
) -> Generator[Step, None, tuple[list[float], list[complex]]]:
    """Add as much of each unit case as makes every redundant fit."""
    unloaded = Loading([0j] * len(moved), [0.0] * len(forces))
    unit_cases, flexibility = [], []
    for link in truss.released:
        unit_forces = yield from truss.balance(unloaded.loads, unit=link)
        unit_moved = yield from truss.deform(unloaded, unit_forces)
        unit_cases.append(unit_forces)
        flexibility.append(truss.gaps(unloaded, unit_forces, unit_moved))
    lower = {i: dict(enumerate(row[: i + 1])) for i, row in enumerate(flexibility)}
    equations = Cholesky(lower)

    def close(forces: list[float], moved: list[complex]) -> Superposed:
        gaps = truss.gaps(problem.loading, forces, moved)
        values = equations.solve([-gap for gap in gaps])
        total = [force + inner(shares, values) for force, shares in zip(forces, zip(*unit_cases))]
        return Superposed(truss.released, gaps, flexibility, values, total)

    step = close(forces, moved)
    yield step
    scale = max(largest(step.forces), problem.loading.scale(truss.frame))
    for share in _CLOSED:
        forces = list(step.forces)
        moved = yield from truss.deform(problem.loading, forces)
        step = close(forces, moved)
        if largest(map(sub, step.forces, forces)) <= share * scale:
            return forces, moved
    raise UnsupportedError(
        "Redistribution could not close the gaps at the redundants accurately, so there is no "
        "answer to give. The stiffnesses may differ too widely. Use the stiffness method."
    )


def _shared_by_stiffness(problem: Problem, chance: random.Random) -> Generator[Step, None, Answer]:
    """Start from a state that fits together. Sharing by EA/L then keeps it fitting."""
    frame, loading = problem.frame, problem.loading
    weights = [1 / link.flexibility if link.flexibility else RIGID for link in frame.links]
    settled = [0j] * len(frame.points)
    for link, weight, misfit in zip(frame.links, weights, loading.misfits):
        if weight == RIGID:
            settled[link.start] -= misfit * link.direction
    locked = [
        0.0 if weight == RIGID else weight * (stretch - misfit)
        for weight, stretch, misfit in zip(weights, frame.stretches(settled), loading.misfits)
    ]
    yield CaseBegun((), None, loading.loads, locked)
    relaxation = Relaxation(frame, weights, loading.loads, locked)
    yield from relaxation.settle(chance)
    moved = [first + later for first, later in zip(settled, relaxation.moved)]
    remark = (
        f"{problem.stability.degree} redundants are too many to superpose, so each joint shared "
        "its out-of-balance force in proportion to EA/L instead (Southwell's relaxation)."
    )
    return Answer(relaxation.forces, moved if problem.elastic else None, _PRECISION, (remark,))
