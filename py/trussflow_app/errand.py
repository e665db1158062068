"""Long work, done in slices so that the page never freezes."""

import time
from collections.abc import Iterator


class Errand:
    """The work may yield anything. A float is the share of it that is done."""

    def __init__(self, words: str, work: Iterator[object]) -> None:
        self.words, self._work = words, work
        self.progress, self.done = 0.0, False

    def advance(self, seconds: float) -> None:
        """Work for about this long, or to the end."""
        deadline = time.perf_counter() + seconds
        for step in self._work:
            if isinstance(step, float):
                self.progress = max(self.progress, step)
            if time.perf_counter() >= deadline:
                return
        self.done = True
