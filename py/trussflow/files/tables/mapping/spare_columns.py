"""The columns that have no use yet. Each is left out, or is asked about if it could matter."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from trussflow.files.parsing.fields import folded
from trussflow.files.tables.mapping.guess import Guess, Reading
from trussflow.files.tables.mapping.layouts import fits
from trussflow.files.tables.meanings import MEANINGS, MEANINGS_IN, NAME_KEYS, QUANTITIES

_OF_FORCES = re.compile(r"(?i)load|force|moment|\b[fpm]_?[xyz]|\bk?n\b|kip|lb|settle|spring|scale")
_OF_ROWS = re.compile(r"(?i)\W*(units?|active|enabled?|used?|included?|appl(y|ied))\W*")
_OF_SUPPORTS = re.compile(r"(?i)fix|roll|pin|support|constr|restr|lock|\bbc")
_REFERENCES = {"material", "profile"}
_LABEL, _MOST_CASES = re.compile(r"\w[\w -]{0,30}"), 12


def mind_spare_columns(guess: Guess, lacks: Collection[str]) -> None:
    """`lacks` has what no table gives: "supports", "loads", "properties" or "stiffness"."""
    usable = MEANINGS_IN[guess.role].keys() - (_REFERENCES if "properties" in lacks else set())
    doubtful = []
    for place, (key, values) in enumerate(zip(guess.keys, guess.values)):
        is_second = key in guess.keys[:place]
        if key in usable and not is_second:
            continue
        guess.keys[place], column = "", guess.named([place])
        if values.is_zero or (place in guess.settled and key not in _REFERENCES):
            continue
        if key in usable and key not in NAME_KEYS:
            guess.ask(f"{column} says the same as an earlier one.", [{place: ""}])
        elif not (key or guess.headings[place] or values.counts_rows):
            guess.ask(f"{column} has values, but no heading.", [{place: ""}])
        elif not key and values.numbers and (meant := _nearest_key(guess, place)):
            text = f"{column} is not known. Did you mean “{MEANINGS[meant].words}”?"
            guess.ask(text, [{place: meant}, {place: ""}])
        elif key not in ("spare", *NAME_KEYS) and _could_matter(guess, place, key, lacks):
            doubtful.append(place)
        elif not key and _names_cases(guess, place):
            guess.tell({place: "case"})
        else:
            where = guess.table.sheet.place(guess.table.row, place)
            guess.notes.append(f"{where}: {column} is left out.")
    if doubtful:
        text = f"what is in {guess.named(doubtful)}? It could change the forces."
        is_of_members = guess.role in ("members", "properties")
        guess.ask(text, _readings(guess, doubtful), of_stiffness=is_of_members)


def _readings(guess: Guess, places: list[int]) -> list[Reading]:
    """What some columns may be. Unless that is only one thing, to leave them out comes first."""
    left_out = dict.fromkeys(places, "")
    if any(re.search(r"[(\[]([cm]?m|in|ft)[)\]]", guess.headings[place]) for place in places):
        is_movement = guess.role == "supports" and len(places) == 1 and not guess.has("dy")
        return [left_out, *[{places[0]: "dy"}] * is_movement]  # no other reading is of a length
    readings = guess.readings_of(places) if guess.role != "supports" else []
    readings = [one for one in readings if {*_REFERENCES, "z"}.isdisjoint(one.values())]
    return [*readings, left_out] if len(readings) == 1 else [left_out, *readings]


def _could_matter(guess: Guess, place: int, key: str, lacks: Collection[str]) -> bool:
    values, heading = guess.values[place], guess.headings[place]
    if guess.role != "joints" and _OF_ROWS.fullmatch(heading):
        return True
    if guess.role in ("members", "properties"):
        varies = len(values.distinct) > 1 and (values.numbers or key in _REFERENCES)
        return "stiffness" in lacks and bool(varies)
    could_hold = values.are_flags or fits("type", values, guess.known)
    if could_hold and ("supports" in lacks or _OF_SUPPORTS.search(heading)):
        return True
    if guess.role == "joints":
        is_wanted = "supports" in lacks or "loads" in lacks
    else:
        is_wanted = guess.role == "loads" and guess.has("fx") != guess.has("fy")
    return bool(values.numbers) and (is_wanted or bool(_OF_FORCES.search(heading)))


def _names_cases(guess: Guess, place: int) -> bool:
    """Whether a few short labels tell apart the loads on one joint. They change no force."""
    if guess.role != "loads" or guess.has("case") or "joint" not in guess.keys:
        return False
    joints, labels = guess.values[guess.keys.index("joint")], guess.values[place]
    are_labels = labels.is_full and all(map(_LABEL.fullmatch, labels.distinct))
    are_few = len(labels.distinct) <= _MOST_CASES and not labels.counts_rows
    return are_labels and are_few and len({*zip(joints.cells, labels.cells)}) > len(joints.distinct)


def _nearest_key(guess: Guess, place: int) -> str:
    """The key of a number that an unknown heading may be a misspelling of, or ""."""
    wanted = (key for key in MEANINGS_IN[guess.role] if key in QUANTITIES and not guess.has(key))
    keys, word = {key.lower(): key for key in wanted}, re.split(r"[(\[]", guess.headings[place])[0]
    return next((keys[near] for near in get_close_matches(folded(word), keys, 1, 0.75)), "")
