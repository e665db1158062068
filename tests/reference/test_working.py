"""The working of a question, read as a marker would read it."""

import re
from itertools import accumulate, combinations

import pytest

from support import textbook
from support.browser import value_of
from support.lessons import cuts_in, results, shown, steps_of, study_of, titles, typeset
from support.reader import check_equations, classed, compact, parse, true_symbols, words
from support.trusses import warren, warren_forces
from trussflow import Truss
from trussflow.drawing.figure import inset
from trussflow.lessons.topics import TOPICS, topics_of
from trussflow.linalg.points import distance_to
from trussflow.methods.solving import METHODS
from trussflow.model import Model
from trussflow.practice.exercise import KINDS, Exercise
from trussflow.practice.hints import hint

PROBLEMS = textbook.EVERY | {
    f"level {level}, {seed}": Truss.problem(level, seed).to_dict()
    for level in (2, 3)
    for seed in range(4)
}


def working(model, find="", by="", notation="statics", **choices):
    asked = {"find": tuple(find.split(", ")) if find else (), "by": by}
    return list(shown(study_of(model), "working", notation, **asked, **choices))


def lines(steps):
    return [compact(words(line)) for step in steps for line in classed(step, "line")]


def test_three_forces_take_one_reaction_and_one_cut():
    steps = working(textbook.THREE_FORCES, "cd, cf, gf", "sections")
    assert titles(steps) == [
        "Find the forces in cd, cf and gf, by sections",
        "Reaction",
        "Cut through gf, cf and cd",
        "Answer",
    ]
    assert "m + r = 13 + 3 = 16" in words(steps[0]) and "2j = 2 × 8 = 16" in words(steps[0])
    assert results(steps) == {"Re": 7, "Fgf": 8, "Fcd": -7.826, "Fcf": -1.803}
    assert [line for line in lines(steps) if "Σ" in line] == [
        "↺+ΣMa=0:Re(12)−6(3)−8(6)−2(9)=0",
        "↺+ΣMc=0:7(6)−2(3)−Fgf(4.5)=0",
        "↺+ΣMf=0:7(3)+25Fcd(3)=0",
        "↑+ΣFy=0:7−2+313Fcf+15(−7.826)=0",
        "→+ΣFx=0:−8−213(−1.803)−25(−7.826)=0✓",
    ]


def test_a_moment_centre_that_is_not_a_joint_is_derived():
    cut = working(textbook.THREE_FORCES, "cf", "sections")[2]
    assert "cd falls 1 in 2, and d is 3 m above gf" in words(cut)
    assert lines([cut])[0] == "Oistotherightofdby3×21=6m"
    assert results([cut]) == {"Fcf": -1.803}


def test_the_howe_roof_needs_no_simultaneous_equations():
    steps = working(textbook.HOWE, by="joints")
    assert titles(steps)[1] == "Zero-force members"
    assert results(steps[1:2]) == {"Fbh": 0, "Fdf": 0, "Fdg": 0}
    for line in (line for step in steps for line in classed(step, "numbers")):
        assert len({words(symbol) for symbol in line.iter("msub")}) <= 1
    solved = [words(line.find("math")) for step in steps for line in classed(step, "result")]
    assert len(solved) == len(set(solved)) == 16
    published = {"Fab": -234.4, "Fbc": -126.2, "Fbg": -108.2, "Fah": 195, "Fcg": 60, "Ffe": 105}
    assert published.items() <= results(steps).items()


def test_a_k_truss_takes_two_cuts_of_four_and_its_reactions_by_symmetry():
    steps = working(textbook.K_TRUSS, "cd, pq, jd, jq", "sections")
    assert cuts_in(steps) == [{"cd", "cj", "jp", "pq"}, {"cd", "jd", "jq", "pq"}]
    assert "By symmetry" in words(steps[1])
    assert {"Fcd": -320, "Fpq": 320, "Fjd": -44.72, "Fjq": 44.72}.items() <= results(steps).items()


def test_symmetry_halves_the_work_and_is_not_claimed_without_it():
    def joints(model):
        return [title for title in titles(working(model, by="joints")) if title.startswith("Joint")]

    lopsided = textbook.K_TRUSS | {"loads": [*textbook.K_TRUSS["loads"], {"joint": "b", "fy": -1}]}
    assert len(joints(textbook.K_TRUSS)) <= 11 < 16 <= len(joints(lopsided))
    assert "symmetry" not in "".join(map(words, working(lopsided)))


@pytest.mark.parametrize("by", ["", "joints", "sections"])
def test_the_tie_of_a_compound_truss_takes_one_moment_equation(by):
    steps = working(textbook.COMPOUND, "BK", by)
    assert results(steps) == {"RB": 150, "FBK": 47.92}
    assert cuts_in(steps) == [{"BK", "EH", "FH"}]


def test_a_cantilever_starts_at_its_tip_and_needs_no_reaction():
    steps = working(textbook.CANTILEVER, by="joints")
    assert titles(steps)[1:4] == ["Joint A", "Joint B", "Joint C"]
    assert not any(name.startswith("R") for name in results(steps))
    assert "FABsin30°" in lines(steps)[0] and "(1)" not in "".join(lines(steps))
    assert results(steps)["FBD"] == 2 * 10 + 7 / 2


def test_a_load_that_is_given_by_its_angle_keeps_it():
    written = "".join(lines(working(textbook.IN_FEET, "reactions")))
    assert "600cos60°" in written and "600sin60°" in written and "519.6" not in written


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_cut_passes_through_three_members_unless_there_is_no_such_cut(name):
    for member in PROBLEMS[name]["members"]:
        for cut in cuts_in(working(PROBLEMS[name], member, "sections")):
            assert len(cut) <= (4 if name in ("k", "compound") else 3)


def free_bodies(name):
    study = study_of(PROBLEMS[name])
    asked = [{"find": (member,), "by": "sections"} for member in list(study.model.members)[:14]]
    asked += {"by": "joints", "find": ()}, {"by": "sections", "find": ()}, {"find": ("reactions",)}
    steps = (step for choices in asked for step in steps_of(study, "working", **choices))
    return [step for step in steps if step.scene.diagram.body]


def numbers_in(text):
    return [abs(value_of(found)) for found in re.findall(r"\d[\d.]*(?:×10\S+)?", text)]


def readable_from(figure):
    """Every number on a figure, and every sum of dimensions that follow one another."""
    found = [number for text in figure.iter("text") for number in numbers_in(words(text))]
    chain = [
        value_of(words(label)) for label in classed(figure, "length") if numbers_in(words(label))
    ]
    return found + [total for start in range(len(chain)) for total in accumulate(chain[start:])]


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_number_in_an_equation_is_on_its_figure_or_in_a_line_above(name):
    for step in free_bodies(name):
        text = typeset(step, "statics")
        figures = parse(inset(step.scene, "", 450, 310)), *text.iter("svg")
        known = [0, 2, *(number for figure in figures for number in readable_from(figure))]
        for line in classed(text, "line"):
            numbers = [abs(value_of(one.text)) for one in line.iter("mn")]
            for number in (
                numbers if "Σ" in words(line) and line in classed(text, "numbers") else ()
            ):
                assert any(number == pytest.approx(one, 1e-3) for one in known), words(line)
            known += numbers[-1:]


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_arrow_of_a_free_body_is_labelled_and_lies_on_no_other(name):
    for step in free_bodies(name):
        figure = parse(inset(step.scene, "", 450, 310))
        arrows = [one for one in classed(figure, "arrow") if "turned" not in one.get("class")]
        styles = [one.get("class").split()[1] for one in arrows]
        labels = [one.get("class").split()[1] for one in classed(figure, "label")]
        assert styles and sorted(styles) == sorted(one for one in labels if one in styles)
        points = (map(float, re.findall(r"-?[\d.]+", arrow[0].get("d"))) for arrow in arrows)
        shafts = [(complex(x1, y1), complex(x2, y2)) for x1, y1, x2, y2 in points]
        for (a, b), other in combinations(shafts, 2):
            along = (a + share * (b - a) for share in (0.1, 0.3, 0.5, 0.7, 0.9))
            assert sum(distance_to(point, *other) < 3 for point in along) < 2


@pytest.mark.parametrize("name", textbook.EVERY)
def test_every_equation_of_a_textbook_problem_is_true(name):
    model = textbook.EVERY[name]
    study, truth = study_of(model), true_symbols(model)
    lessons = [(topic, {}) for topic in TOPICS]
    lessons += (("working", {"find": (member,)}) for member in model["members"])
    lessons += (("working", {"find": ("forces", "reactions"), "by": by}) for by in METHODS)
    steps = [step for topic, choices in lessons for step in shown(study, topic, **choices)]
    assert sum(check_equations(step, truth) for step in steps) > 10 * len(model["members"])


def is_in_phasors(tree):
    has_j = any(words(letter) == "j" for letter in tree.iter("mi"))
    text = " ".join([*tree.itertext(), *(one.get("aria-label", "") for one in tree.iter())])
    return has_j or bool(re.search(r"(?i)phasor|imaginary|real part|\bRe\b |\bIm\b|KCL|√−1", text))


@pytest.mark.parametrize("name", ["three forces", "in feet", "two pins", "arch"])
def test_statics_has_no_complex_number_in_any_lesson_hint_or_report(name):
    study = study_of(textbook.EVERY[name])
    steps = [step for topic in TOPICS for step in steps_of(study, topic)]
    for exercise in (Exercise(study, kind) for kind in KINDS):
        asked = ((link, level) for link in exercise.links for level in (1, 2, 3))
        steps += (hint(study, link, exercise.source(link), level, {}) for link, level in asked)
    assert not any(is_in_phasors(typeset(step, "statics")) for step in steps)
    assert any(is_in_phasors(typeset(step, "circuits")) for step in steps)
    report = Truss.from_dict(textbook.EVERY[name]).report(wording="statics")
    assert not is_in_phasors(parse(report[report.index("<main") : report.index("</body")]))


def test_circuits_adds_up_every_node_of_a_cut_set_and_says_what_j_is():
    steps = working(textbook.K_TRUSS, "jd", "sections", "circuits")
    assert "j = √−1" in words(steps[0])
    cut_set = steps[-2]
    nodes = [words(lead) for lead in classed(cut_set, "lead") if re.fullmatch(".:", words(lead))]
    assert sorted(nodes) == [f"{node}:" for node in "abchijnop"]
    struck = [compact(words(term)).lstrip("+−") for term in classed(cut_set, "struck")]
    assert struck and all(struck.count(term) == 2 for term in struck)


def test_both_shows_each_line_of_statics_beside_its_twin():
    joint = working(textbook.HOWE, "ab", "joints", "both")[2]
    assert [[compact(words(side)) for side in pair] for pair in classed(joint, "twins")] == [
        ["↑+ΣFy=0:130+213Fab=0", "Imaginarypart:130+Fabsin33.69°=0"]
    ]


def test_a_result_has_the_colour_of_its_sense_and_no_surd():
    steps = working(textbook.THREE_FORCES, by="joints")
    found = [line for step in steps for line in classed(step, "result")]
    for line in found:
        styles, text = line.get("class").split(), words(line)
        assert ("compression" in styles, "tension" in styles) == ("(C)" in text, "(T)" in text)
        assert line.find(".//msqrt") is None
    assert sum("(C)" in words(line) for line in found) == 5


def test_a_report_with_no_question_keeps_every_chapter_and_invents_nothing():
    report = Truss.from_dict(textbook.HOWE).report(wording="statics")
    tree = parse(report[report.index("<main") : report.index("</body")])
    assert (
        len(list(tree.iter("h2"))) == len(topics_of(Model())) - 3
    )  # not the question, nor Fenves's two
    assert "axle" not in words(tree)
    deflections = [line for line in lines([tree]) if re.match("δ=.*[^FL]$", line)]
    assert deflections and all("kN·m/EA" in line for line in deflections)


def test_the_student_can_choose_another_joint_or_cut():
    assert titles(working(textbook.HOWE, by="joints", order=("e",)))[3] == "Joint e"
    steps = working(textbook.THREE_FORCES, "gf", cut=("hg", "hc", "bc"))
    assert cuts_in(steps)[0] == {"hg", "hc", "bc"} and results(steps)["Fgf"] == 8


@pytest.mark.parametrize("by", ["", "joints", "sections"])
def test_a_truss_that_is_too_large_to_search_is_still_worked(by):
    model, forces = warren(40), warren_forces(40)
    member = list(forces)[70]
    steps = working(model, member, by)
    assert results(steps)[f"F{member}"] == pytest.approx(forces[member], 1e-3)
    assert len(steps) <= (90 if by == "joints" else 4)
    assert sum(check_equations(step, true_symbols(model)) for step in steps[-3:])
