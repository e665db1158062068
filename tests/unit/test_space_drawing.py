"""A space truss on the screen: how it is seen, turned, drawn and moved."""

import math
import re
from xml.etree import ElementTree

import pytest

from support import oracle
from support.browser import value_of
from support.hands import Hands
from support.space_trusses import box, space_truss, tripod
from trussflow import InvalidModelError, Truss
from trussflow.catalogue.examples import example
from trussflow.drawing.viewpoint import VIEWS, Viewpoint
from trussflow.linalg.space import AXES, SpaceVector
from trussflow.model import Model
from trussflow_app.canvas.viewpoints import drag_along
from trussflow_app.editor.dimension_settings import make_plane, make_space


@pytest.mark.parametrize(
    ("up", "view", "seen"),
    [
        *(("z", "plan", 1 + 2j), ("z", "front", 1 + 3j), ("z", "side", 2 + 3j)),
        *(("y", "plan", 1 - 3j), ("y", "front", 1 + 2j), ("y", "side", -3 + 2j)),
    ],
)
def test_each_named_view_shows_two_axes_at_their_true_length(up, view, seen):
    viewpoint = Viewpoint(VIEWS[view].turn, VIEWS[view].tilt, up)
    assert viewpoint.flat(SpaceVector(1, 2, 3)) == pytest.approx(seen)


def test_an_isometric_view_shortens_every_axis_alike():
    lengths = [abs(VIEWS["isometric"].flat(axis)) for axis in AXES]
    assert lengths == pytest.approx([math.sqrt(2 / 3)] * 3)


def drawn_members(svg):
    names = (one.get("data-member") for one in ElementTree.fromstring(svg).iter())
    return list(dict.fromkeys(filter(None, names)))


def test_a_near_member_is_drawn_over_a_far_one_even_if_its_middle_is_further():
    """AB crosses CD at y = −1, in front of it. Most of AB is behind."""
    joints = {"A": (-1, -2, 0), "B": (9, 8, 0), "C": (0, 0, -1), "D": (0, 0, 1)}
    truss = Truss.from_dict(space_truss(joints, "AB CD", dict.fromkeys(joints, "pin"), {}))
    assert drawn_members(truss.svg(view="front")) == ["CD", "AB"]
    assert drawn_members(truss.svg(view=(180, 0))) == ["AB", "CD"]


def test_a_notebook_shows_the_truss_with_its_axes_and_an_unknown_view_is_refused():
    result = Truss.from_dict(tripod(4)).solve()
    assert result._repr_html_().count("data-axis") == 3
    assert result.svg(view="plan").count("data-axis") == 2
    with pytest.raises(InvalidModelError, match="plan, front, side or isometric"):
        result.svg(view="behind")


def test_a_plane_truss_has_nothing_of_space_on_its_screen():
    hands = Hands(example("pratt"))
    hands.key("1")
    hands.key("ArrowLeft", shift=True)
    assert hands.markup == Hands(example("pratt")).markup
    assert not re.search("data-axis|Isometric|floor", "".join(map(str, hands.markup.values())))


def test_a_drag_on_the_paper_turns_the_truss_and_edits_nothing():
    hands = Hands(box())
    model, before = hands.model, hands.app.camera.view.viewpoint
    hands.stroke(*(hands.pointer("A", off=400 + 200j + pull) for pull in (0, 50, 100 + 25j)))
    assert hands.app.camera.view.viewpoint == before.moved(-40, 10)
    assert hands.model is model


def test_typed_steps_positions_and_axes_are_exact():
    hands = Hands(Model(up="z"))
    hands.key("m")
    hands.type("1,2,0", "3,0,4", "2 along y", "=0,0,5", "A")
    assert [*hands.model.joints.values()] == [(1, 2, 0), (4, 2, 4), (4, 4, 4), (0, 0, 5)]
    assert list(hands.model.members) == ["AB", "BC", "CD", "AD"]


@pytest.mark.parametrize("second", ["D(0,0,4)", "D (0, 0, sqrt(16))", "=D: 0,0,4", "D: =0,0,4"])
def test_a_books_coordinates_are_typed_on_an_empty_sheet(second):
    hands = Hands()
    hands.type("A(2,0,0)", second, "B(-1,3,0)")
    assert hands.model.joints == {"A": (2, 0, 0), "D": (0, 0, 4), "B": (-1, 3, 0)}
    assert hands.model.up == "z"


def test_a_reaction_is_drawn_by_its_components_unless_it_lies_along_one_leg():
    def reactions(document):
        labels = ElementTree.fromstring(Truss.from_dict(document).solve().svg()).iter()
        found = (one for one in labels if one.get("data-label", "").startswith("reaction:A"))
        return sorted(value_of("".join(one.itertext())) for one in found)

    parts = sorted(map(abs, oracle.solve(box())["reactions"]["A"]))
    assert reactions(box()) == pytest.approx(parts, rel=1e-3)
    assert reactions(tripod(4)) == [5]


@pytest.mark.parametrize(
    ("chosen", "aim", "end"),
    [("", (0, 0, 5), (0, 0, 5)), ("x", (1, 0, 4), (1, 0, 4)), ("xy", (1, -1, 4), (1, -1, 4))],
)
def test_a_joint_is_dragged_along_an_axis_or_in_a_plane(chosen, aim, end):
    hands = Hands(tripod(4))
    hands.do(drag_along, chosen)
    hands.stroke(hands.pointer("T"), hands.pointer(SpaceVector(*aim), off=2 - 1j))
    assert hands.model.joints["T"] == end
    hands.key("z", ctrl=True)
    assert hands.model.joints["T"] == (0, 0, 4)


def test_a_finger_turns_the_truss_unless_its_joint_is_selected():
    hands = Hands(tripod(4))
    hands.drag("T", SpaceVector(0, 0, 5), touch=True)
    assert hands.model.joints["T"] == (0, 0, 4)
    hands.click("T", touch=True)
    hands.drag("T", SpaceVector(0, 0, 5), touch=True)
    assert hands.model.joints["T"] == (0, 0, 5)


def test_pasting_a_z_column_makes_a_space_truss():
    hands = Hands()
    hands.paste("joints", "name", "", "Joint\tx\ty\tz\nA\t0\t0\t0\nB\t1\t2\t3")
    assert hands.model.joints == {"A": (0, 0, 0), "B": (1, 2, 3)}


def test_a_plane_truss_becomes_a_space_truss_and_is_offered_the_way_back():
    hands = Hands(example("pratt"))
    hands.do(make_space)
    assert "Solve it as a plane truss" in "".join(map(str, hands.markup.values()))
    hands.do(make_plane)
    assert hands.model == example("pratt")


def test_a_truss_that_is_not_flat_is_never_squashed():
    hands = Hands(tripod(4))
    hands.do(make_plane)
    assert hands.model.joints["T"] == (0, 0, 4)
    assert "It cannot be made a plane truss" in "".join(map(str, hands.markup.values()))
