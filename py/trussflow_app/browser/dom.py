"""Putting the state on the screen, at most once a frame."""

import asyncio
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

import js
from pyodide.ffi import create_proxy

from trussflow_app.browser.fast_kernel import FastKernel
from trussflow_app.browser.guard import guarded
from trussflow_app.browser.requests import carry_out
from trussflow_app.items import Item
from trussflow_app.practice.worksheet import to_text
from trussflow_app.state import State
from trussflow_app.views.canvas import glide
from trussflow_app.views.page import Page

Element = Any
Event = Any

_REDRAWN = ("grid", "highlights", "overlay")
"""These hold nothing that can take the focus, so replacing them whole is safe, and quicker."""
_LONGEST_FRAME = 0.1
_MOST_LIT = 200
_FRAME_FOR_ROWS = 0.03
"""Rows that are out of sight are written until this much of a frame has gone, in seconds."""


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
        self._kernel = FastKernel()
        self.watchers: list[Callable[[], None]] = []
        """Each is called after every refresh."""
        self._lit: object = None
        self._flags: dict[str, str] = {}
        self._glide, self._deadline = "", 0.0

    @property
    def refreshing(self) -> bool:
        """Patching the page can itself raise events, and they are not the user's doing."""
        return self._refreshing

    def refresh_soon(self) -> None:
        if not self._waiting:
            self._waiting = True
            self._flag(busy="true")
            js.requestAnimationFrame(self._frame)

    def refresh(self) -> None:
        state = self._state
        deadline = self._deadline = self._deadline or time.perf_counter() + _FRAME_FOR_ROWS
        if state.autosave.is_behind(state.history.present):
            state.autosave.keep(state.history.present, edited=state.edited)
        state.autosave.keep_practice(to_text(state.practice))
        self._refreshing = True
        try:
            changes = self._page.changes(state)
            in_sight = _blocks_in_sight() if self._page.blocks else []
            self._show(changes)
            self._fill_blocks(in_sight, deadline)
        finally:
            self._refreshing = False
        self._kernel.consider(state)
        for watcher in self.watchers:
            watcher()
        while state.requests:
            carry_out(state, state.requests.pop(0), self.refresh)
        if state.busy or self._page.is_behind:
            self.refresh_soon()
        elif not self._waiting:
            self._deadline = 0.0
        self._flag(busy=str(self._waiting).lower())

    async def catch_up(self) -> None:
        """Write every row of the tables, without waiting for frames, which a hidden tab lacks."""
        self.refresh()
        while self._page.blocks:
            await asyncio.sleep(0)
            self._deadline = 0.0
            self.refresh()

    def _fill_blocks(self, in_sight: list[str], deadline: float) -> None:
        blocks = self._page.blocks
        for name in dict.fromkeys([*in_sight, *blocks]):
            if name not in in_sight and time.perf_counter() > deadline:
                break
            if name in blocks:
                js.trussflowHost.patch(element(name), blocks.pop(name)())

    def _flag(self, **flags: str) -> None:
        """Tell the style sheets."""
        for name, value in flags.items() - self._flags.items():
            js.document.documentElement.setAttribute(f"data-{name}", value)
        self._flags |= flags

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
        if self._glide != (transform := glide(state)):
            self._glide = element("gliding").style.transform = transform
        self._flag(theme=state.theme, sheet=state.sheet, tool=state.tool, tab=state.tab)
        self._flag(panels=" ".join(state.tabs), readonly=str(state.embedding.readonly).lower())
        self._flag(exercise=state.practice.kind)
        self._flag(topic=state.classroom.topic if state.teaching else "")
        self._flag(flowing=str(state.flowing).lower(), over=state.hover.kind if state.hover else "")

    def _on_frame(self, milliseconds: float) -> None:
        self._waiting = False
        now = milliseconds / 1000
        with guarded(self._state):
            self._state.tick(min(now - (self._last_frame or now), _LONGEST_FRAME))
        self._last_frame = now if self._state.busy else None
        self.refresh()
        self._deadline = 0.0


def _blocks_in_sight() -> list[str]:
    height, found = js.innerHeight, []
    for place in js.document.querySelectorAll("[data-later]"):
        if (box := place.getBoundingClientRect()).top > height:
            break
        found += [place.id] * (box.bottom > 0)
    return found


def _lighting(state: State) -> str:
    """A style sheet that lights up, in the panel, whatever is selected or pointed at."""

    def rule(items: tuple[Item, ...], colour: str) -> str:
        names = [(kind, js.CSS.escape(name)) for kind, name in items[:_MOST_LIT]]
        marks = [f'[data-{kind}="{name}"],[data-item="{kind}:{name}"]' for kind, name in names]
        marks += (f'[data-owners~="{quote(":".join(it), safe="")}"]' for it in items[:_MOST_LIT])
        paint = (
            f"background-color:var({colour})!important;fill:var(--caution);opacity:1;--lit-here:1"
        )
        return f":is(#panel, .analogy) :is({','.join(marks)}){{{paint}}}" if names else ""

    return rule(state.selection, "--chosen") + rule((state.hover,) if state.hover else (), "--lit")


def place_of_focus(target: Element) -> str:
    """What kind of thing has the focus, as `press_key` wants to know."""
    if target.tagName == "INPUT" and target.type != "range":
        live = target.id == "entry" or target.hasAttribute("data-answer")
        typed = target.value if live else target.value != target.defaultValue
        return "field" if typed else "clean field"
    if target.tagName == "SELECT":
        return "clean field"
    return "drawing" if target.id == "canvas" or target.tagName == "BODY" else "control"
