"""A lecturer with the Homework dialog, without a browser."""

import json

import pytest

from support import homework
from support.coursework import (
    HOSTILE,
    STABLE_EXAMPLES,
    WEEK_4,
    Person,
    answered,
    handed_in,
    set_document,
)
from trussflow.catalogue.examples import example
from trussflow.homework.set_file import homework_document, homework_from
from trussflow_app.controls.action import bound_action
from trussflow_app.homework.actions import drafting
from trussflow_app.homework.actions.collecting import take_files
from trussflow_app.shell import Autosave


def lecturer(autosave=None, document=None):
    person = Person(autosave)
    person.press("More", "Set homework")
    if document:
        person.do(take_files, [("set.json", json.dumps(document))])
    return person


def draft(person):
    return homework_document(person.app.setting.draft)


def test_a_set_is_written_previewed_saved_and_there_on_the_next_visit():
    person = lecturer(Autosave(shared := {}, {}))
    person.enter("Title", "Week 4")
    person.press("The truss on the screen", "Generated, level 2", "Give hints")
    person.enter("Question", "question")
    person.enter("Find", "DG, G down")
    person.enter("Points", "2.5", 1)
    person.do(take_files, [("mine.json", json.dumps(homework.TRUSS))])
    person.press("Move problem 3 up", "Save as a file")
    name, text = person.download()
    first, second, third = json.loads(text)["problems"]
    assert name == "Week-4.homework.json" and json.loads(text)["hints"] is False
    assert first["model"]["ask"]["find"] == ["DG", "deflection of G down"] and first["vary"]
    assert (second["model"]["title"], third["level"], third["points"]) == ("Homework", 2, 2.5)

    person.press("Preview as")
    assert person.model == Person().sit(json.loads(text), "a. student").model != example("pratt")
    person.press("Back to the set")
    assert person.model == example("pratt") and person.app.messages.dialog == "set_problems"
    assert draft(lecturer(Autosave(shared, {}))) == json.loads(text)


def test_a_mistake_is_named_and_changes_nothing():
    person = lecturer(document=WEEK_4)
    person.enter("Question", "question")
    before = draft(person)
    person.enter("Points", "lots")
    person.enter("Find", "BX")
    assert "above 0" in person.reads("dialog") and "BX" in person.reads("dialog")
    person.do(take_files, [("loose.json", json.dumps(homework.TRUSS | {"supports": {}}))])
    assert "Homework cannot be added" in person.reads("dialog")
    person.press("Remove problem 2", "Remove problem 2", "Put it back", "Put it back")
    assert draft(person) == before
    person.press("Next: Hand out")
    assert "Problem 1: There is no member or joint “BX”" in person.reads("dialog")
    assert "SCORM" not in person.reads("dialog")
    person.press("1. Problems")
    person.enter("Points", "3")
    person.enter("Find", "BD")
    person.press("Next: Hand out", "Make the SCORM package")


def test_a_set_that_is_changed_after_it_went_out_still_marks_every_hand_in():
    person = lecturer(document=WEEK_4)
    person.press("Next: Hand out")
    person.do(
        take_files, [(name, handed_in(answered(person.app.setting.draft, name))) for name in "AB"]
    )
    person.press("1. Problems")
    person.enter("Member", "CE")
    person.enter("Points", "14", 1)
    assert "that copy has not changed" in person.reads("dialog")
    person.press("3. Marks")
    assert "2 students marked. The mean is 40 of 40" in person.reads("dialog")
    person.do(take_files, [("C", handed_in(answered(person.app.setting.draft, "C")))])
    assert "3 students marked. The mean is 40 of 40" in person.reads("dialog")
    assert person.reads("dialog").count("earlier version of problem 2") == 2


def test_a_truss_goes_to_the_editor_and_back():
    person = lecturer(document=WEEK_4)
    person.press("Edit the truss")
    person.drag("D", 12 + 5j)
    person.press("More", "Set homework", "Use the truss on the screen")
    assert draft(person)["problems"][0]["model"]["joints"]["D"] == [12, 5]


@pytest.mark.parametrize("name", STABLE_EXAMPLES)
def test_every_example_can_be_set_and_previewed_with_each_question(name):
    person = lecturer()
    person.do(drafting.add_example, name)
    for kind in ("question", "signs", "reactions", "joints", "cut"):
        person.enter("Question", kind)
        assert draft(person)["problems"][0]["practice"] == kind
        person.press("Preview as")
        assert 'class="question' in person.markup["tab"] and not person.app.messages.notice
        person.press("Back to the set")


@pytest.mark.parametrize("page", ["1. Problems", "2. Hand out", "3. Marks"])
def test_every_button_of_the_dialog_runs_and_hostile_text_stays_text(page):
    document = set_document(
        {"model": homework.TRUSS | {"title": HOSTILE}, "text": HOSTILE, "member": "BD"},
        {"level": 1, "vary": False},
        title=HOSTILE,
    )
    hand_in = handed_in(answered(homework_from(document), HOSTILE))

    def opened():
        person = lecturer(document=document)
        person.app.setting.variants = "1"
        person.do(take_files, [(HOSTILE, hand_in), (HOSTILE + "2", hand_in[:99])])
        person.press(page)
        return person

    buttons = opened().buttons()
    assert len(buttons) > 7
    for _, key in buttons:
        (person := opened()).app.perform(bound_action(key))
        person.draw()
        assert "<img" not in "".join(person.markup.values())


def test_hand_ins_find_their_set_or_wait_for_it_and_late_ones_join_the_pile():
    files = [
        (name, handed_in(answered(homework_from(WEEK_4), name))) for name in ("Ann", "Bo", "Cy")
    ]
    lecturer(Autosave(shared := {}, {}), WEEK_4)
    lecturer(Autosave(shared, {}), set_document({"level": 2}, title="Week 5"))
    (at_home := Person(Autosave(shared, {}))).do(take_files, files[:2])
    assert "Week 4: 2 students marked" in at_home.reads("dialog")

    (away := Person()).do(take_files, files[:2])
    assert "does not have that set" in away.reads("dialog")
    away.do(take_files, [("set.json", json.dumps(WEEK_4))])
    away.do(take_files, files[1:])
    assert "3 students marked" in away.reads("dialog") and "to look at" not in away.reads("dialog")
    away.press("Bo")
    assert "handed in by Bo" in away.reads("header") and away.reads("tabs").endswith("30/30")
    away.press("Back to the marks", "Save the gradebook")
    assert away.download()[1].count(b",100,") == 3
