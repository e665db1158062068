"""One student's work on a homework set."""

from dataclasses import dataclass

from trussflow.homework.paper import Paper
from trussflow.homework.problem_set import Homework
from trussflow.practice.marking import Marking
from trussflow.practice.worksheet import Worksheet
from trussflow_app.practice.attempt import Attempt


@dataclass(eq=False)
class Sitting:
    paper: Paper
    attempts: list[Attempt]
    place: int = 0
    """The problem that is open."""
    is_closed: bool = False
    """Whether it can now only be looked at."""

    @classmethod
    def blank(cls, homework: Homework, student: str) -> "Sitting":
        paper = Paper(homework, student)
        return cls(paper, [Attempt(paper.blank(place)) for place in range(len(homework.problems))])

    @property
    def places(self) -> range:
        return range(len(self.attempts))

    @property
    def worksheets(self) -> list[Worksheet]:
        return [attempt.worksheet for attempt in self.attempts]

    def marking(self, place: int) -> Marking:
        return self.paper.marking(place, self.attempts[place].worksheet)

    def mark(self, place: int) -> float:
        return self.paper.mark(place, self.attempts[place].worksheet)

    def total(self) -> float:
        return self.paper.total(self.worksheets)

    def percent(self) -> float:
        return 100 * self.total() / self.paper.homework.points

    def is_begun(self, place: int) -> bool:
        attempt = self.attempts[place]
        return bool(attempt.worksheet.records or any(attempt.typed.values()))

    def is_done(self, place: int) -> bool:
        return self.is_begun(place) and self.marking(place).score.done

    def is_all_done(self) -> bool:
        return all(map(self.is_done, self.places))

    def unchecked(self, place: int) -> int:
        """How many of a problem's answers have been typed and not checked."""
        if not self.is_begun(place):
            return 0
        marking = self.marking(place)
        return len(self.attempts[place].unchecked(marking, marking.exercise.links))

    def check_all(self) -> None:
        for place in filter(self.is_begun, self.places):
            marking = self.marking(place)
            self.attempts[place].record_answers(marking, marking.exercise.links)

    def take_up(self, place: int, worksheet: Worksheet) -> None:
        """Carry on from a worksheet that was done elsewhere, if more has been done in it."""
        if worksheet.effort > self.attempts[place].worksheet.effort:
            typed = {name: record.text for name, record in worksheet.records.items()}
            self.attempts[place] = Attempt(worksheet, typed)
