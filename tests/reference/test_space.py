"""The core with three freedoms to a joint. No file holds a space truss, so the models are built."""

import itertools
import math
import random

import numpy as np
import pytest

from support import oracle
from trussflow import UnstableError, UnsupportedError
from trussflow.methods import finish
from trussflow.methods.condensation import OnDatum, condensed_onto
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.procedure import redistributing
from trussflow.methods.redistribution.strategies import Sweeper
from trussflow.methods.solving import solve
from trussflow.model import Member, Model, Pin, Roller, Spring
from trussflow.model.loads import Force, Misfit, SelfWeight, Settlement

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]
METHODS = ("stiffness", "flexibility", "redistribution")


def pinned(joints, members, pins, loads, modulus=None, area=None):
    bars = {name: Member(*name, modulus, area) for name in members.split()}
    forces = tuple(Force(joint, force) for joint, force in loads.items())
    return Model(joints, bars, dict.fromkeys(pins, Pin()), forces)


def tripod(height):
    """Three legs from a circle of radius 3, with EA = 1000, carrying 12 at the top."""
    angles = map(math.radians, (10, 130, 250))
    feet = {name: (3 * math.cos(at), 3 * math.sin(at), 0) for name, at in zip("ABC", angles)}
    return pinned(feet | {"T": (0, 0, height)}, "AT BT CT", "ABC", {"T": (0, 0, -12)}, 500, 2)


@pytest.mark.parametrize("method", METHODS)
def test_a_tripod_has_its_closed_form(method):
    """With legs of length L under a height h, F = −P·L/(3h), and the top sinks P·L³/(3h²·EA)."""
    solution = solve(problem_of(tripod(4)), method)
    assert solution.forces == pytest.approx(dict.fromkeys(("AT", "BT", "CT"), -12 * 5 / (3 * 4)))
    assert solution.displacements["T"] == pytest.approx((0, 0, -12 * 5**3 / (3 * 4**2 * 1000)))
    inwards = -3 * math.cos(math.radians(10)), -3 * math.sin(math.radians(10))
    assert solution.reactions["A"] == pytest.approx((*inwards, 4))
    assert solution.problem.stability.message == "Stable and statically determinate."


@pytest.mark.parametrize("method", METHODS)
def test_bedford_and_fowler_problem_6_64(method):
    """Statics, 4th edition, as quoted in Pynite's examples."""
    joints = {"A": (1.1, -0.4, 0), "B": (1, 0, 0), "C": (0, 0, 0.6), "D": (0, 0, -0.4)}
    model = pinned(joints | {"E": (0, 0.8, 0)}, "AB AC AD BC BD BE", "CDE", {"A": (10, 60, 20)})
    forces = solve(problem_of(model), method).forces
    oracle.assert_close(forces, {"BC": 32.7, "BD": 45.2, "BE": -112.1}, 0.002)


def test_a_flat_tripod_is_unstable_and_its_top_moves_out_of_the_plane():
    problem = problem_of(tripod(0))
    assert (problem.stability.mechanisms, problem.stability.degree) == (1, 1)
    assert {name: np.abs(v).tolist() for name, v in problem.stability.motion.items()} == {
        "T": pytest.approx([0, 0, 1])
    }
    with pytest.raises(UnstableError, match="What moves: joint T"):
        solve(problem)


@pytest.mark.parametrize("method", ["joints", "sections"])
def test_the_phasor_methods_refuse_a_space_truss(method):
    with pytest.raises(UnsupportedError, match="only a plane truss"):
        solve(problem_of(tripod(4)), method)


def random_truss(seed):
    """A document for the oracle, and the same truss as a model. Some of them are mechanisms."""
    chance = random.Random(seed)
    grid = chance.sample(list(itertools.product(range(3), repeat=3)), chance.randint(5, 9))
    blur = chance.choice([0, 0.3])  # on the exact grid, many members share a plane
    joints = {
        str(i): tuple(x + chance.uniform(-blur, blur) for x in at) for i, at in enumerate(grid)
    }
    names = list(joints)
    pairs = [(a, b) for i, b in enumerate(names) for a in chance.sample(names[:i], min(i, 3))]
    others = [pair for pair in itertools.combinations(names, 2) if pair not in pairs]
    pairs += chance.sample(others, min(len(others), chance.choice([0, 0, 1, 3])))
    del pairs[: chance.choice([0, 0, 0, 1])]
    areas = {f"{a}-{b}": (a, b, chance.uniform(1, 5)) for a, b in pairs}
    pin, *rollers, last = chance.sample(names, 5)
    angles = {name: chance.choice([0, 90, 180, 37, 215]) for name in rollers}
    extra = chance.choice([{}, {last: Pin()}, {last: Spring(40, 70)}])
    force, settlement = ([chance.uniform(-size, size) for _ in "xyz"] for size in (9, 0.01))
    model = Model(
        joints,
        {name: Member(a, b, 900, area, unit_weight=0.1) for name, (a, b, area) in areas.items()},
        {pin: Pin(), **{name: Roller(angle) for name, angle in angles.items()}, **extra},
        (
            Force(last, tuple(force)),
            Settlement(pin, tuple(settlement)),
            Misfit(next(iter(areas)), 0.004),
            SelfWeight(),
        ),
    )
    kinds = {Pin: {"type": "pin"}, Spring: {"type": "spring", "kx": 40, "ky": 70}}
    document = {
        "joints": joints,
        "members": {
            name: {"from": a, "to": b, "E": 900, "A": area, "unit_weight": 0.1}
            for name, (a, b, area) in areas.items()
        },
        "supports": {
            name: kinds.get(type(support)) or {"type": "roller", "angle": support.angle}
            for name, support in model.supports.items()
        },
        "loads": [
            {"joint": last, **dict(zip(("fx", "fy", "fz"), force))},
            {"joint": pin, **dict(zip(("dx", "dy", "dz"), settlement))},
            {"member": next(iter(areas)), "misfit": 0.004},
            {"self_weight": 1},
        ],
    }
    return document, model


TRUSSES = [random_truss(seed) for seed in range(120)]
STOUT = [one for one in TRUSSES if (found := oracle.survey(one[0]))[0] == 0 and found[3] > 0.02]


def test_the_verdict_is_that_of_the_singular_values():
    for document, model in TRUSSES:
        stability, truth = (problem := problem_of(model)).stability, oracle.survey(document)
        assert (stability.mechanisms, stability.degree, stability.internal) == truth[:3]
        if problem.mechanism:
            stretches = oracle.compatibility_matrix(document) @ np.ravel(problem.mechanism.motion)
            assert np.abs(stretches).max() < 1e-6
    assert 30 < len(STOUT) < 100


@pytest.mark.parametrize("method", METHODS)
def test_random_trusses_agree_with_the_oracle(method):
    for document, model in STOUT:
        solution, truth = solve(problem_of(model), method), oracle.solve(document)
        oracle.assert_close(solution.forces, truth["forces"], 1e-9)
        oracle.assert_close(solution.reactions, truth["reactions"], 1e-9)
        oracle.assert_close(solution.displacements, truth["displacements"], 1e-8)


def test_the_topological_order_agrees_with_the_oracle():
    for document, model in STOUT[:20]:
        sweeper = Sweeper(problem_of(model), "topological", random.Random(0))
        forces = finish(redistributing(sweeper)).forces
        oracle.assert_close(forces, oracle.solve(document)["forces"], 1e-7)


def test_fenvess_identities_hold_with_six_rigid_motions():
    for _, model in STOUT[:10]:
        identities = OnDatum(problem_of(model)).identities()
        assert max(identities.a, identities.b, identities.c) < 1e-9


def test_a_tripod_condensed_onto_its_top_has_the_stiffness_of_its_legs():
    """K = Σ (EA/L)·e·eᵀ, which is 3·(EA/L)·(r/L)²/2 across and 3·(EA/L)·(h/L)² upright."""
    condensed = condensed_onto(problem_of(tripod(4)), ["T"])
    assert [condensed.freedoms.labels[i] for i in condensed.kept[-3:]] == ["T.x", "T.y", "T.z"]
    expected = np.diag([3 * 200 * 0.36 / 2, 3 * 200 * 0.36 / 2, 3 * 200 * 0.64])
    np.testing.assert_allclose(np.array(condensed.stiffness)[-3:, -3:], expected, atol=1e-9)
