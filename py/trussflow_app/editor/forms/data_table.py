"""What a table of editable values is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import is_plain
from trussflow.files.parsing.quantities import RATIO, Quantity
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.typed_directions import directions_text, read_directions
from trussflow.linalg.vectors import Vector
from trussflow.model import Model, Units
from trussflow.text import listing
from trussflow_app.shell import Item

Value = float | str | None
Put = Callable[[Model, Sequence[str], Any], Model]
"""A function that gives one value to each of some rows."""


def each(put_one: Callable[[Model, str, Any], Model]) -> Put:
    """A `Put` that goes through the rows one by one."""

    def put(model: Model, rows: Sequence[str], value: Value) -> Model:
        for row in rows:
            model = put_one(model, row, value)
        return model

    return put


@dataclass(frozen=True, slots=True)
class Column:
    label: str
    get: Callable[[Model, str], Value]
    put: Put
    quantity: Quantity | None = None
    choices: Sequence[str] = ()
    sign: Literal["any", "not negative", "positive"] = "any"
    optional: bool = False
    applies: Callable[[Model, str], bool] = lambda _model, _row: True
    in_table: bool = True
    """Whether it is in the table, or only in the inspector."""
    aliases: Sequence[str] = ()
    """Other headings that it may have in a spreadsheet."""

    example: str = ""
    sized_in: Quantity | None = None
    """For a column of text: the quantity of the numbers in it."""

    def heading(self, units: Units) -> str:
        unit = quantity.unit(units) if (quantity := self.quantity or self.sized_in) else ""
        return f"{self.label} ({unit})" if unit else self.label

    def text(self, model: Model, row: str) -> str:
        value = self.get(model, row)
        if value is None or isinstance(value, str) or not self.quantity:
            return str(value or "")
        return self.quantity.text(value, model.units)

    def read(self, text: str, model: Model) -> Value:
        text = text.strip()
        if not is_plain(text):
            raise InvalidModelError("This has characters that cannot be saved.")
        if self.optional and not text:
            return None
        if not self.quantity:
            return text
        value = self.quantity.read(text, model.units, None if model.is_network else model.symbols)
        if self.sign == "positive" and value <= 0:
            raise InvalidModelError(f"{self.label} must be greater than zero.")
        if self.sign == "not negative" and value < 0:
            raise InvalidModelError(f"{self.label} cannot be negative.")
        return value


@dataclass(frozen=True, slots=True)
class DataTable:
    title: str
    noun: str
    rows: Callable[[Model], Sequence[str]]
    """The key of each row: a name, or a place in the list of loads."""
    columns: Sequence[Column]
    needs: Sequence[str] = ()
    """The columns that a new row cannot do without."""
    add: Callable[[Model, Mapping[str, Any]], tuple[Model, str]] | None = None
    """Given the values of those columns, it returns the model with a new row, and the row's key."""
    remove: Callable[[Model, str], Model] | None = None
    item: Callable[[Model, str], Item | None] = lambda _model, _row: None
    named: bool = True
    """Whether the first column is the key, so that no two rows can share it."""

    @property
    def in_table(self) -> list[Column]:
        return [column for column in self.columns if column.in_table]

    def column(self, label: str) -> Column:
        return next(column for column in self.columns if column.label == label)


def name_column(label: str, rename: Callable[[Model, str, str], Model], *aliases: str) -> Column:
    """The column that shows each row's key, and changes it."""
    return Column(label, lambda _, row: row, each(rename), aliases=aliases)


def directions_column(
    label: str,
    get: Callable[[Model, str], Sequence[Vector]],
    change: Callable[..., Model],
    example: str,
) -> Column:
    """The column of some directions in space, typed as axes or as components."""

    def shown_as(model: Model, row: str) -> str:
        return directions_text(get(model, row), lambda part: RATIO.text(part, model.units))

    def put(model: Model, row: str, text: str) -> Model:
        read_part = partial(RATIO.read, units=model.units, symbols=model.symbols)
        if not (found := read_directions(text, read_part)):
            raise InvalidModelError(
                f"Give axes, as in “{example}”, or components, as in “(1, 1, 0)”."
            )
        return change(model, row, directions=tuple(map(tuple, found)))

    return Column(label, shown_as, each(put), aliases=["directions"], example=example)


def one_of(text: str, noun: str, names: Sequence[str] | Mapping[str, object]) -> str:
    """The name that is meant, whatever the case of its letters."""
    alike = [text] if text in names else [n for n in names if n.casefold() == text.casefold()]
    if len(alike) != 1:
        choices = f" Choose {listing(names, last='or')}." if names else ""
        raise InvalidModelError(f"There is no {noun} {shown(text)}.{choices}")
    return alike[0]


class Address(NamedTuple):
    """Where a field is: its table, its column, and the row or rows that it stands for."""

    table: str
    column: str
    scope: Literal["row", "new", "selected", "all"] = "row"
    row: str = ""


@dataclass
class Entries:
    """What has been typed in fields, and is not in the model."""

    mistakes: dict[Address, tuple[str, str]] = field(default_factory=dict)
    """The text of each wrong entry, and what is wrong with it."""
    waiting: dict[Address, str] = field(default_factory=dict)
    """The cells of a new row that is not complete yet."""
