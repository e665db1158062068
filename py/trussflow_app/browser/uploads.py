"""Files that come into the page: chosen, dropped or pasted."""

import sys
from pathlib import Path
from typing import Any

import js

from trussflow.errors import InvalidModelError
from trussflow.files.reading import is_workbook, require_small
from trussflow_app.shell.document import Document
from trussflow_app.shell.file_actions import open_files, refusal

_WORKBOOKS = "/workbooks.zip"


async def load_workbook_library() -> None:
    if _WORKBOOKS not in sys.path:
        Path(_WORKBOOKS).write_bytes((await js.trussflowHost.bytesOf("workbooks.zip")).to_bytes())
        sys.path.append(_WORKBOOKS)


async def take_files(document: Document, handles: list[Any]) -> None:
    try:
        require_small(sum(handle.size for handle in handles))
    except InvalidModelError as error:
        document.messages.notice = refusal([handle.name for handle in handles], error)
        return
    files = [(handle.name, (await handle.arrayBuffer()).to_bytes()) for handle in handles]
    if any(is_workbook(content) for _, content in files):
        await load_workbook_library()
    open_files(document, files)
