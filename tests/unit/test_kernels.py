"""Large models, on each kernel, and the choice between the two."""

import os
import subprocess
import sys

import numpy as np
import pytest

from support import oracle
from support.trusses import lattice, shuffled, warren, warren_forces
from tooling.setup import ROOT
from trussflow import InvalidModelError, Truss
from trussflow.errors import UnsupportedError
from trussflow.files.native.truss_reader import from_document
from trussflow.linalg import arrays, vectors
from trussflow.methods import finish
from trussflow.methods.stiffness import factorised_stiffness
from trussflow.structure.assembly import assemble
from trussflow.structure.numbering import structure_of
from trussflow_app.shell.scipy_trial import scipy_works

pytestmark = pytest.mark.solver


def test_a_warren_truss_of_ten_thousand_members_has_its_closed_form(kernel):
    forces = Truss.from_dict(shuffled(warren(2500))).solve().forces
    oracle.assert_close(forces, warren_forces(2500), 1e-9)


@pytest.mark.parametrize("alternative", [False, True])
def test_a_lattice_agrees_with_the_oracle_by_every_route(kernel, alternative, monkeypatch):
    """Each kernel has two: by dot products or by distances, and banded or general."""
    if alternative:
        monkeypatch.setattr(
            vectors, "inner", np.dot if sys.version_info < (3, 12) else vectors._inner
        )
        monkeypatch.setattr(arrays, "_MOST_BAND_WORK", 0)
    model = shuffled(lattice(13))
    result, truth = Truss.from_dict(model).solve(), oracle.solve(model)
    oracle.assert_close(result.forces, truth["forces"], 1e-11)
    oracle.assert_close(result.displacements, truth["displacements"], 1e-11)
    assert (result.stability.degree, result.stability.internal) == oracle.survey(model)[1:3]


def test_one_missing_diagonal_in_a_large_truss_is_found(kernel):
    model = warren(600)
    del model["members"]["301-302"]
    model["members"]["spare"] = {"from": "0", "to": "3", "E": 1, "A": 1}
    assert not Truss.from_dict(model).stability().stable


@pytest.mark.parametrize(("model", "most"), [(warren(500), 3), (lattice(30), 25)])
def test_the_factor_stays_sparse_however_the_joints_are_numbered(model, most, monkeypatch):
    def blocks(model):
        factor = finish(factorised_stiffness(structure_of(from_document(model))))
        return sum(len(entries) for *_, entries in factor.pairs) / 2  # two rows to a joint

    monkeypatch.setenv("TRUSSFLOW_KERNEL", "standard")
    assert blocks(shuffled(model)) < 1.25 * blocks(model) < 1.25 * most * len(model["joints"])


def imports_scipy(bays, before=""):
    script = (
        f"import sys\n{before}\nfrom trussflow import Truss\n"
        "from trussflow.catalogue import templates\nfrom trussflow.model import units\n"
        f"model = templates.TEMPLATES['warren'].build({bays}, 1, {bays}, 1, units.Units())\n"
        "print(round(Truss._of(model).solve().reactions['A'][1], 6), 'scipy.sparse' in sys.modules)"
    )
    environment = {key: value for key, value in os.environ.items() if key != "TRUSSFLOW_KERNEL"}
    said = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT / "py", env=environment)
    reaction, imported = said.split()
    assert float(reaction) == (bays - 1) / 2
    return imported == b"True"


def test_scipy_is_imported_only_for_a_large_model_and_is_never_needed():
    assert not imports_scipy(100)
    assert imports_scipy(600)
    assert not imports_scipy(600, before="sys.modules['scipy'] = None")


def test_a_misspelt_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("TRUSSFLOW_KERNEL", "numpy")
    with pytest.raises(InvalidModelError, match="Choose auto, standard or scipy"):
        Truss.example("pratt").solve()


def test_the_pages_trial_passes_real_scipy_and_fails_one_that_miscounts(monkeypatch):
    assert scipy_works()
    monkeypatch.setattr(arrays, "column", lambda values: np.array(values).view(Miscounting))
    with pytest.raises(UnsupportedError):
        scipy_works()


class Miscounting(np.ndarray):
    def tolist(self):
        return [2 * value for value in super().tolist()]


def test_the_pages_trial_fails_a_wrong_factor_that_refinement_would_hide(monkeypatch):
    solver = arrays._solver
    monkeypatch.setattr(arrays, "_solver", lambda *matrix: solver(*matrix[:-1], 2 * matrix[-1]))
    assert not scipy_works()


def test_the_pages_trial_fails_a_doubled_stiffness_matrix(monkeypatch):
    monkeypatch.setattr("trussflow.methods.stiffness.assemble", lambda a, k: assemble(a, k * 2.0))
    assert not scipy_works()
