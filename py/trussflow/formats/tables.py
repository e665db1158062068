"""A solution as tables of rounded numbers, shared by the terminal, notebooks and the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape

from trussflow.markup import prose
from trussflow.methods.solving import Solution
from trussflow.wording import number, sense

Cell = str | float


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    subject: str
    """What each row is about: "member", "support" or "joint", or "" for none of these."""
    headings: list[str]
    rows: list[list[Cell]]
    """The first cell of a row is its name."""


def _flow_tables(solution: Solution) -> list[Table]:
    model, terms = solution.problem.model, solution.problem.model.terms
    flow, level = terms.flow.capitalize(), terms.potential.capitalize()
    flows: list[list[Cell]] = [
        [name, solution.flows[name], f"{branch.start} → {branch.end}"]
        for name, branch in model.members.items()
    ]
    levels, supplies = (
        [list[Cell](row) for row in found.items()]
        for found in (solution.potentials, solution.supplies)
    )
    return [
        Table(
            f"{flow}s",
            "member",
            [terms.branch.capitalize(), f"{flow} ({terms.flow_unit})", "Positive"],
            flows,
        ),
        Table(f"{level}s", "joint", ["Node", f"{level} ({terms.potential_unit})"], levels),
        Table(
            "Supplied at the fixed nodes",
            "support",
            ["Node", f"Inflow ({terms.flow_unit})"],
            supplies,
        ),
    ]


def result_tables(solution: Solution) -> list[Table]:
    if solution.problem.model.is_network:
        return _flow_tables(solution)
    units = solution.problem.model.units
    headings = ["Member", f"Force ({units.force})", "T/C"]
    rows: list[list[Cell]] = [
        [name, force, sense(force) or "zero"] for name, force in solution.forces.items()
    ]
    if stresses := solution.stresses:
        headings.append(f"Stress ({units.stress})")
        for row, stress in zip(rows, stresses.values()):
            row.append(units.quote_stress(stress))
    tables = [
        Table("Member forces", "member", headings, rows),
        _vectors("Reactions", "support", "R", units.force, solution.reactions),
    ]
    if solution.displacements is not None:
        tables.append(_vectors("Displacements", "joint", "u", units.length, solution.displacements))
    return tables


def _vectors(
    title: str, subject: str, symbol: str, unit: str, vectors: Mapping[str, complex]
) -> Table:
    headings = ["Joint", f"{symbol}x ({unit})", f"{symbol}y ({unit})"]
    return Table(title, subject, headings, [[name, v.real, v.imag] for name, v in vectors.items()])


def balance_table(solution: Solution) -> Table:
    """The loads beside the reactions that cancel them."""
    units, balance = solution.problem.model.units, solution.balance
    if solution.problem.model.is_network:
        total = (
            f"ΣQ ({solution.problem.model.terms.flow_unit})",
            balance.loads[0],
            balance.reactions[0],
        )
        return Table("Conservation check", "", ["Sum", "Given", "Supplied"], [list(total)])
    sums = (f"ΣFx ({units.force})", f"ΣFy ({units.force})", f"ΣM ({units.force}·{units.length})")
    rows: list[list[Cell]] = [
        [name, load, reaction]
        for name, load, reaction in zip(sums, balance.loads, balance.reactions)
    ]
    return Table("Equilibrium check", "", ["Sum", "Loads", "Reactions"], rows)


def balance_remark(solution: Solution) -> str:
    """How well the joints balance, as a round bound rather than a figure like 1e-17."""
    bound = "a trillion" if solution.balance.worst <= 1e-12 else "a hundred million"
    if (model := solution.problem.model).is_network:
        return (
            f"KCL holds at every node to within one part in {bound} of the largest "
            f"{model.terms.flow}."
        )
    return (
        f"Every joint balances to within one part in {bound} of the largest force. "
        "Moments are about the origin, counter-clockwise positive."
    )


def _tail(cell: Cell, text: str) -> int:
    return 0 if isinstance(cell, str) or "." not in text else len(text) - text.index(".")


def longest_tails(table: Table) -> list[int]:
    """For each column, the most places from a decimal point to the end of its number."""
    tails = []
    for column in zip(*table.rows):
        sizes = [abs(cell) for cell in column if cell and not isinstance(cell, str)] or [0.0]
        tails.append(
            max(_tail(size, number(size, padded=True)) for size in (min(sizes), max(sizes)))
        )
    return tails


def _aligned(rows: Sequence[Sequence[Cell]], tails: Sequence[int]) -> list[list[tuple[str, int]]]:
    """Each cell's text, with how many places must follow it to line up the decimal points."""

    def padded(cell: Cell, longest: int) -> tuple[str, int]:
        text = cell if isinstance(cell, str) else number(cell, padded=True)
        return text, 0 if isinstance(cell, str) else longest - _tail(cell, text)

    return [list(map(padded, row, tails)) for row in rows]


def as_text(table: Table) -> str:
    cells = _aligned(table.rows, longest_tails(table))
    rows = [table.headings, *([text + " " * pad for text, pad in row] for row in cells)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [
        "   ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in rows
    ]
    return "\n  ".join([table.title, *lines])


def as_html(table: Table, *, most: int | None = None, lit_by: str = "") -> str:
    """A row is marked with its subject, as `data-member`, or with `data-{lit_by}="member:AB"`."""
    shown = replace(table, rows=table.rows[:most])
    rows = html_rows(shown, longest_tails(shown), lit_by)
    if hidden := len(table.rows) - len(shown.rows):
        rows += f'<tr><td colspan="{len(table.headings)}">…and {hidden} more</td></tr>'
    return f"<table>{html_head(table)}<tbody>{rows}</tbody></table>"


def html_head(table: Table) -> str:
    head = "".join(f'<th scope="col">{prose(heading)}</th>' for heading in table.headings)
    return f"<caption>{prose(table.title)}</caption><thead><tr>{head}</tr></thead>"


def html_rows(table: Table, tails: Sequence[int], lit_by: str = "") -> str:
    rows = []
    for (name, _), *cells in _aligned(table.rows, tails):
        key, value = (lit_by, f"{table.subject}:{name}") if lit_by else (table.subject, name)
        mark = f' data-{key}="{escape(value)}"' if table.subject else ""
        body = "".join([_html_cell(text, pad) for text, pad in cells])
        rows.append(f'<tr{mark}><th scope="row">{prose(name)}</th>{body}</tr>')
    return "".join(rows)


def _html_cell(text: str, pad: int) -> str:
    if text in ("T", "C", "zero"):
        return f'<td class="sense-{text}">{text}</td>'
    blank = "0" * pad if "." in text else ".".ljust(pad, "0")
    return f'<td data-pad="{blank}">{escape(text)}</td>' if pad else f"<td>{escape(text)}</td>"


def solution_text(solution: Solution) -> str:
    """The whole solution, for a terminal."""
    problem = solution.problem
    heading = (
        f"{problem.model.title or problem.model.terms.whole.capitalize()}, solved by "
        f"{solution.method}"
    )
    if problem.case is not None:
        heading += f" for “{problem.case}”"
    notes = [heading, problem.stability.message, *(f"Warning: {w}" for w in solution.warnings)]
    tables = [as_text(table) for table in (*result_tables(solution), balance_table(solution))]
    return "\n\n".join(["\n".join(notes), *tables, balance_remark(solution)])
