"""Actions that open a truss, or save one. Opening is a step of undo like any other."""

import re

from trussflow.errors import InvalidModelError
from trussflow.examples import example
from trussflow.formats.reading import read
from trussflow.formats.writing import to_json
from trussflow.model import Model
from trussflow_app.actions.lessons import choose_topic
from trussflow_app.actions.registry import action
from trussflow_app.forms.template import from_form, usual_form
from trussflow_app.state import Notice, Request, State

MOST_DRAFTS = 24


def open_file(state: State, name: str, content: bytes) -> None:
    """The present work is replaced only once the whole file has been read and checked."""
    try:
        state.open(read(content))
    except InvalidModelError as error:
        state.notice = Notice(f"{name} could not be opened", error.faults)


def file_name(model: Model, suffix: str) -> str:
    return (re.sub(r"\W+", "-", model.title).strip("-")[:60] or model.terms.whole) + suffix


@action
def choose_file(state: State, _: str) -> None:
    state.requests.append(Request("choose_file"))


@action
def save_file(state: State, _: str) -> None:
    state.requests.append(
        Request("download", file_name(state.model, ".json"), to_json(state.model))
    )


@action
def new_truss(state: State, kind: str) -> None:
    """It is of the same kind as the present one, unless a kind is named."""
    model = state.model
    wording = {"truss": "", "network": model.wording or "circuit"}.get(kind, model.wording)
    state.open(Model(wording=wording) if wording else Model(units=model.units))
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
