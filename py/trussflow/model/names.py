"""The names that new joints and members are given."""

from collections.abc import Iterator
from itertools import count
from string import ascii_uppercase


def member_name(start: str, end: str) -> str:
    """AB between one-letter joints, and L1-U2 otherwise."""
    letters = len(start + end) == 2 and (start + end).isalpha()
    return start + end if letters else f"{start}-{end}"


def joint_names() -> Iterator[str]:
    """A to Z, then A1 to Z1, and so on for ever."""
    for lap in count():
        for letter in ascii_uppercase:
            yield f"{letter}{lap or ''}"
