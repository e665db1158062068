"""Exported quizzes, read as Moodle and Canvas read them, and checked by the independent solver."""

import base64
import html
import io
import json
import math
import re
import zipfile
from itertools import pairwise

import numpy as np
import pytest
from lxml import etree
from lxml.html import fragment_fromstring

from support import homework, oracle, textbook
from support.coursework import HOSTILE, STABLE_EXAMPLES, WEEK_4, set_document, true_answers
from trussflow.catalogue.examples import example
from trussflow.cli import main
from trussflow.files.native.model_writer import to_document
from trussflow.homework.quiz.moodle import writing_moodle
from trussflow.homework.quiz.qti import writing_qti
from trussflow.homework.quiz.variants import variants_of
from trussflow.homework.set_file import homework_from
from trussflow.pacing import finish

FIELD = re.compile(r"\{1:(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}")
ANSWER = re.compile(r"(=|%0%)(\*|-?\d+(?:\.\d+)?)(?::(\d+(?:\.\d+)?))?#(.*)", re.S)
PLAIN_DECIMAL = re.compile(r"-?\d+(\.\d+)?")


def moodle(document, variants=1):
    root = etree.fromstring(finish(writing_moodle(homework_from(document), variants, [])))
    return root.findall("question[@type='cloze']")


def canvas(document, variants=1):
    return unzipped(finish(writing_qti(homework_from(document), variants, [])).package())


def unzipped(content):
    """The items of a QTI zip with no namespaces, and all of its files."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    files = {name: archive.read(name) for name in archive.namelist()}
    path = etree.fromstring(files["imsmanifest.xml"]).find(
        ".//{*}resource[@type='imsqti_xmlv1p2']/{*}file"
    )
    root = etree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", files[path.get("href")], count=1))
    return root.findall(".//item"), files


def fields_of(question):
    """Each field's label, and its answers as (is right, value, tolerance, feedback) or choices."""
    for row in re.findall(
        r"<p>((?:(?!<p>).)*?\{1:.*?)</p>", question.findtext("questiontext/text")
    ):
        found = FIELD.search(row)
        label, parts = row[: found.start()].rstrip(" =:"), found[2].split("~")
        if found[1] == "NUMERICAL":
            *answers, last = (ANSWER.fullmatch(part).groups() for part in parts)
            assert last[:2] == ("%0%", "*")
            parts = [
                (mark == "=", float(at), float(within), text) for mark, at, within, text in answers
            ]
        yield name_of(label), parts


def name_of(label):
    found = re.fullmatch(r"<var>([FR])</var><sub>(.*)</sub>", label)
    return f"{found[1]} {html.unescape(found[2]).replace(',', '.')}" if found else label


def as_a_student_reads_it(text):
    """The truss in a question, from nothing but the words and numbers that the student is given."""
    page, joints, loads, supports = fragment_fromstring(text, "div"), {}, [], {}

    def numbers(cell):
        return [float(part) for part in re.findall(r"-?[\d.]+", cell.replace("−", "-"))]

    for row in page.xpath("//table[caption='The truss in numbers']/tbody/tr"):
        joint, place, load, support = (cell.text_content() for cell in row)
        joints[joint] = numbers(place)
        loads += [dict(zip(("joint", "fx", "fy"), (joint, *numbers(load))))] * bool(load)
        if support:
            supports[joint] = {"type": support.split(",")[0]} | dict(
                zip(["angle"], numbers(support))
            )
    ends = re.findall(r"(\w+)–(\w+)", page.xpath("string(//p[starts-with(., 'Members join')])"))
    members = {start + end: {"from": start, "to": end} for start, end in ends}
    return {"joints": joints, "members": members, "supports": supports, "loads": loads}


def numeric_answer(item):
    """The name, value and margin of an item. Canvas would give full marks for any other number."""
    (condition,) = item.xpath("resprocessing/respcondition[.//varequal or .//vargte or .//varlte]")
    texts = [condition.findtext(f".//{tag}") for tag in ("vargte", "varequal", "varlte")]
    assert len(item.xpath(".//varequal | .//vargte | .//varlte | .//vargt | .//varlt")) == 3
    assert all(map(PLAIN_DECIMAL.fullmatch, texts)) and condition.findtext("setvar") == "100"
    low, value, high = map(float, texts)
    assert high - value == pytest.approx(value - low, rel=1e-3) and low < high
    label = re.findall(r"<b>(.*?)</b>", item.findtext("presentation/material/mattext"))[-1]
    return name_of(label), value, high - value


def assert_is_the_answer(value, margin, truth, largest_load):
    assert abs(value - truth) <= margin / 20
    assert 0.0099 * abs(truth) <= margin <= 1.001 * max(0.01 * abs(truth), 0.002 * largest_load)


def largest_load(document):
    return np.linalg.norm(oracle.applied_loads(document), axis=1).max()


BOOK = set_document(
    *({"level": level} for level in (1, 2, 3)),
    {"level": 2, "units": "us", "practice": "reactions"},
    {"model": homework.TRUSS, "vary": True},
    {"model": textbook.THREE_FORCES, "practice": "cut", "member": "cf", "vary": True},
)


@pytest.mark.solver
def test_every_moodle_answer_follows_from_its_own_question():
    questions = moodle(BOOK, 6)
    assert len(questions) == 36 == len({one.findtext("questiontext/text") for one in questions})
    for question in questions:
        truss = as_a_student_reads_it(question.findtext("questiontext/text"))
        truth, fields = true_answers(truss), list(fields_of(question))
        assert len(fields) in (1, 3, len(truss["members"]) + 3)
        for name, ((is_right, value, margin, _), *slips) in fields:
            assert is_right and not any(slip[0] for slip in slips)
            assert_is_the_answer(value, margin, truth[name], largest_load(truss))
            spans = sorted(
                (at - within, at + within) for _, at, within, _ in [(1, value, margin, ""), *slips]
            )
            assert all(before[1] < after[0] for before, after in pairwise(spans))


@pytest.mark.solver
def test_every_canvas_answer_follows_from_its_own_question_and_no_slip_is_one():
    items, files = canvas(BOOK, 3)
    assert len(items) > 150 and len({item.get("ident") for item in items}) == len(items)
    for item in items:
        text = item.findtext("presentation/material/mattext")
        truss, (name, value, margin) = as_a_student_reads_it(text), numeric_answer(item)
        assert_is_the_answer(value, margin, true_answers(truss)[name], largest_load(truss))
        (figure,) = re.findall(r'src="%24IMS-CC-FILEBASE%24/([^"]*)"', text)
        assert figure.encode() in files["imsmanifest.xml"] and b"<svg" in files[figure]
        whole = etree.tostring(item).decode()
        assert "&lt;svg" not in whole and "data:" not in whole
        assert {one.get("ident") for one in item.iter("itemfeedback")} <= {
            "general_fb",
            "general_incorrect_fb",
        }


@pytest.mark.solver
@pytest.mark.parametrize("name", STABLE_EXAMPLES)
def test_every_example_is_exported_with_the_independent_solvers_answers(name):
    document = set_document(
        {"model": to_document(example(name)), "practice": "joints", "vary": True}, solutions=False
    )
    (problem,) = homework_from(document).problems
    trusses = [to_document(one.study.problem.given) for one in variants_of(problem, 2, [], "")]
    items = [one for one in canvas(document, 2)[0] if one.find(".//render_fib") is not None]
    for variant, (question, truss) in enumerate(zip(moodle(document, 2), trusses, strict=True), 1):
        truth, fields = true_answers(truss), dict(fields_of(question))
        in_moodle = {key: parts[0][1:3] for key, parts in fields.items() if key[:2] in ("F ", "R ")}
        own = (numeric_answer(item) for item in items if f"variant {variant}:" in item.get("title"))
        in_canvas = {key: rest for key, *rest in own}
        assert in_moodle.keys() == in_canvas.keys() and len(in_moodle) >= 3
        for key, (value, margin) in (*in_moodle.items(), *in_canvas.items()):
            assert abs(value - truth[key]) <= margin / 20, key
        for cable in fields.keys() - in_moodle.keys():
            assert ("=Acts" if truth[f"F {cable}"] else "=Slack") in fields[cable]


def test_a_deflection_and_the_signs_are_exported():
    pratt = to_document(example("pratt")) | {"version": 2, "ask": {"find": ["G down", "DG"]}}
    asked, signs = moodle(set_document({"model": pratt}, {"model": pratt, "practice": "signs"}))
    solved = oracle.solve(pratt)
    (_, force), (_, deflection) = fields_of(asked)
    assert force[0][1] == pytest.approx(solved["forces"]["DG"], rel=1e-4)
    assert deflection[0][1] == pytest.approx(-1000 * solved["displacements"]["G"][1], rel=1e-4)
    assert " mm (" in asked.findtext("questiontext/text") and "GPa" in asked.findtext(
        "questiontext/text"
    )
    words = {1: "=Tension", -1: "=Compression", 0: "=No force"}
    assert {name: [part for part in parts if "=" in part] for name, parts in fields_of(signs)} == {
        name: [words[np.sign(round(force, 6))]] for name, force in solved["forces"].items()
    }


@pytest.mark.parametrize(
    ("kind", "name", "value", "words"),
    [
        (kind, name, value, words)
        for kind, name, value, slip, words in homework.SLIPS
        if slip not in ("carried", "unit")
    ],
)
def test_in_moodle_a_slip_worked_by_hand_meets_its_own_feedback(kind, name, value, words):
    member = {"member": name[2:]} if kind == "cut" else {}
    (question,) = moodle(
        set_document({"model": homework.TRUSS, "practice": kind, **member}, solutions=False)
    )
    matches = [one for one in dict(fields_of(question))[name] if abs(value - one[1]) <= one[2]]
    is_right, _, _, feedback = matches[0]
    assert not is_right and words in re.sub(
        "<[^>]*>", "", html.unescape(feedback).replace("</var>", " ")
    )


def test_a_moodle_question_has_its_dimensioned_figure_and_its_solution_unless_that_is_held_back():
    (question,) = moodle(set_document({"model": homework.TRUSS}))
    for part in (question.find("questiontext"), question.find("generalfeedback")):
        files = {file.get("name"): base64.b64decode(file.text) for file in part.iter("file")}
        assert (
            set(re.findall(r'@@PLUGINFILE@@/([^"]*)', part.findtext("text")))
            == files.keys()
            != set()
        )
    figure = etree.fromstring(base64.b64decode(question.findtext("questiontext/file")))
    labels = {"".join(text.itertext()) for text in figure.iter("{*}text")}
    assert {"4 m", "3 m", "24 kN", "16 kN"} <= labels and not any("43.3" in one for one in labels)
    assert "43.33" in question.findtext("generalfeedback/text")
    held_back = set_document({"model": homework.TRUSS}, solutions=False)
    assert not moodle(held_back)[0].findtext("generalfeedback/text")
    assert all(
        item.find("itemfeedback[@ident='general_fb']") is None for item in canvas(held_back)[0]
    )


def test_a_canvas_student_draws_items_worth_the_sets_points():
    groups = {item.getparent() for item in canvas(WEEK_4, 5)[0]}
    assert {group.findtext(".//selection_number") for group in groups} == {"1"}
    assert math.fsum(float(group.findtext(".//points_per_item")) for group in groups) == 30


def test_hostile_names_stay_text_in_both_quizzes():
    truss = json.loads(
        json.dumps(homework.TRUSS)
        .replace('"B"', json.dumps(HOSTILE))
        .replace('"BD"', json.dumps(HOSTILE + "2"))
    )
    document = set_document({"model": truss | {"title": HOSTILE}, "text": HOSTILE}, title=HOSTILE)
    (question,), (items, _) = moodle(document), canvas(document)
    text = question.findtext("questiontext/text")
    assert text.count("{") == len(FIELD.findall(text)) == len(items) == 10
    assert sorted(parts[0][1] for _, parts in fields_of(question)) == pytest.approx(
        sorted(homework.ANSWERS.values()), abs=1e-3
    )
    feedback = [html.unescape(one[3]) for _, parts in fields_of(question) for one in parts]
    pages = [FIELD.sub("", text), question.findtext("generalfeedback/text"), *feedback]
    pages += [material.text for item in items for material in item.iter("mattext")]
    for page in pages:
        assert not fragment_fromstring(page, "div").xpath("//*[@onerror] | //script")
    assert HOSTILE in fragment_fromstring(pages[0], "div").text_content()
    assert "<" not in question.findtext("name/text")
    for file in question.iter("file"):
        assert not etree.fromstring(base64.b64decode(file.text)).xpath("//*[@onerror]")


@pytest.mark.parametrize("document", [WEEK_4, homework.TRUSS])
def test_the_command_writes_as_many_variants_as_are_asked_for(document, tmp_path):
    (file := tmp_path / "in.json").write_text(json.dumps(document))
    for kind in ("moodle", "qti"):
        assert (
            main(["quiz", str(file), "--to", kind, "--variants", "4", "-o", str(tmp_path / kind)])
            == 0
        )
    problems = len(document.get("problems", [1]))
    assert len(etree.parse(tmp_path / "moodle").findall("question[@type='cloze']")) == 4 * problems
    assert len(unzipped((tmp_path / "qti").read_bytes())[0]) == 4 * (14 if problems > 1 else 10)


def test_the_command_refuses_a_number_of_variants_that_makes_no_sense(tmp_path, capsys):
    (file := tmp_path / "in.json").write_text(json.dumps(WEEK_4))
    assert (
        main(["quiz", str(file), "--to", "moodle", "--variants", "0", "-o", str(tmp_path / "out")])
        == 2
    )
    assert "between 1 and 500" in capsys.readouterr().err and not (tmp_path / "out").exists()
