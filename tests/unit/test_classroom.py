"""Moving through the lessons, and choosing in them, without a browser."""

import subprocess
import sys

import pytest

from support import papers
from support.hands import Hands
from support.reader import check_equations, classed, parse, true_symbols, words
from support.trusses import PIN, ROLLER, document, warren
from tooling.setup import ROOT
from trussflow import Truss, UnstableError
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.lessons.topics import TOPICS, topics_of
from trussflow.model import Model
from trussflow_app.lessons.actions.choosing import (
    choose_deflected_joint,
    choose_subject,
    cut_for,
    enter_choice,
)
from trussflow_app.lessons.lesson_state import choose_topic


def student(model, topic):
    hands = Hands(model)
    hands.do(choose_topic, topic)
    return hands


def panel(hands):
    hands.app.tick(1)
    hands.draw()
    return words(parse(hands.markup["tab"]))


@pytest.mark.parametrize("name", EXAMPLES)
def test_next_goes_through_every_lesson_of_every_example(name):
    hands, seen = student(example(name), "working"), []
    while (
        place := (hands.app.lessons.progress.topic, hands.app.lessons.progress.page)
    ) not in seen:
        seen.append(place)
        assert ("can be solved" in panel(hands)) == (name == "mechanism") or place[0] == "compare"
        hands.key("ArrowRight")
    assert list(dict.fromkeys(topic for topic, _ in seen)) == list(topics_of(example(name)))


def test_the_student_takes_the_joints_in_any_order_that_works():
    hands = student(papers.cantilever()[0], "joints")
    for joint in "CAE":
        hands.click(joint)
        assert f"Joint {joint}" in panel(hands)
    hands.click("A")
    assert "Every force at A is known already. Try B or D." in panel(hands)
    hands.key(",")
    hands.click("D")
    assert hands.app.lessons.progress.choices.order == ("C", "A", "D")


def test_a_loop_is_a_cut_and_a_line_that_stops_short_is_not():
    hands = student(papers.cantilever()[0], "sections")
    hands.do(cut_for, "AB")
    hands.drag(22 + 9j, 21 + 5j, 26 + 5j, 26 + 10j, 22.5 + 10j)
    hands.key(".")
    assert "Joint C" in panel(hands) and hands.app.lessons.progress.choices.cut == ("BC", "CE")
    hands.drag(8 + 10j, 8 + 6j)
    assert "does not separate" in panel(hands)


def test_a_wrong_entry_is_marked_and_the_choice_stands():
    hands = student(warren(4), "influence")
    hands.do(enter_choice, "axles", "2, 3 kip")
    hands.do(enter_choice, "axles", "2, −1")
    assert "greater than zero" in panel(hands)
    assert hands.app.lessons.progress.choices.axles == pytest.approx((2, 13.344665))
    hands.do(enter_choice, "deck", "0 2 44")
    assert "There is no joint “44”" in panel(hands)


def test_a_lesson_outlives_an_edit_that_takes_its_choices_away():
    hands = student(warren(4), "sections")
    hands.do(enter_choice, "cut", "6-8 7-8")
    hands.do(enter_choice, "deck", "0 8")
    hands.do(choose_deflected_joint, "8")
    hands.do(choose_subject, "F:7-8")
    hands.fill("joints", "Name", "8", "Z")
    for topic in TOPICS:
        hands.do(choose_topic, topic)
        assert "can be solved" not in panel(hands)


def test_the_report_is_one_file_of_true_equations_and_plain_text():
    name = '<script>"&'
    model = document(
        {"A": (0, 0), name: (4, 3), "C": (8, 0)},
        [("A", name), (name, "C"), ("A", "C")],
        {"A": PIN, "C": ROLLER},
    )
    model |= {"title": name, "loads": [{"joint": name, "fx": 3, "fy": -10}]}
    text = Truss.from_dict(model).report()
    assert not any(risk in text for risk in ("<script", "http", "url(", "@import", "\x02"))
    tree = parse(text)
    assert len(tree.findall(".//h2")) == len(topics_of(Model())) - 3 and words(
        tree.find(".//h1")
    ).startswith(name)
    assert sum(check_equations(step, true_symbols(model)) for step in classed(tree, "step")) > 60
    with pytest.raises(UnstableError):
        Truss.example("mechanism").report()


def test_the_report_command(tmp_path):
    def run(*arguments):
        command = [sys.executable, "-m", "trussflow", "report", *map(str, arguments)]
        return subprocess.run(command, cwd=ROOT / "py", capture_output=True, encoding="utf-8")

    model, out = tmp_path / "model.json", tmp_path / "out.html"
    Truss.example("cantilever").save(model)
    piped = run(model).stdout
    assert piped.startswith("<!doctype html>") and "Cut-set round" in piped
    assert run(model, "-o", out).returncode == 0 and out.read_text(encoding="utf-8") == piped
    assert "KCL" not in run(model, "--wording", "statics").stdout
    assert "would overwrite" in run(model, "-o", model).stderr
    assert run(model, "-o", tmp_path / "no" / "such.html").returncode == 2
