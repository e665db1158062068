"""Which links to release: the student's choice, or the one that a book would make."""

from collections.abc import Sequence

from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.redundants import release
from trussflow.structure.slopes import is_sloping

MOST_REDUNDANTS = 6
"""The most that are worked by hand. The sums of products grow as the square of the number."""


def chosen_redundants(study: Study, names: Sequence[str]) -> list[int] | Mechanism:
    """The links of these names and enough others, or else how the truss moves without them."""
    numbers = {name: link for link, name in enumerate(study.truss.link_names)}
    chosen = list(dict.fromkeys(numbers[name] for name in names if name in numbers))
    return release(study.structure, chosen) if chosen else _usual_redundants(study)


def _usual_redundants(study: Study) -> list[int]:
    """The solver's redundants, but with spare diagonals for its members, as a book would choose."""
    usual, truss = study.problem.redundants, study.truss
    if len(usual) > MOST_REDUNDANTS or not study.repertoire.is_small:
        return usual
    chosen = [link for link in usual if not study.is_member(link)]
    for link in sorted(study.indeterminate, reverse=True):
        is_diagonal = study.is_member(link) and is_sloping(truss.directions[link])
        found = release(study.structure, [*chosen, link]) if is_diagonal else None
        if isinstance(found, list):
            chosen, usual = [*chosen, link], found
        if len(chosen) == len(usual):
            break
    return usual


def redundants_of(study: Study, choices: Choices) -> list[int]:
    """The student's redundants, or the usual ones if those would leave a mechanism."""
    chosen = chosen_redundants(study, choices.redundants)
    return _usual_redundants(study) if isinstance(chosen, Mechanism) else chosen
