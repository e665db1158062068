"""What is written reads back in, and a name is never more than text."""

import csv
import io
import json
import unicodedata
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
from hypothesis import given, settings

from support import networks
from support.spreadsheets import ROOF, ROOF_FORCES
from support.trusses import PIN, ROLLER, document, stable_trusses
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.cli import main
from trussflow.files.exporting import WRITERS, exported, solved_if_possible
from trussflow.files.native.truss_reader import from_document
from trussflow.files.reading import read

NAMES = ["<script>", "\"&'", "=1+1", "@SUM(A1)", "-2", "# 1", "%%d\\P^J{梁}", "Joints", "1,234"]


def hostile():
    joints = {name: (place, place % 2) for place, name in enumerate(NAMES)}
    pairs = [(a, b) for step in (1, 2) for a, b in zip(NAMES, NAMES[step:])]
    loads = [{"joint": NAMES[2], "fy": -1.125, "case": "+case"}]
    return from_document(
        document(joints, pairs, {NAMES[0]: PIN, NAMES[-1]: ROLLER}, loads)
        | {"title": "=cmd|' /C calc'!A0", "description": "two\nlines"}
    )


def round_trip(model, kind):
    return read(exported(model, kind, solved_if_possible(model)))


@pytest.mark.parametrize("kind", ["json", "csv", "xlsx"])
def test_every_example_and_a_hostile_model_read_back_in(kind):
    for model in (*map(example, EXAMPLES | NETWORKS), hostile()):
        assert round_trip(model, kind) == model
        assert exported(round_trip(model, kind), "json") == exported(model, "json")


@settings(max_examples=60)
@given((stable_trusses() | networks.networks()).map(from_document))
def test_a_random_model_reads_back_from_csv_to_the_last_digit(model):
    assert round_trip(model, "csv") == model


def test_no_cell_is_a_formula_and_no_name_is_markup():
    model = hostile()
    files = {
        kind: exported(model, kind, solved_if_possible(model))
        for kind in ("csv", "xlsx", "svg", "dxf")
    }
    for cell in (
        cell for row in csv.reader(io.StringIO(files["csv"].decode("utf-8-sig"))) for cell in row
    ):
        assert not cell.startswith(("=", "+", "@", "-")) or float(cell) < 0
    cells = [
        cell
        for sheet in openpyxl.load_workbook(io.BytesIO(files["xlsx"]))
        for row in sheet
        for cell in row
    ]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert set(NAMES) <= {cell.value for cell in cells}
    picture = ElementTree.fromstring(files["svg"])
    assert {"<script>", "=1+1", model.title} <= {part.text for part in picture.iter()}
    assert not [part for part in picture.iter() if part.tag.endswith("script")]
    texts = (
        ezdxf.read(io.StringIO(files["dxf"].decode().replace("\r", ""))).modelspace().query("TEXT")
    )
    assert set(NAMES) <= {ezdxf.decode_dxf_unicode(text.dxf.text) for text in texts}


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "title", ["Roof;=1+1", "＝1+1", "a,b;＝1", 'a;"@x', "a\t+1", "a\n-1", "a; =1", "%1", "**"]
)
def test_no_text_is_a_formula_at_whatever_mark_a_spreadsheet_parts_the_cells(title, separator):
    model = replace(read(ROOF), title=title)
    text = exported(model, "csv").decode("utf-8-sig")
    rows = csv.reader(io.StringIO(text[: text.index("Length unit")]), delimiter=separator)
    cells = [unicodedata.normalize("NFKC", cell).strip() for row in rows for cell in row]
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []
    assert read(text).title == title


def test_the_command_line_converts_and_gives_a_template(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "0.txt").write_text(ROOF, encoding="utf-16")
    for source, target in (
        ("0.txt", "1.xlsx"),
        ("1.xlsx", "2.csv"),
        ("2.csv", "3.json"),
        ("3.json", "4.svg"),
    ):
        assert main(["convert", source, "-o", target]) == 0
    assert "1500 kN (C)" in (tmp_path / "4.svg").read_text("utf-8")
    assert (
        main(["convert", "2.csv", "-o", "2.csv"]) == main(["convert", "2.csv", "-o", "a.png"]) == 2
    )
    assert main(["template", "-o", "mine.xlsx"]) == 0
    for file, forces in (
        ("3.json", ROOF_FORCES),
        ("mine.xlsx", {"AB": -25 / 3, "BC": -25 / 3, "AC": 20 / 3}),
    ):
        capsys.readouterr()
        assert main(["solve", file, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["forces"] == pytest.approx(forces)


def test_a_fault_of_our_own_is_no_traceback(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("trussflow.cli.commands.solve", lambda *_: 1 / 0)
    (file := tmp_path / "roof.csv").write_text(ROOF, encoding="utf-8")
    assert main(["solve", str(file)]) == 4
    assert "Trussflow itself has failed (ZeroDivisionError" in capsys.readouterr().err


@pytest.mark.parametrize("kind", ["truss", "network"])
def test_an_empty_drawing_can_be_saved_in_every_format(kind):
    model = from_document({"format": "trussflow", "version": 1, "kind": kind})
    saved = {name: exported(model, name) for name in WRITERS}
    assert all(saved.values())
    picture = ElementTree.fromstring(saved["svg"])
    assert float(picture.get("height")) > 0 and not picture.findall(".//*[@data-joint]")
