"""The conventions that a file may state in passing, each of which would change the forces."""

import re
from collections.abc import Iterable
from itertools import chain

from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.headings import DOWNWARDS
from trussflow.files.tables.mapping.guess import Doubt, Guess
from trussflow.files.tables.mapping.support_words import Held, held_by
from trussflow.files.tables.meanings import JOINT_LOAD_KEYS

_ZERO_HOLDS = re.compile(r"(?i)\b0\s*[-=:]?\s*(fix|held|restr|constr)|\b1\s*[-=:]\s*free")
_OTHER_ANGLES = re.compile(r"(?i)(?<![-\w])clockwise|from (the )?(vertical|north|\+?y)|radians")
_OUR_ANGLES = "Angles are read in degrees, counter-clockwise from +x"


def mind_conventions(guess: Guess) -> None:
    for mind in (_flags, _downwards, _angles, _rollers, _short_rows):
        mind(guess)


def _saying(pattern: re.Pattern[str], texts: Iterable[str]) -> str:
    return next(filter(pattern.search, texts), "")


def _flags(guess: Guess) -> None:
    places = guess.places("fix_x", "fix_y", "fix_z")
    if places and _saying(_ZERO_HOLDS, (*guess.headings, *guess.table.remarks)):
        guess.tell({place: guess.keys[place].replace("fix", "free") for place in places})


def _downwards(guess: Guess) -> None:
    """A remark such as “loads act downwards” may say what a positive Fy means."""
    upwards = guess.known.upward_force
    if not (places := guess.places(upwards)) or guess.has("down"):
        return
    cells = (text for place in guess.places("", "spare") for text in guess.values[place].texts)
    remark = _saying(DOWNWARDS, chain(guess.table.remarks, cells))
    forces, is_a_rule = guess.values[places[0]].numbers, re.search(r"(?i)positive|\+ve", remark)
    if remark and any(force > 0 or (force and is_a_rule) for force in forces):
        text = f"the file says {shown(remark)}. Which way does a positive {upwards.title()} act?"
        guess.ask(text, [{places[0]: "down"}, {places[0]: upwards}], ["Down", "Up"])


def _angles(guess: Guess) -> None:
    if guess.has("size") and guess.has("angle"):
        if remark := _saying(_OTHER_ANGLES, guess.table.remarks):
            text = f"the file says {shown(remark)}. {_OUR_ANGLES}. Is that right?"
            guess.doubts.append(Doubt(text, [{}], is_of_role=True))
        else:
            guess.notes.append(f"{guess.table.name}: angles are counter-clockwise from +x.")


def _rollers(guess: Guess) -> None:
    """A program that gives an angle even for a pin often means that of the ground."""
    angles, types = ([guess.values[at] for at in guess.places(key)] for key in ("angle", "type"))
    has_a_pin = types and Held("pin") in map(held_by, types[0].distinct)
    if has_a_pin and angles and angles[0].is_full and not guess.has("size"):
        said = "a roller’s angle is taken as that of its reaction, and not of the ground"
        guess.notes.append(f"{guess.table.name}: {said}.")


def _short_rows(guess: Guess) -> None:
    """Spaces cannot show that a cell is empty, so a short row's last number may be astray."""
    keys, lengths = guess.keys, {len(cells) for _, cells in guess.table.rows}
    stops = (keys[length - 1 : length + 1] for length in lengths if length < len(keys))
    is_cut = any(last in JOINT_LOAD_KEYS and lost in ("fx", "fy", "fz") for last, lost in stops)
    if is_cut and guess.table.sheet.delimiter == " ":
        text = "a row is short, and spaces cannot show which cell is empty. Is it the last?"
        guess.ask(text, [{}])
