"""What a student has answered. It goes by names, so it outlasts an edit of the truss."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

DAMAGE = (ValueError, TypeError, KeyError, IndexError, AttributeError, OverflowError)
"""What is raised when stored answers do not have the shape that they were given."""


class Record(NamedTuple):
    """The history of one question."""

    text: str = ""
    """The answer as it was last checked."""
    tries: tuple[float, ...] = ()
    hints: int = 0
    shown: bool = False
    """Whether a worked step gave it away before the student had it."""


@dataclass(frozen=True, eq=False)
class Worksheet:
    """All that the marks depend on."""

    kind: str = ""
    member: str = ""
    order: tuple[str, ...] = ()
    records: Mapping[str, Record] = field(default_factory=dict)

    def noted(self, *names: str, **changes: Any) -> "Worksheet":
        """The worksheet with these changes to the records of some questions."""
        changed = {name: self.records.get(name, Record())._replace(**changes) for name in names}
        return replace(self, records={**self.records, **changed})

    @property
    def effort(self) -> int:
        """How much has been done. Of two copies of a student's work, the later has more."""
        return sum(len(record.tries) + record.hints for record in self.records.values())


def record_entry(record: Record) -> list[object]:
    """A record as it is stored. The order is released, whatever becomes of the fields."""
    return [record.text, list(record.tries), record.hints, record.shown]


def stored_record(entry: Any) -> Record:
    """The record that `record_entry` stored. A damaged one raises one of `DAMAGE`."""
    text, tries, hints, shown = entry
    record = Record(str(text), tuple(map(float, tries)), int(hints), bool(shown))
    if not all(map(math.isfinite, record.tries)):
        raise ValueError("A try is not a number.")
    return record
