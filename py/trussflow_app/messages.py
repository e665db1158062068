"""What the state has to tell the user, and to ask of the browser."""

from typing import Literal, NamedTuple


class Notice(NamedTuple):
    """A message that stays until it is dismissed."""

    heading: str
    lines: tuple[str, ...] = ()
    offer: tuple[str, str] | None = None
    """The words and the action of a button."""


class Request(NamedTuple):
    """Something that only the browser can do."""

    kind: Literal[
        "focus",
        "reveal",
        "bring",
        "choose_file",
        "download",
        "print",
        "copy",
        "one_file",
        "licences",
        "reload",
        "picture",
        "workbook",
    ]
    target: str = ""
    """A CSS selector, or the name of a file."""
    content: str | bytes = ""
