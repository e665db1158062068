"""The handle of the panel on a phone: drag it to any height, or tap it for the next one."""

import js

from trussflow_app.browser.elements import Element, Event
from trussflow_app.shell import Panel, change_height
from trussflow_app.shell.panel import drag_to

_LEAST_DRAG = 6  # pixels


class Grip:
    def __init__(self, panel: Panel, element: Element) -> None:
        self._panel, self.element = panel, element
        self._pressed_at = self._top = 0.0
        self._has_dragged = False

    def press(self, event: Event) -> None:
        self.element.setPointerCapture(event.pointerId)
        self._pressed_at, self._top = event.clientY, self.element.getBoundingClientRect().top
        self._has_dragged = False

    def move(self, event: Event) -> None:
        if self.element.hasPointerCapture(event.pointerId):
            moved = event.clientY - self._pressed_at
            if self._has_dragged or abs(moved) > _LEAST_DRAG:
                self._has_dragged = True
                drag_to(self._panel, 1 - (self._top + moved) / js.innerHeight)

    def click(self, event: Event) -> None:
        """A mouse clicks at the end of a drag too. A click from the keyboard has no `detail`."""
        if not (self._has_dragged and event.detail):
            change_height(self._panel)
