"""Undo and redo. Models never change, so each step is kept as the model that it left behind."""

from dataclasses import dataclass

from trussflow.model import Model


@dataclass(frozen=True, slots=True)
class Snapshot:
    model: Model
    description: str = ""
    """What was done to arrive here, such as "move joint A"."""
    opening: int = 0
    """How many trusses had been opened before this one. Each is autosaved apart."""
    drawn_from: complex | None = None
    """If a member was drawn: the point that it was drawn from."""


class History:
    def __init__(self, model: Model) -> None:
        self.present = Snapshot(model)
        self.past: list[Snapshot] = []
        self.future: list[Snapshot] = []

    def record(self, snapshot: Snapshot) -> None:
        self.past.append(self.present)
        self.present, self.future = snapshot, []

    def undo(self) -> None:
        self.future.append(self.present)
        self.present = self.past.pop()

    def redo(self) -> None:
        self.past.append(self.present)
        self.present = self.future.pop()
