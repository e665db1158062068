"""Saves from other truss tools, and drawings. The DXF files are written and read by ezdxf."""

import io
import json
import math

import ezdxf
import pytest

from support import papers
from support.other_tools import JHU, edubeam
from trussflow import InvalidModelError
from trussflow.catalogue.examples import example
from trussflow.files.corrections import Corrections
from trussflow.files.exporting import exported, solved_if_possible
from trussflow.files.reading import read, read_files
from trussflow.model import Roller
from trussflow.model.units import Units


def test_a_jhu_save_adds_up_its_forces_and_owns_to_its_guesses():
    model = read(json.dumps(JHU))
    assert solved_if_possible(model).forces == pytest.approx({"0-1": 8, "0-2": -10, "2-1": -10})
    assert "no units" in model.notes[0]
    other = read_files(
        [("", json.dumps(JHU | {"supports": {"0": "P", "2": "Rv"}}))],
        Corrections(Units("ft", "lbf")),
    )
    assert (other.supports["2"], other.units.length) == (Roller(0), "ft")
    assert ["Rv" in note for note in other.notes] == [True]
    with pytest.raises(InvalidModelError, match=r"“nodes”, entry 1: expected[\s\S]*no joint “7”"):
        read(json.dumps(JHU | {"nodes": ["0,0", "8", "4,3"], "forces": ["7,0,1"]}))


def test_an_edubeam_save_gives_tables_2_and_3():
    model = read(json.dumps(edubeam()))
    solution = solved_if_possible(model)
    assert solution.forces == pytest.approx(papers.SAP2000, rel=0.005)
    assert solution.displacements["H"] == pytest.approx(papers.TABLE_3["H"], abs=0.003)
    assert (model.units, model.notes) == (Units("m", "N"), ())


def test_what_edubeam_has_and_a_truss_lacks_is_named():
    save = edubeam()
    domain, turn = save["domain"], math.radians(30)
    domain["elements"][0]["hinges"] = [True, False]
    domain["nodes"][0]["bcs"] = [0, 2, 4]
    domain["nodes"][-1]["lcs"] = [
        [math.cos(turn), 0, -math.sin(turn)],
        [0, 1, 0],
        [math.sin(turn), 0, math.cos(turn)],
    ]
    domain["loadCases"][0] |= {
        "nodalLoads": [{"target": "K", "values": {"0": 1, "2": 0, "4": 3}}],
        "elementLoads": [
            {"type": "udl", "target": "BD", "values": [0, 5]},
            {"type": "temperature", "target": "DF", "values": [20, 0]},
        ],
        "prescribedBC": [{"target": "E", "prescribedValues": {"2": 0.4}}],
    }
    model = read(json.dumps(save))
    assert model.supports["K"].angle == pytest.approx(120)
    assert (model.loads[1].vector, model.loads[2].amount) == ((0, -0.4), 20)
    for words in (
        "rigid ends: AB",
        "restraint is left out at A",
        "moments, so they are left out at K",
        "“udl” load on BD",
        "Loads at K",
    ):
        assert words in " ".join(model.notes)


def drawing(draw, version="R2010"):
    document = ezdxf.new(version, units=4)
    draw(document.modelspace())
    document.write(text := io.StringIO())
    return text.getvalue()


def bars(model):
    return {frozenset(model.ends(name)) for name in model.members}


def lines(*pairs):
    return set(map(frozenset, pairs))


@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d", "add_polyline3d"])
def test_lines_and_polylines_are_merged_split_and_the_rest_listed(kind):
    def draw(space):
        getattr(space, kind)([(0, 0), (8000, 0), (4000, 3000)], close=True)
        space.add_line((4000, 0), (4001, 3001))
        space.add_line((4000, 3000), (0, 0))
        space.add_circle((0, 0), 50)
        space.doc.layout().add_line((1, 1), (2, 2))

    model, apex = read(drawing(draw)), 4000 + 3000j
    assert bars(model) == lines((0, 4000), (4000, 8000), (0, apex), (4000, apex), (8000, apex))
    assert model.units.length == "mm"
    for words in (
        "within 5 mm",
        "1 × CIRCLE",
        "1 × line that is doubled",
        "Split where",
        "no supports",
    ):
        assert words in " ".join(model.notes)
    assert len(read_files([("", drawing(draw))], Corrections(tolerance=0.1)).joints) == 5


def test_a_mirrored_polyline_and_an_upright_drawing():
    mirrored = drawing(
        lambda space: space.add_lwpolyline([(1, 0), (3, 1)], dxfattribs={"extrusion": (0, 0, -1)})
    )
    assert bars(read(mirrored)) == lines((-1, -3 + 1j))
    upright = drawing(lambda space: space.add_line((0, 5, 0), (4, 5, 3)))
    assert bars(read(upright)) == lines((0, 4 + 3j))
    with pytest.raises(InvalidModelError, match="cut short"):
        read(upright[: upright.rindex("ENDSEC")])


def test_our_own_drawing_is_sound_and_reads_back():
    model = example("cantilever")
    content = exported(model, "dxf", solved_if_possible(model))
    document = ezdxf.read(io.StringIO(content.decode().replace("\r", "")))
    assert not document.audit().has_errors
    drawn = document.modelspace().query('LINE[layer=="MEMBERS"]')
    assert lines(
        *([complex(*end.vec2) for end in (one.dxf.start, one.dxf.end)] for one in drawn)
    ) == bars(model)
    assert "2500 lbf C" in [text.dxf.text for text in document.modelspace().query("TEXT")]
    assert (bars(read(content)), read(content).units.length) == (bars(model), "ft")
