"""The steps of undo in a tab's storage, so that a reload does not lose them.

Each step's model is stored once, under its checksum, and a short index lists the steps in order.
So an edit writes one model, however long the history is. The names are released.
"""

import json
from collections.abc import Iterable

from trussflow.practice.worksheet import DAMAGE
from trussflow_app.shell.history import History, Snapshot
from trussflow_app.shell.shelf import Shelf

MOST_STEPS, MOST_LETTERS = 100, 500_000
"""How much is kept of the steps that can be undone, and as much again of those to be redone."""
_INDEX, _STEP = "history", "step."


class StoredHistory:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf

    def keep(self, history: History) -> None:
        """Store the steps that are nearest to the present one, and remove any others."""
        past, future = _nearest(history.past), _nearest(history.future)
        wanted = {_STEP + step.checksum: step for step in (*past, *future)}
        stored = set(self._shelf.names(_STEP))
        for name in stored - wanted.keys():
            self._shelf.put(name, "")
        for name in wanted.keys() - stored:
            self._shelf.put(name, wanted[name].text)
        index = {"past": past, "present": [history.present], "future": future}
        entries = {
            key: [(step.checksum, step.description, step.opening) for step in steps]
            for key, steps in index.items()
        }
        self._shelf.put(_INDEX, json.dumps(entries))

    def restored(self, present: str) -> History:
        """The history round the model that has this text. It ends at any step that is damaged."""
        try:
            index = json.loads(self._shelf.get(_INDEX))
            (history,) = map(History, self._steps(index["present"], present))
            history.past, history.future = self._steps(index["past"]), self._steps(index["future"])
            return history
        except DAMAGE:
            return History(Snapshot(present))

    def _steps(self, entries: Iterable[tuple[str, str, int]], given: str = "") -> list[Snapshot]:
        steps: list[Snapshot] = []
        for name, description, opening in entries:
            step = Snapshot(given or self._shelf.get(_STEP + name), str(description), int(opening))
            steps = [*steps, step] if step.checksum == name else []
        return steps


def _nearest(steps: list[Snapshot]) -> list[Snapshot]:
    """As many of the last steps as there is room for."""
    room, kept = MOST_LETTERS, 0
    for step in reversed(steps[-MOST_STEPS:]):
        if (room := room - len(step.text)) < 0:
            break
        kept += 1
    return steps[len(steps) - kept :]
