"""The lessons panel, and the bar that steps through a lesson."""

from trussflow.lessons.steps import Share
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.text.markup import Content, Markup, h, join, prose
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button, segments, select, slider
from trussflow_app.views.lesson_controls import controls_for
from trussflow_app.views.results import case_menu, hidden_answers
from trussflow_app.views.units import wording_switch
from trussflow_app.views.verdict import verdict


def _switch(share: Share) -> Markup:
    return h(
        "button.switch",
        h("span", prose(share.label)),
        type="button",
        data_action="switch_load",
        data_value=share.key,
        aria_pressed=share.counted,
    )


def lessons_tab(state: State) -> Markup:
    if state.hidden:
        return hidden_answers(state)
    room, analysis = state.classroom, state.analysis
    setter = Typesetter(room.notation, _switch)
    titles = {key: setter.phrase(topic.title) for key, topic in topics_of(state.model).items()}
    wording = segments("Wording", NOTATIONS, room.notation, "choose_notation")
    wording = wording_switch(state) if state.model.is_network else wording
    head = h(
        "div.lesson-head",
        select(titles, room.topic, "choose_topic", aria_label="Lesson"),
        wording,
        icon_button(
            "print",
            "Print or save the report",
            "show_dialog",
            "report",
            disabled=not analysis.study,
        ),
    )
    if analysis.study and room.is_waiting(analysis):
        return join(head, h("p.quiet", h("progress", aria_label="Solving"), " Solving every way"))
    if not analysis.study or not (step := room.step(analysis)):
        stable = analysis.problem and analysis.problem.stability.stable
        reason = h("p.remark", str(analysis.error)) if stable and analysis.error else verdict(state)
        return join(
            head,
            reason,
            h("p.quiet", f"A lesson needs a {state.model.terms.whole} that can be solved."),
        )
    controls = controls_for(state, analysis.study)
    return join(
        head,
        case_menu(state),
        h("div.lesson-controls", controls) if controls else None,
        h("p.remark.warning", prose(room.remark), id="lesson-remark") if room.remark else None,
        h(
            "article.lesson",
            h("h2", prose(setter.phrase(step.title))),
            setter.paragraph(step.why, "why"),
            setter.body(step),
            id="step",
        ),
        h("div.lesson-foot", wording),
    )


def stepper(state: State) -> Markup:
    room, analysis, topics = state.classroom, state.analysis, list(topics_of(state.model))
    page, pages = room.number(analysis) + 1, max(1, len(room.lesson(analysis)))
    place, onward = topics.index(room.topic), "Next step"
    if page == pages and room.topic != topics[-1]:
        onward = (
            "Next: "
            f"{Typesetter(room.notation).phrase(topics_of(state.model)[topics[place + 1]].title)}"
        )
    at_end = page == pages and room.topic == topics[-1]
    return h(
        "div.player.stepper",
        icon_button(
            "back", "Previous step", "turn_page", "-1", aria_disabled=(page, place) == (1, 0)
        ),
        slider(str(page), (1, pages, 1), "go_to_page", aria_label="Step"),
        h("p", f"{page} of {pages}", id="page-number"),
        button(
            onward,
            "turn_page",
            "1",
            picture="forth",
            style=".primary",
            aria_disabled=at_end,
            id="next-step",
        ),
    )


def report_dialog(state: State) -> Content:
    room = state.classroom
    setter = Typesetter(room.notation)
    chapters = (
        button(
            setter.phrase(topic.title),
            "toggle_chapter",
            key,
            aria_pressed=key in room.chapters(state.model),
        )
        for key, topic in topics_of(state.model).items()
    )
    return (
        h("p.quiet", "It follows your choices in each lesson, such as the cut and the deck."),
        h("div.chips", chapters, role="group", aria_label="Chapters"),
        None
        if state.model.is_network
        else segments("Wording of the report", NOTATIONS, room.notation, "choose_notation"),
        h(
            "div.chips",
            button("Print, or save as PDF", "print_report", picture="print", style=".primary"),
            button("Save as HTML", "save_report", picture="save"),
        ),
    )
