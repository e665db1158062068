"""The worked solution as one document, to print or to hand out."""

from collections.abc import Collection, Generator, Iterator
from dataclasses import replace
from importlib.resources import files
from itertools import pairwise

from trussflow.drawing.figure import inset, stylesheet
from trussflow.drawing.scene import Scene, model_scene
from trussflow.errors import InvalidModelError
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.statics.equilibrium import answer_tables
from trussflow.lessons.steps import Choices, Figures, Matrices, Step
from trussflow.lessons.study import Study
from trussflow.lessons.topics import topics_of, usual_chapters
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.methods.answer import finish
from trussflow.methods.solving import solve
from trussflow.text.markup import Content, Markup, h, prose
from trussflow.text.printing import listing, number
from trussflow.text.tables import Cell, Table

MOST_STEPS = 40
"""In one chapter."""
_MOST_DRAWN = 400
"""The figure of a truss with more members than this is not repeated at every step."""
_MOST_IN_A_COLUMN = 13


def report(
    study: Study,
    notation: str = "both",
    choices: Choices | None = None,
    topics: Collection[str] | None = None,
) -> str:
    """A whole HTML file, which needs no other and runs no script."""
    if notation not in NOTATIONS:
        raise InvalidModelError(
            f"There is no wording “{notation}”. Choose {listing(NOTATIONS, last='or')}."
        )
    topics = usual_chapters(study.model) if topics is None else topics
    return whole_file(study, finish(writing(study, notation, choices or Choices(), topics)))


def whole_file(study: Study, article: Markup) -> str:
    sheets = (files(__package__).joinpath(name) for name in ("lesson.css", "report.css"))
    style = stylesheet() + "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    head = h(
        "head",
        Markup('<meta charset="utf-8">'),
        Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        h("title", f"{study.model.heading}: worked solution"),
        h("style", Markup(style)),
    )
    body = h("body", h("main", article))
    return f"<!doctype html>\n{h('html', head, body, lang='en')}\n"


def writing(
    study: Study, notation: str, choices: Choices, topics: Collection[str]
) -> Generator[float, None, Markup]:
    """The report's article. It yields the share that is done, step by step."""
    setter, chapters = Typesetter(notation), list[Markup]()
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
    return h(
        "article.report.lesson",
        (_network_front if study.model.is_network else _front)(study, setter),
        chapters,
    )


def _figure(scene: Scene, description: str, *, narrow: bool = False) -> Markup:
    picture = Markup(inset(replace(scene, moving=False), description, 470 if narrow else 820))
    remark = f"Displacements ×{number(scene.magnification)}" if scene.displacements else None
    return h("figure.truss", picture, remark and h("figcaption", remark))


def _heading(study: Study) -> Content:
    title = h("h1", study.model.heading, h("small", "A worked solution by Trussflow"))
    return title, study.model.description and h("p", study.model.description)


def _network_front(study: Study, setter: Typesetter) -> Content:
    return (
        _heading(study),
        _figure(study.outcome_scene(study.outcome), "The network, solved"),
        h("p", study.problem.stability.message),
        h("div.tables", map(setter.block, result_tables(solve(study.problem)))),
    )


def _front(study: Study, setter: Typesetter) -> Content:
    model, problem, units = study.model, study.problem, study.units
    known = dict(enumerate(study.outcome.forces))
    rows: list[list[Cell]] = [[name, at.real, at.imag] for name, at in model.joints.items()]
    joints = Table("Joints", "joint", ["Joint", f"x ({units.length})", f"y ({units.length})"], rows)
    case = f" Load case: {problem.case}." if problem.case else ""
    signs = (
        f"Forces are in {units.force} and lengths in {units.length}. x is to the right and y is "
        "up. Tension (T) is positive, and compression (C) is negative."
    )
    return (
        _heading(study),
        _figure(model_scene(model, problem.case), "The truss and its loads"),
        h("p", f"{problem.stability.message}{case} {signs}"),
        (h("p.note", warning) for warning in problem.warnings()),
        _figure(study.scene(known), "The forces and the reactions"),
        h("div.tables", map(setter.block, [joints, *answer_tables(study, known)])),
    )


def _chapter(study: Study, setter: Typesetter, choices: Choices, topic: str) -> Iterator[Markup]:
    lesson = topics_of(study.model)[topic].lesson(study, choices)
    chosen = [place for place, page in enumerate(lesson) if page.printed][:MOST_STEPS]
    for earlier, place in pairwise([-1, *chosen, len(lesson)]):
        if (skipped := place - earlier - 1) > 1:
            yield h("p.note", f"Left out here: {skipped} more steps of the same kind.")
        if place < len(lesson):
            yield _step(lesson[place].write(), setter)


def _step(step: Step, setter: Typesetter) -> Markup:
    """The pictures stand on the left and the working on the right. What is wide goes under."""
    title, members = setter.phrase(step.title), len(step.scene.model.members)
    narrow = members <= _MOST_IN_A_COLUMN or 0 < len(step.scene.diagram.focus) <= 3
    figure = _figure(step.scene, title, narrow=narrow) if members <= _MOST_DRAWN else None
    left, right, under = [figure] * narrow, list[Content](), list[Content]()
    for block in step.blocks:
        wide = isinstance(block, Matrices) or (isinstance(block, Table) and len(block.headings) > 4)
        column = under if wide or under else left if isinstance(block, Figures) else right
        column.append(setter.block(block))
    opening = h("h3", prose(title)), setter.paragraph(step.why, "why"), None if narrow else figure
    columns = h("div.columns", (h("div", column) for column in (left, right) if column))
    return h("div.step", h("div.opening", opening), columns, under)
