"""A sitting in the 4,096 characters that SCORM 1.2 lets a package keep. See docs/format.md.

Each question has one letter, for how it stands. What was typed follows for as many problems as
there is room for, the open one first. Without it a right answer is shown as the true value, and a
wrong one is blank. No mark is ever lost.
"""

import json
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.links import packed, unpacked
from trussflow.practice.hints import LAST_HINT
from trussflow.practice.marking import GUESSES, Marking
from trussflow.practice.side_questions import STATES
from trussflow.practice.worksheet import DAMAGE, Record
from trussflow.text import number
from trussflow_app.homework.sitting import Sitting
from trussflow_app.practice.attempt import Attempt

MOST_CHARACTERS = 4096
_VERSION = "1."
_LONGEST_TEXT = 60
_FAR_OUT = 1e30
_STANDINGS = list(
    product(
        ("untried", "right", "wrong"),
        ("unchecked", "right", "wrong"),
        range(LAST_HINT + 1),
        (False, True),
    )
)
"""The first try, the answer now, the hints, and whether it was shown. The order is released."""
_FIRST_LETTER = ord("0")


def suspend_data(sitting: Sitting) -> str:
    """The text for the course site to keep."""
    keys, begun = sitting.paper.homework.keys, list(filter(sitting.is_begun, sitting.places))
    begun.sort(key=lambda place: (place == sitting.place, not sitting.is_done(place)))
    problems = {
        keys[place]: _entry(sitting.attempts[place], sitting.marking(place)) for place in begun
    }
    content = [sitting.place, sitting.is_closed, problems]
    for entry in [[], *problems.values()]:
        del entry[2:]
        text = _VERSION + packed(json.dumps(content, separators=(",", ":")))
        if len(text) <= MOST_CHARACTERS:
            break
    return text


def _entry(attempt: Attempt, marking: Marking) -> list[object]:
    links = sorted(marking.exercise.links)
    unchecked = set(attempt.unchecked(marking, links))

    def letter(link: int) -> str:
        record = marking.record(link)
        first = (
            "right" if marking.was_right_at_once(link) else "wrong" if record.tries else "untried"
        )
        now = "wrong" if link in marking.answers and link not in unchecked else "unchecked"
        standing = first, "right" if link in marking.right else now, record.hints, record.shown
        return chr(_FIRST_LETTER + _STANDINGS.index(standing))

    texts = [attempt.typed.get(marking.name(link), "").strip() for link in links]
    texts = [text if len(text) <= _LONGEST_TEXT else "" for text in texts]
    return ["".join(map(letter, links)), attempt.stage, texts, attempt.worksheet.order]


def resume_from(text: str, sitting: Sitting) -> bool:
    """Fill a blank sitting from what was kept, and say whether that could be read."""
    try:
        place, is_closed, problems = json.loads(unpacked(text.removeprefix(_VERSION)))
        entries = enumerate(map(problems.get, sitting.paper.homework.keys))
        attempts = {at: _attempt(sitting.marking(at), *entry) for at, entry in entries if entry}
        sitting.place, sitting.is_closed = sitting.places[: place + 1][-1], bool(is_closed)
    except (InvalidModelError, *DAMAGE):
        return False
    sitting.attempts = [attempts.get(at, blank) for at, blank in enumerate(sitting.attempts)]
    return True


def _attempt(
    marking: Marking, letters: str, stage: int, texts: Any = (), order: Any = ()
) -> Attempt:
    links, records, typed = sorted(marking.exercise.links), dict[str, Record](), dict[str, str]()
    for link, letter, text in zip(links, letters, texts or [""] * len(links), strict=True):
        first, now, hints, shown = _STANDINGS[ord(letter) - _FIRST_LETTER]
        name, answer = marking.name(link), marking.answer(link)
        typed[name] = text = str(text) or (_right_text(marking, link) if now == "right" else "")
        mistake = (-answer or 1.0) if marking.is_guess(link) else _FAR_OUT
        tries = {"untried": (), "right": (answer,), "wrong": (mistake,)}[first]
        record = Record("", tries, hints, shown)
        if now == "right":
            record = record._replace(text=text, tries=(*tries, answer))
        elif now == "wrong" and text:
            with suppress(InvalidModelError):
                record = record._replace(text=text, tries=(*tries, marking.read(link, text)))
        records |= {name: record} if record != Record() else {}
    worksheet = replace(marking.worksheet, order=tuple(map(str, order)), records=records)
    return Attempt(worksheet, typed, stage=int(stage))


def _right_text(marking: Marking, link: int) -> str:
    choices = (STATES if link in marking.side else GUESSES) if marking.is_guess(link) else {}
    answer = marking.answer(link)
    return next((text for text, value in choices.items() if value == answer), number(answer))
