"""The set that a lecturer is writing, and what is being made from it."""

import time
import uuid
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.json_text import parsed
from trussflow.homework.problem_set import Homework, SetProblem, checksum_of
from trussflow.homework.set_file import compact_text, draft_from
from trussflow_app.canvas import Feature
from trussflow_app.homework.sitting_state import SittingState
from trussflow_app.shell import Autosave

if TYPE_CHECKING:
    from trussflow.homework.quiz.qti import Quiz

_SETS, _VERSIONS = "homework.", "handed-out."


@dataclass(eq=False)
class SettingState(Feature):
    sittings: SittingState
    autosave: Autosave
    address: str
    """Where this page is, for links to it."""
    draft: Homework = field(default_factory=Homework)
    name: str = ""
    """What the draft is stored under, once it has been."""
    removed: list[tuple[int, SetProblem]] = field(default_factory=list)
    """The problems that have been taken out, each with its place."""
    in_editor: SetProblem | None = None
    """The problem whose truss was last opened to be edited."""
    mistakes: dict[tuple[SetProblem, str], tuple[str, str]] = field(default_factory=dict)
    """For a problem and one of its fields: what was typed there, and why it was refused."""
    student: str = "A. Student"
    """Who the set is previewed as."""
    variants: str = "10"
    class_list: str = ""
    outcomes: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """What there is to say of the last thing that was made in each way of handing out."""
    making: str = ""
    """The way of handing out whose file the browser is making, if it is."""
    quiz: "Quiz | None" = None
    """A Canvas quiz that waits for the browser to make its pictures."""

    def take(self, draft: Homework, name: str = "") -> None:
        """Make another set the draft."""
        self.draft, self.name = draft, name
        self.removed, self.mistakes, self.outcomes = [], {}, {}

    def revise(self, draft: Homework) -> None:
        """Change the draft, and autosave it."""
        self.draft, self.name, self.outcomes = draft, self.name or _SETS + uuid.uuid4().hex, {}
        text = f"{time.time():.3f} {compact_text(draft)}" if draft.title or draft.problems else ""
        self.autosave.lasting.put(self.name, text)

    def faults(self) -> list[str]:
        """Each reason why the draft cannot be handed out."""
        places = {problem: place for place, problem in enumerate(self.draft.problems)}
        mistaken = ((places.get(problem), why) for (problem, _), (_, why) in self.mistakes.items())
        typed = [f"Problem {place + 1}: {why}" for place, why in mistaken if place is not None]
        return typed or self.draft.faults

    def note_handing_out(self) -> None:
        """Keep this version of the draft, so that its hand-ins can be marked after a change."""
        name = f"{_VERSIONS}{self.name}.{checksum_of(self.draft.keys)}"
        self.autosave.lasting.put(name, compact_text(self.draft))

    def versions(self, name: str) -> tuple[Homework, ...]:
        """Each version of a set that may have been handed out."""
        shelf, found = self.autosave.lasting, []
        for version in shelf.names(f"{_VERSIONS}{name}."):
            with suppress(InvalidModelError):
                found.append(_stored_set(shelf.get(version)))
        return tuple(found)

    def stored_sets(self) -> dict[str, Homework]:
        """The sets in this browser by name, latest first. One that cannot be read is left alone."""
        shelf, found = self.autosave.lasting, []
        for name in shelf.names(_SETS):
            with suppress(ValueError, InvalidModelError):
                saved, text = shelf.get(name).split(" ", 1)
                found.append((float(saved), name, _stored_set(text)))
        return {name: draft for _, name, draft in sorted(found, key=lambda one: -one[0])}


@lru_cache(maxsize=64)
def _stored_set(text: str) -> Homework:
    return draft_from(parsed(text))
