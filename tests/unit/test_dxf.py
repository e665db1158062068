"""Drawings. The DXF files are written and read by ezdxf."""

import io

import ezdxf
import pytest
from ezdxf.units import conversion_factor

from trussflow import InvalidModelError
from trussflow.catalogue.examples import example
from trussflow.files.corrections import Corrections
from trussflow.files.exporting import exported, solved_if_possible
from trussflow.files.reading import opened, read, read_files
from trussflow.model import METRES


def drawing(draw, units=4):
    document = ezdxf.new("R2010", units=units)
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


def triangle(space, layer="0"):
    corners = [(0, 0), (8000, 0), (4000, 3000)]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})


@pytest.mark.parametrize(
    ("hide", "remark"),
    [
        (lambda layer, line: layer.freeze(), "“old” is frozen, and is left out"),
        (lambda layer, line: layer.off(), "“old” is switched off, and is left out"),
        (lambda layer, line: line.set_dxf_attrib("invisible", 1), "1 × invisible item"),
    ],
)
def test_a_line_that_the_drawing_does_not_show_is_no_member(hide, remark):
    def draw(space):
        triangle(space)
        post = space.add_line((4000, 0), (4000, 3000), dxfattribs={"layer": "old"})
        hide(space.doc.layers.add("OLD"), post)

    model = read(drawing(draw))
    assert len(model.members) == 3
    assert remark in " ".join(model.notes)


@pytest.mark.parametrize(("layer", "start"), [("Dimensions", (0, 0)), ("L2", (0, -900))])
def test_a_layer_that_may_not_be_of_the_truss_is_asked_about(layer, start):
    def draw(space):
        triangle(space, "Steel")
        space.add_line(start, (8000, -900), dxfattribs={"layer": layer})

    reader, preview = opened([("", drawing(draw))], Corrections())
    (question,) = preview.open_questions
    answers = [reader(choice.corrections).settled_model() for choice in question.choices]
    assert [len(model.members) for model in answers] == [3, 4]
    with pytest.raises(InvalidModelError, match=r"No line is on the layer “Wood”\. Choose “Steel”"):
        reader(Corrections(layers=("Wood",)))


def test_layers_that_make_one_truss_open_at_once():
    def draw(space):
        triangle(space, "Chords")
        space.add_line((4000, 0), (4000, 3000), dxfattribs={"layer": "Web"})

    assert len(read(drawing(draw)).members) == 5


@pytest.mark.parametrize("code", [1, 2, 3, 4, 5, 6, 7, 10, 14, 15, 16])
def test_each_unit_has_the_size_that_a_cad_library_gives_it(code):
    model = read(drawing(triangle, units=code))
    metres = model.joints["B"][0] * METRES[model.units.length]
    assert metres == pytest.approx(8000 * conversion_factor(code, ezdxf.units.M), rel=1e-5)


def test_a_unit_that_is_wrong_or_unknown_can_be_given():
    with pytest.raises(InvalidModelError, match="code 19, which is not known"):
        read(drawing(triangle, units=19))
    model = read_files([("", drawing(triangle))], Corrections(drawing_unit="yd"))
    assert (model.joints["B"], model.units.length) == ((24000, 0), "ft")


@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d"])
@pytest.mark.parametrize("normal", [(1e-16, -1e-16, 1), (0, -1, 0), (1, 0, 1e-16), (1, 2, 3)])
def test_a_polyline_in_any_plane_is_where_a_cad_library_puts_it(kind, normal):
    corners, expected = [(0, 0), (8, 0), (4, 3)], []

    def draw(space):
        height = {"elevation": 2 if kind == "add_lwpolyline" else (0, 0, 2)}
        polyline = getattr(space, kind)(
            corners, close=True, dxfattribs={"extrusion": normal} | height
        )
        expected.extend(polyline.ocs().to_wcs((*corner, 2)).xyz for corner in corners)

    model = read(drawing(draw))
    varying = [axis for axis in zip(*expected) if max(axis) - min(axis) > 1e-9]
    assert len(model.members) == 3
    assert [*model.joints.values()] == [pytest.approx(point, abs=1e-12) for point in zip(*varying)]
