"""Putting the state on the screen, at most once a frame."""

from collections.abc import Callable
from typing import Any

import js
from pyodide.ffi import create_proxy

from trussflow_app.state import State
from trussflow_app.views.page import Page

Element = Any
Event = Any

_REDRAWN = ("figure", "highlights")
"""These hold nothing that can take the focus, so replacing them whole is safe, and quicker."""
_LONGEST_FRAME = 0.1


def element(name: str) -> Element:
    return js.document.getElementById(name)


def listen(target: Element, kind: str, handler: Callable[[Event], object]) -> None:
    options = js.Object.new()
    options.passive = False
    target.addEventListener(kind, create_proxy(handler), options)


class Screen:
    def __init__(self, state: State) -> None:
        self._state, self._page = state, Page()
        self._frame = create_proxy(self._on_frame)
        self._waiting = False
        self._last_frame: float | None = None
        self._lit: object = None

    def refresh_soon(self) -> None:
        if not self._waiting:
            self._waiting = True
            js.requestAnimationFrame(self._frame)

    def refresh(self) -> None:
        state = self._state
        changes = self._page.changes(state)
        for name, markup in changes.items():
            if name in _REDRAWN:
                element(name).innerHTML = markup
            else:
                js.trussflowHost.patch(element(name), markup)
        if "dialog" in changes:
            dialog = element("dialog")
            if bool(state.dialog) != dialog.open:
                dialog.showModal() if state.dialog else dialog.close()
        if "panel" in changes or self._lit != state.hover:
            self._light_rows()
        flags = js.document.documentElement.dataset
        flags.theme, flags.sheet = state.theme, state.sheet
        flags.over, flags.busy = state.hover.kind if state.hover else "", str(state.busy).lower()
        if state.busy:
            self.refresh_soon()

    def _on_frame(self, milliseconds: float) -> None:
        self._waiting = False
        now = milliseconds / 1000
        self._state.tick(min(now - (self._last_frame or now), _LONGEST_FRAME))
        self._last_frame = now if self._state.busy else None
        self.refresh()

    def _light_rows(self) -> None:
        panel, self._lit = element("panel"), self._state.hover
        for row in panel.querySelectorAll(".lit"):
            row.classList.remove("lit")
        if item := self._state.hover:
            for row in panel.querySelectorAll(f'[data-{item.kind}="{js.CSS.escape(item.name)}"]'):
                row.classList.add("lit")
