"""The regions of the page, and what each one depends on."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from trussflow.text.markup import Markup
from trussflow_app.staging import is_draft, layout_of
from trussflow_app.state import State
from trussflow_app.views import animation, canvas, convergence, dialogs, overlay, toolbars
from trussflow_app.views.controls import segments
from trussflow_app.views.inspector import inspector
from trussflow_app.views.lesson import lessons_tab
from trussflow_app.views.long_tables import SHORT, Blocks, blocks
from trussflow_app.views.practice import practice_tab
from trussflow_app.views.results import results, shown_solution
from trussflow_app.views.speech import speech
from trussflow_app.views.tables import model_tab

_TABS = {"results": results, "lessons": lessons_tab, "practice": practice_tab, "model": model_tab}


def _tabs(state: State) -> Markup:
    names = {tab: tab.capitalize() for tab in state.tabs}
    if state.player and "results" in names:
        names["results"] = "Animation"
    return segments("Panel", names, state.tab, "show_tab", ".tabs")


def _tab(state: State) -> Markup:
    return animation.settings(state, state.watching) if state.watching else _TABS[state.tab](state)


class Region(NamedTuple):
    element: str
    """The id of the element that the view fills."""
    view: Callable[[State], str]
    inputs: Callable[[State], object] | None = None
    """For a costly view: it is not run again until this changes."""


def _field_inputs(state: State) -> object:
    entries = state.entries
    return state.analysis, state.selection, dict(entries.mistakes), dict(entries.waiting)


def _tab_inputs(state: State) -> object:
    if state.watching:
        return animation.settings_inputs(state.watching)
    if state.tab == "model":
        return _field_inputs(state), state.section, state.first_row
    if state.tab == "practice":
        practice = replace(
            state.practice, typed={**state.practice.typed}, faults={**state.practice.faults}
        )
        return practice, state.analysis, state.analysis.done, is_draft(state)
    if state.hidden:
        return state.tab, state.analysis
    if state.tab == "lessons":
        room = replace(state.classroom, parted=1.0, mistakes={**state.classroom.mistakes})
        return room, state.analysis, room.is_waiting(state.analysis), is_draft(state)
    return (
        state.tab,
        state.analysis,
        state.analysis.error,
        state.analysis.solution,
        state.first_row,
        is_draft(state),
    )


def _dialog_inputs(state: State) -> object:
    room = state.classroom
    return (
        state.dialog,
        state.embed_draft,
        state.method,
        state.practice.kind,
        state.practice.vary,
        {**state.template},
        state.letter_keys,
        state.theme,
        room.switched,
        room.notation,
    )


REGIONS = (
    Region(
        "header",
        toolbars.header,
        lambda state: (
            state.history.present,
            len(state.history.past),
            len(state.history.future),
            state.theme,
        ),
    ),
    Region("rail", toolbars.rail, lambda state: (state.tool, state.model.network_kind)),
    Region("grid", overlay.grid),
    Region("highlights", overlay.highlights),
    Region("overlay", overlay.overlay),
    Region("key", canvas.key),
    Region("view-controls", canvas.view_controls),
    Region("player", canvas.bottom_bar),
    Region("tabs", _tabs, lambda state: (state.tab, state.tabs, not state.player)),
    Region("inspector", inspector, lambda state: (_field_inputs(state), bool(state.clipboard))),
    Region("tab", _tab, _tab_inputs),
    Region("arithmetic", animation.arithmetic, animation.working_inputs),
    Region("plot", convergence.plot, convergence.plot_inputs),
    Region("outcome", animation.outcome, animation.outcome_inputs),
    Region("notice", dialogs.notice),
    Region("storage", dialogs.storage_warning),
    Region("dialog", dialogs.dialog, _dialog_inputs),
    Region("speech", speech),
)


class Page:
    """Remembers what each region shows, so that only changes reach the browser."""

    def __init__(self) -> None:
        self._inputs: dict[str, object] = {}
        self._markup: dict[str, str] = {}
        self.blocks: Blocks = {}
        """The rows of long tables that have yet to be written."""
        self._waiting = False

    @property
    def is_behind(self) -> bool:
        return self._waiting or bool(self.blocks)

    def changes(self, state: State) -> dict[str, str]:
        """The new markup of each element that needs it."""
        # While a large truss is being dragged, its tables wait for a frame in which it is still.
        moving = self._is_new("truss", state.analysis) and state.preview is not None
        self._waiting = moving and bool(state.gesture) and len(state.model.members) > SHORT
        fresh = {
            element: view(state)
            for element, view, inputs_of in REGIONS
            if not (self._waiting and element == "tab")
            and (not inputs_of or self._is_new(element, inputs_of(state)))
        }
        if self._is_new("figure", layout_of(state)):
            fresh |= {f"layer-{place}": layer for place, layer in enumerate(canvas.figure(state))}
        solution = None if self._waiting else shown_solution(state)
        if self._is_new("blocks", (solution, state.first_row)):
            self.blocks = blocks(solution, state.first_row) if solution else {}
        changed = {name: text for name, text in fresh.items() if self._markup.get(name) != text}
        self._markup |= changed
        return changed

    def _is_new(self, name: str, inputs: object) -> bool:
        known = name in self._inputs and self._inputs[name] == inputs
        self._inputs[name] = inputs
        return not known
