"""Actions that give a symbol another value. The truss follows a slider while it is being moved."""

import math
from contextlib import suppress

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import QUANTITY_OF, Quantity
from trussflow.model import Model
from trussflow.model.letters import measures_of_symbols, with_values
from trussflow.text import number, round_below
from trussflow.text.formulas import symbol_text
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.shell import Notice


def _drawn_at(editor: EditorState, name: str, value: float) -> Model:
    if not value > 0:
        raise InvalidModelError("A symbol stands for a number that is greater than zero.")
    model = with_values(editor.document.history.present.model, {name: float(value)})
    check(model)
    return model


def slide_symbol(editor: EditorState, name: str, value: float) -> None:
    """Show the truss at this value, unless it cannot be drawn there."""
    with suppress(InvalidModelError):
        editor.document.preview = model = _drawn_at(editor, name, value)
        editor.camera.keep_in_sight(model.points.values())


def set_symbol(editor: EditorState, name: str, value: float) -> None:
    """Take a slider's last value. If that is no truss, take the last that was one."""
    slide_symbol(editor, name, value)
    editor.document.commit(
        editor.model, f"set {symbol_text(name)} to {number(editor.model.symbols[name])}"
    )


def enter_symbol(editor: EditorState, name: str, text: str) -> None:
    try:
        quantity = quantity_of_symbol(editor.model, name)
        model = _drawn_at(editor, name, quantity.read(text, editor.model.units))
    except InvalidModelError as error:
        editor.messages.notice = Notice(f"{symbol_text(name)} was not changed", error.lines)
    else:
        editor.slider_tops.pop(name, None)
        editor.document.commit(model, f"set {symbol_text(name)} to {text.strip()}")
        editor.camera.keep_in_sight(model.points.values())


def quantity_of_symbol(model: Model, name: str) -> Quantity:
    return QUANTITY_OF[measures_of_symbols(model).get(name, "ratio")]


def slider_span(editor: EditorState, name: str, *, is_angle: bool) -> tuple[float, float, float]:
    """The least value of a slider, its greatest and its step. They hold still as it moves."""
    value, tops = editor.model.symbols[name], editor.slider_tops
    if not tops.get(name, 0) / 101 <= value <= tops.get(name, 0):
        tops[name] = (
            90 * math.ceil((value + 1) / 90) - 1 if is_angle else 2.5 * round_below(2 * value)
        )
    step = 1.0 if is_angle else round_below(tops[name] / 50)
    return step, tops[name], step
