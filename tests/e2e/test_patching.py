"""Patching a drawing, against the browser's own parser."""

import pytest

from support import trusses
from support.space_trusses import dome_of_120_bars
from trussflow import Truss
from trussflow.catalogue.examples import example
from trussflow.drawing.figure import draw, shapes_by_layer
from trussflow.drawing.laying_out import laid_out
from trussflow.drawing.scene import problem_scene, set_scene, solution_scene
from trussflow.drawing.viewport import Margins, Viewport
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve

DIFFERING = """(drawings) => {
  const made = () => document.createElementNS("http://www.w3.org/2000/svg", "g");
  const patched = made(), parsed = made();
  return drawings.flatMap((parts, number) => {
    const last = parts.length - 1;
    parts.forEach((part, i) => trussflowHost.patchSvg(patched, part, i === 0, i === last));
    parsed.innerHTML = parts.join("");
    for (const styled of parsed.querySelectorAll("[style]")) styled.style.cssText += "";
    return patched.isEqualNode(parsed) ? [] : [number];
  });
}"""


def scenes():
    hostile = trusses.warren(2)
    name = """<b>"&amp;'</text>$&"""
    hostile["joints"][name], hostile["members"][name] = [2, -3], {"from": "0", "to": name}
    yield set_scene(from_document(hostile), None)
    yield problem_scene(problem_of(example("mechanism")))
    yield set_scene(example("crane"), None)
    models = [*map(example, ("pratt", "symbols", "counters", "wheatstone"))]
    for model in (*models, Truss.example("tripod")._model, from_document(dome_of_120_bars())):
        yield solution_scene(solve(problem_of(model)), deformed=True)


@pytest.mark.shares_page
def test_any_drawing_patched_over_any_other_is_what_its_markup_says(app):
    whole, in_parts = [], []
    for scene in scenes():
        for width in (900, 640):
            view = Viewport(width, 600).fitted(scene.model.points.values(), Margins(*[90] * 4))
            whole.append([draw(laid_out(scene, view), view)])
            in_parts.append(list(map("".join, shapes_by_layer(laid_out(scene, view), view))))
    assert "<tspan" in str(whole) and "<animate" in str(whole) and "&lt;b&gt;" in str(whole)
    drawings = [*whole, [""], *in_parts[::-1], *whole[::3], *in_parts[::5]]
    assert app.page.evaluate(DIFFERING, drawings) == []
