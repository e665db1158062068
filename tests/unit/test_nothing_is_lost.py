"""Undo, redo and autosave, and the word that work which was put away is kept."""

import json
import random
from dataclasses import replace

import pytest

from support import trusses
from support.hands import Hands
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_json
from trussflow.files.reading import read
from trussflow.model.units import METRES, NEWTONS
from trussflow_app.canvas.camera import fit_all
from trussflow_app.editor.actions.editing import attach, delete_selection, flip, mirror, redo, undo
from trussflow_app.editor.actions.entering import show_section
from trussflow_app.editor.actions.pasting import copy_selection, paste
from trussflow_app.editor.unit_settings import convert_units, relabel_units
from trussflow_app.editor.views.model_tab import sections_of
from trussflow_app.gallery.gallery_state import go_back, open_example
from trussflow_app.lessons.actions.adjusting import add_condition, apply_movements
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.page.page_actions import open_options, press_arrow, show_tab
from trussflow_app.practice.actions.answering import type_answer
from trussflow_app.practice.actions.starting import start_exercise
from trussflow_app.results.fixes import fixes_for
from trussflow_app.results.results_state import apply_fix, show_mode
from trussflow_app.shell.autosave import Autosave
from trussflow_app.shell.file_actions import new_model
from trussflow_app.shell.history import History, Snapshot
from trussflow_app.shell.items import items_of
from trussflow_app.shell.stored_history import MOST_LETTERS, MOST_STEPS

TEXTS = ["", "0", "2", "-1,5", "4*tan(30°)", "1e-9", "A", "C", "AB", "spring", "Steel", "Dead", "?"]
TEXTS += ["2a", "-P", "sqrt(3)", "tension", "cable", "round 20 mm", "0.25"]
ENTRIES = ["A", "3,4", "5<30", "B 7", "=0,0", "a,h", "A<30 B<120", "B 5 kg", "AB w", "C: 2,2"]


def random_edit(hands, chance):
    model, app = hands.model, hands.app

    problem = app.solver.analysis.problem

    def place():
        anywhere = app.camera.view.to_model(complex(chance.uniform(0, 800), chance.uniform(0, 600)))
        on_members = [sum(model.ends(name)) / 2 for name in model.members]
        return chance.choice([*model.joints, *model.joints, *on_members, *[anywhere] * 6])

    def fill():
        name, table = chance.choice(list(app.editor.tables().items()))
        rows = [*table.rows(model), "selected", *(["new"] if table.add else [])]
        row = chance.choice(rows)
        column = chance.choice(table.in_table if row == "new" else table.columns)
        hands.fill(name, column.label, row, chance.choice(TEXTS))

    def on_selection():
        items = items_of(model)
        app.selection.select(chance.sample(items, chance.randint(0, min(5, len(items)))))
        hands.do(copy_selection)
        hands.do(*chance.choice(ON_SELECTION))

    edits = [
        *[lambda: hands.click(place())] * 5,
        *[lambda: hands.drag(place(), place(), place())] * 5,
        *[lambda: hands.key(chance.choice("vvvmmmprslt"))] * 3,
        *[fill] * 5,
        *[on_selection] * 3,
        lambda: app.canvas.tool == "select" or hands.type(chance.choice(ENTRIES)),
        lambda: hands.do(show_section, chance.choice(list(sections_of(hands.model)))),
        lambda: hands.do(*chance.choice(OTHERS[len(UNITS) :] if model.is_network else OTHERS)),
        lambda: hands.do(add_condition, chance.choice(["same", "equals", "at_most"])),
        lambda: problem and fixes_for(problem) and hands.do(apply_fix, 0),
    ]
    chance.choice(edits)()


STARTS = [*EXAMPLES, *NETWORKS]
ON_SELECTION = [
    *([delete_selection], [paste, ""], [mirror], [flip, "upright"], [flip, "level"]),
    *([press_arrow, -1 + 0j], [press_arrow, 1j], [attach, "load"], [attach, "roller"]),
]
UNITS = [
    *((convert_units, "length", unit) for unit in METRES),
    *((relabel_units, "force", unit) for unit in NEWTONS),
]
OTHERS = [
    *UNITS,
    *((open_example, name) for name in STARTS),
    *(
        [new_model, "same"],
        [show_mode, 0],
        [show_tab, "results"],
        [apply_movements],
        [choose_topic, "adjust"],
        [fit_all],
    ),
]


@pytest.mark.parametrize("seed", range(len(STARTS)))
def test_random_edits_undos_and_redos_always_restore_the_same_models(seed, monkeypatch):
    monkeypatch.setattr("trussflow.methods.exact._SECONDS", 0)  # no formulas are read here
    chance, hands = random.Random(seed), Hands(example(STARTS[seed]))
    seen, place = [to_json(hands.model)], 0
    for _ in range(200):
        if chance.random() < 0.15:
            step = chance.choice([-1, -1, 1])
            hands.do(undo if step < 0 else redo)
            place = max(0, min(len(seen) - 1, place + step))
        else:
            before = hands.app.document.history.present
            random_edit(hands, chance)
            if hands.app.document.history.present is not before:
                place += 1
                seen[place:] = [to_json(hands.model)]
        assert to_json(hands.model) == seen[place]
        assert read(seen[place]) == hands.model
    assert len(seen) > 10
    for text in reversed(seen[:place]):
        hands.do(undo)
        assert to_json(hands.model) == text
    for text in seen[1:]:
        hands.do(redo)
        assert to_json(hands.model) == text


PRATT, ROOF, WARREN = (
    History(Snapshot(example(name))) for name in ("pratt", "farm-roof", "warren")
)


def titles(autosave):
    return {draft.model.title for draft in autosave.drafts(10)}


def test_a_reload_carries_on_with_the_same_draft():
    shared, own = {}, {}
    Autosave(shared, own).keep(PRATT, edited=True)
    again = Autosave(shared, own)
    assert again.restore(reloaded=True).present.model == PRATT.present.model
    again.keep(ROOF, edited=True)
    assert titles(again) == {"Farm roof"}


@pytest.mark.parametrize("duplicated", [False, True])
def test_a_second_tab_starts_from_the_first_and_never_writes_over_it(duplicated):
    shared, own = {}, {}
    Autosave(shared, own).keep(PRATT, edited=True)
    second = Autosave(shared, dict(own) if duplicated else {})
    assert second.restore(reloaded=False).present.model == PRATT.present.model
    second.keep(ROOF, edited=True)
    assert Autosave(shared, own).restore(reloaded=True).present.model == PRATT.present.model
    assert titles(second) == {"Pratt bridge", "Farm roof"}


def test_opening_another_truss_leaves_the_draft_and_only_looking_makes_none():
    autosave = Autosave({"trussflow.draft.old": "1 {broken"}, {})
    autosave.keep(PRATT, edited=True)
    autosave.keep(History(Snapshot(WARREN.present.model, opening=1)), edited=False)
    autosave.keep(History(Snapshot(ROOF.present.model, opening=2)), edited=True)
    assert titles(autosave) == {"Pratt bridge", "Farm roof"}


def reloaded(shared, own):
    autosave = Autosave(shared, own)
    return Hands(autosave.restore(reloaded=True), autosave=autosave)


def heights_of_f(hands, heights):
    for height in heights:
        hands.fill("joints", "y", "F", str(height))


def test_undo_and_redo_outlast_a_reload_which_writes_no_draft():
    shared, own = {}, {}
    hands = Hands(example("pratt"), autosave=Autosave(shared, own))
    heights_of_f(hands, (5, 6, 7))
    hands.do(undo)
    drafts, hands = dict(shared), reloaded(shared, own)
    assert shared == drafts and "Undo: set y of the joint" in hands.markup["header"]
    seen = []
    for action in (redo, undo, undo, undo):
        hands.do(action)
        seen.append(hands.model.joints["F"][1])
    assert seen == [7, 6, 5, 4] and len(shared) == 1


@pytest.mark.parametrize("damaged", ["trussflow.history", "trussflow.step."])
@pytest.mark.parametrize("text", ["", "{", "[1]", '{"present": 3}', '{"format": "trussflow"}'])
def test_a_damaged_history_loses_only_the_undo(damaged, text):
    shared, own = {}, {}
    heights_of_f(Hands(example("pratt"), autosave=Autosave(shared, own)), (5, 6))
    own |= {key: text for key in own if key.startswith(damaged)}
    hands = reloaded(shared, own)
    hands.do(undo)
    assert hands.model.joints["F"][1] == 6


def test_the_stored_history_is_bounded_and_keeps_the_latest_steps():
    own = {}
    heights_of_f(Hands(example("pratt"), autosave=Autosave({}, own)), range(5, 15 + MOST_STEPS))
    past = reloaded({}, own).app.document.history.past
    assert [step.model.joints["F"][1] for step in past] == [*range(14, 14 + MOST_STEPS)]
    assert len(own) == MOST_STEPS + 3
    history = History(Snapshot(read(json.dumps(trusses.warren(400)))))
    for number in range(30):
        history.record(Snapshot(replace(history.present.model, title=str(number))))
    Autosave({}, own).keep(history, edited=True)
    assert 0.8 < sum(len(own[key]) for key in own if ".step." in key) / MOST_LETTERS <= 1


def follow_link_to(hands, name):
    open_options(hands.app, {"model": packed(to_json(example(name)))})
    hands.draw()
    return hands.markup["kept"]


def test_a_link_says_where_the_last_truss_is_and_brings_it_back():
    hands = Hands(example("pratt"))
    heights_of_f(hands, [5])
    mine = hands.model
    said = follow_link_to(hands, "farm-roof")
    assert "in place of “Pratt bridge”" in said and "kept under Examples" in said
    assert follow_link_to(hands, "farm-roof") == said  # the same link again is no further step
    heights_of_f(hands, [2])
    assert hands.markup["kept"] == ""
    hands.do(go_back, 0)
    assert hands.model == mine and hands.markup["kept"] == ""


def test_only_a_truss_that_is_among_the_drafts_is_said_to_be():
    hands = Hands(example("pratt"))
    said = follow_link_to(hands, "farm-roof")
    assert "Bring it back" in said and "Examples" not in said
    hands.do(new_model, "same")
    assert hands.markup["kept"] == ""
    hands.do(open_example, "pratt")
    heights_of_f(hands, [5])
    hands.do(new_model, "same")
    assert "“Pratt bridge” is kept under Examples" in hands.markup["kept"]


def test_going_back_to_a_truss_goes_back_into_its_exercise():
    hands = Hands(example("pratt"))
    hands.do(start_exercise, "reactions")
    hands.do(type_answer, "R L.y", "75")
    assert "Your answers to it are kept" in follow_link_to(hands, "farm-roof")
    hands.do(go_back, 0)
    assert 'value="75"' in hands.markup["tab"] and hands.app.panel.answers_hidden
