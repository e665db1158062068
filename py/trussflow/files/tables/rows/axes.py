"""The axes of a truss, and the direction that a row gives as a word or as a number."""

from typing import NamedTuple

from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.values import AXIS_WORDS, plain_name
from trussflow.files.tables.rows.records import Record


class Axes(NamedTuple):
    letters: str
    """"xy" or "xyz"."""
    up: str

    @property
    def are_in_space(self) -> bool:
        return len(self.letters) == 3


def has_direction(record: Record) -> bool:
    return "freedom" in record.values or "freedom0" in record.values


def direction_in(record: Record, axes: Axes) -> tuple[str, int]:
    """The axis of a row's direction, and its sense along that axis: 1 or −1."""
    key, first = ("freedom0", 0) if "freedom0" in record.values else ("freedom", 1)
    text = record.need(key, "direction")
    numbered = {str(number): (axis, 1) for number, axis in enumerate(axes.letters, first)}
    axis, sense = (AXIS_WORDS | numbered).get(plain_name(text).lower(), ("?", 1))
    if (axis := axis.replace("up", axes.up)) in axes.letters:
        return axis, sense
    if text:
        choices = ", ".join(f"{number} = {axis}" for number, (axis, _) in numbered.items())
        record.fault(f"{shown(text)} is not a direction. They are {choices}.")
    return "x", 1
