"""The lines of working and the tables of answers that many lessons share."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import groupby

from trussflow.algebra.formula import as_phasor, hypot, nodes_of, symbols_in
from trussflow.drawing.svg import style_of
from trussflow.lessons.steps import Working
from trussflow.lessons.study import Known, Study
from trussflow.linalg.plane import bearing, steepness
from trussflow.linalg.points import Point
from trussflow.linalg.space import SpaceVector
from trussflow.structure.axes_of_action import direction_text
from trussflow.structure.slopes import is_sloping
from trussflow.text import Cell, Markup, Table, maths, measure, sense
from trussflow.text.formulas import exact_text, tidy_formula
from trussflow.text.maths import Line, Term, numeral

_ARROWS = "→↗↑↖←↙↓↘"


def substitution(
    name: str,
    symbols: Iterable[Term],
    givens: Iterable[tuple[str, float, str]],
    numbers: Iterable[Term],
) -> list[Line]:
    """A formula in symbols, the value and unit of each symbol, and the formula in numbers."""
    formula = maths.equal("symbols", name, symbols)
    return [formula, *maths.where(givens), maths.equal("numbers", name, numbers)]


def arrow_for(direction: Point) -> str:
    """The arrow, out of eight, that points this way. In space it is words, such as "along −z"."""
    if isinstance(direction, SpaceVector):
        return f"along {direction_text(direction)}"
    quarter = bearing(complex(direction)) / 90
    return _ARROWS[
        (2 * math.floor(quarter) + 1 if is_sloping(direction) else 2 * round(quarter)) % 8
    ]


def way_it_acts(study: Study, link: int, force: float) -> str:
    """(T) or (C) for a member's force, and for a reaction the arrow that it really acts along."""
    if study.is_member(link):
        return f"({sense(force)})"
    return arrow_for(math.copysign(1, force) * study.truss.directions[link])


def found_line(
    study: Study, link: int, force: float, halfway: Markup | None = None, lead: str = ""
) -> Line:
    """The line that states a force, and the way that it really acts: F = −5 kN, 5 kN (C)."""
    action, unit = study.pull(link), study.force_unit
    way = way_it_acts(study, link, force)
    tone = style_of(force) if study.is_member(link) else "reaction"
    remark = f"that is, {measure(-force, unit)} {way}" if force < 0 else way
    line = maths.result(
        action.symbol, force, unit if force else "", item=action.item, halfway=halfway
    )
    return line._replace(remark=remark if force else "", lead=lead, tone=tone)


def flows_compared(study: Study, columns: Mapping[str, Iterable[float]]) -> Table:
    """A table of the members' forces or the branches' flows, from link forces under headings."""
    terms, sign = study.model.terms, -1 if study.model.is_network else 1
    signed = ([sign * force + 0.0 for force in forces] for forces in zip(*columns.values()))
    rows: list[list[Cell]] = [[name, *forces] for name, forces in zip(study.model.members, signed)]
    title = f"{terms.flow.capitalize()}s ({terms.flow_unit})"
    return Table(title, "member", [terms.branch.capitalize(), *columns], rows)


def answer_tables(study: Study, known: Known, links: Collection[int] | None = None) -> list[Table]:
    """Tables of the known member forces and reactions, or of these, with any exact forms."""
    tables = []
    for title, subject, group in (
        ("Member forces", "member", study.truss.members),
        ("Reactions", "", study.truss.reactions),
    ):
        shown = [
            link for link in (group if links is None else links) if link in group and link in known
        ]
        headings = [subject.capitalize() or "Reaction", f"Force ({study.units.force})"]
        rows: list[list[Cell]] = [[study.label(link), known[link]] for link in shown]
        surds = study.exact_forces if shown else {}
        exact = [exact_text(surds[link]) for link in shown if link in surds]
        senses = [sense(known[link]) or "zero" for link in shown if study.is_member(link)]
        for heading, column in (("Exactly", exact), ("T/C", senses)):
            if any(column):
                headings.append(heading)
                rows = [[*row, cell] for row, cell in zip(rows, column)]
        if rows:
            tables.append(Table(title, subject, headings, rows))
    return tables


def _is_a_sum(force: float) -> bool:
    """Whether a force is a formula of several terms, whose square no one would want to read."""
    formula = tidy_formula(force)
    return formula is not None and any(
        node.operation in "+-" and symbols_in(node) for node in nodes_of(formula)
    )


def resultants(study: Study, known: Known, links: Collection[int]) -> Iterator[Working]:
    """The size of each reaction that was asked for in components, and in the plane its angle."""
    truss = study.truss
    wanted = (link for link in truss.reactions if link in links and known.get(link))
    for joint, group in groupby(wanted, key=truss.starts.__getitem__):
        parts = [known[link] for link in group]
        if len(parts) < 2 or any(map(_is_a_sum, parts)):
            continue
        root = Term(1, maths.hypotenuse(*parts))
        lines = [maths.worked("Its size is", [root], hypot(*parts), study.force_unit)]
        if not study.model.is_space:
            x, y = (numeral(abs(part), alone=True) for part in parts)
            slope, whole = (
                Term(1, maths.function_of("tan⁻¹", maths.fraction(y, x))),
                as_phasor(*parts),
            )
            angle = maths.worked("Its angle to the horizontal is", [slope], steepness(whole), "°")
            lines.append(angle._replace(remark=arrow_for(whole)))
        yield Working(f"The reaction at {study.names[joint]}, as one force", lines)
