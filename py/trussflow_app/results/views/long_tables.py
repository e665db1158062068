"""Result tables too long to rewrite in one frame.

Such a table is first an empty frame, with a place for each block of rows. The screen then fills
the blocks that are in sight at once, and the others as it finds time.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial

from trussflow.files.results.solution_tables import result_tables
from trussflow.methods.solution import Solution
from trussflow.text import Content, Markup, Table, as_html, h
from trussflow.text.tables import decimal_widths, html_head, html_rows
from trussflow_app.shell import pager

SHORT, _BLOCK, _PAGE = 48, 16, 2000
_ROW_HEIGHT = 26

Blocks = dict[str, Callable[[], str]]
"""For the id of each place, what writes its rows."""


@lru_cache(maxsize=1)
def _tables(solution: Solution) -> list[Table]:
    return result_tables(solution)


def _first(table: Table, wanted: int) -> int:
    return wanted - wanted % _PAGE if wanted < len(table.rows) else 0


def _blocks(table: Table, first_row: int) -> Iterator[tuple[str, Table]]:
    first = _first(table, first_row)
    rows = table.rows[first : first + _PAGE] if len(table.rows) > SHORT else []
    for start in range(0, len(rows), _BLOCK):
        yield f"{table.subject}-rows-{start}", replace(table, rows=rows[start : start + _BLOCK])


def tables_to_fill(solution: Solution, first_row: int) -> Iterator[Content]:
    """The result tables. A long one has only the places for its rows."""
    for table in _tables(solution):
        place = '<tbody id="{}" data-later><tr style="height:{}px"></tr></tbody>'
        blocks = _blocks(table, first_row)
        places = [place.format(name, _ROW_HEIGHT * len(block.rows)) for name, block in blocks]
        yield pager(_first(table, first_row), len(table.rows), _PAGE)
        if places:
            yield h("table.long", Markup(html_head(table) + "".join(places)))
        else:
            yield Markup(as_html(table))


def row_writers(solution: Solution, first_row: int) -> Blocks:
    """What will fill those places."""
    found: Blocks = {}
    for table in _tables(solution):
        if parts := list(_blocks(table, first_row)):
            tails = decimal_widths(table)
            found |= {name: partial(html_rows, block, tails) for name, block in parts}
    return found
