"""What comes and goes by the clipboard, by dropping, and by the file chooser."""

import js

from trussflow_app.browser.elements import Element, Event, address_of, focus_of
from trussflow_app.browser.guard import later
from trussflow_app.browser.screen import Screen
from trussflow_app.browser.uploads import take_files
from trussflow_app.editor.actions import clipboard
from trussflow_app.editor.actions.pasting import is_block, is_model, paste_block
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.forms.data_table import Address
from trussflow_app.editor.views.model_tab import sections_of
from trussflow_app.page.app import App
from trussflow_app.page.keyboard import FIELD_FOCUS


class Transfers:
    def __init__(self, app: App, screen: Screen) -> None:
        self.app, self.screen = app, screen

    def copy(self, event: Event) -> None:
        typing = focus_of(js.document.activeElement) in FIELD_FOCUS
        if self.app.messages.dialog or typing or js.getSelection().toString():
            return
        if text := clipboard.copied_text(self.app.editor, cutting=event.type == "cut"):
            event.clipboardData.setData("text/plain", text)
            event.preventDefault()

    def paste(self, event: Event) -> None:
        editor, target = self.app.editor, js.document.activeElement
        text = event.clipboardData.getData("text/plain")
        if not text.strip() and event.clipboardData.files.length:
            self._take(event.clipboardData.files)
        elif is_model(text):
            clipboard.paste(editor, text)
        elif target.closest("table.editable [data-field]") and is_block(text):
            paste_block(editor, address_of(target), text)
        elif focus_of(target) in FIELD_FOCUS or editor.messages.dialog:
            return
        elif "\t" in text and (address := _new_row_in_sight(editor)):
            paste_block(editor, address, text)
        else:
            clipboard.paste(editor, text)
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
        if (handles := list(files)) and not self.app.document.embedding.embed:
            work = take_files(self.app.document, handles)
            later(self.app, work, "The file could not be read", self.screen.refresh)


def _new_row_in_sight(editor: EditorState) -> Address | None:
    """The first cell of the new row, in the first table that the Model tab is showing."""
    names = sections_of(editor.model)[editor.section] if editor.panel.tab == "model" else ()
    return Address(names[0], editor.tables()[names[0]].columns[0].label, "new") if names else None
