"""Homework sets and hand-ins as files: reading them, marking a class's, and printing sheets."""

import csv
import io
import json
import zipfile
from datetime import timedelta

import pytest
from lxml.html import fragment_fromstring

from support import homework, papers
from support.coursework import (
    HOSTILE,
    NOON,
    WEEK_4,
    answered,
    handed_in,
    set_document,
    true_answers,
)
from trussflow.catalogue.examples import example
from trussflow.errors import InvalidModelError
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow.homework.class_marks import gradebook, marking_class
from trussflow.homework.coursework import coursework_in
from trussflow.homework.printed_sheets import class_list, writing_key, writing_sheets
from trussflow.homework.problem_set import checksum_of
from trussflow.homework.set_file import file_text, homework_document, homework_from
from trussflow.pacing import finish

SET = homework_from(WEEK_4)


def marked(files, homework_set=SET):
    """The gradebook's rows by student, each sentence on a file, and the slips."""
    found = coursework_in(list(files.items()))
    marks = finish(marking_class(homework_set, found.hand_ins))
    rows = csv.DictReader(io.StringIO(gradebook(marks).decode("utf-8-sig")))
    return {row["Student"]: row for row in rows}, [*found.faults, *marks.faults], marks.slips


def test_a_set_is_read_back_from_its_file():
    document = set_document(
        *WEEK_4["problems"], {"level": 3, "units": "us", "vary": False, "text": "Ω"}, hints=False
    )
    again = homework_from(json.loads(file_text(homework_from(document))))
    assert homework_document(again) == homework_document(homework_from(document))
    assert (again.hints, again.solutions, again.points, again.problems[3].in_feet) == (
        False,
        True,
        40,
        True,
    )


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ({}, "Problem 2: give either a “model” or a “level”"),
        ({"level": 4}, "Problem 2: there is no level 4"),
        ({"level": 1, "points": -1}, "Problem 2: “points” must be above 0"),
        ({"level": 1, "practice": "jionts"}, "Problem 2.*joints"),
        ({"level": 1, "vary": "often"}, "Problem 2: “vary” must be true or false"),
        ({"level": 1, "member": "AB"}, "“member” does not go with a “level”"),
        ({"model": homework.TRUSS, "member": "AE"}, "Problem 2.*AE"),
        ({"model": homework.TRUSS | {"loads": []}}, "Problem 2: The truss has no loads"),
        ({"model": homework.TRUSS | {"supports": {}}}, "Problem 2: "),
        ({"model": homework.TRUSS | {"joints": {}}}, "Problem 2: member"),
        ({"model": homework.TRUSS, "practice": "capacity"}, "Problem 2: .*no largest load"),
        ({"model": to_document(example("wheatstone"))}, "Problem 2: A flow network"),
    ],
)
def test_a_faulty_problem_is_named(problem, words):
    with pytest.raises(InvalidModelError, match=words):
        homework_from(set_document({"level": 1}, problem))


def test_a_set_or_a_hand_in_is_not_taken_for_a_model():
    for text, words in (
        (json.dumps(WEEK_4), "homework"),
        (handed_in(answered(SET, "Ann")), "hand-in"),
    ):
        with pytest.raises(InvalidModelError, match=words):
            read(text)


def test_each_student_has_their_own_numbers_however_they_space_their_name():
    def trusses(name):
        return json.dumps([to_document(one.study_for(name).problem.given) for one in SET.problems])

    assert trusses("Ann Lee") == trusses(" ann  LEE")
    assert trusses("Zoë O'Neil") == trusses("Zoë O’Neil")
    assert len({trusses(f"s{number}") for number in range(50)}) == 50


def test_marks_are_each_problems_points_shared_among_its_answers():
    def first_wrong(place, name, text):
        return "999" if name == "F BD" and place == 1 else "" if place == 2 else text

    files = {"a": handed_in(answered(SET, "Ann")), "b": handed_in(answered(SET, "Bo", first_wrong))}
    rows, faults, _ = marked(files)
    assert faults == [] and [*rows["Bo"].values()][1:6] == ["6", "0", "0", "6", "20"]
    assert (rows["Ann"]["Total (of 30)"], rows["Ann"]["Percent"]) == ("30", "100")


def test_a_hand_in_is_marked_from_its_texts_and_for_the_name_in_it():
    def forged(text, change):
        document = json.loads(text)
        change(document)
        content = {key: document[key] for key in ("title", "student", "saved", "answers")}
        return json.dumps(document | {"checksum": checksum_of(content)})

    def keep_only_the_values(document):
        for records in document["answers"].values():
            for record in records.values():
                record[0] = "999"

    text = handed_in(answered(SET, "Ann"))
    rows, _, _ = marked(
        {
            "a": forged(text, keep_only_the_values),
            "b": forged(text, lambda it: it.update(student="Bo")),
        }
    )
    assert float(rows["Ann"]["Percent"]) == 0 and float(rows["Bo"]["Percent"]) < 30


def test_damaged_doubled_and_stray_files_are_named_and_spoil_no_other():
    texts = {name: handed_in(answered(SET, name)) for name in ("Ann", "Bo", "Cy", "Di", "Ed")}
    other = homework_from(set_document({"level": 2}, title="Week 5"))
    files = {
        "ann.json": texts["Ann"],
        "ann (1).json": texts["Ann"].encode("utf-16"),
        "bo-early.json": handed_in(answered(SET, "bo", lambda *_: "1"), NOON - timedelta(hours=1)),
        "bo.json": texts["Bo"],
        "cut.json": texts["Cy"][:-40],
        "edited.json": texts["Di"].replace('"Di"', '"Do"'),
        "empty.hand-in.json": b"",
        "essay.pdf": b"%PDF-1.7\xff\x00",
        "week5.json": handed_in(answered(other, "Fay")),
        "ed.json": json.dumps(json.loads(texts["Ed"]), indent=2, sort_keys=True),
    }
    rows, faults, _ = marked(files)
    assert {name: row["Percent"] for name, row in rows.items()} == dict.fromkeys(
        ("Ann", "Bo", "Ed"), "100"
    )
    said = dict(fault.split(": ", 1) for fault in faults)
    assert said.keys() == files.keys() - {"ann.json", "bo.json", "ed.json"}
    assert "same answers" in said["ann (1).json"] and "bo.json differs" in said["bo-early.json"]
    assert (
        "cut short" in said["cut.json"]
        and "edited" in said["edited.json"]
        and "Week 5" in said["week5.json"]
    )


def test_a_zip_of_hand_ins_is_marked():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in ("Ann", "Bo"):
            archive.writestr(
                f"{name}_assignsubmission_file/work.json", handed_in(answered(SET, name))
            )
    assert marked({"all.zip": content.getvalue()})[0].keys() == {"Ann", "Bo"}


def test_mending_one_problem_keeps_the_marks_for_the_others():
    mended = homework_from(
        set_document(WEEK_4["problems"][0] | {"points": 12}, {"level": 3}, WEEK_4["problems"][2])
    )
    rows, (fault,), _ = marked({"a": handed_in(answered(SET, "Ann"))}, mended)
    assert [*rows["Ann"].values()][1:4] == ["12", "0", "20"] and "problem 2" in fault


def test_the_commonest_slips_are_counted_by_student():
    def slipping(times):
        return lambda place, name, text: f"{times * float(text):.4g}" if place == 1 else text

    sittings = [
        answered(SET, f"s{n}", slipping(times)) for n, times in enumerate((-1, -1, -1, 1000, 1))
    ]
    slips = marked({one.paper.student: handed_in(one) for one in sittings})[2]
    assert [(slip.place, slip.name, slip.students) for slip in slips] == [
        (1, "A wrong sign", 3),
        (1, "A wrong unit, or radians", 1),
    ]


@pytest.mark.parametrize("name", [HOSTILE, "+1", "-1+1", "@SUM(A1)", 'a",=1', "a;=1+1"])
def test_a_hostile_name_is_no_formula_in_the_gradebook(name):
    text = gradebook(
        finish(marking_class(SET, coursework_in([(name, handed_in(answered(SET, name)))]).hand_ins))
    )
    for delimiter in ",;":
        cells = [
            cell
            for row in csv.reader(io.StringIO(text.decode("utf-8-sig")), delimiter=delimiter)
            for cell in row
        ]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
    ((cell, row),) = marked({"a": handed_in(answered(SET, name))})[0].items()
    assert cell.replace("'", "") == name.replace("'", "") and row["Percent"] == "100"


def test_each_student_has_a_sheet_with_no_answers_and_the_key_has_the_right_ones():
    students = class_list(f"Ann Lee\n\nann lee \n{HOSTILE}\nBo")
    document = set_document(WEEK_4["problems"][1], {"model": papers.choi_kim()}, title=HOSTILE)
    chosen = homework_from(document)
    sheets, key = (
        fragment_fromstring(finish(write(chosen, students)))
        for write in (writing_sheets, writing_key)
    )
    assert len(sheets) == len(key) == 3 and not sheets.xpath("//*[@onerror]") + key.xpath(
        "//*[@onerror]"
    )
    for student, sheet, answers in zip(students, sheets, key):
        truss = to_document(chosen.problems[0].study_for(student).problem.given)
        force = f"{-true_answers(truss)['F BD']:.4g}"
        assert sheet.findtext("h1/small") == answers.findtext("h1/small") == student
        assert all(f"{-load['fy']:g} kN" in sheet.text_content() for load in truss["loads"])
        assert (
            f"FBD = {force} kN" in answers.text_content().replace("\xa0", " ")
            and f"{force} kN (C)" not in sheet.text_content()
        )
        assert "66.36" in answers.text_content() and "66.36" not in sheet.text_content()
