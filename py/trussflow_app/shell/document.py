"""The model that is open, its history, and the load case that is shown."""

from collections.abc import Callable
from dataclasses import replace

from trussflow.files.native.model_writer import to_document
from trussflow.linalg.points import Point
from trussflow.model import Model
from trussflow.model.letters import with_symbols_declared
from trussflow_app.controls import State
from trussflow_app.shell.embedding import Embedding
from trussflow_app.shell.history import History, Snapshot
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


def _differ(one: Model, other: Model) -> bool:
    """Whether two models differ, if only in what was typed for a number."""
    return one != other or (one is not other and to_document(one) != to_document(other))


class Document(State):
    def __init__(self, history: History, embedding: Embedding, messages: Messages) -> None:
        self.history, self.embedding, self.messages = history, embedding, messages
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
        self._openings = max(step.opening for step in history.steps)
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
    def is_begun(self) -> bool:
        """Whether the user has drawn or opened anything. Until then the page offers less."""
        return bool(self.history.past or self.history.future or not self.model.members)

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

    def open(self, model: Model, *, is_linked: bool = False) -> None:
        """Put another model in place of this one. It too is a step of undo."""
        self._take_back()
        description = f"open {model.title or 'a truss'}" if model.joints else "start a new truss"
        opened = replace(model, notes=())
        if not is_linked or _differ(opened, self.history.present.model):
            self._openings += 1
            self.history.record(Snapshot(opened, description, self._openings, is_linked=is_linked))
        if self.embedding.embed:  # the student is not to undo the page's own choice
            self.history.past.clear()
        self.start_afresh()
        if model.notes:
            self.messages.notice = Notice("It is open, with these remarks", model.notes)
        self.announce_change(f"Done: {description}.")

    def return_to(self, opening: int) -> None:
        """Show an earlier or later truss of the history as it was left, if it is still there."""
        steps = [step for step in self.history.steps if step.opening == opening]
        if steps and self.history.present.opening != opening:
            self.history.go_to(steps[-1])
            self.start_afresh()
            self.announce_change(f"Back at {self.model.title or 'your truss'}.")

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
        if self.case not in self.model.cases_and_combinations:
            self.case = None
        self.messages.say(announcement, "edit")
        self.changed.emit()
