"""Making a plane truss a space truss and back, and choosing which axis is up."""

from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.model import Model
from trussflow.model.flattening import flattened, lifted
from trussflow.model.model import Up
from trussflow.text import Content, h
from trussflow_app.controls import Action, Input, button, segments
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.shell import Notice


def make_space(editor: EditorState) -> None:
    editor.document.commit(lifted(editor.model), "make it a space truss")


def make_plane(editor: EditorState) -> None:
    try:
        check(model := flattened(editor.model))
    except InvalidModelError as error:
        editor.messages.notice = Notice("It cannot be made a plane truss", error.lines)
    else:
        editor.document.commit(model, "make it a plane truss")


def choose_up(editor: EditorState, up: Up) -> None:
    editor.document.commit(replace(editor.model, up=up), f"put {up} upwards")


def dimension_settings(model: Model) -> Content:
    """The controls that go under the table of joints."""
    if not model.is_space:
        return button("Make it a space truss", Action(make_space), style=".link")
    ups: dict[Up, str] = {"z": "z is up", "y": "y is up"}
    flatten = button("Make it a plane truss", Action(make_plane))
    return h("div.chips", segments("Which axis is up", ups, model.up, Input(choose_up)), flatten)
