"""The pages with which a whole solution opens, before any force is found."""

from collections.abc import Sequence
from functools import lru_cache

from trussflow.lessons.statics.carrying import carrying_step, has_loads_to_carry
from trussflow.lessons.statics.counters import counter_pages, steadying_step
from trussflow.lessons.statics.problem_statement import problem_step
from trussflow.lessons.steps import Lesson, Page, Text
from trussflow.lessons.study import Study


def opening_pages(
    study: Study,
    title: Text,
    marked: Sequence[str] = (),
    advice: Text = "",
    *,
    printed: bool = True,
) -> Lesson:
    """The problem as it is set, and whatever makes it a plain truss with loads on its joints."""
    problem = study.problem
    pages = [Page(problem_step, study, title, marked, advice, printed=printed)]
    if has_loads_to_carry(problem.given, problem.case):
        pages.append(Page(carrying_step, study, printed=printed))
    if problem.props:
        pages.append(Page(steadying_step, study, printed=printed))
    return pages + (
        counter_pages(study, printed=printed) if problem.given.has_one_way_parts else []
    )


@lru_cache(maxsize=1)
def opening_length(study: Study) -> int:
    """How many pages come before the first stage of a plan."""
    return len(opening_pages(study, ""))
