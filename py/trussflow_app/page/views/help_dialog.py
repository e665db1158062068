"""The Help dialog: first steps, the way to the manual, and every key."""

from collections.abc import Sequence
from itertools import starmap

from trussflow.model import Model
from trussflow.text import Content, h
from trussflow_app.controls import Action, button
from trussflow_app.page.keyboard import IN_SPACE, SHORTCUTS
from trussflow_app.page.page_actions import save_licences
from trussflow_app.shell import Preferences
from trussflow_app.shell.preferences import toggle_letter_keys

_FIRST_STEPS = (
    (
        "Draw.",
        "Press New, and click or tap the joints in turn. Add a pin, a roller and the loads.",
        "editor",
    ),
    (
        "Match your book.",
        "Type P or 2a for any number. Select a member for cables, limits and loads along it, or a "
        "joint for a mass or a pulley.",
        "problems",
    ),
    ("Learn.", "Click a member, and press Show the working. Lessons has every method.", "lessons"),
    ("Practise.", "Practice hides the answers, and finds the slip in your working.", "students"),
    (
        "Think in circuits.",
        "Lessons can be worded as KCL and cut-sets, and it solves circuits too.",
        "networks",
    ),
    ("Teach.", "Set homework, under More, makes an activity for your course site.", "lecturers"),
)
"""What to do, how, and the page of the manual that tells more."""
_TYPING = {
    "3,4": "Drawing: go 3 across and 4 up",
    "5<30": "A length or a load of 5, at 30°",
    "=3,4": "Go to x = 3, y = 4",
    "A<30 B<120": "A joint from two angles",
    "A 5 B 4": "A joint from two lengths",
    "C: 3,4": "Go there, and call the joint C",
    "B": "Go to joint B, or put a support on it",
    "B 10": "Load joint B with 10, downwards",
    "B 50 kg": "Hang a mass from B",
    "AB 2": "A uniform load on member AB",
    "3 ft 6 in": "Any number may have units",
    "4*tan(30)": "…or be worked out, in degrees",
    "2a": "…or hold symbols, such as P, h, θ and EA",
}


_TYPING_IN_SPACE = {
    "3,4,5": "Drawing: go 3 along x, 4 along y and 5 along z",
    "D(3,4,5)": "Go to x = 3, y = 4, z = 5, and call it D",
    "5 along z": "A length or a load along an axis",
    "B 1,2,-3": "Load joint B with these components",
}


def help_dialog(preferences: Preferences, model: Model, *, has_manual: bool) -> Content:
    steps = []
    for verb, how, page in _FIRST_STEPS:
        lead = _manual_link(verb, f"#{page}") if has_manual else verb
        steps.append(h("li", h("strong", lead), f" {how}"))
    manual = h("p.manual", _manual_link("Read the manual"), ". It is there offline too.")
    return h("ol.first-steps", steps), manual if has_manual else None, _keys(preferences, model)


def _manual_link(words: str, place: str = "") -> Content:
    return h("a", words, href=f"manual.html{place}", target="_blank")


def _keys(preferences: Preferences, model: Model) -> Content:
    groups = {title: [(k.keys.split(), k.words) for k in keys] for title, keys in SHORTCUTS.items()}
    groups["Typing, with a tool in hand"] = [([text], words) for text, words in _TYPING.items()]
    if model.is_space:
        groups[IN_SPACE] += (([text], words) for text, words in _TYPING_IN_SPACE.items())
    else:
        del groups[IN_SPACE]
    lists = (h("section", h("h3", name), h("dl", starmap(_row, groups[name]))) for name in groups)
    is_on = preferences.letter_keys
    switch = button("Single-key shortcuts", Action(toggle_letter_keys), aria_pressed=is_on)
    buttons = h("div.chips", switch, button("Licences", Action(save_licences)))
    touch = "By touch: pinch to zoom, and rest a finger before dragging to select with a box."
    return h("div.keys", lists), h("p.quiet", touch), buttons


def _row(keys: Sequence[str], words: str) -> Content:
    return h("dt", (h("kbd", key) for key in keys)), h("dd", words)
