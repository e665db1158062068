"""Random trusses, against an independent solver and against the laws of mechanics."""

import copy
import random

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from support import oracle
from support.oracle import assert_close
from support.trusses import (
    SEEDS,
    methods_for,
    moved,
    random_loads,
    random_truss,
    shuffled,
    stable_trusses,
)
from trussflow import Truss

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


def results(model, **options):
    truss = Truss.from_dict(model)
    return [truss.solve(method, **options) for method in methods_for(truss)]


@given(stable_trusses(), SEEDS)
def test_every_method_agrees_with_the_oracle_and_with_the_others(model, seed):
    truth, found = oracle.solve(model), results(model, seed=seed)
    for result in found:
        assert_close(result.forces, truth["forces"], 1e-8, floor=1)
        assert_close(result.reactions, truth["reactions"], 1e-8, floor=1)
        assert_close(result.displacements, truth["displacements"], 1e-7, floor=1e-4)
        assert_close(result.forces, found[0].forces, 1e-8, floor=1)


@given(stable_trusses(forces_only=True))
def test_every_joint_is_in_equilibrium(model):
    for result in results(model):
        net = {name: complex(*result.reactions.get(name, (0, 0))) for name in model["joints"]}
        for load in model["loads"]:
            net[load["joint"]] += complex(load["fx"], load["fy"])
        for name, member in model["members"].items():
            start, end = (complex(*model["joints"][member[key]]) for key in ("from", "to"))
            pull = result.forces[name] * (end - start) / abs(end - start)
            net[member["from"]] += pull
            net[member["to"]] -= pull
        assert max(map(abs, net.values())) < 1e-9 * max(10, *map(abs, result.forces.values()))


@given(stable_trusses(), SEEDS)
def test_a_combination_is_the_factored_sum_of_its_cases(model, seed):
    second = [load | {"case": "Other"} for load in random_loads(random.Random(seed), model)]
    model |= {
        "loads": model["loads"] + second,
        "combinations": {"Mix": {"Main": 1.35, "Other": -2}},
    }
    for a, b, mix in zip(*(results(model, case=case) for case in ("Main", "Other", "Mix"))):
        summed = {name: 1.35 * a.forces[name] - 2 * b.forces[name] for name in a.forces}
        assert_close(mix.forces, summed, 1e-7, floor=10)


@given(stable_trusses(), SEEDS)
def test_maxwells_reciprocity(model, seed):
    p, q = random.Random(seed).sample(list(model["joints"]), 2)
    pushed = results(model | {"loads": [{"joint": p, "fx": 1}]})
    lifted = results(model | {"loads": [{"joint": q, "fy": 1}]})
    for a, b in zip(pushed, lifted):
        size = max(1e-4, *(np.abs(list(r.displacements.values())).max() for r in (a, b)))
        assert a.displacements[q][1] == pytest.approx(b.displacements[p][0], abs=1e-7 * size)


@given(stable_trusses(forces_only=True), st.floats(-360, 360), st.sampled_from([1e-6, 1, 1e6]))
def test_turning_and_scaling_leave_the_forces_and_turn_the_displacements(model, degrees, scale):
    factor = scale * np.exp(1j * np.radians(degrees))
    for old, new in zip(results(model), results(moved(model, degrees, scale, 7j * scale))):
        assert_close(new.forces, old.forces, 1e-7, floor=10)
        turned = {name: complex(*u) * factor for name, u in old.displacements.items()}
        pairs = {name: (u.real, u.imag) for name, u in turned.items()}
        assert_close(new.displacements, pairs, 1e-6, floor=1e-3 * scale)


@given(stable_trusses(), SEEDS)
def test_renumbering_changes_nothing(model, seed):
    for old, new in zip(results(model), results(shuffled(model, seed))):
        assert_close(new.forces, old.forces, 1e-8, floor=10)
        assert_close(new.displacements, old.displacements, 1e-7, floor=1e-4)


@given(stable_trusses(), SEEDS)
def test_stiffnesses_that_differ_by_1e8_are_stable_and_solved(model, seed):
    chance, model = random.Random(seed), copy.deepcopy(model)
    model["loads"] = random_loads(chance, model, forces_only=True)
    for member in model["members"].values():
        member["E"] *= chance.choice([1, 1e8])
    forces = Truss.from_dict(model).solve().forces
    assert_close(forces, oracle.solve(model)["forces"], 1e-5, floor=10)


@pytest.mark.parametrize("modulus", [1e-15, 1, 1e15])
def test_a_joint_between_two_bars_in_line_is_loose_however_stiff_they_are(modulus):
    joints = {"A": (0, 0), "B": (1, 0), "C": (2, 0)}
    truss = Truss(joints, "AB BC", {"A": "pin", "C": "pin"}, E=modulus, A=1)
    assert (truss.stability().mechanisms, truss.stability().degree) == (1, 1)


@given(SEEDS, st.sampled_from([0, 0, 1, 3]), st.sampled_from([1e-9, 1, 1e9]), st.floats(0, 360))
@example(97, 0, 1e9, 192.5930397232134)  # rounding leaves a diagonal entry of K below zero
def test_the_verdict_is_that_of_a_singular_value_decomposition(seed, spare, scale, degrees):
    model = random_truss(random.Random(seed), spare, grid=4, springs=False)
    mechanisms, degree, internal, least = oracle.survey(model)
    assume(least > 1e-6)
    model = moved(model, degrees, scale)
    verdict = Truss.from_dict(model).stability()
    assert (verdict.mechanisms, verdict.degree, verdict.internal) == (mechanisms, degree, internal)
    assert verdict.stable == (mechanisms == 0)
    if mechanisms:
        motion = np.ravel([verdict.motion.get(name, (0, 0)) for name in model["joints"]])
        assert np.abs(motion).max() > 0.7
        assert np.abs(oracle.compatibility_matrix(model) @ motion).max() < 1e-6
