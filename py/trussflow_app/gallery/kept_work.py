"""The word that a truss which has been put away is not lost."""

from trussflow.text import Content, Markup, capitalised, h, join
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.gallery.gallery_state import GalleryState, go_back, wave_away
from trussflow_app.shell import show_dialog


def kept_work(gallery: GalleryState) -> Markup:
    if not (last := gallery.replaced()):
        return join()
    present, title = gallery.document.history.present, last.model.title
    name = f"“{title}”" if title else f"your {last.model.terms.whole}"
    name = "the one that you had" if title and title == present.model.title else name
    said: list[Content] = []
    if present.is_linked:
        said.append(f"A link has opened this in place of {name}. ")
    if last.opening in gallery.autosave.drafted:
        subject = "That" if present.is_linked else capitalised(name)
        shelf = button("Your work", Action(show_dialog, "drafts"), style=".link")
        said += f"{subject} is kept under Examples, in ", shelf, ". "
    elif last.opening in gallery.practice.answered:
        said.append(f"Your answers to {'it' if present.is_linked else name} are kept. ")
    words = h("p", said, button("Bring it back", Action(go_back, last.opening), style=".link"))
    return h("div.offer", words, icon_button("close", "Hide this", Action(wave_away)))
