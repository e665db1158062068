"""Saves from other truss tools."""

import json
import math

import pytest

from support import papers
from support.other_tools import JHU, edubeam
from trussflow import InvalidModelError
from trussflow.files.corrections import Corrections
from trussflow.files.exporting import solved_if_possible
from trussflow.files.reading import read, read_files
from trussflow.model import Roller
from trussflow.model.units import Units


def test_a_jhu_save_adds_up_its_forces_and_owns_to_its_guesses():
    model = read(json.dumps(JHU))
    assert solved_if_possible(model).forces == pytest.approx({"0-1": 8, "0-2": -10, "2-1": -10})
    assert "no units" in model.notes[0]
    other = read_files(
        [("", json.dumps(JHU | {"supports": {"0": "P", "2": "Rv"}}))],
        Corrections(Units("ft", "lbf")),
    )
    assert (other.supports["2"], other.units.length) == (Roller(0), "ft")
    assert ["Rv" in note for note in other.notes] == [True]
    with pytest.raises(InvalidModelError, match=r"“nodes”, entry 1: expected[\s\S]*no joint “7”"):
        read(json.dumps(JHU | {"nodes": ["0,0", "8", "4,3"], "forces": ["7,0,1"]}))


def test_an_edubeam_save_gives_tables_2_and_3():
    model = read(json.dumps(edubeam()))
    solution = solved_if_possible(model)
    assert solution.forces == pytest.approx(papers.SAP2000, rel=0.005)
    assert solution.displacements["H"] == pytest.approx(papers.TABLE_3["H"], abs=0.003)
    assert (model.units, model.notes) == (Units("m", "N"), ())


def test_what_edubeam_has_and_a_truss_lacks_is_named():
    save = edubeam()
    domain, turn = save["domain"], math.radians(30)
    domain["elements"][0]["hinges"] = [True, False]
    domain["nodes"][0]["bcs"] = [0, 2, 4]
    domain["nodes"][-1]["lcs"] = [
        [math.cos(turn), 0, -math.sin(turn)],
        [0, 1, 0],
        [math.sin(turn), 0, math.cos(turn)],
    ]
    domain["loadCases"][0] |= {
        "nodalLoads": [{"target": "K", "values": {"0": 1, "2": 0, "4": 3}}],
        "elementLoads": [
            {"type": "udl", "target": "BD", "values": [0, 5]},
            {"type": "temperature", "target": "DF", "values": [20, 0]},
        ],
        "prescribedBC": [{"target": "E", "prescribedValues": {"2": 0.4}}],
    }
    model = read(json.dumps(save))
    assert model.supports["K"].angle == pytest.approx(120)
    assert (model.loads[1].vector, model.loads[2].amount) == ((0, -0.4), 20)
    for words in (
        "rigid ends: AB",
        "restraint is left out at A",
        "moments, so they are left out at K",
        "“udl” load on BD",
        "Loads at K",
    ):
        assert words in " ".join(model.notes)
