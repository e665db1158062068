"""Naming the layouts that no mapping can read, so that a refusal gives its true cause."""

from collections.abc import Iterable, Iterator

from trussflow.files.parsing.fields import folded
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.finding.sheets import keys_of
from trussflow.files.tables.headings import role_by_keys

_COORDINATES_OF_ENDS = ({"x1", "y1", "x2", "y2"}, {"xi", "yi", "xj", "yj"})
_MOST_HEADINGS = 12


def unread_layouts(tables: Iterable[Table]) -> Iterator[str]:
    """A fault for each table that has one, which says what to do."""
    for table in tables:
        headings = set(map(folded, table.headings))
        first_column = [*table.headings[:1], *table.values[0].texts[:_MOST_HEADINGS]]
        if table.by_keys != "members" and any(one <= headings for one in _COORDINATES_OF_ENDS):
            advice = "List the joints in a table of their own, and name two under From and To."
            yield f"{table.name} gives members by the coordinates of their ends. {advice}"
        elif not table.by_keys and role_by_keys(keys_of(first_column)) in ("joints", "members"):
            advice = "Transpose it, so that they run along its first row."
            yield f"{table.name} has its headings down the side. {advice}"
