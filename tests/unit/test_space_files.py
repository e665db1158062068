"""A space truss in each kind of file: what is written reads back, and a fault names its place."""

import io
import json
import re

import ezdxf
import pytest

from support import oracle
from support.hands import Hands, followed
from support.space_trusses import box, bracket, random_space_truss, roller, tripod
from trussflow import InvalidModelError, Truss
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.cli import main
from trussflow.files.exporting import exported, solved_if_possible
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.files.reading import read
from trussflow_app.sharing.sharing_state import fragment

TABLES = """\
Joint,x (m),y (m),z (m),Fix x,Fix y,Fix z,Fz (kN)
A,8,0,0,1,1,1,
B,0,4.5,0,1,1,1,
C,-2,-3,0,1.0,1.0,1.0,
D,0,0,6,0.0,0,0,-46

From,To
A,D
B,D
C,D
"""


def truss_in(content):
    return Truss.from_dict(to_document(read(content)))


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_examples_and_random_trusses_read_back_in(kind):
    examples = (Truss.example(name).to_dict() for name in SPACE_EXAMPLES)
    for model in map(from_document, (*examples, *map(random_space_truss, range(25)))):
        assert read(exported(model, kind, solved_if_possible(model))) == model
        assert to_document(model)["version"] == 2


def test_tables_with_a_z_column():
    assert [*truss_in(TABLES).solve().forces.values()] == pytest.approx([-10, -20, -28])


def test_a_z_column_of_zeros_still_gives_a_plane_truss():
    text = "Joint,x,y,z,Type,Fy,Fz\nA,0,0,0,pin,,\nB,4,3,0.0,,-12,0\nC,8,0,0,roller,,\n\n"
    truss = truss_in(text + "From,To\nA,B\nB,C\nA,C\n")
    assert truss.joints["B"] == (4, 3)
    assert [*truss.solve().forces.values()] == pytest.approx([-10, -10, 8])


def test_a_load_along_z_is_never_dropped_from_a_plane_table():
    text = "Joint,x,y,Fz\nA,0,0,\nB,4,3,-12\n\nFrom,To\nA,B\n"
    with pytest.raises(InvalidModelError, match="fz is out of this truss’s plane"):
        read(text)


def test_lines_that_a_cad_library_draws_in_space_become_members():
    drawing, joints = ezdxf.new(units=6), bracket()["joints"]
    for name in bracket()["members"]:
        drawing.modelspace().add_line(joints[name[0]], joints[name[1]])
    drawing.modelspace().add_polyline3d([joints[name] for name in "CED"])
    drawing.write(text := io.StringIO())
    truss = truss_in(text.getvalue())
    ends = {frozenset(truss.joints[end] for end in ends) for ends in truss.members.values()}
    names = [*bracket()["members"], "CE", "DE"]
    assert ends == {frozenset(tuple(joints[end]) for end in name) for name in names}


def test_a_cad_library_reads_the_members_that_are_written():
    model = from_document(box())
    drawing = ezdxf.read(io.TextIOWrapper(io.BytesIO(exported(model, "dxf"))))
    lines = {(*line.dxf.start, *line.dxf.end) for line in drawing.modelspace().query("LINE")}
    joints = box()["joints"]
    assert {(*joints[a], *joints[b]) for a, b in box()["members"]} <= lines


FAULTS = [
    ({"joints": tripod(4)["joints"] | {"B": [1, 2]}}, "there is no z for “B”"),
    ({"up": "x"}, "“up”"),
    ({"supports": {"A": {"type": "roller", "angle": 30}}}, "In space a roller has “directions”"),
    ({"supports": {"A": roller((0, 0, 0))}}, "(0, 0, 0), which is no direction"),
    ({"supports": {"A": roller((0, 1))}}, "Support “A”"),
    ({"supports": {"A": roller((0, 0, 1), (0, 0, -2))}}, "are in line"),
    ({"supports": {"A": roller((1, 0, 0), (0, 1, 0), (0, 0, 1))}}, "A pin holds all three"),
    ({"loads": [{"joint": "T", "pulley": [180, -90], "tension": 1}]}, "Load 1"),
    ({"ask": {"find": ["T at 30"]}}, "in space, name an axis"),
]


@pytest.mark.parametrize(("change", "words"), FAULTS)
def test_a_fault_names_its_place_and_its_cause(change, words):
    with pytest.raises(InvalidModelError, match=re.escape(words)):
        Truss.from_dict(tripod(4) | change)


def test_the_command_line_gives_vectors_of_three_parts(tmp_path, capsys):
    (path := tmp_path / "tripod.json").write_text(json.dumps(tripod(4)))
    assert main(["solve", str(path), "--json"]) == 0
    answer, truth = json.loads(capsys.readouterr().out), oracle.solve(tripod(4))
    for part in ("forces", "reactions", "displacements"):
        oracle.assert_close(answer[part], truth[part], 1e-9)


def test_the_command_line_offers_a_flat_truss_the_plane(tmp_path, capsys):
    joints = {"A": (0, 5, 0), "B": (4, 5, 3), "C": (8, 5, 0)}
    flat = Truss(joints, "AB BC AC", {"A": "pin", "C": "roller"}, {"B": (0, 0, -12)})
    flat.save(path := tmp_path / "flat.json")
    assert main(["solve", str(path), "--json"]) == 3
    assert "--in-plane" in json.loads(capsys.readouterr().out)["message"]
    assert main(["solve", str(path), "--json", "--in-plane"]) == 0
    assert json.loads(capsys.readouterr().out)["forces"]["AC"] == pytest.approx(8)


def test_a_link_carries_the_truss_and_where_it_is_seen_from():
    hands = Hands(box())
    hands.key("2")
    hands.key("ArrowLeft", shift=True)
    opened = followed(link := fragment(hands.app.sharing))
    assert "view=10" in link
    assert opened.model == hands.model
    assert opened.app.camera.view.viewpoint == hands.app.camera.view.viewpoint
    assert followed(link.replace("view=10", "view=nan")).model == hands.model
