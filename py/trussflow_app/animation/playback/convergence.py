"""How far a load case still is from its answer, sweep by sweep."""

from collections.abc import Generator, Sequence
from operator import sub
from typing import NamedTuple

from trussflow.linalg.points import coordinates, points_of
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import CaseBegun
from trussflow.methods.stiffness import factorised_stiffness, solve_loading
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.structure.loading import Loading

FIRST_SWEEP = 0.1
"""Where the plot begins. Its axis is logarithmic."""
_SPACING = 1.05
"""How much later each reading is than the last, so that even the longest run has only 250."""


class Reading(NamedTuple):
    sweeps: float
    residual: float
    """The greatest unbalance at a joint, as a share of the largest force."""
    error: float
    """The greatest difference of a force from its true value, as the same share."""


class ErrorGauge:
    """Readings of one load case against its true forces. The sweeps never see those forces."""

    def __init__(self, truss: AnyTruss, case: CaseBegun, truth: Sequence[float]) -> None:
        self._truss, self._loads, self._truth = truss, points_of(case.loads), truth
        self.initial_unbalance = largest(truss.unbalance(self._loads, case.forces))
        """The greatest unbalance at the start."""
        self.peak = max(largest(truth), largest(case.forces)) or 1.0
        self.readings: tuple[Reading, ...] = (self._read(FIRST_SWEEP, case.forces),)

    def note(self, sweeps: float, forces: Sequence[float], *, last: bool = False) -> None:
        if last or sweeps >= _SPACING * self.readings[-1].sweeps:
            self.readings += (self._read(max(sweeps, FIRST_SWEEP), forces),)

    def _read(self, sweeps: float, forces: Sequence[float]) -> Reading:
        residual = largest(self._truss.unbalance(self._loads, forces))
        error = largest(map(sub, forces, self._truth))
        return Reading(sweeps, residual / self.peak, error / self.peak)


def true_forces(problem: Problem, case: CaseBegun) -> Generator[float, None, list[float]]:
    """What the sweeps of a case should come to, by the stiffness method."""
    structure, loading = problem.structure, problem.loading
    kept = [link for link in range(len(structure.links)) if link not in case.released]
    if case.released:  # the rest is determinate, so any stiffness will do
        loads = problem.truss.unbalance(points_of(case.loads), case.forces)
        loading = Loading(list(map(coordinates, loads)), [0.0] * len(kept))
        links = [structure.links[link] for link in kept]
        alike = [one._replace(flexibility=0.0 if one.end == GROUND else 1.0) for one in links]
        structure = structure.with_links(alike)
    K_ff = yield from factorised_stiffness(structure)
    found, _ = yield from solve_loading(structure, K_ff, loading)
    forces = list(case.forces)
    for link, force in zip(kept, found):
        forces[link] = force
    return forces
