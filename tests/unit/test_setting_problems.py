"""Entering a problem as a book sets it, and practising it: symbols, angles, letters and loads."""

import pytest

from support.hands import Hands, followed
from support.reader import parse, words
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import set_scene
from trussflow.files.native.model_writer import to_document
from trussflow.structure.loading import joint_loads
from trussflow_app.editor.actions.editing import add_load, mirror, undo
from trussflow_app.editor.actions.selecting import choose_tool, select_all
from trussflow_app.editor.actions.sliding import enter_symbol, set_symbol, slide_symbol
from trussflow_app.editor.unit_settings import convert_units
from trussflow_app.lessons.actions.choosing import enter_choice
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.practice.actions.answering import check_answers, go_to_stage, type_answer
from trussflow_app.practice.actions.starting import start_exercise
from trussflow_app.results.results_state import solve_if_balanced, toggle_safety
from trussflow_app.sharing.sharing_state import fragment


def drawn(*lines):
    hands = Hands()
    hands.type(*lines)
    return hands


def held(hands, pin, roller, *loads):
    for tool, texts in (("pin", [pin]), ("roller", [roller]), ("load", loads)):
        hands.do(choose_tool, tool)
        hands.type(*texts)
    hands.do(choose_tool, "select")
    return hands


def stored(hands, key="joints"):
    return to_document(hands.model)[key]


def in_p_and_a():
    return held(drawn("0,0", "a,a", "a,-a", "A"), "A", "C", "B P")


def test_symbols_are_typed_where_numbers_go():
    hands = in_p_and_a()
    assert stored(hands) == {"A": [0, 0], "B": ["a", "a"], "C": ["2*a", 0]}
    assert stored(hands, "symbols") == {"a": 2, "P": 10}
    assert "−√2 P/2" in hands.markup["tab"] and "Slider of P" in hands.markup["symbols"]
    assert to_document(followed(fragment(hands.app.sharing)).model) == to_document(hands.model)


def test_ea_gives_both_e_and_a():
    hands = in_p_and_a()
    hands.fill("members", "E", "all", "EA")
    hands.fill("members", "A", "AC", "2EA")
    assert [(one["E"], one["A"]) for one in stored(hands, "members").values()][1:] == [
        ("E", "A"),
        ("E", "2*A"),
    ]
    assert (hands.model.symbols["E"], hands.model.symbols["A"]) == (2e8, 0.001)
    assert "P·a/(2EA)" in hands.markup["tab"]  # C moves by (P/2)(2a)/(2EA)


def test_the_truss_follows_a_slider_and_one_slide_is_one_undo():
    hands = in_p_and_a()
    for value in (2.5, 3):
        hands.do(slide_symbol, "a", value)
    assert hands.model.joints["C"] == (6, 0) and "√2" not in hands.markup["tab"]
    hands.do(set_symbol, "a", 3)
    assert "−√2 P/2" in hands.markup["tab"]
    hands.do(undo)
    assert hands.model.joints["C"] == (4, 0)


def test_a_value_at_which_there_is_no_truss_is_refused():
    hands = drawn("0,0", "sqrt(a-1),0")
    for text in ("0.5", "1", "-3", "x"):
        hands.do(enter_symbol, "a", text)
        assert hands.model.symbols == {"a": 2} and "was not changed" in hands.markup["notice"]
        hands.app.messages.notice = None


def test_a_symbol_that_equals_the_old_number_is_still_an_edit_and_goes_with_its_last_use():
    hands = in_p_and_a()
    hands.fill("joints", "y", "B", "2")
    assert stored(hands)["B"] == ["a", 2]
    hands.fill("forces", "Fy", "0", "-10")
    assert stored(hands, "symbols") == {"a": 2}


@pytest.mark.parametrize("text", ["abc", "n/a", "ten", "5 kg", "1e"])
def test_a_slip_of_the_finger_is_not_a_symbol(text):
    hands = in_p_and_a()
    hands.fill("joints", "y", "B", text)
    assert hands.app.editor.entries.mistakes and hands.model.symbols.keys() == {"a", "P"}


def test_clicks_and_mirror_images_keep_the_formulas():
    hands = drawn("0,0", "2a,0", "0,h")
    hands.click(
        complex(0, hands.model.symbols["h"]), 0j, 0j, 2 + 0j, complex(4, hands.model.symbols["h"])
    )
    assert (stored(hands)["D"], stored(hands)["E"]) == ([0, "h"], ["a", 0])
    hands.do(select_all)
    hands.do(mirror)
    assert ["4*a", "h"] in stored(hands).values()


def test_changing_units_converts_the_symbols_or_else_the_formulas():
    hands = in_p_and_a()
    hands.do(convert_units, "length", "mm")
    assert (stored(hands)["C"], hands.model.symbols["a"]) == (["2*a", 0], 2000)
    hands.fill("joints", "x", "C", "a + 3000")
    hands.do(convert_units, "length", "m")
    assert hands.model.joints["C"] == (5, 0) and stored(hands)["C"] == ["0.001*a + 3", 0]


def test_a_load_at_an_angle_is_stored_so():
    hands = held(drawn("0,0", "1,sqrt(3)", "=2,0", "A"), "A", "C", "B 600<-60")
    assert stored(hands, "loads") == [{"joint": "B", "fx": "600*cos(-60°)", "fy": "600*sin(-60°)"}]
    assert stored(Hands(to_document(hands.model)), "loads") == stored(hands, "loads")
    assert stored(hands)["B"] == [1, "sqrt(3)"]
    hands.fill("forces", "Size", "0", "P")
    hands.fill("forces", "Angle", "0", "-θ")
    assert stored(hands, "loads")[0]["fx"] == "P*cos(-θ)"


def test_plain_numbers_are_still_written_as_version_1():
    hands = held(drawn("0,0", "3 ft 6 in,0", "2<90", "1+1,4*tan(45)", "A"), "A", "B", "C 10<180")
    assert stored(hands, "version") == 1


@pytest.mark.parametrize(
    ("lines", "joint"),
    [
        (["A<30 B<120"], [3, "sqrt(3)"]),
        (["<120", "A<30"], [3, "sqrt(3)"]),
        (["<120 A<30"], [3, "sqrt(3)"]),
        (["A 5 B 3"], [4, 3]),
        (["A 5, B 3 below"], [4, -3]),
        (["A 4 B 4"], [2, "2*sqrt(3)"]),
        (["A<θ B<90"], [4, "4*sin(θ)/cos(θ)"]),
        (["<90 A 5"], [4, 3]),
    ],
)
def test_a_joint_is_placed_from_two_angles_or_two_lengths(lines, joint):
    hands = drawn("0,0", "4,0", *lines)
    assert stored(hands)["C"] == joint and hands.model.members.keys() == {"AB", "AC", "BC"}


@pytest.mark.parametrize(
    ("text", "fault"),
    [("A<30 B<30", "parallel"), ("A 1 B 1", "too short"), ("A 4", "second angle")],
)
def test_loci_that_do_not_meet_are_refused(text, fault):
    hands = drawn("0,0", "4,0", text)
    assert fault in hands.app.editor.typed_fault and len(hands.model.joints) == 2


def test_an_angle_alone_is_held_for_a_length_or_a_click():
    assert stored(drawn("0,0", "<120", "2"))["B"] == [-1, "sqrt(3)"]
    hands = drawn("0,0", "<45")
    hands.click(3 + 1j)
    assert stored(hands)["B"] == [3, 3]


def test_a_figure_gives_the_angles_and_not_the_heights_that_follow():
    def figures(hands):
        picture = standalone(set_scene(hands.model, None))
        return sorted(
            words(text) for text in parse(picture).iter("text") if words(text)[:1].isdigit()
        )

    assert figures(drawn("0,0", "6,0", "A<30 B<120")) == ["30°", "6 m", "60°"]
    assert figures(drawn("0,0", "6<30", "=6,0", "A")) == ["30°", "6 m", "75°"]
    assert figures(drawn("0,0", "6<40", "4<-20")) == ["20°", "4 m", "40°", "6 m"]


def test_dimensions_are_shown_while_drawing():
    markup = "".join(drawn("0,0", "2a,0", "A<30 B<120").markup.values())
    assert ">30°<" in markup and ">2a<" in markup


def test_letters_are_typed_while_drawing():
    hands = drawn("C: 0,0", "A: 4,0", "B: 0,3", "C")
    assert stored(hands) == {"C": [0, 0], "A": [4, 0], "B": [4, 3]}
    assert hands.model.members.keys() == {"AB", "AC", "BC"}


def test_letters_are_given_by_clicking_the_joints_in_order():
    hands = Hands(example("cantilever"))
    before, points = hands.forces, hands.model.points
    hands.do(choose_tool, "letter")
    hands.click(*(points[name] for name in "EDCBA"))
    assert hands.model.points == dict(zip("ABCDE", (points[name] for name in "EDCBA")))
    assert hands.forces["DE"] == before["AB"] and hands.model.supports.keys() == {"A", "C"}


def test_a_member_answers_to_its_joints_in_either_order():
    hands = Hands(example("pratt"))
    hands.fill("uniform", "Member", "new", "GE")
    assert stored(hands, "loads")[-1]["member"] == "EG"
    hands.do(choose_topic, "sections")
    hands.do(enter_choice, "cut", "FD GD GE")
    assert hands.app.lessons.progress.choices.cut == ("DF", "DG", "EG")


def test_loads_as_books_give_them_are_typed_and_drawn():
    hands = held(drawn("0,0", "4,3", "4,-3", "A"), "A", "C", "B 500 kg", "BA 2 in plan")
    hands.select("member", "BC")
    hands.do(add_load, "point load")
    assert stored(hands, "loads") == [
        {"joint": "B", "mass": 500},
        {"member": "AB", "wx": 0, "wy": -2, "per": "projection"},
        {"member": "BC", "at": 0.5, "fx": 0, "fy": -10},
    ]
    markup = "".join(hands.markup.values())
    assert ">500 kg<" in markup and ">2 kN/m in plan<" in markup


def test_splitting_a_member_leaves_its_loads_where_they_were():
    hands = held(drawn("0,0", "4,3", "4,-3", "A"), "A", "C", "AC 2")
    hands.select("member", "AC")
    hands.do(add_load, "point load")
    hands.fill("between", "Or share of length", "1", "0.25")
    before = hands.app.solver.analysis.solution.reactions
    hands.do(choose_tool, "member")
    hands.type("B", "0,-3")
    after = hands.app.solver.analysis.solution.reactions
    assert after == {name: pytest.approx(reaction) for name, reaction in before.items()}


def test_a_balanced_truss_is_asked_for_its_forces():
    hands = held(drawn("0,0", "2,-2", "4,2", "A"), "A", "C", "B 9")
    hands.select("support", "A C")
    hands.fill("supports", "Type", "selected", "cable")
    assert "Find its forces anyway" in hands.markup["tab"]
    hands.do(solve_if_balanced, True)
    assert "Unstable" in hands.markup["tab"] and hands.forces["AC"] == pytest.approx(-6)


def test_limits_are_typed_and_colour_the_drawing():
    hands = held(drawn("0,0", "4,3", "4,-3", "A"), "A", "C", "B 60")
    hands.fill("members", "Section", "all", "rectangle 20 x 20")
    hands.fill("members", "Strength", "all", "110")
    hands.do(toggle_safety)
    assert (
        "The largest load is 52.8 kN (0.88 × the load)" in hands.markup["tab"]
        and "Members AB and BC govern" in hands.markup["tab"]
    )
    assert 'member unsafe" data-member="AB"' in hands.markup["layer-3"]
    assert 'member near" data-member="AC"' in hands.markup["layer-3"]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("P*b/(3h)", "right"),
        ("0.333 Pb/h T", "right"),
        ("(b/h)(P - 2P/3)", "right"),
        ("Pb/3h", "right"),
        ("1/3Pb/h", "right"),
        ("Psqrt(b^2)/3h T", "right"),
        ("2Pbsin30/(3h)", "right"),
        ("p*b/(3h)", "there is no symbol “p”, but there is “P”"),
        ("5.333", "Give it in terms of P, b and h."),
        ("4P/9", "That is right only at b = 4 and h = 3"),
        ("P*h/(3b)", "wrong"),
        ("Q", "“Q” is not a number, a unit, a symbol or a function"),
    ],
)
def test_practice_accepts_any_equal_formula_and_no_other(text, verdict):
    hands = Hands(example("symbols"))
    hands.do(start_exercise, "check")
    hands.do(type_answer, "F EF", text)
    hands.do(check_answers)
    marking = hands.app.practice.marking()
    assert (marking.study.member_numbers["EF"] in marking.right) == (verdict == "right")
    assert verdict in hands.markup["tab"]


def test_a_wrong_formula_is_not_all_right_so_far():
    hands = Hands(example("symbols"))
    hands.do(start_exercise, "check")
    for name, text in (("F BC", "P"), ("F EF", "4P/9")):
        hands.do(type_answer, name, text)
    hands.do(check_answers)
    assert "Look again at 1 answer." in hands.markup["tab"]


@pytest.mark.parametrize("kind", ["check", "reactions", "joints"])
def test_practice_asks_for_no_imaginary_reaction(kind):
    hands = drawn("0,0", "8,0", "-4,-3", "A")
    for joint in "AB":
        held(hands, joint, joint, "C 10")
        hands.fill("supports", "Type", joint, "cable")
    hands.do(solve_if_balanced, True)
    hands.do(start_exercise, kind)
    marking = hands.app.practice.marking()
    asked = [link for link in marking.exercise.links if marking.name(link).startswith("R")]
    assert [marking.study.response.forces[link] for link in asked] == pytest.approx([5, 5])


def test_a_point_load_is_placed_by_its_distance_from_either_end():
    hands = drawn("0,0", "8,0", "-4,3", "A")
    hands.select("member", "AC")
    hands.do(add_load, "point load")
    hands.fill("between", "Distance", "0", "1 m")
    assert joint_loads(hands.model, None) == pytest.approx({"C": -8j, "A": -2j})
    hands.fill("between", "From", "0", "a")
    assert joint_loads(hands.model, None) == pytest.approx({"A": -8j, "C": -2j})
    hands.fill("between", "Distance", "0", "6")
    assert "The member is only 5 m long." in hands.markup["inspector"]


def test_a_slack_cable_is_picked_where_it_hangs():
    hands = Hands(example("counters"))
    hands.click(6.63 + 0.69j)
    assert [item.name for item in hands.app.selection.items] == ["BE"]


def test_the_largest_load_is_named_by_its_symbol():
    hands = in_p_and_a()
    hands.fill("members", "Max tension", "all", "20")
    assert "The largest P is 40 kN." in hands.markup["tab"]


@pytest.mark.parametrize("kind", ["joints", "check"])
def test_practice_asks_which_counter_is_slack_before_it_shows_that(kind):
    hands = Hands(example("counters"))
    hands.do(start_exercise, kind)
    assert "slack" not in hands.markup["layer-3"] and "Leave out" not in hands.markup["tab"]
    for name, state in (("BE", "slack"), ("CD", "acts")):
        hands.do(type_answer, f"slack {name}", state)
    hands.do(check_answers)
    assert "slack" in hands.markup["layer-3"] and hands.app.practice.marking().score.right == 2


def test_practice_asks_how_much_it_can_carry():
    hands = Hands(example("crane"))
    hands.do(start_exercise, "capacity")
    hands.do(go_to_stage, 1)
    for text, mark in (
        ("8310", "when BC fails, but another fails sooner"),
        ("1.98 tonnes", "1/6 right"),
    ):
        hands.do(type_answer, "capacity", text)
        hands.do(check_answers)
        assert mark in hands.markup["tab"]
