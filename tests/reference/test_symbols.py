"""Formulas, against published ones and against an independent solver at other values."""

import json
import random
import re
import subprocess
import sys

import pytest

from support import oracle
from support.lessons import shown
from support.longhand import value_of_formula
from support.reader import check_equations, parse, true_symbols, words
from support.trusses import random_truss, warren
from tooling.setup import ROOT
from trussflow import InvalidModelError, Truss
from trussflow.algebra.allowance import Allowance, TooLargeError
from trussflow.lessons.study import study_of
from trussflow.lessons.topics import topics_of
from trussflow.methods import exact
from trussflow.methods.posing import problem_of

pytestmark = pytest.mark.solver

# Ramachandran and Ramachandran's cantilever, with its dimensions as the paper names them.
PAPER = Truss(
    {"A": (0, "d6"), "B": ("d1", "d6"), "C": ("d1+d2", "d6"), "D": ("d3", 0), "E": ("d1+d2-d5", 0)},
    "AB AD DB DE BC BE CE",
    {"C": "pin", "E": "roller"},
    {"A": (0, "-f1"), "B": (0, "-f2")},
    symbols={"d1": 4, "d2": 5, "d3": 1.5, "d5": 2, "d6": 3, "f1": 10, "f2": 20},
)
PANEL = {"A": (0, 0), "B": (0, "h"), "C": ("b", "h"), "D": ("b", 0)}
HELD = {"A": "pin", "D": "roller"}
PROBLEMS = {
    "paper": PAPER,
    "bridge": Truss.example("symbols"),
    "three bars": Truss.example("three-bars"),
    "braced panel": Truss(
        PANEL,
        "AB BC CD AD AC BD",
        HELD,
        [{"joint": "B", "fx": "P"}, {"member": "AC", "misfit": "δ"}],
        E="E",
        A="A",
        symbols={"b": 4, "h": 3, "P": 10, "δ": 0.001, "E": 2e8, "A": 1e-3},
    ),
    "counters": Truss(
        PANEL,
        {name: {"from": name[0], "to": name[1]} for name in ("AB", "BC", "CD", "AD")}
        | {name: {"from": name[0], "to": name[1], "only": "tension"} for name in ("AC", "BD")},
        HELD,
        {"B": ("P", 0)},
        symbols={"b": 4, "h": 3, "P": 10},
    ),
    "roof": Truss(
        {"A": (0, 0), "B": ("L*cos(θ)", "L*sin(θ)"), "D": ("2*L*cos(θ)", 0)},
        "AB BD AD",
        HELD,
        [
            {"member": "AB", "wy": "-w", "per": "projection"},
            {"joint": "B", "fx": "P*cos(60)", "fy": "-P*sin(60)"},
        ],
        symbols={"L": 3, "θ": 35, "w": 2, "P": 10},
    ),
    "alike by chance": Truss(
        {"A": (0, 0), "B": ("a", "h"), "C": ("a+b", 0), "D": ("a", 0)},
        "AB BC AD CD BD",
        {"A": "pin", "C": "roller"},
        [{"joint": "B", "fy": "-P"}, {"joint": "D", "fy": "Q"}],
        symbols={"a": 2, "b": 2, "h": 2, "P": 5, "Q": 5},
    ),
}


def shown_formulas(truss):
    """The Formula column of the table that a student sees."""
    rows = re.findall(r"(?m)^  (\w+) .* (?:T|C|zero|slack) +(\S.*)$", str(truss.solve()))
    return dict(rows)


def elsewhere(truss, seed):
    """The model at other values of its symbols, near enough for no joint to pass another."""
    chance, document = random.Random(seed), truss.to_dict()
    return document | {
        "symbols": {name: x * chance.uniform(0.9, 1.1) for name, x in truss.symbols.items()}
    }


def assert_formulas_hold(truss, seed, tolerance=1e-9):
    symbolic, document = truss.solve().symbolic, elsewhere(truss, seed)
    truth, values = oracle.solve(document), document["symbols"]
    found = {name: value_of_formula(text, values) for name, text in symbolic["forces"].items()}
    oracle.assert_close(found, truth["forces"], tolerance, floor=1e-3)
    for group in symbolic.keys() - {"forces"}:
        found = {
            name: [value_of_formula(text, values) for text in pair]
            for name, pair in symbolic[group].items()
        }
        oracle.assert_close(found, truth[group], tolerance, floor=1e-6)
    return symbolic


def test_the_papers_formulas_come_out_as_it_writes_them():
    formulas = shown_formulas(PAPER)
    assert formulas["AB"] == "f₁·d₃/d₆"
    assert formulas["AD"] == "−f₁·√(d₃² + d₆²)/d₆"
    assert formulas["DB"] == "f₁·√(d₆² + (d₁ − d₃)²)/d₆"
    assert PAPER.solve().symbolic["reactions"]["E"] == ["0", "(f1*(d1 + d2) + f2*d2)/d5"]
    coefficients = words(list(shown(study_of(problem_of(PAPER._model)), "superposition"))[-1])
    assert "(d₁ + d₂)/d₅d₂/d₅" in coefficients


def test_formulas_are_as_tidy_as_a_books():
    assert shown_formulas(PROBLEMS["bridge"])["EF"] == "P·b/(3h)"
    assert shown_formulas(PROBLEMS["three bars"])["BD"] == "P/(2 cos³ θ + 1)"  # Gere, example 2-5
    square = Truss(
        {"A": (0, 0), "B": (0, "a"), "C": ("a", "a"), "D": ("a", 0)},
        "AB BC CD AD BD",
        HELD,
        {"B": ("P", 0)},
        symbols={"a": 2, "P": 3},
    )
    assert ">√2 P (C)<" in square.solve().svg()


def test_rounded_coordinates_give_decimals_times_the_load():
    joints = {"A": (0, 0), "B": (1, 3**0.5), "D": (2, 0)}
    truss = Truss(joints, "AB BD AD", HELD, {"B": (0, "-P")}, symbols={"P": 1})
    assert shown_formulas(truss) == {"AB": "−0.5774P", "BD": "−0.5774P", "AD": "0.2887P"}
    assert_formulas_hold(truss, 0)


@pytest.mark.parametrize("name", PROBLEMS)
def test_formulas_hold_at_other_values(name):
    symbolic = assert_formulas_hold(PROBLEMS[name], 1)
    assert ("displacements" in symbolic) == (name in ("three bars", "braced panel"))
    assert "Abs" not in json.dumps(symbolic)


@pytest.mark.parametrize("seed", range(24))
def test_formulas_of_a_random_truss_hold_at_random_values(seed):
    chance = random.Random(seed)
    while True:
        model = random_truss(chance, spare=seed % 3 == 0, grid=4, springs=False)
        if len(model["joints"]) <= 6 and (found := oracle.survey(model))[0] == 0 and found[3] > 0.1:
            break
    up = "a" if seed % 3 == 0 else "h"  # an indeterminate truss of any shape has very long formulas
    model["joints"] = {name: [f"{x}*a", f"{y}*{up}"] for name, (x, y) in model["joints"].items()}
    for part in model["members"].values():
        part.update(E="E", A=chance.choice(["A", "2*A"]))
    for support in (one for one in model["supports"].values() if "angle" in one):
        support["angle"] = round(support["angle"])
    first, second = chance.sample(list(model["joints"]), 2)
    model["loads"] = [{"joint": first, "fy": "-P"}, {"joint": second, "fx": "2*Q", "fy": 3}]
    model["symbols"] = {"a": 1, up: 1, "P": 10, "Q": 4, "E": 1e5, "A": 2}
    assert_formulas_hold(Truss.from_dict(model), seed, 1e-8)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_working_in_symbols_holds_at_other_values(name):
    truss = PROBLEMS[name]
    study, checked = study_of(problem_of(truss._model)), 0
    truth = true_symbols(elsewhere(truss, 2), in_symbols=True)
    wanted = ["working", "loads", "cables", "joints", "sections", "deflection", "flexibility"]
    wanted += (
        ["stiffness"] if name in ("bridge", "three bars") else ["superposition"] * (name == "paper")
    )
    for topic in (topic for topic in wanted if topic in topics_of(truss._model)):
        study.formulas.workshop.allow(60)
        checked += sum(
            check_equations(step, truth, in_symbols=True) for step in shown(study, topic)
        )
    assert checked > 20 and not study.formulas.workshop.gave_way


def test_a_lesson_that_is_drawn_to_scale_says_that_it_is_in_numbers():
    study = study_of(problem_of(PROBLEMS["bridge"]._model))
    assert "This is in numbers, at P = 12, b = 4 and h = 3." in words(next(shown(study, "cremona")))


@pytest.mark.parametrize("method", ["joints", "sections", "flexibility", "redistribution"])
def test_every_methods_numbers_are_the_formulas_at_the_drawn_values(method):
    result = PAPER.solve(method)
    values = {
        name: value_of_formula(text, PAPER.symbols)
        for name, text in result.symbolic["forces"].items()
    }
    assert result.forces == pytest.approx(values, rel=1e-6)


def test_formulas_that_are_too_large_give_way_to_numbers():
    model = warren(60) | {"symbols": {"P": 2}, "loads": [{"joint": "3", "fy": "-P"}]}
    result = Truss.from_dict(model).solve()
    assert result.symbolic is None and "symbolic" not in result.to_dict()
    assert (
        "too large to find in a few seconds, so these are numbers, at P = 2" in result.warnings[-1]
    )


def test_formulas_that_run_out_of_time_give_way_to_numbers(monkeypatch):
    monkeypatch.setattr(exact, "_SECONDS", 0)
    result = PAPER.solve()
    assert result.symbolic is None and result.forces["AB"] == pytest.approx(5)
    assert "too large" in result.warnings[-1]


def test_a_working_that_runs_out_of_time_is_written_again_in_numbers(monkeypatch):
    monkeypatch.setattr("trussflow.lessons.study._SECONDS_FOR_A_STEP", 0)
    text = words(
        parse(PAPER.report(find="DB", by="sections").partition("<body>")[2].partition("</body>")[0])
    )
    assert "too large to find" in text and "13.02" in text and "d₁ −" not in text


def test_one_long_step_of_sympys_is_broken_off():
    import sympy

    x = sympy.symbols("x:9")
    with pytest.raises(TooLargeError), Allowance(1e-9).spending(1):
        sympy.factor(sympy.expand((sum(x) + 1) ** 12 - x[0] ** 12))
    assert sys.gettrace() is None or sys.gettrace().__name__ != "look_at_clock"


def run_python(code):
    options = {"cwd": ROOT / "py", "capture_output": True, "text": True, "check": True}
    return subprocess.run([sys.executable, "-c", code], **options).stdout


def test_a_model_with_no_symbols_never_imports_sympy():
    code = """import sys; from trussflow import Truss
joints = {"A": (0, 0), "B": (1, "sqrt(3)"), "C": (2, 0)}
roof = Truss(joints, "AB BC AC", {"A": "pin", "C": "roller"}, {"B": (0, -6)})
crane = Truss.example("crane")
roof.solve().to_dict(), crane.report(), crane.capacity()
print("−2√3" in roof.report(), "sympy" in sys.modules)"""
    assert run_python(code).split() == ["True", "False"]


def test_without_sympy_a_model_in_symbols_gives_numbers():
    code = """import sys; sys.modules["sympy"] = None; from trussflow import Truss
result = Truss.example("symbols").solve(); print(round(result.forces["BC"]), *result.warnings)"""
    assert run_python(code).startswith("12 Formulas need SymPy (pip install sympy)")


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"symbols": {}}, "x must be a number, but “b”.*Declare each symbol"),
        ({"loads": [{"joint": "C", "fy": "n/a"}]}, "Load 1: fy must be a number, but “n/a”"),
        ({"loads": [{"joint": "C", "fy": "__import__('os')"}]}, "Load 1: fy must be a number"),
        ({"loads": [{"joint": "C", "fy": "P/(b-4)"}]}, "divides by zero"),
        ({"loads": [{"joint": "C", "fy": "3P/2b"}]}, "put brackets"),
        ({"symbols": {"P": -1, "b": 4, "h": 3}}, "Symbol “P”: its value must be greater than zero"),
        ({"symbols": {"P": 1, "b": 4, "h": 3, "sin": 1}}, "Symbol “sin”: use a short name"),
        ({"symbols": {"P": 1, "b": 4, "h": 3, "<i>": 1}}, "Symbol “<i>”: use a short name"),
    ],
)
def test_a_fault_in_a_symbol_names_its_place(change, complaint):
    with pytest.raises(InvalidModelError, match=complaint):
        Truss.from_dict(PROBLEMS["bridge"].to_dict() | change)


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
@pytest.mark.parametrize(
    "truss", [*PROBLEMS.values(), Truss.example("crane")], ids=[*PROBLEMS, "crane"]
)
def test_what_was_typed_comes_back_from_a_file(truss, suffix, tmp_path):
    truss.save(file := tmp_path / f"model.{suffix}")
    assert Truss.read(file).to_dict() == truss.to_dict()
    assert truss.to_dict()["version"] == 2


def test_exact_answers_survive_a_root_and_a_load_at_an_angle():
    load = {"B": ("600*cos(60°)", "-600*sin(60°)")}
    truss = Truss({"A": (0, 0), "B": (2, "sqrt(3)"), "D": (4, 0)}, "AB BD AD", HELD, load)
    assert truss.to_dict()["joints"]["B"] == [2, "sqrt(3)"]
    text = words(parse(truss.report(by="joints").partition("<body>")[2].partition("</body>")[0]))
    assert "−75√7" in text.replace(" ", "") and "600 cos 60°" in text.replace("cos", " cos ")
    assert truss.at().solve().forces["AB"] == pytest.approx(-75 * 7**0.5)
