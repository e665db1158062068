"""The worked solution as one document, to print or to hand out."""

from collections.abc import Collection, Generator, Iterator
from dataclasses import replace
from importlib.resources import files
from itertools import pairwise

from trussflow.drawing.figure import inset, stylesheet
from trussflow.drawing.scene import Scene, model_scene
from trussflow.errors import InvalidModelError
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.steps import Choices, Figures, Matrices, Step
from trussflow.lessons.study import Study
from trussflow.lessons.topics import topics_of, usual_chapters
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.lessons.workings import answer_tables
from trussflow.methods import finish
from trussflow.methods.solving import solve
from trussflow.text import Cell, Content, Markup, Table, h, listing, number, prose

_MOST_STEPS_IN_A_CHAPTER = 40
_MOST_DRAWN = 400  # the most members for which the figure is repeated at every step
_MOST_IN_A_COLUMN = 13


def report(
    study: Study,
    notation: str = "both",
    choices: Choices | None = None,
    topics: Collection[str] | None = None,
) -> str:
    """The report as one HTML file, which needs no other and runs no script."""
    if notation not in NOTATIONS:
        offered = listing(NOTATIONS, last="or")
        raise InvalidModelError(f"There is no wording “{notation}”. Choose {offered}.")
    topics = usual_chapters(study.model) if topics is None else topics
    article = finish(write_article(study, notation, choices or Choices(), topics))
    return html_document(study, article)


def html_document(study: Study, article: Markup) -> str:
    """The HTML document that holds an article, with its styles."""
    css_files = (files(__package__).joinpath(name) for name in ("lesson.css", "report.css"))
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
    """Write the report's article and return it, yielding the share that is done on the way."""
    model, setter, chapters = study.model, Typesetter(notation), list[Markup]()
    wanted = [topic for topic in topics_of(study.model) if topic in topics]
    for place, topic in enumerate(wanted):
        done, steps = place / len(wanted), []
        if topic == "compare":
            yield from (done for _ in study.solve_every_way())
        for step in _chapter(study, setter, choices, topic):
            steps.append(step)
            yield done
        title = h("h2", f"{place + 1}. {setter.phrase(topics_of(study.model)[topic].title)}")
        chapters.append(h("section", title, steps))
    heading = h("h1", model.heading, h("small", "A worked solution by Trussflow"))
    description = model.description and h("p", model.description)
    front = _network_front if model.is_network else _truss_front
    return h("article.report.lesson", heading, description, front(study, setter), chapters)


def _figure(scene: Scene, description: str, *, narrow: bool = False) -> Markup:
    picture = Markup(inset(replace(scene, moving=False), description, 470 if narrow else 820))
    remark = f"Displacements ×{number(scene.magnification)}" if scene.displacements else None
    return h("figure.truss", picture, remark and h("figcaption", remark))


def _network_front(study: Study, setter: Typesetter) -> Content:
    tables = h("div.tables", map(setter.block, result_tables(solve(study.problem))))
    verdict = h("p", study.problem.stability.message)
    return _figure(study.solved_scene(), "The network, solved"), verdict, tables


def _truss_front(study: Study, setter: Typesetter) -> Content:
    model, problem, units = study.model, study.problem, study.units
    known = dict(enumerate(study.response.forces))
    rows: list[list[Cell]] = [[name, at.real, at.imag] for name, at in model.points.items()]
    joints = Table("Joints", "joint", ["Joint", f"x ({units.length})", f"y ({units.length})"], rows)
    case = f" Load case: {problem.case}." if problem.case else ""
    signs = (
        f"Forces are in {units.force} and lengths in {units.length}. x is to the right and y is "
        "up. Tension (T) is positive, and compression (C) is negative."
    )
    return (
        _figure(model_scene(model, problem.case), "The truss and its loads"),
        h("p", f"{problem.stability.message}{case} {signs}"),
        (h("p.note", warning) for warning in problem.warnings()),
        _figure(study.solved_scene(), "The forces and the reactions"),
        h("div.tables", map(setter.block, [joints, *answer_tables(study, known)])),
    )


def _chapter(study: Study, setter: Typesetter, choices: Choices, topic: str) -> Iterator[Markup]:
    lesson = topics_of(study.model)[topic].lesson(study, choices)
    chosen = [place for place, page in enumerate(lesson) if page.printed][:_MOST_STEPS_IN_A_CHAPTER]
    for earlier, place in pairwise([-1, *chosen, len(lesson)]):
        if (skipped := place - earlier - 1) > 1:
            yield h("p.note", f"Left out here: {skipped} more steps of the same kind.")
        if place < len(lesson):
            yield _step(lesson[place].write(), setter)


def _step(step: Step, setter: Typesetter) -> Markup:
    """A step as HTML: pictures on the left, working on the right, and what is wide under both."""
    title, members = setter.phrase(step.title), len(step.scene.model.members)
    narrow = members <= _MOST_IN_A_COLUMN or 0 < len(step.scene.diagram.focus) <= 3
    figure = _figure(step.scene, title, narrow=narrow) if members <= _MOST_DRAWN else None
    left: list[Content] = [figure] if narrow else []
    right, under = list[Content](), list[Content]()
    for block in step.blocks:
        wide = isinstance(block, Matrices) or (isinstance(block, Table) and len(block.headings) > 4)
        column = under if wide or under else left if isinstance(block, Figures) else right
        column.append(setter.block(block))
    opening = h("h3", prose(title)), setter.paragraph(step.why, "why"), None if narrow else figure
    columns = h("div.columns", (h("div", column) for column in (left, right) if column))
    return h("div.step", h("div.opening", opening), columns, under)
