"""Actions that start a model, ask for its files, or save one."""

import re
from collections.abc import Sequence
from typing import Literal

from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import to_json
from trussflow.model import Model
from trussflow.model.model import Up
from trussflow.text import listing
from trussflow_app.controls import Action
from trussflow_app.shell.document import Document
from trussflow_app.shell.messages import Notice


def refusal(names: Sequence[str], error: InvalidModelError, *, with_template: bool) -> Notice:
    offer = ("Save a template", Action(save_template)) if with_template else None
    return Notice(f"{listing(names, most=3)} could not be opened", error.lines, offer)


def file_name(model: Model, suffix: str) -> str:
    return (as_file_name(model.title) or model.terms.whole) + suffix


def as_file_name(text: str) -> str:
    return re.sub(r"\W+", "-", text).strip("-")[:60]


def choose_file(document: Document) -> None:
    if document.messages.dialog == "more":
        document.messages.dialog = None
    document.messages.request("choose_file")


def save_file(document: Document) -> None:
    model, document.messages.dialog = document.model, None
    document.messages.request("download", file_name(model, ".json"), to_json(model))


def save_template(document: Document) -> None:
    document.messages.dialog = None
    document.messages.request("template_workbook", "truss-template.xlsx")


def new_model(document: Document, kind: Literal["truss", "space", "circuit", "same"]) -> None:
    """Start an empty model. It keeps the units of a truss, or the terms of a network."""
    old = document.model
    if kind == "circuit" or (kind == "same" and old.is_network):
        document.open(Model(network_kind="circuit" if kind == "circuit" else old.network_kind))
    else:
        up: Up = old.up if kind == "same" else "z" if kind == "space" else ""
        document.open(Model(units=old.units, up=up))
    document.messages.request("focus", "#canvas")
