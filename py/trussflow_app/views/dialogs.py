"""Dialogs and notices."""

from collections.abc import Callable

from trussflow.text.markup import Content, Markup, h, join
from trussflow_app.state import State
from trussflow_app.tools.keyboard import SHORTCUTS
from trussflow_app.views.analogy import analogy_dialog
from trussflow_app.views.controls import button, icon_button
from trussflow_app.views.gallery import gallery
from trussflow_app.views.lesson import report_dialog
from trussflow_app.views.sharing import share_dialog
from trussflow_app.views.toolbars import spare_commands

_MOST_LINES = 30
_FIRST_STEPS = {
    "Draw.": "Press New, and click or tap the joints in turn. Add a pin, a roller and the loads.",
    "Learn.": "Results has the forces, and Lessons works them out step by step.",
    "Practise.": "Practice hides the answers, sets problems, and finds the slip in your working.",
}
_TYPING = {
    "3,4": "Drawing: go 3 across and 4 up",
    "5<30": "A length or a load of 5, at 30°",
    "=3,4": "Go to x = 3, y = 4",
    "B": "Go to joint B, or put a support on it",
    "B 10": "Load joint B with 10, downwards",
    "3 ft 6 in": "Any number may have units",
    "4*tan(30°)": "…or be worked out",
}


def dialog(state: State) -> Markup:
    if not state.dialog:
        return join()
    own: dict[str, tuple[str, Callable[[State], Content]]] = {
        "keys": ("Help", _help),
        "more": ("More", lambda state: h("div.menu", spare_commands(state))),
        "share": ("Share", share_dialog),
        "analogy": ("A truss is a network", analogy_dialog),
        "report": ("Take the worked solution away", report_dialog),
    }
    title, view = own.get(state.dialog.partition(":")[0], ("Open a truss or a network", gallery))
    heading = h("h2", title, id="dialog-title")
    head = h("div.dialog-head", heading, icon_button("close", "Close", "show_dialog"))
    return join(head, view(state))


def _help(state: State) -> Content:
    steps = (h("li", h("strong", deed), f" {how}") for deed, how in _FIRST_STEPS.items())
    return h("ol.first-steps", steps), _keys(state)


def _keys(state: State) -> Content:
    groups = {
        title: [(one.keys.split(), one.words) for one in group]
        for title, group in SHORTCUTS.items()
    }
    groups["Typing, with a tool in hand"] = [([text], words) for text, words in _TYPING.items()]
    lists = (
        h(
            "section",
            h("h3", title),
            h(
                "dl",
                ((h("dt", (h("kbd", k) for k in keys)), h("dd", words)) for keys, words in rows),
            ),
        )
        for title, rows in groups.items()
    )
    switch = button("Single-key shortcuts", "toggle_letter_keys", aria_pressed=state.letter_keys)
    licences = button("Licences", "save_licences")
    return (
        h("div.keys", lists),
        h(
            "p.quiet",
            "By touch: pinch to zoom, and rest a finger before dragging to select with a box.",
        ),
        h("div.chips", switch, licences),
    )


def notice(state: State) -> Markup:
    if not state.notice:
        return join()
    lines = list(state.notice.lines)
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = [f"…and {len(lines) - _MOST_LINES} more."]
    return h(
        "div.notice",
        h("strong", state.notice.heading),
        icon_button("close", "Dismiss", "dismiss_notice"),
        h("div.chips", button(*state.notice.offer)) if state.notice.offer else None,
        h("ul", (h("li", line) for line in lines), tabindex=0) if lines else None,
    )


def storage_warning(state: State) -> Markup:
    if state.autosave.working:
        return join()
    text = "Cannot autosave: this browser’s storage is blocked or full."
    return join(h("p", text), button("Save a file", "save_file"))
