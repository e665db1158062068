"""Whether other tables refer to the joints by name, or by their rows, counted from 0 or from 1."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from trussflow.files.corrections import Corrections
from trussflow.files.preview import Choice, Question


class Counting(NamedTuple):
    first: int | None
    """The number of the first joint, or `None` if the joints go by their names."""
    question: Question | None = None


def first_numbers(references: Collection[str], rows: int) -> list[int]:
    """The numbers from which some rows can be counted, if each reference is to be one of them.

    >>> [first_numbers(references, 3) for references in ("012", "123", "12", "03")]
    [[0], [1], [1, 0], []]
    """
    if not all(one.isascii() and one.isdecimal() and len(one) < 10 for one in references):
        return []
    numbers = set(map(int, references))
    return [first for first in (1, 0) if numbers <= set(range(first, first + rows))]


def counting_of(names: set[str], references: set[str], rows: int, given: Corrections) -> Counting:
    """How some rows of joints are counted. They have `names`, unless there are none."""
    firsts = first_numbers(references, rows)
    if names and (references <= names or not firsts):
        return Counting(given.count_from)
    likeliest = firsts[0] if firsts else int("0" not in references)
    first = likeliest if given.count_from is None else given.count_from
    if not references or not (len(firsts) > 1 or any(map(str.isdecimal, names))):
        return Counting(first)
    text = "Do the other tables count the joints by their rows, and from 0 or from 1?"
    choices = [Choice(f"From {n}", replace(given, count_from=n), n == first) for n in firsts]
    return Counting(first, Question(text, choices, given.count_from is not None))
