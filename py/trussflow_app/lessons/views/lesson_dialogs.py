"""The dialogs that a lesson opens: the report, and a truss beside a network."""

from trussflow.drawing.figure import inset
from trussflow.lessons.networks.analogy import MOST_BRANCHES, analogy
from trussflow.lessons.steps import Matrices
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.model import Model
from trussflow.text import Content, Markup, h
from trussflow_app.controls import Action, Input, button, segments
from trussflow_app.lessons.actions.printing_reports import (
    choose_every_chapter,
    print_report,
    save_report,
    toggle_chapter,
)
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.shell.preferences import choose_notation


def report_dialog(lessons: LessonState) -> Content:
    model, notation = lessons.document.model, lessons.preferences.notation
    phrase, chosen = Typesetter(notation).phrase, lessons.chapters()
    chapters = (
        button(phrase(topic.title), Action(toggle_chapter, key), aria_pressed=key in chosen)
        for key, topic in topics_of(model).items()
    )
    notations = segments("Wording of the report", NOTATIONS, notation, Input(choose_notation))
    words = "Print, or save as PDF"
    printing = button(words, Action(print_report), picture="print", style=".primary")
    ways = printing, button("Save as HTML", Action(save_report), picture="save")
    remark = h("p.quiet", "It holds the lesson that is open, with your choices. Add any others.")
    every = button("Every chapter", Action(choose_every_chapter))
    switches = h("div.chips", chapters, every, role="group", aria_label="Chapters")
    return remark, switches, None if model.is_network else notations, h("div.chips", ways)


def analogy_dialog(model: Model) -> Content:
    """A truss and a network side by side. Pointing at a part lights it up in both."""
    *sides, own = analogy(model)
    figures = (
        h("figure", h("figcaption", name), Markup(inset(side.scene, name, 440, 290)))
        for name, side in zip(("A truss", "A flow network"), sides)
    )
    rows = []
    for letter in sides[0].terms:
        cells = (
            h("div", h("p.quiet", meaning), Typesetter().block(Matrices([matrix])))
            for meaning, matrix in (side.terms[letter] for side in sides)
        )
        rows.append(h("div.pair", cells, data_term=letter))
    whose = f"These are your own {model.terms.whole} and its twin."
    if not own:
        whose = (
            "This is an example of four nodes. Your own is shown when it has up to "
            f"{MOST_BRANCHES} branches, and they would make a stable truss."
        )
    text = (
        f"One graph, one algebra: K = AᵀkA and K·D = Q. {whose} The steps are the same, but the "
        "numbers are not, since a joint balances in two directions and a node in one. Point at "
        "any part to find it in both."
    )
    return h("div.analogy.lesson", h("p", text), h("div.pair.pictures", figures), rows)
