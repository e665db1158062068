"""Undo and redo."""

from trussflow_app.editor.editor_state import EditorState


def undo(editor: EditorState) -> None:
    if (history := editor.document.history).past:
        undone = history.present
        history.undo()
        _after_undo_or_redo(editor, undone.opening, f"Undone: {undone.description}.")
        editor.chain_start = undone.drawn_from if editor.chain_start is not None else None


def redo(editor: EditorState) -> None:
    if (history := editor.document.history).future:
        opening = history.present.opening
        history.redo()
        _after_undo_or_redo(editor, opening, f"Redone: {history.present.description}.")
        editor.chain_start = None


def _after_undo_or_redo(editor: EditorState, opening: int, announcement: str) -> None:
    editor.canvas.cancel_gesture()
    history = editor.document.history
    neighbours = (*history.past[-1:], *history.future[-1:])
    if history.present.opening != opening:
        editor.document.start_afresh()
    elif any(step.model.units != editor.model.units for step in neighbours):
        editor.camera.fit()
    editor.document.announce_change(announcement)
