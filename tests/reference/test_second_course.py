"""The force method, deflections, the two diagrams and uniform loads, against outside truth."""

import math
import random
import re

import numpy as np
import pytest
from hypothesis import assume, given, settings

from support import oracle, papers, textbook
from support.browser import value_of
from support.lessons import results, rows, shown, steps_of, study_of, titles
from support.reader import (
    check_equations,
    classed,
    compact,
    deflection_scale,
    parse,
    true_symbols,
    words,
)
from support.trusses import PIN, ROLLER, SEEDS, document, lattice, stable_trusses, warren
from trussflow import Truss, UnsupportedError
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import inset
from trussflow.files.native.model_writer import to_document


def lines(step):
    return [compact(words(line)) for line in classed(step, "line")]


def test_the_force_method_follows_the_delft_solution():
    """It releases the thrust at B, and has 0.024 − 0.0032·B = 0 in metres, with B to the left."""
    steps = list(shown(study_of(textbook.TWO_PINS), "flexibility", "statics"))
    assert "the horizontal reaction at B" in words(steps[1])
    assert results(steps[2:3])["F0,AD"] == 11.25 and results(steps[3:4])["fAD"] == 1
    assert "24+3.2X=0" in lines(steps[4]) and results(steps[4:5])["X"] == -7.5
    final = {name: value_of(cells[-2]) for name, cells in rows(steps[5]).items()}
    assert {"AC": -18.75, "CE": -7.5, "AD": 3.75, "DB": -3.75, "RA,x": 7.5}.items() <= final.items()


def test_the_force_method_has_the_equation_of_choi_and_kim():
    found = results(shown(study_of(papers.choi_kim()), "flexibility"))
    assert (found["δ10"], found["δ11"], found["X"]) == (-1643, 24.76, 66.36)


@settings(max_examples=40)
@given(stable_trusses(spares=(1, 2, 3)), SEEDS)
def test_any_redundants_give_the_true_forces_under_any_kind_of_load(model, seed):
    study, truth = study_of(model), oracle.solve(model)["forces"]
    assume(0 < study.problem.stability.degree <= 6)
    chosen = (random.Random(seed).choice(list(truth)),)
    steps = list(shown(study, "flexibility", redundants=chosen))
    final = {name: value_of(rows(steps[-1])[name][-2]) for name in truth}
    assert final == pytest.approx(truth, rel=1e-3, abs=1e-7 * max(map(abs, truth.values())) + 1e-9)
    assert check_equations(steps[-2], true_symbols(model)) > 3


def test_too_many_redundants_are_refused_by_name():
    with pytest.raises(UnsupportedError, match="121 redundants"):
        Truss.from_dict(lattice(12)).solve("flexibility")


def test_a_deflection_shows_where_its_unit_forces_come_from_in_inches_and_ksi():
    steps = list(shown(study_of(textbook.IN_FEET), "deflection", joint="D", angle=-90))
    assert results(steps[:1])["fBD"] == pytest.approx(2 / math.sqrt(3), 1e-3)
    assert "↑+ΣFy=0:−1+fBDsin60°=0" in lines(steps[0])
    assert lines(steps[-1])[0] == "EA=29000ksi×2in²×1000lbf/kip=5.8×10⁷lbf"
    down = -12 * oracle.solve(textbook.IN_FEET)["displacements"]["D"][1]
    assert (
        results(steps)["δ"] == pytest.approx(down, 1e-3) and "indownwards" in lines(steps[-1])[-1]
    )
    for topic in ("stiffness", "williot", "deflection"):
        text = "".join(map(words, shown(study_of(textbook.IN_FEET), topic)))
        assert "lbf/ft" not in text and "(ft)" not in text


def test_castiglianos_table_writes_each_force_in_terms_of_the_load():
    *_, total = shown(
        study_of(textbook.WILLIOT), "deflection", joint="C", angle=-90, castigliano=True
    )
    assert (rows(total)["CD"][0], rows(total)["AD"][0]) == ("P", "−0.7454P")
    assert "P = 60 kN" in words(total) and results([total])["δ"] == 13
    assert check_equations(total, true_symbols(textbook.WILLIOT)) == 6


@settings(max_examples=30)
@given(stable_trusses(spares=(0, 1, 2)), SEEDS)
def test_the_relative_movement_of_two_joints(model, seed):
    one, other = random.Random(seed).sample(list(model["joints"]), 2)
    moved, apart = (
        oracle.solve(model)["displacements"],
        np.subtract(model["joints"][one], model["joints"][other]),
    )
    expected = np.dot(np.subtract(moved[one], moved[other]), apart) / np.linalg.norm(apart)
    for by in ("", "stiffness"):
        found = results(shown(study_of(model), "working", find=(f"{one} from {other}",), by=by))[
            "δ"
        ]
        assert found == pytest.approx(expected * deflection_scale(model), rel=1e-3, abs=1e-7)


def test_the_williot_mohr_diagram_gives_the_delft_displacements():
    steps = list(shown(study_of(textbook.WILLIOT), "williot"))
    assert titles(steps)[1:] == ["Point C′", "Point D′", "Point B′", "Mohr’s correction"]
    found = {name: tuple(map(value_of, cells[-2:])) for name, cells in rows(steps[-1]).items()}
    assert found == {"A": (0, 0), "B": (6, 0), "C": (4, -13), "D": (0, -10)}


@settings(max_examples=40)
@given(stable_trusses(spares=(0, 0, 1, 2)))
def test_a_williot_diagram_is_true_or_says_why_there_is_none(model):
    *_, last = shown(study_of(model), "williot")
    if not rows(last):
        assert "cannot be built up" in words(last)
        return
    moved, scale = oracle.solve(model)["displacements"], deflection_scale(model)
    slack = 1e-7 * scale * np.abs(list(moved.values())).max() + 1e-9
    for name, cells in rows(last).items():
        assert list(map(value_of, cells[-2:])) == pytest.approx(
            scale * np.array(moved[name]), 1e-3, slack
        )


DRAWABLE = {name: textbook.EVERY[name] for name in ("howe", "k", "cantilever", "in feet", "arch")}
DRAWABLE |= {name: to_document(example(name)) for name in ("pratt", "compound", "farm-roof")}


@pytest.mark.parametrize("name", DRAWABLE)
def test_each_line_of_a_cremona_diagram_is_parallel_to_its_member_and_as_long_as_its_force(name):
    model = DRAWABLE[name]
    *_, last = shown(study_of(model), "cremona")
    truth = oracle.solve(model)["forces"]
    found = {
        name: value_of(size) * (-1 if sense == "C" else 1)
        for name, (_, size, sense) in rows(last).items()
    }
    assert found == pytest.approx(truth, rel=1e-3, abs=1e-9)
    bar = [float(x) for x in re.findall(r"[ML]([\d.]+)", classed(last, "axis")[0].get("d"))]
    per_pixel = value_of(words(classed(last, "tick")[0])) / (bar[-1] - bar[0])
    ends = (
        map(float, re.findall(r"-?[\d.]+", line.get("d"))) for line in classed(last, "construction")
    )
    drawn = [complex(x2 - x1, y1 - y2) * per_pixel for x1, y1, x2, y2 in ends]
    for member, force in truth.items():
        start, end = (
            complex(*model["joints"][model["members"][member][key]]) for key in ("from", "to")
        )
        wanted = force * (end - start) / abs(end - start)
        assert min(abs(line - wanted) for line in drawn) < 0.3 * per_pixel + 2e-3 * abs(force)


@pytest.mark.parametrize(
    ("topic", "model", "reason"),
    [
        ("cremona", textbook.TWO_PINS, "indeterminate"),
        ("cremona", to_document(example("complex")), "cross without a joint"),
        ("cremona", textbook.K_TRUSS | {"loads": [{"joint": "j", "fy": -1}]}, "at joint j"),
        ("williot", to_document(example("complex")), "cannot be built up"),
    ],
)
def test_a_truss_with_no_diagram_is_told_why(topic, model, reason):
    (step,) = shown(study_of(model), topic)
    assert "This truss has no" in words(step) and reason in words(step)


def test_uniform_loads_act_by_the_areas_of_the_influence_line():
    """A diagonal carries the panel's shear. By hand, a span L has areas a²/2(L − p) either side."""
    deck = tuple(str(joint) for joint in range(0, 13, 2))
    *_, areas = shown(study_of(warren(6)), "influence", subject="F:3-4", deck=deck, live=3, dead=2)
    above, below = (math.sqrt(2) * length**2 / (2 * (12 - 2)) for length in (8, 2))
    found = results([areas])
    assert (found["A+"], found["A−"]) == pytest.approx((above, -below), 1e-3)
    extremes = 2 * (above - below) + 3 * above, 2 * (above - below) - 3 * below
    assert (found["F3-4,max"], found["F3-4,min"]) == pytest.approx(extremes, 1e-3)


def test_freedoms_are_drawn_as_numbered_arrows():
    joints = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
    model = document(joints, "AB BC AC", {"A": PIN, "C": ROLLER}, [{"joint": "B", "fy": -1}])
    figure = parse(inset(steps_of(study_of(model), "stiffness")[0].scene, "", 450))
    freedoms = classed(figure, "freedom")
    assert sum("arrow" in one.get("class") for one in freedoms) == 6
    assert sorted(filter(None, map(words, freedoms))) == list("123456")
    assert sorted(map(words, classed(figure, "name"))) == list("ABC")
