"""Tables that were made for other programs are read rightly, or are asked about."""

import io
import json
import math
import re
import shlex

import openpyxl
import pytest
from openpyxl.styles import Font

from support import layouts
from support.layouts import AMBIGUOUS, BARS, FORCES, MODULUS, PLAIN, as_workbook, changed
from support.spreadsheets import ROOF
from trussflow import InvalidModelError, Truss
from trussflow.cli import main
from trussflow.files.corrections import Corrections
from trussflow.files.exporting import exported
from trussflow.files.reading import opened, read, read_files
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve


def forces(model, case=None):
    return list(solve(problem_of(model, case)).forces.values())


def warnings(model, case=None):
    return "\n".join(solve(problem_of(model, case)).warnings)


@pytest.fixture
def command(tmp_path, capsys):
    """Runs a command on some files, and gives its exit status and all that it printed."""

    def run(name, files, *options):
        paths = [tmp_path / (file or "truss") for file, _ in files]
        for path, (_, content) in zip(paths, files):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main([name, *map(str, paths), *options])
        return status, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize("layout", PLAIN)
def test_what_a_person_would_read_opens_at_once(layout):
    model = read_files(PLAIN[layout])
    assert forces(model) == pytest.approx(FORCES)
    found = [(bar.modulus, bar.area) for bar in model.members.values()]
    assert found == [(MODULUS, area) for _, _, area in BARS]


def endings(reader, preview):
    """Every model that can be reached by answering the questions."""
    if not preview.open_questions:
        return [preview.model] * bool(preview.model)
    answers = (reader(choice.corrections) for choice in preview.open_questions[0].choices)
    return [model for answered in answers for model in endings(reader, answered)]


def gives_the_forces(model):
    problem = model.members and problem_of(model)
    return bool(problem and not problem.mechanism and forces(model) == pytest.approx(FORCES))


@pytest.mark.parametrize("layout", AMBIGUOUS)
def test_what_can_be_read_two_ways_is_asked_and_one_answer_is_right(layout):
    with pytest.raises(InvalidModelError, match=r"\?"):
        read_files(AMBIGUOUS[layout])
    assert any(map(gives_the_forces, endings(*opened(AMBIGUOUS[layout], Corrections()))))


@pytest.mark.parametrize("layout", ["direction codes", "joints from 1 and members from 0"])
def test_the_option_that_a_refusal_gives_settles_it(command, layout):
    status, printed = command("solve", AMBIGUOUS[layout])
    assert (status, len(printed.splitlines()) <= 12) == (2, True)
    option = shlex.split(re.search(r"Say (--.*?) \(", printed)[1])
    status, printed = command("solve", AMBIGUOUS[layout], "--json", *option)
    assert list(json.loads(printed)["forces"].values()) == pytest.approx(FORCES)


@pytest.mark.parametrize("layout", [*PLAIN][::5])
def test_the_reading_that_is_printed_reads_the_same_as_options(command, layout):
    _, printed = command("preview", PLAIN[layout])
    options = shlex.split(" ".join(re.findall(r"is read as (.*)", printed)))
    assert "4 joints, 6 members, 2 supports" in printed
    status, printed = command("solve", PLAIN[layout], "--json", *options)
    assert (status, list(json.loads(printed)["forces"].values())) == (0, pytest.approx(FORCES))


def test_a_role_a_column_and_a_unit_can_be_corrected(command):
    files = as_workbook(changed(loads="Node,Fx (N),Fy\n3,-30000,12", Wind="Node,Fx\n4,99"))
    options = "--table", "4=loads:joint,fy,fx/kN", "--table", "5=ignore"
    _, printed = command("solve", files, "--json", *options)
    in_newtons = [1000 * force for force in FORCES]
    assert list(json.loads(printed)["forces"].values()) == pytest.approx(in_newtons)


def test_the_geometry_can_be_taken_alone(command):
    files = as_workbook(changed(loads="3,1,12\n3,2,oops", supports="Node,Type\n9,glue"))
    model = json.loads(command("convert", files, "--geometry-only", "--units", "m,N")[1])
    assert (len(model["joints"]), model["supports"], model["loads"]) == (4, {}, [])
    assert model["members"]["5"] == {"from": "1", "to": "3"}


@pytest.mark.parametrize(
    ("option", "fault"),
    [
        ("9=loads", "There is no table 9: there are 4"),
        ("4=loads:joint,fx", "Table 4: it has 3 columns, but 2 were named"),
        ("4=loads:joint,fx,E", "a table of loads has no column “E”. Choose joint, name, fx"),
        ("4=loads:joint,fx,fx", "two of its columns are both “fx”"),
        ("4=loads:joint,fx,fy/m", "“m” is not a unit that converts to kN"),
        ("1=joints:joint,x,-", r"Table 1 \(Sheet “nodes”, row 1\): joints need x and y"),
    ],
)
def test_a_wrong_correction_is_named(command, option, fault):
    status, printed = command("solve", as_workbook(layouts.USUAL), "--table", option)
    assert status == 2
    assert re.search(fault, printed)


@pytest.mark.parametrize(
    ("layout", "remark"),
    [
        ("a hidden copy", "Sheet “Loads (old)” is hidden, and is left out"),
        ("sheets of results and options", "The results in the file are left out"),
        ("sheets of results and options", "left out: “solver”, “units” and “plot”"),
        ("supports as Node,Type,Angle\n1,pin,0\n2,roller,90", "that of its reaction, and not"),
        ("joints numbered from 0", "numbered by their rows, from 0"),
        ("A and E with no headings", "taken as Member · From · To · A · E"),
        ("members under Barre,Origine,Extrémité,A,E", "“Origine” and “Extrémité” as From · To"),
        ("supports as Node,Type\n1,Fixed\n2,Roller support", "a fixed support is read as a pin"),
    ],
)
def test_each_guess_is_told_in_the_answer(layout, remark):
    assert remark in warnings(read_files(PLAIN[layout]))


def test_a_product_of_e_and_a_gives_the_forces_and_the_displacements():
    model = read_files(as_workbook(changed(members=layouts.members("From,To,EA", "{i},{j},{EA}"))))
    found, expected = solve(problem_of(model)), layouts.oracle.solve(layouts.PANEL)
    assert found.displacements["3"] == pytest.approx(tuple(expected["displacements"]["3"]))
    assert "the stresses mean nothing" in warnings(model)


TWO_CASES = {
    "a column": as_workbook(changed(loads="Node,Fx,Fy,Case\n3,12,-30,Snow\n4,5,0,Wind")),
    **{
        heading: as_workbook(changed(loads=f"Node,Fx,Fy,{heading}\n3,12,-30,Snow\n3,5,0,Wind"))
        for heading in ("Scenario", "Type", "Quelle")
    },
    "sheets": as_workbook(changed(loads=None, Snow="Node,Fx,Fy\n3,12,-30", Wind="Node,Fx\n4,5")),
    "columns for each": as_workbook(changed(loads="Node,Snow Fx,Snow Fy,Wind Fx\n3,12,-30\n4,,,5")),
    "subtitles": layouts.as_text(changed(loads="Node,Fx,Fy\nSnow\n3,12,-30\nWind\n4,5,0")),
    "JSON": layouts.as_json(
        {key: layouts.PANEL[key] for key in ("joints", "members", "supports")}
        | {
            "loadCases": [
                {"name": "Snow", "loads": [{"node": 3, "fx": 12, "fy": -30}]},
                {"name": "Wind", "loads": [{"node": 4, "fx": 5}]},
            ]
        }
    ),
}


@pytest.mark.parametrize("way", TWO_CASES)
def test_load_cases_that_are_added_are_named_and_can_be_taken_apart(way):
    model = read_files(TWO_CASES[way])
    assert "The load cases “Snow” and “Wind” are added together" in warnings(model)
    assert forces(model, "Snow") == pytest.approx(FORCES)
    assert "added together" not in warnings(model, "Snow")


@pytest.mark.parametrize(
    ("heading", "marks"),
    [
        ("Type", ("bar", "cable", "cable")),
        ("Behaviour", ("truss", "Tension only", "tension-only")),
        ("Kind", ("both", "tension", "tension")),
        ("is_cable", ("0", "1", "1")),
        ("Tension only", ("no", "yes", "yes")),
    ],
)
def test_a_column_that_marks_cables_lets_one_go_slack(heading, marks):
    members = (f"{end},2,{mark}" for end, mark in zip("134", marks))
    text = "Joint,x,y,Support,Fy\n1,0,0,pin\n2,12,0,,-5\n3,0,5,pin\n4,0,-5,pin\n"
    model = read("\n".join([text, f"From,To,{heading}", *members]))
    assert forces(model) == pytest.approx([-12, 13, 0])


def test_a_column_of_results_does_not_mark_cables():
    text = ROOF.replace("(m²)", "(m²),Type").replace("0.001\nBC", "0.001,Compression\nBC")
    model = read(text.replace("0.001\n\n", "0.001,Tension\n\n"))
    assert [bar.only for bar in model.members.values()] == [None] * 3


@pytest.mark.parametrize("names", ["EL", "IJ", "ID", "NO", "xy", ("N1", "N2"), ("J1", "J2")])
def test_joints_whose_names_look_like_headings_lose_no_member(names):
    a, b = names
    joints = {a: (0, 0), b: (8, 0), "K": (4, 3)}
    ends = {a + b: (a, b), "1": (a, "K"), "2": (b, "K")}
    members = {name: {"from": start, "to": end} for name, (start, end) in ends.items()}
    truss = Truss(joints, members, {a: "pin", b: "roller"}, {"K": (0, -12)})
    model = read(json.dumps(truss.to_dict()))
    assert read(exported(model, "csv")) == model
    bare = exported(model, "csv").decode("utf-8-sig").replace("Member,From,To\r\n", "")
    assert forces(read(bare)) == pytest.approx([8, -10, -10])


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Bar,x,y,Node\nP,Q,tie,0,0,P\n,,,4,0,Q",
        "x,y,Node,From,To,Bar\n0,0,P,P,Q,tie\n4,0,Q",
    ],
)
def test_tables_that_touch_keep_names_that_come_last(text):
    model = read(text)
    assert ([*model.joints], [*model.members]) == (["P", "Q"], ["tie"])


def test_a_diameter_gives_a_round_bar():
    model = read(ROOF.replace("A (m²)", "Diameter (mm)").replace("0.001", "20"))
    assert [bar.area for bar in model.members.values()] == pytest.approx([math.pi * 0.01**2] * 3)


def test_a_row_that_is_struck_through_is_left_out_and_hidden_ones_are_told():
    ((_, content),) = as_workbook(changed(loads="Node,Fx,Fy\n4,0,-99\n3,12,-30"))
    sheet = (book := openpyxl.load_workbook(io.BytesIO(content)))["loads"]
    for cell in sheet[2]:
        cell.font = Font(strike=True)
    sheet.row_dimensions[3].hidden = True
    book.save(saved := io.BytesIO())
    model = read(saved.getvalue())
    assert forces(model) == pytest.approx(FORCES)
    assert re.search("row 2 is struck through.*\n.*has hidden rows", warnings(model))


@pytest.mark.parametrize(
    ("tables", "doubt"),
    [
        ({"loads": "Node,Fx,Fy,Unit\n3,12000,-30000,N"}, "what is in the column “Unit”"),
        ({"loads": "Node,Fx,Fy,Active\n3,12,-30,no"}, "what is in the column “Active”"),
        ({"loads": "Node,Fx,Fy,Mz\n3,12,-30,4"}, "what is in the column “Mz”"),
        ({"supports": "Node,Type,Settles (mm)\n1,pin\n2,roller,5"}, "the column “Settles"),
        ({"loads": "Angles are clockwise\nNode,Size,Angle\n3,5,30"}, "counter-clockwise from"),
        ({"members": layouts.members("From,To,Material", "{i},{j},M{kind}")}, "“Material”"),
    ],
)
def test_what_could_change_the_forces_is_never_just_left_out(tables, doubt):
    with pytest.raises(InvalidModelError, match=doubt):
        read_files(as_workbook(changed(**tables)))


def test_a_settlement_among_named_loads_is_not_taken_for_a_force():
    loads = "Node,Type,Direction,Value\n3,Dead,y,-30\n2,Settlement,y,-0.01"
    with pytest.raises(InvalidModelError, match="row 3"):
        read_files(as_workbook(changed(loads=loads)))


def test_a_refusal_keeps_the_remarks_that_explain_it(command):
    files = as_workbook(changed(members=None, Stuff="7,8,9\n8,9,7"))
    _, printed = command("solve", files)
    assert "has no members" in printed
    assert "Sheet “Stuff”, row 1: this is no table of a truss" in printed


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"members": "x1,y1,x2,y2\n0,0,4,0\n4,0,4,3"}, "by the coordinates of their ends"),
        ({"members": None, "Sheet2": "xi,yi,xj,yj\n0,0,4,0"}, "by the coordinates of their ends"),
        ({"nodes": "Node,1,2,3,4\nx,0,4,4,0\ny,0,0,3,3"}, "has its headings down the side"),
    ],
)
def test_a_layout_that_is_not_read_is_named(tables, cause):
    with pytest.raises(InvalidModelError, match=cause):
        read_files(as_workbook(changed(**tables)))


def test_no_refusal_is_longer_than_twelve_lines_and_the_rest_are_counted():
    with pytest.raises(InvalidModelError) as refusal:
        read("Joint,x,y,Notes\n" + "".join(f"J{n},{n},?,a\n" for n in range(40)))
    lines = str(refusal.value).splitlines()
    assert (len(lines), len(refusal.value.faults)) == (12, 40)
    assert lines[8:10] == ["…and 32 more faults.", "Cell D1: the column “Notes” is left out."]
