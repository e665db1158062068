"""The model that is open, its history, and the load case that is shown."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from trussflow.files.native.model_writer import to_document
from trussflow.linalg.points import Point
from trussflow.model import Model
from trussflow.model.letters import with_symbols_declared
from trussflow_app.controls import State
from trussflow_app.shell.embedding import Embedding
from trussflow_app.shell.messages import Messages, Notice


class Signal:
    """Functions to call when something happens, in the order in which they were connected.

    This is how shared state tells the features of a change, without importing them.
    """

    def __init__(self) -> None:
        self._listeners: list[Callable[[], None]] = []

    def connect(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def emit(self) -> None:
        for listener in self._listeners:
            listener()


@dataclass(frozen=True, slots=True)
class Snapshot:
    model: Model
    description: str = ""
    """What was done to arrive here, such as "move joint A"."""
    opening: int = 0
    """How many trusses had been opened before this one. Each is autosaved apart."""
    drawn_from: Point | None = None
    """If a member was drawn: the point that it was drawn from."""


class History:
    """Undo and redo. Models never change, so each step is kept as the model that it left behind."""

    def __init__(self, present: Snapshot) -> None:
        self.present = present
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


def _differ(one: Model, other: Model) -> bool:
    """Whether two models differ, if only in what was typed for a number."""
    return one != other or (one is not other and to_document(one) != to_document(other))


class Document(State):
    def __init__(self, model: Model, embedding: Embedding, messages: Messages) -> None:
        self.history, self.embedding, self.messages = History(Snapshot(model)), embedding, messages
        self.preview: Model | None = None
        """The model in the middle of a drag. Only the end of the drag goes into the history."""
        self.case: str | None = None
        """The load case or combination that is shown. `None` is all the loads together."""
        self.opened = Signal()
        """Emitted when another model takes the place of this one."""
        self.committed = Signal()
        """Emitted after an edit."""
        self.changed = Signal()
        """Emitted after either of those, and after undo and redo."""
        self._openings = 0
        self._set_aside: tuple[History, Embedding] | None = None

    @property
    def model(self) -> Model:
        return self.preview or self.history.present.model

    @property
    def is_borrowed(self) -> bool:
        """Whether the model that is shown is not the user's own, which has been set aside."""
        return self._set_aside is not None

    @property
    def own_history(self) -> History:
        return self._set_aside[0] if self._set_aside else self.history

    @property
    def edited(self) -> bool:
        """Whether the user's own model has been changed since it was opened."""
        history = self.own_history
        return bool(history.past) and history.past[-1].opening == history.present.opening

    @property
    def working_case(self) -> str:
        """The load case that new loads go into."""
        return self.case if self.case in self.model.cases else self.model.cases[0]

    def commit(self, model: Model, description: str, drawn_from: Point | None = None) -> None:
        """Make an edit, as one step of undo. This is the only way to edit the model."""
        present, self.preview = self.history.present, None
        if model.question:  # it cannot ask about what has been deleted
            model = replace(model, question=model.question.within(model.joints, model.members))
        model = with_symbols_declared(model, present.model)
        if _differ(model, present.model) and not self.embedding.readonly:
            self.history.record(Snapshot(model, description, present.opening, drawn_from))
            self.committed.emit()
            self.announce_change(f"Done: {description}.")

    def open(self, model: Model) -> None:
        """Put another model in place of this one. It too is a step of undo."""
        self._take_back()
        self._openings += 1
        description = f"open {model.title or 'a truss'}" if model.joints else "start a new truss"
        self.history.record(Snapshot(replace(model, notes=()), description, self._openings))
        if self.embedding.embed:  # the student is not to undo the page's own choice
            self.history.past.clear()
        self.start_afresh()
        if model.notes:
            self.messages.notice = Notice("It is open, with these remarks", model.notes)
        self.announce_change(f"Done: {description}.")

    def borrow(self, model: Model, case: str | None, exercise: str) -> None:
        """Hold the user to an exercise on another model. Their own is set aside, with its undo."""
        self._set_aside = self._set_aside or (self.history, self.embedding)
        self._openings += 1
        self.history = History(Snapshot(model, opening=self._openings))
        self.embedding = replace(self.embedding, readonly=True, exercise=exercise)
        self.start_afresh(case)
        self.changed.emit()

    def give_back(self) -> None:
        """Return to the user's own model, as it was left."""
        if self.is_borrowed:
            self._take_back()
            self.start_afresh()
            self.changed.emit()

    def _take_back(self) -> None:
        self.history, self.embedding = self._set_aside or (self.history, self.embedding)
        self._set_aside = None

    def start_afresh(self, case: str | None = None) -> None:
        """Have every feature forget what it was doing with the last model."""
        self.case = case
        self.preview = self.messages.notice = self.messages.dialog = None
        self.opened.emit()

    def announce_change(self, announcement: str) -> None:
        """Tell the user and the features that the model has changed."""
        if self.case not in self.model.cases and self.case not in self.model.combinations:
            self.case = None
        self.messages.say(announcement, "edit")
        self.changed.emit()
