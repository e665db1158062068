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
        self._opening = -1
        self._copy = ""
        """Where the latest answers stand only because an edit of the model carried them there."""

    def keep(self, problem: Snapshot, attempt: Attempt) -> None:
        name, text = _name(problem, attempt.kind), attempt_to_json(attempt)
        if (name, text) == self._latest:
            return
        is_carried = text == self._latest[1] and problem.opening == self._opening
        if is_carried and self._copy:  # so that many edits do not crowd other exercises out
            self._shelf.put(self._copy, "")
        self._copy = name if is_carried and not self._shelf.get(name) else ""
        if name != self._latest[0]:
            others = sorted({*self._shelf.names(_PREFIX)} - {name}, key=self._shelf.get)
            for oldest in others[: 1 - MOST_KEPT]:
                self._shelf.put(oldest, "")
        self._latest, self._opening = (name, text), problem.opening
        self._shelf.put(name, f"{time.time():.3f} {text}")

    def find(self, problem: Snapshot, kind: str) -> Attempt | None:
        return attempt_from_json(self._shelf.get(_name(problem, kind)).partition(" ")[2])

    def forget(self, problem: Snapshot, kind: str) -> None:
        self._latest = "", ""
        self._shelf.put(_name(problem, kind), "")


def _name(problem: Snapshot, kind: str) -> str:
    return f"{_PREFIX}{problem.checksum}.{kind}"
