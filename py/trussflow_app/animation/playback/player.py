"""Playing a film: the clock, and what the buttons do to it."""

import math
import time
from dataclasses import replace
from typing import NamedTuple

from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import CaseBegun, shares_by_stiffness
from trussflow.methods.redistribution.relaxation import Supported, Sweep, Visit
from trussflow.methods.statics.williot import Placed
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.redundants import release
from trussflow_app.animation.playback.film import Film, film
from trussflow_app.animation.playback.moments import READABLE, Chapter, Moment, Opening, Plan
from trussflow_app.animation.playback.race import Race
from trussflow_app.animation.playback.reel import Goal, Outline, Reel

_WORK_PER_FRAME, _WORK_WHEN_STILL = 0.005, 0.025  # seconds of solving between two repaints
_FORCES_KEPT, _FORCES_SCOUTED = 50_000, 2_000_000
_ONE_STEP = 1.4  # the most seconds that a step takes when it is asked for by a button
_PLOTS_PER_SECOND = 6


class Pace(NamedTuple):
    speed: float = 1.0
    waits: bool = True
    """Whether it stops at the end of each chapter."""


_USUAL_PACE = Pace()


class Player:
    def __init__(self, problem: Problem, plan: Plan, pace: Pace = _USUAL_PACE) -> None:
        self.problem, self.plan, self.pace = problem, plan, pace
        self.superposes = not shares_by_stiffness(problem, plan.strategy)
        usual = problem.redundants if self.superposes else []
        released = release(problem.structure, plan.chosen) if plan.chosen and usual else usual
        if isinstance(released, Mechanism):  # an edit has spoiled the student's choice
            self.plan, released = replace(plan, chosen=()), usual
        self.released = released
        self.playing = False
        self.moment: Moment | None = None
        self.progress = 1.0
        """How much of the moment has been shown."""
        self.refused: tuple[tuple[int, ...], Mechanism] | None = None
        """A choice of redundants that would leave a mechanism, while that is being explained."""
        self.next_chapter: Chapter | None = None
        """The chapter that comes next, while the film waits at the end of this one."""
        self.remark = ""
        self.race: Race | None = None
        self.outline = self._new_outline()
        self._reel = Reel(self._new_film, max(4, _FORCES_KEPT // (len(problem.truss.links) + 20)))
        self._goal: Goal | None = lambda _: True
        self._sought_share: float | None = None
        self._eases, self._elapsed = False, 0.0
        self.tick(0)

    def _new_film(self) -> Film:
        return film(self.problem, self.plan, self.released)

    def _new_outline(self) -> Outline:
        return Outline(self._new_film(), _FORCES_SCOUTED // (len(self.problem.truss.links) + 20))

    @property
    def finished(self) -> bool:
        return bool(self.moment and self.moment.is_last) and not self.seeking

    @property
    def seeking(self) -> bool:
        return self._goal is not None

    @property
    def busy(self) -> bool:
        moving = self.playing or self.progress < 1 or bool(self.race and self.race.running)
        return moving or self.seeking or self.outline.is_scanning

    @property
    def clock(self) -> float:
        return self.moment.start + self.progress * self.moment.seconds if self.moment else 0.0

    @property
    def share(self) -> float:
        """How far through the film it is, from 0 to 1, or where a scrub is still taking it."""
        if self.seeking and self._sought_share is not None:
            return self._sought_share
        if self.finished:
            return 1.0
        has_begun = self.playing or (self.moment and self.moment.number)
        return self.clock / (self.outline.seconds or 1) if has_begun else 0.0

    @property
    def is_too_fast_to_read(self) -> bool:
        """Whether steps are passing too quickly to be read one by one."""
        return self.playing and bool(
            self.moment and self.moment.seconds < READABLE * self.pace.speed
        )

    @property
    def drawing_version(self) -> object:
        """A value that changes whenever the drawing does."""
        number = self.moment and self.moment.number
        return number, self.progress, self.playing, self.refused and self.refused[0], self.outline

    @property
    def plot_version(self) -> object:
        """A value that changes with each step, or a few times a second if those come faster."""
        if self.is_too_fast_to_read or (self.race and self.race.running):
            return int(self._elapsed * _PLOTS_PER_SECOND)
        return self.moment and (self.moment.number,)

    def play(self, playing: bool = True) -> None:
        if playing and self.finished:
            self.go_to(lambda _: True)
        elif playing and self.next_chapter:
            self.step()
        self.playing, self.refused, self.next_chapter, self.remark = playing, None, None, ""
        if self.moment and isinstance(self.moment.step, Opening | CaseBegun):  # nothing moves in it
            self.progress = 0.0 if playing else 1.0

    def step(self) -> None:
        self._seek(lambda _: True, eased=True)

    def step_sweep(self) -> None:
        self._seek(lambda to: not isinstance(to.step, Visit | Supported | Placed), eased=True)

    def step_back(self) -> None:
        number = self.moment.number - 1 if self.moment else 0
        self.go_to(lambda moment: moment.number >= number)

    def scrub_to(self, share: float) -> None:
        """Go to a share of the film. 1 is the answer, even before the film's length is known."""
        seconds = share * self.outline.seconds if share < 1 else math.inf
        self.go_to(lambda moment: moment.start + moment.seconds > seconds)
        self._sought_share = share

    def go_to(self, goal: Goal) -> None:
        """Go to the first moment that meets the goal, on either side of the present one."""
        if self.seeking or not self.moment or goal(self.moment):
            self._reel.rewind(goal)
        self._seek(goal, eased=False)

    def balance(self, joint: int) -> None:
        """Balance a joint now. All that would have come after is forgotten."""
        moment = self.moment
        if self.seeking or not moment:
            return
        if not isinstance(moment.step, Opening | CaseBegun | Visit | Supported | Sweep):
            self.remark = "Every joint is in balance here. Go back a little to try one by hand."
            return
        first_visit = 3 if self.released else 2  # after the opening, the release and the loads
        picks, number = self.plan.picks, max(moment.number + 1, first_visit)
        for later in [other for other in picks if other > number]:
            del picks[later]
        picks[number] = joint
        if not self._reel.is_live:
            self._reel.restart()
        self.outline = self._new_outline()
        self._seek(lambda moment: moment.number >= number, eased=True)

    def _seek(self, goal: Goal, *, eased: bool) -> None:
        self.play(False)
        self._goal, self._eases, self._sought_share = goal, eased, None
        self._arrive(time.perf_counter() + _WORK_WHEN_STILL)

    def _arrive(self, deadline: float) -> None:
        if self._goal and (moment := self._reel.wind(self._goal, deadline)):
            moves = moment.before is not moment.after
            self._goal = None
            self._show(moment, 0.0 if self.playing or (self._eases and moves) else 1.0)

    def _show(self, moment: Moment, progress: float) -> None:
        self.moment, self.progress = moment, progress if moment.seconds else 1.0
        self.playing = self.playing and not moment.is_last
        self.outline.note(moment)

    def tick(self, seconds: float) -> None:
        """Move on by this much time. When paused, only the present step is finished."""
        self._elapsed += seconds
        still = self.seeking or not (self.playing or self.progress < 1)
        deadline = time.perf_counter() + (_WORK_WHEN_STILL if still else _WORK_PER_FRAME)
        if self.seeking:
            self._arrive(deadline)
        elif self.playing:
            self._play_to(self.clock + seconds * self.pace.speed, deadline)
        elif self.moment:
            is_followed = isinstance(self.moment.step, Visit)
            self.progress = min(
                1.0, self.progress + seconds / _ONE_STEP * (1 if is_followed else 4)
            )
        if self.race:
            self.race.tick(seconds, deadline)
        self.outline.scan_ahead(deadline)

    def _play_to(self, clock: float, deadline: float) -> None:
        """Play up to a time. If the solver cannot keep up, the clock waits for it."""
        while (moment := self.moment) and self.playing:
            if clock < moment.start + moment.seconds:
                self.progress = (clock - moment.start) / moment.seconds
                return
            self.progress = 1.0
            if not (upcoming := self._reel.wind(lambda _: True, deadline)):
                return
            if self.pace.waits and upcoming.chapter.number != moment.chapter.number:
                self._reel.put_back()
                self.playing, self.next_chapter = False, upcoming.chapter
                return
            self._show(upcoming, 0.0)
            if time.perf_counter() > deadline:
                clock = min(clock, upcoming.start + 0.999 * upcoming.seconds)
                if not upcoming.seconds:
                    return

    def restarted_on(self, problem: Problem) -> "Player":
        """The same run, begun again on an edited truss."""
        before, names = self.problem.truss.link_names, list(problem.truss.link_names)
        chosen = tuple(names.index(before[i]) for i in self.plan.chosen if before[i] in names)
        player = Player(problem, replace(self.plan, chosen=chosen, picks={}), self.pace)
        player.play(self.playing)
        return player
