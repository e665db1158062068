"""What the page shows before Python has loaded. The app's own views draw it."""

from trussflow.catalogue.examples import example
from trussflow.drawing.figure import draw
from trussflow_app.history import History
from trussflow_app.staging import layout_of
from trussflow_app.state import OPENING_EXAMPLE, State
from trussflow_app.views.page import Page

_CANVASES = {"wide": (946, 718), "narrow": (390, 450)}
"""On a laptop and on a phone. The picture is scaled to any other size."""


def regions() -> dict[str, str]:
    state, posters = State(History(example(OPENING_EXAMPLE))), []
    while not state.analysis.done:
        state.tick(0)
    for name, (width, height) in _CANVASES.items():
        state.resize(width, height)
        posters.append(
            f'<svg class="trussflow-figure {name}" viewBox="0 0 {width} {height}" role="img" '
            f'aria-label="{state.model.title}, solved">{draw(layout_of(state), state.view)}</svg>'
        )
    return Page().changes(state) | {"poster": "".join(posters)}
