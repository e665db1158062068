"""A link's round trip without a browser, and links that have been tampered with."""

import json
import random
import zlib
from base64 import urlsafe_b64encode
from dataclasses import fields

import pytest

from support.hands import Hands, followed
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.links import packed
from trussflow.files.parsing.limits import MOST_BYTES
from trussflow.lessons.steps import Choices
from trussflow.lessons.topics import TOPICS
from trussflow_app.lessons.actions.choosing import enter_choice, switch_load
from trussflow_app.lessons.lesson_state import choose_topic, slide_to_step
from trussflow_app.page.page_actions import show_tab
from trussflow_app.sharing.sharing_state import fragment
from trussflow_app.shell.embedding import Embedding
from trussflow_app.shell.panel import choose_case
from trussflow_app.shell.solver import choose_method


@pytest.mark.parametrize("name", EXAMPLES | NETWORKS)
def test_every_example_travels_whole(name):
    assert followed(fragment(Hands(example(name)).app.sharing)).model == example(name)


def test_the_case_the_method_the_choices_and_the_embeds_options_travel_too():
    hands = Hands(example("farm-roof"))
    for action in (
        (choose_case, "Snow leading"),
        (choose_method, "joints"),
        (choose_topic, "influence"),
    ):
        hands.do(*action)
    for action in ((enter_choice, "axles", "2, 3"), (switch_load, "x"), (slide_to_step, 3)):
        hands.do(*action)
    embedding = Embedding(readonly=True, panels=("lessons",), theme="dark")
    app = followed(fragment(hands.app.sharing, embedding)).app
    assert (app.document.case, app.solver.method, app.document.embedding) == (
        "Snow leading",
        "joints",
        embedding,
    )
    assert app.lessons.progress == hands.app.lessons.progress
    assert app.preferences.notation == hands.app.preferences.notation


def test_hidden_answers_close_the_lessons_and_the_animation():
    hands = Hands(example("warren"))
    hands.do(show_tab, "lessons")
    student = followed(fragment(hands.app.sharing, Embedding(hide=True, autoplay=True)))
    student.select("member", "EF")
    assert (student.app.panel.tab, student.app.animation.player) == ("results", None)
    assert "63.22" not in "".join(student.markup.values())


def test_a_faulty_or_huge_link_leaves_the_present_work():
    bomb = urlsafe_b64encode(zlib.compress(b" " * (MOST_BYTES + 1))).decode()
    for text, reason in (
        (bomb, "more than 20 MB"),
        ("é", "cut short"),
        ("", "cut short"),
        (packed("{}"), "not a Trussflow"),
    ):
        hands = followed(f"model={text}")
        assert reason in hands.markup["notice"]
        assert hands.model == example("complex")


@pytest.mark.parametrize("topic", TOPICS)
def test_nonsense_among_the_choices_is_passed_over(topic):
    name = {"loads": "crane", "capacity": "crane", "cables": "counters"}.get(topic, "cantilever")
    chance, link = random.Random(topic), fragment(Hands(example(name)).app.sharing)
    nonsense = [
        None,
        True,
        -1,
        1e308,
        0.5,
        "",
        "A",
        "<b>",
        [],
        ["A"],
        ["A", "A"],
        ["Z", "AB"],
        [0],
        [1e30],
        [[]],
        {},
    ]
    for _ in range(12):
        choices = packed(json.dumps({one.name: chance.choice(nonsense) for one in fields(Choices)}))
        hands = followed(f"lesson={topic}&step={chance.choice('0125x')}&choices={choices}&{link}")
        assert hands.app.lessons.progress.topic == topic
        assert "<b>" not in hands.markup["tab"]
