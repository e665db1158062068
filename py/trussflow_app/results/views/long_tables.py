"""Result tables too long to rewrite in one frame.

Such a table is first an empty frame, with a place for each block of rows. The screen then fills
the blocks that are in sight at once, and the others as it finds time.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache, partial

from trussflow.files.results.solution_tables import result_tables
from trussflow.methods.solution import Solution
from trussflow.text import Content, Markup, Table, as_html, h, join
from trussflow.text.tables import decimal_widths, html_head, html_rows
from trussflow_app.shell import pager

SHORT, _BLOCK = 48, 16
_MOST_UNPAGED, _PAGE = 2000, 1000
_ROW_HEIGHT = 26
_MOST_CHECKED_AT_ONCE = 300  # members, beyond which the search for slips waits for a later frame

Blocks = dict[str, Iterator[str | None]]
"""For the id of each place: steps of work, of which the last gives its markup."""


@lru_cache(maxsize=1)
def _tables(solution: Solution) -> list[Table]:
    return result_tables(solution)


def _page_size(table: Table) -> int:
    return _PAGE if len(table.rows) > _MOST_UNPAGED else _MOST_UNPAGED


def _first(table: Table, wanted: int) -> int:
    return wanted - wanted % _page_size(table) if wanted < len(table.rows) else 0


def _page(table: Table, first_row: int) -> range:
    """The numbers of the rows that are shown."""
    return range(len(table.rows))[_first(table, first_row) :][: _page_size(table)]


def _only(table: Table, rows: range) -> Table:
    return replace(table, rows=table.rows[rows.start : rows.stop])


def _blocks(table: Table, first_row: int) -> dict[str, range]:
    """The id of each block of a table, and its rows. A short table has none."""
    rows = _page(table, first_row) if len(table.rows) > SHORT else range(0)
    starts = range(0, len(rows), _BLOCK)
    return {f"{table.subject}-rows-{start}": rows[start : start + _BLOCK] for start in starts}


def tables_to_fill(solution: Solution, first_row: int) -> Iterator[Content]:
    """The warnings and the result tables. What is long has only its place."""
    # Always there, or a warning that came or went would shift every row of the tables.
    if _is_checked_later(solution):
        yield h("div.warnings", id="warnings", data_later=True)
    else:
        yield h("div.warnings", _warnings(solution))
    for table in _tables(solution):
        place = '<tbody id="{}" data-later><tr style="height:{}px"></tr></tbody>'
        blocks = _blocks(table, first_row).items()
        places = [place.format(name, _ROW_HEIGHT * len(rows)) for name, rows in blocks]
        yield pager(_first(table, first_row), len(table.rows), _page_size(table))
        if places:
            yield h("table.long", Markup(html_head(table) + "".join(places)))
        else:
            yield Markup(as_html(table))


def block_writers(solution: Solution, first_row: int) -> Blocks:
    """What will fill those places."""
    found: Blocks = {"warnings": _checking(solution)} if _is_checked_later(solution) else {}
    for table in _tables(solution):
        tails = cache(partial(decimal_widths, _only(table, _page(table, first_row))))
        for name, rows in _blocks(table, first_row).items():
            found[name] = _writing_rows(table, rows, tails)
    return found


def _writing_rows(table: Table, rows: range, tails: Callable[[], list[int]]) -> Iterator[str]:
    yield html_rows(_only(table, rows), tails())


def _is_checked_later(solution: Solution) -> bool:
    return len(solution.forces) > _MOST_CHECKED_AT_ONCE


def _checking(solution: Solution) -> Iterator[str | None]:
    yield None
    yield from (None for _ in solution.problem.slips_and_pauses())
    yield _warnings(solution)


def _warnings(solution: Solution) -> Markup:
    return join(h("p.remark.warning", warning) for warning in solution.warnings)
