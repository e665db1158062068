"""Actions of the Share dialog."""

from dataclasses import replace
from typing import Any

from trussflow_app.actions.files import file_name
from trussflow_app.actions.practice import end_practice, start_exercise
from trussflow_app.actions.registry import action
from trussflow_app.embedding import PANELS
from trussflow_app.linking import fragment
from trussflow_app.messages import Request
from trussflow_app.state import State


@action
def switch_option(state: State, name: str) -> None:
    draft = state.embed_draft
    change: dict[str, Any] = {name: not getattr(draft, name, False)}
    if name in PANELS:
        change = {"panels": tuple(one for one in PANELS if (one in draft.panels) != (one == name))}
    state.embed_draft = replace(draft, **change)


@action
def share_as(state: State, kind: str) -> None:
    """As an exercise of this kind, or else solved."""
    start_exercise(state, kind)
    if not kind:
        end_practice(state, "results")


@action
def toggle_vary(state: State, _: str) -> None:
    state.practice.vary = not state.practice.vary


@action
def choose_embed_theme(state: State, theme: str) -> None:
    state.embed_draft = replace(state.embed_draft, theme=theme)


@action
def copy_shared(state: State, _: str) -> None:
    state.requests.append(Request("copy", "#shared"))


@action
def save_one_file(state: State, with_model: str) -> None:
    name = file_name(state.model, ".html") if with_model else "trussflow.html"
    state.requests.append(Request("one_file", name, fragment(state) if with_model else ""))
    state.dialog = ""


@action
def reload(state: State, _: str) -> None:
    state.requests.append(Request("reload"))


@action
def save_licences(state: State, _: str) -> None:
    state.requests.append(Request("licences"))
