"""The dialog that chooses the chapters of the report, and prints or saves it."""

from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.text.markup import Content, h
from trussflow_app.controls.action import Action, Input
from trussflow_app.controls.widgets import button, segments
from trussflow_app.lessons.actions.printing_reports import print_report, save_report, toggle_chapter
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
    ways = (
        button("Print, or save as PDF", Action(print_report), picture="print", style=".primary"),
        button("Save as HTML", Action(save_report), picture="save"),
    )
    return (
        h("p.quiet", "It follows your choices in each lesson, such as the cut and the deck."),
        h("div.chips", chapters, role="group", aria_label="Chapters"),
        None if model.is_network else notations,
        h("div.chips", ways),
    )
