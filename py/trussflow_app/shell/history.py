"""Undo and redo. Models never change, so each step is kept as the model that it left behind."""

import zlib
from dataclasses import dataclass
from functools import cached_property

from trussflow.files.native.model_writer import to_compact_json
from trussflow.files.reading import read
from trussflow.linalg.points import Point
from trussflow.model import Model


@dataclass(frozen=True, eq=False)
class Snapshot:
    source: Model | str
    """The model, or the text in which it was stored. That is not read until it is wanted."""
    description: str = ""
    """What was done to arrive here, such as "move joint A"."""
    opening: int = 0
    """How many trusses had been opened before this one. Each is autosaved apart."""
    drawn_from: Point | None = None
    """If a member was drawn: the point that it was drawn from."""
    is_linked: bool = False
    """Whether a link has just opened it."""

    @cached_property
    def model(self) -> Model:
        return read(self.source) if isinstance(self.source, str) else self.source

    @cached_property
    def text(self) -> str:
        return self.source if isinstance(self.source, str) else to_compact_json(self.source)

    @cached_property
    def checksum(self) -> str:
        return f"{zlib.crc32(self.text.encode(errors='replace')):08x}"


class History:
    def __init__(self, present: Snapshot) -> None:
        self.present = present
        self.past: list[Snapshot] = []
        self.future: list[Snapshot] = []

    @property
    def steps(self) -> list[Snapshot]:
        """Every step, from the earliest to the latest."""
        return [*self.past, self.present, *reversed(self.future)]

    def record(self, snapshot: Snapshot) -> None:
        self.past.append(self.present)
        self.present, self.future = snapshot, []

    def undo(self) -> None:
        self.future.append(self.present)
        self.present = self.past.pop()

    def redo(self) -> None:
        self.past.append(self.present)
        self.present = self.future.pop()

    def go_to(self, step: Snapshot) -> None:
        """Undo or redo as far as one of the `steps`."""
        move = self.undo if step in self.past else self.redo
        while self.present is not step:
            move()
