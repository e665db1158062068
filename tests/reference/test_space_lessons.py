"""The working of a space truss as it is displayed, checked by a reader, and its practice."""

import math

import pytest

from support import oracle
from support.lessons import cuts_in, results, shown, study_of, titles
from support.reader import check_equations, classed, compact, true_symbols, words
from support.space_trusses import box, bracket, random_space_truss, space_truss, tripod
from trussflow import Truss
from trussflow.lessons.topics import topics_of
from trussflow.practice.diagnosis import diagnose
from trussflow.practice.exercise import Exercise
from trussflow.practice.formula_answers import force_answered
from trussflow.text.printing import plain_text

PRISM = Truss.example("prism").to_dict()
DETERMINATE = {"tripod": tripod(4), "bracket": bracket(), "box": box(), "prism": PRISM} | {
    f"random {seed}": one
    for seed in range(40)
    if (found := oracle.survey(one := random_space_truss(seed)))[:2] == (0, 0) and found[3] > 0.02
}


@pytest.mark.parametrize("name", DETERMINATE)
@pytest.mark.parametrize("topic", ["working", "joints", "sections", "stiffness"])
def test_every_displayed_equation_holds(name, topic):
    document = DETERMINATE[name]
    steps, truth = list(shown(study_of(document), topic, "statics")), true_symbols(document)
    assert sum(check_equations(step, truth) for step in steps) >= 1
    if topic != "stiffness":
        found, forces = results(steps), oracle.solve(document)["forces"]
        oracle.assert_close(found, {f"F{name}": force for name, force in forces.items()}, 6e-4, 1)


def test_a_joint_is_worked_in_the_books_vector_form():
    count, first, second, _ = shown(study_of(bracket()), "joints", "statics")
    assert "m + r = 6 + 9 = 15" in words(count) and "3j = 3 × 5 = 15" in words(count)
    text = compact(words(first))
    lines = "rAC=−1.1i+0.4j+0.6k", "=−0.8363i+0.3041j+0.4562k", "ΣFx=0:", "ΣFy=0:", "ΣFz=0:"
    assert sorted(lines, key=text.index) == list(lines)
    assert [title.split(" · ")[0] for title in titles([first, second])] == ["Joint A", "Joint B"]


def test_a_section_takes_moments_about_an_axis_and_cuts_six_members_at_most():
    document = PRISM | {"ask": {"find": ["CF"], "by": "sections"}}
    steps = list(shown(study_of(document), "working", "statics"))
    assert all(len(cut) <= 6 for cut in cuts_in(steps)) and cuts_in(steps)
    assert "Take moments about the line through" in words(steps[-2])
    assert results(steps)["FCF"] == pytest.approx(-(20 * 3 + 12 * 4) / 3)


def test_the_zero_force_rules_find_only_members_that_carry_nothing():
    steps = list(shown(study_of(PRISM), "zero", "statics"))
    found = {name[1:] for name, force in results(steps).items() if force == 0}
    assert found == {name for name, F in oracle.solve(PRISM)["forces"].items() if abs(F) < 1e-9}
    assert {"The one-plane rule", "The two-member rule"} <= {t.split(",")[0] for t in titles(steps)}


@pytest.mark.parametrize("topic", ["cremona", "williot", "influence"])
def test_a_lesson_that_is_plane_by_nature_says_so(topic):
    assert titles(shown(study_of(PRISM), topic)) == ["This is for plane trusses"]


def test_a_report_has_the_unit_vectors_and_no_phasors():
    report = Truss.from_dict(PRISM).report()
    assert "Each unit vector is a position vector over its length" in report
    assert "turns a phasor" not in report


STABLE = [seed for seed in range(40, 60) if not oracle.survey(random_space_truss(seed))[0]]


@pytest.mark.parametrize("seed", STABLE)
def test_every_lesson_can_be_shown_for_any_truss(seed):
    study = study_of(random_space_truss(seed))
    for topic in topics_of(study.problem.given):
        assert all(words(classed(step, "title")[0]) for step in shown(study, topic))


# D is 6 above the origin. AD and BD lie in the planes y = 0 and x = 0, and CD goes (2, 3, 6) in 7.
HOMEWORK = space_truss(
    {"A": (8, 0, 0), "B": (0, 4.5, 0), "C": (-2, -3, 0), "D": (0, 0, 6)},
    "AD BD CD",
    dict.fromkeys("ABC", "pin"),
    {"D": (0, 0, -46)},
)
STUDY = study_of(HOMEWORK)
LINKS = {plain_text(STUDY.symbol(link)): link for link in range(3)}
# With t = F/L: 8·tA = 2·tC, 4.5·tB = 3·tC, and 6·(tA + tB + tC) = −46. So tC = −4.
SLIPS = [
    (4 * 7, "sign", "A compression is negative"),
    (-4, "unit vector", "without dividing by their lengths"),
    (-4 * math.hypot(2, 3), "unit vector", "leave out z"),
    (-4 * 7000, "unit", "the right number in N"),
]


@pytest.mark.parametrize(("value", "kind", "text"), SLIPS)
def test_each_slip_at_a_joint_is_named(value, kind, text):
    link = LINKS["F CD"]
    found = diagnose(STUDY, link, Exercise(STUDY, "joints").source(link), float(f"{value:.3g}"))
    assert found[0].kind == kind
    assert text in plain_text(found[0].text)


def test_practice_asks_for_three_forces_at_a_time():
    study = study_of(bracket())
    stages = Exercise(study, "joints").stages
    asked = [{plain_text(study.symbol(link)) for link in stage.links} for stage in stages]
    assert asked[:2] == [{"F AB", "F AC", "F AD"}, {"F BC", "F BD", "F BE"}]
    assert force_answered(STUDY, LINKS["F CD"], "28 kN C") == -28
