"""Actions that copy and paste."""

from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import to_json
from trussflow.files.reading import read
from trussflow.model import Model
from trussflow_app.actions.editing import delete_selection, what_is_selected
from trussflow_app.actions.registry import action
from trussflow_app.editing import pieces
from trussflow_app.items import items_of, joints_of
from trussflow_app.messages import Notice
from trussflow_app.state import State
from trussflow_app.tools.snapping import grid_step


@action
def copy(state: State, _: str) -> None:
    if joints_of(state.model, state.selection):
        state.clipboard = pieces.piece_of(state.model, state.selection)
        state.said = f"Copied {what_is_selected(state)}."


def copied_text(state: State, *, cutting: bool) -> str:
    """Copy the selection, and give it as a model file for the system's clipboard."""
    if not joints_of(state.model, state.selection):
        return ""
    text = to_json(pieces.piece_of(state.model, state.selection))
    copy(state, "")
    if cutting:
        delete_selection(state, "")
    return text


def _is_whole(piece: Model, text: str, present: Model) -> bool:
    """What was copied here is our own JSON, with no title. Anything else is a model to open."""
    return bool(piece.title or piece.notes or not present.joints or '"trussflow"' not in text)


@action
def paste(state: State, text: str) -> None:
    try:
        piece = read(text) if text else state.clipboard
    except InvalidModelError as error:
        state.notice = Notice("Nothing was pasted", error.faults)
        return
    if state.embedding.readonly:
        return
    if piece and text and _is_whole(piece, text, state.model) and not state.embedding.embed:
        state.open(piece)
    elif piece and piece.is_network != state.model.is_network:
        kinds = f"That is part of a {piece.terms.whole}, and this is a {state.model.terms.whole}."
        state.notice = Notice("Nothing was pasted", (kinds,))
    elif piece:
        old = set(items_of(state.model))
        state.commit(pieces.pasted(state.model, piece, 2 * grid_step(state.view)), "paste")
        state.tool, state.pen = "select", None
        state.select(item for item in items_of(state.model) if item not in old)
        state.keep_in_sight(state.model.joints.values())
