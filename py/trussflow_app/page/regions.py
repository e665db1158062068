"""The regions of the page, and what each one depends on."""

from collections.abc import Callable
from typing import NamedTuple

from trussflow.drawing.figure import LAYERS, layers
from trussflow.drawing.labels import Labels
from trussflow.text import join
from trussflow_app.animation.views import animation_panel
from trussflow_app.animation.views.error_plot import plot, plot_depends_on
from trussflow_app.canvas.viewpoints import space_controls
from trussflow_app.editor.tools.snapping import grid_step
from trussflow_app.editor.views.inspector import inspector
from trussflow_app.editor.views.overlay import grid, highlights, overlay, shows_grid
from trussflow_app.editor.views.symbol_sliders import symbol_sliders
from trussflow_app.editor.views.tool_bars import rail
from trussflow_app.gallery.kept_work import kept_work
from trussflow_app.homework.views.sitting_views import homework_header
from trussflow_app.page.app import App
from trussflow_app.page.chores import Chore, drawing, writing
from trussflow_app.page.views import tabs
from trussflow_app.page.views.dialogs import dialog, dialog_depends_on, notice_box, storage_warning
from trussflow_app.page.views.floating_bars import bottom_bar, view_controls
from trussflow_app.page.views.header import header, theme_switch
from trussflow_app.results.views.colour_key import colour_key
from trussflow_app.results.views.long_tables import SHORT, block_writers
from trussflow_app.results.views.speech import speech
from trussflow_app.results.views.stability_views import fix_outline

_MOST_DRAWN_AT_ONCE = 2500  # members
_FRAMES_OF_REST = 12


class Region(NamedTuple):
    element: str
    """The id of the element that the view fills."""
    view: Callable[[App], str]
    depends_on: Callable[[App], object] | None = None
    """For a costly view: a snapshot of what it shows. It is not run again until that changes."""


def _header_depends_on(app: App) -> object:
    history = app.document.history
    return history.present, len(history.past), len(history.future), app.preferences.theme


def _header(app: App) -> str:
    if homework := app.sittings.homework:
        is_embed, theme = app.document.embedding.embed, app.preferences.theme
        return join(
            homework_header(app.sittings, homework), None if is_embed else theme_switch(theme)
        )
    return header(app.document, app.sharing.address)


def _rail(app: App) -> str:
    return rail(app.document.model, app.canvas.tool, is_begun=app.document.is_begun)


def _rail_depends_on(app: App) -> object:
    model = app.document.model
    return app.canvas.tool, model.network_kind, model.is_space, app.document.is_begun


def _overlay(app: App) -> str:
    return "".join(fix_outline(app.results, app.camera.view)) + overlay(app.editor, app.layout)


def _space_controls(app: App) -> str:
    is_wanted = (
        any(kind in ("joint", "member") for kind, _ in app.selection.items)
        or app.canvas.tool == "member"
    )
    is_editing = is_wanted and not (app.drawing_is_taken or app.document.embedding.readonly)
    return space_controls(app.camera, app.canvas, is_editing=is_editing)


def _key(app: App) -> str:
    return colour_key(app.scene(), grid_step(app.camera.view) if shows_grid(app.editor) else None)


REGIONS = (
    Region("header", _header, _header_depends_on),
    Region("rail", _rail, _rail_depends_on),
    Region("grid", lambda app: grid(app.editor)),
    Region("highlights", lambda app: highlights(app.selection, app.layout)),
    Region("overlay", _overlay),
    Region("key", _key),
    Region("view-controls", view_controls),
    Region("space-controls", _space_controls),
    Region("player", bottom_bar),
    Region("tabs", tabs.tab_bar, tabs.tab_bar_depends_on),
    Region("symbols", lambda app: symbol_sliders(app.editor)),
    Region(
        "inspector",
        lambda app: inspector(app.editor),
        lambda app: (tabs.fields_depend_on(app), bool(app.editor.clipboard)),
    ),
    Region("tab", tabs.open_tab, tabs.open_tab_depends_on),
    Region(
        "arithmetic",
        lambda app: animation_panel.arithmetic(app.animation),
        lambda app: animation_panel.working_depends_on(app.animation),
    ),
    Region("plot", lambda app: plot(app.animation), lambda app: plot_depends_on(app.animation)),
    Region(
        "outcome",
        lambda app: animation_panel.outcome(app.animation),
        lambda app: animation_panel.outcome_depends_on(app.animation),
    ),
    Region("notice", lambda app: notice_box(app.messages.notice)),
    Region("storage", storage_warning),
    Region("kept", lambda app: kept_work(app.gallery)),
    Region("dialog", dialog, dialog_depends_on),
    Region("speech", lambda app: speech(app.results, app.selection)),
)


class Page:
    """Remembers what each region shows, so that only changes reach the browser."""

    def __init__(self) -> None:
        self._snapshots: dict[str, object] = {}
        self._markup: dict[str, str] = {}
        self.chores: dict[str, Chore] = {}
        """What has yet to be written of a large figure, and of long tables, by element."""
        self.awaits_answer = False
        """Whether a large figure is left undrawn, since its forces are about to be found."""
        self._waiting = 0
        """For how many more frames the tables, and the labels away from a drag, are to wait."""

    @property
    def is_behind(self) -> bool:
        return bool(self._waiting or self.chores)

    def changes(self, app: App) -> dict[str, str]:
        """The new markup of each element that needs it, once the solver has caught up."""
        app.solver.update()  # a drag is solved once a frame, however many events it had
        self._count_rest(app)
        fresh = {
            element: view(app)
            for element, view, depends_on in REGIONS
            if not (self._waiting and element == "tab")
            and (not depends_on or self._is_new(element, depends_on(app)))
        }
        solution = None if self._waiting else tabs.tabled_solution(app)
        if self._is_new("blocks", (solution, app.panel.first_row)):
            blocks = block_writers(solution, app.panel.first_row) if solution else {}
            self.chores = {name: it for name, it in self.chores.items() if name == "figure"}
            self.chores |= {name: writing(name, steps) for name, steps in blocks.items()}
        fresh |= self._figure(app)
        changed = {name: text for name, text in fresh.items() if self._markup.get(name) != text}
        self._markup |= changed
        return changed

    def _count_rest(self, app: App) -> None:
        """While a large truss is dragged, only what is near the pointer is written afresh."""
        has_moved = self._is_new("truss", app.solver.analysis)
        is_dragged = app.canvas.gesture and app.document.preview is not None
        if not is_dragged or len(app.document.model.members) <= SHORT:
            self._waiting = 0
        else:
            self._waiting = _FRAMES_OF_REST if has_moved else max(0, self._waiting - 1)

    def _figure(self, app: App) -> dict[str, str]:
        """The markup of the layers that are to change at once. A large figure is left as a chore.

        That is drawn over the last one, unless it is of another truss or in another view.
        """
        scene, view = app.drawn_scene(), app.camera.drawn_view
        is_large = len(scene.model.members) > _MOST_DRAWN_AT_ONCE
        is_held = self.awaits_answer = is_large and app.solver.is_about_to_answer
        is_elsewhere = self._is_new("view", (view, app.document.history.present.opening, is_large))
        is_changed = self._is_new("figure", (scene, is_held, not self._waiting))
        if not (is_changed or is_elsewhere):
            return {}
        self.chores.pop("figure", None)
        if is_large and not is_held:
            self.chores = {"figure": drawing(app.layout)} | self.chores
        if is_large and not is_elsewhere:
            return {}
        gesture = app.canvas.gesture if self._waiting else None
        labels = Labels(view, around=gesture.latest.pixel if gesture else None)
        figure = [""] * LAYERS if is_large else layers(app.layout(), view, labels)
        if is_elsewhere:  # a chore keeps no note of what it wrote
            self._markup = {k: it for k, it in self._markup.items() if not k.startswith("layer-")}
        return {f"layer-{place}": layer for place, layer in enumerate(figure)}

    def _is_new(self, name: str, snapshot: object) -> bool:
        known = name in self._snapshots and self._snapshots[name] == snapshot
        self._snapshots[name] = snapshot
        return not known
