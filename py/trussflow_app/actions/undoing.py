"""Undo and redo."""

from trussflow_app.actions.registry import action
from trussflow_app.state import State
from trussflow_app.tools import pointing


@action
def undo(state: State, _: str) -> None:
    if state.history.past:
        undone = state.history.present
        state.history.undo()
        _travelled(state, undone.opening, f"Undone: {undone.deed}.")
        state.pen = undone.drawn_from if state.pen is not None else None


@action
def redo(state: State, _: str) -> None:
    if state.history.future:
        opening = state.history.present.opening
        state.history.redo()
        _travelled(state, opening, f"Redone: {state.history.present.deed}.")
        state.pen = None


def _travelled(state: State, opening: int, announcement: str) -> None:
    pointing.cancel(state)
    history = state.history
    neighbours = (*history.past[-1:], *history.future[-1:])
    if history.present.opening != opening:
        state.start_afresh()
    elif any(step.model.units != state.model.units for step in neighbours):
        state.fit()
    state.follow_model(announcement)
