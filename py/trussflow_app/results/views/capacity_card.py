"""How much the truss can carry, among its results."""

from trussflow.errors import TrussflowError
from trussflow.files.results.capacity_tables import CAUTION, capacity_sentence, safety_table
from trussflow.methods.member_limits import has_limits
from trussflow.text import Content, Markup, as_html, h
from trussflow_app.controls import Action, button
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.lessons.rating_controls import rating_form
from trussflow_app.results.results_state import ResultsState, capacity_in, toggle_safety

_MOST_ROWS = 60


def capacity_card(results: ResultsState) -> Content:
    document, analysis = results.document, results.solver.analysis
    if not has_limits(analysis.model) or not analysis.model.loads or document.preview:
        return None
    found, heading = capacity_in(analysis), h("h2", "How much can it carry?")
    if isinstance(found, TrussflowError):
        return h("section.capacity", heading, h("p.remark", str(found)), rating_form(document))
    colour = button(
        "Colour by factor of safety", Action(toggle_safety), aria_pressed=results.shows_safety
    )
    working = button("See the working", Action(choose_topic, "capacity"))
    table = Markup(as_html(safety_table(found, in_brief=True), most=_MOST_ROWS, marked_by="item"))
    return h(
        "section.capacity",
        heading,
        h("p", capacity_sentence(found), id="capacity"),
        rating_form(document),
        h("div.chips", colour, working if "lessons" in results.panel.tabs else None),
        h(
            "details",
            h("summary", "Each member’s factor of safety and least area"),
            h("div.scroller", table, tabindex=0, role="group", aria_label="Factors of safety"),
            h("p.quiet", CAUTION),
        ),
    )
