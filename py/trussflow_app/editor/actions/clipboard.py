"""Actions that copy and paste."""

from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import to_json
from trussflow.files.reading import read
from trussflow.model import Model
from trussflow_app.editor.actions.editing import delete_selection
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import pieces
from trussflow_app.editor.tools.snapping import grid_step
from trussflow_app.shell.items import items_of
from trussflow_app.shell.messages import Notice


def copy_selection(editor: EditorState) -> None:
    if editor.selection.joints():
        editor.clipboard = pieces.piece_of(editor.model, editor.selection.items)
        editor.messages.say(f"Copied {editor.selection.description()}.")


def copied_text(editor: EditorState, *, cutting: bool) -> str:
    """Copy the selection, and give it as a model file for the system's clipboard."""
    if not editor.selection.joints():
        return ""
    text = to_json(pieces.piece_of(editor.model, editor.selection.items))
    copy_selection(editor)
    if cutting:
        delete_selection(editor)
    return text


def _is_whole(piece: Model, text: str, present: Model) -> bool:
    """Whether pasted text is a model to open, and not a piece, which is our JSON with no title."""
    return bool(piece.title or piece.notes or not present.joints or '"trussflow"' not in text)


def paste(editor: EditorState, text: str) -> None:
    """Paste a model or a piece of one from text. With no text, paste what was last copied here."""
    try:
        piece = read(text) if text else editor.clipboard
    except InvalidModelError as error:
        editor.messages.notice = Notice("Nothing was pasted", error.faults)
        return
    if editor.document.embedding.readonly:
        return
    may_open = text and not editor.document.embedding.embed
    if piece and may_open and _is_whole(piece, text, editor.model):
        editor.document.open(piece)
    elif piece and piece.is_network != editor.model.is_network:
        kinds = f"That is part of a {piece.terms.whole}, and this is a {editor.model.terms.whole}."
        editor.messages.notice = Notice("Nothing was pasted", (kinds,))
    elif piece:
        old, gap = set(items_of(editor.model)), 2 * grid_step(editor.camera.view)
        editor.document.commit(pieces.pasted(editor.model, piece, gap), "paste")
        editor.canvas.tool, editor.chain_start = "select", None
        editor.selection.select(item for item in items_of(editor.model) if item not in old)
        editor.camera.keep_in_sight(editor.model.points.values())
