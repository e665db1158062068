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

    def bookmark(self) -> Callable[[], Known]:
        """A function that recalls what is known now. A copy for every step would be slow."""
        count = len(self._found)
        return lambda: dict(self._found[:count])

    def page(
        self, write: Callable[[*Arguments, Known], Step], *given: *Arguments, printed: bool = True
    ) -> Page:
        """The page of `write(*given, known)`, with what is known now, whenever it is opened."""
        recall = self.bookmark()
        return Page(lambda: write(*given, recall()), printed=printed)
