"""What users stored with format version 2 must open whole in every later release.

Never change the files in tests/frozen/2. Those of homework are read in `test_stored_homework`.
"""

import json

import pytest

from support.hands import Hands, followed
from support.surface import surface
from tooling.setup import ROOT
from trussflow import Truss
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow_app.editor.actions.editing import redo, undo
from trussflow_app.homework.actions.drafting import set_homework
from trussflow_app.practice.actions.starting import start_exercise
from trussflow_app.shell import Autosave

FROZEN = ROOT / "tests/frozen/2"
# Each by the method of joints. The panel's C has 4 + 6 + 9.81 kN, and its D has 4 + 2 + 50.
FORCES = {
    "symbols": {"AB": -10, "BC": -10, "AC": 8},
    "hanging": {"AB": 10, "BC": 10, "AC": -8},
    "panel": {"AB": 0, "BC": -19.81 - 37.5, "CD": -50, "AD": -56, "AC": 62.5, "BD": 0},
    "space": {"AB": 8, "AC": 4, "BC": 0, "AD": -1, "BD": -10, "CD": -5},
}


def frozen(name):
    return json.loads((FROZEN / f"{name}.json").read_bytes())


def link(name):
    return followed(frozen("links")[name].partition("#")[2])


@pytest.mark.parametrize(
    "file", [f"{name}.{kind}" for name in FORCES for kind in ("json", "csv")] + ["space.xlsx"]
)
def test_a_file(file):
    name = file.partition(".")[0]
    assert to_document(read((FROZEN / file).read_bytes())) == frozen(name)
    assert Truss.read(FROZEN / file).solve().forces == pytest.approx(FORCES[name], abs=1e-9)


def test_a_file_keeps_its_formulas_and_its_limits():
    roof = Truss.read(FROZEN / "symbols.json")
    assert roof.solve().symbolic["forces"]["AC"] == "P*a/(2*h)"
    found = roof.capacity()  # AB may take 15/1.5 kN, and has 10
    assert (found.factor, found.governing) == (pytest.approx(1), ["AB"])
    assert (found.safety["AB"], found.warnings) == (pytest.approx(1.5), [])
    assert found.least_areas["AC"] == pytest.approx(8 * 1.5 / 150e3)


def test_a_link_to_a_space_truss_keeps_its_view():
    hands = link("space")
    assert to_document(hands.model) == frozen("space")
    assert hands.app.camera.view.viewpoint.tilt == 90


def test_a_link_to_a_students_own_cut():
    hands = link("working")
    assert hands.app.lessons.progress.choices.find == ("DF", "DG", "EG")
    steps = (page.write() for page in hands.app.lessons.lesson())
    assert set("FGHIJKL") in [set(step.scene.diagram.body or ()) for step in steps]


def test_a_link_to_an_exercise_in_symbols():
    hands = link("exercise")
    assert to_document(hands.model) == frozen("symbols")
    assert [stage.title for stage in hands.app.practice.marking().exercise.stages] == [
        "Reactions",
        "Members",
        "Capacity",
    ]


def test_a_link_to_homework_gives_a_student_the_same_loads():
    hands = link("homework")
    assert hands.app.sittings.homework.title == "Week 4"
    assert hands.app.solver.analysis.solution.reactions["E"][1] == pytest.approx(15.5)


def test_what_a_browser_had_stored():
    autosave = Autosave(*frozen("storage").values())
    hands = Hands(autosave.restore(reloaded=True), autosave=autosave)
    hands.do(start_exercise, "reactions")
    assert hands.app.practice.attempt.typed == {"R B.n": "12 up"}
    hands.do(redo)
    assert hands.model.joints["C"] == (5, 4)
    for _ in range(3):
        hands.do(undo)
    assert to_document(hands.model) == frozen("panel")
    hands.do(set_homework)
    draft = hands.app.setting.draft
    assert (draft.title, [problem.level for problem in draft.problems]) == ("Week 5", [1])


def test_nothing_has_left_the_public_interface():
    assert set((FROZEN / "interface.txt").read_text().splitlines()) - set(surface()) == set()
