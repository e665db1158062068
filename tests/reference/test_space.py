"""Space trusses by every method: against closed forms, a book, and an independent solver."""

import math
import random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from support import oracle, textbook
from support.longhand import value_of_formula
from support.space_trusses import (
    HEADER,
    box,
    bracket,
    double_layer_grid,
    random_space_truss,
    roller,
    space_truss,
    tripod,
)
from support.trusses import METHODS, methods_for
from trussflow import InvalidModelError, Truss, UnstableError, UnsupportedError
from trussflow.catalogue.templates import SPACE_TEMPLATES
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.condensation import OnDatum, condensed_onto
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.procedure import redistributing
from trussflow.methods.redistribution.strategies import Sweeper
from trussflow.model import Units
from trussflow.model.flattening import lifted
from trussflow.pacing import finish

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]
X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
RANDOM = [(one := random_space_truss(seed), oracle.survey(one)) for seed in range(160)]
STOUT = [one for one, (mechanisms, _, _, least) in RANDOM if not mechanisms and least > 0.02]


def posed(document):
    return problem_of(from_document(document))


def assert_agrees(result, truth, tolerance=1e-9):
    oracle.assert_close(result.forces, truth["forces"], tolerance, 1e-3)
    oracle.assert_close(result.reactions, truth["reactions"], tolerance, 1e-3)
    if result.displacements:
        oracle.assert_close(result.displacements, truth["displacements"], 10 * tolerance)


@pytest.mark.parametrize("method", METHODS)
def test_a_tripod_has_its_closed_form(method):
    """With legs of length L under a height h, F = −P·L/(3h), and the top sinks P·L³/(3h²·EA)."""
    truss = Truss.from_dict(tripod(4))
    result = truss.solve(method)
    assert result.forces == pytest.approx(dict.fromkeys(("AT", "BT", "CT"), -12 * 5 / (3 * 4)))
    assert result.displacements["T"] == pytest.approx((0, 0, -12 * 5**3 / (3 * 4**2 * 1000)))
    inwards = -3 * math.cos(math.radians(10)), -3 * math.sin(math.radians(10))
    assert result.reactions["A"] == pytest.approx((*inwards, 4))
    assert truss.stability().message == "Stable and statically determinate."


@pytest.mark.parametrize("method", METHODS)
def test_bedford_and_fowler_problem_6_64(method):
    forces = Truss.from_dict(bracket()).solve(method).forces
    oracle.assert_close(forces, {"BC": 32.7, "BD": 45.2, "BE": -112.1}, 0.002)


def test_the_verdict_is_that_of_the_singular_values():
    for document, truth in RANDOM:
        stability = Truss.from_dict(document).stability()
        assert (stability.mechanisms, stability.degree, stability.internal) == truth[:3]
        if not stability.stable:
            motion = [stability.motion.get(joint, (0, 0, 0)) for joint in document["joints"]]
            assert np.linalg.norm(motion, axis=1).max() == pytest.approx(1)
            assert np.abs(oracle.compatibility_matrix(document) @ np.ravel(motion)).max() < 1e-6
    assert 50 < len(STOUT) < len(RANDOM) - 40


@pytest.mark.parametrize("method", METHODS)
def test_random_trusses_agree_with_the_oracle(method):
    solved = 0
    for document in STOUT:
        if method in methods_for(truss := Truss.from_dict(document)):
            assert_agrees(truss.solve(method), oracle.solve(document))
            solved += 1
        else:
            with pytest.raises(UnsupportedError, match="indeterminate"):
                truss.solve(method)
    assert solved > 20


@pytest.mark.parametrize("method", METHODS)
def test_no_method_solves_a_mechanism(method):
    for document in (one for one, (mechanisms, *_) in RANDOM if mechanisms):
        with pytest.raises(UnstableError):
            Truss.from_dict(document).solve(method)


def test_the_topological_order_agrees_with_the_oracle():
    for document in STOUT[:20]:
        sweeper = Sweeper(posed(document), "topological", random.Random(0))
        forces = finish(redistributing(sweeper)).forces
        oracle.assert_close(forces, oracle.solve(document)["forces"], 1e-7, 1e-3)


@pytest.mark.parametrize("name", SPACE_TEMPLATES)
def test_each_template_stands_and_agrees_with_the_oracle(name):
    template = SPACE_TEMPLATES[name]
    document = to_document(template.build(*template.usual_size, 10, Units()))
    for method in methods_for(truss := Truss.from_dict(document)):
        assert_agrees(truss.solve(method), oracle.solve(document), 1e-8)


def test_a_double_layer_grid_of_a_thousand_members():
    forces = Truss.from_dict(grid := double_layer_grid(11)).solve().forces
    oracle.assert_close(forces, oracle.sparse_forces(grid), 1e-9)


def turned_into_space(plane, seed):
    """A plane truss under joint loads, turned and shifted, and held across its plane."""
    turn = Rotation.random(random_state=seed).apply
    supports = {joint: roller(turn(Z)) for joint in plane["joints"]}
    for joint, old in plane["supports"].items():
        ways = [turn((*way, 0)) for way in oracle.held_ways(plane, joint)]
        supports[joint] = old if old["type"] == "pin" else roller(*ways, turn(Z))
    forces = ((load, turn((load.get("fx", 0), load.get("fy", 0), 0))) for load in plane["loads"])
    return HEADER | {
        "joints": {name: list(turn((*at, 0)) + 7) for name, at in plane["joints"].items()},
        "members": plane["members"],
        "supports": supports,
        "loads": [{"joint": old["joint"], **dict(zip(("fx", "fy", "fz"), P))} for old, P in forces],
    }


PLANE = {
    "Howe": textbook.HOWE,
    "K": textbook.K_TRUSS,
    "compound": textbook.COMPOUND,
    "arch": textbook.ARCH,
    "continuous": Truss.example("warren").to_dict(),
}


@pytest.mark.parametrize("name", PLANE)
@pytest.mark.parametrize("seed", range(3))
def test_a_plane_truss_turned_into_space_keeps_its_forces(name, seed):
    truss, truth = Truss.from_dict(turned_into_space(PLANE[name], seed)), oracle.solve(PLANE[name])
    for method in methods_for(truss):
        oracle.assert_close(truss.solve(method).forces, truth["forces"], 1e-9)
    oracle.assert_close(truss.in_plane().solve().forces, truth["forces"], 1e-9)


@pytest.mark.parametrize("name", ["crane", "counters", "symbols", "equalised", "settlement"])
def test_a_flat_truss_can_fold_and_is_offered_the_plane(name):
    plane = Truss.example(name).to_dict()
    flat = Truss.from_dict(to_document(lifted(from_document(plane))))
    stability = flat.stability()
    assert stability.cause == "flat truss"
    assert "fold out of its plane" in stability.message
    assert all(x == y == 0 for x, y, _ in stability.motion.values())
    assert flat.in_plane().to_dict() == plane


def test_the_plane_is_refused_where_it_would_change_the_problem():
    with pytest.raises(InvalidModelError, match="Load 1 has a part across the plane"):
        Truss.from_dict(tripod(0)).in_plane()
    with pytest.raises(InvalidModelError, match="one plane"):
        Truss.from_dict(tripod(4)).in_plane()


def with_joint_in_the_top_face():
    document = box()
    document["joints"]["J"] = [3, 1, 2]
    document["members"] |= {f"J{end}": {"from": "J", "to": end} for end in "EFG"}
    return document


def held(**supports):
    return box() | {"supports": supports}


PIN = {"type": "pin"}
UNSTABLE = [
    (with_joint_in_the_top_face(), "coplanar members", "J", "J"),
    (held(A=PIN, B=PIN), "reactions meet one line", "through A and B", "CDEFGH"),
    (held(A=PIN, G=roller(X, Y), C=roller(Z)), "reactions meet one line", "A", "BCDEFH"),
    (held(A=roller(Y, Z), B=roller(Y, Z), G=roller(Y, Z)), "parallel reactions", "x", "ABCDEFGH"),
    (held(A=PIN, B=roller(Z), D=roller(Z)), "too few supports", "needs six", "BCDFGH"),
]


@pytest.mark.parametrize(("document", "cause", "words", "moving"), UNSTABLE)
def test_each_cause_is_named_with_its_motion(document, cause, words, moving):
    stability = Truss.from_dict(document).stability()
    assert (stability.cause, stability.mechanisms) == (cause, oracle.survey(document)[0])
    assert words in stability.message
    assert set(stability.motion) == set(moving)


@pytest.mark.parametrize("face", ["ABFE", "BCGF", "CDHG", "ADHE", "EFGH", "ABCD"])
def test_the_face_that_lacks_its_diagonal_is_the_one_that_is_named(face):
    diagonal = next(name for name in ("AC", "EG", "AF", "BG", "CH", "DE") if set(name) < set(face))
    stability = Truss.from_dict(box(without=diagonal)).stability()
    assert stability.cause == "unbraced face"
    assert "m + r = 23, and needs at least 3j = 24" in stability.message
    assert set(stability.message.split()[2].split("–")) == set(face)


def test_a_tripod_in_symbols():
    """Only AD has a part along x, and only BD along y. CD is upright, and takes the rest."""
    joints = {"A": ("a", 0, 0), "B": (0, "a", 0), "C": (0, 0, 0), "D": (0, 0, "h")}
    symbols = {"a": 3, "h": 4, "P": 10, "Q": 6}
    pins, load = dict.fromkeys("ABC", "pin"), {"D": ("Q", 0, "-P")}
    truss = Truss.from_dict(space_truss(joints, "AD BD CD", pins, load, symbols=symbols))
    a, h, P, Q = (values := {"a": 2.5, "h": 7, "P": 3, "Q": 11}).values()
    for method in METHODS:
        formulas = truss.solve(method).symbolic["forces"]
        assert {name: value_of_formula(text, values) for name, text in formulas.items()} == (
            pytest.approx({"AD": -Q * math.hypot(a, h) / a, "BD": 0, "CD": Q * h / a - P})
        )


def test_the_capacity_of_a_tripod_is_set_by_buckling():
    """Each leg carries 5 of the 12, and buckles under π²·EI/L²."""
    document = tripod(4)
    for name, inertia in zip(document["members"], (0.3, 0.2, 0.3)):
        document["members"][name]["I"] = inertia
    capacity = Truss.from_dict(document).capacity(safety=2)
    assert capacity.factor == pytest.approx(math.pi**2 * 500 * 0.2 / 5**2 / 2 / 5)
    assert list(capacity.governing) == ["BT"]


@pytest.mark.parametrize("method", METHODS)
def test_the_guys_on_the_lee_side_of_a_mast_are_slack(method):
    """A guy goes 9 across in 15, so it carries 15/9 of the wind along it, and 12/9 goes down."""
    result = Truss.example("guyed-mast").solve(method)
    assert result.slack == ["BC", "BD"]
    assert result.forces == pytest.approx({"AB": -12, "BC": 0, "BD": 0, "BE": 10, "BF": 5})


def test_random_cables_agree_with_trying_every_subset():
    stood = 0
    for seed, document in enumerate(one for one in STOUT if oracle.survey(one)[1]):
        members = {name: dict(bar) for name, bar in document["members"].items()}
        for name in random.Random(seed).sample(sorted(members), 2):
            members[name]["only"] = "tension"
        truss = Truss.from_dict(document := document | {"members": members})
        if truth := oracle.solve(document):
            oracle.assert_close(truss.solve().forces, truth["forces"], 1e-6, 1e-3)
            stood += 1
        else:
            with pytest.raises(UnstableError):
                truss.solve()
    assert stood > 8


def test_a_fourth_leg_is_jacked_to_take_a_given_reaction():
    document = box()
    document["supports"]["C"] = {"type": "roller"}
    for bar in document["members"].values():
        bar |= {"E": 1000, "A": 2}
    result = Truss.from_dict(document).adjust(["C.z = 5"])
    jacked = (dict(zip(("dx", "dy", "dz"), by), joint=at) for at, by in result.movements.items())
    truth = oracle.solve(document | {"loads": [*document["loads"], *jacked]})
    assert truth["reactions"]["C"] == pytest.approx([0, 0, 5])
    assert_agrees(result, truth)


def test_fenvess_identities_hold_with_six_rigid_motions():
    for document in STOUT[:10]:
        identities = OnDatum(posed(document)).identities()
        assert max(identities.a, identities.b, identities.c) < 1e-9


def test_a_tripod_condensed_onto_its_top_has_the_stiffness_of_its_legs():
    """K = Σ (EA/L)·e·eᵀ, which is 3·(EA/L)·(r/L)²/2 across and 3·(EA/L)·(h/L)² upright."""
    condensed = condensed_onto(posed(tripod(4)), ["T"])
    assert [condensed.freedoms.labels[i] for i in condensed.kept[-3:]] == ["T.x", "T.y", "T.z"]
    expected = np.diag([3 * 200 * 0.36 / 2, 3 * 200 * 0.36 / 2, 3 * 200 * 0.64])
    np.testing.assert_allclose(np.array(condensed.stiffness)[-3:, -3:], expected, atol=1e-9)
