"""Exercises on the page, without a browser."""

import json
import random
import re

import pytest

from support.hands import Hands, followed
from support.homework import ANSWERS, TRUSS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.templates import TEMPLATES
from trussflow.model.units import Units
from trussflow.practice.exercise import KINDS
from trussflow.practice.generator import problem
from trussflow.text.printing import number, sense
from trussflow_app.animation.animation_state import play_or_pause
from trussflow_app.editor.actions.editing import delete_selection, undo
from trussflow_app.editor.actions.selecting import select_next
from trussflow_app.gallery.gallery_state import open_example
from trussflow_app.lessons.actions.printing_reports import printout
from trussflow_app.page.page_actions import show_tab
from trussflow_app.practice.actions.answering import (
    check_answers,
    cut_member,
    go_to_stage,
    next_hint,
    type_answer,
)
from trussflow_app.practice.actions.starting import (
    end_practice,
    name_student,
    new_problem,
    start_exercise,
    toggle_vary,
)
from trussflow_app.practice.attempt import attempt_from_json, attempt_to_json
from trussflow_app.results.results_state import toggle_deformed
from trussflow_app.sharing.sharing_state import export, fragment, share_as
from trussflow_app.shell.embedding import Embedding
from trussflow_app.shell.messages import show_dialog

TRUSSES = {name: example(name) for name in EXAMPLES if name != "mechanism"}
TRUSSES |= {
    name: TEMPLATES[name].build(*TEMPLATES[name].usual_size, 10, Units()) for name in ("k", "tower")
}


def exercising(model, kind):
    hands = Hands(model)
    hands.do(start_exercise, kind)
    return hands


def words(hands):
    return re.sub("<[^>]*>", " ", " ".join(hands.markup.values()))


def answer(hands, **answers):
    for name, text in answers.items():
        hands.do(type_answer, name.replace("_", " ", 1).replace("_", "."), text)
    hands.do(check_answers)


def answer_to(marking, link, wrong):
    """What a student would type, rightly or wrongly. A right answer may be a formula."""
    if side := marking.side.get(link):
        states = ["slack", "acts"]
        right = side.answers[0]
        return states[int(right) ^ wrong] if side.is_choice else f"{right * (1 + wrong):.3g}"
    force = marking.study.response.forces[link]
    if marking.exercise.kind == "signs":
        return ("C" if force > 0 else "T") if wrong else sense(force) or "0"
    if marking.study.in_symbols and not wrong:
        return number(marking.shown.response.forces[link])
    return f"{force * (-1.7 if wrong else 1) + 977 * wrong:.3g}"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", TRUSSES)
def test_any_truss_can_be_failed_hinted_and_finished(name, kind):
    hands = exercising(TRUSSES[name], kind)
    marking = hands.app.practice.marking()
    for place, stage in enumerate(marking.exercise.stages):
        hands.do(go_to_stage, place)
        for wrong in (True, False):
            for link in stage.links:
                hands.app.practice.attempt.typed[marking.name(link)] = answer_to(
                    marking, link, wrong
                )
            hands.do(check_answers)
        for hint in ("Hint 1", "Hint 2", 'class="line result"'):
            hands.do(next_hint, stage.links[-1])
            assert (
                hint in hands.markup["tab"] or "<table" in hands.markup["tab"].partition("hint")[2]
            )
    score = hands.app.practice.marking().score
    assert score.done and score.right >= score.questions - len(marking.study.indeterminate)
    assert score.first_try < score.questions


@pytest.mark.parametrize("kind", ["", *KINDS])
def test_no_answer_shows_anywhere_until_it_is_earned(kind):
    hands, seen = Hands(example("warren")), []
    secrets = {number(abs(force)) for force in hands.forces.values()}
    assert all(secret in words(hands) for secret in secrets)
    hands.do(show_tab, "practice")
    hands.do(start_exercise, kind)
    tour = [(toggle_deformed,), (play_or_pause,), (select_next, -9), (export, "csv")]
    tour += [(export, "svg"), (show_dialog, "examples"), (show_dialog, "share_embed")]
    if kind:
        link = hands.app.practice.marking().exercise.links[0]
        tour += [(next_hint, link)] * 2 + [(show_tab, tab) for tab in ("results", "lessons")]
    for action in tour:
        hands.do(*action)
        seen += words(hands), printout(hands.app.lessons)
        assert not re.search(
            'class="[^"]*(tension|compression|deformed)', "".join(hands.markup.values())
        )
    files = [request.content.decode() for request in hands.app.messages.requests if request.content]
    assert len(files) == 2
    assert [secret for secret in secrets if secret in "".join([*seen, *files])] == []
    hands.do(end_practice, "results")
    assert "63.22" in words(hands)


def test_the_score_counts_tries_and_leaves_out_what_was_given_away():
    hands = exercising(TRUSS, "reactions")
    answer(hands, R_E_y="8", R_A_x="nothing")
    answer(hands, R_E_y="14", R_A_x="0")
    assert hands.app.practice.marking().score == (2, 1, 3, 0, False)
    for _ in range(3):
        hands.do(next_hint, 8)
    answer(hands, R_A_y="26")
    assert hands.app.practice.marking().score == (2, 1, 3, 3, True)


def test_the_student_chooses_the_joints_and_is_told_when_one_cannot_be_solved():
    hands = exercising(TRUSS, "joints")
    hands.click("C")
    assert "C has too many unknowns" in hands.markup["tab"]
    hands.click("E")
    answer(hands, F_DE="23.3 C", F_CE="18.7")
    hands.click("D")
    assert [stage.title[-1] for stage in hands.app.practice.marking().exercise.stages[1:3]] == [
        "E",
        "D",
    ]
    assert (hands.app.practice.attempt.stage, hands.app.practice.marking().score.right) == (2, 2)


def test_a_click_on_a_member_guesses_it_and_a_drag_moves_nothing():
    hands = exercising(TRUSS, "signs")
    before = hands.model
    hands.click(2 + 1.5j, 2 + 1.5j, 4 + 0j)
    hands.drag("B", 5 + 5j)
    hands.do(check_answers)
    assert (hands.app.practice.marking().right, hands.model) == ({0, 1}, before)


def test_typed_forces_outlast_a_correction_to_the_truss():
    hands = exercising(TRUSS | {"loads": [{"joint": "B", "fy": -42}, TRUSS["loads"][1]]}, "check")
    answer(hands, F_AB="-43.3", F_BD="37.3 C")
    assert "first goes wrong" in hands.markup["tab"]
    hands.fill("forces", "Fy", "0", "-24")
    assert f"All right so far: 2 of {len(ANSWERS)}" in hands.markup["tab"]


def test_an_exercise_waits_while_the_truss_is_unstable():
    hands = exercising(TRUSS, "joints")
    hands.do(go_to_stage, 4)
    hands.do(next_hint, hands.app.practice.marking().stage(4).links[0])
    hands.select("member", "CE DE")
    hands.do(delete_selection)
    assert "needs a truss that can be solved" in hands.markup["tab"]
    hands.do(undo)
    assert "Hint 1" in hands.markup["tab"]


def test_a_link_sets_the_exercise_and_carries_no_work():
    lecturer = exercising(TRUSS, "cut")
    lecturer.do(cut_member, "CD")
    answer(lecturer, F_CD="23.33")
    student = followed(fragment(lecturer.app.sharing))
    assert (student.model, student.app.panel.tab) == (lecturer.model, "practice")
    assert "Member CD" in words(student) and "23.33" not in "".join(student.markup.values())


def test_choosing_how_to_share_changes_the_link_and_not_the_page():
    hands = Hands(TRUSS)
    hands.do(share_as, "cut")
    assert "37.33" in words(hands) and "practice=cut&member=" in fragment(hands.app.sharing)
    hands = exercising(TRUSS, "cut")
    hands.do(share_as, "")
    assert "37.33" not in words(hands) and "practice" not in fragment(hands.app.sharing)


def test_each_student_is_asked_for_a_name_unless_the_link_has_it():
    lecturer = exercising(TRUSS, "reactions")
    lecturer.do(toggle_vary)
    link = fragment(lecturer.app.sharing, Embedding())
    asked, named = followed(f"embed&{link}"), followed(f"embed&student=%3Cb%3EAnn&{link}")
    assert "Your name" in words(asked) and "24 kN" not in words(asked)
    asked.do(name_student, "<b>ann")
    assert asked.model == named.model != lecturer.model
    assert "&lt;b&gt;Ann" in named.markup["tab"]
    for key in ("]", "Delete"):
        named.key(key)
    named.key("z", ctrl=True)
    assert (named.model, named.app.panel.tabs) == (asked.model, ("practice",))


def test_a_level_alone_gives_endless_problems():
    hands = followed("embed&practice=signs&level=2")
    assert hands.model.title.startswith("Level 2")
    hands.do(new_problem, 2, "17")
    assert (hands.model.title, hands.app.practice.attempt.kind) == ("Level 2, problem 17", "signs")


def test_a_shallow_truss_on_a_phone_still_gives_its_height():
    hands = Hands(problem(2, 17))
    hands.app.camera.resize(390, 366)
    hands.do(start_exercise, "reactions")
    assert re.findall(r"\b[\d.]+ m\b", words(hands)) == ["6 m"] * 6 + ["2.5 m"]


def test_a_network_has_no_practice():
    hands = exercising(TRUSS, "joints")
    hands.do(open_example, "wheatstone")
    assert (hands.app.panel.tab, hands.app.panel.answers_hidden) == ("results", False)


def test_damaged_storage_gives_a_working_exercise_or_none():
    hands, chance = exercising(TRUSS, "joints"), random.Random(0)
    answer(hands, R_E_y="8")
    kept, restored = json.loads(attempt_to_json(hands.app.practice.attempt)), 0
    nonsense = [None, -7, 1e99, "x", [], ["Z"], {}, {"F AB": 1}, {"R E.y": ["1", [], 9, 0]}]
    for _ in range(150):
        practice = attempt_from_json(
            json.dumps(kept | {chance.choice([*kept]): chance.choice(nonsense)})
        )
        if practice:
            hands.app.practice.attempt, restored = practice, restored + 1
            hands.do(check_answers)
            assert "Joint by joint" in hands.markup["tab"]
    assert 0 < restored < 150
