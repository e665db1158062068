"""Moving to and fro in a film, in bounded memory.

Only the latest moments are kept. An earlier one is reached by running the film again from its
start, which gives the same steps.
"""

import time
from collections import deque
from collections.abc import Callable

from trussflow_app.animation.playback.film import Film
from trussflow_app.animation.playback.moments import Moment

Goal = Callable[[Moment], bool]
"""A test that is true of the moment that is wanted, and of none before it."""


class Reel:
    def __init__(self, new_film: Callable[[], Film], most_kept: int) -> None:
        self._new_film, self._film = new_film, new_film()
        self._kept: deque[Moment] = deque(maxlen=most_kept)
        self._place = -1

    @property
    def is_live(self) -> bool:
        """Whether the solver has gone no further than the present moment."""
        return self._place == len(self._kept) - 1

    def restart(self) -> None:
        self._film, self._place = self._new_film(), -1
        self._kept.clear()

    def rewind(self, goal: Goal) -> None:
        """Go back far enough that the goal lies ahead."""
        if self._kept and self._kept[0].number and goal(self._kept[0]):
            self.restart()
        self._place = -1

    def wind(self, goal: Goal, deadline: float) -> Moment | None:
        """Go on to the goal, or to the end. If time runs out first, there is no moment yet."""
        while True:
            if (moment := self._next()) and (goal(moment) or moment.is_last):
                return moment
            if time.perf_counter() > deadline:
                return None

    def put_back(self) -> None:
        """Undo the last winding of one moment, so that it comes again."""
        self._place -= 1

    def _next(self) -> Moment | None:
        if not self.is_live:
            self._place += 1
        elif not (self._kept and self._kept[-1].is_last):
            if not (moment := next(self._film)):
                return None
            self._kept.append(moment)
            self._place = len(self._kept) - 1
        return self._kept[self._place]


class Outline:
    """Where the chapters begin, and how long the film is. A second run goes ahead to find out."""

    def __init__(self, film: Film, most_steps: int) -> None:
        self._film, self._steps_left = film, most_steps
        self.openings: dict[int, Moment] = {}
        """The first moment of each chapter."""
        self.seconds = 0.0

    @property
    def is_scanning(self) -> bool:
        return self._steps_left > 0

    def note(self, moment: Moment) -> None:
        self.openings.setdefault(moment.chapter.number, moment)
        self.seconds = max(self.seconds, moment.start + moment.seconds)

    def scan_ahead(self, deadline: float) -> None:
        while self.is_scanning and time.perf_counter() < deadline:
            self._steps_left -= 1
            if moment := next(self._film):
                self.note(moment)
                if moment.is_last:
                    self._steps_left = 0
