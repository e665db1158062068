"""The ways in which solving can end without an answer."""

from collections.abc import Iterable
from typing import ClassVar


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
    """The input does not describe a truss. `faults` has one sentence for each thing wrong."""

    outcome = "invalid"

    def __init__(self, faults: str | Iterable[str]) -> None:
        self.faults = (faults,) if isinstance(faults, str) else tuple(faults)
        super().__init__("\n".join(self.faults))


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
