"""What a problem asks: in files, on the command line, in Python and in the page."""

import json

import pytest

from support import textbook
from support.hands import Hands, followed
from support.reader import parse, words
from trussflow import FlowNetwork, InvalidModelError, Truss
from trussflow.cli import main
from trussflow.files.native.model_writer import to_document
from trussflow_app.editor.actions.editing import delete_selection, undo
from trussflow_app.lessons.actions.asking import (
    ask_by,
    drop_question,
    enter_question,
    keep_question,
    show_working,
    show_working_by,
)
from trussflow_app.lessons.actions.choosing import release_link
from trussflow_app.lessons.actions.printing_reports import printout
from trussflow_app.lessons.lesson_state import choose_topic, turn_page
from trussflow_app.sharing.sharing_state import fragment

EVERYTHING = ["cd", "forces", "reactions", "deflection of c", "deflection of g down"]
EVERYTHING += ["deflection of d at 22.5", "deflection of b from f"]


def asking(**ask):
    return textbook.THREE_FORCES | {"version": 2, "ask": ask}


def headings(html):
    return [
        words(heading)
        for heading in parse(html[html.index("<article") :].partition("</main>")[0]).iter("h3")
    ]


def title(hands):
    return words(next(parse(hands.markup["tab"]).iter("h2")))


def test_only_a_model_with_a_question_is_written_as_version_2():
    assert Truss.from_dict(textbook.THREE_FORCES | {"version": 2}).to_dict()["version"] == 1
    document = Truss.from_dict(asking(find=["cd"])).to_dict()
    assert (document["version"], document["ask"]) == (2, {"find": ["cd"]})


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_a_question_comes_back_from_every_kind_of_file(suffix, tmp_path):
    path = tmp_path / f"asked.{suffix}"
    Truss.from_dict(asking(find=EVERYTHING, by="sections")).save(path)
    assert Truss.read(path).to_dict()["ask"] == {"find": EVERYTHING, "by": "sections"}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("cd cf", ["cd", "cf"]),
        ("dc, fc and reactions", ["cd", "cf", "reactions"]),
        ("all", ["forces"]),
        ("g Down; displacement of c at 30°", ["deflection of g down", "deflection of c at 30"]),
        (["cd", "cd"], ["cd"]),
    ],
)
def test_a_question_may_be_typed_as_people_write_it(typed, meant):
    assert Truss.from_dict(asking(find=typed)).to_dict()["ask"]["find"] == meant


@pytest.mark.parametrize(
    ("ask", "fault"),
    [
        ({"find": ["cz"]}, "there is no member or joint “cz”"),
        ({"find": ["c sideways"]}, "“c sideways”"),
        ({"find": ["c from c"]}, "two different joints"),
        ({"find": ["c from z"]}, "“z”"),
        ({"find": ["c at steep"]}, "the angle"),
        ({"find": [None]}, "expected a name"),
        ({"by": "guessing"}, "“guessing”"),
        ({"want": ["cd"]}, "“want”"),
    ],
)
def test_a_faulty_question_names_its_place_and_its_cause(ask, fault):
    with pytest.raises(InvalidModelError) as caught:
        Truss.from_dict(asking(**ask))
    (found,) = caught.value.faults
    assert "“ask”" in found and fault in found


def test_a_network_cannot_be_asked_for_a_force():
    with pytest.raises(InvalidModelError, match="Only a truss"):
        FlowNetwork.example("wheatstone").report(find="a")


@pytest.mark.parametrize(
    ("options", "first"),
    [
        ([], "Find the force in gf, by joints"),
        (
            ["--find", "cd", "--find", "cf", "--by", "sections"],
            "Find the forces in cd and cf, by sections",
        ),
        (["--find", "reactions"], "Find the reactions"),
        (["--by", "stiffness"], "Find the force in every member, by stiffness"),
    ],
)
def test_the_command_line_overrides_the_files_question(options, first, tmp_path):
    source, report = tmp_path / "asked.json", tmp_path / "report.html"
    source.write_text(json.dumps(asking(find=["gf"], by="joints")))
    assert main(["report", str(source), "-o", str(report), *options]) == 0
    assert headings(report.read_text("utf-8"))[0] == first


def test_the_command_line_refuses_a_member_that_is_not_there(tmp_path, capsys):
    source = tmp_path / "asked.json"
    source.write_text(json.dumps(textbook.THREE_FORCES))
    assert main(["report", str(source), "--find", "cz", "-o", str(tmp_path / "out.html")]) == 2
    assert "“cz”" in capsys.readouterr().err and not (tmp_path / "out.html").exists()


def test_names_stay_text_in_the_working():
    joints = {"<b>": (0, 0), "a & b": (4, 3), "C": (8, 0)}
    ends = {"<i>": ("<b>", "a & b"), "x, y": ("a & b", "C"), "z": ("<b>", "C")}
    members = {name: {"from": start, "to": end} for name, (start, end) in ends.items()}
    truss = Truss(joints, members, {"<b>": "pin", "C": "roller"}, {"a & b": (0, -12)})
    html = truss.report(find=["<i>", "x, y"])
    assert headings(html)[0] == "Find the forces in <i> and x, y"
    assert "<i>" not in html and "<b>" not in html


def test_edits_carry_the_question_with_them():
    hands = Hands(asking(find=["cd", "cf", "d down", "b from g"], by="sections"))
    hands.fill("members", "Name", "cd", "top")
    hands.fill("joints", "Name", "g", "middle")
    renamed = ["top", "cf", "deflection of d down", "deflection of b from middle"]
    assert to_document(hands.model)["ask"]["find"] == renamed
    hands.select("joint", "d")
    hands.do(delete_selection)
    assert to_document(hands.model)["ask"] == {"find": renamed[1::2], "by": "sections"}
    hands.do(undo)
    assert to_document(hands.model)["ask"]["find"] == renamed


@pytest.mark.parametrize(
    ("kind", "names", "question"),
    [
        ("member", "", "Find the force in every member"),
        ("member", "cd cf", "Find the forces in cd and cf"),
        ("support", "e", "Find the reactions"),
        ("joint", "g", "Find how far g moves"),
    ],
)
def test_the_selection_is_the_question(kind, names, question):
    hands = Hands(textbook.THREE_FORCES)
    hands.select(kind, names)
    hands.do(show_working)
    assert title(hands) == question


def test_a_question_is_changed_in_its_lesson_and_kept_only_when_asked():
    hands = Hands(textbook.THREE_FORCES)
    hands.select("member", "cd")
    hands.do(show_working_by, "joints")
    hands.click(7.5 + 0j)
    hands.do(ask_by, "sections")
    assert (title(hands), hands.model.question) == (
        "Find the forces in cd and gf, by sections",
        None,
    )
    hands.do(enter_question, "cd, cz")
    assert "There is no member or joint “cz”" in hands.markup["tab"]
    assert 'value="cd, cz"' in hands.markup["tab"] and "cd and gf" in title(hands)
    hands.do(keep_question)
    assert to_document(hands.model)["ask"] == {"find": ["cd", "gf"], "by": "sections"}
    hands.do(drop_question)
    assert to_document(hands.model) == textbook.THREE_FORCES


def test_a_link_opens_the_same_step_of_the_same_working():
    hands = Hands(textbook.THREE_FORCES)
    hands.select("member", "cd cf gf")
    hands.do(show_working_by, "sections")
    hands.do(turn_page, 2)
    assert title(hands) == "Cut through gf, cf and cd"
    assert followed(fragment(hands.app.sharing)).markup["tab"] == hands.markup["tab"]


def test_the_browsers_print_has_the_steps_on_the_screen():
    hands = Hands(textbook.THREE_FORCES)
    hands.select("member", "cf")
    hands.do(show_working_by, "joints")
    hands.click("a")
    printed, seen = headings(printout(hands.app.lessons)), []
    hands.do(choose_topic, "working")
    for _ in hands.app.lessons.lesson():
        seen.append(title(hands))
        hands.do(turn_page, 1)
    assert printed == seen and "Joint a" in seen


def test_the_student_chooses_the_redundant_and_is_told_if_it_will_not_do():
    hands = Hands(textbook.TWO_PINS)
    hands.do(show_working_by, "flexibility")
    hands.do(release_link, "AD")
    assert "Release member AD" in words(parse(printout(hands.app.lessons)))
    hands.do(release_link, "CE")
    assert "Without member CE the truss cannot stand" in hands.app.lessons.progress.remark
    assert "Release member AD" in words(parse(printout(hands.app.lessons)))
