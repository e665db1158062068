"""What the student has written. It goes by names, so it outlasts an edit of the truss."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from trussflow.practice.exercise import KINDS


class Record(NamedTuple):
    """The history of one question."""

    text: str = ""
    """As it was last checked."""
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
class Practice:
    sheet: Worksheet = field(default_factory=Worksheet)
    typed: dict[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    """Why a field could not be read."""
    stage: int = 0
    hinted: int | None = None
    """The link whose hint is open."""
    remark: str = ""
    level: int = 0
    """That of the generated problem, if this is one."""
    vary: bool = False
    """Whether each student that it is shared with is to get other loads."""
    student: str | None = ""
    """Whose loads these are. It is `None` while the exercise waits for a name."""

    @property
    def kind(self) -> str:
        return self.sheet.kind

    def begin(self, kind: str) -> "Practice":
        """A clean sheet for the same problem."""
        sheet = Worksheet(kind, self.sheet.member)
        return Practice(sheet, level=self.level, vary=self.vary, student=self.student)

    def note(self, *names: str, **changes: Any) -> None:
        records = self.sheet.records
        changed = {name: records.get(name, Record())._replace(**changes) for name in names}
        self.sheet = replace(self.sheet, records={**records, **changed})


def to_text(practice: Practice) -> str:
    """For the tab's storage, since a phone may reload the page in the middle of an exercise."""
    sheet = practice.sheet
    stored = {  # the keys are released, whatever the fields come to be called
        "kind": sheet.kind,
        "member": sheet.member,
        "order": sheet.order,
        "records": {
            name: (one.text, one.tries, one.hints, one.shown) for name, one in sheet.records.items()
        },
        "typed": practice.typed,
        "stage": practice.stage,
        "level": practice.level,
        "student": practice.student,
    }
    return json.dumps(stored) if sheet.kind else ""


def from_text(text: str) -> Practice | None:
    try:
        kept = json.loads(text)
        records = {
            name: Record(str(last), tuple(map(float, tries)), int(hints), bool(shown))
            for name, (last, tries, hints, shown) in kept["records"].items()
        }
        practice = Practice(
            Worksheet(kept["kind"], str(kept["member"]), tuple(map(str, kept["order"])), records),
            {name: str(typed) for name, typed in kept["typed"].items()},
            stage=int(kept["stage"]),
            level=int(kept["level"]),
            student=kept["student"] and str(kept["student"]),
        )
        return practice if practice.kind in KINDS else None
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        return None
