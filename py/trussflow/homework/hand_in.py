"""The small file in which a student hands in their answers. It holds no marks and no trusses."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.native.truss_reader import checked_kind
from trussflow.homework.paper import Paper
from trussflow.homework.problem_set import checksum_of
from trussflow.homework.set_file import HEADER
from trussflow.practice.variation import student_name
from trussflow.practice.worksheet import DAMAGE, Record, Worksheet, record_entry, stored_record

HAND_IN_ENDING = ".hand-in.json"
_MOST_TRIES = 6


class HandIn(NamedTuple):
    title: str
    student: str
    saved: datetime
    """When it was saved, by the student's own clock."""
    answers: Mapping[str, Mapping[str, Record]]
    """The record of each question, under its problem's key."""


Filed = tuple[str, HandIn]
"""A hand-in, with the name of its file."""


def hand_in_text(paper: Paper, worksheets: Sequence[Worksheet], saved: datetime) -> str:
    """The text of a student's file."""

    def entry(record: Record) -> list[object]:
        tries = record.tries[:1] + record.tries[1:][1 - _MOST_TRIES :]
        return record_entry(record._replace(tries=tries))

    answers = {
        key: {name: entry(record) for name, record in worksheet.records.items()}
        for key, worksheet in zip(paper.homework.keys, worksheets)
    }
    content = {
        "title": paper.homework.title,
        "student": paper.student,
        "saved": saved.astimezone(UTC).isoformat(timespec="seconds"),
        "answers": answers,
    }
    document = HEADER | {"kind": "hand-in", **content, "checksum": checksum_of(content)}
    return json.dumps(document) + "\n"


def hand_in_from(document: Any) -> HandIn:
    """The hand-in in a parsed file. It is an error if that is not just as it was saved."""
    if checked_kind(document) != "hand-in":
        raise InvalidModelError("It is not a hand-in.")
    try:
        content = {key: document[key] for key in ("title", "student", "saved", "answers")}
        answers = {
            key: {name: stored_record(entry) for name, entry in records.items()}
            for key, records in content["answers"].items()
        }
        saved = datetime.fromisoformat(content["saved"]).astimezone(UTC)
        if checksum_of(content) == document["checksum"] and student_name(content["student"]):
            title = student_name(content["title"])
            return HandIn(title, student_name(content["student"]), saved, answers)
    except DAMAGE:
        pass
    raise InvalidModelError("It has been damaged or edited since it was saved.")


def read_afresh(paper: Paper, place: int, hand_in: HandIn) -> Worksheet:
    """A problem's worksheet, with each answer read again from what the student typed."""
    given = hand_in.answers.get(paper.homework.keys[place], {})
    marking, records = paper.marking(place, paper.blank(place)), {}
    for link in marking.exercise.links:
        if (record := given.get(marking.name(link))) and record.text:
            try:
                record = record._replace(
                    tries=(*record.tries[:-1], marking.read(link, record.text))
                )
            except InvalidModelError:
                record = record._replace(text="")
        if record:
            records[marking.name(link)] = record
    return replace(marking.worksheet, records=records)
