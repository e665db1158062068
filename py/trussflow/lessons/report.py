"""The worked solution as one document, to print or to hand out."""

from collections.abc import Collection, Generator, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from trussflow.drawing.figure import inset, stylesheet
from trussflow.drawing.fitting import is_wide
from trussflow.drawing.scene import Scene
from trussflow.errors import InvalidModelError
from trussflow.files.results.solution_tables import result_tables
from trussflow.lessons.plane_only import NO_PHASORS, notation_for
from trussflow.lessons.statics.problem_statement import problem_step
from trussflow.lessons.statics.solutions import answer_step
from trussflow.lessons.steps import Block, Choices, Figures, Matrices, Matrix, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.topics import Topic, lesson_on, topics_of, usual_chapters
from trussflow.lessons.typesetting import NOTATIONS, Typesetter
from trussflow.linalg.points import bounds
from trussflow.methods.solving import solve
from trussflow.pacing import finish
from trussflow.text import Content, Markup, Table, h, listing, number, prose

_MOST_STEPS_IN_A_CHAPTER, _MOST_STEPS_ALONE = 40, 200
_MOST_BESIDE = 4  # the most workings that stand beside a figure
_MOST_DRAWN = 400  # the most members for which the figure is repeated at every step

# The most pixels across and down for a figure.
_WIDE = 800, 295  # it goes over the working, and the others beside it
_NARROW, _TALL, _JOINT = (430, 300), (400, 440), (300, 260)
_IN_SPACE = 430, 400
_PLAIN = 430, 250  # it has no dimensions or slopes to read


def report(
    study: Study,
    notation: str | None = None,
    choices: Choices | None = None,
    topics: Collection[str] | None = None,
) -> str:
    """The report as one HTML file, which needs no other and runs no script.

    It answers the model's question, in the notation of statics. With no question it has every
    chapter, in both notations.
    """
    if notation is None:
        notation = "statics" if study.model.question or study.model.is_space else "both"
    if notation not in NOTATIONS:
        offered = listing(NOTATIONS, last="or")
        raise InvalidModelError(f"There is no wording “{notation}”. Choose {offered}.")
    topics = usual_chapters(study.problem.given) if topics is None else topics
    article = finish(write_article(study, notation, choices or Choices(), topics))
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


def figure_of(scene: Scene, description: str) -> Markup:
    """A scene as a figure, at the size that it has in a report."""
    return _figure(scene, description, _size_for(scene))


def _figure(scene: Scene, description: str, size: tuple[int, int] = _WIDE) -> Markup:
    picture = Markup(inset(replace(scene, moving=False), description, *size))
    remark = f"Displacements ×{number(scene.magnification)}" if scene.displacements else None
    return h("figure.truss", picture, remark and h("figcaption", remark))


def _network_front(study: Study, setter: Typesetter) -> Content:
    tables = h("div.tables", map(setter.block, result_tables(solve(study.problem))))
    verdict = h("p", study.problem.stability.message)
    return _figure(study.solved_scene(), "The network, solved"), verdict, tables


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


def step_markup(step: Step, setter: Typesetter, *, always_drawn: bool = False) -> Markup:
    """A step as HTML: its figure on the left, working on the right, and what is wide under both."""
    title, scene = setter.phrase(step.title), step.scene
    size = _size_for(scene)
    is_drawn = step.figure_printed and (always_drawn or len(scene.model.members) <= _MOST_DRAWN)
    figure = _figure(scene, title, size) if is_drawn else None
    why, heading = setter.paragraph(step.why, "why"), h("h3", prose(title))
    joints = len(scene.diagram.body or ())
    is_long = sum(isinstance(block, Working) for block in step.blocks) > _MOST_BESIDE
    is_long = is_long and not (scene.model.is_space and joints)
    needs_full_width = {"both": joints > 0, "circuits": joints > 1}.get(setter.notation)
    beside: list[Content] = []
    flowing: list[Content] = []  # in two columns
    under: list[Content] = []
    for block in step.blocks:
        is_in_vectors = scene.model.is_space and joints > 0 and any(beside)  # its lines are long
        if under or needs_full_width or is_in_vectors or _is_broad(block):
            under.append(setter.block(block))
        elif isinstance(block, Figures) and block.is_main and size is not _WIDE:
            beside.append(setter.block(block))
        else:
            is_short = not is_long or (isinstance(block, Table) and not flowing)
            is_room = figure and size is not _WIDE and is_short
            (beside if is_room else flowing).append(setter.block(block))
    opening = (
        (why, figure)
        if size is _WIDE or not figure
        else h("div.columns", figure, h("div", why, beside))
    )
    return h("div.step", h("div.opening", heading, opening), h("div.below", flowing), under)


def _size_for(scene: Scene) -> tuple[int, int]:
    diagram = scene.diagram
    if len(diagram.body or ()) == 1:
        return _JOINT
    if scene.model.is_space:
        return _IN_SPACE
    low, high = bounds(list(scene.model.phasors.values()))
    if (high - low).imag > 1.3 * (high - low).real:
        return _TALL
    if is_wide(scene, _NARROW[0]):
        return _WIDE
    return _NARROW if diagram.body or diagram.across or diagram.slopes else _PLAIN


def _is_broad(block: Block) -> bool:
    """Whether a block is too wide to stand beside a figure."""
    if isinstance(block, Matrices):
        return (
            sum(len(part.columns) for part in block.parts if isinstance(part, Matrix)) > 8
            or len(block.parts) > 1
        )
    return isinstance(block, Table) and len(block.headings) > 4
