"""Turning the browser's events into actions and gestures."""

import math
from collections.abc import Callable

import js
from pyodide.ffi import create_proxy

from trussflow_app import pointing
from trussflow_app.actions import ACTIONS, open_file
from trussflow_app.browser.dom import Element, Event, Screen, element, listen
from trussflow_app.items import Item, Kind
from trussflow_app.state import State

_KINDS: tuple[Kind, ...] = ("member", "joint", "support")


class Events:
    def __init__(self, state: State, screen: Screen) -> None:
        self.state, self.screen = state, screen
        self.canvas = element("canvas")

    def connect(self) -> None:
        self._on(js.document, "click", self._click)
        self._on(js.document, "change", self._change)
        self._on(element("dialog"), "close", lambda _: ACTIONS["show_dialog"](self.state, ""))
        self._on(self.canvas, "pointerdown", self._press)
        self._on(self.canvas, "pointerup", lambda e: pointing.release(self.state, self._pixel(e)))
        self._on(self.canvas, "pointermove", self._move, often=True)
        self._on(self.canvas, "wheel", self._wheel, often=True)
        self._on(element("side"), "pointerover", self._hover_row, often=True)
        listen(element("file"), "change", self._open_file)
        js.ResizeObserver.new(create_proxy(lambda *_: self.measure())).observe(element("stage"))

    def measure(self) -> None:
        box = self.canvas.getBoundingClientRect()
        self.state.resize(max(box.width, 50), max(box.height, 50))
        self.screen.refresh_soon()

    def _on(
        self, target: Element, kind: str, handler: Callable[[Event], None], *, often: bool = False
    ) -> None:
        """Events that come faster than frames wait for the next one. Others show at once."""

        def handle(event: Event) -> None:
            handler(event)
            self.screen.refresh_soon() if often else self.screen.refresh()

        listen(target, kind, handle)

    def _pixel(self, event: Event) -> complex:
        box = self.canvas.getBoundingClientRect()
        return complex(event.clientX - box.left, event.clientY - box.top)

    def _click(self, event: Event) -> None:
        if control := event.target.closest("button[data-action]"):
            name = control.dataset.action
            if name == "choose_file":
                element("file").click()
            else:
                ACTIONS[name](self.state, control.getAttribute("data-value") or "")

    def _change(self, event: Event) -> None:
        if name := event.target.getAttribute("data-action"):
            ACTIONS[name](self.state, event.target.value)

    def _press(self, event: Event) -> None:
        self.canvas.setPointerCapture(event.pointerId)
        pointing.press(self.state, self._pixel(event))

    def _move(self, event: Event) -> None:
        pointing.move(self.state, self._pixel(event))

    def _wheel(self, event: Event) -> None:
        event.preventDefault()
        factor = math.exp(-max(-100, min(100, event.deltaY)) / 400)
        self.state.look(self.state.view.zoomed(factor, self._pixel(event)))

    def _hover_row(self, event: Event) -> None:
        self.state.hover = None
        for kind in _KINDS:
            if row := event.target.closest(f"[data-{kind}]"):
                self.state.hover = Item(kind, row.getAttribute(f"data-{kind}"))

    async def _open_file(self, event: Event) -> None:
        chooser = event.target
        if file := chooser.files.item(0):
            open_file(self.state, file.name, (await file.arrayBuffer()).to_bytes())
            chooser.value = ""
            self.screen.refresh()
