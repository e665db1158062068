"""What an engineer in a notebook would write, having read only `help`."""

import json

import numpy as np
import pytest
import sympy

from trussflow import InvalidModelError, Truss

ROOF = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}, "AB BC AC", {"A": "pin", "C": "roller"}
DOWN_12 = {"B": (0, -12)}


def test_load_cases_by_name():
    cases = {"G": {"B": (0, -12)}, "Q": {"B": (0, -6)}}
    roof = Truss(*ROOF, cases, combinations={"ULS": {"G": 1.35, "Q": 1.5}})
    result = roof.solve(case="ULS")
    assert result.forces["AC"] == pytest.approx((1.35 * 12 + 1.5 * 6) * 2 / 3)
    assert "“ULS”" in result._repr_html_()


def test_arrays_of_loads_and_of_areas():
    loads, areas = np.array([[0, 0], [0, -12], [0, 0]]), np.array([1, 2, 4]) * 1e-3
    stresses = Truss(*ROOF, loads, E=200e6, A=areas).solve().stresses
    assert stresses == pytest.approx({"AB": -10e3, "BC": -5e3, "AC": 2e3})
    with pytest.raises(InvalidModelError, match="A has 2 values, but there are 3 members"):
        Truss(*ROOF, loads, A=areas[:2])
    with pytest.raises(InvalidModelError, match="has 2 rows, but there are 3 joints"):
        Truss(*ROOF, loads[:2])


def test_sympys_own_symbols():
    loads = {"B": (0, -(sympy.Symbol("P") ** 2))}
    assert Truss(*ROOF, loads, symbols={"P": 3}).solve().forces["AC"] == pytest.approx(6)


def test_units_on_any_member_or_load():
    members = {name: {"from": name[0], "to": name[1], "I": "1e4 mm4"} for name in ROOF[1].split()}
    loads = [{"joint": "B", "fy": "-12000 N"}]
    roof = Truss(ROOF[0], members, ROOF[2], loads, E="200 GPa", A="10 cm2", strength="250 MPa")
    assert roof.capacity().factor == pytest.approx(np.pi**2 * 200e6 * 1e-8 / 5**2 / 10)


def test_an_area_that_is_a_sum_is_stored_as_a_number_in_version_1(tmp_path):
    Truss(*ROOF, DOWN_12, E="200 GPa", A="pi*0.01^2").save(file := tmp_path / "roof.json")
    stored = json.loads(file.read_text())
    assert stored["version"] == 1
    assert stored["members"]["AB"]["A"] == pytest.approx(np.pi * 1e-4)


def test_a_strut_that_is_not_checked_for_buckling_is_named():
    given = {"E": "200 GPa", "A": "10 cm2", "strength": "250 MPa"}
    (warning,) = Truss(*ROOF, DOWN_12, **given).capacity().warnings
    assert warning.startswith("Buckling is not checked for AB and BC")
    assert Truss(*ROOF, DOWN_12, **given, I="1e6 mm4").capacity().warnings == []


def test_a_modulus_in_pascals_is_warned_of():
    (warning,) = Truss(*ROOF, DOWN_12, E=210e9, A=1e-3).solve().warnings
    assert "210000 GPa" in warning
    assert Truss(*ROOF, DOWN_12, E=210e9, A=1e-3, units=("m", "N")).solve().warnings == []


def test_a_file_holds_what_its_suffix_says(tmp_path):
    roof = Truss(*ROOF, DOWN_12)
    roof.save(report := tmp_path / "roof.html")
    roof.solve().save(figure := tmp_path / "roof.svg")
    roof.solve().save(answer := tmp_path / "answer.json")
    assert report.read_text("utf-8").startswith("<!doctype html>")
    assert "8 kN (T)" in figure.read_text("utf-8")
    assert json.loads(answer.read_text())["forces"]["AC"] == pytest.approx(8)
    with pytest.raises(InvalidModelError, match=r"cannot write a \.png"):
        roof.save(tmp_path / "roof.png")
    assert not (tmp_path / "roof.png").exists()


def test_a_figure_shows_itself():
    figure = Truss(*ROOF, DOWN_12).solve().svg()
    assert figure._repr_svg_() == figure and figure.startswith("<svg")
