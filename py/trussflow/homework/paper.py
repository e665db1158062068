"""One student's copy of a homework set, and what their answers are worth."""

from collections.abc import Sequence

from trussflow.homework.problem_set import Homework
from trussflow.lessons.study import Study
from trussflow.practice.marking import Marking
from trussflow.practice.worksheet import Worksheet


class Paper:
    """A problem's points are shared equally among its answers."""

    def __init__(self, homework: Homework, student: str) -> None:
        self.homework, self.student = homework, student
        self._markings: dict[int, Marking] = {}

    def study(self, place: int) -> Study:
        if place in self._markings:
            return self._markings[place].study
        return self.homework.problems[place].study_for(self.student)

    def blank(self, place: int) -> Worksheet:
        problem = self.homework.problems[place]
        return Worksheet(problem.practice, problem.member)

    def marking(self, place: int, worksheet: Worksheet) -> Marking:
        if place not in self._markings or self._markings[place].worksheet is not worksheet:
            self._markings[place] = Marking(self.study(place), worksheet)
        return self._markings[place]

    def mark(self, place: int, worksheet: Worksheet) -> float:
        if not worksheet.records:
            return 0.0
        marking = self.marking(place, worksheet)
        share = len(marking.credited) / len(marking.exercise.links)
        return share * self.homework.problems[place].points

    def total(self, worksheets: Sequence[Worksheet]) -> float:
        return sum(self.mark(place, worksheet) for place, worksheet in enumerate(worksheets))


def points_text(points: float, places: int = 2) -> str:
    """A mark, to this many decimal places at most.

    >>> points_text(20 / 3), points_text(10)
    ('6.67', '10')
    """
    return f"{points:.{places}f}".rstrip("0").rstrip(".")
