"""The names that travel in links and storage, spelt out as release 1 wrote them."""

import json
from dataclasses import fields

from support import homework
from support.hands import Hands
from trussflow.catalogue.examples import example
from trussflow.lessons.influence.subjects import subjects
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.methods.posing import problem_of
from trussflow.practice.exercise import KINDS
from trussflow_app.lessons.lesson_links import choices_from_json, choices_to_json
from trussflow_app.practice.attempt import attempt_from_json, attempt_to_json
from trussflow_app.sharing.sharing_state import fragment, options_in
from trussflow_app.shell.embedding import embedding_of

EVERY_CHOICE = (
    '{"order":["B","A"],"member":"BD","cut":["AB","DE"],"subject":"F:AB","muted":["PA","PB"],'
    '"deck":["A","C"],"position":0.25,"axles":[2,3],"gaps":[1.5],"joint":"D","angle":30,'
    '"kept":["E"],"keeps_supports":false,"shifted":"C","shift":0.75}'
)
LATER_CHOICES = (
    ',"find":["AB","reactions"],"by":"sections","live":2,"dead":1.5,"redundants":["E.y"],'
    '"other":"C","along":"-z","castigliano":true,"side":"A"}'
)
EXERCISE = {
    "kind": "joints",
    "member": "BD",
    "order": ["C", "A"],
    "records": {"R E.y": ["14 up", [8.0, 14.0], 2, True], "F AB": ["3 T", [3.0], 0, False]},
    "typed": {"F AB": "4"},
    "stage": 1,
    "level": 2,
    "student": "s1234",
}


def test_every_choice_is_read_and_written_under_its_released_key():
    assert choices_to_json(choices_from_json(EVERY_CHOICE)) == EVERY_CHOICE
    with_later_ones = EVERY_CHOICE[:-1] + LATER_CHOICES
    choices = choices_from_json(with_later_ones)
    assert choices_to_json(choices) == with_later_ones
    assert [one.name for one in fields(Choices) if getattr(choices, one.name) == one.default] == []


def test_an_exercise_is_read_and_written_under_its_released_keys():
    assert json.loads(attempt_to_json(attempt_from_json(json.dumps(EXERCISE)))) == EXERCISE


def test_an_embed_is_read_and_written_under_its_released_options():
    released = options_in("readonly=1&hide=1&autoplay=1&panels=lessons,model&theme=dark")
    written = options_in(fragment(Hands(homework.TRUSS).app.sharing, embedding_of(released)))
    assert released.items() <= written.items()


def test_the_values_that_a_link_may_name_are_all_still_known():
    truss, network = example("warren"), example("wheatstone")
    shared = {"joints", "sections", "stiffness", "condensation", "adjust"}
    of_a_truss = {"reactions", "zero", "superposition", "influence", "deflection", "compare"}
    assert shared | of_a_truss <= topics_of(truss).keys()
    assert shared | {"redistribution"} <= topics_of(network).keys()
    assert {"statics", "circuits", "both"} <= NOTATIONS.keys()
    assert {"signs", "reactions", "joints", "cut", "check"} <= KINDS.keys()
    assert {"F:AB", "R:E", "R:A,x", "u:H,y"} <= subjects(Study(problem_of(truss))).keys()
