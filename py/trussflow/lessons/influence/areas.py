"""The effect of a uniform load: its intensity, times the area under the influence line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from trussflow.lessons.influence.deck import Deck
from trussflow.lessons.influence.subjects import Subject
from trussflow.lessons.steps import Block, Note, Step, Working
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import cleared
from trussflow.text import Columns, by_columns, join, maths, number, symbol
from trussflow.text.maths import TIMES, Term, factor, numeral

_MOST_TERMS = 24


class Strip(NamedTuple):
    """A trapezoid under the line, all on one side of zero: its ends, and their ordinates."""

    start: float
    end: float
    first: float
    last: float

    @property
    def area(self) -> float:
        return (self.end - self.start) * (self.first + self.last) / 2


def strips(stations: Sequence[float], ordinates: Sequence[float]) -> Iterator[Strip]:
    """The strips under an influence line. A panel in which it changes sign makes two.

    >>> [strip.area for strip in strips([0, 4], [-1, 3])]
    [-0.5, 4.5]
    """
    for (start, first), (end, last) in pairwise(zip(stations, cleared(ordinates, share=1e-9))):
        if first * last < 0:
            crossing = start + (end - start) * first / (first - last)
            yield from (Strip(start, crossing, first, 0), Strip(crossing, end, 0, last))
        elif first or last:
            yield Strip(start, end, first, last)


def areas_step(
    study: Study, subject: Subject, deck: Deck, ordinates: Sequence[float], live: float, dead: float
) -> Step:
    """The step that finds the areas, and then the extremes under any uniform loads."""
    found, length = list(strips(deck.stations, ordinates)), study.units.length
    unit = f"{length}·{per_load}" if (per_load := subject.coefficient_unit(study)) else length
    headings = f"From ({length})", f"To ({length})", symbol("η", "from"), symbol("η", "to")
    columns: Columns = {"Strip": [str(place + 1) for place in range(len(found))]}
    columns |= {heading: [strip[i] for strip in found] for i, heading in enumerate(headings)}
    columns[f"Area ({unit})"] = [strip.area for strip in found]
    blocks: list[Block] = [by_columns("Width × mean ordinate", "", columns)] if found else []
    for strip, after in pairwise(found):
        if strip.last == 0 and strip.end not in deck.stations:
            shares = f"{number(abs(strip.first))} : {number(abs(after.last))}"
            text = (
                f"The line crosses zero at {number(strip.end)} {length}, where it parts its panel"
            )
            blocks.append(Note(f"{text} in the ratio {shares}."))

    areas, lines = [], []
    for sign, name in ((1, symbol("A", "+")), (-1, symbol("A", "−"))):
        parts = [strip.area for strip in found if sign * strip.area > 0]
        terms = (Term(area, numeral(abs(area))) for area in parts)
        line = maths.result(name, sum(parts), unit)
        if 1 < len(parts) <= _MOST_TERMS:
            line = line._replace(
                pieces=[*maths.equal("numbers", name, terms).pieces, line.pieces[-1]]
            )
        areas.append(sum(parts))
        lines.append(line)
    blocks.append(Working("The areas above and below the axis", lines))
    if live or dead:
        blocks.append(_extremes(study, subject, areas, live, dead))
    why = (
        f"A uniform load {symbol('w')} gives {symbol('w')} times the area that it covers. A dead "
        "load covers the whole deck. A live load is at its worst when it covers just the parts of "
        "one sign."
    )
    return Step("Uniform loads, by areas", why, study.scene({}), blocks)


def _extremes(
    study: Study, subject: Subject, areas: Sequence[float], live: float, dead: float
) -> Working:
    lines = []
    for extreme, area in zip(("max", "min"), areas):
        products = [(w, A) for w, A in (*((dead, part) for part in areas), (live, area)) if w and A]
        terms = (Term(1, join(numeral(w), TIMES, factor(A))) for w, A in products)
        effects = [w * A for w, A in products]
        total = cleared([sum(effects), *effects])[0]
        name = symbol(f"{subject.letter}′", f"{subject.name},{extreme}")
        halfway = maths.in_one(terms) if products else None
        lines.append(maths.result(name, total, subject.unit, item=subject.item, halfway=halfway))
    unit = f"{study.units.force}/{study.units.length}"
    return Working(
        f"With a dead load of {number(dead)} and a live load of {number(live)} {unit}", lines
    )
