"""One run of the solver, as moments in time."""

import random
from collections.abc import Generator, Iterator, Sequence
from operator import mul

from trussflow.errors import TrussflowError
from trussflow.linalg.points import point_of, points_of
from trussflow.linalg.vectors import largest, longest
from trussflow.methods.compatibility import Superposed
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution import procedure
from trussflow.methods.redistribution.relaxation import Supported, Sweep, Visit
from trussflow.methods.redistribution.strategies import Sweeper
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import Corrected, Placed
from trussflow.text import round_below
from trussflow_app.animation.playback import moments
from trussflow_app.animation.playback.convergence import ErrorGauge, true_forces
from trussflow_app.animation.playback.moments import (
    Chapter,
    ChapterKind,
    Moment,
    Opening,
    Plan,
    Pose,
    Shown,
)

Film = Iterator[Moment | None]
"""The moments of a run, in order. `None` among them is work that has nothing to show."""


def film(problem: Problem, plan: Plan, released: Sequence[int] | None) -> Film:
    return _Recorder(problem, plan, released).run()


class _Recorder:
    """Runs the solver, and gives each of its steps a chapter, a pose and a time."""

    def __init__(self, problem: Problem, plan: Plan, released: Sequence[int] | None) -> None:
        self._problem, self._joints = problem, len(problem.truss.points)
        self._number, self._clock, self._case = 0, 0.0, -1
        self._sweep, self._visits, self._visits_before = 1, 0, 0
        self._pose = Pose([0.0] * len(problem.truss.links))
        unbegun = procedure.CaseBegun((), None, problem.loading.loads, self._pose.forces)
        self._chapter = Chapter(-1, "release", unbegun)
        self._gauge: ErrorGauge | None = None
        self._building: list[Placed | Corrected] = []
        chance = random.Random(plan.seed)
        sweeper = Sweeper(problem, plan.strategy, chance, lambda: plan.picks.get(self._number))
        self._steps = procedure.redistributing(sweeper, released)

    def run(self) -> Film:
        ending: Solution | TrussflowError
        try:
            ending = yield from self._moments()
        except TrussflowError as error:
            ending = error
        yield self._moment(ending, self._pose)

    def _moments(self) -> Generator[Moment | None, None, Solution]:
        while True:
            try:
                step = next(self._steps)
            except StopIteration as end:
                solution: Solution = end.value
                return solution
            match step:
                case Visit() | Supported() | Sweep() | procedure.CaseEnded():
                    yield self._swept(step)
                case _ if step is None or self._chapter.superposed:  # polishing the last digits
                    yield None
                case procedure.CaseBegun():
                    yield from self._begin(step)
                case Placed() | Corrected():  # held back until the size of the shape is known
                    self._building.append(step)
                    yield None
                case procedure.Deformed():
                    yield from self._deform(step)
                case Superposed():
                    yield from self._superpose(step)

    def _begin_chapter(self, kind: ChapterKind) -> None:
        self._chapter = self._chapter._replace(number=self._chapter.number + 1, kind=kind)

    def _moment(self, step: Shown, after: Pose) -> Moment:
        place = {"case": self._case, "sweep": self._sweep, "visit": self._visits}
        seconds = moments.seconds_for(step, **place, joints=self._joints)
        if isinstance(step, Sweep) and step.accelerated and self._chapter.shortcut_at is None:
            self._chapter = self._chapter._replace(shortcut_at=self._number)
            seconds = moments.SHORTCUT_TOLD
        readings = self._gauge.readings if self._gauge else ()
        timing = self._sweep, readings, self._clock, seconds
        moment = Moment(self._number, step, self._chapter, self._pose, after, *timing)
        self._number, self._clock, self._pose = self._number + 1, self._clock + seconds, after
        return moment

    def _begin(self, case: procedure.CaseBegun) -> Film:
        truth = true_forces(self._problem, case)
        try:
            while True:
                next(truth)
                yield None
        except StopIteration as end:
            self._gauge = gauge = ErrorGauge(self._problem.truss, case, end.value)
        self._case, self._sweep, self._visits, self._visits_before = self._case + 1, 1, 0, 0
        self._chapter = self._chapter._replace(
            case=case, peak=gauge.peak, initial_unbalance=gauge.initial_unbalance
        )
        self._pose = Pose(case.forces, unvisited=frozenset(range(self._joints)))
        self._begin_chapter("release" if case.released and case.unit is None else "sweeps")
        if not self._number:
            yield self._moment(Opening(), self._pose)
        if self._chapter.kind == "release":
            yield self._moment(case, self._pose)
            self._begin_chapter("sweeps")
        yield self._moment(case, self._pose)

    def _swept(self, step: Visit | Supported | Sweep | procedure.CaseEnded) -> Moment:
        assert self._gauge
        if isinstance(step, Visit | Supported):
            forces = list(self._pose.forces)
            for link, change in step.changes:
                forces[link] += change
            share = min(1.0, (self._visits - self._visits_before + 1) / self._joints)
            self._gauge.note(self._sweep - 1 + share, forces)
            visited = {step.joint} if isinstance(step, Visit) else set()
            moment = self._moment(step, Pose(forces, unvisited=self._pose.unvisited - visited))
            self._visits += len(visited)
            return moment
        if isinstance(step, procedure.CaseEnded):
            self._sweep = max(1, self._sweep - 1)
            self._gauge.note(self._sweep, step.forces, last=True)
            self._chapter = self._chapter._replace(balanced=(*self._chapter.balanced, step.forces))
            return self._moment(step, Pose(step.forces))
        self._gauge.note(step.number, step.forces)
        moment = self._moment(step, Pose(step.forces))
        self._sweep, self._visits_before = step.number + 1, self._visits
        return moment

    def _deform(self, deformed: procedure.Deformed) -> Film:
        building, self._building = self._building, []
        unturned = longest(step.displacement for step in building if isinstance(step, Placed))
        most = max(longest(deformed.displacements), unturned / 2)
        shapes = *self._chapter.shapes, deformed
        self._chapter = self._chapter._replace(magnification=self._magnify(most), shapes=shapes)
        self._begin_chapter("shape")
        placed = {step.joint for step in building if isinstance(step, Placed)}
        still = {joint: 0j for joint in range(self._joints) if joint not in placed}
        self._pose = Pose(forces := self._pose.forces, still)
        for step in (*building, deformed):
            if isinstance(step, Placed):
                shape = {**(self._pose.shape or {}), step.joint: point_of(step.displacement)}
            else:
                shape = dict(enumerate(points_of(step.displacements)))
            yield self._moment(step, Pose(forces, shape))

    def _magnify(self, most: float) -> float:
        return round_below(0.11 * self._problem.truss.size / most) if most else 1.0

    def _superpose(self, step: Superposed) -> Film:
        """Show the real loads with their gaps open, and then the unit cases closing them."""
        chapter = self._chapter
        loaded, *units = (points_of(shape.displacements) for shape in chapter.shapes)
        closed = [u + sum(map(mul, step.values, shares)) for u, *shares in zip(loaded, *units)]
        case = procedure.CaseBegun(step.released, None, self._problem.loading.loads, step.forces)
        peak = max(largest(chapter.balanced[0]), largest(step.forces))
        times = self._magnify(max(largest(loaded), largest(closed)))
        self._chapter = chapter._replace(case=case, peak=peak, magnification=times, superposed=step)
        self._pose = Pose(chapter.balanced[0], dict(enumerate(loaded)))
        self._begin_chapter("compatibility")
        yield self._moment(step, self._pose)
        self._begin_chapter("superposition")
        yield self._moment(step, Pose(step.forces, dict(enumerate(closed))))
