"""What the page shows before Python has loaded. The app's own views draw it."""

from functools import cache

from trussflow.catalogue.examples import example
from trussflow.drawing.figure import draw
from trussflow_app.page.app import OPENING_EXAMPLE, App
from trussflow_app.page.regions import Page

_CANVASES = {"wide": (946, 718), "narrow": (390, 450)}
"""The size of the drawing on a laptop and on a phone. The picture is scaled to any other size."""


@cache
def regions() -> dict[str, str]:
    """The markup of each region, and the poster that stands in for the drawing."""
    app, posters = App(example(OPENING_EXAMPLE)), []
    while not app.solver.analysis.done:
        app.tick(0)
    for name, (width, height) in _CANVASES.items():
        app.camera.resize(width, height)
        posters.append(
            f'<svg class="trussflow-figure {name}" viewBox="0 0 {width} {height}" role="img" '
            f'aria-label="{app.document.model.title}, solved">'
            f"{draw(app.layout(), app.camera.view)}</svg>"
        )
    return Page().changes(app) | {"poster": "".join(posters)}
