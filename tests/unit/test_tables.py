"""Tables as people really bring them: each gives the clean file's answer, or names its cell."""

import datetime
import io
import re
import zipfile
from itertools import zip_longest

import pytest

from support.spreadsheets import ROOF, ROOF_FORCES, sections, workbook
from trussflow import InvalidModelError
from trussflow.files.corrections import Corrections
from trussflow.files.reading import read, read_files
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve

SEMICOLONS = ROOF.replace(",", ";").replace(".", ",")


def forces(model):
    return list(solve(problem_of(model)).forces.values())


def changed(*pairs, text=ROOF):
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text
        text = text.replace(old, new)
    return text


def named(a, b, c):
    return re.sub(
        r"(?<![^,\n])[ABC]{1,2}(?=,)", lambda found: found[0].translate({65: a, 66: b, 67: c}), ROOF
    )


def side_by_side():
    tables = [[[title, *[""] * (len(rows[0]) - 1)], *rows] for title, rows in sections().items()]
    padded = [rows + [[""] * len(rows[0])] * (5 - len(rows)) for rows in tables]
    return "\n".join(",,".join(map(",".join, row)) for row in zip_longest(*padded))


MESS = {
    **{
        code: ROOF.encode(code)
        for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "Windows line ends": ROOF.replace("\n", "\r\n"),
    "old Mac line ends": ROOF.replace("\n", "\r"),
    "tabs": ROOF.replace(",", "\t"),
    "semicolons": SEMICOLONS,
    "declared separator": "sep=|\n" + ROOF.replace(",", "|"),
    "German thousands": changed("200000000", "200.000.000", "-1700", "-1.700", text=SEMICOLONS),
    "English thousands": changed("200000000", '"200,000,000"', "-1700", '"-1,700"'),
    "other thousands": changed("200000000", "200'000'000", "-1700", "−1\u202f700"),
    "accountant's minus": changed("-1700", "(1700)"),
    "all quoted": re.sub(r"[^,\n]+", r'"\g<0>"', ROOF),
    "stray spaces": ROOF.replace(",", " ,  ").replace("\n", "\xa0\n"),
    "shouting": changed(
        "Joints", "[JOINTS]", "Joint,", "NODE,", "From,To", "FROM,to", "roller", "Roller."
    ),
    "hinge": changed("pin", "Hinge"),
    "pinned": changed("pin", "pinned"),
    "padded rows": "\n".join(line + "," * (6 - line.count(",")) for line in ROOF.split("\n")),
    "empty rows": ROOF.replace("\n", "\n\n"),
    "no titles": re.sub(r"(?m)^\w+s\n", "", ROOF),
    "no gaps": ROOF.replace("\n\n", "\n"),
    "title and comments": "Homework 3\nName:,Kim\n\n# checked\n"
    + changed("B,4,3", "# the apex\nB,4,3"),
    "a comment that names other columns": changed("BC,B,C", "# x and y in m\nBC,B,C"),
    "a sentence among the members": changed("BC,B,C", "Note: member AB is steel\nBC,B,C"),
    "a sentence among the supports": changed(
        "C,roller", "Support reactions are not given\nC,roller"
    ),
    "a subtitle": changed("AC,A,C", "Bottom chord\nAC,A,C"),
    "a name under a title of loads": "Roof under snow load\nName:,Kim\n" + ROOF,
    "a resultant": changed("Fy (kN)\nB,0,-1700", "Fy (kN),Force\nB,0,-1700,1700"),
    "side by side": side_by_side(),
    "indented": "\n".join(",," + line for line in ROOF.split("\n")),
    "other units": changed(
        "E (kN/m²),A (m²)",
        "E [GPa],A_mm2",
        "200000000,0.001",
        "200,1000",
        "Fy (kN)",
        "Fy / N",
        "-1700",
        "-1.7e6",
    ),
    "millimetres": changed("x (m),y (m)", "x (mm),y (m)", "B,4,", "B,4000,", "8.5", "8500"),
    "units in cells": changed("B,4,3", "B,400 cm,3 m", "-1700", "-1.7 MN"),
    "a row of units": changed("x (m),y (m)", "x,y\n,mm,mm", "4,3", "4000,3000", "8.5", "8500"),
    "size and angle": changed("Fx (kN),Fy (kN)", "Magnitude (kN),Angle", "0,-1700", "1700,270"),
    "fixities": changed("Joint,Type\nA,pin\nC,roller", "Node,Fix x,Fix y\nA,1,1\nB,0,0\nC,0,1"),
    "one table of joints": "Node,x,y,Support,Fx,Fy\nA,0,0,pin\nB,4,3,,0,-1700\nC,8.5,0,roller"
    "\nStart,End\nA,B\nB,C\nA,C",
    "no headings": re.sub(r"(?m)^(Joint|Member),.*\n", "", ROOF),
    "remarks beside the titles": re.sub(r"(?m)^(\w+s)$", r"\1,see the sketch", ROOF),
    "a total": ROOF + "Total,0,-1700\n",
    "a total under the joints": changed("C,8.5,0\n", "C,8.5,0\nTotal,12.5,3\n"),
    "headings on two rows": changed("Joint,x (m)", ",Coordinates,\nJoint,x (m)"),
    "spaces in a unit": changed("(kN/m²)", "( kN / m² )"),
    "wide digits": changed("-1700", "－１７００"),
    "names in any script": named("甲", "ب", "Ω"),
    "joints x and y": named("x", "y", "z"),
    "workbook": workbook(sections()),
    "workbook on one sheet": workbook(
        {"Data": [line.split(",") for line in named("1", "2", "3").split("\n")]}
    ),
}


@pytest.mark.parametrize("mess", MESS)
def test_ordinary_mess_gives_the_clean_answer(mess):
    model = read(MESS[mess])
    assert forces(model) == pytest.approx(list(ROOF_FORCES.values()))
    if (bar := next(iter(model.members.values()))).modulus and mess != "a row of units":
        assert bar.modulus * bar.area == pytest.approx(2e5)


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ("Süd", "Faîte", "Nörd")),
        ("cp1251", "АБВ"),
        ("cp932", ("表", "ソ", "節点")),
        ("cp1250", ("Łódź", "Biała", "Koło")),
    ],
)
def test_a_windows_code_page_is_guessed_and_the_guess_is_told(page, names):
    model = read(named(*names).replace("²", "2").encode(page))
    assert list(model.joints) == list(names)
    assert "is not Unicode" in model.notes[0]


def test_a_code_page_can_be_given():
    content = named(*"ΓΔΘ").encode("cp1253")
    assert list(read_files([("", content)], Corrections(encoding="cp1253")).joints) == list("ΓΔΘ")


def test_several_files_are_one_model_in_any_order():
    files = [(f"{title}.csv", "\n".join(map(",".join, rows))) for title, rows in sections().items()]
    assert read_files(files[::-1]) == read(ROOF)
    with pytest.raises(InvalidModelError, match="open them together"):
        read_files(files[1:])


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        (MESS["English thousands"], r"“-1,700” as −1700 \(Cell C20\)"),
        (MESS["a subtitle"], "Row 11 is taken for a subtitle"),
        (MESS["a total"], "Row 21 is taken for a total"),
        (MESS["one table of joints"], "taken to have lengths in m and forces in kN"),
        (MESS["no headings"], "taken as Joint · Fx · Fy"),
        (
            changed("Type\nA,pin", "Type,Checked by\nA,pin,Kim"),
            "Cell C14: the column “Checked by” is left out",
        ),
        (workbook(sections() | {"Marks": [["Kim", 7]]}), "Sheet “Marks”, row 1: this is no table"),
    ],
)
def test_what_is_assumed_or_left_out_is_listed(content, remark):
    assert re.search(remark, "\n".join(read(content).notes))
    assert read(ROOF).notes == ()


def with_load(cell):
    return workbook(sections() | {"Loads": [["Joint", "Fx", "Fy"], ["B", 0, cell]]})


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("Joint;x;y\nA;0;0\nB;1,234;0", r"Cell B3 \(x\): “1,234” could mean 1.234 or 1234"),
        ("Joint;x;y\nA;0.5;0,5\nB;1.234;0", "Cell B3 .* both decimal points and decimal commas"),
        (changed("8.5", "8,5"), "Row 5: there are more cells than headings"),
        (
            changed("Fy (kN)", "Fyy (kN)"),
            "Row 19.: the column “Fyy .kN.” is not known. Did you mean “Fy”",
        ),
        (changed("x (m)", "x (kN)"), "Cell B2: “kN” is not a unit that converts to m"),
        (changed("x (m)", "x (furlongs)"), "Cell B2: “furlongs” is not a unit"),
        (changed("B,4,3", "B,4"), "Row 4: “y” is missing"),
        (changed("-1700", "2024-01-02"), "Cell C20 .* is not a number"),
        (changed("-1700", "#DIV/0!"), "Cell C20"),
        (changed("-1700", "NaN"), "Cell C20 .* is not a number"),
        (changed("-1700", "1e999"), "Row 20: load 1: fy must be a finite number"),
        (
            changed("Joint,Fx (kN),Fy (kN)\nB,0,", "Joint,Load\nB,"),
            r"Row 19.: which way do the forces in the column “Load” act",
        ),
        (changed("y (m)", "y,z", "4,3", "4,3,1"), "Row 3: “z” is missing"),
        (with_load("=-1700*1"), "Sheet “Loads”, cell C2 .* a formula with no saved value"),
        (with_load(datetime.date(2024, 1, 2)), "cell C2 .* a date"),
        (ROOF.encode().replace(b"pin", b"pi\xe9n"), "not sound UTF-8 text, at byte"),
        (with_load(0)[:-40], "workbook is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1", "old or a locked workbook"),
        ("Dear Kim,\nhere is the truss.", "no kind of file that Trussflow reads"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused_with_its_place(content, fault):
    with pytest.raises(InvalidModelError, match=fault):
        read(content)


def test_every_fault_is_named_at_once():
    text = changed(
        "C,8.5,0",
        "C,8.5,0\nA,1,1\nApex,two,2",
        "BC,B,C,2",
        "BC,apx,C,-2",
        "AC,A,C,200000000",
        "AC,A,A,",
        "roller",
        "glued",
    )
    with pytest.raises(InvalidModelError) as refusal:
        read(text + "\nJoint,dy\nB,0.1")
    expected = [
        "Row 6: joint “A” is given twice. It is also at row 3",
        "Cell B7 (x (m)): “two” is not a number",
        "Row 12: member “BC”, “from”: there is no joint “apx”. Did you mean “Apex”?",
        "Row 12: member “BC”: E must be greater than zero",
        "Row 13: member “AC”: it starts and ends at joint “A”",
        "Row 18: support “C”: there is no support type “glued”",
        "Row 25: load 2: dx and dy move a support, but joint “B” has none",
        "Young’s modulus E is given for 2 members but not for AC",
    ]
    assert [
        fault[: len(start)] for fault, start in zip_longest(refusal.value.faults, expected)
    ] == expected


@pytest.mark.parametrize(
    ("part", "refusal"),
    [(b" " * 101_000_000, "unpacks to more than 100 MB"), (b"<!DOCTYPE a [", "XML entities")],
    ids=["bomb", "entities"],
)
def test_a_workbook_that_would_swell_is_refused(part, refusal):
    with zipfile.ZipFile(
        content := io.BytesIO(with_load(1)), "a", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.writestr("xl/more.xml", part)
    with pytest.raises(InvalidModelError, match=refusal):
        read(content.getvalue())
