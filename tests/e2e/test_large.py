"""Ten thousand members in the page."""

import pytest
from playwright.sync_api import expect

from support import oracle, trusses


def test_it_opens_solves_pans_and_can_be_cancelled(app):
    app.load(trusses.warren(2500))
    truth = trusses.warren_forces(2500)
    assert app.page.evaluate("trussflow.solve()")["forces"] == pytest.approx(truth, rel=1e-9)
    assert app.page.locator("#canvas [data-member]").count() == len(truth)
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
