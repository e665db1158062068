"""A quiz as Moodle XML: a category for each problem, with a cloze question for each variant."""

import base64
from collections.abc import Generator
from xml.etree.ElementTree import Element

from trussflow.homework.archives import element, xml_file
from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import Homework
from trussflow.homework.quiz.variants import (
    decimals,
    instructions,
    portable,
    variants_of,
    worked_solution,
    wrong_answers,
)
from trussflow.homework.statement import Blank, Statement
from trussflow.practice.diagnosis import NO_USUAL_SLIP
from trussflow.text import Content, Markup, h, prose

_FIELD = "\x00"  # stands for a field, while the text round it is escaped
_LONGEST_NAME = 200


def writing_moodle(
    homework: Homework, variants: int, remarks: list[str]
) -> Generator[float, None, bytes]:
    """Write the file, yielding the share that is done. Anything worth telling is remarked."""
    questions = []
    for place, problem in enumerate(homework.problems):
        name = homework.name_of(place)[:_LONGEST_NAME]
        questions.append(
            _category(homework.heading, f"{name} ({points_text(problem.points)} points)")
        )
        for done, statement in enumerate(variants_of(problem, variants, remarks, name)):
            yield (place + done / variants) / len(homework.problems)
            title = f"{name}, variant {done + 1}"
            questions.append(_question(title, statement, solved=homework.solutions))
    return xml_file(element("quiz", questions))


def _category(*names: str) -> Element:
    path = "/".join(_as_name(name).replace("/", "//") for name in names)
    return element("question", element("category", _text(f"$course$/top/{path}")), type="category")


def _as_name(text: str) -> str:
    """A name in the question bank. Moodle would take out whatever looks like a tag."""
    return (
        " ".join(text.replace("<", "‹").replace(">", "›").split()).strip("/ ")[:250] or "Trussflow"
    )


def _text(content: str) -> Element:
    return element("text", content)


def _question(title: str, statement: Statement, *, solved: bool) -> Element:
    rows = (h("p", prose(blank.label), _beside(blank)) for blank in statement.blanks)
    content = (
        statement.words(in_numbers=True),
        statement.figure(in_numbers=True),
        statement.properties(),
        h("details", h("summary", "The figure as text"), statement.truss_in_numbers()),
        instructions(statement),
        rows,
    )
    fields = [_field(statement, blank) for blank in statement.blanks]
    solution = (
        worked_solution(statement, statement.exercise.question, drawn=True) if solved else None
    )
    return element(
        "question",
        element("name", _text(_as_name(title))),
        _html("questiontext", content, *fields),
        _html("generalfeedback", solution),
        element("penalty", "0"),
        type="cloze",
    )


def _beside(blank: Blank) -> str:
    rule = f" ({blank.sign_rule})" if blank.sign_rule else ""
    return f": {_FIELD}" if blank.choices else f" = {_FIELD} {blank.unit}{rule}"


def _html(tag: str, content: Content, *fields: str) -> Element:
    """Some HTML with the files of its figures. Only our own fields may have braces."""
    files: list[Element] = []

    def store(svg: str) -> str:
        name, data = f"figure-{len(files) + 1}.svg", base64.b64encode(svg.encode()).decode()
        files.append(element("file", data, name=name, path="/", encoding="base64"))
        return f"@@PLUGINFILE@@/{name}"

    pieces = portable(content, store).replace("{", "&#123;").split(_FIELD)
    text = "".join(piece + field for piece, field in zip(pieces, (*fields, "")))
    return element(tag, _text(text), files, format="html")


def _field(statement: Statement, blank: Blank) -> str:
    """A field in Moodle's cloze syntax. The first match wins, so the right answer comes first."""
    if blank.choices:
        options = "~".join("=" * is_right + words for words, is_right in blank.choices)
        return f"{{1:MULTICHOICE:{options}}}"
    answers = [f"={':'.join(decimals(blank.answer, blank.margin))}#Right."]
    for value, margin, feedback in wrong_answers(statement, blank):
        answers.append(f"%0%{':'.join(decimals(value, margin))}#{_in_a_field(prose(feedback))}")
    answers.append(f"%0%*#{NO_USUAL_SLIP}")
    return f"{{1:NUMERICAL:{'~'.join(answers)}}}"


def _in_a_field(feedback: Markup) -> str:
    """Feedback in a cloze field. Moodle decodes its entities once before it is shown as HTML."""
    html = feedback.replace("\\", "&#92;").replace("{", "&#123;").replace("&", "&amp;")
    return html.replace("#", "\\#").replace("}", "\\}").replace("~", "&#126;")
