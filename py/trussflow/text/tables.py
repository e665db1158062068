"""Tables of rounded numbers with their decimal points in line, as text or as HTML."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from html import escape

from trussflow.algebra.formula import Formula
from trussflow.text.formulas import tidy_formula
from trussflow.text.markup import prose
from trussflow.text.printing import number

Cell = str | float
Columns = dict[str, Iterable[Cell]]
"""The cells under each heading."""
_LONGEST_UNBROKEN = 14
_AFTER_SLASH = re.compile(r"(?<=/)(?=\()")  # where a formula is best broken


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    subject: str
    """What each row is about: "member", "support" or "joint", or "" for none of these."""
    headings: list[str]
    rows: list[list[Cell]]
    """The first cell of a row is its name."""


def by_columns(title: str, subject: str, columns: Columns) -> Table:
    """A table that is given column by column."""
    return Table(title, subject, list(columns), list(map(list, zip(*columns.values()))))


def _tail(digits: str) -> int:
    """How many characters of a number's text run from its decimal point to its end."""
    return len(digits) - digits.index(".") if "." in digits else 0


def decimal_widths(table: Table) -> list[int]:
    """For each column, the most places from a decimal point to the end of its number."""
    tails = []
    for column in zip(*table.rows):
        figures = [cell for cell in column if not isinstance(cell, str)]
        if Formula in map(type, figures):
            figures = [cell for cell in figures if not tidy_formula(cell)]
        sizes = list(map(abs, filter(None, map(float, figures)))) or [0.0]
        tails.append(max(_tail(number(size, padded=True)) for size in (min(sizes), max(sizes))))
    return tails


def _aligned(cell: Cell, longest_tail: int) -> tuple[str, int]:
    """A cell's text, with how many places must follow it to line up the decimal points."""
    if isinstance(cell, str):
        return cell, 0
    digits = number(cell, padded=True)
    return digits, 0 if tidy_formula(cell) is not None else longest_tail - _tail(digits)


def as_text(table: Table) -> str:
    tails = decimal_widths(table)
    cells = (map(_aligned, row, tails) for row in table.rows)
    rows = [table.headings, *([text + " " * pad for text, pad in row] for row in cells)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    padded = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in rows)
    lines = ["   ".join(row).rstrip() for row in padded]
    return "\n  ".join([table.title, *lines])


def as_html(table: Table, *, most: int | None = None, marked_by: str = "") -> str:
    """Up to `most` rows as HTML, with `data-member="AB"` or `data-{marked_by}="member:AB"`."""
    shown = replace(table, rows=table.rows[:most])
    rows = html_rows(shown, decimal_widths(shown), marked_by)
    if hidden := len(table.rows) - len(shown.rows):
        rows += f'<tr><td colspan="{len(table.headings)}">…and {hidden} more</td></tr>'
    return f"<table>{html_head(table)}<tbody>{rows}</tbody></table>"


def html_head(table: Table) -> str:
    head = "".join(f'<th scope="col">{prose(heading)}</th>' for heading in table.headings)
    return f"<caption>{prose(table.title)}</caption><thead><tr>{head}</tr></thead>"


def html_rows(table: Table, tails: Sequence[int], marked_by: str = "") -> str:
    """The rows as HTML, padded to the `decimal_widths` and marked as in `as_html`."""
    rows = []
    for (name, _), *cells in (map(_aligned, row, tails) for row in table.rows):
        key, value = (marked_by, f"{table.subject}:{name}") if marked_by else (table.subject, name)
        mark = f' data-{key}="{escape(value)}"' if table.subject else ""
        body = "".join([_html_cell(text, pad) for text, pad in cells])
        rows.append(f'<tr{mark}><th scope="row">{prose(name)}</th>{body}</tr>')
    return "".join(rows)


def _html_cell(text: str, pad: int) -> str:
    if text in ("T", "C", "zero", "slack"):
        return f'<td class="sense-{text}">{text}</td>'
    if len(text) > _LONGEST_UNBROKEN:
        parts = "".join(f"<span>{escape(part)}</span>" for part in _AFTER_SLASH.split(text))
        return f'<td class="formula">{parts}</td>'
    blank = "0" * pad if "." in text else ".".ljust(pad, "0")
    return f'<td data-pad="{blank}">{escape(text)}</td>' if pad else f"<td>{escape(text)}</td>"
