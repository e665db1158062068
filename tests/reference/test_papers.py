"""The numbers of Choi and Kim (2015), and the closed forms of Ramachandran and Ramachandran."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import papers
from support.trusses import METHODS
from trussflow import Truss
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.compatibility import Superposed
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.procedure import by_redistribution

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


@pytest.mark.parametrize("method", ["stiffness", "redistribution"])
def test_tables_2_and_3(method):
    result = Truss.from_dict(papers.choi_kim()).solve(method)
    assert result.forces == pytest.approx(papers.SAP2000, rel=0.005)
    assert result.forces == pytest.approx(papers.COMBINED, rel=0.007)
    for joint, printed in papers.TABLE_3.items():
        assert result.displacements[joint] == pytest.approx(printed, abs=0.002)


@pytest.mark.parametrize("method", METHODS)
def test_the_released_truss_gives_the_first_two_columns_of_table_2(method):
    single = Truss.from_dict(papers.choi_kim("K")).solve(method)
    unit = Truss.from_dict(papers.choi_kim("K", ("E", 1))).solve(method)
    assert single.forces == pytest.approx(papers.SINGLE_LOAD, rel=0.004)
    assert unit.forces == pytest.approx(papers.UNIT_LOAD, abs=0.005)


def test_redistribution_writes_the_papers_compatibility_equation():
    problem = problem_of(from_document(papers.choi_kim()))
    (step,) = (step for step in by_redistribution(problem) if isinstance(step, Superposed))
    assert [problem.structure.links[link].name for link in step.released] == ["E.y"]
    assert step.gaps[0] == pytest.approx(-1.64239, rel=1e-3)
    assert step.flexibility[0][0] == pytest.approx(0.02474, rel=1e-3)
    assert step.values[0] == pytest.approx(66.3555, abs=5e-5)


@given(st.tuples(*[st.floats(4, 20)] * 2, *[st.floats(1, 3.5)] * 3, *[st.floats(1, 1e4)] * 2))
def test_the_cantilevers_closed_forms_hold_for_any_dimensions(dimensions):
    model, forces, reaction = papers.cantilever(*dimensions)
    for method in METHODS:
        result = Truss.from_dict(model).solve(method)
        assert {name: result.forces[name] for name in forces} == pytest.approx(forces, rel=1e-6)
        assert result.reactions["E"] == pytest.approx((0, reaction), rel=1e-9)
