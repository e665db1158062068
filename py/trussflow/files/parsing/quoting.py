"""What a user wrote, as it is quoted in a message."""

import json
from collections.abc import Mapping

from trussflow.files.parsing.limits import LARGEST


def shown(value: object) -> str:
    """A value as the user wrote it, cut short if it is long."""
    if isinstance(value, str):
        return f"“{shortened(value)}”"
    if isinstance(value, Mapping | list | tuple):
        return "an object" if isinstance(value, Mapping) else f"a list of {len(value)}"
    if isinstance(value, int) and abs(value) > LARGEST:
        return "a huge number"
    return shortened(json.dumps(value, default=repr))


def shortened(text: str) -> str:
    """Text that is fit for a message: printable, and of at most 40 characters."""
    text = printable(text[:41])
    return text if len(text) <= 40 else text[:39] + "…"


def printable(text: str) -> str:
    """Text with a mark in place of each character that cannot be printed."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else "�" for letter in text)
