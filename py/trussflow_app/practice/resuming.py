"""Keeping an exercise through a reload of its tab, or of the course page round its embed."""

from contextlib import suppress

from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import to_compact_json
from trussflow.files.reading import read
from trussflow.model import Model
from trussflow_app.practice.actions.starting import open_practice_tab
from trussflow_app.practice.attempt import attempt_from_json, attempt_to_json
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Autosave

_ATTEMPT, _CASE, _MODEL = "practice", "practice-case", "practice-model"


class ExerciseKeeper:
    """An embed has no autosaved model, so there the model is kept with the answers."""

    def __init__(self, practice: PracticeState, autosave: Autosave) -> None:
        self._practice, self._shelf = practice, autosave.tab
        self._is_embed = autosave.is_of_an_embed
        self._kept: Model | None = None
        self._source = ""
        """Which model a course page has loaded, if it has. Each has its own answers."""

    def keep(self) -> None:
        attempt, document = self._practice.attempt, self._practice.document
        is_begun = attempt.has_answers or attempt.student
        text = attempt_to_json(attempt) if is_begun or not self._is_embed else ""
        self._shelf.put(self._source + _ATTEMPT, text)
        self._shelf.put(self._source + _CASE, text and (document.case or ""))
        model = document.history.present.model if text and self._is_embed else None
        if model is not self._kept:
            self._kept = model
            self._shelf.put(self._source + _MODEL, to_compact_json(model) if model else "")

    def has_exercise(self) -> bool:
        return bool(self._stored(_ATTEMPT))

    def resume(self) -> None:
        """Take up the exercise that was kept, if there is one."""
        practice, document = self._practice, self._practice.document
        with suppress(InvalidModelError):
            if attempt := attempt_from_json(self._stored(_ATTEMPT)):
                if self._is_embed and not self._has_the_model():
                    document.open(read(self._stored(_MODEL)))
                if self._stored(_CASE) in document.model.cases_and_combinations:
                    document.case = self._stored(_CASE)
                practice.attempt = attempt
                open_practice_tab(practice)

    def note_loading(self, checksum: int) -> None:
        """A model that a course page loads gets its answers back, unless it ends other work."""
        if self._is_embed:
            is_first = not (self._source or self.has_exercise())
            self._shelf.put(self._source + _ATTEMPT, "")
            self._source, self._kept = f"{checksum}.", None
            if is_first and self.has_exercise() and self._has_the_model():
                self.resume()

    def _has_the_model(self) -> bool:
        return self._stored(_MODEL) == to_compact_json(self._practice.document.model)

    def _stored(self, name: str) -> str:
        return self._shelf.get(self._source + name)
