"""Numbers, mathematics, markup and tables, as they are printed."""

from trussflow.text.formulas import MINUS, is_symbolic
from trussflow.text.markup import Content, Markup, h, join, prose
from trussflow.text.printing import (
    SYMBOL,
    capitalised,
    count,
    in_full,
    listing,
    measure,
    named,
    number,
    plain_text,
    plural,
    point,
    round_below,
    sense,
    symbol,
    tidy,
    uncapitalised,
)
from trussflow.text.tables import Cell, Columns, Table, as_html, as_text, by_columns
