"""A slider for each symbol, which sets the value at which the truss is drawn."""

from typing import Any

from trussflow.files.parsing.quantities import ANGLE, QUANTITY_OF, Quantity
from trussflow.model.letters import measures_of_symbols
from trussflow.text import Content, Markup, h, join, listing
from trussflow.text.formulas import symbol_text
from trussflow_app.controls import Input, text_box
from trussflow_app.controls.action import bind_input
from trussflow_app.controls.widgets import slider
from trussflow_app.editor.actions import sliding
from trussflow_app.editor.editor_state import EditorState

_MOST_OPEN = 5
_WAITING = {
    "loading": "These are numbers while the algebra loads…",
    "failed": "The algebra could not be downloaded, so these are numbers.",
}


def symbol_sliders(editor: EditorState) -> Markup:
    model = editor.model
    if not model.symbols or editor.document.embedding.readonly:
        return join()
    if editor.panel.tab == "lessons" or editor.panel.practising:
        return _status(editor)
    kinds = measures_of_symbols(model)
    rows = (_row(editor, name, QUANTITY_OF[kinds.get(name, "ratio")]) for name in model.symbols)
    summary = h("summary", f"The values of {listing(map(symbol_text, model.symbols))}")
    is_open = len(model.symbols) <= _MOST_OPEN
    return join(h("details.symbols", summary, h("div", rows), open=is_open), _status(editor))


def _status(editor: EditorState) -> Markup:
    waiting = _WAITING.get(editor.solver.libraries["sympy"])
    return h("p.quiet", waiting, role="status", id="formulas") if waiting else join()


def _row(editor: EditorState, name: str, quantity: Quantity) -> Content:
    value, units, letter = editor.model.symbols[name], editor.model.units, symbol_text(name)
    span = [f"{end:.6g}" for end in sliding.slider_span(editor, name, is_angle=quantity == ANGLE)]
    about: dict[str, Any] = {"aria_label": f"Slider of {letter}"}
    about["data_sliding"] = bind_input(Input(sliding.slide_symbol, name), float)
    knob = slider(
        f"{value:.6g}", (span[0], span[1], span[2]), Input(sliding.set_symbol, name), **about
    )
    call, label = Input(sliding.enter_symbol, name), f"Value of {letter}"
    box = text_box(quantity.text(value, units), call, numeric=True, aria_label=label)
    return h("var", letter), knob, box, h("span.quiet", quantity.unit(units))
