"""The worked solution as one document, to print or to hand out."""

from collections.abc import Collection, Generator, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from trussflow.drawing.figure import stylesheet
from trussflow.errors import InvalidModelError
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.plane_only import NO_PHASORS, notation_for
from trussflow.lessons.printed_steps import figure_of, step_markup
from trussflow.lessons.statics.problem_statement import problem_step
from trussflow.lessons.statics.solutions import answer_step
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.topics import Topic, lesson_on, topics_of, usual_chapters
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.methods.solving import solve
from trussflow.pacing import finish
from trussflow.text import Content, Markup, h, listing

_MOST_STEPS_IN_A_CHAPTER, _MOST_STEPS_ALONE = 40, 200


def report(study: Study, notation: str | None = None) -> str:
    """The report as one HTML file, which needs no other and runs no script.

    It answers the model's question, in the notation of statics. With no question it has every
    chapter, in both notations.
    """
    if notation is None:
        notation = "statics" if study.model.question or study.model.is_space else "both"
    if notation not in NOTATIONS:
        offered = listing(NOTATIONS, last="or")
        raise InvalidModelError(f"There is no wording “{notation}”. Choose {offered}.")
    article = finish(write_article(study, notation, Choices(), usual_chapters(study.problem.given)))
    return html_document(study, article)


def html_document(study: Study, article: Markup) -> str:
    """The HTML document that holds an article, with its styles."""
    css_files = (Path(__file__).with_name(name) for name in ("lesson.css", "report.css"))
    style = stylesheet() + "".join(file.read_text(encoding="utf-8") for file in css_files)
    charset = Markup('<meta charset="utf-8">')
    viewport = Markup('<meta name="viewport" content="width=device-width, initial-scale=1">')
    title = h("title", f"{study.model.heading}: worked solution")
    head = h("head", charset, viewport, title, h("style", Markup(style)))
    body = h("body", h("main", article))
    return f"<!doctype html>\n{h('html', head, body, lang='en')}\n"


def write_article(
    study: Study, notation: str, choices: Choices, topics: Collection[str]
) -> Generator[float, None, Markup]:
    """Write the report's article and return it, yielding the share that is done on the way.

    A single chapter is printed whole, as it is on the screen. Among several, each leaves out the
    steps that only repeat a pattern.
    """
    study, asked_for = study.in_numbers, notation
    notation = notation_for(study.model, notation)
    model, setter, chapters = study.problem.given, Typesetter(notation), list[Markup]()
    wanted = [(key, topic) for key, topic in topics_of(model).items() if key in topics]
    is_alone = len(wanted) == 1
    for place, (key, topic) in enumerate(wanted):
        done, steps = place / len(wanted), list[Markup]()
        if key == "compare":
            yield from (done for _ in study.solve_every_way())
        for step in _chapter(study, topic, choices, setter, whole=is_alone):
            steps = [] if step is None else [*steps, step]
            yield done
        title = h("h2", "" if is_alone else f"{place + 1}. ", setter.phrase(topic.title))
        chapters.append(h("section", None if is_alone and key == "working" else title, steps))
    heading = h("h1", model.heading, h("small", "A worked solution by Trussflow"))
    description = model.description and h("p", model.description)
    remark = h("p.note", NO_PHASORS) if notation != asked_for else None
    front: Content = None
    study.allow_time()
    if model.is_network:
        front = _network_front(study, setter)
    elif not (is_alone and wanted[0][1].sets_the_problem(choices)):
        front = _truss_front(study.in_symbols or study, setter, with_answer=not is_alone)
    return h(f"article.report.lesson.in-{notation}", heading, description, remark, front, chapters)


def _network_front(study: Study, setter: Typesetter) -> Content:
    tables = h("div.tables", map(setter.block, result_tables(solve(study.problem))))
    verdict = h("p", study.problem.stability.message)
    return figure_of(study.solved_scene(), "The network, solved"), verdict, tables


def _truss_front(study: Study, setter: Typesetter, *, with_answer: bool) -> Content:
    steps = [problem_step(study, "The problem")]
    if with_answer:
        known = dict(enumerate(study.response.forces))
        why = "Tension (T) is positive, and compression (C) is negative."
        steps.append(replace(answer_step(study, known, known), title="The forces", why=why))
    return [step_markup(step, setter, always_drawn=True) for step in steps]


def _chapter(
    study: Study, topic: Topic, choices: Choices, setter: Typesetter, *, whole: bool
) -> Iterator[Markup | None]:
    """The steps of a chapter. If its formulas prove too large: `None`, and then all in numbers."""
    study.allow_time()
    lesson = lesson_on(study, topic, choices)
    chosen = [place for place, page in enumerate(lesson) if page.printed or whole]
    if len(chosen) > (most := _MOST_STEPS_ALONE if whole else _MOST_STEPS_IN_A_CHAPTER):
        chosen = chosen[: most - 1] + chosen[-1:]
    for earlier, place in pairwise([-1, *chosen, len(lesson)]):
        if (skipped := place - earlier - 1) > 1:
            yield h("p.note", f"Left out here: {skipped} more steps of the same kind.")
        if place < len(lesson):
            study.allow_time()
            yield step_markup(lesson[place].write(), setter)
        if study.gave_way(topic):
            yield None
            yield from _chapter(study, topic, choices, setter, whole=whole)
            return
