"""What every kind of quiz is made from: a problem's variants, their slips and their solutions."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, count, cycle, islice, zip_longest
from typing import NamedTuple

from trussflow.drawing.figure import self_contained
from trussflow.errors import InvalidModelError
from trussflow.homework.problem_set import SetProblem
from trussflow.homework.statement import Blank, Statement
from trussflow.lessons.asked import choices_asking
from trussflow.lessons.printed_steps import step_markup
from trussflow.lessons.topics import TOPICS, lesson_on
from trussflow.lessons.typesetting import Typesetter
from trussflow.model import Question
from trussflow.practice.answers import WITHIN
from trussflow.practice.diagnosis import MATCH
from trussflow.text import Content, Markup, h, join

MOST_VARIANTS = 500
HOW_MANY_VARIANTS = f"Ask for between 1 and {MOST_VARIANTS} variants."
HOW_TO_ANSWER = (
    "Type plain numbers, to three figures or more, with no units and no T or C. "
    f"An answer is right {WITHIN}."
)
_MOST_STEPS = 60
_DRAWS_WITHOUT_NEWS = 60
_FIGURE = re.compile(
    r'<svg class="trussflow-figure" role="img" aria-label="([^"]*)".*?</svg>', re.S
)
_ONLY_FOR_THE_PAGE = re.compile(r' (data-[\w-]+|tabindex|class|role|aria-label)="[^"]*"')


class WrongAnswer(NamedTuple):
    """The numbers that a usual slip leads to, and what to tell a student who gives one."""

    value: float
    margin: float
    feedback: str


def variants_of(
    problem: SetProblem, wanted: int, remarks: list[str], name: str
) -> Iterator[Statement]:
    """The problem as the lecturer has it, and then as others. They repeat only if they must."""
    if not 1 <= wanted <= MOST_VARIANTS:
        raise InvalidModelError(HOW_MANY_VARIANTS)
    found: list[Statement] = []
    last_news = 0
    for draw in count():
        statement = Statement(problem, f"variant {draw}" if draw else "")
        if all(statement.study.problem.given != other.study.problem.given for other in found):
            found.append(statement)
            last_news = draw
            yield statement
        if len(found) == wanted or not problem.vary or draw > last_news + _DRAWS_WITHOUT_NEWS:
            break
    if len(found) < wanted and not problem.vary:
        remarks.append(f"{name} is the same for everyone, so it has one variant.")
    elif len(found) < wanted:
        remarks.append(
            f"{name} has only {len(found)} different sets of loads, so some are repeated."
        )
        yield from islice(cycle(found), wanted - len(found))


def wrong_answers(statement: Statement, blank: Blank) -> list[WrongAnswer]:
    """The usual slips in a blank, one of each kind in turn. None overlaps another answer."""
    taken, by_kind = [(blank.answer, blank.margin)], dict[str, list[WrongAnswer]]()
    slips = sorted(statement.slips(blank), key=lambda slip: slip.kind == "unit")
    for kind, text, value in slips:
        if value is None:
            continue
        value = value if abs(value) > 1e-6 * blank.margin else 0.0
        margin = MATCH * abs(value) or blank.margin / 10
        if all(abs(value - other) > 1.01 * (margin + theirs) for other, theirs in taken):
            taken.append((value, margin))
            by_kind.setdefault(kind, []).append(WrongAnswer(value, margin, text))
    del by_kind.get("unit", [])[2:]  # every other unit in the world would match by chance
    in_turn = chain.from_iterable(zip_longest(*by_kind.values()))
    return list(filter(None, in_turn))


def worked_solution(statement: Statement, question: Question, *, drawn: bool) -> Markup:
    """The working for a question. Its first figure, of the problem itself, is left out."""
    pages = lesson_on(statement.study, TOPICS["working"], choices_asking(question))
    pages = pages if len(pages) <= _MOST_STEPS else [*pages[: _MOST_STEPS - 1], pages[-1]]
    setter, steps = Typesetter("statics"), []
    for place, step in enumerate(page.write() for page in pages):
        is_drawn = drawn and place > 0 and step.figure_printed
        steps.append(step_markup(replace(step, figure_printed=is_drawn), setter))
    return join(steps)


def portable(content: Content, address_of: Callable[[str], str] | None) -> Markup:
    """HTML for a course site, which has none of our styles and may refuse inline SVG.

    Each figure becomes an image, and `address_of` is to store its file. With none, it is left out.
    """

    def image(figure: re.Match[str]) -> str:
        if not address_of:
            return ""
        width = re.findall(r' width="([\d.]+)"', figure[0])[0]
        address = address_of(self_contained(re.sub(r' data-\w+="[^"]*"', "", figure[0])))
        alt, style = figure[1], "max-width:100%;height:auto"
        return f'<img src="{address}" alt="{alt}" width="{width}" style="{style}">'

    html = _ONLY_FOR_THE_PAGE.sub("", _FIGURE.sub(image, join(content)))
    html = re.sub(r"<(div|figure)></\1>", "", html)
    return Markup(html.replace("<table>", '<table border="1" cellpadding="4">'))


def instructions(statement: Statement) -> Content:
    return h("p", HOW_TO_ANSWER) if any(not blank.choices for blank in statement.blanks) else None


def decimals(*values: float) -> list[str]:
    """Numbers as course sites read them: plain, with an ASCII minus, and all to the same place.

    The last has four significant figures.

    >>> decimals(-12.345678, 0.12345678), decimals(0, 2.5e-7)
    (['-12.3457', '0.1235'], ['0', '0.00000025'])
    """
    least = abs(values[-1]) or 1.0
    places = max(1, 3 - math.floor(math.log10(least)))
    return [f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".") for value in values]
