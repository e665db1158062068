"""The keyboard. One table drives both the keys and the list of them in Help."""

from itertools import chain
from typing import Literal, NamedTuple

from trussflow.drawing.viewpoint import VIEWS
from trussflow.model import Model
from trussflow_app.animation.animation_state import act_on_selection, play_or_pause, take_step
from trussflow_app.canvas import ZOOM_STEP, fit_all, zoom
from trussflow_app.canvas.viewpoints import show_view, turn_view
from trussflow_app.controls import Action
from trussflow_app.editor.actions import selecting
from trussflow_app.editor.actions.editing import delete_selection, redo, undo
from trussflow_app.editor.views.tool_bars import TOOLS
from trussflow_app.lessons.lesson_state import turn_page
from trussflow_app.page.app import App
from trussflow_app.page.page_actions import back_out, press_arrow
from trussflow_app.shell import show_dialog
from trussflow_app.shell.file_actions import choose_file, new_model, save_file

Focus = Literal["drawing", "control", "field", "clean field"]
"""What has the focus. A "field" holds text that has not been entered, and a clean one does not."""
FIELD_FOCUS: tuple[Focus, ...] = ("field", "clean field")


class Shortcut(NamedTuple):
    keys: str
    """The keys as they are printed, with a space between alternatives."""
    words: str
    action: Action | None = None
    """What the keys do, or `None` if the browser does it, or if each key has its own action."""


IN_SPACE = "Space trusses"
_TOOL_NOTES = {"pan": ", as the right button also does"}

SHORTCUTS = {
    "Tools": (
        *(
            Shortcut(key, name + _TOOL_NOTES.get(tool, ""), Action(selecting.choose_tool, tool))
            for tool, (key, name) in TOOLS.items()
        ),
        Shortcut("Esc", "End the chain, or put the tool down", Action(back_out)),
        Shortcut(
            "Enter", "Type for the tool, or edit what is selected", Action(selecting.go_to_fields)
        ),
        Shortcut("Alt", "Hold to turn snapping off"),
    ),
    "Editing": (
        Shortcut("] PageDown", "Select the next item", Action(selecting.select_next, 1)),
        Shortcut("[ PageUp", "Select the one before", Action(selecting.select_next, -1)),
        Shortcut(
            "Shift+PageDown", "Add the next item to the selection", Action(selecting.select_more, 1)
        ),
        Shortcut("Ctrl+A", "Select everything", Action(selecting.select_all)),
        Shortcut("← → ↑ ↓", "Move or turn the selection, or pan"),
        Shortcut("Delete Backspace", "Delete", Action(delete_selection)),
        Shortcut("Ctrl+C Ctrl+X Ctrl+V", "Copy, cut and paste"),
        Shortcut("Ctrl+Z", "Undo", Action(undo)),
        Shortcut("Ctrl+Y Ctrl+Shift+Z", "Redo", Action(redo)),
    ),
    "Lessons": (
        Shortcut(".", "Next step, as → also does on the drawing", Action(turn_page, 1)),
        Shortcut(",", "The step before", Action(turn_page, -1)),
        Shortcut("Ctrl+P", "Print the worked solution"),
    ),
    "Animation": (
        Shortcut("Space", "Play or pause", Action(play_or_pause)),
        Shortcut("J", "Step by a joint", Action(take_step, "joint")),
        Shortcut("K", "Step by a sweep of all the joints", Action(take_step, "sweep")),
        Shortcut("U", "Step back", Action(take_step, "back")),
        Shortcut("B", "Balance the selected joint, or release a member", Action(act_on_selection)),
    ),
    IN_SPACE: (
        Shortcut("Shift+← Shift+→ Shift+↑ Shift+↓", "Turn the truss, as a drag on the paper does"),
        *(
            Shortcut(str(key), f"{name.capitalize()} view", Action(show_view, name))
            for key, name in enumerate(VIEWS, start=1)
        ),
        Shortcut("Shift", "Hold to drag a selection box, or a cut"),
    ),
    "Files and view": (
        Shortcut("N", "New truss", Action(new_model, "same")),
        Shortcut("Ctrl+O", "Open a file", Action(choose_file)),
        Shortcut("Ctrl+S", "Save a file", Action(save_file)),
        Shortcut("F", "Fit to the screen", Action(fit_all)),
        Shortcut("+ =", "Zoom in", Action(zoom, ZOOM_STEP)),
        Shortcut("-", "Zoom out", Action(zoom, 1 / ZOOM_STEP)),
        Shortcut("?", "This sheet", Action(show_dialog, "help")),
    ),
}
_BY_KEY = {key: one.action for one in chain(*SHORTCUTS.values()) for key in one.keys.split()}
_ARROWS = {"←": -1 + 0j, "→": 1 + 0j, "↑": 1j, "↓": -1j}
_BY_KEY |= {arrow: Action(press_arrow, way) for arrow, way in _ARROWS.items()}
_SHIFTED_ARROWS = {f"Shift+{arrow}": Action(turn_view, way) for arrow, way in _ARROWS.items()}
_BY_KEY |= _SHIFTED_ARROWS
_PRINTED = {" ": "Space", "Escape": "Esc"}
_PRINTED |= {"ArrowLeft": "←", "ArrowRight": "→", "ArrowUp": "↑", "ArrowDown": "↓"}
_NOT_IN_AN_EMBED = (new_model, choose_file, save_file)
_ANYWHERE = ("Ctrl+S", "Ctrl+O")
_ONLY_ON_THE_DRAWING = (
    "Enter",
    "Space",
    *_ARROWS,
    *_SHIFTED_ARROWS,
    "PageUp",
    "PageDown",
    "Shift+PageDown",
)


def press_key(
    app: App, key: str, *, focus: Focus = "drawing", ctrl: bool = False, shift: bool = False
) -> bool:
    """Act on a key, and say whether it was used."""
    if app.messages.dialog:
        return False
    character = len(key) == 1 and not ctrl
    name = _printed(key, ctrl=ctrl, shift=shift and not character)
    action = _BY_KEY.get(name)
    if focus in FIELD_FOCUS and name not in _ANYWHERE:
        if not (focus == "clean field" and action and action.function in (undo, redo)):
            return False
    elif character and app.canvas.is_drawing and _starts_an_entry(app.document.model, key):
        app.editor.typed += key
        app.messages.request("focus", "#entry")
        return True
    if not action or (character and not app.preferences.letter_keys):
        return False
    if app.document.embedding.embed and action.function in _NOT_IN_AN_EMBED:
        return False
    if app.document.is_borrowed and action.function in (new_model, save_file):
        return False
    if name in _ONLY_ON_THE_DRAWING and focus != "drawing":
        return False
    if app.canvas.gesture and action.function is not back_out:
        return True
    app.perform(action)
    if action.function in (selecting.choose_tool, selecting.select_next):
        app.messages.request("focus", "#canvas")
    return True


def _printed(key: str, *, ctrl: bool, shift: bool) -> str:
    name = _PRINTED.get(key, key.upper() if len(key) == 1 else key)
    return ("Ctrl+" if ctrl else "") + ("Shift+" if shift else "") + name


def _starts_an_entry(model: Model, key: str) -> bool:
    """Whether a key is for the tool's box. Small letters are shortcuts, unless they are symbols."""
    is_letter = key.isalpha() and (
        key.isupper() or key in model.symbols or key.upper() not in _BY_KEY
    )
    return is_letter or key.isdigit() or key in "-−.(=#@<√"
