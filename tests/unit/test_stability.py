import pytest

from support.mechanisms import TRIANGLE, UNSTABLE
from support.trusses import METHODS, PIN, ROLLER, document, moved, warren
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


@pytest.mark.parametrize("degrees", [17, 37, 61])
def test_bars_in_line_are_a_mechanism_though_map_coordinates_round_them_out_of_line(degrees):
    joints = {"A": (0, 0), "B": (0.13, 0), "C": (0.3, 0)}
    model = moved(document(joints, "AB BC", {"A": PIN, "C": PIN}), degrees, 1, 9e6 + 9e6j)
    verdict = Truss.from_dict(model).stability()
    assert (verdict.stable, set(verdict.motion)) == (False, {"B"})


def test_a_flat_corner_that_a_spare_member_holds_well_is_not_nearly_critical():
    """A, C and E are all but in line. Without AE, the truss is still stiff."""
    joints = {"A": (0, 0), "B": (6, 3), "C": (4, 0.01), "D": (2, 3), "E": (8, 0)}
    for pairs, degree in (("AC BD CE BC AD DE BE", 0), ("AC BD CE BC AD DE AE BE", 1)):
        verdict = Truss.from_dict(document(joints, pairs, {"A": PIN, "E": ROLLER})).stability()
        assert (verdict.stable, verdict.degree, verdict.nearly_critical) == (True, degree, False)
