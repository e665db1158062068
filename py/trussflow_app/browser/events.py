"""Turning the browser's events into actions and gestures."""

import math
from collections.abc import Callable
from typing import cast

import js
from pyodide.ffi import create_proxy

from trussflow_app.browser import elements
from trussflow_app.browser.elements import Element, Event, focus_of
from trussflow_app.browser.grip import Grip
from trussflow_app.browser.guard import guarded
from trussflow_app.browser.screen import Screen
from trussflow_app.browser.transfers import Transfers
from trussflow_app.canvas import Pan, Pointer
from trussflow_app.controls import Action
from trussflow_app.editor.actions.selecting import end_chain
from trussflow_app.editor.tools.drawing_tools import enter_typed
from trussflow_app.lessons.actions.printing_reports import printout
from trussflow_app.page import pointing
from trussflow_app.page.app import App
from trussflow_app.page.keyboard import press_key
from trussflow_app.shell import Item, Kind

_LEAST_FIGURE = 310
"""The least height at which a lesson's figure is laid out. With less room it is drawn smaller."""
_KINDS: tuple[Kind, ...] = ("member", "joint", "support")


class Events:
    def __init__(self, app: App, screen: Screen) -> None:
        self.app, self.screen = app, screen
        self.canvas = elements.element("canvas")
        self._shrink = 1.0

    def connect(self) -> None:
        app, canvas, document = self.app, self.canvas, js.document
        transfers = Transfers(app, self.screen.refresh)
        self._on(document, "click", self._click)
        grip = Grip(app.panel, elements.element("grip"))
        self._on(grip.element, "pointerdown", grip.press)
        self._on(grip.element, "pointermove", grip.move, often=True)
        self._on(grip.element, "click", grip.click)
        elements.listen(grip.element, "touchmove", lambda event: event.preventDefault())
        self._on(document, "change", self._change)
        self._on(document, "input", self._input, often=True)
        self._on(document, "keydown", self._key)
        self._on(document, "copy", transfers.copy)
        self._on(document, "cut", transfers.copy)
        self._on(document, "paste", transfers.paste)
        self._on(elements.element("dialog"), "close", self._dialog_closed)
        self._on(canvas, "pointerdown", self._press)
        self._on(canvas, "pointerup", lambda event: pointing.release(app, self._pointer(event)))
        self._on(canvas, "pointercancel", lambda event: pointing.lose(app, self._pointer(event)))
        self._on(canvas, "pointermove", lambda e: pointing.move(app, self._pointer(e)), often=True)
        self._on(canvas, "pointerleave", lambda _: pointing.leave(app), often=True)
        self._on(canvas, "wheel", self._wheel, often=True)
        self._on(elements.element("side"), "pointerover", self._hover_row, often=True)
        self._on(elements.element("dialog"), "pointerover", self._hover_row, often=True)
        self._on(elements.element("side"), "focusin", self._hover_row, often=True)
        # Left to the browser, a quick drag is a fling, which swallows the next tap on a button.
        elements.listen(canvas, "touchmove", self._touch)
        elements.listen(canvas, "contextmenu", lambda event: event.preventDefault())
        elements.listen(elements.element("file"), "change", transfers.chosen)
        elements.listen(document, "dragover", transfers.drag_over)
        elements.listen(document, "drop", transfers.drop)
        elements.listen(js.window, "beforeprint", self._before_print)
        printed = elements.element("printout")
        elements.listen(js.window, "afterprint", lambda _: printed.replaceChildren())
        js.ResizeObserver.new(create_proxy(lambda *_: self.measure())).observe(canvas)

    def measure(self) -> None:
        box = self.canvas.getBoundingClientRect()
        if box.width or box.height:  # it has no size while the report is being printed
            may_shrink = self.app.panel.tab == "lessons" or self.app.canvas.animating
            self._shrink = min(1.0, max(box.height, 50) / _LEAST_FIGURE) if may_shrink else 1.0
            width, height = (max(side, 50) / self._shrink for side in (box.width, box.height))
            self.canvas.setAttribute("viewBox", f"0 0 {width} {height}")
            self.app.camera.resize(width, height)
            self.screen.refresh_soon()

    def _on(
        self, target: Element, kind: str, handler: Callable[[Event], None], *, often: bool = False
    ) -> None:
        """Handle an event and redraw: at once, or on the next frame if it comes `often`."""

        def handle(event: Event) -> None:
            if not self.screen.refreshing:
                with guarded(self.app):
                    handler(event)
                self.screen.refresh_soon() if often else self.screen.refresh()

        elements.listen(target, kind, handle)

    def _pointer(self, event: Event) -> Pointer:
        box = self.canvas.getBoundingClientRect()
        return Pointer(
            complex(event.clientX - box.left, event.clientY - box.top) / self._shrink,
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
        pointing.press(self.app, self._pointer(event))

    def _touch(self, event: Event) -> None:
        """Stop a finger from scrolling the page, unless an embed has nothing to move or turn."""
        document = self.app.document
        idle = document.embedding.embed and isinstance(self.app.canvas.gesture, Pan | None)
        if event.cancelable and (document.model.is_space or not idle):
            event.preventDefault()

    def _wheel(self, event: Event) -> None:
        if self.app.document.embedding.embed and not (event.ctrlKey or event.metaKey):
            return  # it scrolls the page round the embed
        event.preventDefault()
        pixels = event.deltaY * (30 if event.deltaMode else 4 if event.ctrlKey else 1)
        factor = math.exp(-max(-100, min(100, pixels)) / 400)
        self.app.camera.move_to(self.app.camera.view.zoomed(factor, self._pointer(event).pixel))

    def _click(self, event: Event) -> None:
        if control := event.target.closest("button[data-action]"):
            self.app.perform(elements.action_of(control))

    def _change(self, event: Event) -> None:
        field = event.target
        if field.hasAttribute("data-action"):
            self.app.perform(elements.action_of(field))
            if field.tagName == "SELECT" and not field.hasAttribute("data-field"):
                self.screen.refresh()  # a choice that was refused goes back to what is marked
                field.value = (field.querySelector("[selected]") or field).value
            elif field.tagName == "INPUT" and field.hasAttribute("data-field"):
                self.screen.refresh()
                field.value = field.defaultValue

    def _input(self, event: Event) -> None:
        if event.target.hasAttribute("data-sliding"):
            elements.action_of(event.target, "data-sliding").run(self.app.parts)
        elif event.target.hasAttribute("data-live"):
            self._change(event)
            self.app.keep_work()  # the page may be closed before its next frame

    def _key(self, event: Event) -> None:
        target, key = event.target, str(getattr(event, "key", ""))
        if event.isComposing or (event.altKey and not event.getModifierState("AltGraph")):
            return
        ctrl, shift = (event.ctrlKey or event.metaKey) and not event.altKey, event.shiftKey
        used = self._field_key(target, key) or (not shift and self._next_row(event, key))
        if used or press_key(self.app, key, focus=focus_of(target), ctrl=ctrl, shift=shift):
            event.preventDefault()

    def _field_key(self, target: Element, key: str) -> bool:
        """Act on Enter or Esc in a field that has its own use for it, and say if it had."""
        if target.id == "entry" and key in ("Enter", "Escape"):
            self.app.perform(Action(enter_typed if key == "Enter" else end_chain))
        elif key == "Enter" and target.hasAttribute("data-enter"):
            self.app.perform(elements.action_of(target, "data-enter"))
        elif key == "Escape" and target.hasAttribute("data-field"):
            unchanged = elements.focus_of(target) == "clean field"
            if target.tagName == "INPUT":
                target.value = target.defaultValue
            was_wrong = self.app.editor.entries.mistakes.pop(elements.address_of(target), None)
            if unchanged and not was_wrong:
                self.canvas.focus()
        elif key == "Enter" and target.matches("dialog [data-live]"):
            self.screen.refresh()
            js.document.querySelector("dialog .primary").click()
        else:
            return False
        return True

    def _next_row(self, event: Event, key: str) -> bool:
        """Go from the end of a new row to the start of the next, as a spreadsheet does."""
        field = event.target
        if key not in ("Tab", "Enter") or not field.hasAttribute("data-ends-row"):
            return False
        if focus_of(field) == "field":
            self._change(event)
        if is_added := not field.hasAttribute("data-ends-row"):
            field.closest("table").querySelector("tr:has([data-ends-row]) input").focus()
        return is_added

    def _before_print(self, _: Event) -> None:
        if not elements.element("printout").hasChildNodes():
            js.trussflowHost.patchHtml(elements.element("printout"), printout(self.app.lessons))

    def _dialog_closed(self, event: Event) -> None:
        if not event.target.open:
            self.app.messages.dialog = None

    def _hover_row(self, event: Event) -> None:
        self.app.selection.hover = None
        if row := event.target.closest("[data-item]"):
            kind, _, name = row.dataset.item.partition(":")
            self.app.selection.hover = Item(cast(Kind, kind), name)
        for kind in _KINDS:
            if row := event.target.closest(f"[data-{kind}]"):
                self.app.selection.hover = Item(kind, row.getAttribute(f"data-{kind}"))
