"""Actions of the Share dialog."""

from dataclasses import replace
from typing import Any

from trussflow.files.exporting import exported
from trussflow_app.practice.actions.starting import end_practice, start_exercise
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.sharing.sharing_links import fragment
from trussflow_app.sharing.sharing_state import SharingState
from trussflow_app.shell.embedding import PANELS, Switch, Tab
from trussflow_app.shell.file_actions import file_name
from trussflow_app.shell.messages import Messages


def toggle_switch(sharing: SharingState, name: Switch) -> None:
    change: dict[str, Any] = {name: not sharing.embed_draft.switches[name]}
    sharing.embed_draft = replace(sharing.embed_draft, **change)


def toggle_panel(sharing: SharingState, tab: Tab) -> None:
    shown = set(sharing.embed_draft.panels) ^ {tab}
    panels = tuple(one for one in PANELS if one in shown)
    sharing.embed_draft = replace(sharing.embed_draft, panels=panels)


def choose_embed_theme(sharing: SharingState, theme: str) -> None:
    sharing.embed_draft = replace(sharing.embed_draft, theme=theme)


def share_as(practice: PracticeState, kind: str) -> None:
    """Share the truss as an exercise of this kind, or with no kind, solved."""
    start_exercise(practice, kind)
    if not kind:
        end_practice(practice, "results")


def copy_shared(messages: Messages) -> None:
    messages.request("copy", "#shared")


def save_one_file(sharing: SharingState, with_model: bool) -> None:
    name = file_name(sharing.document.model, ".html") if with_model else "trussflow.html"
    sharing.messages.request("one_file", name, fragment(sharing) if with_model else "")
    sharing.messages.dialog = None


def export(sharing: SharingState, kind: str) -> None:
    """Save the model in another format. A workbook is made later, once its library has loaded."""
    model, messages = sharing.document.model, sharing.messages
    name, messages.dialog = file_name(model, f".{kind}"), None
    if kind == "xlsx":
        messages.request("workbook", name)
    else:
        content = exported(model, "svg" if kind == "png" else kind, sharing.solver.visible_solution)
        messages.request("picture" if kind == "png" else "download", name, content)
