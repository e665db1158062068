"""The word that a truss which has been put away is not lost."""

from trussflow.text import Markup, capitalised, h, join
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.gallery.gallery_state import GalleryState, go_back, wave_away
from trussflow_app.shell import show_dialog


def kept_work(gallery: GalleryState) -> Markup:
    if not (last := gallery.replaced()):
        return join()
    whole, title = last.model.terms.whole, last.model.title
    name = f"“{title}”" if title else f"your {whole}"
    is_linked = gallery.document.history.present.is_linked
    shelf = button("Your work", Action(show_dialog, "drafts"), style=".link")
    kept = f"{'It' if is_linked else capitalised(name)} is kept under Examples, in "
    words = h(
        "p",
        f"A link has opened this in place of {name}. " if is_linked else None,
        (kept, shelf, ". ") if last.opening in gallery.autosave.drafted else None,
        button("Bring it back", Action(go_back, last.opening), style=".link"),
    )
    return h("div.offer", words, icon_button("close", "Hide this", Action(wave_away)))
