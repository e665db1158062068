"""The controls that float over the drawing."""

from trussflow.text import Markup, h, join
from trussflow_app.animation.animation_state import play_or_pause
from trussflow_app.animation.views.player_bar import player_bar
from trussflow_app.canvas import ZOOM_STEP, fit_all, zoom
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.editor.views.tool_bars import entry_bar
from trussflow_app.lessons.actions.asking import picked_question, show_working
from trussflow_app.lessons.views.lessons_tab import stepper
from trussflow_app.page.app import App
from trussflow_app.results.results_state import toggle_dimensions
from trussflow_app.results.views.colour_key import motion_switch
from trussflow_app.results.views.stability_views import fix_bar, self_stress_bar
from trussflow_app.shell import Task
from trussflow_app.shell.solver import cancel_work


def view_controls(app: App) -> Markup:
    hidden, model = app.panel.answers_hidden, app.document.model
    return join(
        None if hidden else motion_switch(app.results, teaching=app.lessons.teaching),
        _dimensions_switch(app) if app.document.is_begun and not model.is_network else None,
        icon_button("plus", "Zoom in", Action(zoom, ZOOM_STEP), data_wide=True),
        icon_button("minus", "Zoom out", Action(zoom, 1 / ZOOM_STEP), data_wide=True),
        icon_button("fit", "Fit to the screen", Action(fit_all)),
    )


def _dimensions_switch(app: App) -> Markup:
    is_taken = app.drawing_is_taken
    action, pressed = Action(toggle_dimensions), app.results.shows_dimensions and not is_taken
    return icon_button(
        "dimensions", "Dimensions and angles", action, aria_pressed=pressed, disabled=is_taken
    )


def bottom_bar(app: App) -> Markup:
    """The bar for the one thing that is most worth doing next."""
    analysis, mode = app.solver.analysis, app.results.shown_mode
    problem = analysis.problem
    if app.solver.task:
        return progress_bar(app.solver.task)
    if app.canvas.is_drawing:
        return entry_bar(app.editor)
    if app.animation.player:
        return player_bar(app.animation.player)
    if not analysis.done:
        return progress_bar(analysis.task)
    if app.lessons.teaching and analysis.study():
        return stepper(app.lessons)
    if problem and problem.mechanism:
        return join(fix_bar(app.results.offered_fixes()))
    if problem and problem.stability.degree and not problem.model.is_network and mode is not None:
        return self_stress_bar(problem, app.scene(), mode)
    buttons = []
    if _can_show_working(app):
        is_asked = app.document.model.question or picked_question(app.lessons)
        style, action = ".primary" if is_asked else "", Action(show_working)
        buttons.append(button("Show the working", action, style=style, id="show-working"))
    if app.animation.can_play():
        label = "Watch the load redistribute"
        buttons.append(button(label, Action(play_or_pause), picture="play", id="play"))
    return h("div.player", buttons) if buttons else join()


def _can_show_working(app: App) -> bool:
    model, panel = app.document.model, app.panel
    is_open = "lessons" in panel.tabs and not panel.answers_hidden
    return is_open and bool(
        model.loads and not model.is_network and app.solver.analysis.can_be_studied
    )


def progress_bar(task: Task) -> Markup:
    share = f"{task.progress:.2f}" if task.progress else None
    bar = h("progress", value=share, aria_label=task.label)
    return h("div.player.solving", h("p", task.label), bar, button("Cancel", Action(cancel_work)))
