"""A label is read as belonging to its own arrow or joint, however crowded the figure is."""

import re

import pytest

from support.lessons import steps_of, study_of
from support.reader import classed, parse
from support.trusses import warren
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import draw, inset
from trussflow.drawing.laying_out import laid_out
from trussflow.drawing.scene import set_scene
from trussflow.drawing.viewport import Viewport
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.practice.variation import varied
from trussflow_app.canvas.camera import framed

ON_THE_DECK = [{"joint": str(joint), "fy": -90} for joint in range(2, 12, 2)]
TRUSSES = {
    "pratt": example("pratt"),
    "warren": from_document(warren(6) | {"loads": ON_THE_DECK}),
    "roof": example("farm-roof"),
}


def as_set(model, width):
    """A problem's figure on a screen of this width, and the pixel of each joint."""
    scene = set_scene(model, None)
    view = framed(scene, Viewport(width, 360), "practice", whole=True)
    pixels = {joint: view.to_screen(point) for joint, point in model.points.items()}
    return parse(f"<svg>{draw(laid_out(scene, view), view)}</svg>"), pixels


def labels_of(figure, kind):
    """The key, text and middle of each label of one kind."""
    for label in classed(figure, "label"):
        if (key := label.get("data-label")).startswith(f"{kind}:"):
            x, y, width, height = (float(label[0].get(it)) for it in ("x", "y", "width", "height"))
            yield key, label[1].text, complex(x + width / 2, y + height / 2)


def loads_as_read(model, width):
    """Each load as a reader takes it: at the end of its label's line, or at the nearest arrow."""
    (figure, pixels), loads = as_set(model, width), {}
    leaders = {
        line.get("data-leader"): float(re.findall(r"[\d.]+", line[0].get("d"))[0])
        for line in figure.iter("g")
        if line.get("data-leader")
    }
    for key, text, middle in labels_of(figure, "load"):
        x = leaders.get(key, middle.real)
        _, joint = min((abs(pixels[load.joint].real - x), load.joint) for load in model.loads)
        loads[joint] = float(text.split()[0])
    return loads


@pytest.mark.parametrize("width", [320, 360, 390, 430, 700])
@pytest.mark.parametrize("name", ["pratt", "warren"])
def test_every_students_loads_can_be_read_off_the_figure(name, width):
    for student in ("Zoë O'Neil", "Sam Lee", *(f"s{number}" for number in range(40))):
        model = varied(TRUSSES[name], student)
        given = {load.joint: -load.vector[1] for load in model.loads}
        assert loads_as_read(model, width) == given, student


@pytest.mark.parametrize("width", [360, 390, 700])
@pytest.mark.parametrize("name", TRUSSES)
def test_every_joint_is_named_nearer_to_itself_than_to_any_other(name, width):
    for number in range(5):
        figure, pixels = as_set(varied(TRUSSES[name], f"s{number}"), width)
        nearest = {
            text: min((abs(pixel - middle), joint) for joint, pixel in pixels.items())[1]
            for _, text, middle in labels_of(figure, "joint")
        }
        assert nearest == {joint: joint for joint in pixels}


def test_a_name_that_the_working_needs_is_moved_and_not_left_out():
    study = study_of(to_document(example("tripod")))
    _, reactions, *_ = steps_of(study, "working", find=("forces", "reactions"))
    figure = parse(inset(reactions.scene, "", 450, 310))
    assert sorted(text[0] for _, text, _ in labels_of(figure, "joint")) == [*"ABCD"]
