"""An exercise that is under way, and the text in which it is stored."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field

from trussflow.errors import InvalidModelError
from trussflow.practice.exercise import KINDS
from trussflow.practice.marking import Marking
from trussflow.practice.worksheet import DAMAGE, Worksheet, record_entry, stored_record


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
    is_resumed: bool = False
    """Whether its answers are from an earlier time, and none has been checked since."""
    level: int = 0
    """The level of the generated problem, or 0 for any other truss."""
    vary: bool = False
    """Whether each student that it is shared with is to get other loads."""
    student: str | None = ""
    """Whose loads these are. It is `None` while the exercise waits for a name."""

    @property
    def kind(self) -> str:
        return self.worksheet.kind

    @property
    def has_answers(self) -> bool:
        return bool(self.worksheet.records) or any(self.typed.values())

    def begin(self, kind: str) -> "Attempt":
        """A new attempt at the same problem, as this kind of exercise."""
        worksheet = Worksheet(kind, self.worksheet.member)
        return Attempt(worksheet, level=self.level, vary=self.vary, student=self.student)

    def unchecked(self, marking: Marking, links: Iterable[int]) -> list[int]:
        """Those of some questions whose text has changed since they were checked."""
        typed = {link: self.typed.get(marking.name(link), "").strip() for link in links}
        return [link for link, text in typed.items() if text != marking.record(link).text]

    def record_answers(self, marking: Marking, links: Iterable[int]) -> None:
        """Record each text that has changed as a try, or note why it cannot be read."""
        for link in self.unchecked(marking, links):
            name, tries = marking.name(link), marking.record(link).tries
            text = self.typed.get(name, "").strip()
            try:
                if text and tries[-1:] != (value := marking.read(link, text),):
                    tries += (value,)
                self.worksheet = self.worksheet.noted(name, text=text, tries=tries)
            except InvalidModelError as error:
                self.faults[name] = str(error)


def attempt_to_json(attempt: Attempt) -> str:
    """The text to store, which is empty if no exercise is under way."""
    worksheet = attempt.worksheet
    records = {name: record_entry(record) for name, record in worksheet.records.items()}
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
        records = {name: stored_record(entry) for name, entry in kept["records"].items()}
        order = tuple(map(str, kept["order"]))
        worksheet = Worksheet(kept["kind"], str(kept["member"]), order, records)
        typed = {name: str(text) for name, text in kept["typed"].items()}
        attempt = Attempt(worksheet, typed, stage=int(kept["stage"]), level=int(kept["level"]))
        attempt.student = kept["student"] and str(kept["student"])
        return attempt if attempt.kind in KINDS else None
    except DAMAGE:
        return None
