"""What comes and goes by the clipboard, by dropping, and by the file chooser."""

from collections.abc import Callable
from typing import Any

import js

from trussflow.files.parsing.limits import MOST_BYTES
from trussflow.files.reading import is_zip
from trussflow_app.browser.elements import Element, Event, address_of, focus_of
from trussflow_app.browser.guard import later
from trussflow_app.browser.libraries import load_bundle
from trussflow_app.editor.actions import pasting
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.forms.data_table import Address
from trussflow_app.editor.views.model_tab import sections_of
from trussflow_app.page.app import App
from trussflow_app.page.keyboard import FIELD_FOCUS


class Transfers:
    def __init__(self, app: App, refresh: Callable[[], None]) -> None:
        self.app, self._refresh = app, refresh

    def copy(self, event: Event) -> None:
        typing = focus_of(js.document.activeElement) in FIELD_FOCUS
        if self.app.messages.dialog or typing or js.getSelection().toString():
            return
        if text := pasting.copied_text(self.app.editor, cutting=event.type == "cut"):
            event.clipboardData.setData("text/plain", text)
            event.preventDefault()

    def paste(self, event: Event) -> None:
        editor, target = self.app.editor, js.document.activeElement
        text = event.clipboardData.getData("text/plain")
        if not text.strip() and event.clipboardData.files.length:
            self._take(event.clipboardData.files)
        elif pasting.is_model(text):
            pasting.paste(editor, text)
        elif target.closest("table.editable [data-field]") and pasting.is_block(text):
            pasting.paste_block(editor, address_of(target), text)
        elif focus_of(target) in FIELD_FOCUS or editor.messages.dialog:
            return
        elif "\t" in text and (address := _new_row_in_sight(editor)):
            pasting.paste_block(editor, address, text)
        else:
            pasting.paste(editor, text)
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
            work = _read_files(self.app, handles)
            later(self.app, work, "The file could not be read", self._refresh)


def _new_row_in_sight(editor: EditorState) -> Address | None:
    """The first cell of the new row, in the first table that the Model tab is showing."""
    names = sections_of(editor.model)[editor.section] if editor.panel.tab == "model" else ()
    return Address(names[0], editor.tables()[names[0]].columns[0].label, "new") if names else None


async def _read_files(app: App, handles: list[Any]) -> None:
    """Read files, and act on them. A large stray one must not spoil a pile of hand-ins."""
    from trussflow_app.homework.actions.collecting import take_files

    size = sum(handle.size for handle in handles)
    most = MOST_BYTES if size <= MOST_BYTES else MOST_BYTES // len(handles)
    files = [(one.name, await _content(one) if one.size <= most else b"") for one in handles]
    if any(is_zip(content) for _, content in files):
        await load_bundle("workbooks.bundle")
    take_files(app.pile, files, size)


async def _content(handle: Any) -> bytes:
    content: bytes = (await handle.arrayBuffer()).to_bytes()
    return content
