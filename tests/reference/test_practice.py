"""Diagnoses against slips in plain arithmetic, and generated problems against the oracle."""

import math
import random
from itertools import chain

import pytest

from support import oracle
from support.homework import ANSWERS, SLIPS, TRUSS
from trussflow import InvalidModelError, Truss
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.lessons.study import Study
from trussflow.methods.joints import Balanced
from trussflow.methods.posing import problem_of
from trussflow.methods.statics.cuts import Cut
from trussflow.model.units import Units
from trussflow.practice.answers import Marker
from trussflow.practice.audit import first_missteps, unbalanced_joints
from trussflow.practice.diagnosis import diagnose, diagnose_together
from trussflow.practice.exercise import Exercise
from trussflow.practice.formula_answers import force_answered
from trussflow.practice.generator import problem
from trussflow.practice.routes import routes_to
from trussflow.practice.variation import varied
from trussflow.text.printing import plain_text

STUDY = Study(problem_of(from_document(TRUSS)))
LINKS = {plain_text(STUDY.symbol(link)): link for link in range(len(ANSWERS))}


def by_link(values):
    return {LINKS[name]: float(f"{value:.3g}") for name, value in values.items()}


def diagnosed(kind, name, value, earlier=None):
    source = Exercise(STUDY, kind).source(LINKS[name])
    return diagnose(STUDY, LINKS[name], source, float(f"{value:.3g}"), earlier)


@pytest.mark.parametrize(("kind", "name", "value", "slip", "words"), SLIPS)
def test_each_slip_is_named(kind, name, value, slip, words):
    found = diagnosed(kind, name, value)[0]
    assert found.kind == slip
    assert words in plain_text(found.text)


def test_a_calculator_in_radians():
    assert "radians" in diagnosed("joints", "F AB", -26 / math.sin(36.87))[0].text


def test_an_earlier_error_is_followed_even_after_it_was_mended():
    found = diagnosed("joints", "F BC", 32.5 - 24 / 0.6, {LINKS["F AB"]: [-32.5, 1]})[0]
    assert (found.kind, plain_text(found.text)[-14:]) == ("carried", " F AB = −32.5.")


@pytest.mark.parametrize(
    ("slipped", "other", "value"),
    [("R E", "R A,y", (24 * 5 + 16 * 8) / 16), ("R A,y", "R E", (24 * 12.37 + 16 * 8) / 16)],
)
def test_whichever_reaction_was_found_first_is_blamed(slipped, other, value):
    exercise = Exercise(STUDY, "reactions")
    values = {LINKS["R E"]: 0, LINKS[slipped]: value, LINKS[other]: 40 - value}
    wrong = {link: (exercise.source(link), force) for link, force in values.items()}
    found = diagnose_together(STUDY, wrong, {})
    assert found[LINKS[slipped]][0].kind != "carried"
    assert found[LINKS[other]][0].kind == "carried"


def test_rounding_is_forgiven_up_to_a_point():
    marker, link = Marker(STUDY), LINKS["F AB"]
    assert [marker.is_right(link, value) for value in (-43.3, -43, -42.8, 43.3)] == [1, 1, 0, 0]
    assert [marker.is_right(LINKS["R A,x"], value) for value in (0, 0.01, 0.1)] == [1, 1, 0]
    assert diagnosed("joints", "F CE", 19)[0].kind == "rounding"
    assert diagnosed("joints", "F AB", -77.7) == []
    assert "unit" not in {slip.kind for slip in diagnosed("joints", "F BC", 0)}


@pytest.mark.parametrize(
    ("name", "texts", "value"),
    [
        ("F AB", "12.5|12.5 T|12,5t|12.5 kN (T)|12500 N, tension|25/2|+12.5", 12.5),
        ("F AB", "-8|−8|8 C|8c|8 kN C|8(C)|-8 C|8 Compression|4*sqrt(4) C", -8),
        ("R E", "-3|3 down|3 kN ↓|3↓|3000 N downwards", -3),
        ("R A,x", "-3|3 left|3 ←", -3),
    ],
)
def test_answers_are_read_as_students_write_them(name, texts, value):
    assert {force_answered(STUDY, LINKS[name], text) for text in texts.split("|")} == {value}


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("F AB", "T", "its size too"),
        ("F AB", "-8 T", "not both"),
        ("F AB", "8 up", "T or C"),
        ("F AB", "8 ft", "wrong kind of unit"),
        ("F AB", "8 m", "wrong kind of unit"),
        ("R E", "8 left", "positive upwards"),
        ("R E", "8 C", "positive upwards"),
    ],
)
def test_an_answer_that_cannot_be_read_says_why(name, text, words):
    with pytest.raises(InvalidModelError, match=words):
        force_answered(STUDY, LINKS[name], text)


def places(given):
    steps = (misstep.source.step for misstep in first_missteps(STUDY, by_link(given)))
    return [STUDY.names[step.joints[0]] if isinstance(step, Balanced) else step for step in steps]


def test_right_work_balances_with_or_without_gaps():
    for given in (ANSWERS, dict(list(ANSWERS.items())[4:])):
        assert (places(given), unbalanced_joints(STUDY, by_link(given))) == ([], {})


def test_work_from_the_left_is_traced_to_its_first_slip():
    ab, ac = -26 / 0.8, 26 / 0.8 * 0.6  # sine for cosine, and then no further slip
    bc = -ab - 24 / 0.6
    cd = 16 / 0.6 - bc
    work = {"F AB": ab, "F AC": ac, "F BC": bc, "F BD": 0.8 * (ab - bc), "F CD": cd}
    given = ANSWERS | work | {"F CE": ac + 0.8 * (bc - cd), "F DE": -cd}
    assert places(given) == ["A"]
    unbalanced = unbalanced_joints(STUDY, by_link(given))
    assert [STUDY.names[joint] for joint in unbalanced] == ["A", "D", "E"]
    assert unbalanced[0] == pytest.approx(complex(0.8 * ab + ac, 0.6 * ab + 26))


def test_work_from_the_right_is_traced_to_its_first_slip():
    de, ce = -14 / 0.8, 14 / 0.8 * 0.6
    bc = 16 / 0.6 + de
    work = {"F DE": de, "F CE": ce, "F CD": -de, "F BD": 1.6 * de, "F BC": bc}
    assert places(ANSWERS | work | {"F AC": ce - 0.8 * (de + bc), "F AB": -40 - bc}) == ["E"]


def test_a_wrong_reaction_comes_before_everything_else():
    (step,) = places(ANSWERS | {"R E": 8, "F CD": 1})
    assert step.link == LINKS["R E"]


@pytest.mark.parametrize("name", sorted(EXAMPLES.keys() - {"mechanism"}))
def test_any_one_wrong_force_is_found_in_any_truss(name):
    study = Study(problem_of(example(name)))
    right = dict(enumerate(study.response.forces))
    for link, force in right.items():
        given = right | {link: force + 0.3 * max(map(abs, right.values()))}
        assert {wrong for one in first_missteps(study, given) for wrong in one.slips} == {link}
        assert set(unbalanced_joints(study, given)) == {*study.truss.links[link][1:3]} - {-1}


@pytest.mark.parametrize("seed", range(201))
def test_a_generated_problem_is_tidy_and_solvable_by_each_method_asked_for(seed):
    level, units = seed % 3 + 1, Units("in", "lbf") if seed % 10 == 0 else Units()
    model = problem(level, seed, units)
    document, study = to_document(model), Study(problem_of(model))
    assert oracle.survey(document)[:2] == (0, 0)
    truth = oracle.solve(document)
    numbers = [*chain(*document["joints"].values()), *oracle.applied_loads(document).flat]
    numbers += [part for pair in truth["reactions"].values() for part in pair]
    assert [2 * x for x in numbers] == pytest.approx([round(2 * x) for x in numbers], abs=1e-9)
    assert model.units.metric == units.metric

    for kind in ("reactions", "joints", "cut"):
        exercise = Exercise(study, kind)
        for link in exercise.links:
            source = exercise.source(link)
            if kind == "cut":
                assert len(study.member_names(source.step.crossing)) == 3
                assert len(source.step.joints) > 1 and not source.first
            elif study.is_member(link):
                assert isinstance(source.step, Balanced) and len(source.step.joints) == 1
            else:
                assert isinstance(source.step, Cut) and len(source.step.joints) == len(model.joints)
            name, start, _, way, _ = study.truss.links[link]
            true = truth["forces"].get(name)
            if true is None:
                true = truth["reactions"][study.names[start]] @ (way.real, way.imag)
            routes = routes_to(study, link, source)
            by_hand = [source.step.found[link], *(route.solve(route.terms) for route in routes)]
            assert routes and by_hand == pytest.approx([true] * len(by_hand), abs=1e-8)
    assert len(Exercise(study, "joints").links) == 2 * len(model.joints)


def test_problems_differ_and_grow_with_the_level():
    levels = [[problem(level, seed) for seed in range(40)] for level in (1, 2, 3)]
    assert len({repr((m.joints, m.members, m.loads)) for level in levels for m in level}) > 115
    sizes = [{len(model.joints) for model in level} for level in levels]
    assert sizes == [{5}, {6, 7, 8}, {8, 9, 10, 11, 12}]
    with pytest.raises(InvalidModelError, match="no level 4"):
        Truss.problem(4)


def test_a_number_that_no_slip_gives_is_seldom_explained():
    chance, explained = random.Random(1), []
    for seed in range(30):
        study = Study(problem_of(problem(seed % 3 + 1, seed)))
        for exercise in (Exercise(study, kind) for kind in ("joints", "cut")):
            for link in filter(study.response.forces.__getitem__, exercise.links):
                wild = study.response.forces[link] * chance.choice((1, -1)) * chance.uniform(1.1, 3)
                explained.append(bool(diagnose(study, link, exercise.source(link), wild)))
    assert sum(explained) < 0.1 * len(explained)


def test_each_student_gets_tidy_loads_of_their_own():
    model = from_document(TRUSS)
    theirs = [varied(model, f"s{number}") for number in range(50)]
    assert len({one.loads for one in theirs}) > 40
    for one in theirs:
        assert (one.joints, one.members) == (model.joints, model.members)
        for load, original in zip(one.loads, model.loads):
            assert load.vector == (0, round(load.vector[1]))
            assert 0.45 < load.vector[1] / original.vector[1] < 2.55
    assert varied(model, " ann  LEE") == varied(model, "Ann Lee")
