"""A student with a homework set, without a browser: marks, hints, and keeping the answers."""

import json
import random
from dataclasses import dataclass, field

import pytest

from support import homework
from support.coursework import WEEK_4, Person, answered, set_document, true_texts
from support.trusses import warren
from trussflow.catalogue.examples import example
from trussflow.homework.set_file import homework_from
from trussflow_app.editor.actions.editing import undo
from trussflow_app.homework.actions.collecting import take_files
from trussflow_app.homework.actions.entering_and_leaving import open_homework, resume_homework
from trussflow_app.homework.keeping.suspend_data import resume_from, suspend_data
from trussflow_app.homework.sitting import Sitting
from trussflow_app.practice.actions.answering import next_hint, type_answer
from trussflow_app.shell import Autosave


def answer(student, **wrong):
    """Type the stage's true answers, or these in their place, and press Check."""
    marking, attempt = student.app.practice.marking(), student.app.practice.attempt
    texts = true_texts(marking)
    for name in map(marking.name, marking.stage(attempt.stage).links):
        student.do(type_answer, name, wrong.get(name[2:].removesuffix(".y"), texts[name]))
    student.press("Check")


def total(student):
    return student.reads("tabs").split()[-1]


@dataclass
class Site:
    student: str = "s123"
    name: str = "Lee, Ann"
    suspend_data: str = ""
    is_review: bool = False
    is_recorded: bool = True
    is_up: bool = True
    commits: list = field(default_factory=list)

    def best(self):
        return max((percent for percent, _ in self.commits), default=0)

    def hold(self, suspend_data):
        self.suspend_data = suspend_data

    def commit(self, percent, is_complete):
        self.commits += [(round(percent, 2), is_complete)] * self.is_up
        return self.is_up


def launched(site, document=WEEK_4):
    student = Person()
    student.app.sittings.is_package, student.app.sittings.course_site = True, site
    student.do(open_homework, homework_from(document))
    return student


def test_the_total_grows_with_each_right_answer_and_a_right_one_is_final():
    student = Person().sit(WEEK_4)
    answer(student, E="1")
    assert total(student) == "4/30"
    answer(student)
    student.do(
        type_answer,
        student.app.practice.marking().name(student.app.practice.marking().exercise.links[0]),
        "5",
    )
    assert total(student) == "6/30" and "Finished" in student.reads("tab")
    student.press("Next: Problem 2")
    answer(student)
    assert total(student) == "10/30"


def test_a_choice_earns_its_mark_only_at_its_first_check():
    student = Person().sit(
        set_document({"model": homework.TRUSS, "practice": "signs", "points": 7})
    )
    answer(student, AB="T")
    answer(student)
    assert total(student) == "6/7" and "first check was wrong" in student.reads("tab")


@pytest.mark.parametrize("hints", [True, False])
@pytest.mark.parametrize("solutions", [True, False])
def test_the_lecturer_chooses_whether_hints_and_solutions_are_given(hints, solutions):
    document = set_document(
        {"model": homework.TRUSS, "member": "BD"}, hints=hints, solutions=solutions
    )
    student = Person().sit(document)
    (link,) = student.app.practice.marking().exercise.links
    offered = [words for words, _ in student.buttons() if words.endswith("BD")]
    assert len(offered) == (hints or solutions)
    student.press(*offered)
    assert ("Hint 1" in student.reads("tab")) == hints and "37.33" not in student.reads("tab")
    for _ in range(4):
        student.do(next_hint, link)
    assert ("37.33" in student.reads("tab")) == solutions
    student.do(type_answer, "F BD", "37.3 C")
    student.press("Check")
    assert total(student) == ("0/10" if solutions else "10/10")
    assert any("whole solution" in words for words, _ in student.buttons()) == solutions
    if solutions:
        student.press("See the whole solution")
        assert "37.33" in student.reads("dialog")


def test_answers_outlast_a_reload_and_a_later_visit_and_are_each_students_own():
    shared, own = {}, {}
    student = Person(Autosave(shared, own)).sit(WEEK_4)
    answer(student)
    student.press("Problem 2")
    student.do(type_answer, "F BD", "12 C")

    reloaded = Person()
    reloaded.app.sittings.autosave = Autosave(shared, own)
    reloaded.do(resume_homework)
    assert (
        reloaded.markup["tab"] == student.markup["tab"] and 'value="12 C"' in student.markup["tab"]
    )
    later = Person(Autosave(shared, {}))
    later.do(open_homework, homework_from(WEEK_4))
    later.press("Carry on as Ann Lee")
    assert total(later) == "6/30" and later.markup["tab"] == student.markup["tab"]
    assert total(Person(Autosave(shared, {})).sit(WEEK_4, "Bo")) == "0/30"


def test_a_stale_tab_does_not_wipe_the_answers_of_another():
    shared = {}
    stale, busy = (Person(Autosave(shared, {})).sit(WEEK_4) for _ in range(2))
    answer(busy)
    stale.do(type_answer, "R E.y", "1")
    assert total(Person(Autosave(shared, {})).sit(WEEK_4)) == "6/30"


def test_a_student_is_told_when_the_browser_cannot_keep_the_answers():
    class Full(dict):
        def __setitem__(self, key, value):
            raise OSError

    student = Person(Autosave(Full(), {})).sit(WEEK_4)
    answer(student)
    assert "will be lost if you reload" in student.reads("storage")


def test_the_students_own_truss_and_its_undo_are_set_aside_and_never_autosaved_over():
    student = Person(Autosave(shared := {}, own := {}))
    student.drag("F", 12 + 6j)
    edited, drafts = student.model, dict(shared)
    student.sit(WEEK_4)
    student.drag("B", 4 + 6j)
    assert student.model.points["B"] == 4 + 3j and not student.app.solver.visible_solution
    assert (
        drafts.items() <= shared.items()
        and Autosave(shared, own).restore(reloaded=True).present.model == edited
    )
    student.press("Leave")
    assert student.model == edited and student.app.solver.visible_solution
    student.do(undo)
    assert student.model == example("pratt")
    student.press("Back to the homework")
    assert "Ann Lee" in student.reads("header")


def test_a_hand_in_has_what_was_typed_but_not_checked_and_carries_it_to_another_computer():
    student = Person().sit(WEEK_4)
    for name, text in true_texts(student.app.practice.marking()).items():
        student.do(type_answer, name, text)
    student.press("Hand in", "Save my hand-in")
    name, text = student.download()
    assert name == "Week-4-Ann-Lee.hand-in.json" and len(text) < 1000
    elsewhere = Person()
    elsewhere.do(open_homework, homework_from(WEEK_4))
    elsewhere.do(take_files, [(name, text)])
    assert total(elsewhere) == "6/30" and "Ann Lee" in elsewhere.reads("header")
    elsewhere.press("Problem 2")
    answer(elsewhere)
    elsewhere.do(take_files, [(name, text)])
    assert total(elsewhere) == "10/30"


def test_an_answer_that_cannot_be_read_is_named_before_it_is_handed_in():
    student = Person().sit(WEEK_4)
    answer(student, E="13,600")
    student.press("Hand in")
    assert "2 of 3 right, 1 cannot be read" in student.reads("tab")
    assert "1 not checked" not in student.reads("tab")


def test_a_course_site_gets_a_commit_at_each_check_and_hint_and_none_for_typing():
    student = launched(site := Site())
    assert "Lee, Ann" in student.reads("header") and site.commits == []
    student.do(type_answer, "R E.y", "nonsense")
    assert (
        site.commits == []
        and "nonsense" in launched(Site(suspend_data=site.suspend_data)).markup["tab"]
    )
    student.press("Check", "Hint")
    answer(student)
    assert site.commits == [(0, False), (0, False), (20, False)]
    student.press("Marks", "Finish the attempt", "Finish now")
    assert site.commits[-1] == (20, True)
    again = launched(site)
    again.press("Problem 2")
    again.do(type_answer, "F BD", "3")
    assert again.app.practice.attempt.typed.get("F BD", "") == "" and "Closed" in again.reads("tab")


def test_a_failed_save_is_told_until_one_works():
    student = launched(site := Site(is_up=False))
    answer(student)
    assert "not saved" in student.reads("storage")
    site.is_up = True
    student.press("Try again")
    assert student.reads("storage") == "" and site.commits == [(20, False)]


@pytest.mark.parametrize("text", ["rubbish", "1.eJwDAAAAAAE", "2.later"])
def test_suspend_data_that_cannot_be_read_is_told_of(text):
    student = launched(Site(suspend_data=text))
    assert "could not be read" in student.reads("notice") and total(student) == "0/30"


def test_what_was_typed_comes_back_from_suspend_data_with_its_diagnosis():
    student = launched(
        site := Site(), set_document({"model": homework.TRUSS, "practice": "reactions"})
    )
    answer(student, E="14 down")
    assert "The size is right" in student.reads("tab")
    again = launched(
        Site(suspend_data=site.suspend_data),
        set_document({"model": homework.TRUSS, "practice": "reactions"}),
    )
    assert again.markup["tab"] == student.markup["tab"]


def test_the_largest_set_keeps_every_mark_within_4096_characters():
    problems = [
        {
            "model": warren(15) | {"loads": [{"joint": "3", "fy": -7 - n}]},
            "practice": "signs" if n % 4 == 0 else "joints",
        }
        for n in range(40)
    ]
    largest, dice = homework_from(set_document(*problems)), random.Random(1)
    sitting = answered(
        largest,
        "Ann",
        lambda place, _, text: dice.choice(
            [text, "T" if place % 4 == 0 else str(dice.random()), ""]
        ),
    )
    for place, attempt in enumerate(sitting.attempts):
        for name, text in true_texts(sitting.marking(place)).items():
            attempt.typed[name] = dice.choice([text, attempt.typed[name]])
            attempt.worksheet = attempt.worksheet.noted(
                name, hints=dice.randrange(4), shown=dice.random() < 0.3
            )
    sitting.check_all()
    assert sum(len(one.typed) for one in sitting.attempts) > 2400
    text, again = suspend_data(sitting), Sitting.blank(largest, "Ann")
    assert len(text) <= 4096 and text.isascii() and resume_from(text, again)
    assert [again.marking(at).credited for at in again.places] == [
        sitting.marking(at).credited for at in again.places
    ]
    assert again.attempts[0].typed == sitting.attempts[0].typed and 50 < again.total() < 300


def test_a_problem_in_symbols_is_marked_by_its_formula_from_a_hand_in_too():
    loads = [{"joint": "B", "fy": "-3*P"}, {"joint": "C", "fy": "-2*P"}]
    truss = homework.TRUSS | {"version": 2, "symbols": {"P": 8}, "loads": loads}
    student = Person().sit(document := set_document({"model": truss, "member": "BD"}))
    answer(student)
    assert "in terms of" in student.reads("tab") and total(student) == "0/10"
    answer(student, BD="14P/3 C")
    student.press("Hand in", "Save my hand-in")
    (lecturer := Person()).do(take_files, [student.download(), ("set.json", json.dumps(document))])
    assert lecturer.app.pile.marks.scripts[0].marks == [10]
