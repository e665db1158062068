"""What the student has written. It goes by names, so it outlasts an edit of the truss."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from trussflow.practice.exercise import KINDS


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


@dataclass
class Attempt:
    """A worksheet, with where the student is in it and what has been typed since it was checked."""

    worksheet: Worksheet = field(default_factory=Worksheet)
    typed: dict[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    """Why a field could not be read."""
    stage: int = 0
    hinted: int | None = None
    """The link whose hint is open."""
    remark: str = ""
    level: int = 0
    """The level of the generated problem, or 0 for any other truss."""
    vary: bool = False
    """Whether each student that it is shared with is to get other loads."""
    student: str | None = ""
    """Whose loads these are. It is `None` while the exercise waits for a name."""

    @property
    def kind(self) -> str:
        return self.worksheet.kind

    def begin(self, kind: str) -> "Attempt":
        """A new attempt at the same problem, as this kind of exercise."""
        worksheet = Worksheet(kind, self.worksheet.member)
        return Attempt(worksheet, level=self.level, vary=self.vary, student=self.student)

    def note(self, *names: str, **changes: Any) -> None:
        """Change the records of these questions."""
        records = self.worksheet.records
        changed = {name: records.get(name, Record())._replace(**changes) for name in names}
        self.worksheet = replace(self.worksheet, records={**records, **changed})


def attempt_to_json(attempt: Attempt) -> str:
    """The text to store, which is empty if no exercise is under way."""
    worksheet = attempt.worksheet
    records = {name: (r.text, r.tries, r.hints, r.shown) for name, r in worksheet.records.items()}
    stored = {  # the keys are released, whatever the fields come to be called
        "kind": worksheet.kind,
        "member": worksheet.member,
        "order": worksheet.order,
        "records": records,
        "typed": attempt.typed,
        "stage": attempt.stage,
        "level": attempt.level,
        "student": attempt.student,
    }
    return json.dumps(stored) if worksheet.kind else ""


def attempt_from_json(text: str) -> Attempt | None:
    """The attempt that was stored, or `None` if the text is damaged."""
    try:
        kept = json.loads(text)
        records = {
            name: Record(str(last), tuple(map(float, tries)), int(hints), bool(shown))
            for name, (last, tries, hints, shown) in kept["records"].items()
        }
        order = tuple(map(str, kept["order"]))
        worksheet = Worksheet(kept["kind"], str(kept["member"]), order, records)
        typed = {name: str(text) for name, text in kept["typed"].items()}
        attempt = Attempt(worksheet, typed, stage=int(kept["stage"]), level=int(kept["level"]))
        attempt.student = kept["student"] and str(kept["student"])
        return attempt if attempt.kind in KINDS else None
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        return None
