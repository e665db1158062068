"""Homework that was set, handed in or left half done must be worth the same in every release.

In each file Ann Lee has the reactions of problems 1 and 3, and a wrong answer to problem 2 after
two hints. Never change the files in tests/frozen/2.
"""

import json

import pytest

from tooling.setup import ROOT
from trussflow.homework.hand_in import hand_in_from, read_afresh
from trussflow.homework.set_file import homework_from
from trussflow_app.homework.keeping.keepers import BrowserKeeper
from trussflow_app.homework.keeping.suspend_data import resume_from
from trussflow_app.homework.sitting import Sitting
from trussflow_app.shell import Autosave


def frozen(name):
    return (ROOT / "tests/frozen/2" / name).read_text("utf-8").strip()


def from_a_hand_in(sitting):
    hand_in = hand_in_from(json.loads(frozen("hand-in.json")))
    for place in sitting.places:
        sitting.take_up(place, read_afresh(sitting.paper, place, hand_in))


def from_a_course_site(sitting):
    resume_from(frozen("suspend-data.txt"), sitting)


def from_the_browser(sitting):
    BrowserKeeper(Autosave(json.loads(frozen("homework-storage.json")), {}).lasting).restore(
        sitting
    )


@pytest.mark.parametrize("restore", [from_a_hand_in, from_a_course_site, from_the_browser])
def test_stored_answers_earn_the_same_marks(restore):
    restore(sitting := Sitting.blank(homework_from(json.loads(frozen("homework.json"))), "Ann Lee"))
    assert [sitting.mark(place) for place in sitting.places] == [6, 0, 20 * 3 / 10]
    record = sitting.attempts[1].worksheet.records["F BD"]
    assert (record.text, record.hints, record.shown) == ("1", 2, False)
