"""What a student or a lecturer who has read nothing would try, on the page without a browser."""

import re

import pytest

from support.coursework import Person
from support.hands import Hands
from support.homework import FORCES, TRUSS
from trussflow import Truss
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import inset
from trussflow.drawing.scene import set_scene
from trussflow.files.native.question_text import things_to_find, with_question
from trussflow.homework.problem_set import SetProblem
from trussflow.homework.quiz.variants import variants_of
from trussflow.text import join, plain_text
from trussflow_app.editor.actions.selecting import change_tool, finish_chain, finish_drawing
from trussflow_app.editor.tools.drawing_tools import type_entry
from trussflow_app.gallery.gallery_state import open_example
from trussflow_app.lessons.actions import asking, choosing
from trussflow_app.lessons.lesson_state import turn_page
from trussflow_app.page.page_actions import show_tab
from trussflow_app.practice.actions import starting
from trussflow_app.practice.actions.answering import check_answers, type_answer
from trussflow_app.practice.kept_answers import MOST_KEPT
from trussflow_app.sharing.sharing_state import choose_figure, export, exported_figure
from trussflow_app.shell import Autosave
from trussflow_app.shell.file_actions import new_model

RELEASE_1_CONTROLS = 29


def read(hands, region="tab"):
    return re.sub(r"\s+", " ", re.sub("<[^>]*>", " ", hands.markup[region]))


def test_the_first_screen_adds_only_the_working_and_the_circuit_twin_to_release_1s():
    shown = "".join(Hands(example("pratt")).markup.values())
    assert len(re.findall("<button|<select|<input|<a ", shown)) <= RELEASE_1_CONTROLS + 2


def test_stiffness_is_asked_for_in_words_that_no_joint_could_have():
    hands = Hands(TRUSS)
    assert "Young’s modulus and cross-sectional area" in read(hands)
    assert "E and A" not in "".join(hands.markup.values())


@pytest.mark.parametrize(
    "leave",
    [
        lambda hands: hands.do(finish_drawing),
        lambda hands: hands.do(change_tool, "pin"),
        lambda hands: hands.click("B"),
    ],
    ids=["done", "another tool", "another joint"],
)
def test_a_load_that_is_typed_and_not_entered_is_taken_or_stays_to_be_put_right(leave):
    hands = Hands(TRUSS)
    hands.do(change_tool, "load")
    hands.click("D")
    hands.do(type_entry, "7 +")
    leave(hands)
    assert (hands.app.editor.typed, hands.app.canvas.tool) == ("7 +", "load")
    hands.do(type_entry, "7")
    leave(hands)
    assert [abs(load.vector[1]) for load in hands.model.loads if load.joint == "D"] == [7]


def test_ending_a_chain_draws_to_the_point_that_is_typed():
    hands = Hands()
    hands.type("0,0")
    hands.do(type_entry, "3,4")
    hands.do(finish_chain)
    assert [*hands.model.joints.values()] == [(0, 0), (3, 4)]


@pytest.mark.parametrize(
    "leave",
    [
        [(starting.start_exercise, "")],
        [(starting.start_exercise, "signs")],
        [(starting.end_practice, "results")],
        [(starting.see_it_solved,)],
        [(starting.new_problem, 1), (open_example, "pratt")],
        [(new_model, "same"), (open_example, "pratt")],
    ],
)
def test_answers_are_there_again_however_an_exercise_was_left(leave):
    hands = Hands(example("pratt"))
    hands.do(starting.start_exercise, "reactions")
    hands.do(type_answer, "R L.y", "75")
    for action in leave:
        hands.do(*action)
    hands.do(starting.start_exercise, "reactions")
    assert 'value="75"' in hands.markup["tab"] and "earlier answers" in read(hands)
    hands.do(starting.start_again)
    hands.do(starting.start_exercise, "")
    assert "Carry on" not in read(hands)


def test_answers_are_kept_for_another_visit_and_the_oldest_make_way():
    shared = {}
    hands = Hands(TRUSS, autosave=Autosave(shared, {}))
    for number in range(MOST_KEPT + 2):
        hands.do(starting.new_problem, 1, str(number))
        hands.do(starting.start_exercise, "check")
        hands.do(type_answer, "F AB", str(number))
    assert len(shared) == MOST_KEPT
    later = Hands(hands.model, autosave=Autosave(shared, {}))
    later.do(show_tab, "practice")
    assert read(later).count("Carry on") == 1


def test_edits_during_an_exercise_keep_its_answers_for_the_first_truss_and_the_last_only():
    shared = {}
    hands = Hands(TRUSS, autosave=Autosave(shared, {}))
    hands.do(starting.start_exercise, "check")
    hands.do(type_answer, "F AB", "5")
    for joint in "BCD":
        hands.do(change_tool, "load")
        hands.click(joint)
        hands.do(type_entry, "7")
        hands.do(finish_drawing)
    assert len([name for name in shared if "exercise." in name]) == 2
    for model in (TRUSS, hands.model):
        later = Hands(model, autosave=Autosave(shared, {}))
        later.do(show_tab, "practice")
        assert "Carry on" in read(later)


def test_forces_from_one_cut_are_diagnosed_at_that_cut():
    """Left of the cut through BD, CD and CE, with the reaction at A forgotten."""
    hands = Hands(TRUSS)
    hands.do(starting.start_exercise, "check")
    for name, force in {"F BD": 24 * 4 / 3, "F CE": FORCES["F CE"]}.items():
        hands.do(type_answer, name, str(force))
    hands.do(check_answers)
    assert "It first goes wrong in the cut through BD, CD and CE" in read(hands)
    marking = hands.app.practice.marking()
    assert marking.hint(marking.study.member_numbers["BD"]).why.startswith("Cut BD, CD and CE")
    assert "the reaction R A,y is left out" in read(hands) and "1/2 right" in read(hands)


def test_a_books_question_is_set_hinted_and_solved_by_one_cut():
    hands = Hands(TRUSS)
    hands.do(show_tab, "practice")
    hands.do(starting.type_own_question, "BD, BQ")
    hands.do(starting.start_own_question)
    assert "no member or joint “BQ”" in read(hands)
    for cut in ("AC BC BD", "BD CD CE"):
        hands.do(starting.type_own_question, cut)
        hands.do(starting.start_own_question)
        marking = hands.app.practice.marking()
        hints = {plain_text(marking.hint(link).why)[:17] for link in marking.exercise.links}
        assert hints == {"Cut {}, {} and {}".format(*cut.split())}
    hands.do(starting.see_it_solved)
    assert "Find the forces in BD, CD and CE, by sections" in read(hands)


def test_a_cut_can_be_worked_from_its_other_side():
    hands = Hands(TRUSS)
    hands.do(asking.enter_question, "BD CD CE")
    hands.do(asking.ask_by, "sections")
    while "Keep the other part" not in read(hands):
        hands.do(turn_page, 1)
    first = set(choosing.part_kept(hands.app.lessons))
    hands.do(choosing.keep_other_part)
    assert set(choosing.part_kept(hands.app.lessons)) == set("ABCDE") - first
    answer = hands.app.lessons.lesson()[-1].write().scene.forces
    assert answer == pytest.approx({name: FORCES[f"F {name}"] for name in ("BD", "CD", "CE")})


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("root2", "sqrt(2)"), ("j60", "only its size"), ("40<143", "only its size")],
)
def test_an_answer_in_another_notation_is_told_how_to_write_it(typed, advice):
    hands = Hands(TRUSS)
    hands.do(starting.start_exercise, "reactions")
    hands.do(type_answer, "R E.y", typed)
    hands.do(check_answers)
    assert advice in read(hands)


@pytest.mark.parametrize(
    ("asked", "meant"),
    [
        ("horizontal deflection of C", "C right"),
        ("the vertical displacement at joint C", "C down"),
        ("C horizontal", "C right"),
    ],
)
def test_a_deflection_in_a_books_words(asked, meant):
    question = with_question(example("pratt"), asked, None).question
    assert list(things_to_find(question)) == [f"deflection of {meant}"]


def test_a_question_on_capacity_names_buckling_and_knows_the_slip_of_leaving_it_out():
    hands, crane = Hands(example("crane")), Truss.example("crane")
    hands.do(starting.start_exercise, "capacity")
    exercise = hands.app.practice.marking().exercise
    assert "buckling" in exercise.stages[-1].task
    (question,), model = exercise.side.values(), hands.model
    forces, (load,) = crane.solve().forces, model.loads
    bars = [(bar, abs(forces[name])) for name, bar in model.members.items() if forces[name]]
    limits = [(bar.strength * bar.area if bar.strength else bar.max_tension, f) for bar, f in bars]
    (slip,) = question.slips_behind(load.amount * min(limit / f for limit, f in limits))
    assert "buckling is left out" in slip.text


def test_a_figure_is_exported_as_a_question_or_with_every_answer():
    person = Person()
    person.press("More", "Export a figure", "As a question", "SVG")
    name, figure = person.download()
    assert name == "Pratt-bridge-question.svg" and b"4 m" in figure and b"member:" not in figure
    person.do(choose_figure, "solved")
    person.do(export, "svg")
    name, figure = person.download()
    assert name == "Pratt-bridge-solved.svg" and figure.count(b'data-label="member:') == 21


def test_a_figures_caption_is_under_its_dimensions_and_its_loads_are_as_they_were_set():
    hands = Hands(TRUSS | {"loads": [{"joint": "B", "fx": 3, "fy": -10}]})
    hands.do(choose_figure, "solved")
    figure = exported_figure(hands.app.sharing)
    caption = float(re.search(r'class="key" x="12" y="([\d.]+)"', figure)[1])
    assert caption - max(map(float, re.findall(r'<text x="[^"]*" y="([\d.]+)"', figure))) > 14
    assert ">3 kN<" in figure and ">10 kN<" in figure and "10.44" not in figure


def test_a_quiz_on_a_truss_in_symbols_gives_no_value_that_its_figure_contradicts():
    problem = SetProblem(model=example("symbols"), practice="reactions", vary=True)
    for statement in variants_of(problem, 3, [], "Problem 1"):
        words = str(join(statement.words(in_numbers=True)))
        assert "as a number: use those" in words and " = " not in words


def test_equal_dimensions_with_no_room_are_written_as_one():
    scene = set_scene(example("warren"), None)
    assert "10 × 1.5 m" in inset(scene, "", 200) and "×" not in inset(scene, "", 700)
