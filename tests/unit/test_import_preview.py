"""The import preview in the page, without a browser."""

import html
import re

import pytest

from support.hands import Hands
from support.layouts import AMBIGUOUS, FORCES, PLAIN, USUAL, as_files, as_text, changed
from trussflow.catalogue.examples import example
from trussflow.files.exporting import exported
from trussflow_app.controls.action import bound_action
from trussflow_app.editor.actions.pasting import is_model, paste
from trussflow_app.homework.actions.collecting import take_files
from trussflow_app.shell import importing, show_dialog


def given(files):
    hands = Hands(example("pratt"))
    hands.do(take_files, files)
    return hands


def test_a_plain_file_opens_at_once_and_its_reading_can_still_be_checked():
    hands = given(PLAIN["joints numbered from 0"])
    assert (hands.app.messages.dialog, [*hands.forces.values()]) == (None, pytest.approx(FORCES))
    hands.app.perform(hands.app.messages.notice.offer[1])
    hands.draw()
    assert "It has 4 joints, 6 members" in hands.markup["dialog"]


def test_nothing_changes_until_it_is_opened_and_a_guess_that_stands_is_told():
    hands = given(AMBIGUOUS["direction codes"])
    assert (hands.app.messages.dialog, hands.model) == ("import", example("pratt"))
    hands.do(importing.accept)
    assert [*hands.forces.values()] == pytest.approx(FORCES)
    assert "The guess was taken: Direction: 1 = x" in hands.app.messages.notice.lines[0]


def test_an_answer_can_be_changed_and_everything_undone():
    hands = given(AMBIGUOUS["joint, freedom and value"])
    first = hands.markup["dialog"]
    hands.do(importing.answer, 0, 1)
    assert [load.vector for load in hands.app.importing.arrival().preview.model.loads] == [
        (1, 12),
        (2, -30),
    ]
    assert "(the guess)" not in hands.markup["dialog"]
    hands.do(importing.start_again)
    assert hands.markup["dialog"] == first


def test_a_column_can_be_given_its_unit():
    hands = given(as_files(changed(loads="Node,Fx (kN),Fy\n3,12,-30000")))
    hands.do(importing.choose_column_unit, 4, 2, "N")
    hands.do(importing.accept)
    assert [*hands.forces.values()] == pytest.approx(FORCES)


def test_pasted_tables_that_are_in_doubt_go_to_the_preview():
    ((_, text),) = as_text(changed(loads="3\t1\t12\n3\t2\t-30"))
    hands, text = Hands(example("pratt")), text.replace(",", "\t")
    assert is_model(text)
    assert not is_model("1\t0\t0\n2\t4\t0")
    hands.do(paste, text)
    assert hands.app.messages.dialog == "import"


@pytest.mark.parametrize(("action", "problems"), [(importing.accept, 1), (importing.give_up, 0)])
def test_a_file_for_a_homework_set_goes_back_to_the_set(action, problems):
    hands = Hands(example("pratt"))
    hands.do(show_dialog, "set_problems")
    hands.do(take_files, AMBIGUOUS["direction codes"])
    hands.do(action)
    assert (hands.app.messages.dialog, hands.model) == ("set_problems", example("pratt"))
    assert len(hands.app.setting.draft.problems) == problems


def test_a_drawing_s_layers_and_unit_can_be_chosen():
    hands = given([("pratt.dxf", exported(example("pratt"), "dxf"))])
    hands.do(show_dialog, "import")
    hands.do(importing.toggle_layer, 0)
    assert "No layer with a line on it" in hands.markup["dialog"]
    hands.do(importing.toggle_layer, 0)
    hands.do(importing.choose_drawing_unit, "km")
    hands.do(importing.accept)
    span = max(x for x, _ in example("pratt").joints.values())
    assert max(x for x, _ in hands.model.joints.values()) == 1000 * span


def test_every_control_runs_and_the_file_s_text_stays_text():
    loads = 'Node,"<img src=x>"\n3,<b>1'
    files = [(f"<i>{name}", text) for name, text in as_files(USUAL | {"loads": loads})]
    markup = given(files).markup["dialog"]
    assert not re.search("<(img|b|i)[ >]", markup)
    buttons = [(key, "") for key in re.findall(r'<button[^>]* data-action="([^"]*)"', markup)]
    menus = re.findall(r'<select data-action="([^"]*)".*?<option value="([^"]+)"', markup)
    assert len(menus) > 15
    for key, value in (*buttons, *menus):
        hands = given(files)
        hands.app.perform(bound_action(html.unescape(key), value))
        hands.draw()
