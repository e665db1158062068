"""Everything that a lesson shows is read back from its HTML, and checked against outside truth."""

import math
import random

import numpy as np
import pytest
from hypothesis import assume, given, settings

from support import oracle, papers
from support.browser import value_of
from support.lessons import cuts_in, results, rows, shown, study_of, titles
from support.reader import (
    check_equations,
    classed,
    deflection_scale,
    matrix_of,
    parse,
    true_symbols,
    words,
)
from support.trusses import PIN, ROLLER, SEEDS, document, stable_trusses, warren
from trussflow.algebra.spelling import spelt
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.templates import TEMPLATES
from trussflow.files.native.model_writer import to_document
from trussflow.lessons.influence.subjects import subjects
from trussflow.lessons.steps import Choices
from trussflow.lessons.topics import TOPICS, topics_of
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.solving import METHODS
from trussflow.model.units import Units
from trussflow.text.formulas import exact_text


def random_choices(chance, study):
    members, joints = list(study.model.members), list(study.names)
    inside = set(chance.sample(joints, chance.randrange(1, len(joints))))
    bars = study.model.members.items()
    crossed = tuple(name for name, bar in bars if (bar.start in inside) != (bar.end in inside))
    subject = chance.choice(list(subjects(study)))
    yield "joints", {"order": tuple(chance.sample(joints, 2))}
    yield "sections", {"member": chance.choice(members)}
    yield "sections", {"cut": crossed}
    yield "sections", {"cut": tuple(chance.sample(members, 2))}
    yield "superposition", {"subject": subject, "muted": frozenset({"strains"})}
    yield "influence", {"subject": subject, "deck": tuple(joints[:3]), "position": chance.random()}
    yield "influence", {"subject": subject, "axles": (3, 5), "live": 2, "dead": 0.7}
    yield "deflection", {"joint": chance.choice(joints), "angle": chance.uniform(-180, 180)}
    yield "deflection", {"joint": joints[0], "other": joints[-1], "castigliano": True}
    yield "flexibility", {"redundants": (chance.choice(members),)}
    find = (*chance.sample(members, 2), chance.choice(("reactions", f"deflection of {joints[1]}")))
    for by in ("", *METHODS):
        yield "working", {"find": find, "by": by}
    yield "working", {"find": find, "cut": crossed, "order": (chance.choice(joints),)}


@settings(max_examples=25)
@given(stable_trusses(spares=(0, 0, 0, 0, 1, 2)), SEEDS)
def test_every_equation_shown_for_a_random_truss_is_true(model, seed):
    study, truth, checked = study_of(model), true_symbols(model), 0
    for topic, choices in [
        *((topic, {}) for topic in TOPICS),
        *random_choices(random.Random(seed), study),
    ]:
        checked += sum(check_equations(step, truth) for step in shown(study, topic, **choices))
    assert checked > 5 * len(model["members"])


BUILT_IN = {name: example(name) for name in EXAMPLES if name != "mechanism"}
BUILT_IN |= {
    f"{n} template": kind.build(*kind.usual_size, 10, Units()) for n, kind in TEMPLATES.items()
}


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_equation_shown_for_a_built_in_truss_is_true(name):
    model = to_document(BUILT_IN[name])
    study, truth = study_of(model), true_symbols(model)
    for topic in topics_of(BUILT_IN[name]):
        steps = list(shown(study, topic))
        assert (
            sum(check_equations(step, truth) for step in steps)
            or topic in ("zero", "compare", "adjust", "cremona", "williot", "flexibility")
            or study.indeterminate
            or (TOPICS[topic].superposes and titles(steps) == ["Superposition does not hold here"])
        )
        if topic in ("joints", "sections") and not study.indeterminate:
            assert {f"F{member}" for member in study.model.members} <= results(steps).keys()


def test_the_reader_notices_a_wrong_number_or_sign():
    model, _, _ = papers.cantilever()
    setter, truth = Typesetter("both"), true_symbols(model)
    markup = setter.body(TOPICS["joints"].lesson(study_of(model), Choices())[1].write())
    assert check_equations(parse(markup), truth) >= 7
    for right, wrong in (
        (">4<", ">4.1<"),
        (">sin<", ">cos<"),
        (">53.13<", ">53.53<"),
        (">+<", ">−<"),
    ):
        with pytest.raises(AssertionError):
            check_equations(parse(markup.replace(right, wrong, 1)), truth)


@settings(max_examples=60)
@given(stable_trusses(spares=(1, 1, 2), forces_only=True))
def test_statics_settles_just_the_forces_that_no_self_stress_touches(model):
    assume(oracle.survey(model)[1])
    states = np.linalg.svd(oracle.compatibility_matrix(model))[0][:, 2 * len(model["joints"]) :]
    fixed = {f"F{name}" for name, row in zip(model["members"], states) if abs(row).max() < 1e-10}
    study = study_of(model)
    for topic in ("joints", "sections"):
        steps = list(shown(study, topic))
        assert {name for name in results(steps) if name[0] == "F"} == fixed
        assert "Statics cannot settle" in words(steps[-1])


@pytest.mark.parametrize("name", ["k template", "compound", "complex", "scissor template"])
def test_there_is_a_way_to_every_member_by_cuts(name):
    model = to_document(BUILT_IN[name])
    study, truth = study_of(model), true_symbols(model)
    for member in model["members"]:
        steps = list(shown(study, "sections", member=member))
        assert f"F{member}" in results(steps)
        assert sum(check_equations(step, truth) for step in steps)


def test_a_k_truss_needs_a_bent_cut_for_its_chords_and_then_a_straight_one():
    study = study_of(to_document(BUILT_IN["k template"]))
    *_, straight = shown(study, "sections", cut=("BE", "CE", "CG", "DG"))
    assert "only three equations" in words(straight)
    assert cuts_in(shown(study, "sections", member="GI")) == [{"BE", "CE", "FG", "GI"}]
    bent, straight = cuts_in(shown(study, "sections", member="FH"))
    assert (bent, straight) == ({"CG", "DG", "EF", "EH"}, {"EH", "FH", "FI", "GI"})
    found = results(shown(study, "sections", member="CE"))
    assert [name for name in found if name.startswith("F")] == ["FDG", "FCE"]


def test_a_cut_that_fails_says_why():
    study = study_of(papers.cantilever()[0])

    def first(*cut):
        return words(next(shown(study, "sections", cut=cut)))

    assert "A is still tied to B through members AD, DE and BE" in first("AB", "DB")
    assert "crosses no member" in first()
    assert "all meet at one point" in first("AD", "DB", "DE")
    assert "only FDB has a vertical part" in "".join(
        map(words, shown(study, "sections", member="DB"))
    )


def test_each_zero_force_rule_is_named():
    joints = {"A": (0, 0), "B": (2, 0), "C": (4, 0), "D": (2, 2), "E": (5, 2), "F": (0, 2)}
    loads = [{"joint": "D", "fy": -1}, {"joint": "F", "fy": -1}]
    model = document(joints, "AB BC AD CD BD CE DE AF DF", {"A": PIN, "C": ROLLER}, loads)
    *steps, _ = shown(study_of(model), "zero")
    found = {words(step[0]): set(results([step])) for step in steps}
    assert found == {
        "The three-member rule, at B": {"FBD"},
        "The two-member rule, at E": {"FCE", "FDE"},
        "The in-line rule, at F": {"FDF"},
    }


@settings(max_examples=40)
@given(stable_trusses(spares=(0, 1, 3)), SEEDS)
def test_unit_load_and_influence_agree_with_solving_directly(model, seed):
    chance, study = random.Random(seed), study_of(model)
    joint, angle = chance.choice(study.names), chance.uniform(-3, 3)
    moved = oracle.solve(model)["displacements"]
    steps = shown(study, "deflection", joint=joint, angle=math.degrees(angle))
    scale = deflection_scale(model)
    expected = np.dot(moved[joint], (math.cos(angle), math.sin(angle))) * scale
    assert results(steps)["δ"] == pytest.approx(expected, rel=1e-3, abs=1e-10 * scale)

    key = chance.choice(list(subjects(study)))
    line = next(shown(study, "influence", subject=key, deck=tuple(study.names[:3])))
    for name, (_, ordinate) in rows(line).items():
        truth = true_symbols(model | {"loads": [{"joint": name, "fy": -1}]})[key.replace(":", "_")]
        noise = 1e-9 * (scale if key.startswith("u:") else 1)
        assert value_of(ordinate) == pytest.approx(truth.value, rel=1e-3, abs=noise)


def test_the_worst_position_of_a_train_is_what_a_search_finds():
    """The top chord over the middle of a simple span carries −M/depth."""
    weights, behind = (3, 8, 5), np.array([0, 1.3, 3.4])
    worst = max(
        np.dot(weights, np.interp(lead + heading * behind, [0, 4, 12], [0, 4 * 8 / 12, 0]))
        for lead in np.arange(-4, 16, 0.1)
        for heading in (1, -1)
    )
    deck = tuple(str(joint) for joint in range(0, 13, 2))
    steps = list(
        shown(
            study_of(warren(6)),
            "influence",
            subject="F:3-5",
            deck=deck,
            axles=weights,
            gaps=(1.3, 2.1),
        )
    )
    assert "greatest compression" in words(steps[2])
    assert results([steps[2]])["F′3-5"] == pytest.approx(-worst, rel=1e-3)
    assert list(map(value_of, rows(steps[3])["3-5"])) == pytest.approx([-worst, 0], rel=1e-3)


def test_the_matrices_shown_are_those_of_the_truss():
    model = to_document(BUILT_IN["complex"])
    steps = list(shown(study_of(model), "stiffness"))
    a, k = map(matrix_of, classed(steps[1], "matrix"))
    cosines = oracle.compatibility_matrix(model)[:9]
    assert a == pytest.approx(cosines, abs=1e-4)
    spans = [math.dist(*(model["joints"][end] for end in name)) for name in model["members"]]
    assert k[:, 0] == pytest.approx(400 / np.array(spans), rel=1e-3)
    for added, step in enumerate(steps[2:11], start=1):
        so_far = cosines[:added].T @ (k[:added] * cosines[:added])
        assert matrix_of(classed(step, "matrix")[1]) == pytest.approx(so_far, abs=2e-3 * k.max())
    large = list(shown(study_of(warren(6)), "stiffness"))[-4]
    assert "26 × 26" in words(large) and not classed(large, "matrix")


def exact(model):
    study = study_of(model)
    return {study.pull(link).name: exact_text(value) for link, value in study.exact_forces.items()}


def test_exact_answers():
    released = exact(papers.choi_kim("K"))
    assert (released["AB"], released["JK"], released["AC"]) == ("−15√5", "−35√5", "")
    joints, load = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}, [{"joint": "B", "fy": -10}]
    assert exact(document(joints, "AB BC AC", {"A": PIN, "C": ROLLER}, load))["AC"] == "20/3"
    sloping = exact(document(joints, "AB BC AC", {"A": PIN, "C": ROLLER | {"angle": 120}}, load))
    assert (sloping["C"], sloping["AC"]) == ("10√3/3", "20/3 − 5√3/3")


def test_no_exact_answer_is_guessed():
    def roof(height, load=-10):
        joints = {"A": (0, 0), "B": (1, height), "C": (2, 0)}
        return document(joints, "AB BC AC", {"A": PIN, "C": ROLLER}, [{"joint": "B", "fy": load}])

    assert exact(roof(3))["AC"] == "5/3"
    assert "5/3" not in (exact(roof(3.0000001))["AC"], exact(roof(3 + 1e-13)).get("AC"))
    assert not exact(roof(math.sqrt(3))) and not exact(papers.choi_kim())
    assert spelt(study_of(roof(0.3, -0.1)).exact_forces[2]) == "1/6"


@pytest.mark.parametrize("name", ["farm-roof", "compound", "complex", "k template"])
def test_exact_arithmetic_agrees_with_the_independent_solver(name):
    model = to_document(BUILT_IN[name])
    found = {
        member: float(value)
        for member, (_, value) in zip(
            model["members"], sorted(study_of(model).exact_forces.items())
        )
    }
    oracle.assert_close(found, oracle.solve(model)["forces"], 1e-12)


def test_the_comparison_has_each_method_that_applies():
    (table,) = shown(study_of(papers.choi_kim()), "compare")
    assert rows(table)["GI"] == ["65.19"] * 3
    assert "The largest difference is" in words(table) and "indeterminate" in words(table)
    (table,) = shown(study_of(papers.choi_kim("K")), "compare")
    assert rows(table)["AB"] == [*["−33.54"] * 5, "−15√5"]
