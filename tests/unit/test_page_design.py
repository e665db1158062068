"""The rules that the page's code keeps: actions are typed, and reading state changes nothing."""

import html
import re
import subprocess
import sys
from functools import cached_property

import pytest

from support.hands import Hands
from tooling.setup import ROOT
from trussflow.catalogue.examples import example
from trussflow.methods.solving import solving
from trussflow_app.controls.action import bound_action
from trussflow_app.page.page_actions import show_tab

CONTROLS = """
from trussflow_app.controls.action import Action, Input
from trussflow_app.controls.widgets import button, select, slider, text_box
from trussflow_app.lessons import lesson_state
from trussflow_app.page.keyboard import Shortcut
from trussflow_app.page.page_actions import show_tab
from trussflow_app.shell.embedding import Tab
from trussflow_app.shell.messages import Notice, show_dialog

button("Next", Action(lesson_state.turn_page, 1))
button("Help", Action(show_dialog, "help"))
slider("1", (1, 9, 1), Input(lesson_state.slide_to_step))
tabs: dict[Tab, str] = {"model": "Model"}
select(tabs, "model", Input(show_tab))

button("Next", Action(lesson_state.turn_pgae, 1))  # wrong
button("Next", Action(lesson_state.turn_page, "1"))  # wrong
button("Next", Action(lesson_state.turn_page))  # wrong
button("Next", "turn_page")  # wrong
button("Help", Action(show_dialog, "hlep"))  # wrong
button("Length", Action(len))  # wrong
text_box("", Input(lesson_state.turn_page))  # wrong
select(tabs, "model", Input(lesson_state.turn_page))  # wrong
Shortcut(".", "Next", "turn_page")  # wrong
Notice("Go on?", offer=("Next", "turn_page"))  # wrong
"""


def test_mypy_rejects_each_wrong_control_and_no_right_one(tmp_path):
    (file := tmp_path / "some_controls.py").write_text(CONTROLS, encoding="utf-8")
    command = [sys.executable, "-m", "mypy", str(file)]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8").stdout
    rejected = set(map(int, re.findall(r"some_controls.py:(\d+): error", said)))
    lines = enumerate(CONTROLS.splitlines(), start=1)
    assert rejected == {number for number, line in lines if line.endswith("# wrong")}


@pytest.mark.parametrize("tab", ["results", "lessons", "practice", "model"])
def test_every_button_leads_back_to_an_action_that_runs(tab):
    def opened():
        hands = Hands(example("cantilever"))
        hands.do(show_tab, tab)
        return hands

    keys = re.findall(r'<button[^>]* data-action="([^"]*)"', "".join(opened().markup.values()))
    assert len(keys) > 20
    for key in keys:
        hands = opened()
        hands.app.perform(bound_action(html.unescape(key)))
        hands.draw()


@pytest.mark.parametrize("tab", ["results", "lessons", "practice"])
def test_reading_a_property_neither_solves_nor_changes_anything(tab, monkeypatch):
    hands, solves = Hands(example("pratt")), []
    app = hands.app
    hands.do(show_tab, tab)
    monkeypatch.setattr(
        "trussflow_app.shell.solver.solving", lambda *run: solves.append(run) or solving(*run)
    )
    app.document.preview, app.solver.method = example("warren"), "redistribution"

    parts = [*app.parts.values(), app.solver.analysis]
    before = [dict(vars(part)) for part in parts]
    for part in parts:
        for name, member in vars(type(part)).items():
            if isinstance(member, property | cached_property):
                getattr(part, name)
    assert ([vars(part) for part in parts], solves) == (before, [])

    app.solver.update()
    assert (len(solves), app.solver.analysis.model) == (1, example("warren"))
