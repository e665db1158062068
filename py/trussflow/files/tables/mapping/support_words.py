"""What the word for a support says, in a table that was made for some other program."""

import re
from typing import NamedTuple

from trussflow.files.native.truss_reader import SUPPORT_TYPES
from trussflow.files.tables.finding.values import FREE, HELD, word_of

_NONE = (*FREE, "0", "no", "n", "false", "freejoint", "freenode", "unsupported")
_ROLLER = re.compile(r"(?:(\w+?))??(?:roller|roll|slider)(?:support)?(?:in)?(\w*)")
_IN_ENGLISH = dict.fromkeys(("festlager", "fijo", "articulado", "rotule"), "pin")
_IN_ENGLISH |= dict.fromkeys(("loslager", "móvil", "movil", "rodillo", "rouleau"), "roller")
_AXES = {"x": "x", "y": "y", "z": "z", "h": "x", "v": "y", "horizontal": "x", "vertical": "y"}


class Held(NamedTuple):
    """A support as its kind, or else as the axes that it holds. With neither, there is none."""

    kind: str = ""
    axes: str = ""


def roller_axis(text: str) -> str:
    """The axis in a word such as “roller_x”. It may be the one that is held, or the free one."""
    found = _ROLLER.fullmatch(word_of(text))
    return _AXES.get(found[1] or found[2], "") if found else ""


def held_by(text: str, *, names_the_free_way: bool = False) -> Held | None:
    """The support that a word names, or `None` if it names none.

    >>> held_by("Pinned"), held_by("roller_x"), held_by("roller_x", names_the_free_way=True)
    (Held(kind='pin', axes=''), Held(kind='', axes='x'), Held(kind='', axes='y'))
    """
    word = _IN_ENGLISH.get(word := word_of(text), word)
    if word in SUPPORT_TYPES or word in _NONE:
        return Held("" if word in _NONE else word)
    if word in (*HELD[:-1], "fixedsupport", "clamped", "true", "yes"):
        return Held("pin")
    if axis := roller_axis(text):
        return Held(axes={"x": "y", "y": "x", "z": "xy"}[axis] if names_the_free_way else axis)
    axes = re.fullmatch(r"(?:fix|fixed)?(x?y?z?)", word)
    return Held(axes=axes[1]) if axes else None
