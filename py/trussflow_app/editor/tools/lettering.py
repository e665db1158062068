"""The tool that gives joints their letters, in the order in which they are clicked."""

import re

from trussflow.errors import InvalidModelError
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.naming import rename_joint


def name_after(name: str) -> str:
    """The name that follows one in a sequence.

    >>> [name_after(name) for name in ("A", "c", "Z", "9", "L2")]
    ['B', 'd', 'A1', '10', 'L3']
    """
    if numbered := re.fullmatch(r"(?s)(.*?)([0-9]{1,9})", name):
        return f"{numbered[1]}{int(numbered[2]) + 1}"
    if name in ("Z", "z"):
        return chr(ord(name) - 25) + "1"
    return chr(ord(name) + 1) if len(name) == 1 and name.isalpha() else f"{name}1"


def letter_joint(editor: EditorState, joint: str) -> None:
    """Give a joint the name that is typed, or else the next one. A joint that has it swaps."""
    name = editor.typed.strip() or editor.next_name
    try:
        model = rename_joint(editor.model, joint, name)
    except InvalidModelError as error:
        editor.typed_fault = str(error)
        return
    editor.selection.hover, editor.typed, editor.next_name = None, "", name_after(name)
    editor.document.commit(model, f"call joint {joint} {name}")
