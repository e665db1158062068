"""Cures for mechanisms, and states of self-stress."""

import random

import numpy as np
import pytest
from hypothesis import assume, given

from support import oracle
from support.mechanisms import UNSTABLE
from support.trusses import SEEDS, random_truss, stable_trusses
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of
from trussflow.stability.redundants import self_stress
from trussflow_app.results.fixes import fixes_for

FIRST_CURES = {
    "no supports": "Add a pin at A and a roller at C",
    "too few supports": "Add a roller at C",
    "parallel reactions": "Make A a pin",
    "unbraced panel": "Add member AC",
    "collinear members": "Add a roller at B",
    "two joints at one place": "Merge D into B",
}


@pytest.mark.parametrize("cause", UNSTABLE)
def test_each_kind_of_mechanism_has_a_cure(cause):
    offered = fixes_for(problem_of(from_document(UNSTABLE[cause][0])))
    assert {oracle.survey(to_document(fix.model))[0] for fix in offered} == {0}
    assert offered[0].label == FIRST_CURES.get(cause, offered[0].label)


@given(SEEDS)
def test_a_truss_that_has_lost_a_member_is_cured(seed):
    chance = random.Random(seed)
    model = random_truss(chance, 0, 5)
    del model["members"][chance.choice(list(model["members"]))]
    assume(oracle.survey(model)[0] < 4)
    offered = fixes_for(problem_of(from_document(model)))
    assert {oracle.survey(to_document(fix.model))[0] for fix in offered} == {0}


@given(stable_trusses(spares=(1, 2, 4)))
def test_the_states_of_self_stress_balance_and_are_independent(model):
    problem = problem_of(from_document(model))
    states = np.array(
        [
            self_stress(problem.structure, problem.redundants, {link: 1})
            for link in problem.redundants
        ]
    )
    assume(len(states))
    assert np.linalg.matrix_rank(states) == oracle.survey(model)[1]
    assert np.abs(states @ oracle.compatibility_matrix(model)).max() < 1e-9 * np.abs(states).max()
