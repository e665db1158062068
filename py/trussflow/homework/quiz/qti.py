"""A quiz as QTI 1.2, in the form that Canvas Classic Quizzes imports.

An item has one number, so each is whole in itself. Canvas gives full marks for every number that
an item names, whatever its score. So the slips are told in the feedback, and are never conditions.
"""

from collections.abc import Callable, Generator, Mapping, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from trussflow.homework.archives import Children, element, xml_file, zip_file
from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import Homework, SetProblem, checksum_of
from trussflow.homework.quiz.variants import (
    HOW_TO_ANSWER,
    decimals,
    portable,
    variants_of,
    worked_solution,
    wrong_answers,
)
from trussflow.homework.set_file import homework_document
from trussflow.homework.statement import Blank, Statement
from trussflow.text import Content, h, number, plain_text, prose

MOST_DRAWN = 4
"""How many items a student is given from a problem that has variants."""
_MOST_TOLD, _SMALLEST = 6, 0.001
_RESPONSE = "response1"


class Quiz(NamedTuple):
    """A quiz that waits for its figures to be packed."""

    name: str
    documents: Mapping[str, bytes]
    figures: Mapping[str, str]
    """The SVG of each figure, by the path that the items give for it."""

    def package(self, pictures: Mapping[str, bytes] | None = None) -> bytes:
        """The zip. `pictures` has the file for each of the `figures`, unless that is its SVG."""
        pictures = pictures or {path: svg.encode() for path, svg in self.figures.items()}
        return zip_file({"imsmanifest.xml": _manifest(self), **self.documents, **pictures})


def writing_qti(
    homework: Homework, variants: int, remarks: list[str], picture_kind: str = "svg"
) -> Generator[float, None, Quiz]:
    """Write the quiz, yielding the share that is done. Anything worth telling is remarked."""
    name = f"trussflow_{checksum_of([homework_document(homework), variants])}"
    paths: dict[str, str] = {}

    def store(svg: str) -> str:
        path = paths.setdefault(svg, f"images/{name}_{len(paths) + 1}.{picture_kind}")
        return f"%24IMS-CC-FILEBASE%24/{path}"

    parts: list[Element] = []
    for place, problem in enumerate(homework.problems):
        title, rows = homework.name_of(place), list[list[_Item]]()
        for done, statement in enumerate(variants_of(problem, variants, remarks, title)):
            setting, ident = _setting(statement, store), f"{name}_{place + 1}_{done + 1}"
            rows.append([])
            for blank in statement.blanks:
                yield (place + done / variants) / len(homework.problems)
                heading = f"{title}, variant {done + 1}: {plain_text(blank.label)}"
                item = _Item(f"{ident}_{len(rows[-1]) + 1}", heading, statement, blank)
                rows[-1].append(item.written(setting, solved=homework.solutions))
        parts += _arranged(problem, f"{name}_{place + 1}", title, rows)
        if any(0 < abs(item.blank.answer) < _SMALLEST for row in rows for item in row):
            remarks.append(f"{title} has an answer below {_SMALLEST}, which Canvas may round away.")
    section = element("section", parts, ident="root_section")
    assessment = element("assessment", section, ident=name, title=homework.heading)
    root = element(
        "questestinterop", assessment, xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
    )
    documents = {
        f"{name}/{name}.xml": xml_file(root),
        f"{name}/assessment_meta.xml": _settings(name, homework),
    }
    return Quiz(name, documents, {path: svg for svg, path in paths.items()})


def _setting(statement: Statement, store: Callable[[str], str]) -> str:
    """What every item of a variant begins with."""
    words = statement.words(in_numbers=True, asks=False)
    given = statement.properties(), statement.truss_in_numbers()
    return portable((words, statement.figure(in_numbers=True), given), store)


class _Item(NamedTuple):
    ident: str
    title: str
    statement: Statement
    blank: Blank
    parts: Sequence[Element] = ()
    """All of it but its points, which depend on how it is drawn."""

    def written(self, setting: str, *, solved: bool) -> "_Item":
        statement, blank = self.statement, self.blank
        feedback: dict[str, Content] = {}
        if solved:  # with no figures, since Canvas keeps those where a student may look
            feedback["general_fb"] = worked_solution(
                statement, statement.question_of(blank), drawn=False
            )
        if slips := wrong_answers(statement, blank)[:_MOST_TOLD]:
            told = (
                h("li", h("b", number(slip.value)), ": ", prose(slip.feedback)) for slip in slips
            )
            feedback["general_incorrect_fb"] = h("p", "Is your answer one of these?"), h("ul", told)
        asking = _material(setting + portable(_asking(statement, blank), None))
        notes = (
            element("itemfeedback", element("flow_mat", _material(portable(text, None))), ident=key)
            for key, text in feedback.items()
        )
        presentation = element("presentation", asking, _response(blank))
        return self._replace(parts=[presentation, _marking(blank, feedback), *notes])

    def worth(self, points: float) -> Element:
        kind = "multiple_choice_question" if self.blank.choices else "numerical_question"
        facts = {"question_type": kind, "points_possible": _points(points)}
        fields = (
            element("qtimetadatafield", element("fieldlabel", key), element("fieldentry", value))
            for key, value in facts.items()
        )
        about = element("itemmetadata", element("qtimetadata", fields))
        return element("item", about, self.parts, ident=self.ident, title=self.title[:250])


def _points(points: float) -> str:
    return points_text(points, places=4)


def _arranged(
    problem: SetProblem, ident: str, title: str, rows: Sequence[Sequence[_Item]]
) -> list[Element]:
    """A problem's items. With variants they are in groups, and a student draws one from each.

    Canvas draws each group by itself, so every item may be of another variant. That is why there
    are few groups, which share out the blanks in order.
    """
    if len(rows) == 1:
        return [item.worth(problem.points / len(rows[0])) for item in rows[0]]
    count = min(MOST_DRAWN, *map(len, rows))
    points, groups = problem.points / count, []
    for group in range(count):
        items = (
            item for row in rows for i, item in enumerate(row) if i * count // len(row) == group
        )
        each = element("selection_extension", element("points_per_item", _points(points)))
        rule = element("selection", element("selection_number", "1"), each)
        content = element("selection_ordering", rule), (item.worth(points) for item in items)
        name = f"{title[:200]}, part {group + 1}"
        groups.append(element("section", content, ident=f"{ident}_group_{group + 1}", title=name))
    return groups


def _asking(statement: Statement, blank: Blank) -> Content:
    label = h("b", prose(blank.label))
    if blank.choices:
        return h("p", "Which is true of member ", label, "?")
    rule = f" ({blank.sign_rule})" if blank.sign_rule else ""
    if blank.link in statement.exercise.side:
        return h("p", label, f": give it in {blank.unit}{rule}."), h("p", HOW_TO_ANSWER)
    thing = "the force " if statement.study.is_member(blank.link) else "the reaction "
    return h("p", "Find ", thing, label, f", in {blank.unit}{rule}."), h("p", HOW_TO_ANSWER)


def _material(html: str) -> Element:
    return element("material", element("mattext", html, texttype="text/html"))


def _response(blank: Blank) -> Element:
    if blank.choices:
        labels = (
            element("response_label", _material(words), ident=f"choice{place}")
            for place, (words, _) in enumerate(blank.choices)
        )
        tag, field = "response_lid", element("render_choice", labels)
    else:
        label = element("response_label", ident="answer1")
        tag, field = "response_str", element("render_fib", label, fibtype="Decimal")
    return element(tag, field, ident=_RESPONSE, rcardinality="Single")


def _marking(blank: Blank, feedback: Mapping[str, object]) -> Element:
    def test(comparison: str, value: str) -> Element:
        return element(comparison, value, respident=_RESPONSE)

    def telling(key: str) -> Children:
        shown = element("displayfeedback", feedbacktype="Response", linkrefid=key)
        always = element("conditionvar", element("other"))
        return element("respcondition", always, shown, continue_="Yes") if key in feedback else None

    def full_marks(condition: Element) -> Element:
        score = element("setvar", "100", action="Set", varname="SCORE")
        return element("respcondition", element("conditionvar", condition), score, continue_="No")

    choices = enumerate(blank.choices)
    right = [test("varequal", f"choice{place}") for place, (_, is_right) in choices if is_right]
    if not blank.choices:  # the margin is rounded first, so that it is the same on both sides
        exact, margin = map(float, decimals(blank.answer, blank.margin))
        answer, low, high, _ = decimals(exact, exact - margin, exact + margin, blank.margin)
        within = element("and", test("vargte", low), test("varlte", high))
        right = [element("or", test("varequal", answer), within)]
    score = element("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    conditions = telling("general_fb"), map(full_marks, right), telling("general_incorrect_fb")
    return element("resprocessing", element("outcomes", score), conditions)


def _settings(name: str, homework: Homework) -> bytes:
    facts = {
        "title": homework.heading,
        "quiz_type": "assignment",
        "points_possible": _points(homework.points),
        "allowed_attempts": "1",
        "shuffle_answers": "false",
        "available": "false",
    }
    fields = (element(key, value) for key, value in facts.items())
    space = "http://canvas.instructure.com/xsd/cccv1p0"
    return xml_file(element("quiz", fields, identifier=name, xmlns=space))


def _manifest(quiz: Quiz) -> bytes:
    items, settings = quiz.documents
    about = f"{quiz.name}_settings"
    kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    needs = element("file", href=items), element("dependency", identifierref=about)
    resources = [
        element("resource", needs, identifier=quiz.name, type="imsqti_xmlv1p2"),
        element(
            "resource", element("file", href=settings), identifier=about, type=kind, href=settings
        ),
    ]
    for place, path in enumerate(quiz.figures, start=1):
        facts = {"identifier": f"{quiz.name}_image_{place}", "type": "webcontent", "href": path}
        resources.append(element("resource", element("file", href=path), **facts))
    manifest = element(
        "manifest",
        element("metadata", element("schema", "IMS Content"), element("schemaversion", "1.1.3")),
        element("organizations"),
        element("resources", resources),
        identifier=f"{quiz.name}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )
    return xml_file(manifest)
