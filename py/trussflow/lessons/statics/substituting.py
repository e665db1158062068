"""Simultaneous equations, solved as they are by hand: one unknown at a time, by substitution."""

import itertools
from collections.abc import Iterator, Sequence

from trussflow.lessons.statics.balances import Equation
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import found_line
from trussflow.linalg.elimination import CONSTANT, Row
from trussflow.linalg.vectors import largest
from trussflow.text import join, maths, number
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Line, Term, bracketed, numeral, variable

_ROUNDING = 1e-10


def solved_by_hand(study: Study, equations: Sequence[Equation], found: Known) -> Iterator[Line]:
    """The lines from some equations, numbered from (1), to the forces that they give."""
    rows = {place: _row(one) for place, one in enumerate(equations, start=1)}
    numbers, left_over = itertools.count(len(rows) + 1), list[tuple[int, Row]]()
    while rows := {place: row for place, row in rows.items() if row.keys() - {CONSTANT}}:
        place = min(rows, key=lambda place: len(rows[place].keys() - {CONSTANT}))
        row = rows.pop(place)
        link = max(
            row.keys() - {CONSTANT}, key=lambda link: (round(abs(float(row[link])), 9), -link)
        )
        formula = {other: -x / row[link] for other, x in row.items() if other != link}
        lead = f"From ({place}),"
        if formula.keys() <= {CONSTANT}:
            yield found_line(study, link, found[link], lead=lead)
        else:
            left_over.append((link, formula))
            line = maths.equal("numbers", study.symbol(link), _terms(study, formula))
            yield line._replace(lead=lead)
        for old in [place for place, row in rows.items() if link in row]:
            rows[new := next(numbers)] = row = _substituted(rows.pop(old), link, formula)
            if row.keys() - {CONSTANT}:
                line = maths.sum_is_zero("numbers", _terms(study, row), f"In ({old}),")
                yield line._replace(remark=f"({new})")
    for link, formula in reversed(left_over):
        halfway = maths.in_one(_terms(study, formula, found))
        yield found_line(study, link, found[link], halfway, "Then")


def _row(equation: Equation) -> Row:
    """An equation as the factor of each unknown, and the sum of its known terms."""
    row = {
        one.link: work for one, work in equation.terms if one.value is None and one.link is not None
    }
    return row | _sum(CONSTANT, [(one.value or 0) * work for one, work in equation.terms])


def _sum(key: int, terms: Sequence[float]) -> Row:
    """The sum of some terms under a key, or nothing if they cancel."""
    return {key: sum(terms)} if abs(sum(terms)) > _ROUNDING * largest(terms) else {}


def _substituted(row: Row, link: int, formula: Row) -> Row:
    """An equation with a formula in place of one of its unknowns."""
    found: Row = {}
    for key in (key for key in row | formula if key != link):
        found |= _sum(key, [row.get(key, 0.0), row[link] * formula.get(key, 0.0)])
    return found


def _terms(study: Study, row: Row, known: Known | None = None) -> Iterator[Term]:
    """The terms of a row, with its constant last. Forces that are `known` are in numbers."""
    for link, amount in sorted(row.items(), key=lambda term: term[0] == CONSTANT):
        size = numeral(abs(amount))
        if link == CONSTANT:
            yield Term(amount, size)
        elif known:
            yield Term(amount, join(size, bracketed(numeral(known[link]))))
        else:
            times = None if number(abs(amount)) == "1" else (size, THIN)
            yield Term(amount, join(times, variable(study.symbol(link))), study.pull(link).item)
