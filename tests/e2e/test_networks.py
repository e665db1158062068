"""Fenves's paper, read off the page."""

import pytest
from playwright.sync_api import expect

from support import networks, papers
from support.browser import value_of


def lesson(app, topic, step=1):
    app.button("Lessons").click()
    app.page.get_by_label("Lesson", exact=True).select_option(topic)
    app.page.get_by_label("Step", exact=True).fill(str(step))


def matrix(app, title):
    tables = app.page.locator("#step table.matrix").evaluate_all(
        """all => all.map(table => [table.caption.textContent, [...table.tBodies[0].rows].map(
            row => [...row.querySelectorAll("td")].map(cell => cell.textContent))])"""
    )
    return [list(map(value_of, row)) for row in dict(tables)[title]]


@pytest.mark.shares_page
def test_the_reference_networks_k_and_its_inverse(app):
    app.open_example("Four-node network")
    assert app.vectors("joint") == {"1": (5,), "2": (2,), "3": (1,), "4": (0,)}
    answer, truth = app.page.evaluate("trussflow.solve()"), networks.solve(app.model())
    assert answer["flows"] == pytest.approx(truth["flows"]) == app.forces()
    dots = app.page.locator('#canvas [data-member="1-2"] .current')
    assert dots.evaluate("path => path.getAnimations().length") == 1
    app.button("Moving flow").click()
    expect(dots).to_be_hidden()

    lesson(app, "stiffness", 7)
    assert matrix(app, "K")[3] == [-1, -1, -1, 3]
    app.button("Next step").click()
    assert matrix(app, "Kff") == [[2, -1, 0], [-1, 3, -1], [0, -1, 2]]
    assert matrix(app, "Kff⁻¹") == [
        [x / 8 for x in row] for row in ([5, 2, 1], [2, 4, 2], [1, 2, 5])
    ]
    lesson(app, "condensation", 2)
    assert matrix(app, "K*") == [[0]]
    app.click(app.place_of("1"))
    assert matrix(app, "K*") == [[1.6, -1.6], [-1.6, 1.6]]
    lesson(app, "condensation", 4)
    expect(app.page.get_by_text("✓ it holds")).to_have_count(3)
    assert matrix(app, "(KsfKff⁻¹)ᵀ") == [[-1], [-1], [-1]]


def supports(app):
    app.settled()
    rows = app.page.locator("#step table").first.locator("tbody tr").all_inner_texts()
    return {name: cells for name, *cells in (row.split("\t") for row in rows)}


@pytest.mark.shares_page
def test_every_row_of_the_adjustable_reaction_table(app):
    app.open_example("Warren truss on three supports")
    app.button("Adjust the reactions").click()
    choices = (
        lambda: None,
        app.button("Make two equal").click,
        lambda: app.page.get_by_label("Term 1 of condition 1").select_option(label="A.y"),
    )
    for choose, (_, reactions, movement) in zip(choices, papers.ADJUSTED, strict=True):
        choose()
        shown = supports(app)
        assert [value_of(shown[f"{at}.y"][1]) for at in "AEK"] == pytest.approx(reactions, rel=1e-4)
        assert value_of(shown["E.y"][2]) == pytest.approx(movement, rel=1e-4)
        assert shown["A.y"][2] == shown["K.y"][2] == "datum"
    app.button("E.y").click()
    assert value_of(supports(app)["K.y"][2]) == pytest.approx(6.595576 * 15 / 6, rel=1e-3)
    app.button("Apply as settlements").click()
    assert app.vectors("support") == {"A": (0, 150), "E": (0, -200), "K": (0, 150)}
    assert app.model()["conditions"] == [{"terms": {"A.y": 1, "K.y": -1}, "equals": 0}]


def test_a_slider_is_one_step_of_undo_and_a_typed_condition_can_be_refused(app):
    app.open_example("Warren truss on three supports")
    app.button("Adjust the reactions").click()
    app.button("Set one to…").click()
    box = app.page.get_by_label("Slider of condition 1").bounding_box()
    left = complex(box["x"], box["y"] + box["height"] / 2)
    app.drag(left + 0.5 * box["width"], left + 0.7 * box["width"])
    wanted = app.model()["conditions"][0]["equals"]
    assert value_of(supports(app)["E.y"][1]) == wanted > 100
    app.button("Undo").click()
    assert value_of(supports(app)["E.y"][1]) == 50
    app.page.get_by_text("Add a condition").click()
    app.page.get_by_label("Type a condition").fill("A.y = 2 K.y")
    app.page.keyboard.press("Enter")
    expect(app.page.locator("#step")).to_contain_text("There are too many conditions")


def test_a_network_is_drawn_with_the_mouse_and_kept_over_a_reload(app):
    app.button("New").click()
    app.button("Draw a circuit instead").click()
    at = app.pixel_finder()
    for start, end in ((0, 6), (6, 0), (6, 6 + 4j)):
        app.drag(at(start), at(end))
    app.button("Fixed potential").click()
    app.click(at(0))
    app.button("Inflow").click()
    app.click(at(6 + 4j))
    app.enter("4")
    app.page.reload()
    app.page.evaluate("trussflow.ready")
    assert app.vectors("joint") == {"A": (0,), "B": (2,), "C": (6,)}


@pytest.mark.shares_page
def test_pointing_at_one_side_of_the_analogy_lights_up_the_other(app):
    app.open_example("Four-node network")
    app.button("Beside a truss").click()
    cells = app.page.locator('[data-term="k"] [data-item="member:2-4"]')
    paint = "cell => getComputedStyle(cell).backgroundColor"
    unlit = cells.first.evaluate(paint)
    app.page.locator('.analogy .branch[data-member="2-4"] .block').hover()
    app.settled()
    assert cells.first.evaluate(paint) == cells.last.evaluate(paint) != unlit
