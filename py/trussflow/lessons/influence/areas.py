"""The effect of a uniform load: its intensity, times the area under the influence line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from trussflow.lessons.influence.deck import Deck
from trussflow.lessons.influence.subjects import Subject
from trussflow.lessons.steps import Block, Note, Step, Working
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import cleared
from trussflow.text import Columns, by_columns, join, listing, maths, number, symbol
from trussflow.text.maths import TIMES, Term, factor, numeral

_WORST = (
    "A dead load covers it all. A live load is worst when it covers just the parts of one sign."
)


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
    blocks += _crossings(found, deck, length)
    sides = [[strip for strip in found if sign * strip.area > 0] for sign in (1, -1)]
    parts = [[strip.area for strip in side] for side in sides]
    names = symbol("A", "+"), symbol("A", "−")
    lines = [maths.added_up(name, own, sum(own), unit) for name, own in zip(names, parts)]
    blocks.append(Working("The areas above and below the axis", lines))
    if live or dead:
        blocks += _extremes(study, subject, sides, live, dead)
    w, path = symbol("w"), listing(study.names[joint] for joint in deck.joints)
    why = f"A uniform load {w} on the deck, {path}, gives {w} times the area that it covers. "
    why += (
        _WORST
        if found
        else "Here the line is zero all along, so no load on this deck has any effect."
    )
    return Step("Uniform loads, by areas", why, study.scene({}), blocks)


def _crossings(found: Sequence[Strip], deck: Deck, unit: str) -> Iterator[Note]:
    for strip, after in pairwise(found):
        if strip.last == 0 and strip.end not in deck.stations:
            place = f"{number(strip.end)} {unit}"
            ratio = f"{number(abs(strip.first))} : {number(abs(after.last))}"
            yield Note(f"The line crosses zero at {place}, which parts its panel as {ratio}.")


def _covered(side: Sequence[Strip]) -> str:
    """The lengths of deck that some strips cover, such as "0 to 9.6"."""
    ends = sorted({strip.start for strip in side} ^ {strip.end for strip in side})
    return listing(f"{number(a)} to {number(b)}" for a, b in zip(ends[::2], ends[1::2]))


def _extremes(
    study: Study, subject: Subject, sides: Sequence[Sequence[Strip]], live: float, dead: float
) -> Iterator[Working]:
    """The greatest and the least value: the dead load on both areas, and the live load on one."""
    areas, length = [sum(strip.area for strip in side) for side in sides], study.units.length
    for extreme, side, area in zip(("max", "min"), sides, areas):
        products = [(w, A) for w, A in (*((dead, part) for part in areas), (live, area)) if w and A]
        terms = (Term(1, join(numeral(w), TIMES, factor(A))) for w, A in products)
        effects = [w * A for w, A in products]
        total, name = (
            cleared([sum(effects), *effects])[0],
            symbol(subject.letter, f"{subject.name},{extreme}"),
        )
        halfway = maths.in_one(terms) if products else None
        line = maths.result(name, total, subject.unit, item=subject.item, halfway=halfway)
        where = f"the live load from {_covered(side)} {length}" if side and live else "no live load"
        yield Working(f"With {where}", [line])
