"""A space truss in the browser: built by hand, turned, and animated while it turns."""

import pytest
from playwright.sync_api import expect

from support import oracle
from support.browser import PHONE
from support.space_trusses import box, space_truss, tripod

FEET = {"A": (8, 0, 0), "C": (0, 4.5, 0), "D": (-2, -3, 0)}
TRIPOD = space_truss(
    FEET | {"B": (0, 0, 6)}, "AB BC BD", dict.fromkeys(FEET, "pin"), {"B": (4, -3, -46)}
)


def check_tables(app, document):
    truth = oracle.solve(document)
    oracle.assert_close(app.forces(), truth["forces"], 6e-4)
    oracle.assert_close(app.vectors("support"), truth["reactions"], 6e-4)


def test_a_tripod_is_built_by_typing_and_clicking_and_then_raised_by_a_drag(app):
    app.button("Examples").click()
    app.button("Draw a space truss").click()
    for line in ("8,0,0", "=0,0,6", "0,4.5,-6", "", "B", "=-2,-3,0"):
        app.enter(line)
    app.page.keyboard.press("Escape")
    app.button("Pin").click()
    for foot in FEET:
        app.click(app.place_of(foot))
    app.button("Load").click()
    app.click(app.place_of("B"))
    app.enter("4,-3,-46")
    check_tables(app, TRIPOD)

    app.button("Select and move").click()
    app.button("Front").click()
    top, metre = app.place_of("B"), (app.place_of("A") - app.place_of("D")).real / 10
    app.drag(top, top + 1j * metre + 3)
    check_tables(app, TRIPOD | {"joints": TRIPOD["joints"] | {"B": (0, 0, 5)}})


def test_a_missing_leg_is_added_by_clicking_its_joints(app):
    document = tripod(4)
    app.load(document | {"members": {name: document["members"][name] for name in ("AT", "BT")}})
    app.button("Draw members").click()
    for joint in "CT":
        app.click(app.place_of(joint))
    assert app.forces() == pytest.approx(dict.fromkeys(document["members"], -5))


def test_the_table_of_joints_is_filled_row_after_row_from_the_keyboard(app):
    for name in ("New", "Draw a space truss instead", "Model"):
        app.button(name).click()
    app.page.get_by_label("Name of new joint").click()
    for row, ending in (("A 2 0 0", "Tab"), ("B -1 3 0", "Enter"), ("D 0 0 4", "Enter")):
        for cell, key in zip(row.split(), ("Tab", "Tab", "Tab", ending)):
            app.page.keyboard.type(cell)
            app.page.keyboard.press(key)
    assert app.model()["joints"] == {"A": [2, 0, 0], "B": [-1, 3, 0], "D": [0, 0, 4]}


def seen(app, start, end):
    return app.place_of(end) - app.place_of(start)


def test_it_turns_by_buttons_keys_and_the_mouse(app):
    """The box is 4 along x from A to B, 3 along y to D, and 2 up to E."""
    app.load(box())
    app.button("Plan").click()
    assert seen(app, "A", "D") / seen(app, "A", "B") == pytest.approx(-0.75j, abs=0.01)
    app.page.locator("#canvas").focus()
    app.page.keyboard.press("2")
    assert seen(app, "A", "E") / seen(app, "A", "B") == pytest.approx(-0.5j, abs=0.01)
    for _ in range(9):
        app.page.keyboard.press("Shift+ArrowLeft")
    expect(app.button("Side")).to_have_attribute("aria-pressed", "true")
    assert seen(app, "A", "E") / seen(app, "A", "D") == pytest.approx(-2j / 3, abs=0.01)
    app.drag(200 + 200j, 425 + 200j)
    assert seen(app, "A", "E") / seen(app, "A", "B") == pytest.approx(-0.5j, abs=0.01)
    check_tables(app, box())


def test_one_finger_turns_it_and_two_zoom(launch):
    app = launch(**PHONE).start()
    app.load(box())
    app.button("Front").tap()
    paper = app.place_of("E") + 20 - 40j
    app.touch([paper + 225], [paper])
    assert seen(app, "A", "E") / seen(app, "A", "D") == pytest.approx(-2j / 3, abs=0.01)
    height = seen(app, "A", "E")
    app.touch([paper + 80, paper + 180], [paper + 100, paper + 160])
    assert seen(app, "A", "E") == pytest.approx(0.6 * height, abs=1)


@pytest.mark.parametrize("moving", ["mechanism", "deformed shape"])
def test_it_goes_on_moving_while_it_is_turned(app, moving):
    app.load(box(without="BG") if moving == "mechanism" else tripod(4))
    if moving == "deformed shape":
        app.button("Deformed shape").click()
    motion = app.page.locator("#figure animate").first
    before = motion.get_attribute("values")
    app.point_at(200 + 200j)
    app.page.mouse.down()
    app.point_at(300 + 230j, steps=4)
    expect(motion).not_to_have_attribute("values", before)


def test_the_redistribution_plays_on_while_it_is_turned(app):
    app.load(box())
    app.button("Watch the load redistribute").click()
    expect(app.button("Pause")).to_be_visible()
    corner = app.page.locator('#canvas [data-joint="B"]')
    before = corner.get_attribute("cx")
    app.drag(200 + 200j, 300 + 200j)
    expect(corner).not_to_have_attribute("cx", before)
    app.page.get_by_label("Speed").select_option("4")
    expect(app.button("Next chapter").or_(app.button("Play again"))).to_be_visible(timeout=60_000)
