"""Actions that open a truss, or save one. Opening is a step of undo like any other."""

import re
from collections.abc import Sequence

from trussflow.catalogue.examples import example
from trussflow.errors import InvalidModelError
from trussflow.files.exporting import exported, template
from trussflow.files.native.model_writer import to_json
from trussflow.files.reading import File, read_files
from trussflow.model import Model
from trussflow.text.printing import listing
from trussflow_app.actions.lessons import choose_topic
from trussflow_app.actions.registry import action
from trussflow_app.forms.template import from_form, usual_form
from trussflow_app.messages import Notice, Request
from trussflow_app.state import State

MOST_DRAFTS = 24


def open_files(state: State, files: Sequence[File]) -> None:
    """The present work is replaced only once every file has been read and checked."""
    try:
        state.open(read_files(files))
    except InvalidModelError as error:
        state.notice = refusal([name for name, _ in files], error)


def refusal(names: Sequence[str], error: InvalidModelError) -> Notice:
    return Notice(
        f"{listing(names, most=3)} could not be opened",
        error.faults,
        ("Save a template", "save_template"),
    )


def file_name(model: Model, suffix: str) -> str:
    return (re.sub(r"\W+", "-", model.title).strip("-")[:60] or model.terms.whole) + suffix


@action
def choose_file(state: State, _: str) -> None:
    state.dialog = ""
    state.requests.append(Request("choose_file"))


@action
def save_file(state: State, _: str) -> None:
    state.dialog = ""
    state.requests.append(
        Request("download", file_name(state.model, ".json"), to_json(state.model))
    )


@action
def export(state: State, kind: str) -> None:
    """A workbook must wait for its library."""
    model, state.dialog = state.model, ""
    name = file_name(model, f".{kind}")
    if kind == "xlsx":
        state.requests.append(Request("workbook", name))
    else:
        content = exported(model, "svg" if kind == "png" else kind, state.solution)
        state.requests.append(Request("picture" if kind == "png" else "download", name, content))


@action
def save_template(state: State, _: str) -> None:
    state.requests.append(Request("workbook", "truss-template.xlsx", "template"))
    state.dialog = ""


def workbook(state: State, request: Request) -> bytes:
    if request.content:
        return exported(template(), "xlsx")
    return exported(state.model, "xlsx", state.solution)


@action
def new_truss(state: State, kind: str) -> None:
    """It is of the same kind as the present one, unless a kind is named."""
    model = state.model
    network_kind = {"truss": "", "network": model.network_kind or "circuit"}.get(
        kind, model.network_kind
    )
    state.open(Model(network_kind=network_kind) if network_kind else Model(units=model.units))
    state.requests.append(Request("focus", "#canvas"))


@action
def open_example(state: State, name: str) -> None:
    state.open(example(name))
    if state.model.conditions and not state.model.is_network:
        choose_topic(state, "adjust")


@action
def open_draft(state: State, key: str) -> None:
    for draft in state.autosave.drafts(MOST_DRAFTS):
        if draft.key == key:
            state.open(draft.model)


@action
def forget_draft(state: State, key: str) -> None:
    """The first press only asks, since this cannot be undone."""
    if state.dialog == f"drafts:{key}":
        state.autosave.forget(key)
        state.dialog = "drafts"
    else:
        state.dialog = f"drafts:{key}"


@action
def choose_template(state: State, name: str) -> None:
    state.dialog, state.template = f"template:{name}", usual_form(name, state.model.units)
    state.requests.append(Request("focus", "dialog input"))


@action
def fill_template(state: State, label: str, text: str) -> None:
    state.template[label] = text


@action
def open_template(state: State, name: str) -> None:
    model, _ = from_form(name, state.template, state.model.units)
    if model:
        state.open(model)
