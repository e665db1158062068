"""K and its factor by themselves. Refinement would repair a wrong factor, and so hide it."""

import random
import sys

import numpy as np
import pytest

from support import oracle
from support.trusses import lattice, random_truss, shuffled, warren
from trussflow.files.native.truss_reader import from_document
from trussflow.linalg import banded, frontal, lists, vectors
from trussflow.linalg.elimination import solve_dense
from trussflow.linalg.refinement import refine
from trussflow.linalg.sparse import Edges
from trussflow.methods.posing import problem_of
from trussflow.methods.stiffness import factorised_stiffness, solve_loading, stiffness_matrix
from trussflow.pacing import finish

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]

_TRIED = (random_truss(random.Random(seed), seed % 4, 6) for seed in range(16))
SMALL = [document for document in _TRIED if not oracle.survey(document)[0]]
"""They have springs and sloping rollers."""
MODELS = [*SMALL, warren(12), shuffled(lattice(13))]
"""The lattice is large enough to be eliminated in panels."""


def structure_and_true_matrix(document):
    """The structure, and K = Aᵀ·k·A from the oracle's A, in the axes of its freedoms."""
    structure = problem_of(from_document(document)).structure
    freedoms = structure.freedoms
    turn = np.zeros((len(freedoms), len(freedoms)))
    for freedom, (joint, axis) in enumerate(map(freedoms.place, range(len(freedoms)))):
        turn[2 * joint : 2 * joint + 2, freedom] = axis
    a = oracle.compatibility_matrix(document) @ turn
    return structure, a.T * structure.stiffnesses @ a


def test_the_samples_have_springs_and_sloping_rollers():
    structures = [problem_of(from_document(document)).structure for document in SMALL]
    assert any(one.freedoms.turned for one in structures)
    assert any(len(one.rigid_reactions) < len(one.reactions) for one in structures)


@pytest.mark.parametrize("document", MODELS)
def test_the_assembled_matrix_is_a_transposed_k_a(document):
    structure, truth = structure_and_true_matrix(document)
    found = np.zeros_like(truth)
    for cell, entry in stiffness_matrix(structure).entries().items():
        found[cell] = entry
    np.testing.assert_allclose(found, truth, rtol=0, atol=1e-13 * truth.max())


@pytest.mark.parametrize("alternative", [False, True])
@pytest.mark.parametrize("document", MODELS)
def test_one_unrefined_solve_balances_its_loads(document, alternative, monkeypatch):
    """Each has two routes: by dot products or distances, banded or not, large fronts or small."""
    if alternative:
        monkeypatch.setattr(
            vectors, "inner", np.dot if sys.version_info < (3, 12) else vectors._inner
        )
        monkeypatch.setattr(banded, "_MOST_BAND_WORK", 0)
        monkeypatch.setattr(frontal, "_GROUP", 4)
    structure, truth = structure_and_true_matrix(document)
    held, loads = list(structure.freedoms.held), np.random.default_rng(0).normal(size=len(truth))
    factor = finish(factorised_stiffness(structure))
    moved = np.array(factor.solve(structure.incidence.kernel.column(loads)).tolist())
    assert not moved[held].any()
    unbalance = np.delete(truth @ moved - loads, held)
    assert np.abs(unbalance).max() <= 1e-13 * (np.abs(truth) @ np.abs(moved)).max()


@pytest.mark.parametrize(
    ("document", "most"), [(warren(12), 1), (shuffled(lattice(13)), 1), (warren(2500), 2)]
)
def test_refinement_needs_few_passes(document, most):
    problem = problem_of(from_document(document))
    factor = finish(factorised_stiffness(problem.structure))
    assert len(list(solve_loading(problem.structure, factor, problem.loading))) <= most


def test_the_textbook_steps_are_right_before_any_refinement(monkeypatch):
    def unrefined(kernel, a, k, factor, loads, moved, forces, least_scale):
        yield 1.0
        return moved, forces, loads - a.transposed_times(forces)

    monkeypatch.setattr("trussflow.methods.stiffness.refine", unrefined)
    strained = [{"joint": "0", "dy": -0.01}, {"member": "2-3", "misfit": 0.02}]
    for document in (warren(4), warren(4) | {"loads": [*warren(4)["loads"], *strained]}):
        document["supports"]["4"] = {"type": "roller", "angle": 70}
        problem, truth = problem_of(from_document(document)), oracle.solve(document)
        factor = finish(factorised_stiffness(problem.structure))
        forces, moved = finish(solve_loading(problem.structure, factor, problem.loading))
        oracle.assert_close(dict(zip(document["members"], forces)), truth["forces"], 1e-10)
        oracle.assert_close(dict(zip(document["joints"], moved)), truth["displacements"], 1e-10)


def test_refinement_succeeds_with_a_poor_factor():
    """Two springs in series, of stiffness 1 and 4, with the identity matrix as their factor."""

    class Identity:
        struck = ()

        def solve(self, right):
            return right

    edges = Edges(2, 1, [0, 1], [-1, 0])
    a, zero = lists.differences(edges, [[-1.0, -1.0]]), lists.column([0.0, 0.0])
    k, loads = lists.column([1.0, 4.0]), lists.column([0.0, 8.0])
    assert len(list(refine(lists, a, k, Identity(), loads, zero, zero, 8))) == 2
    moved, forces, _ = finish(refine(lists, a, k, Identity(), loads, zero, zero, 8))
    assert (moved, forces) == (pytest.approx([8, 10]), pytest.approx([8, 8]))


def test_dense_elimination_passes_over_a_tiny_pivot():
    """1e-20·x + y = 1 and x + y = 2. Dividing by 1e-20 would lose x altogether."""
    assert solve_dense([[1e-20, 1], [1, 1]], [1, 2]) == pytest.approx([1, 1], rel=1e-15)
