"""The quick proofs on arrays: right when they are sure, and never sure of a weak truss."""

import math

import pytest

from support import oracle
from support.space_trusses import dome_of_120_bars, double_layer_grid
from support.trusses import PIN, ROLLER, lattice, moved, shuffled, warren
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of

pytestmark = pytest.mark.solver
BAR = {"E": 1000, "A": 1}


@pytest.fixture(autouse=True, params=["numpy", "scipy"])
def on_arrays(request, monkeypatch):
    monkeypatch.setenv("TRUSSFLOW_KERNEL", request.param)


def on_columns(n):
    corners = (f"L{i}_{j}" for i in (0, n - 1) for j in (0, n - 1))
    return double_layer_grid(n) | {"supports": dict.fromkeys(corners, PIN)}


def with_a_flat_joint(model, ends, degrees):
    """The model, and a joint that is held by members which miss one plane by about this angle."""
    points = [model["joints"][end] for end in ends]
    at = [sum(parts) / len(ends) for parts in zip(*points)]
    at[-1] += math.dist(at, points[0]) * math.tan(math.radians(degrees) / 2)
    members = {f"X-{end}": BAR | {"from": "X", "to": end} for end in ends}
    return model | {"joints": model["joints"] | {"X": at}, "members": model["members"] | members}


def arch(bays, degrees):
    """Two girders that meet at a hinge, this far from being in line with their two pins."""
    model = warren(bays)
    del model["members"][f"{bays - 1}-{bays + 1}"]
    for point in model["joints"].values():
        point[1] += (bays - abs(point[0] - bays)) * math.tan(math.radians(degrees) / 2)
    return model | {"supports": {"0": PIN, str(2 * bays): PIN}}


@pytest.mark.parametrize(
    "model",
    [
        shuffled(lattice(9)),
        warren(60),
        arch(8, 40),
        double_layer_grid(7),
        on_columns(6),
        dome_of_120_bars(),
    ],
)
def test_a_sound_truss_has_the_verdict_of_an_svd_with_no_elimination(model, monkeypatch):
    monkeypatch.setattr("trussflow.stability.rank.rigidity_of", None)
    monkeypatch.setattr("trussflow.stability.soft_modes._MOST_FREE_MOTIONS", 40)  # for the dome
    verdict = problem_of(from_document(model)).stability
    assert (verdict.mechanisms, verdict.degree, verdict.internal) == oracle.survey(model)[:3]
    assert not verdict.nearly_critical


def test_more_free_motions_than_are_sought_are_left_to_elimination():
    model = dome_of_120_bars()
    assert problem_of(from_document(model)).stability.internal == oracle.survey(model)[2]


WEAK = {
    "flat joint": lambda angle: with_a_flat_joint(lattice(12), ["133", "136"], angle),
    "flat joint in space": lambda angle: with_a_flat_joint(
        double_layer_grid(9), ["T3_3", "T5_4", "T3_5"], angle
    ),
    "flat arch": lambda angle: arch(12, angle),
    "rollers nearly parallel": lambda angle: (
        lattice(8) | {"supports": {"0": ROLLER, "7": ROLLER, "3": ROLLER | {"angle": 90 + angle}}}
    ),
}


@pytest.mark.parametrize("build", WEAK.values(), ids=WEAK)
@pytest.mark.parametrize("angle", [0, 1e-9, 1e-4, 0.3])
def test_a_truss_at_or_near_a_critical_form_is_never_passed(build, angle):
    for model in (build(angle), shuffled(build(angle))):
        verdict = problem_of(from_document(model)).stability
        assert (verdict.stable, verdict.nearly_critical) == (angle > 1e-7,) * 2


@pytest.mark.parametrize("degrees", [0, 17])
@pytest.mark.parametrize("modulus", [1e-9, 1, 1e12])
def test_a_mechanism_is_not_hidden_by_spare_members_or_soft_ones(degrees, modulus):
    model = moved(with_a_flat_joint(lattice(12), ["133", "136"], 0), degrees)
    for bar in list(model["members"].values())[::3]:
        bar["E"] = modulus
    assert problem_of(from_document(model)).stability.mechanisms == 1


def test_a_joint_that_nothing_holds_is_found():
    model = lattice(12)
    model["joints"]["X"] = [-5, 3]
    assert problem_of(from_document(model)).stability.mechanisms == 2
