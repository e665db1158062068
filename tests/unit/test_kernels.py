"""Large models, on each kernel, and the choice between them."""

import cmath
import math
import os
import subprocess
import sys

import numpy as np
import pytest

from support import oracle
from support.trusses import PIN, ROLLER, document, lattice, shuffled, warren, warren_forces
from tooling.setup import ROOT
from trussflow import InvalidModelError, Truss
from trussflow.files.native.truss_reader import from_document
from trussflow.linalg import arrays, banded, frontal, vectors
from trussflow.linalg.triangle import ArrayFactor
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.relaxation import Sweep
from trussflow.methods.solving import solving
from trussflow.methods.stiffness import factorised_stiffness
from trussflow.pacing import finish
from trussflow.structure.numbering import structure_of
from trussflow_app.shell.array_trial import arrays_work

pytestmark = pytest.mark.solver


def test_a_warren_truss_of_ten_thousand_members_has_its_closed_form(kernel):
    forces = Truss.from_dict(shuffled(warren(2500))).solve().forces
    oracle.assert_close(forces, warren_forces(2500), 1e-9)


@pytest.mark.parametrize("alternative", [False, True])
def test_a_lattice_agrees_with_the_oracle_by_every_route(kernel, alternative, monkeypatch):
    """Lists have two, by dot products or by distances. SciPy's are banded and general."""
    if alternative:
        monkeypatch.setattr(
            vectors, "inner", np.dot if sys.version_info < (3, 12) else vectors._inner
        )
        monkeypatch.setattr(banded, "_MOST_BAND_WORK", 0)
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


def wheel(spokes):
    """Every joint is two members from every other, so no numbering gives it a narrow band."""
    rim = {i: cmath.rect(100, math.tau * i / spokes) for i in range(spokes)}
    joints = {i: (at.real, at.imag) for i, at in rim.items()} | {spokes: (0, 0)}
    pairs = [(i, other) for i in rim for other in ((i + 1) % spokes, spokes)]
    loads = [{"joint": str(spokes), "fy": -1}]
    return document(joints, pairs, {0: PIN, spokes // 2: PIN}, loads, E=1000, A=1)


@pytest.mark.parametrize(
    ("model", "most"),
    [
        (warren(500) | {"supports": {"0": PIN, "1000": PIN}}, 50),
        (lattice(30), 90),
        (wheel(900), 50),
    ],
)
def test_the_fronts_stay_small_and_give_the_right_forces(model, most, monkeypatch):
    """`most` is in entries of the factor for each unknown. A full one would have thousands."""
    monkeypatch.setenv("TRUSSFLOW_KERNEL", "numpy")
    fronts, substitute = [], frontal._substitute
    monkeypatch.setattr(frontal, "_substitute", lambda *it: fronts.append(it[0]) or substitute(*it))
    forces = Truss.from_dict(shuffled(model)).solve().forces
    oracle.assert_close(forces, oracle.sparse_forces(model), 1e-8)
    entries = sum(front.inverse.size + front.below.size for front in fronts[0])
    assert entries < most * 2 * len(model["joints"])


@pytest.mark.parametrize("props", [0, 1, 13])
def test_redistribution_settles_a_slender_truss_in_few_sweeps(kernel, props):
    """By joints alone, the truss with no props takes some hundreds."""
    model = warren(340 if props > 1 else 120)
    model["supports"] |= {str(46 * (prop + 1)): ROLLER for prop in range(props)}
    steps, sweeps = solving(problem_of(from_document(shuffled(model))), "redistribution"), 0
    with pytest.raises(StopIteration) as end:
        while True:
            sweeps += isinstance(next(steps), Sweep)
    truth = oracle.solve(model)["forces"] if props else warren_forces(120)
    oracle.assert_close(end.value.value.forces, truth, 1e-8)
    assert sweeps < {0: 100, 1: 200, 13: 500}[props]


def test_redistribution_on_arrays_solves_a_warren_truss_of_ten_thousand_members(monkeypatch):
    monkeypatch.setenv("TRUSSFLOW_KERNEL", "numpy")
    forces = Truss.from_dict(shuffled(warren(2500))).solve("redistribution").forces
    oracle.assert_close(forces, warren_forces(2500), 1e-9)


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
    assert not imports_scipy(600, before="sys.modules['numpy'] = None")


def test_asking_for_scipy_where_there_is_none_is_refused(monkeypatch):
    monkeypatch.setenv("TRUSSFLOW_KERNEL", "scipy")
    monkeypatch.setitem(sys.modules, "trussflow.linalg.banded", None)
    with pytest.raises(InvalidModelError, match="asks for SciPy"):
        Truss.example("pratt").solve()


def test_a_misspelt_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("TRUSSFLOW_KERNEL", "nympy")
    with pytest.raises(InvalidModelError, match="Choose auto, standard, numpy or scipy"):
        Truss.example("pratt").solve()


@pytest.fixture
def left_to_choose(monkeypatch):
    monkeypatch.delenv("TRUSSFLOW_KERNEL", raising=False)


@pytest.mark.usefixtures("left_to_choose")
def test_the_pages_trial_passes_the_real_library_and_fails_one_that_miscounts(monkeypatch):
    assert arrays_work()
    monkeypatch.setattr(arrays, "without_noise", lambda values, _: (2 * values).tolist())
    assert not arrays_work()


@pytest.mark.usefixtures("left_to_choose")
def test_the_pages_trial_fails_a_wrong_factor_that_refinement_would_hide(monkeypatch):
    solve = ArrayFactor.solve
    monkeypatch.setattr(ArrayFactor, "solve", lambda factor, right: 2 * solve(factor, right))
    assert not arrays_work()


@pytest.mark.usefixtures("left_to_choose")
def test_the_pages_trial_fails_a_library_that_cannot_be_imported(monkeypatch):
    monkeypatch.setitem(sys.modules, "trussflow.linalg.arrays", None)
    assert not arrays_work()
