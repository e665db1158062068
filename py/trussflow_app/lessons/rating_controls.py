"""Choosing what grows, and the factor of safety, when a truss's capacity is found."""

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import read_amount
from trussflow.methods.capacity import load_symbols, with_rating
from trussflow.text import Content, h
from trussflow.text.formulas import symbol_text
from trussflow_app.controls import Input, labelled, select, text_box
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.shell import Document, Notice


def choose_varied(lessons: LessonState, vary: str) -> None:
    document = lessons.document
    document.commit(with_rating(document.model, vary, None), "choose the load that grows")


def enter_safety(lessons: LessonState, text: str) -> None:
    document = lessons.document
    try:
        model = with_rating(document.model, None, float(read_amount(text.strip() or "1")))
    except InvalidModelError as error:
        lessons.messages.notice = Notice("The factor of safety was not changed", error.lines)
    else:
        document.commit(model, "set the factor of safety")


def rating_form(document: Document) -> Content:
    model = document.model
    if document.embedding.readonly:
        return None
    choices = {"": "Every load"} | {name: symbol_text(name) for name in load_symbols(model)}
    choices |= {case: f"Case {case}" for case in model.cases if len(model.cases) > 1}
    menu = select(choices, model.rating.vary, Input(choose_varied))
    box = text_box(f"{model.rating.safety:.6g}", Input(enter_safety), numeric=True)
    what = labelled("What grows", menu) if len(choices) > 1 else None
    about = h("p.quiet", "Every limit is divided by that, buckling too.")
    form = h("div.form", what, labelled("Factor of safety", box))
    return form, about if model.rating.safety != 1 else None
