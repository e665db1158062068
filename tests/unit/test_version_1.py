"""What users stored with format version 1 must open whole in every later release.

Never change the files in tests/frozen/1. A new version gets a folder of its own.
"""

import json
from pathlib import Path

import pytest

from support import homework, networks, oracle
from support.hands import Hands, followed
from support.surface import surface
from trussflow import Truss
from trussflow.files.exporting import solved_if_possible
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow_app.practice.attempt import attempt_from_json
from trussflow_app.sharing.sharing_state import open_link, options_in
from trussflow_app.shell.autosave import Autosave
from trussflow_app.shell.embedding import Embedding, embedding_of

FROZEN = Path(__file__).parent.parent / "frozen/1"
TRUSS, NETWORK, STORAGE = (
    json.loads((FROZEN / f"{name}.json").read_bytes()) for name in ("truss", "network", "autosave")
)


@pytest.mark.parametrize("file", ["truss.json", "truss.csv"])
def test_a_truss_file(file):
    model = read((FROZEN / file).read_bytes())
    assert to_document(model) == TRUSS
    assert solved_if_possible(model).forces == pytest.approx(oracle.solve(TRUSS)["forces"])


def test_a_network_file():
    model = read((FROZEN / "network.json").read_bytes())
    assert to_document(model) == NETWORK
    assert solved_if_possible(model).flows == pytest.approx(networks.solve(NETWORK)["flows"])


def test_a_link():
    options, app = (
        options_in((FROZEN / "link.txt").read_text().strip().partition("#")[2]),
        Hands().app,
    )
    open_link(app.sharing, app.animation, options)
    assert to_document(app.document.model) == TRUSS
    assert (app.solver.method, app.document.case, app.panel.tab) == (
        "redistribution",
        "Winter",
        "lessons",
    )
    progress = app.lessons.progress
    assert (progress.topic, progress.page, app.preferences.notation, progress.choices.axles) == (
        "influence",
        2,
        "both",
        (2, 3),
    )
    assert embedding_of(options) == Embedding(
        readonly=True, panels=("lessons", "model"), theme="dark"
    )


def test_an_autosave():
    same_tab, new_tab = (
        Autosave(dict(STORAGE["local"]), own) for own in (dict(STORAGE["session"]), {})
    )
    assert to_document(same_tab.restore(reloaded=True).present.model) == TRUSS
    assert [to_document(draft.model) for draft in new_tab.drafts(9)] == [TRUSS, NETWORK]


def test_a_link_to_an_exercise_gives_a_student_the_same_loads():
    hands = followed((FROZEN / "exercise-link.txt").read_text().strip().partition("#")[2])
    assert [load.vector for load in hands.model.loads] == [(0, -36), (0, -15)]
    assert "Member BD" in hands.markup["tab"]


def test_an_exercise_that_was_under_way():
    hands, kept = Hands(homework.TRUSS), json.loads((FROZEN / "practice.json").read_bytes())
    hands.app.practice.attempt = attempt_from_json(Autosave({}, kept).tab.get("practice"))
    assert (hands.app.practice.attempt.stage, hands.app.practice.marking().score) == (
        1,
        (1, 0, 10, 1, False),
    )


def test_a_problems_number_gives_the_same_problem():
    problems = json.loads((FROZEN / "problems.json").read_bytes())
    assert [Truss.problem(level, 17).to_dict() for level in (1, 2, 3)] == problems


def test_nothing_has_left_the_public_interface():
    assert set((FROZEN / "interface.txt").read_text().splitlines()) - set(surface()) == set()
