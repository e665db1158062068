"""Drawing, selecting and moving, through the same gestures that the page uses."""

import pytest

from support import papers
from support.hands import Hands
from support.trusses import PIN, ROLLER, document
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import layers
from trussflow.model import Pin, Roller, Spring
from trussflow.model.loads import Force, Misfit, TemperatureChange, of_kind
from trussflow_app.canvas.picking import handle_of
from trussflow_app.editor.actions.editing import flip, mirror, undo
from trussflow_app.editor.actions.pasting import copy_selection, paste
from trussflow_app.page import pointing
from trussflow_app.shell.items import Item

TRIANGLE = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}


def roof(*loads):
    loads = [{"joint": "B", "fy": -12}, *loads]
    return Hands(document(TRIANGLE, "AB BC AC", {"A": PIN, "C": ROLLER}, loads, E=1, A=1, alpha=1))


def test_clicks_make_a_chain_on_the_grid_and_escape_ends_it():
    hands = Hands()
    hands.click(0, 4 + 3j, 8, 0, off=3 - 4j)
    hands.key("Escape")
    hands.click(9 + 5j)
    assert hands.model.points == {"A": 0, "B": 4 + 3j, "C": 8}
    assert list(hands.model.members) == ["AB", "BC", "AC"]


def test_a_drag_lays_one_member_and_a_common_angle_attracts_it():
    hands = Hands()
    hands.drag(0, 2, 2.55 + 4.35j)
    assert hands.model.points["B"] == pytest.approx(2.5 + 2.5j * 3**0.5)
    assert hands.app.editor.chain_start is None


def test_the_length_and_angle_are_shown_while_drawing():
    hands = Hands()
    hands.click(0)
    pointing.move(hands.app, hands.pointer(4 + 3j))
    hands.draw()
    assert "5 m at 36.87°" in hands.markup["overlay"]


def test_typed_steps_are_exact_and_a_near_miss_closes_the_shape():
    hands = Hands()
    hands.type("1,1", "3,4", "5<-90", "=1,-1", "50 cm; 0", "4<60", "2,-3.464", "a")
    points = [1 + 1j, 4 + 5j, 4, 1 - 1j, 1.5 - 1j]
    assert list(hands.model.points.values())[:5] == points
    hands.type("", "=10,0", "4<60", "2,-2*sqrt(3)", "-4.0001,0")
    assert list(hands.model.members)[-3:] == ["HI", "IJ", "HJ"]


def test_a_product_with_a_new_symbol_is_a_length_and_a_pair_in_brackets_is_a_joint():
    hands = Hands()
    hands.type("A(1,2)", "<0", "L(1+cos(60))")
    length = 1.5 * hands.model.symbols["L"]
    assert hands.model.points == pytest.approx({"A": 1 + 2j, "B": 1 + length + 2j})


def test_a_wrong_entry_stays_to_be_put_right():
    hands = Hands()
    hands.type("0,0", "3,four")
    assert (hands.app.editor.typed, hands.model.members) == ("3,four", {})
    assert "“four” is not a number" in hands.markup["player"]


def test_ending_on_a_member_splits_it_and_shares_its_strains():
    hands = roof({"member": "AC", "temperature": 5, "misfit": 0.8})
    hands.key("m")
    hands.type("B", "=2,0")
    assert set(hands.model.members) == {"AB", "BC", "AD", "CD", "BD"}
    assert hands.model.members["BD"].modulus == 1
    assert set(hands.model.loads) - set(of_kind(Force, hands.model.loads)) == {
        *(TemperatureChange("AD", 5), TemperatureChange("CD", 5)),
        *(Misfit("AD", 0.2), Misfit("CD", 0.6)),
    }


def test_crossing_a_member_does_not_split_it_but_a_joint_on_the_way_is_joined():
    hands = Hands()
    hands.click(0, 4 + 4j, 4j, 4)
    assert list(hands.model.members) == ["AB", "BC", "CD"]
    hands.type("", "=-2,4", "8,0")
    assert list(hands.model.members)[3:] == ["CE", "BF"]


def test_dropping_a_joint_on_another_merges_them_in_one_step():
    loads = [{"joint": "D", "fx": 5}, {"joint": "C", "fy": -1}]
    supports = {"D": ROLLER, "C": ROLLER | {"angle": 0}}
    hands = Hands(document(TRIANGLE | {"D": (8, 3)}, "AB BC BD CD AD", supports, loads))
    before = hands.model
    hands.drag("D", 8 + 2j, 8 + 1j, "C", off=2j)
    assert set(hands.model.members) == {"AB", "BC", "AC"}
    assert hands.model.supports == {"C": Pin()}
    assert hands.model.loads == (Force("C", (5, 0)), Force("C", (0, -1)))
    hands.do(undo)
    assert hands.model is before


def test_escape_abandons_a_drag():
    hands = roof()
    pointing.press(hands.app, hands.pointer("B"))
    pointing.move(hands.app, hands.pointer(2 + 2j))
    assert hands.model.points["B"] == 2 + 2j
    hands.key("Escape")
    pointing.release(hands.app, hands.pointer(2 + 2j))
    assert (hands.model.points["B"], hands.app.document.history.past) == (4 + 3j, [])


def test_a_box_selects_and_the_selection_moves_and_is_deleted_together():
    hands = roof()
    hands.drag(-0.3 + 3.3j, 4.3 - 0.1j)
    assert set(hands.app.selection.items) == {("joint", "A"), ("joint", "B"), ("member", "AB")}
    hands.drag("B", 3 + 3j)
    assert hands.model.points == {"A": -1, "B": 3 + 3j, "C": 8}
    hands.key("Delete")
    assert (hands.model.points, hands.model.loads) == ({"C": 8}, ())


def test_supports_and_loads_are_placed_by_a_click_and_turned_by_a_handle():
    hands = Hands(document(TRIANGLE, "AB BC AC", {}))
    for key, joint in ("pA", "rC", "lB"):
        hands.key(key)
        hands.click(joint)
    hands.type("12")
    assert hands.forces["AC"] == pytest.approx(8)
    hands.key("v")
    for item, ray in ((Item("load", "B"), -1), (Item("support", "C"), 0.5 - 0.87j)):
        hands.select(*item)
        knob = hands.app.camera.view.to_model(handle_of(hands.app.layout(), (item,)).pixel)
        hands.drag(knob, hands.model.points[item.name] + ray)
    assert (hands.model.loads, hands.model.supports["C"]) == ((Force("B", (12, 0)),), Roller(120))


def test_arrow_keys_move_joints_and_turn_springs():
    hands = roof()
    hands.key("s")
    hands.type("C")
    hands.key("ArrowLeft")
    assert hands.model.supports["C"] == Spring(1000, 0)
    hands.select("joint", "B")
    hands.key("ArrowUp")
    assert hands.model.points["B"] == 4 + 3.5j


def test_half_a_truss_is_completed_by_its_mirror_image():
    loads = [{"joint": "B", "fx": 1, "fy": -2}, {"joint": "C", "fy": -5}]
    joints = {"A": (0, 0), "B": (2, 2), "C": (4, 0), "D": (4, 3)}
    hands = Hands(document(joints, "AB AC BC BD CD", {"A": ROLLER | {"angle": 60}}, loads))
    hands.key("a", ctrl=True)
    hands.do(mirror)
    assert hands.model.points == {"A": 0, "B": 2 + 2j, "C": 4, "D": 4 + 3j, "E": 6 + 2j, "F": 8}
    assert set(hands.model.members) - {"AB", "AC", "BC", "BD", "CD"} == {"EF", "CF", "CE", "DE"}
    assert hands.model.supports["F"] == Roller(120)
    assert hands.model.loads[2:] == (Force("E", (-1, -2)),)


def test_flipping_changes_no_force():
    hands = Hands(papers.cantilever()[0])
    before = hands.forces
    hands.key("a", ctrl=True)
    for axis in ("upright", "level"):
        hands.do(flip, axis)
        assert hands.forces == pytest.approx(before)
    assert hands.model.points["A"] == 24


def test_a_paste_is_a_whole_copy_in_the_units_of_its_new_home():
    hands, other = roof(), Hands(example("cantilever"))
    hands.key("a", ctrl=True)
    hands.do(copy_selection)
    other.app.editor.clipboard = hands.app.editor.clipboard
    other.do(paste, "")
    other.fill("members", "Material", "all", "Steel")
    assert other.forces["FH"] == pytest.approx(8 * 224.809, rel=1e-5)
    assert abs(other.model.span("FH")) == pytest.approx(8 / 0.3048)


def test_two_fingers_zoom_about_the_points_they_hold():
    hands = roof()
    app = hands.app
    a = hands.pointer("A", touch=True)
    b = hands.pointer("C", touch=True, number=1)
    pointing.press(app, a)
    pointing.press(app, b)
    pointing.move(app, b._replace(pixel=(a.pixel + b.pixel) / 2))
    assert app.camera.view.to_screen(0) == pytest.approx(a.pixel)
    assert app.camera.view.to_screen(16) == pytest.approx(b.pixel)
    assert app.document.history.past == []


def test_a_half_drawn_truss_gets_a_quiet_hint():
    hands = Hands()
    hands.click(0, 4, 4 + 3j, 3j, 0)
    assert "It still needs 1 more member, a pin, a roller and a load." in hands.markup["tab"]
    assert "mechanism" not in "".join(layers(hands.app.layout(), hands.app.camera.view))
    assert "Unstable" not in hands.markup["tab"]
