"""Actions that concern more than one feature."""

from collections.abc import Mapping

from trussflow_app.canvas.viewpoints import turn_view
from trussflow_app.editor.actions.editing import nudge
from trussflow_app.editor.actions.selecting import choose_tool, end_chain
from trussflow_app.homework.actions.entering_and_leaving import close_homework, open_linked_homework
from trussflow_app.lessons.lesson_state import show_lessons, turn_page
from trussflow_app.page.app import App
from trussflow_app.practice.actions.starting import open_practice_tab, return_to_exercise
from trussflow_app.sharing.sharing_state import open_link
from trussflow_app.shell import Messages, Tab


def open_options(app: App, options: Mapping[str, str]) -> None:
    """Open what a link holds: a homework set, or a model with its lesson or exercise."""
    if "homework" in options:
        open_linked_homework(app.sittings, options["homework"], options.get("student", ""))
    elif "model" in options or not app.sittings.homework:
        open_link(app.sharing, app.animation, options)


def return_to_truss(app: App, opening: int, options: Mapping[str, str]) -> None:
    """Leave any homework, and show a truss as it was left, with whatever its link asked for."""
    if app.sittings.homework:
        close_homework(app.sittings)
    app.document.return_to(opening)
    open_options(app, options)
    return_to_exercise(app.practice)


def show_tab(app: App, tab: Tab) -> None:
    before = app.panel.tab
    if tab == "lessons":
        show_lessons(app.lessons)
    elif tab == "practice":
        open_practice_tab(app.practice)
    else:
        app.panel.show(tab)
        if before in ("lessons", "practice"):
            app.camera.refit()


def back_out(app: App) -> None:
    """Stop the innermost thing that is going on, as Esc does."""
    if app.canvas.gesture:
        app.canvas.cancel_gesture()
    elif app.messages.notice:
        app.messages.notice = None
    elif app.editor.chain_start is not None or app.editor.typed:
        end_chain(app.editor)
    elif app.canvas.tool != "select":
        choose_tool(app.editor, "select")
    else:
        app.selection.clear()
        app.results.hide_mode()


def press_arrow(app: App, way: complex) -> None:
    """Nudge the selection, or else turn the page of a lesson, or else turn or pan the view."""
    if app.selection.joints() or len(app.selection.items) == 1:
        nudge(app.editor, way)
    elif app.lessons.teaching and way.real:
        turn_page(app.lessons, int(way.real))
    elif app.document.model.is_space:
        turn_view(app.camera, way)
    else:
        app.camera.move_to(app.camera.view.panned(-60 * way.conjugate()))


def reload(messages: Messages) -> None:
    messages.request("reload")


def save_licences(messages: Messages) -> None:
    messages.request("licences")
