"""The ways in which solving can end without an answer."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

MOST_LINES = 12
"""The length of the longest refusal."""
_ROOM_FOR_REMARKS = 5


def cut_short(lines: Sequence[str], most: int, things: str) -> tuple[str, ...]:
    """At most so many lines, of which the last counts those that did not fit.

    >>> cut_short("abcd", 3, "faults")
    ('a', 'b', '…and 2 more faults.')
    """
    if len(lines) <= most:
        return tuple(lines)
    return *lines[: most - 1], f"…and {len(lines) - most + 1:,} more {things}."


class TrussflowError(Exception):
    """Base of every error that Trussflow raises on purpose. Its text is meant for the user."""

    outcome: ClassVar[str]
    """The word for this error in the command line's JSON."""

    @property
    def summary(self) -> str:
        """What is wrong, without the advice. An error may be given the two as separate texts."""
        return str(self.args[0])

    def __str__(self) -> str:
        return " ".join(map(str, self.args))


class InvalidModelError(TrussflowError):
    """The input does not describe a truss. `faults` has one sentence for each thing wrong.

    `remarks` say what was assumed or left out on the way, which may be the cause.
    """

    outcome = "invalid"

    def __init__(self, faults: str | Iterable[str], remarks: Iterable[str] = ()) -> None:
        self.faults = (faults,) if isinstance(faults, str) else tuple(faults)
        remarks = tuple(remarks)
        first = cut_short(self.faults, MOST_LINES - min(len(remarks), _ROOM_FOR_REMARKS), "faults")
        self.lines = first + cut_short(remarks, MOST_LINES - len(first), "remarks")
        """The refusal as the user sees it: some faults, some remarks, and a count of the rest."""
        super().__init__("\n".join(self.lines))


class UnstableError(TrussflowError):
    """The truss is a mechanism: it can move without any member changing length."""

    outcome = "unstable"


class UnsupportedError(TrussflowError):
    """The truss is sound, but the chosen method cannot solve it."""

    outcome = "unsupported"


def internal_error(error: Exception) -> UnsupportedError:
    """The error that a user sees, in place of a traceback, when Trussflow itself has a bug."""
    failure = f"Trussflow itself has failed ({type(error).__name__}: {str(error)[:200]})."
    return UnsupportedError(f"{failure} Your work is unchanged. Please report this.")
