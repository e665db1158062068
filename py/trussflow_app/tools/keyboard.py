"""The keyboard. One table drives both the keys and the sheet that lists them."""

from typing import NamedTuple

from trussflow_app.actions import ACTIONS
from trussflow_app.messages import Request
from trussflow_app.staging import DRAWING_TOOLS
from trussflow_app.state import State


class Shortcut(NamedTuple):
    keys: str
    """As printed. Spaces part the alternatives."""
    words: str
    action: str = ""
    """None is named where the browser's own event does the work, or the key is only a modifier."""
    value: str = ""


SHORTCUTS = {
    "Tools": (
        Shortcut("V", "Select and move", "choose_tool", "select"),
        Shortcut("M", "Draw members", "choose_tool", "member"),
        Shortcut("P", "Pin", "choose_tool", "pin"),
        Shortcut("R", "Roller", "choose_tool", "roller"),
        Shortcut("S", "Spring", "choose_tool", "spring"),
        Shortcut("L", "Load", "choose_tool", "load"),
        Shortcut("H", "Pan, as the right button also does", "choose_tool", "pan"),
        Shortcut("Esc", "End the chain, or put the tool down", "back_out"),
        Shortcut("Enter", "Type for the tool, or edit what is selected", "go_to_fields"),
        Shortcut("Alt", "Hold to turn snapping off"),
    ),
    "Editing": (
        Shortcut("] PageDown", "Select the next item", "select_next", "1"),
        Shortcut("[ PageUp", "Select the one before", "select_next", "-1"),
        Shortcut("Shift+PageDown", "Add the next item to the selection", "select_more", "1"),
        Shortcut("Ctrl+A", "Select everything", "select_all"),
        Shortcut("← → ↑ ↓", "Move or turn the selection, or pan", "nudge"),
        Shortcut("Delete Backspace", "Delete", "delete_selection"),
        Shortcut("Ctrl+C Ctrl+X Ctrl+V", "Copy, cut and paste"),
        Shortcut("Ctrl+Z", "Undo", "undo"),
        Shortcut("Ctrl+Y Ctrl+Shift+Z", "Redo", "redo"),
    ),
    "Lessons": (
        Shortcut(".", "Next step, as → also does on the drawing", "turn_page", "1"),
        Shortcut(",", "The step before", "turn_page", "-1"),
        Shortcut("Ctrl+P", "Print the worked solution"),
    ),
    "Animation": (
        Shortcut("Space", "Play or pause", "play_or_pause"),
        Shortcut("J", "Step by a joint", "step", "joint"),
        Shortcut("K", "Step by a sweep", "step", "sweep"),
        Shortcut("U", "Step back", "step", "back"),
        Shortcut("B", "Balance the selected joint, or release a member", "point_at_selection"),
    ),
    "Files and view": (
        Shortcut("N", "New truss", "new_truss"),
        Shortcut("Ctrl+O", "Open a file", "choose_file"),
        Shortcut("Ctrl+S", "Save a file", "save_file"),
        Shortcut("F", "Fit to the screen", "fit"),
        Shortcut("+ =", "Zoom in", "zoom", "1.4"),
        Shortcut("-", "Zoom out", "zoom", str(1 / 1.4)),
        Shortcut("?", "This sheet", "show_dialog", "keys"),
    ),
}
_BY_KEY = {key: one for group in SHORTCUTS.values() for one in group for key in one.keys.split()}
_PRINTED = {
    " ": "Space",
    "Escape": "Esc",
    "ArrowLeft": "←",
    "ArrowRight": "→",
    "ArrowUp": "↑",
    "ArrowDown": "↓",
}
_NOT_IN_AN_EMBED = ("new_truss", "choose_file", "save_file")
_ANYWHERE = ("Ctrl+S", "Ctrl+O")
_ONLY_ON_THE_DRAWING = (
    "Enter",
    "Space",
    "←",
    "→",
    "↑",
    "↓",
    "PageUp",
    "PageDown",
    "Shift+PageDown",
)


def press_key(
    state: State, key: str, *, place: str = "drawing", ctrl: bool = False, shift: bool = False
) -> bool:
    """Act on a key, and say whether it was used.

    `place` is what has the focus: the "drawing", a "control", a "field" with text not yet
    entered, or a "clean field".
    """
    if state.dialog:
        return False
    character = len(key) == 1 and not ctrl
    name = _PRINTED.get(key, key.upper() if len(key) == 1 else key)
    name = "Ctrl+" * ctrl + "Shift+" * (shift and not character) + name
    shortcut = _BY_KEY.get(name)
    if place.endswith("field") and name not in _ANYWHERE:
        if not (place == "clean field" and shortcut and shortcut.action in ("undo", "redo")):
            return False
    elif character and state.tool in DRAWING_TOOLS and _starts_an_entry(state, key):
        state.typed += key
        state.requests.append(Request("focus", "#entry"))
        return True
    if not shortcut or not shortcut.action or (character and not state.letter_keys):
        return False
    if state.embedding.embed and shortcut.action in _NOT_IN_AN_EMBED:
        return False
    if name in _ONLY_ON_THE_DRAWING and place != "drawing":
        return False
    if state.gesture and shortcut.action != "back_out":
        return True
    ACTIONS[shortcut.action](state, shortcut.value or name)
    if shortcut.action in ("choose_tool", "select_next", "new_truss"):
        state.requests.append(Request("focus", "#canvas"))
    return True


def _starts_an_entry(state: State, key: str) -> bool:
    """Small letters are shortcuts, and capitals are the names of joints."""
    a_name = key.isupper() and any(name.startswith(key) for name in state.model.joints)
    return a_name or key.isdigit() or key in "-−.(=#@"
