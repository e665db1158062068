"""The tabs of the panel, and whichever of them is open."""

from trussflow.methods.solution import Solution
from trussflow.text import Content, Markup, h, join
from trussflow_app.animation.views import animation_panel
from trussflow_app.controls import Action, Input, button, segments
from trussflow_app.editor.views.model_tab import model_tab
from trussflow_app.homework.actions.drafting import set_homework
from trussflow_app.homework.views.sitting_views import homework_tab, problem_bar
from trussflow_app.lessons.views.lessons_tab import lessons_tab, lessons_tab_depends_on
from trussflow_app.page.app import App
from trussflow_app.page.page_actions import show_tab
from trussflow_app.practice.views.practice_tab import (
    hidden_answers,
    practice_tab,
    practice_tab_depends_on,
)
from trussflow_app.results.views.results_tab import results_tab
from trussflow_app.results.views.stability_views import verdict


def tab_bar_depends_on(app: App) -> object:
    return app.panel.tab, app.panel.tabs, _homework_depends_on(app)


def _homework_depends_on(app: App) -> object:
    state = app.sittings
    if not state.homework:
        return None
    work = state.sitting and (state.sitting.worksheets, state.keeper and state.keeper.working)
    return (
        state.homework,
        state.view,
        state.remark,
        state.typed_name,
        work,
        practice_tab_depends_on(app.practice),
        app.solver.analysis,
    )


def tab_bar(app: App) -> Markup:
    if app.sittings.homework:
        return problem_bar(app.sittings)
    names = {tab: tab.capitalize() for tab in app.panel.tabs}
    return segments("Panel", names, app.panel.tab, Input(show_tab), ".tabs")


def open_tab(app: App) -> Markup:
    if homework := app.sittings.homework:
        return homework_tab(app.sittings, homework)
    if player := app.animation.player_in_panel:
        return animation_panel.settings(app.animation, player)
    match app.panel.tab:
        case "model":
            return model_tab(app.editor)
        case "practice":
            return join(practice_tab(app.practice, verdict(app.results)), _for_lecturers(app))
        case _ if app.panel.answers_hidden:
            return hidden_answers(app.practice)
        case "lessons":
            return lessons_tab(app.lessons, verdict(app.results))
        case "results":
            return results_tab(app.results)


def _for_lecturers(app: App) -> Content:
    """The way to homework from the menu of exercises, which is where a lecturer looks for it."""
    if app.panel.in_exercise or app.document.embedding.embed:
        return None
    way = button("Set these as homework", Action(set_homework), style=".link")
    return h("p.quiet", "Teaching? ", way)


def open_tab_depends_on(app: App) -> object:
    analysis, tab = app.solver.analysis, app.panel.tab
    if app.sittings.homework:
        return _homework_depends_on(app), analysis.done
    if player := app.animation.player_in_panel:
        return animation_panel.settings_depend_on(app.animation, player)
    if tab == "model":
        return fields_depend_on(app), app.editor.section, app.panel.first_row
    if tab == "practice":
        return practice_tab_depends_on(app.practice), analysis, analysis.done, app.results.is_draft
    if app.panel.answers_hidden:
        return tab, analysis
    if tab == "lessons":
        return lessons_tab_depends_on(app.lessons), analysis, app.results.is_draft
    shown = analysis, analysis.error, analysis.solution, app.panel.first_row
    return (
        shown,
        app.results.shows_safety,
        bool(app.document.preview),
        app.results.is_draft,
        app.preferences.chosen_notation,
        app.preferences.notation,
    )


def fields_depend_on(app: App) -> object:
    """What the fields of the Model tab and of the inspector depend on."""
    entries = app.editor.entries
    return app.solver.analysis, app.selection.items, dict(entries.mistakes), dict(entries.waiting)


def tabled_solution(app: App) -> Solution | None:
    """The solution whose tables are in the panel."""
    if app.animation.player_in_panel:
        return animation_panel.final_solution(app.animation)
    return app.solver.visible_solution if app.panel.tab == "results" else None
