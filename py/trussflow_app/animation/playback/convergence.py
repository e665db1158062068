"""How far a load case still is from its answer, sweep by sweep."""

from collections.abc import Generator, Sequence
from operator import sub
from typing import NamedTuple

from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.load_cases import CaseBegun
from trussflow.methods.stiffness import respond
from trussflow.structure.loading import Loading
from trussflow.structure.phasors import GROUND, Frame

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

    def __init__(self, frame: Frame, case: CaseBegun, truth: Sequence[float]) -> None:
        self._frame, self._loads, self._truth = frame, case.loads, truth
        self.initial_unbalance = largest(frame.unbalance(case.loads, case.forces))
        """The greatest unbalance at the start."""
        self.peak = max(largest(truth), largest(case.forces)) or 1.0
        self.readings: tuple[Reading, ...] = (self._read(FIRST_SWEEP, case.forces),)

    def note(self, sweeps: float, forces: Sequence[float], *, last: bool = False) -> None:
        if last or sweeps >= _SPACING * self.readings[-1].sweeps:
            self.readings += (self._read(max(sweeps, FIRST_SWEEP), forces),)

    def _read(self, sweeps: float, forces: Sequence[float]) -> Reading:
        residual = largest(self._frame.unbalance(self._loads, forces))
        error = largest(map(sub, forces, self._truth))
        return Reading(sweeps, residual / self.peak, error / self.peak)


def true_forces(problem: Problem, case: CaseBegun) -> Generator[float, None, list[float]]:
    """What the sweeps of a case should come to, by the stiffness method."""
    frame, loading = problem.frame, problem.loading
    kept = [link for link in range(len(frame.links)) if link not in case.released]
    if case.released:  # the rest is determinate, so any stiffness will do
        loading = Loading(frame.unbalance(case.loads, case.forces), [0.0] * len(kept))
        links = map(frame.links.__getitem__, kept)
        frame = frame.with_links([one._replace(flexibility=one.end != GROUND) for one in links])
    factor = yield from frame.equations.factorise()
    found, _ = yield from respond(frame, factor, loading)
    forces = list(case.forces)
    for link, force in zip(kept, found):
        forces[link] = force
    return forces
