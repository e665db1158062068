"""Every strategy on the real loads, side by side."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import MOST_REDUNDANTS, CaseEnded
from trussflow.methods.redistribution.relaxation import Sweep
from trussflow_app.animation.playback.convergence import FIRST_SWEEP, Reading
from trussflow_app.animation.playback.film import Film, film
from trussflow_app.animation.playback.moments import Plan


class Strategy(NamedTuple):
    name: str
    explanation: str


STRATEGIES = {
    "accelerated": Strategy(
        "Accelerated",
        "Three sweeps in random order, and then sweeps that each build on the one before "
        "(conjugate gradients). It needs far fewer sweeps.",
    ),
    "random": Strategy(
        "Random order",
        "Every joint once in each sweep, in a fresh random order. This is the method as Choi and "
        "Kim published it in 2015. It takes hundreds of sweeps.",
    ),
    "largest": Strategy(
        "Largest unbalance first", "Always the joint that is furthest out of balance."
    ),
    "topological": Strategy(
        "Topological",
        "The reactions first, and then any joint that has only as many unknown members as "
        "equations. This is the method of joints, and a simple truss takes one sweep.",
    ),
    "stiffness": Strategy(
        "Stiffness-weighted", "Random order, with a stiffer member taking a larger share."
    ),
}
FINISH = 1e-6  # a strategy has converged when its true error is this share of the largest force
LAST_SWEEP = 10_000
_GROWTH = 6.0  # how many times further the race is after each second, since its axis is logarithmic


def strategies_for(problem: Problem) -> dict[str, str]:
    """The strategies on offer, with their names.

    With too many redundants each shares by stiffness, which the topological one cannot do.
    """
    are_few = problem.stability.degree <= MOST_REDUNDANTS
    keys = STRATEGIES if are_few else ("accelerated", "random", "largest")
    return {key: STRATEGIES[key].name for key in keys}


@dataclass
class Runner:
    strategy: str
    film: Film
    readings: Sequence[Reading] = ()
    sweeps: int = 0
    outcome: Literal["converged", "stopped"] | None = None

    def take_step(self) -> None:
        if not (moment := next(self.film)):
            return
        self.readings = moment.readings
        if isinstance(moment.step, Sweep):
            self.sweeps = moment.step.number
        close = isinstance(moment.step, Sweep) and self.readings[-1].error <= FINISH
        if close or isinstance(moment.step, CaseEnded):
            self.outcome = "converged"
        elif moment.is_last or self.sweeps >= LAST_SWEEP:
            self.outcome = "stopped"


class Race:
    def __init__(self, problem: Problem, seed: int, released: Sequence[int] | None) -> None:
        plans = (Plan(strategy, seed) for strategy in strategies_for(problem))
        self.runners = [Runner(plan.strategy, film(problem, plan, released)) for plan in plans]
        self._pace = FIRST_SWEEP

    @property
    def running(self) -> bool:
        return not all(runner.outcome for runner in self.runners)

    def tick(self, seconds: float, deadline: float) -> None:
        """Run on until the deadline.

        The one furthest behind moves next, so that they stay level.
        """
        self._pace = min(LAST_SWEEP, self._pace * _GROWTH**seconds)
        while behind := [r for r in self.runners if not r.outcome and r.sweeps < self._pace]:
            runner = min(behind, key=lambda one: one.sweeps)
            sweeps = runner.sweeps
            while runner.sweeps == sweeps and not runner.outcome:
                runner.take_step()
                if time.perf_counter() > deadline:
                    return
