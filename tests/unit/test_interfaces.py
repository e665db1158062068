"""The command line and the Python API."""

import html
import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import trussflow
from support import papers
from support.trusses import METHODS, PIN, ROLLER
from trussflow import InvalidModelError, Truss
from trussflow.catalogue.examples import EXAMPLES
from trussflow.cli import main


@pytest.fixture
def command(tmp_path, capsys):
    def run(model, *options):
        (tmp_path / "model.json").write_text(json.dumps(model))
        return main(["solve", str(tmp_path / "model.json"), *options]), capsys.readouterr()

    return run


@pytest.mark.parametrize("method", METHODS)
def test_it_runs_on_the_standard_library_alone(method):
    model, forces, _ = papers.cantilever()
    run = subprocess.run(
        [sys.executable, "-S", "-m", "trussflow", "solve", "-", "--json", "--method", method],
        input=json.dumps(model).encode(),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": str(Path(trussflow.__file__).parent.parent)},
        check=True,
    )
    answer = json.loads(run.stdout)
    assert (answer["outcome"], answer["method"], answer["degree"]) == ("solved", method, 0)
    assert answer["forces"]["AD"] == pytest.approx(forces["AD"])


@pytest.mark.parametrize(
    ("model", "status", "outcome"),
    [
        ({}, 2, "invalid"),
        (papers.choi_kim(""), 3, "unstable"),
        (papers.choi_kim(), 4, "unsupported"),
    ],
)
def test_each_outcome_has_its_exit_status(command, model, status, outcome):
    code, printed = command(model, "--json", "--method", "joints")
    assert (code, json.loads(printed.out)["outcome"]) == (status, outcome)
    code, printed = command(model, "--method", "joints")
    assert (code, printed.out) == (status, "")
    assert printed.err.startswith(outcome.capitalize())


def test_tables_are_the_default(command):
    status, printed = command(papers.choi_kim())
    rows = [line.split() for line in printed.out.splitlines()]
    assert status == 0
    assert ["AC", "−4.907", "C"] in [row[:3] for row in rows]
    assert ["E", "0", "66.36"] in rows


def test_an_unknown_case_lists_the_choices(command):
    status, printed = command(Truss.example("farm-roof").to_dict(), "--case", "Ice")
    assert status == 2
    assert "Dead, Snow, Wind" in printed.err


def test_a_missing_file_is_named(capsys):
    assert main(["solve", "nowhere.json"]) == 2
    assert "Cannot read nowhere.json" in capsys.readouterr().err


def test_a_truss_is_saved_and_read_back(tmp_path):
    Truss.example("settlement").save(tmp_path / "saved.json")
    assert Truss.read(tmp_path / "saved.json").to_dict() == Truss.example("settlement").to_dict()


def test_an_unknown_method_lists_the_choices():
    with pytest.raises(
        InvalidModelError, match="joints, sections, stiffness, redistribution or flexibility"
    ):
        Truss.example("pratt").solve("guess")


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_truss_draws_itself_with_every_member(name):
    truss = Truss.example(name)
    drawing = ElementTree.fromstring(truss._repr_svg_())
    drawn = {element.get("data-member") for element in drawing.iterfind(".//*[@data-member]")}
    assert drawn == set(truss.to_dict()["members"])


def test_a_users_text_stays_text_in_a_notebook():
    odd = "<script>\"&'"
    joints = {odd: (0, 0), "B": (4, 3), "C": (8, 0)}
    members = [(odd, "B"), ("B", "C"), (odd, "C")]
    result = Truss(joints, members, {odd: PIN, "C": ROLLER}, {"B": (0, -1)}, title=odd).solve()
    assert odd in ElementTree.fromstring(result._repr_svg_()).itertext()
    assert "<script" not in result._repr_html_()


def test_arrays_numbered_joints_and_properties_with_units():
    points, bars = np.array([[0, 0], [4, 3], [8, 0]]), np.array([[0, 1], [1, 2], [0, 2]])
    areas = {"0-1": "10 cm²", "1-2": 1e-3, "0-2": "2000 mm²"}
    truss = Truss(
        points, bars, {0: "pin", 2: "roller"}, {1: np.array([0, -12])}, E="200 GPa", A=areas
    )
    assert (truss.joints["1"], truss.members["0-2"], truss.lengths["0-1"]) == (
        (4, 3),
        ("0", "2"),
        5,
    )
    assert truss.solve().displacements["2"][0] == pytest.approx(8 * 8 / (200e6 * 2e-3))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"joints": "AB"}, "“joints” must be a dict"),
        ({"joints": {1: (0, 0), "1": (1, 1)}}, "one name twice"),
        ({"members": 5}, "must name two joints"),
        ({"members": [5]}, "must name two joints"),
        ({"supports": ["A"]}, "“supports” must be a dict"),
        ({"units": "mm"}, "“units” must be a pair"),
        ({"units": ("kN", "m")}, "“units” must be a pair"),
        ({"E": "200 kN"}, "E: “200 kN” has the wrong kind of unit"),
        ({"A": {"BA": 1}}, "“BA”, but no member"),
    ],
)
def test_a_wrong_argument_is_named(change, words):
    with pytest.raises(InvalidModelError, match=words):
        Truss(**{"joints": {"A": (0, 0), "B": (4, 3)}, "members": "AB"} | change)


def test_a_report_is_text_that_a_notebook_shows_in_a_frame():
    report = Truss.example("cantilever").report()
    assert report.startswith("<!doctype html>")
    assert html.unescape(report._repr_html_().partition('srcdoc="')[2].partition('"')[0]) == report
