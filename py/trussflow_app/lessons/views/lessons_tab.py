"""The lessons panel, and the bar that steps through a lesson."""

from dataclasses import replace

from trussflow.lessons.plane_only import NO_PHASORS, notation_for
from trussflow.lessons.steps import Share
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.text import Content, Markup, h, join, prose
from trussflow_app.controls import Action, Input, button, icon_button, segments, select
from trussflow_app.controls.widgets import plain_button, slider
from trussflow_app.editor.unit_settings import network_kind_switch
from trussflow_app.lessons.actions.choosing import switch_load
from trussflow_app.lessons.lesson_state import (
    LessonState,
    choose_topic,
    show_both_notations,
    slide_to_step,
    turn_page,
)
from trussflow_app.lessons.views.lesson_controls import controls_for
from trussflow_app.shell import Preferences, case_menu, show_dialog
from trussflow_app.shell.preferences import choose_notation


def _switch(share: Share) -> Markup:
    label, action = h("span", prose(share.label)), Action(switch_load, share.key)
    return plain_button(".switch", action, label, aria_pressed=share.counted)


def lessons_tab_depends_on(lessons: LessonState) -> object:
    progress = replace(lessons.progress, mistakes={**lessons.progress.mistakes})
    return (
        progress,
        lessons.preferences.notation,
        lessons.preferences.chosen_notation,
        lessons.is_comparing(),
        lessons.study(),
    )


def lessons_tab(lessons: LessonState, verdict: Content) -> Markup:
    """The open step. If the model cannot be solved, the verdict on its stability says why."""
    model, progress = lessons.document.model, lessons.progress
    notation = lessons.preferences.notation
    setter, study = Typesetter(notation_for(model, notation), _switch), lessons.study()
    titles = {key: setter.phrase(topic.title) for key, topic in lessons.topics().items()}
    if model.is_network:
        terms = network_kind_switch(model)
    else:
        terms = segments("Wording", NOTATIONS, notation, Input(choose_notation))
    report = Action(show_dialog, "report")
    menu = select(titles, progress.topic, Input(choose_topic), aria_label="Lesson")
    printer = icon_button("print", "Print or save the report", report, disabled=not study)
    head = h("div.lesson-head", menu, terms, printer)
    if study and lessons.is_comparing():
        return join(head, h("p.quiet", h("progress", aria_label="Solving"), " Solving every way"))
    if not study or not (step := lessons.step()):
        analysis = lessons.solver.analysis
        stable = analysis.problem and analysis.problem.stability.stable
        reason = h("p.remark", str(analysis.error)) if stable and analysis.error else verdict
        advice = f"A lesson needs a {model.terms.whole} that can be solved."
        return join(head, reason, h("p.quiet", advice))
    controls, remark = controls_for(lessons, study), progress.remark
    title = h("h2", prose(setter.phrase(step.title)))
    return join(
        head,
        case_menu(lessons.document),
        h("p.remark", NO_PHASORS) if setter.notation != notation else None,
        h("div.lesson-controls", controls) if controls else None,
        h("p.remark.warning", prose(remark), id="lesson-remark") if remark else None,
        h("article.lesson", title, setter.paragraph(step.why, "why"), setter.body(step), id="step"),
        None if model.dimension != 2 or progress.page else notation_offer(lessons.preferences),
        h("div.lesson-foot", terms),
    )


def notation_offer(preferences: Preferences, *, can_be_declined: bool = True) -> Content:
    """One sentence on the other notation, until the user has chosen one or waved it away."""
    if preferences.chosen_notation or preferences.notation == "both":
        return None
    text, other = "Forces balance at a joint just as currents do at a node of a circuit.", "circuit"
    if preferences.notation == "circuits":
        text, other = "These are the same equations that a statics course writes.", "statics"
    show = button(f"Show the {other} twin", Action(show_both_notations))
    close = icon_button("close", "No thanks", Action(choose_notation, preferences.notation))
    return h("div.offer", h("p", text, " ", show), close if can_be_declined else None, id="offer")


def stepper(lessons: LessonState) -> Markup:
    topics = lessons.topics()
    page, pages = lessons.page_number() + 1, max(1, len(lessons.lesson()))
    place, onward = list(topics).index(lessons.progress.topic), "Next step"
    later = list(topics.values())[place + 1 :]
    if page == pages and later:
        onward = f"Next: {lessons.typesetter().phrase(later[0].title)}"
    at_start, at_end = (page, place) == (1, 0), page == pages and not later
    back, on = Action(turn_page, -1), Action(turn_page, 1)
    return h(
        "div.player.stepper",
        icon_button("back", "Previous step", back, aria_disabled=at_start),
        slider(str(page), (1, pages, 1), Input(slide_to_step), aria_label="Step"),
        h("p", f"{page} of {pages}", id="page-number"),
        button(onward, on, picture="forth", style=".primary", aria_disabled=at_end, id="next-step"),
    )
