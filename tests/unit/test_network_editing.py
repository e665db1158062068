"""The editor and the lessons on a flow network, and conditions through edits."""

from dataclasses import replace

import pytest

from support import networks, papers
from support.hands import Hands
from support.reader import parse, words
from trussflow import FlowNetwork
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import example
from trussflow.files.native.model_writer import to_document, to_json
from trussflow.lessons.topics import NETWORK_TOPICS
from trussflow.model import Model
from trussflow_app.editor.actions.editing import delete_selection, flip, undo
from trussflow_app.editor.actions.pasting import paste
from trussflow_app.editor.actions.selecting import select_all
from trussflow_app.editor.unit_settings import convert_units
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.page.page_actions import show_tab
from trussflow_app.results.results_state import apply_fix
from trussflow_app.shell.messages import show_dialog


def panel(hands):
    return words(parse(hands.markup["tab"]))


def test_a_divider_with_a_parallel_branch_is_drawn_and_typed():
    hands = Hands(Model(network_kind="circuit"))
    hands.type("0,0", "4,0", "4,0", "B")
    assert "It still needs a fixed potential" in panel(hands)
    hands.key("Escape")
    hands.key("p")
    hands.type("A 12", "C")
    hands.fill("members", "Resistance", "AB", "1k")
    hands.fill("members", "Resistance", "BC", "6 kΩ")
    hands.fill("members", "Admittance", "BC (2)", "1/6m")
    assert hands.app.solver.analysis.solution.potentials["B"] == pytest.approx(9)
    hands.key("l")
    hands.type("B 4 mA")
    assert hands.app.solver.analysis.solution.potentials["B"] == pytest.approx(12)
    assert "set the inflow at node B" in hands.markup["header"]


def test_splitting_or_flipping_a_network_leaves_its_answer():
    hands = Hands(networks.fenves())
    before = hands.app.solver.analysis.solution.potentials
    hands.key("m")
    hands.drag(sum(hands.model.ends("b0")) / 2, 1 + 3j)
    hands.do(select_all)
    hands.do(flip, "upright")
    after = hands.app.solver.analysis.solution.potentials
    assert after == pytest.approx(before | {"5": 3.5, "6": 3.5})


def test_a_part_of_a_truss_is_not_pasted_into_a_network():
    hands = Hands(networks.fenves())
    hands.do(paste, to_json(replace(example("pratt"), title="")))
    assert "That is part of a truss" in hands.markup["notice"]
    assert len(hands.model.joints) == 4


def test_a_floating_part_is_shown_and_cured():
    hands = Hands(networks.network([("a", "b", 1), ("c", "d", 2)], {"a": 0}, {"c": 4}))
    assert "No solution: inflows cannot balance" in panel(hands)
    assert hands.markup["layer-0"].count("spotlight") == 2
    hands.do(apply_fix, 0)
    assert hands.app.solver.analysis.solution.potentials["c"] == pytest.approx(2)


@pytest.mark.parametrize("name", NETWORKS)
def test_next_goes_through_every_lesson_and_the_report_is_written(name):
    hands, seen = Hands(example(name)), []
    hands.do(show_tab, "lessons")
    while (
        place := (hands.app.lessons.progress.topic, hands.app.lessons.progress.page)
    ) not in seen:
        seen.append(place)
        assert "can be solved" not in panel(hands)
        hands.key("ArrowRight")
    assert list(dict.fromkeys(topic for topic, _ in seen)) == list(NETWORK_TOPICS)
    hands.do(show_dialog, "analogy")
    assert hands.markup["dialog"].count('class="matrix"') == 10
    assert "Nodal analysis" in FlowNetwork.example(name).report()


def test_a_drawn_line_is_a_cut_set_only_if_it_parts_the_network():
    hands = Hands(example("two-reservoirs"))
    hands.do(choose_topic, "sections")
    hands.drag(4.5 + 4j, 4.5 + 1.5j)
    assert "a way is left round it" in panel(hands)
    hands.drag(4.5 + 4j, 4.5 - 2j)
    assert "Only Old and New can carry" in panel(hands)


def test_conditions_follow_renaming_and_units_and_go_with_their_support():
    hands = Hands(
        papers.choi_kim() | {"conditions": [{"terms": {"E.y": 1}, "at_most": 40}], "datum": ["E"]}
    )
    hands.fill("joints", "Name", "E", "Pier.y")
    hands.do(convert_units, "force", "kN")
    saved = to_document(hands.model)
    assert saved["conditions"] == [{"terms": {"Pier.y.y": 1}, "at_most": 0.04}]
    assert Hands(saved).model == hands.model
    hands.select("support", "Pier.y")
    hands.do(delete_selection)
    assert hands.model.conditions == hands.model.datum == ()
    hands.do(undo)
    assert to_document(hands.model) == saved
