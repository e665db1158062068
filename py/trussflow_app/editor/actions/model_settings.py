"""Actions that change the units of a truss, or the terms of a network."""

from dataclasses import replace
from typing import Literal

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.editor.edits.conversion import in_units, relabelled
from trussflow_app.shell.messages import Notice

Dimension = Literal["length", "force"]


def convert_units(editor: EditorState, dimension: Dimension, unit: str) -> None:
    model = in_units(editor.model, replace(editor.model.units, **{str(dimension): unit}))
    _change_units(editor, model, f"convert to {unit}")


def relabel_units(editor: EditorState, dimension: Dimension, unit: str) -> None:
    model = relabelled(editor.model, replace(editor.model.units, **{str(dimension): unit}))
    _change_units(editor, model, f"relabel as {unit}")


def _change_units(editor: EditorState, model: Model, description: str) -> None:
    try:
        check(model)
    except InvalidModelError as error:
        editor.messages.notice = Notice("The units were not changed", error.faults)
        return
    editor.document.commit(model, description)
    editor.chain_start = None
    editor.camera.fit()


def choose_network_kind(editor: EditorState, kind: str) -> None:
    editor.document.commit(replace(editor.model, network_kind=kind), f"word it as {kind}")
