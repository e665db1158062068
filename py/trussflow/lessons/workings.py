"""The lines of working and the tables of answers that many lessons share."""

import math
from collections.abc import Collection, Iterable, Mapping

from trussflow.drawing.svg import style_of
from trussflow.lessons.study import Known, Study
from trussflow.linalg.plane import bearing
from trussflow.structure.slopes import is_sloping
from trussflow.text import Cell, Markup, Table, maths, number, sense
from trussflow.text.maths import Line, Term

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


def arrow_for(direction: complex) -> str:
    """The arrow, out of eight, that points this way."""
    quarter = bearing(direction) / 90
    return _ARROWS[
        (2 * math.floor(quarter) + 1 if is_sloping(direction) else 2 * round(quarter)) % 8
    ]


def way_it_acts(study: Study, link: int, force: float) -> str:
    """(T) or (C) for a member's force, and for a reaction the arrow that it really acts along."""
    if study.is_member(link):
        return f"({sense(force)})"
    return arrow_for(force * study.truss.directions[link])


def found_line(
    study: Study, link: int, force: float, halfway: Markup | None = None, lead: str = ""
) -> Line:
    """The line that states a force, and the way that it really acts: F = −5 kN, 5 kN (C)."""
    action, unit = study.pull(link), study.force_unit
    way = way_it_acts(study, link, force)
    tone = style_of(force) if study.is_member(link) else "reaction"
    remark = f"that is, {number(-force)} {unit} {way}".replace("  ", " ") if force < 0 else way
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
        exact = [maths.exact_text(surds[link]) for link in shown if link in surds]
        senses = [sense(known[link]) or "zero" for link in shown if study.is_member(link)]
        for heading, column in (("Exactly", exact), ("T/C", senses)):
            if any(column):
                headings.append(heading)
                rows = [[*row, cell] for row, cell in zip(rows, column)]
        if rows:
            tables.append(Table(title, subject, headings, rows))
    return tables
