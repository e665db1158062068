"""Cables and counters, against trying every subset of them."""

import random

import numpy as np
import pytest

from support import oracle
from support.lessons import shown, study_of, titles
from support.reader import check_equations, true_symbols, words
from support.trusses import random_loads, random_truss
from trussflow import Truss, UnstableError, UnsupportedError

pytestmark = pytest.mark.solver
COUNTERS = Truss.example("counters")


def random_cabled_truss(seed):
    """A stable truss with one to six one-way links, of which some may be supports."""
    chance = random.Random(seed)
    while True:
        model = random_truss(chance, spare=chance.randint(2, 7), grid=6) | {"version": 2}
        if (found := oracle.survey(model))[0] == 0 and found[3] > 0.02:
            break
    rollers = [one for one in model["supports"].values() if one["type"] == "roller"]
    parts = [*model["members"].values(), *rollers]
    for part in chance.sample(parts, min(len(parts) - 1, chance.randint(1, 6))):
        only = chance.choice(["tension", "tension", "compression"])
        part.update({"type": "cable"} if "type" in part else {"only": only})
    return model | {"loads": random_loads(chance, model)}


def by_dropping(model):
    """The forces from dropping every wrongly stressed member and trying again, if that ends."""
    members = {name: dict(member) for name, member in model["members"].items()}
    signs = {
        name: {"tension": 1, "compression": -1}.get(one.pop("only", ""), 0)
        for name, one in members.items()
    }
    while not oracle.survey(left := model | {"members": members})[0]:
        forces = oracle.solve(left)["forces"]
        if not (wrong := [name for name in members if signs[name] * forces[name] < -1e-9]):
            return forces
        members = {name: member for name, member in members.items() if name not in wrong}
    return None


@pytest.mark.parametrize("batch", range(10))
def test_random_trusses_agree_with_trying_every_subset(batch):
    outcomes = set()
    for seed in range(30 * batch, 30 * batch + 30):
        model = random_cabled_truss(seed)
        truth, truss = oracle.solve(model), Truss.from_dict(model)
        outcomes.add(truth is None)
        if truth is None:
            with pytest.raises(UnstableError, match="would stand only if"):
                truss.solve()
            motion = [truss.stability().motion.get(name, (0, 0)) for name in model["joints"]]
            assert np.sum(oracle.applied_loads(model) * motion) > 0  # the load drives it
            continue
        methods = ["stiffness", "flexibility"] + ["redistribution"] * (seed % 10 == 0)
        for method in methods + ([] if truss.stability().degree else ["joints", "sections"]):
            result = truss.solve(method)
            oracle.assert_close(result.forces, truth["forces"], 1e-6, floor=1)
            oracle.assert_close(result.reactions, truth["reactions"], 1e-6, floor=1)
            assert all(result.forces[name] == 0 for name in result.slack)
    assert outcomes == {True, False}


def test_a_cable_that_is_first_in_compression_may_end_up_taut():
    """Dropping every such cable gets some of these trusses wrong, and Trussflow does not."""
    misled = 0
    for model in map(random_cabled_truss, range(1000, 1060)):
        model["loads"] = [load for load in model["loads"] if "fx" in load]
        if "cable" not in repr(model["supports"]) and (truth := oracle.solve(model)):
            dropped = by_dropping(model) or {}
            misled += any(
                abs(dropped.get(name, 0) - F) > 1e-3 for name, F in truth["forces"].items()
            )
            oracle.assert_close(Truss.from_dict(model).solve().forces, truth["forces"], 1e-8, 1)
    assert misled >= 3


def test_each_case_is_solved_whole():
    left, right, both = (COUNTERS.solve("joints", case=case) for case in ("Left", "Right", None))
    assert (left.slack, right.slack, both.slack) == (["BE"], ["CD"], ["BE"])
    assert (left.forces["CD"], right.forces["BE"]) == pytest.approx((50 / 3, 20 / 3))
    assert both.forces["CD"] == pytest.approx(10)  # and not the sum of the two


def test_counters_in_a_panel_with_no_shear_carry_nothing():
    loads = [{"joint": at, "fy": -10} for at in "BD"]
    model = COUNTERS.to_dict() | {"loads": loads, "cases": []}
    for member in model["members"].values():
        member.update(E=2e8, A=1e-3)
    result = Truss.from_dict(model).solve("sections")
    assert (result.forces["BE"], result.forces["CD"]) == (0, 0)
    assert result.forces["BD"] == pytest.approx(-40 / 3) and len(result.slack) == 1
    assert "which carried nothing" in words(list(shown(study_of(model), "cables"))[-1])


def test_counters_that_are_both_taut_are_told_from_a_books():
    hung = COUNTERS.to_dict() | {"loads": [{"joint": at, "fy": -10} for at in "CE"], "cases": []}
    result = Truss.from_dict(hung).solve()
    oracle.assert_close(result.forces, oracle.solve(hung)["forces"], 1e-9)
    assert result.slack == [] and "If your book takes one as slack" in result.warnings[-1]


def test_the_lesson_shows_how_the_counter_is_chosen():
    steps = list(shown(study_of(COUNTERS.to_dict()), "working", "statics"))
    assert titles(steps)[1:3] == ["Does BE or CD act?", "What is left"]
    assert "that is, 10 kN (C)" in words(steps[1]) and "So BE is slack, and CD acts." in words(
        steps[1]
    )
    assert "carrying nothing: BE" in words(steps[-1])


@pytest.mark.parametrize("seed", range(2000, 2010))
def test_every_equation_of_a_lesson_with_cables_is_true(seed):
    models = map(random_cabled_truss, range(seed, seed + 1000, 10))
    model = next(model for model in models if oracle.solve(model))
    study, truth = study_of(model), true_symbols(model)
    steps = [step for topic in ("working", "cables", "joints") for step in shown(study, topic)]
    assert sum(check_equations(step, truth) for step in steps) > 3


@pytest.mark.parametrize("topic", ["superposition", "influence", "condensation", "adjust"])
def test_no_lesson_pretends_that_loads_add(topic):
    (step,) = shown(study_of(COUNTERS.to_dict()), topic)
    assert titles([step]) == ["Superposition does not hold here"]
    assert "CD16.6710.00" in words(step)


def test_nothing_else_pretends_that_they_add():
    for work in (COUNTERS.condense, lambda: COUNTERS.adjust("A.y = 3")):
        with pytest.raises(UnsupportedError, match="rests on superposition"):
            work()


def hung(loads, **options):
    cable = {"type": "cable", "angle": 90}
    joints = {"A": (0, 0), "B": (6, 0), "C": (2, -2)}
    return Truss(joints, "AB AC BC", {"A": cable, "B": cable}, loads, **options)


def test_a_truss_on_two_cables_is_unstable_but_can_be_asked_for_its_forces():
    with pytest.raises(UnstableError, match=r"happen to balance.*if_balanced"):
        hung({"C": (0, -9)}).solve()
    truss = hung({"C": (0, -9)}, if_balanced=True, E=2e8, A=1e-3)
    assert (truss.stability().stable, truss.stability().balanced) == (False, True)
    for method in ("joints", "sections", "stiffness", "flexibility", "redistribution"):
        result = truss.solve(method)
        assert result.forces == pytest.approx({"AB": -6, "AC": 6 * 2**0.5, "BC": 3 * 5**0.5})
        assert result.reactions == {"A": pytest.approx((0, 6)), "B": pytest.approx((0, 3))}
        assert result.displacements is None and result.to_dict()["stable"] is False
    assert "imaginary support" in truss.report(by="joints")


@pytest.mark.parametrize(("load", "reason"), [((1, -9), "parallel"), ((0, 9), "could push")])
def test_it_is_refused_if_the_loads_do_not_balance_or_a_cable_would_push(load, reason):
    with pytest.raises(UnstableError, match=reason):
        hung({"C": load}, if_balanced=True).solve()


def test_a_chain_names_every_joint_that_can_move():
    joints = {name: (place, 0) for place, name in enumerate("ABCD")}
    verdict = Truss(joints, "AB BC CD", {"A": "pin", "D": "pin"}).stability()
    assert verdict.message.endswith("What moves: joints B and C.")
    assert verdict.motion.keys() == {"B", "C"}
