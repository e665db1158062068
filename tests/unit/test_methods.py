"""That each method works in its own way, and knows its limits."""

import gc
import itertools
import math
import random

import numpy as np
import pytest

from support import oracle, papers
from support.trusses import (
    METHODS,
    PIN,
    ROLLER,
    document,
    lattice,
    moved,
    random_loads,
    random_truss,
    warren,
)
from trussflow import InvalidModelError, Truss, UnsupportedError
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.native.truss_reader import from_document
from trussflow.linalg import elimination
from trussflow.methods import compatibility
from trussflow.methods.joints import Balanced
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution import relaxation
from trussflow.methods.solving import solving
from trussflow.methods.statics.cuts import Cut

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


def steps(model, method, seed=0):
    return list(solving(problem_of(model), method, seed))


def member_cuts(model, method):
    found = steps(model, method)
    return [step for step in found if isinstance(step, Cut) and step.link < len(model.members)]


def test_a_simple_truss_goes_a_joint_at_a_time():
    balanced = [step for step in steps(example("pratt"), "joints") if isinstance(step, Balanced)]
    assert all(len(step.joints) == 1 and len(step.found) <= 2 for step in balanced)
    assert sum(len(step.found) for step in balanced) == 21


def test_a_compound_truss_is_unlocked_by_one_cut_of_three_members():
    model = example("compound")
    (cut,) = member_cuts(model, "joints")
    assert sum(link < len(model.members) for link in cut.crossing) == 3


def test_a_complex_truss_has_its_joints_solved_together():
    assert len(steps(example("complex"), "joints")[-1].joints) == 6


@pytest.mark.parametrize("name", ["pratt", "cantilever", "compound"])
def test_sections_takes_every_force_from_a_true_cut_set(name):
    model = example(name)
    links, cuts = problem_of(model).structure.links, member_cuts(model, "sections")
    assert sorted(cut.link for cut in cuts) == list(range(len(model.members)))
    for cut in cuts:
        inside = set(cut.joints)
        leaving = {i for i, bar in enumerate(links) if (bar.start in inside) != (bar.end in inside)}
        assert set(cut.crossing) == leaving
        assert cut.link in leaving


@pytest.mark.parametrize("method", ["joints", "sections"])
@pytest.mark.parametrize("seed", [477, 3754, 4078])
def test_a_moment_centre_within_rounding_of_a_support_is_at_the_support(seed, method):
    chance = random.Random(seed)
    model = random_truss(chance, 0, chance.choice([4, 4, 6]), springs=False)
    model["loads"] = random_loads(chance, model, forces_only=True)
    for degrees, scale in itertools.product(range(0, 360, 25), (1e-6, 1, 1e6)):
        forces = Truss.from_dict(moved(model, degrees, scale, 7j * scale)).solve(method).forces
        oracle.assert_close(forces, oracle.solve(model)["forces"], 1e-9)


@pytest.mark.parametrize("method", ["joints", "sections"])
def test_statics_alone_refuses_an_indeterminate_truss(method):
    with pytest.raises(UnsupportedError, match="indeterminate to degree 1"):
        Truss.from_dict(papers.choi_kim()).solve(method)


@pytest.mark.parametrize("name", ["warren", "complex", "three-redundants"])
def test_redistribution_solves_nothing_larger_than_its_compatibility_equations(name, monkeypatch):
    problem, sizes = problem_of(example(name)), [0]
    dense, complete = compatibility.solve_dense, elimination.Echelon.complete
    assert len(problem.redundants) <= 3

    def counted_dense(matrix, right):
        sizes.append(len(matrix))
        return dense(matrix, right)

    def counted_complete(self, free):
        sizes.append(len(self.strengths))
        return complete(self, free)

    monkeypatch.setattr(compatibility, "solve_dense", counted_dense)
    monkeypatch.setattr(elimination.Echelon, "complete", counted_complete)
    monkeypatch.setattr(problem.structure.incidence.kernel, "factorise", None)
    list(solving(problem, "redistribution"))
    assert max(sizes) <= 3


def test_the_seed_fixes_the_order_of_redistribution():
    model = example("warren")
    assert steps(model, "redistribution", 1) == steps(model, "redistribution", 1)
    assert steps(model, "redistribution", 1) != steps(model, "redistribution", 2)


def test_an_unconverged_run_gives_no_result(monkeypatch):
    monkeypatch.setattr(relaxation, "_MOST_SWEEPS", 8)
    with pytest.raises(UnsupportedError, match="had not converged after 8 sweeps"):
        Truss.example("warren").solve("redistribution")


def test_many_redundants_are_shared_by_stiffness_and_it_says_so():
    result = Truss.from_dict(lattice(6)).solve("redistribution")
    oracle.assert_close(result.forces, oracle.solve(lattice(6))["forces"], 1e-9)
    assert "too many to superpose" in result.warnings[0]


@pytest.mark.parametrize("method", METHODS)
def test_self_weight_hangs_half_of_each_member_on_each_end(method):
    joints, loads = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}, [{"self_weight": 2, "case": "Dead"}]
    model = document(joints, "AB BC AC", {"A": PIN, "C": ROLLER}, loads, A=0.5, unit_weight=3)
    result = Truss.from_dict(model).solve(method, case="Dead")
    assert result.reactions["C"] == pytest.approx((0, 2 * 3 * 0.5 * 18 / 2))
    assert result.forces["AB"] == pytest.approx(-15 / 2 * 5 / 3)


def without_stiffness(model):
    for member in model["members"].values():
        del member["E"], member["A"]
    return model


def test_without_e_and_a_an_indeterminate_truss_takes_equal_ea_and_says_so():
    result = Truss.from_dict(without_stiffness(papers.choi_kim())).solve()
    assert result.forces == pytest.approx(papers.SAP2000, rel=0.005)
    assert (result.displacements, result.stresses) == (None, None)
    assert "equal EA" in result.warnings[0]


def test_a_settlement_cannot_be_weighed_without_e_and_a():
    model = without_stiffness(papers.choi_kim()) | {"loads": [{"joint": "E", "dy": -0.01}]}
    with pytest.raises(InvalidModelError, match="Give every member its Young’s modulus E"):
        Truss.from_dict(model).solve()


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "mechanism"])
def test_every_example_agrees_with_the_oracle(name):
    truss = Truss.example(name)
    oracle.assert_close(truss.solve().forces, oracle.solve(truss.to_dict())["forces"], 1e-10)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("load", "warned"), [(19.9, False), (20, True)])
def test_every_method_warns_from_the_same_strain(method, load, warned):
    """In the middle of the top chord, F = PL/4h = P, and so the strain is P/1000."""
    model = warren(2) | {"loads": [{"joint": "2", "fy": -load}]}
    model["joints"] = {name: [x / 10, y / 10] for name, (x, y) in model["joints"].items()}
    for name, member in model["members"].items():
        member["A"] = 1 if name == "1-3" else 100
    assert bool(Truss.from_dict(model).solve(method).warnings) == warned


@pytest.mark.parametrize("method", METHODS)
def test_a_solve_leaves_no_cycles_to_hold_its_memory(method):
    truss = Truss.from_dict(warren(4))
    truss.solve(method)
    gc.collect()
    truss.solve(method)
    assert gc.collect() == 0


@pytest.mark.parametrize(("strain", "warned"), [(0.005, False), (0.015, True)])
def test_a_large_movement_is_warned_of_though_the_strain_is_small(strain, warned):
    """The crown of a shallow arch drops by strain·L/sin θ: 2.5 % of the span, and then 7.6 %."""
    joints, sine = {"A": (-1, 0), "B": (0, 0.1), "C": (1, 0)}, 0.1 / math.hypot(1, 0.1)
    loads = [{"joint": "B", "fy": -2 * sine * strain}]
    model = document(joints, "AB BC", {"A": PIN, "C": PIN}, loads, E=1, A=1)
    warnings = " ".join(Truss.from_dict(model).solve().warnings)
    assert ("the largest is 7.6 % of the truss’s size" in warnings) == warned == bool(warnings)


def test_a_cut_of_three_members_needs_neither_of_the_other_two():
    """Ritter's rule: moments about where they meet, or forces across them if they are parallel."""
    model = example("pratt")
    truss, tried = problem_of(model).truss, 0
    for cut in member_cuts(model, "sections"):
        others = [truss.links[i] for i in cut.crossing if i != cut.link and i in truss.members]
        if len(others) == 2 and len(cut.joints) > 1:
            tried += 1
            terms = [cut.motion.work(truss.points[bar.start], bar.direction) for bar in others]
            assert terms == pytest.approx([0, 0], abs=1e-12)
    assert tried >= 6


@pytest.mark.parametrize("order", ["CDAB", "DCAB"])
def test_a_joint_whose_unknowns_are_almost_in_line_waits_for_a_better_one(order):
    points = {"A": (0, 0), "B": (10, 0), "C": (5, -0.01), "D": (5, 4)}
    joints, loads = {name: points[name] for name in order}, [{"joint": "D", "fy": -1}]
    model = from_document(document(joints, "AB AC BC AD BD", {"A": PIN, "B": ROLLER}, loads))
    first = next(step for step in steps(model, "joints") if isinstance(step, Balanced))
    assert first.joints == (order.index("D"),)


def test_a_visit_makes_the_smallest_change_of_forces_that_balances_its_joint():
    structure = problem_of(example("warren")).structure
    count, joint = len(structure.starts), structure.joint_numbers["F"]
    loads = [(3.0, -7.0)] * len(structure.names)
    visit = relaxation.Relaxation(structure, [1.0] * count, loads, [0.0] * count).visit(joint)
    spans = np.array([structure.points[arm.far] for arm in structure.arms[joint]], dtype=float)
    spans -= structure.points[joint]
    smallest = np.linalg.pinv(spans.T / np.hypot(*spans.T)) @ [-3, 7]
    assert [change for _, change in visit.changes] == pytest.approx(list(smallest))


def test_gaps_that_are_left_open_are_closed_again_or_there_is_no_answer(monkeypatch):
    def closing(share):
        return lambda matrix, right: list(share * np.linalg.solve(matrix, right))

    truss = Truss.from_dict(papers.choi_kim())
    monkeypatch.setattr(compatibility, "solve_dense", closing(0.9999))
    truth = oracle.solve(papers.choi_kim())["forces"]
    oracle.assert_close(truss.solve("redistribution").forces, truth, 1e-8)
    monkeypatch.setattr(compatibility, "solve_dense", closing(0.5))
    with pytest.raises(UnsupportedError, match="could not be closed"):
        truss.solve("redistribution")
