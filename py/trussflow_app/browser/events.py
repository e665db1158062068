"""Turning the browser's events into actions and gestures."""

import math
from collections.abc import Callable
from typing import cast

import js
from pyodide.ffi import create_proxy

from trussflow_app.actions import ACTIONS, answering, selecting
from trussflow_app.actions.fields import address_of
from trussflow_app.actions.reports import printout
from trussflow_app.browser.dom import Element, Event, Screen, element, listen, place_of_focus
from trussflow_app.browser.guard import guarded
from trussflow_app.browser.transfers import Transfers
from trussflow_app.items import Item, Kind
from trussflow_app.state import State
from trussflow_app.tools import pointing
from trussflow_app.tools.gestures import Pan
from trussflow_app.tools.keyboard import press_key
from trussflow_app.tools.pointer import Pointer

_KINDS: tuple[Kind, ...] = ("member", "joint", "support")


class Events:
    def __init__(self, state: State, screen: Screen) -> None:
        self.state, self.screen = state, screen
        self.canvas = element("canvas")

    def connect(self) -> None:
        state, canvas, document = self.state, self.canvas, js.document
        transfers = Transfers(state, self.screen)
        self._on(document, "click", self._click)
        self._on(document, "change", self._change)
        self._on(document, "input", self._input, often=True)
        self._on(document, "keydown", self._key)
        self._on(document, "copy", transfers.copy)
        self._on(document, "cut", transfers.copy)
        self._on(document, "paste", transfers.paste)
        self._on(element("dialog"), "close", self._dialog_closed)
        self._on(canvas, "pointerdown", self._press)
        self._on(canvas, "pointerup", lambda event: pointing.release(state, self._pointer(event)))
        self._on(canvas, "pointercancel", lambda event: pointing.lose(state, self._pointer(event)))
        self._on(
            canvas, "pointermove", lambda e: pointing.move(state, self._pointer(e)), often=True
        )
        self._on(canvas, "pointerleave", lambda _: pointing.leave(state), often=True)
        self._on(canvas, "wheel", self._wheel, often=True)
        self._on(element("side"), "pointerover", self._hover_row, often=True)
        self._on(element("dialog"), "pointerover", self._hover_row, often=True)
        self._on(element("side"), "focusin", self._hover_row, often=True)
        # Left to the browser, a quick drag is a fling, which swallows the next tap on a button.
        listen(canvas, "touchmove", self._touch)
        listen(canvas, "contextmenu", lambda event: event.preventDefault())
        listen(element("file"), "change", transfers.chosen)
        listen(document, "dragover", transfers.drag_over)
        listen(document, "drop", transfers.drop)
        listen(js.window, "beforeprint", self._before_print)
        listen(js.window, "afterprint", lambda _: element("printout").replaceChildren())
        js.ResizeObserver.new(create_proxy(lambda *_: self.measure())).observe(canvas)

    def measure(self) -> None:
        box = self.canvas.getBoundingClientRect()
        if box.width or box.height:  # it has no size while the report is being printed
            self.state.resize(max(box.width, 50), max(box.height, 50))
            self.screen.refresh_soon()

    def _on(
        self, target: Element, kind: str, handler: Callable[[Event], None], *, often: bool = False
    ) -> None:
        """Events that come faster than frames wait for the next one. Others show at once."""

        def handle(event: Event) -> None:
            if not self.screen.refreshing:
                with guarded(self.state):
                    handler(event)
                self.screen.refresh_soon() if often else self.screen.refresh()

        listen(target, kind, handle)

    def _pointer(self, event: Event) -> Pointer:
        box = self.canvas.getBoundingClientRect()
        return Pointer(
            complex(event.clientX - box.left, event.clientY - box.top),
            getattr(event, "pointerId", 0),
            touch=getattr(event, "pointerType", "") == "touch",
            extending=event.shiftKey or event.ctrlKey or event.metaKey,
            free=event.altKey,
            panning=event.button > 0,
            seconds=event.timeStamp / 1000,
        )

    def _press(self, event: Event) -> None:
        # A field that is being typed in is entered before the selection moves.
        self.canvas.focus(preventScroll=True)
        self.canvas.setPointerCapture(event.pointerId)
        pointing.press(self.state, self._pointer(event))

    def _touch(self, event: Event) -> None:
        """In an embed, one finger that has hold of nothing may scroll the page round it."""
        idle = self.state.embedding.embed and isinstance(self.state.gesture, Pan | None)
        if event.cancelable and not idle:
            event.preventDefault()

    def _wheel(self, event: Event) -> None:
        if self.state.embedding.embed and not (event.ctrlKey or event.metaKey):
            return  # it scrolls the page round the embed
        event.preventDefault()
        pixels = event.deltaY * (30 if event.deltaMode else 4 if event.ctrlKey else 1)
        factor = math.exp(-max(-100, min(100, pixels)) / 400)
        self.state.look(self.state.view.zoomed(factor, self._pointer(event).pixel))

    def _click(self, event: Event) -> None:
        if control := event.target.closest("button[data-action]"):
            ACTIONS[control.dataset.action](self.state, control.getAttribute("data-value") or "")

    def _change(self, event: Event) -> None:
        field = event.target
        if name := field.getAttribute("data-action"):
            which = [field.dataset.value] if field.hasAttribute("data-value") else []
            ACTIONS[name](self.state, *which, field.value)
            if field.tagName == "SELECT" and not field.hasAttribute("data-field"):
                self.screen.refresh()  # a choice that was refused goes back to what is marked
                field.value = (field.querySelector("[selected]") or field).value
            elif field.tagName == "INPUT" and field.hasAttribute("data-field"):
                self.screen.refresh()
                field.value = field.defaultValue

    def _input(self, event: Event) -> None:
        if event.target.id == "entry":
            self.state.typed, self.state.typed_fault = event.target.value, ""
        elif name := event.target.getAttribute("data-sliding"):
            ACTIONS[name](self.state, event.target.dataset.value, event.target.value)
        elif event.target.hasAttribute("data-live"):
            self._change(event)

    def _key(self, event: Event) -> None:
        target, key = event.target, str(getattr(event, "key", ""))
        if event.isComposing or (event.altKey and not event.getModifierState("AltGraph")):
            return
        if not self._field_key(target, key):
            ctrl = (event.ctrlKey or event.metaKey) and not event.altKey
            if not press_key(
                self.state, key, place=place_of_focus(target), ctrl=ctrl, shift=event.shiftKey
            ):
                return
        event.preventDefault()

    def _field_key(self, target: Element, key: str) -> bool:
        if target.id == "entry" and key in ("Enter", "Escape"):
            (selecting.submit_typed if key == "Enter" else selecting.end_chain)(self.state, "")
        elif key == "Enter" and target.hasAttribute("data-answer"):
            answering.press_enter(self.state, int(target.dataset.answer))
        elif key == "Escape" and target.hasAttribute("data-field"):
            unchanged = place_of_focus(target) == "clean field"
            if target.tagName == "INPUT":
                target.value = target.defaultValue
            if (
                not self.state.entries.mistakes.pop(address_of(target.dataset.value), None)
                and unchanged
            ):
                self.canvas.focus()
        elif key == "Enter" and target.matches("dialog [data-live]"):
            self.screen.refresh()
            js.document.querySelector("dialog .primary").click()
        else:
            return False
        return True

    def _before_print(self, _: Event) -> None:
        if not element("printout").hasChildNodes():
            element("printout").innerHTML = printout(self.state)

    def _dialog_closed(self, event: Event) -> None:
        if not event.target.open:
            self.state.dialog = ""

    def _hover_row(self, event: Event) -> None:
        self.state.hover = None
        if row := event.target.closest("[data-item]"):
            kind, _, name = row.dataset.item.partition(":")
            self.state.hover = Item(cast(Kind, kind), name)
        for kind in _KINDS:
            if row := event.target.closest(f"[data-{kind}]"):
                self.state.hover = Item(kind, row.getAttribute(f"data-{kind}"))
