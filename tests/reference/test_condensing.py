"""Condensation and Fenves's identities, against dense algebra in NumPy."""

import random

import numpy as np
import pytest
from hypothesis import given, settings

from support import networks, oracle, papers
from support.trusses import SEEDS, moved, stable_trusses, warren
from trussflow import FlowNetwork, Truss, UnstableError
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.condensation import OnDatum
from trussflow.methods.posing import problem_of

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]
MODELS = stable_trusses(forces_only=True) | networks.networks()


def opened(model):
    return (FlowNetwork if "nodes" in model else Truss).from_dict(model)


def dense(model):
    """K of the branches alone and the loads, in the freedoms that Trussflow names."""
    numbering = problem_of(from_document(model)).structure.freedoms
    places = [(j, complex(*axis)) for j, axis in map(numbering.place, range(len(numbering)))]
    if "nodes" in model:
        a, k, loads = networks.matrices(model)
        return a.T * k @ a, loads, numbering.labels
    index, rows, k = {name: place for place, name in enumerate(model["joints"])}, [], []
    for bar in model["members"].values():
        span = complex(*model["joints"][bar["to"]]) - complex(*model["joints"][bar["from"]])
        signs = {index[bar["from"]]: -1, index[bar["to"]]: 1}
        rows.append(
            [signs.get(joint, 0) * (span / abs(span) / axis).real for joint, axis in places]
        )
        k.append(bar["E"] * bar["A"] / abs(span))
    applied = oracle.applied_loads(model)
    loads = np.array([(complex(*applied[joint]) / axis).real for joint, axis in places])
    return np.transpose(rows) * k @ np.array(rows), loads, numbering.labels


def test_fenvess_network_from_its_datum_and_from_every_node():
    flows = FlowNetwork.from_dict(networks.fenves())
    assert (flows.condense().matrix, flows.condense().loads) == ([[0]], [pytest.approx(8)])
    whole = [[2, -1, 0, -1], [-1, 3, -1, -1], [0, -1, 2, -1], [-1, -1, -1, 3]]
    assert flows.condense("1 2 3").matrix == whole
    assert np.array(flows.condense("1").matrix) == pytest.approx(
        np.array([[1, -1], [-1, 1]]) * 8 / 5
    )


@settings(max_examples=80)
@given(MODELS, SEEDS)
def test_condensing_onto_any_nodes_is_the_schur_complement(model, seed):
    chance, names = random.Random(seed), list(model.get("nodes") or model["joints"])
    chosen, supports = chance.sample(names, chance.randint(1, len(names))), chance.random() < 0.6
    k, loads, labels = dense(model)
    try:
        found = opened(model).condense(chosen, supports=supports)
    except UnstableError:
        hidden = [i for i, label in enumerate(labels) if label.partition(".")[0] not in chosen]
        assert not supports
        assert np.linalg.matrix_rank(k[np.ix_(hidden, hidden)], 1e-9 * k.max()) < len(hidden)
        return
    s = [labels.index(label) for label in found.freedoms]
    f = [i for i in range(len(labels)) if i not in s]
    assert {label for label in labels if label.partition(".")[0] in chosen} <= set(found.freedoms)
    carry = np.linalg.solve(k[np.ix_(f, f)], k[np.ix_(f, s)]).T
    wanted = k[np.ix_(s, s)] - carry @ k[np.ix_(f, s)]
    assert np.array(found.matrix) == pytest.approx(wanted, abs=1e-7 * k.max())
    assert found.loads == pytest.approx(loads[s] - carry @ loads[f], rel=1e-6, abs=1e-6)


@settings(max_examples=80)
@given(MODELS)
def test_the_three_identities_hold_on_a_datum(model):
    datum, (k, loads, _) = OnDatum(problem_of(from_document(model))), dense(model)
    condensed = datum.condensed
    s, f = condensed.kept, condensed.free
    h = np.array([datum.column(i) for i in range(len(k))]).T
    assert abs(h @ k).max() <= 1e-9 * k.max() * abs(h).max()
    assert len(s) == len(k) - np.linalg.matrix_rank(k, 1e-11 * k.max())
    statics = -np.linalg.solve(h[:, s], h[:, f])
    close = pytest.approx(statics.T, abs=1e-8 * abs(statics).max(initial=1))
    for side in (
        datum.by_statics,
        condensed.unit_load_reactions,
        condensed.unit_movement_responses,
    ):
        assert np.reshape([side(i) for i in f], statics.T.shape) == close
    assert abs(np.array(condensed.raw_stiffness)).max() <= 1e-9 * k.max()
    assert datum.dependent_reactions(loads) == pytest.approx(statics @ loads[f], rel=1e-8, abs=1e-8)
    found = datum.identities()
    assert max(found.a, found.b, found.c) < 1e-8


def test_the_live_check_fails_when_the_statics_is_wrong():
    datum = OnDatum(problem_of(from_document(papers.choi_kim())))
    datum.h0[2][2] *= 1.01
    found = datum.identities()
    assert min(found.a, found.b) > 1e-3
    datum.condensed = type(datum.condensed)(datum.condensed.problem, [0, 1, 9, 21])
    datum.by_statics = lambda _: [0, 0, 0, 0]
    assert datum.identities().c > 1e-3


def test_a_misfit_in_a_determinate_truss_transfers_exactly_no_load():
    model = moved(warren(4), degrees=20) | {"loads": [{"member": "2-3", "misfit": 0.003}]}
    assert Truss.from_dict(model).condense().loads == [0, 0, 0]
