"""A textbook problem from an empty canvas: by mouse, by touch and by keyboard."""

import pytest
from playwright.sync_api import expect

from support import papers
from support.browser import PHONE


def check_cantilever(app, **dimensions):
    _, forces, reaction = papers.cantilever(**dimensions)
    forces["BD"] = forces.pop("DB")
    shown = app.forces()
    assert {name: shown[name] for name in forces} == pytest.approx(forces, rel=1e-3)
    assert app.vectors("support")["E"] == pytest.approx((0, reaction), rel=1e-3)


def test_by_mouse_and_typing_in_no_more_than_30_actions(app):
    actions = []

    def do(action, *arguments):
        """A click, a drag, a key, or a value typed and entered."""
        actions.append(action(*arguments))

    do(app.button("New").click)
    at = app.pixel_finder()
    do(app.click, at(8j))
    do(app.enter, "12,0")
    do(app.enter, "12,0")
    do(app.page.keyboard.press, "Escape")
    at = app.pixel_finder()
    for point in (8j, 6, 18, 24 + 8j):
        do(app.click, at(point) + 2 - 3j)
    for lower in "DE":
        do(app.drag, app.place_of(lower), app.place_of("B"))
    for tool, joint in (("Pin", "C"), ("Roller", "E")):
        do(app.button(tool).click)
        do(app.click, app.place_of(joint))
    do(app.button("Load").click)
    for joint, size in (("A", "2000"), ("B", "1000")):
        do(app.click, app.place_of(joint))
        do(app.enter, size)
    check_cantilever(app)
    assert len(actions) <= 30


def test_by_touch_on_a_phone(launch):
    app = launch(**PHONE).start()
    app.button("New").tap()
    at = app.pixel_finder()
    app.touch([at(0), at(8)], [at(0), at(0) + 0.38 * (at(8) - at(0))])
    at = app.pixel_finder()
    for point in (8j, 12 + 8j, 24 + 8j, 24 + 8j, 8j, 6, 18, 24 + 8j):
        app.touch([at(point) + 2 + 2j])
    app.button("End chain").tap()
    for lower in "DE":
        app.touch([app.place_of(lower)], [app.place_of("B")])
    for tool, joint in (("Pin", "C"), ("Roller", "E"), ("Load", "A"), ("Load", "B")):
        app.button(tool).tap()
        app.touch([app.place_of(joint)])
        if tool == "Load":
            app.page.locator("#entry").tap()
            app.enter({"A": "2000", "B": "1000"}[joint])
    check_cantilever(app)


def test_by_keyboard_alone(app):
    keyboard = app.page.keyboard
    for line in ["n0,8", "12,0", "12,0", "", "A", "6,-8", "12,0", "C", "", "D", "B", "E"]:
        app.enter(line)
    for line in ["pC", "rE", "lA 2000", "B 1000<-90"]:
        if line[0].islower():
            keyboard.press("Escape")
        app.enter(line)
    check_cantilever(app)
    expect(app.page.locator("#speech")).to_contain_text(
        "largest force is in CE: 8750 kN compression"
    )

    for key in ("Escape", "v", "Escape", "]", "]", "]", "]", "Enter", "Tab", "Tab"):
        keyboard.press(key)
    app.enter("-2")
    assert app.model()["joints"]["D"] == [6, -2]
    keyboard.press("Control+z")
    check_cantilever(app)
    for key in ("Escape", "?"):
        keyboard.press(key)
    expect(app.page.locator("dialog")).to_contain_text("Select the next item")


def test_a_table_marks_a_wrong_entry_and_takes_a_paste(launch):
    app = launch(permissions=["clipboard-read", "clipboard-write"]).start()
    app.button("Model").click()
    cell = app.page.get_by_label("y of joint F", exact=True)
    cell.click()
    cell.fill("5 kip")
    cell.press("Enter")
    expect(cell).to_have_attribute("aria-invalid", "true")
    expect(app.page.locator(".complaint")).to_contain_text("y is still 4.")
    cell.fill("3*sqrt(3)")
    cell.press("Enter")
    expect(cell).not_to_have_attribute("aria-invalid", "true")
    assert app.model()["joints"]["F"][1] == "3*sqrt(3)"
    expect(cell).to_be_focused()

    app.page.evaluate("navigator.clipboard.writeText('P\\t1,5\\t9\\nQ\\t2\\t−3')")
    app.page.get_by_label("Name of new joint").press("Control+v")
    assert list(app.model()["joints"].items())[-2:] == [("P", [1.5, 9]), ("Q", [2, -3])]
    assert app.place_of("Q").imag > app.place_of("A").imag


def test_copy_and_paste_go_through_the_clipboard_and_the_wheel_zooms_at_the_cursor(app):
    start = app.place_of("B")
    app.point_at(start)
    app.page.mouse.wheel(0, 100)
    app.page.wait_for_function("document.querySelector('[data-joint=L]').getAttribute('cx') < 800")
    assert abs(app.place_of("B") - start) < 1
    app.drag(app.place_of("A") - 20 + 10j, app.place_of("B") + 20 - 20j)
    expect(app.page.locator("#inspector h2")).to_have_text("3 joints and 3 members")
    app.page.keyboard.press("Control+c")
    app.page.keyboard.press("Control+v")
    assert list(app.model()["members"])[-3:] == ["MO", "MN", "NO"]


@pytest.mark.shares_page
def test_one_click_cures_a_mechanism_and_one_more_shows_the_over_braced_panel(app):
    app.open_example("A mechanism")
    app.page.get_by_role("group", name="Cures").get_by_role("button").first.click()
    expect(app.page.locator("#verdict")).to_contain_text("indeterminate to degree 1")
    app.button("Show why").click()
    assert set(app.labels("member")) == {"AB", "CD", "AC", "BD", "AD", "BC"}
