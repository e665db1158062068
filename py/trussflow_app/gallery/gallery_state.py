"""What is being filled in or deleted in the gallery, and the actions of its cards."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from trussflow.catalogue.examples import example
from trussflow.catalogue.templates import ALL_TEMPLATES
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import FORCE, LENGTH, RATIO
from trussflow.model import Model, Units
from trussflow_app.canvas import Feature
from trussflow_app.editor.edits.attachments import usual_force
from trussflow_app.lessons.lesson_state import LessonState, choose_topic
from trussflow_app.practice.actions.starting import return_to_exercise
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Autosave, Snapshot

MOST_DRAFTS = 24


@dataclass(eq=False)
class GalleryState(Feature):
    autosave: Autosave
    lessons: LessonState
    practice: PracticeState
    template: str = ""
    form: dict[str, str] = field(default_factory=dict)
    """What is typed in each field of the template's form."""
    draft_to_delete: str = ""
    told_of: Snapshot | None = None
    """The step at which the user waved away the word that their last truss is kept."""

    def replaced(self) -> Snapshot | None:
        """The truss that has just been put away, if it had work in it or a link replaced it."""
        history = self.document.history
        if not history.past or self.document.edited or history.present is self.told_of:
            return None
        last = history.past[-1]
        has_work = last.opening in self.autosave.drafted or last.opening in self.practice.answered
        is_missed = history.present.is_linked or has_work
        return last if is_missed and last.model.joints else None


def go_back(gallery: GalleryState, opening: int) -> None:
    gallery.document.return_to(opening)
    return_to_exercise(gallery.practice)
    gallery.told_of = gallery.document.history.present


def wave_away(gallery: GalleryState) -> None:
    gallery.told_of = gallery.document.history.present


def open_example(gallery: GalleryState, name: str) -> None:
    gallery.document.open(example(name))
    if gallery.document.model.conditions and not gallery.document.model.is_network:
        choose_topic(gallery.lessons, "adjust")


def open_draft(gallery: GalleryState, key: str) -> None:
    for draft in gallery.autosave.drafts(MOST_DRAFTS):
        if draft.key == key:
            gallery.document.open(draft.model)
            gallery.autosave.drafted[gallery.document.history.present.opening] = key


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


FIELDS = {"Span": LENGTH, "Depth": LENGTH, "Panels": RATIO, "Load per joint": FORCE}
_ROUGH_METRE = {"m": 1, "cm": 100, "mm": 1000, "ft": 2, "in": 24}


def usual_form(name: str, units: Units) -> dict[str, str]:
    span, depth, panels = ALL_TEMPLATES[name].usual_size
    metre = _ROUGH_METRE[units.length]
    values = span * metre, depth * metre, panels, usual_force(units)
    return {label: f"{value:g}" for label, value in zip(FIELDS, values)}


def from_form(
    name: str, form: Mapping[str, str], units: Units
) -> tuple[Model | None, dict[str, str]]:
    """The truss, or else what is wrong with each field."""
    template, values, faults = ALL_TEMPLATES[name], [], {}
    for label, quantity in FIELDS.items():
        try:
            values.append(quantity.read(form[label], units))
            if quantity is RATIO:
                template.check_panels(values[-1])
            elif quantity is LENGTH and values[-1] < 1e-20:
                raise InvalidModelError(f"{label} must be greater than zero.")
        except InvalidModelError as error:
            faults[label] = str(error)
    if faults:
        return None, faults
    span, depth, panels, load = values
    return template.build(span, depth, panels, load, units), {}
