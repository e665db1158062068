"""How much a truss can carry, and loads as books give them."""

import copy
import json
import math
import random

import pytest

from support import oracle
from support.lessons import shown, study_of, titles
from support.reader import check_equations, true_symbols, words
from support.trusses import random_loads, random_truss
from trussflow import InvalidModelError, Truss
from trussflow.cli import main

pytestmark = pytest.mark.solver
ROOF = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
HELD = {"A": "pin", "C": "roller"}


def bars(names, **properties):
    return {name: {"from": name[0], "to": name[1], **properties} for name in names.split()}


def roof(loads, symbols=None, **properties):
    return Truss(ROOF, bars("AB BC AC", **properties), HELD, loads, symbols=symbols)


def test_geres_two_pipes_buckle_at_the_published_load():
    """Gere, Mechanics of Materials, 7th ed., problem 11.3-17: pipes of 4 in, with walls of 0.25."""
    height = "276*tan(40)*tan(55)/(tan(40) + tan(55))"
    joints = {"A": (0, 0), "B": (f"{height}/tan(40)", height), "C": (276, 0)}
    members = bars("AB BC", E=30000, section="tube 4 x 0.25")
    found = Truss(
        joints, members, {"A": "pin", "C": "pin"}, {"B": (0, -1)}, units=("in", "kip")
    ).capacity()
    assert (found.factor, found.governing) == (pytest.approx(51.9, rel=1e-3), ["AB"])
    limits = {name: one["limit"] for name, one in found.to_dict()["members"].items()}
    assert limits == pytest.approx({"AB": 29.89, "BC": 48.55}, rel=1e-3)


def test_bakers_crane_lifts_the_published_mass():
    """Baker and Haynes, Engineering Statics, chapter 6: 5,770 kg on a cable over a pulley."""
    joints = {
        "A": (0, 6),
        "B": (0, 0),
        "C": (10, 10),
        "D": ("150/29", "234/29"),
        "E": (3, 3),
        "F": (6, 6),
    }
    members = bars("AB AD DC AF AE BE EF FC DF", max_tension=90, max_compression=80)
    supports = {"A": "pin", "B": {"type": "roller", "angle": 0}}
    found = Truss(
        joints, members, supports, [{"joint": "C", "pulley": [180, -90], "mass": 1}]
    ).capacity()
    assert (found.factor, found.governing) == (pytest.approx(5770, rel=1e-3), ["BE", "EF", "FC"])
    assert "The largest load is 5766 kg" in str(found)


@pytest.mark.parametrize(
    ("section", "area", "inertia"),
    [
        ("round 0.02", math.pi * 1e-4, math.pi * 1e-8 / 4),
        ("Tube 60 × 5 mm", math.pi * 275e-6, math.pi * (0.06**4 - 0.05**4) / 64),
        ("rectangle 0.01x0.04", 4e-4, 0.04 * 1e-6 / 12),
        ("square 3 cm", 9e-4, 0.03**4 / 12),
    ],
)
def test_a_section_gives_a_and_i(section, area, inertia):
    checks = (
        roof({"B": (0, -6)}, E=2e8, strength=1e6, section=section).capacity().to_dict()["members"]
    )
    assert checks["AC"]["limit"] == pytest.approx(1e6 * area)
    assert checks["AB"]["limit"] == pytest.approx(math.pi**2 * 2e8 * inertia / 25)


def test_the_least_area_just_carries_the_load():
    found = roof({"B": (0, -60)}, E=2e8, strength=2.5e5, section="round 0.05").capacity(safety=2)
    assert found.least_areas["AC"] == pytest.approx(2 * 40 / 2.5e5)
    diameter = math.sqrt(4 * found.least_areas["AB"] / math.pi)
    again = roof({"B": (0, -60)}, E=2e8, strength=2.5e5, section=f"round {diameter!r}").capacity()
    assert again.safety["AB"] == pytest.approx(2)


def test_areas_can_be_found_before_any_is_given():
    found = roof({"B": (0, -60)}, strength=1e5).capacity()
    assert found.least_areas == pytest.approx({"AB": 5e-4, "BC": 5e-4, "AC": 4e-4})
    assert found.factor is None and "Give the area A" in found.warnings[0]


def test_one_case_or_one_symbol_may_grow_alone():
    loads = [{"joint": "B", "fy": -6, "case": "Dead"}, {"joint": "B", "fy": "-P", "case": "Live"}]
    truss = roof(loads, {"P": 2, "unused": 1}, max_tension=20, max_compression=40)
    for vary in ("Live", "P"):  # AC carries 2/3 of the load, and may take 10
        found = truss.capacity(vary=vary, safety=2)
        assert (found.factor, found.governing) == (pytest.approx(4.5), ["AC"])
    assert "No multiple of the load is safe" in str(truss.capacity(vary="Live", safety=6))
    for options, complaint in (
        ({"vary": "Wind"}, "no load case or symbol “Wind”"),
        ({"vary": "unused"}, "cannot be varied"),
        ({"safety": 0}, "greater than zero"),
    ):
        with pytest.raises(InvalidModelError, match=complaint):
            truss.capacity(**options)


def is_safe(model, factor):
    """Whether the oracle finds every force within its limits, when the live loads grow so."""
    grown = copy.deepcopy(model)
    for load in (load for load in grown["loads"] if load.get("case") == "Live"):
        load.update(fx=factor * load["fx"], fy=factor * load["fy"])
    truth = oracle.solve(grown)
    return bool(truth) and all(-60 <= force <= 90 for force in truth["forces"].values())


@pytest.mark.parametrize("seed", range(30))
def test_a_random_truss_is_safe_up_to_its_factor_and_no_further(seed):
    chance = random.Random(seed)
    while True:
        model = random_truss(chance, spare=chance.randint(0, 4), grid=6) | {"version": 2}
        members = list(model["members"].values())
        for member in members:
            member.update(max_tension=90, max_compression=60)
        for member in chance.sample(members, min(len(members) - 1, seed % 4)):
            member["only"] = "tension"
        live = [load | {"case": "Live"} for load in random_loads(chance, model, forces_only=True)]
        model["loads"] = random_loads(chance, model, forces_only=True) + live
        if not oracle.survey(model)[0] and is_safe(model, 1) and not is_safe(model, 1e6):
            break
    factor = Truss.from_dict(model).capacity(vary="Live").factor
    assert is_safe(model, factor * (1 - 1e-6)) and not is_safe(model, factor * (1 + 1e-6))


LIMITED = {
    "crane": Truss.example("crane").to_dict(),
    "planks": roof({"B": (0, -6)}, E=1e7, strength=8e3, section="rectangle 0.05 x 0.1").to_dict(),
    "live": roof(
        [{"joint": "B", "fy": -6}, {"joint": "B", "fx": 2, "case": "Live"}], max_tension=20
    ).to_dict()
    | {"capacity": {"vary": "Live", "safety": 2}},
}


@pytest.mark.parametrize("name", LIMITED)
def test_the_lesson_works_it_out(name):
    model = LIMITED[name]
    steps = list(shown(study_of(model), "capacity"))
    assert titles(steps)[-3:-1] == ["Each member’s limit", "The largest load"]
    assert sum(check_equations(step, true_symbols(model)) for step in steps) > 8
    assert "no design code" in words(steps[-1])
    assert "The largest load" in Truss.from_dict(model).report(find="capacity")


def test_the_command_gives_the_factor_and_what_governs(tmp_path, capsys):
    (file := tmp_path / "live.json").write_text(json.dumps(LIMITED["live"]))
    assert main(["capacity", str(file), "--json", "--safety", "4"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["factor"], answer["governing"]) == (pytest.approx(1), ["AC"])
    Truss.example("pratt").save(file)
    assert main(["capacity", str(file)]) == 2
    assert "No member has a limit" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("load", "at_a", "at_b"),
    [
        ({"member": "AB", "wy": -2}, (0, -5), (0, -5)),
        ({"member": "BA", "wx": 4, "wy": -2, "per": "projection"}, (6, -4), (6, -4)),
        ({"member": "AB", "at": 0.25, "fy": -8}, (0, -6), (0, -2)),
        ({"joint": "B", "mass": 1000}, (0, 0), (0, -9.81)),
        ({"joint": "B", "pulley": [180, -90], "tension": 5}, (0, 0), (-5, -5)),
    ],
)
def test_a_load_as_a_book_gives_it_is_carried_to_the_joints(load, at_a, at_b):
    truss, plain = roof([load]), roof({"A": at_a, "B": at_b}).solve()
    result = truss.solve("joints")
    assert result.forces == pytest.approx(plain.forces)
    oracle.assert_close(result.reactions, plain.reactions, 1e-12)
    assert any("bending" in warning for warning in result.warnings) == ("member" in load)
    model = truss.to_dict()
    step = list(shown(study_of(model), "working"))[1]
    assert "joints" in titles([step])[0]
    assert check_equations(step, true_symbols(model)) or "one tension" in words(step)


@pytest.mark.parametrize(
    ("load", "complaint"),
    [
        ({"member": "AB", "fy": -1}, "needs fx or fy, and “at”"),
        ({"member": "AB", "fy": -1, "at": 2}, "from 0 to 1, but it is 2"),
        ({"member": "AB", "wy": -1, "per": "plan"}, "Choose “length” or “projection”"),
        ({"joint": "B", "mass": -1}, "mass must be zero or more"),
        ({"joint": "B", "tension": 1}, "two angles"),
        ({"joint": "B", "pulley": [0, 90]}, "either a “tension” or a hanging “mass”"),
    ],
)
def test_a_faulty_load_is_named(load, complaint):
    with pytest.raises(InvalidModelError, match=f"Load 1: .*{complaint}"):
        roof([load])


def test_a_pins_reaction_is_also_given_as_a_size_and_an_angle():
    truss = Truss(
        ROOF, "AB BC AC", {"A": "pin", "C": {"type": "link", "angle": 135}}, {"B": (0, -6)}
    )
    assert "4.243       45.00" in str(truss.solve())
    step = list(shown(study_of(truss.to_dict()), "reactions"))[-1]
    assert check_equations(step, true_symbols(truss.to_dict())) == 2 and "45° ↗" in words(step)
