"""What is being filled in or deleted in the gallery, and the actions of its cards."""

from dataclasses import dataclass, field

from trussflow.catalogue.examples import example
from trussflow_app.controls.action import State
from trussflow_app.gallery.template_form import from_form, usual_form
from trussflow_app.lessons.actions.paging import choose_topic
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.shell.autosave import Autosave
from trussflow_app.shell.document import Document
from trussflow_app.shell.messages import Messages

MOST_DRAFTS = 24


@dataclass(eq=False)
class GalleryState(State):
    document: Document
    messages: Messages
    autosave: Autosave
    lessons: LessonState
    template: str = ""
    form: dict[str, str] = field(default_factory=dict)
    """What is typed in each field of the template's form."""
    draft_to_delete: str = ""


def open_example(gallery: GalleryState, name: str) -> None:
    gallery.document.open(example(name))
    if gallery.document.model.conditions and not gallery.document.model.is_network:
        choose_topic(gallery.lessons, "adjust")


def open_draft(gallery: GalleryState, key: str) -> None:
    for draft in gallery.autosave.drafts(MOST_DRAFTS):
        if draft.key == key:
            gallery.document.open(draft.model)


def delete_draft(gallery: GalleryState, key: str) -> None:
    """Delete a draft at the second press. The first only asks, since this cannot be undone."""
    if gallery.messages.dialog == "delete_draft" and gallery.draft_to_delete == key:
        gallery.autosave.forget(key)
        gallery.messages.dialog = "drafts"
    else:
        gallery.messages.dialog, gallery.draft_to_delete = "delete_draft", key


def choose_template(gallery: GalleryState, name: str) -> None:
    gallery.template, gallery.form = name, usual_form(name, gallery.document.model.units)
    gallery.messages.dialog = "template_form"
    gallery.messages.request("focus", "dialog input")


def fill_template(gallery: GalleryState, label: str, text: str) -> None:
    gallery.form[label] = text


def open_template(gallery: GalleryState) -> None:
    model, _ = from_form(gallery.template, gallery.form, gallery.document.model.units)
    if model:
        gallery.document.open(model)
