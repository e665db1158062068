"""The answers to exercises, kept by problem, so that leaving one loses nothing."""

import time

from trussflow_app.practice.attempt import Attempt, attempt_from_json, attempt_to_json
from trussflow_app.shell import Snapshot
from trussflow_app.shell.shelf import Shelf

MOST_KEPT = 50
_PREFIX = "exercise."  # released. Then come the model's checksum, and the kind of exercise


class KeptAnswers:
    """Each is stored as the time, a space, and the attempt. The oldest make way for new ones."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._latest = "", ""

    def keep(self, problem: Snapshot, attempt: Attempt) -> None:
        name, text = _name(problem, attempt.kind), attempt_to_json(attempt)
        if (name, text) == self._latest:
            return
        if name != self._latest[0]:
            others = sorted({*self._shelf.names(_PREFIX)} - {name}, key=self._shelf.get)
            for oldest in others[: 1 - MOST_KEPT]:
                self._shelf.put(oldest, "")
        self._latest = name, text
        self._shelf.put(name, f"{time.time():.3f} {text}")

    def find(self, problem: Snapshot, kind: str) -> Attempt | None:
        return attempt_from_json(self._shelf.get(_name(problem, kind)).partition(" ")[2])

    def forget(self, problem: Snapshot, kind: str) -> None:
        self._latest = "", ""
        self._shelf.put(_name(problem, kind), "")


def _name(problem: Snapshot, kind: str) -> str:
    return f"{_PREFIX}{problem.checksum}.{kind}"
