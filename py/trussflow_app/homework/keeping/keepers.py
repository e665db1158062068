"""The two places where a sitting can be kept. It is restored once, and kept at each change."""

from typing import Protocol

from trussflow.homework.problem_set import checksum_of
from trussflow.practice.variation import student_key
from trussflow_app.homework.keeping.suspend_data import resume_from, suspend_data
from trussflow_app.homework.sitting import Sitting
from trussflow_app.practice.attempt import Attempt, attempt_from_json, attempt_to_json
from trussflow_app.shell import Shelf


class CourseSite(Protocol):
    """The course site that has launched a SCORM package. See static/js/scorm.js."""

    student: str
    name: str
    suspend_data: str
    is_review: bool
    is_recorded: bool

    def best(self) -> float:
        """The highest percentage that it has been given."""

    def hold(self, suspend_data: str) -> None:
        """Take this, to be sent with the next commit or as the page closes."""

    def commit(self, percent: float, is_complete: bool) -> bool:
        """Send all that is held, and the percentage unless it is lower. Say if that worked."""


class BrowserKeeper:
    """Each problem has a name of its own on the shelf, so it outlasts a change to the others."""

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf

    @property
    def working(self) -> bool:
        return self._shelf.working

    def restore(self, sitting: Sitting) -> None:
        for place in sitting.places:
            sitting.attempts[place] = self._stored(sitting, place) or sitting.attempts[place]

    def keep(self, sitting: Sitting, *, is_checked: bool) -> None:
        for place in sitting.places if is_checked else [sitting.place]:
            attempt, stored = sitting.attempts[place], self._stored(sitting, place)
            if stored and stored.worksheet.effort > attempt.worksheet.effort:  # by another tab
                attempt.worksheet, attempt.typed = stored.worksheet, stored.typed
            elif stored or sitting.is_begun(place):
                self._shelf.put(_name_of(sitting, place), attempt_to_json(attempt))

    def forget(self, sitting: Sitting) -> None:
        for place in sitting.places:
            self._shelf.put(_name_of(sitting, place), "")

    def _stored(self, sitting: Sitting, place: int) -> Attempt | None:
        attempt = attempt_from_json(self._shelf.get(_name_of(sitting, place)))
        return attempt if attempt and attempt.kind == sitting.paper.blank(place).kind else None


def _name_of(sitting: Sitting, place: int) -> str:
    homework, student = sitting.paper.homework, student_key(sitting.paper.student)
    return shelf_name(homework.title, f"{homework.keys[place]}.{student}")


def shelf_name(title: str | None, ending: str) -> str:
    """The name under which the browser keeps something of the set that has this title."""
    return f"answers.{checksum_of(title)}.{ending}"


class CourseKeeper:
    def __init__(self, site: CourseSite) -> None:
        self._site = site
        self.working = True
        self.is_whole = True
        """Whether the answers that the course site had could be read."""

    def restore(self, sitting: Sitting) -> None:
        if self._site.suspend_data:
            self.is_whole = resume_from(self._site.suspend_data, sitting)
        sitting.is_closed |= self._site.is_review

    def keep(self, sitting: Sitting, *, is_checked: bool) -> None:
        if not self._site.is_recorded:
            return
        self._site.hold(suspend_data(sitting))
        if is_checked:
            percent = min(100.0, sitting.percent())
            is_complete = sitting.is_closed or sitting.is_all_done()
            self.working = self._site.commit(percent, is_complete)
