"""Adjustable reactions: Fenves's example, the reference table, and the round trip."""

import json
import math
import random

import numpy as np
import pytest
from hypothesis import assume, given, settings

from support import networks, oracle, papers
from support.oracle import assert_close
from support.reader import check_equations, parse
from support.trusses import PIN, ROLLER, SEEDS, document, moved, stable_trusses, warren
from trussflow import FlowNetwork, InvalidModelError, Truss
from trussflow.cli import main
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.files.results.summaries import support_table
from trussflow.lessons.matrix.jacking import jacking_lesson
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.adjustment.support_movements import adjust
from trussflow.methods.posing import problem_of
from trussflow_app.lessons.actions.adjusting import applied

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]
WARREN, FOUR = (Truss.from_dict(papers.choi_kim(rollers)) for rollers in ("EK", "EGK"))


def upward(result):
    return [y for _, y in result.reactions.values()]


@pytest.mark.parametrize(("condition", "reactions", "movement"), papers.ADJUSTED)
def test_the_reference_table_from_the_command_line(
    tmp_path, capsys, condition, reactions, movement
):
    terms = [{"terms": {f"{condition[0]}.y": 1, "K.y": -1}, "equals": 0}] if condition else []
    (file := tmp_path / "model.json").write_text(
        json.dumps(papers.choi_kim() | {"conditions": terms})
    )
    assert main(["adjust", str(file), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert [answer["reactions"][at][1] for at in "AEK"] == pytest.approx(reactions, abs=5e-5)
    assert answer["movements"] == {"E": [0, pytest.approx(movement, abs=5e-7)]}
    assert answer["displacements"]["E"][1] == pytest.approx(movement, abs=5e-7)


@pytest.mark.parametrize("joint", "BCDFGHIJ")
def test_fenvess_outer_reactions_are_p_times_x_over_a_less_two(joint):
    model = papers.choi_kim(load=(joint, -7))
    outer = 7 * (model["joints"][joint][0] / 3 - 2)
    assert upward(Truss.from_dict(model).adjust(["A.y = K.y"])) == pytest.approx(
        [outer, 7 - 2 * outer, outer]
    )


def test_another_datum_changes_the_movements_by_a_rigid_motion_and_nothing_else():
    usual, other = WARREN.adjust(["E = K"]), WARREN.adjust(["E = K"], datum=["A", "E"])
    assert other.movements == {"K": (0, pytest.approx(0.405 * 15 / 6))}
    assert other.forces == pytest.approx(usual.forces)
    assert "K.y may move" in WARREN.adjust(["E = K"], datum="A E K").warnings[-1]


@pytest.mark.parametrize("joint", "AEGK")
def test_a_support_without_a_condition_stays_where_it_is(joint):
    result = FOUR.adjust([f"{joint}.y = 5"])
    assert [name for name, movement in result.movements.items() if any(movement)] == [joint]
    assert result.reactions[joint][1] == pytest.approx(5)


def test_a_limit_acts_only_if_it_would_be_passed():
    assert WARREN.adjust(["E ≤ 70"]).movements == {"E": (0, 0)}
    assert upward(WARREN.adjust(["E <= 60", "E < 50", "K ≥ 0"])) == pytest.approx([0, 50, 50])
    assert upward(WARREN.adjust(["A.y >= 0", "E ≤ 55"])) == pytest.approx([0, 50, 50])
    assert max(upward(FOUR.adjust(["G ≤ 40", "K ≤ 40"]))[2:]) <= 40 + 1e-9


@pytest.mark.parametrize(
    ("truss", "conditions", "reason"),
    [
        (WARREN, ["A.x = 0"], "statics already fixes: its left side is 0 N"),
        (WARREN, ["E.x ≤ 3"], "statics already fixes"),
        (WARREN, ["A.y + E + K = 90"], "statics already fixes: its left side is 100 N"),
        (Truss.example("pratt"), ["A.y = L.y"], "has no redundant reaction"),
        (WARREN, ["E = K", "A.y = 5"], "contradicts condition 1 .* 0 N. There are too many"),
        (WARREN, ["E = K", "E = 50"], "says nothing new.* too many"),
        (FOUR, ["E = 5", "2 E = 11"], r"contradicts condition 1 \(E.y = 5\). .* 10 N.$"),
        (WARREN, ["E ≤ 20", "K ≤ 30"], "contradict one another"),
        (WARREN, ["E = 50", "E ≤ 40"], "contradict one another"),
        (WARREN, [{"terms": {"B.y": 1}, "equals": 0}], "Condition 1: there is no support “B”"),
        (WARREN, [{"terms": {"E.z": 1}, "equals": 0}], "must end in .x or .y"),
        (WARREN, [{"terms": {"A": 1}, "equals": 0}], "A.x or A.y"),
        (WARREN, [{"terms": {"A.n": 1}, "equals": 0}], "Only a roller"),
        (WARREN, [{"terms": {"E.y": 0}, "equals": 0}], "at least one reaction"),
        (WARREN, [{"terms": {"E.y": 1}}], "give one of"),
        (WARREN, ["E K = 1"], "a number times one reaction"),
        (WARREN, ["2(E + K) = 1"], "a number times one reaction"),
        (WARREN, ["Z = 1"], "neither a number nor"),
        (WARREN, ["E = 1 = K"], "needs one of"),
    ],
)
def test_a_condition_that_cannot_be_met_is_refused_with_the_reason(truss, conditions, reason):
    with pytest.raises(InvalidModelError, match=reason):
        truss.adjust(conditions)


@pytest.mark.parametrize(
    "text", ["E.y = 0.05 kN", "50 = Ey", "R(E)/2 − 25 = 0", "2*E - K = 5e+1", "−E+3K=100"]
)
def test_the_ways_of_typing_a_condition(text):
    assert upward(WARREN.adjust([text])) == pytest.approx([0, 50, 50])


def test_without_e_and_a_there_are_reactions_but_no_movements():
    model = papers.choi_kim()
    model["members"] = {name: {"from": name[0], "to": name[1]} for name in model["members"]}
    result = Truss.from_dict(model).adjust(["E = K"])
    assert upward(result) == pytest.approx([0, 50, 50])
    assert result.movements is None
    assert "Give every member its Young’s modulus E" in result.warnings[-1]


def test_the_thrust_of_a_tied_arch_can_be_set():
    joints = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
    arch = document(
        joints, "AB BC AC", {"A": PIN, "C": PIN}, [{"joint": "B", "fy": -6}], E=100, A=1
    )
    result = Truss.from_dict(arch).adjust(["A.x = 1"])
    assert result.forces["AC"] == pytest.approx(3)
    assert result.movements == {"C": pytest.approx((3 * 8 / 100, 0))}
    arch["supports"]["C"] = ROLLER
    assert Truss.from_dict(arch).adjust().movements == {}


def random_conditions(chance, values, most):
    conditions = []
    for _ in range(chance.randint(1, most)):
        terms = {
            name: chance.uniform(-2, 2)
            for name in chance.sample(list(values), min(len(values), chance.randint(1, 4)))
        }
        conditions.append(
            {
                "terms": terms,
                chance.choice(["equals", "equals", "at_most", "at_least"]): chance.uniform(-9, 9),
            }
        )
    return conditions


def assert_met(conditions, values):
    slack = 1e-7 * max(10, *map(abs, values.values()))
    for condition in conditions:
        total = sum(factor * values[name] for name, factor in condition["terms"].items())
        assert condition.get("equals", condition.get("at_least", -math.inf)) - slack <= total
        assert total <= condition.get("equals", condition.get("at_most", math.inf)) + slack


def parts(reactions):
    return {
        f"{name}.{axis}": part for name, pair in reactions.items() for axis, part in zip("xy", pair)
    }


def adjusted(model, influence):
    """A refusal must be borne out by the effect of each unit movement, from the oracle."""
    try:
        return adjust(problem_of(from_document(model)))
    except InvalidModelError:
        rows = [
            [sum(x * one[name] for name, x in it["terms"].items()) for one in influence]
            for it in model["conditions"]
        ]
        assert np.linalg.matrix_rank(np.array(rows), 1e-7) < len(rows)
        return assume(False)


def assert_worked(model):
    study = Study(problem_of(from_document(model)))
    steps = (parse(Typesetter().body(page.write())) for page in jacking_lesson(study, Choices()))
    checked = sum(check_equations(step, {}) for step in steps)
    assert checked == (2 if study.adjustment.active else 0)


@settings(max_examples=60)
@given(stable_trusses(spares=(2, 4, 8)), SEEDS)
def test_applying_the_movements_to_a_truss_gives_the_same_reactions(model, seed):
    chance, spare = random.Random(seed), Truss.from_dict(model).stability().external
    assume(spare)
    model["conditions"] = random_conditions(chance, parts(oracle.solve(model)["reactions"]), spare)
    model["datum"] = chance.sample(list(model["supports"]), chance.randint(0, 1))
    moves = ({"joint": at, key: 1} for at in model["supports"] for key in ("dx", "dy"))
    found = adjusted(
        model, [parts(oracle.solve(model | {"loads": [one]})["reactions"]) for one in moves]
    )
    truth = oracle.solve(to_document(applied(found)))
    assert_close(
        parts(found.after.reactions),
        parts(truth["reactions"]),
        1e-7,
        floor=1,
    )
    assert_close(found.after.forces, truth["forces"], 1e-7, floor=1)
    assert_met(model["conditions"], parts(truth["reactions"]))
    assert_worked(model)


@settings(max_examples=60)
@given(networks.networks(fixed=(2, 3, 9)), SEEDS)
def test_applying_the_potentials_to_a_network_gives_the_same_supplies(model, seed):
    chance, fixed = random.Random(seed), model["potentials"]
    model["conditions"] = random_conditions(
        chance, fixed, FlowNetwork.from_dict(model).stability().external
    )
    model["datum"] = chance.sample(list(fixed), chance.randint(0, 1))
    units = (
        {"inflows": {}, "potentials": {other: other == node for other in fixed}} for node in fixed
    )
    found = adjusted(model, [networks.solve(model | one)["inflows"] for one in units])
    truth = networks.solve(to_document(applied(found)))
    assert_close(found.after.supplies, truth["inflows"], 1e-7, floor=1)
    assert_close(found.after.potentials, truth["potentials"], 1e-7, floor=1)
    assert_met(model["conditions"], truth["inflows"])
    assert_worked(model)


@pytest.mark.parametrize("case", [None, "Snow", "Snow leading"])
def test_the_movements_go_into_the_case_that_is_shown(case):
    model = Truss.example("farm-roof").to_dict()
    model["supports"]["E"] = ROLLER
    model["conditions"] = [{"terms": {"E.y": 1}, "equals": 4}]
    jacked = applied(adjust(problem_of(from_document(model), case)))
    assert Truss.from_dict(to_document(jacked)).solve(case=case).reactions["E"][1] == pytest.approx(
        4
    )


def test_a_misfit_in_a_determinate_truss_is_tabled_with_exactly_no_reactions():
    model = moved(warren(4), degrees=20) | {"loads": [{"member": "2-3", "misfit": 0.003}]}
    table = support_table(adjust(problem_of(from_document(model))))
    assert [row[1:3] for row in table.rows] == [[0, 0]] * 3
