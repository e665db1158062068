"""Undo, redo and autosave."""

import random

import pytest

from support.hands import Hands
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.native.model_writer import to_json
from trussflow.files.reading import read
from trussflow.model.units import METRES, NEWTONS
from trussflow_app.canvas.camera import fit_all
from trussflow_app.editor.actions.editing import attach, delete_selection, flip, mirror, redo, undo
from trussflow_app.editor.actions.entering import show_section
from trussflow_app.editor.actions.pasting import copy_selection, paste
from trussflow_app.editor.unit_settings import convert_units, relabel_units
from trussflow_app.editor.views.model_tab import sections_of
from trussflow_app.gallery.gallery_state import open_example
from trussflow_app.lessons.actions.adjusting import add_condition, apply_movements
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.page.page_actions import press_arrow, show_tab
from trussflow_app.results.fixes import fixes_for
from trussflow_app.results.results_state import apply_fix, show_mode
from trussflow_app.shell.autosave import Autosave
from trussflow_app.shell.document import Snapshot
from trussflow_app.shell.file_actions import new_model
from trussflow_app.shell.items import items_of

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


PRATT, ROOF, WARREN = (Snapshot(example(name)) for name in ("pratt", "farm-roof", "warren"))


def titles(autosave):
    return {draft.model.title for draft in autosave.drafts(10)}


def test_a_reload_carries_on_with_the_same_draft():
    shared, own = {}, {}
    Autosave(shared, own).keep(PRATT, edited=True)
    again = Autosave(shared, own)
    assert again.restore(reloaded=True) == PRATT.model
    again.keep(ROOF, edited=True)
    assert titles(again) == {"Farm roof"}


@pytest.mark.parametrize("duplicated", [False, True])
def test_a_second_tab_starts_from_the_first_and_never_writes_over_it(duplicated):
    shared, own = {}, {}
    Autosave(shared, own).keep(PRATT, edited=True)
    second = Autosave(shared, dict(own) if duplicated else {})
    assert second.restore(reloaded=False) == PRATT.model
    second.keep(ROOF, edited=True)
    assert Autosave(shared, own).restore(reloaded=True) == PRATT.model
    assert titles(second) == {"Pratt bridge", "Farm roof"}


def test_opening_another_truss_leaves_the_draft_and_only_looking_makes_none():
    autosave = Autosave({"trussflow.draft.old": "1 {broken"}, {})
    autosave.keep(PRATT, edited=True)
    autosave.keep(Snapshot(WARREN.model, opening=1), edited=False)
    autosave.keep(Snapshot(ROOF.model, opening=2), edited=True)
    assert titles(autosave) == {"Pratt bridge", "Farm roof"}
