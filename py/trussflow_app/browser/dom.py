"""Putting the state on the screen, at most once a frame."""

from collections.abc import Callable
from typing import Any
from urllib.parse import quote

import js
from pyodide.ffi import create_proxy

from trussflow_app.items import Item
from trussflow_app.state import Request, State
from trussflow_app.views.page import Page

Element = Any
Event = Any

_REDRAWN = ("grid", "figure", "highlights", "overlay")
"""These hold nothing that can take the focus, so replacing them whole is safe, and quicker."""
_LONGEST_FRAME = 0.1
_MOST_LIT = 200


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
        self._waiting = self._refreshing = False
        self._last_frame: float | None = None
        self._lit: object = None

    @property
    def refreshing(self) -> bool:
        """Patching the page can itself raise events, and they are not the user's doing."""
        return self._refreshing

    def refresh_soon(self) -> None:
        if not self._waiting:
            self._waiting = True
            js.document.documentElement.dataset.busy = "true"
            js.requestAnimationFrame(self._frame)

    def refresh(self) -> None:
        state = self._state
        if state.autosave.is_behind(state.history.present):
            state.autosave.keep(state.history.present, edited=state.edited)
        self._refreshing = True
        try:
            self._show(self._page.changes(state))
        finally:
            self._refreshing = False
        while state.requests:
            _carry_out(state.requests.pop(0))
        if state.busy:
            self.refresh_soon()

    def _show(self, changes: dict[str, str]) -> None:
        state = self._state
        for name, markup in changes.items():
            if name in _REDRAWN:
                element(name).innerHTML = markup
            else:
                js.trussflowHost.patch(element(name), markup)
        if "dialog" in changes and bool(state.dialog) != (dialog := element("dialog")).open:
            dialog.showModal() if state.dialog else dialog.close()
        if (entry := element("entry")) and entry.value != state.typed:
            entry.value = state.typed
        if self._lit != (state.hover, state.selection):
            self._lit = state.hover, state.selection
            element("lighting").textContent = _lighting(state)
        flags = js.document.documentElement.dataset
        flags.theme, flags.sheet, flags.tool = state.theme, state.sheet, state.tool
        flags.tab, flags.topic = state.tab, state.classroom.topic if state.teaching else ""
        flags.over = state.hover.kind if state.hover else ""
        flags.busy = str(state.busy or self._waiting).lower()

    def _on_frame(self, milliseconds: float) -> None:
        self._waiting = False
        now = milliseconds / 1000
        self._state.tick(min(now - (self._last_frame or now), _LONGEST_FRAME))
        self._last_frame = now if self._state.busy else None
        self.refresh()


def _lighting(state: State) -> str:
    """A style sheet that lights up, in the panel, whatever is selected or pointed at."""

    def rule(items: tuple[Item, ...], colour: str) -> str:
        names = [(kind, js.CSS.escape(name)) for kind, name in items[:_MOST_LIT]]
        marks = [f'[data-{kind}="{name}"],[data-item="{kind}:{name}"]' for kind, name in names]
        marks += (f'[data-owners~="{quote(":".join(it), safe="")}"]' for it in items[:_MOST_LIT])
        paint = f"background-color:var({colour})!important;fill:var(--caution);opacity:1"
        return f"#panel :is({','.join(marks)}){{{paint}}}" if names else ""

    return rule(state.selection, "--chosen") + rule((state.hover,) if state.hover else (), "--lit")


def _carry_out(request: Request) -> None:
    if request.kind == "choose_file":
        element("file").click()
    elif request.kind == "print":
        js.setTimeout(js.print.bind(js.window), 0)  # it calls back into Python before it returns
    elif request.kind == "download":
        link = js.document.createElement("a")
        link.href = js.URL.createObjectURL(js.Blob.new(js.Array.of(request.content)))
        link.download = request.target
        link.click()
    elif target := js.document.querySelector(request.target):
        if request.kind == "reveal":
            target.parentElement.scrollTop = 0
        else:
            target.focus()
            if target.id == "entry":
                target.setSelectionRange(-1, -1)  # the end
