"""What comes and goes by the clipboard, by dropping, and by the file chooser."""

import js

from trussflow_app.actions import clipboard
from trussflow_app.actions.fields import address_of
from trussflow_app.browser.dom import Element, Event, Screen, place_of_focus
from trussflow_app.browser.files import take_files
from trussflow_app.browser.guard import later
from trussflow_app.forms.entering import sheets_of
from trussflow_app.forms.pasting import is_block, is_model, paste_block
from trussflow_app.forms.sheet import Address
from trussflow_app.state import State
from trussflow_app.views.tables import sections_of


class Transfers:
    def __init__(self, state: State, screen: Screen) -> None:
        self.state, self.screen = state, screen

    def copy(self, event: Event) -> None:
        if (
            self.state.dialog
            or place_of_focus(js.document.activeElement).endswith("field")
            or js.getSelection().toString()
        ):
            return
        if text := clipboard.copied_text(self.state, cutting=event.type == "cut"):
            event.clipboardData.setData("text/plain", text)
            event.preventDefault()

    def paste(self, event: Event) -> None:
        state, target = self.state, js.document.activeElement
        text = event.clipboardData.getData("text/plain")
        if not text.strip() and event.clipboardData.files.length:
            self._take(event.clipboardData.files)
        elif target.closest("table.sheet [data-field]") and is_block(text) and not is_model(text):
            paste_block(state, address_of(target.dataset.value), text)
        elif (place_of_focus(target).endswith("field") or state.dialog) and not is_model(text):
            return
        elif (
            "\t" in text
            and not is_model(text)
            and state.tab == "model"
            and (names := sections_of(state.model)[state.section])
        ):
            first = sheets_of(state)[names[0]].columns[0].label
            paste_block(state, Address(names[0], first, "new"), text)
        else:
            clipboard.paste(state, text)
        event.preventDefault()

    def chosen(self, event: Event) -> None:
        self._take(event.target.files)
        event.target.value = ""

    def drag_over(self, event: Event) -> None:
        if event.dataTransfer.types.includes("Files"):
            event.preventDefault()

    def drop(self, event: Event) -> None:
        if event.dataTransfer.files.length:
            event.preventDefault()  # or the browser would leave the page, to show the file
            self._take(event.dataTransfer.files)

    def _take(self, files: Element) -> None:
        if (handles := list(files)) and not self.state.embedding.embed:
            later(
                self.state,
                take_files(self.state, handles),
                "The file could not be read",
                self.screen.refresh,
            )
