"""What is known at each step of a lesson, which may be opened at any step."""

from collections.abc import Callable

from trussflow.lessons.steps import Arguments, Page, Step
from trussflow.lessons.study import Known, Study


class ForceHistory:
    """The forces in the order in which they were found, so that any moment can be recalled."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._found: list[tuple[int, float]] = []

    def add(self, found: Known) -> None:
        self._found += ((link, self._study.cleared(force)) for link, force in found.items())

    def known(self) -> dict[int, float]:
        return dict(self._found)

    def page(self, write: Callable[[*Arguments, Known], Step], *given: *Arguments) -> Page:
        """The page of `write(*given, known)`, with what is known now, whenever it is opened."""
        count = len(self._found)  # a copy of the forces for every step would be slow
        return Page(lambda: write(*given, dict(self._found[:count])))
