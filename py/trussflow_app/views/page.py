"""The regions of the page, and what each one depends on."""

from collections.abc import Callable
from typing import NamedTuple

from trussflow_app.state import State
from trussflow_app.views import canvas, dialogs, results
from trussflow_app.views.markup import Markup, button, h, icon_button, join


def header(state: State) -> Markup:
    return join(
        h("p.title", state.model.title, title=state.model.description or None),
        button("Examples", "show_dialog", "examples", picture="gallery"),
        button("Open file", "choose_file", picture="open"),
        icon_button("theme", "Dark theme", "toggle_theme", aria_pressed=state.theme == "dark"),
    )


class Region(NamedTuple):
    element: str
    """The id of the element that the view fills."""
    view: Callable[[State], str]
    inputs: Callable[[State], object] | None = None
    """For a costly view: it is not run again until this changes."""


def _progress(state: State) -> object:
    return state.analysis, state.analysis.steps, state.analysis.done


def _figure_inputs(state: State) -> object:
    moment = state.player and (state.player, state.player.moment)
    return (
        state.analysis,
        state.analysis.done,
        state.view,
        state.deformed,
        moment,
        state.reduced_motion,
    )


REGIONS = (
    Region("header", header),
    Region("figure", canvas.figure, _figure_inputs),
    Region("highlights", canvas.highlights),
    Region("key", canvas.key, _figure_inputs),
    Region("view-controls", canvas.view_controls),
    Region("player", canvas.player_bar, _figure_inputs),
    Region("panel", results.results, _progress),
    Region("notice", dialogs.notice),
    Region("dialog", dialogs.dialog),
)


class Page:
    """Remembers what each region shows, so that only changes reach the browser."""

    def __init__(self) -> None:
        self._inputs: dict[str, object] = {}
        self._markup: dict[str, str] = {}

    def changes(self, state: State) -> dict[str, str]:
        changed = {}
        for element, view, inputs_of in REGIONS:
            if inputs_of:
                inputs = inputs_of(state)
                if self._inputs.get(element) == inputs:
                    continue
                self._inputs[element] = inputs
            markup = view(state)
            if self._markup.get(element) != markup:
                changed[element] = self._markup[element] = markup
        return changed
