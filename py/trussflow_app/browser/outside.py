"""The page's address, and the page that holds an embed."""

import json

import js

from trussflow.files.native.model_writer import to_document
from trussflow.linalg.plane import bounds
from trussflow_app.actions.following import follow, options_in
from trussflow_app.history import Snapshot
from trussflow_app.practice.marking import Score
from trussflow_app.state import State

_STACKED_BELOW = 560
"""In a narrower frame, the panel goes under the drawing."""


def given_options() -> dict[str, str]:
    return options_in(f"{js.location.search[1:]}&{js.location.hash[1:]}")


class Address:
    """A link stays in the address bar for as long as the model is the one that it holds."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._linked: Snapshot | None = None

    def follow(self, options: dict[str, str]) -> None:
        follow(self._state, options)
        self._linked = self._state.history.present if options.keys() & {"model", "level"} else None

    def watch(self) -> None:
        if self._linked and self._state.history.present is not self._linked:
            self._linked = None
            if not js.trussflowHost.framed:
                js.history.replaceState(None, "", self._state.address)


def _score(state: State, score: Score) -> dict[str, object]:
    return {
        "exercise": state.practice.kind,
        "title": state.model.title,
        "student": state.practice.student,
        "score": score.right,
        "outOf": score.questions,
        "firstTry": score.first_try,
        "hints": score.hints,
        "done": score.done,
    }


class Parent:
    """It is told when the model or the score changes, and how tall the frame should be."""

    def __init__(self, state: State) -> None:
        self._state, self._step = state, state.history.present
        self._width = self._height = 0
        self._sheet = state.practice.sheet

    def watch(self) -> None:
        state, changed = self._state, self._state.history.present is not self._step
        if changed:
            self._step = state.history.present
            js.trussflowHost.tell("change", json.dumps({"model": to_document(self._step.model)}))
        if state.practice.sheet.records is not self._sheet.records:
            self._sheet = state.practice.sheet
            if self._sheet.records and (marking := state.marking):
                js.trussflowHost.tell("score", json.dumps(_score(state, marking.score)))
        if changed or self._width != js.innerWidth:
            self._width = js.innerWidth
            if self._height != (height := self._best_height()):
                self._height = height
                js.trussflowHost.tell("height", json.dumps({"height": height}))

    def _best_height(self) -> int:
        """It does not depend on the present height, so following it cannot start a loop."""
        low, high = bounds([*self._step.model.joints.values()] or [0j])
        size, panel = high - low, bool(self._state.tabs)
        stacked = self._width < _STACKED_BELOW
        across = max(200, self._width - 80 - 400 * (panel and not stacked))
        drawing = min(340.0, across * size.imag / size.real if size.real else 340.0)
        sheet = (320 if self._state.practising else 220) * (panel and stacked)
        return 20 * round((380 + drawing + sheet) / 20)
