"""The lines of working and the tables of answers that many lessons share."""

from collections.abc import Collection, Iterable, Mapping

from trussflow.lessons.study import Known, Study
from trussflow.text import Cell, Markup, Table, maths, sense
from trussflow.text.maths import Line, Term

_SENSES = {"T": "tension", "C": "compression", "": "no force"}


def substitution(
    name: str,
    symbols: Iterable[Term],
    givens: Iterable[tuple[str, float, str]],
    numbers: Iterable[Term],
) -> list[Line]:
    """A formula in symbols, the value and unit of each symbol, and the formula in numbers."""
    formula = maths.equal("symbols", name, symbols)
    return [formula, *maths.where(givens), maths.equal("numbers", name, numbers)]


def found_line(study: Study, link: int, force: float, halfway: Markup | None = None) -> Line:
    """The line that states a force, such as F = −5 kN (compression)."""
    action, unit, exact = study.pull(link), study.units.force, study.exact_forces.get(link)
    remark = _SENSES[sense(force)] if study.is_member(link) else ""
    name, item = action.symbol, action.item
    return maths.result(name, force, unit, item=item, halfway=halfway, exact=exact, remark=remark)


def flows_compared(study: Study, columns: Mapping[str, Iterable[float]]) -> Table:
    """A table of the members' forces or the branches' flows, from link forces under headings."""
    terms, sign = study.model.terms, -1 if study.model.is_network else 1
    signed = ([sign * force + 0.0 for force in forces] for forces in zip(*columns.values()))
    rows: list[list[Cell]] = [[name, *forces] for name, forces in zip(study.model.members, signed)]
    title = f"{terms.flow.capitalize()}s ({terms.flow_unit})"
    return Table(title, "member", [terms.branch.capitalize(), *columns], rows)


def answer_tables(study: Study, known: Known, links: Collection[int] | None = None) -> list[Table]:
    """Tables of the known member forces and reactions, with any exact forms."""
    tables = []
    for title, subject, group in (
        ("Member forces", "member", study.truss.members),
        ("Reactions", "", study.truss.reactions),
    ):
        shown = [link for link in group if link in known and (links is None or link in links)]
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
