import pytest

from support.mechanisms import TRIANGLE, UNSTABLE
from support.trusses import METHODS, PIN, document, moved, warren
from trussflow import Truss, UnstableError

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
@pytest.mark.parametrize("degrees", [0, 37])
@pytest.mark.parametrize("cause", UNSTABLE)
def test_each_cause_is_named_at_any_scale_and_angle(cause, degrees, scale):
    model, moving = UNSTABLE[cause]
    verdict = Truss.from_dict(moved(model, degrees, scale)).stability()
    assert (verdict.stable, verdict.cause) == (False, cause)
    assert set(verdict.motion) == set(moving) if moving else set(verdict.motion) <= set("BD")


@pytest.mark.parametrize("method", METHODS)
def test_enough_members_by_count_is_not_enough(method):
    truss = Truss.example("mechanism")
    model = truss.to_dict()
    assert len(model["members"]) + 3 == 2 * len(model["joints"])
    with pytest.raises(UnstableError, match="is unbraced"):
        truss.solve(method)


def test_the_degree_is_split_into_external_and_internal():
    verdict = Truss.example("three-redundants").stability()
    assert (verdict.degree, verdict.external, verdict.internal) == (3, 1, 2)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("rise", [1e-2, 1e-5])
def test_a_nearly_flat_arch_is_solved_with_a_warning(method, rise):
    joints = {"A": (-1, 0), "B": (0, rise), "C": (1, 0)}
    model = document(joints, "AB BC", {"A": PIN, "C": PIN}, [{"joint": "B", "fy": -2}])
    result = Truss.from_dict(model).solve(method)
    assert result.forces["AB"] == pytest.approx(-((1 + rise**2) ** 0.5) / rise, rel=1e-6)
    assert "close to a critical form near joint B" in result.warnings[0]


def test_a_very_slender_truss_is_stable_and_gets_no_warning():
    verdict = Truss.from_dict(warren(2000)).stability()
    assert (verdict.stable, verdict.degree, verdict.nearly_critical) == (True, 0, False)


def test_joints_at_one_place_are_allowed_with_a_warning():
    model = document(TRIANGLE | {"D": (4, 3)}, "AB BC AD DC", {"A": PIN, "C": PIN})
    assert "B and D are at one place" in Truss.from_dict(model).solve().warnings[0]
