"""Large trusses in the page, up to ten thousand members."""

import pytest
from playwright.sync_api import expect

from support import oracle, trusses
from support.space_trusses import dome_of_120_bars


def test_it_opens_solves_pans_and_can_be_cancelled(app):
    app.load(trusses.warren(2500))
    truth = trusses.warren_forces(2500)
    assert app.page.locator("#canvas [data-member]").count() == len(truth)
    assert app.page.evaluate("trussflow.solve()")["forces"] == pytest.approx(truth, rel=1e-9)
    compressed = app.page.locator("#canvas .compression[data-member]")
    assert compressed.count() == sum(force < 0 for force in truth.values())
    first = app.forces()
    app.button("Later").first.click()
    shown = first | app.forces()
    assert len(shown) == 2000
    assert shown == pytest.approx({name: truth[name] for name in shown}, rel=1e-3)

    member = app.page.locator('#canvas [data-member="2500-2502"]')
    before = member.bounding_box()
    app.point_at(400 + 200j)
    app.page.mouse.down(button="right")
    app.point_at(450 + 230j, steps=3)
    app.page.evaluate("new Promise(done => requestAnimationFrame(done))")
    during = member.bounding_box()
    app.page.mouse.up(button="right")
    app.settled()
    for box in (during, member.bounding_box()):
        assert (box["x"] - before["x"], box["y"] - before["y"]) == pytest.approx((50, 30), abs=0.5)

    app.button("Redistribution").click()
    expect(app.page.get_by_role("progressbar", name="Solving")).to_be_visible()
    app.button("Cancel").click()
    expect(app.page.locator("#refusal")).to_contain_text("Solving was cancelled")
    assert app.forces() == {}
    app.button("Solve again").click()
    expect(app.button("Cancel")).to_be_visible()
    app.button("Stiffness").click()

    app.button("Lessons").click()
    app.button("Print or save the report").click()
    app.button("Save as HTML").click()
    expect(app.page.get_by_role("progressbar", name="Writing the report")).to_be_visible()
    app.button("Cancel").click()
    expect(app.button("Next step")).to_be_visible()


@pytest.mark.shares_page
def test_every_row_of_a_long_table_follows_an_edit(app):
    app.load(trusses.warren(50))
    app.drag(app.place_of("49"), app.place_of("49") - 40j)
    truth = oracle.solve(app.model())["forces"]
    assert truth != pytest.approx(trusses.warren_forces(50), rel=0.01)
    assert app.forces() == pytest.approx(truth, rel=1e-3, abs=1e-9)


def test_with_no_frames_a_large_truss_is_still_drawn_tabled_and_warned_of(app):
    """That is how it is in a hidden tab."""
    app.settled()
    app.page.evaluate("window.requestAnimationFrame = () => {}; 0")
    model = trusses.warren(700)
    model["members"]["twin"] = model["members"]["0-1"]
    app.load(model)
    assert app.page.locator("#canvas [data-member]").count() == 2800
    app.page.evaluate("trussflow.solve()")
    assert app.page.locator("tr[data-member]").count() == 1000
    assert "0-1 and twin join the same two joints" in app.page.locator(".warnings").inner_text()
    app.load(trusses.warren(2))
    assert app.page.locator("#canvas [data-member]").count() == 7
    assert app.page.locator(".warnings").inner_text() == ""


@pytest.mark.shares_page
def test_every_label_is_back_when_a_drag_pauses_and_when_a_turn_ends(app):
    app.load(trusses.lattice(6))
    labelled = len(app.labels("member"))
    app.point_at(start := app.place_of("20"))
    app.page.mouse.down()
    app.point_at(start + 9 + 9j, steps=3)
    assert len(app.labels("joint")) == 36 and len(app.labels("member")) > 0.8 * labelled
    app.page.mouse.up()
    truth, drawn = oracle.solve(app.model())["forces"], app.drawn_forces()
    assert drawn == pytest.approx({name: truth[name] for name in drawn}, rel=1e-3, abs=1e-9)

    app.load(dome_of_120_bars())
    app.point_at(150 + 300j)
    app.page.mouse.down()
    app.point_at(190 + 310j, steps=3)
    assert app.labels("member") == {}
    assert app.page.locator("#canvas [data-member]").count() == 120
    app.page.mouse.up()
    assert len(app.labels("member")) > 10
