"""Flow networks, against Fenves's example, closed forms and an independent solver."""

import pytest
from hypothesis import given, settings

from support import networks
from support.networks import network
from support.oracle import assert_close
from support.reader import Rounded, check_equations, parse
from support.trusses import METHODS, SEEDS
from trussflow import FlowNetwork, InvalidModelError, Truss, UnstableError, UnsupportedError
from trussflow.drawing.figure import inset
from trussflow.files.native.truss_reader import from_document
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.topics import NETWORK_TOPICS
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.posing import problem_of

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


def test_unit_inflows_give_the_columns_of_fenvess_inverse():
    for node, column in zip("123", ([5, 2, 1], [2, 4, 2], [1, 2, 5])):
        result = FlowNetwork.from_dict(networks.fenves({node: 8})).solve()
        assert list(result.potentials.values()) == pytest.approx([*column, 0])
        assert result.inflows == pytest.approx({"4": -8})


@given(networks.networks(), SEEDS)
def test_every_method_agrees_with_the_oracle(model, seed):
    truth, flows = networks.solve(model), FlowNetwork.from_dict(model)
    for method in METHODS[2:] if flows.stability().degree else METHODS:
        answer = flows.solve(method, seed=seed).to_dict()
        for key, values in truth.items():
            assert_close(answer[key], values, 1e-8, floor=1)
    assert FlowNetwork.from_dict(flows.to_dict()).to_dict() == flows.to_dict()
    assert flows.to_dict()["branches"] == model["branches"]


def test_the_wheatstone_bridge_by_thevenins_theorem_and_in_balance():
    bridge = FlowNetwork.example("wheatstone")
    open_circuit, behind = 12 * (200 / 300 - 250 / 400), 100 * 200 / 300 + 150 * 250 / 400
    assert bridge.solve().flows["G"] == pytest.approx(open_circuit / (behind + 50))
    model = bridge.to_dict()
    model["branches"]["R4"]["resistance"] = 300
    assert FlowNetwork.from_dict(model).solve().flows["G"] == 0


def test_with_every_head_fixed_parallel_pipes_carry_the_drop_over_their_resistance():
    for method in METHODS[2:]:
        result = FlowNetwork.example("two-reservoirs").solve(method)
        assert result.flows == pytest.approx({"Old": 30 / 1.5, "New": 30 / 0.5})
        assert result.inflows == pytest.approx({"Upper": 80, "Lower": -80})
    with pytest.raises(UnsupportedError, match="KCL alone"):
        FlowNetwork.example("two-reservoirs").solve("joints")


def test_a_long_ladder_of_very_unlike_branches_at_a_high_potential():
    chain = [(str(i), str(i + 1), 1e5 if i % 2 else 1e-4) for i in range(3000)]
    model = network(chain, {"0": 1e6}, {"3000": 1e-3})
    model["nodes"] = {name: [0, 0] for name in model["nodes"]}
    result = FlowNetwork.from_dict(model).solve()
    assert result.flows == pytest.approx(dict.fromkeys(model["branches"], -1e-3), rel=1e-8)
    assert result.potentials["3000"] - 1e6 == pytest.approx(1.5 * (1e4 + 1e-5), rel=1e-8)


@pytest.mark.parametrize(
    ("inflows", "cause", "words"),
    [
        (
            {"c": 2, "d": -2},
            "no datum",
            "The part with nodes c and d has no datum, so its potentials",
        ),
        (
            {"c": 2, "d": -0.5},
            "inflows cannot balance",
            "nodes c and d .* 1.5 A more flows in than out",
        ),
    ],
)
def test_a_part_with_no_datum_is_named_and_shown(inflows, cause, words):
    flows = FlowNetwork.from_dict(network([("a", "b", 1), ("c", "d", 1)], {"a": 0}, inflows))
    assert flows.stability().cause == cause
    assert flows.svg().count('class="spotlight"') == 2
    for method in METHODS:
        with pytest.raises(UnstableError, match=words):
            flows.solve(method)


def test_a_faulty_file_names_every_fault():
    model = network(
        [("a", "b", 0), ("a", "a", 1), ("a", "b", 1), ("a", "b", 1)],
        {"a": "high"},
        {"z": 1},
        wording="pipe",
    )
    model["branches"]["b2"]["resistance"] = 1
    del model["branches"]["b3"]["admittance"]
    model["conditions"] = [{"terms": {"b": 1}, "equals": 0}]
    with pytest.raises(InvalidModelError) as refusal:
        FlowNetwork.from_dict(model)
    places = [
        "“wording”",
        *(f"Branch “b{i}”" for i in range(4)),
        "Potential “a”",
        "Inflow “z”",
        "Condition 1",
    ]
    assert [fault.partition(":")[0] for fault in refusal.value.faults] == places
    with pytest.raises(InvalidModelError, match="Open it with FlowNetwork"):
        Truss.from_dict(networks.fenves())


@settings(max_examples=30)
@given(networks.networks(), SEEDS)
def test_every_equation_in_a_networks_lessons_is_true(model, seed):
    fixed, truth, symbols = list(model["potentials"]), networks.solve(model), {}
    model["conditions"] = [{"terms": {fixed[0]: 1}, "equals": 1}]
    for letters, values in zip(("Iq", "Vh", "S", "Q"), (*truth.values(), model["inflows"])):
        symbols |= {
            f"{letter}_{name}": Rounded(values[name], 1e-8) for letter in letters for name in values
        }
    side = {name for place, name in enumerate(model["nodes"]) if seed >> place & 1}
    cut = [
        name
        for name, one in model["branches"].items()
        if (one["from"] in side) != (one["to"] in side)
    ]
    study, setter, checked = Study(problem_of(from_document(model))), Typesetter(), 0
    for topic in NETWORK_TOPICS.values():
        for page in topic.lesson(study, Choices(cut=tuple(cut), kept=tuple(side))):
            step = page.write()
            text = setter.paragraph(step.why, "why") + setter.body(step)
            assert "\x02" not in text + inset(step.scene, "", 470)
            assert "✗" not in text
            checked += check_equations(parse(text), symbols)
    assert checked > 3 * len(model["nodes"])
