import json

import pytest
from playwright.sync_api import expect

from trussflow.catalogue.examples import example
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json


def raise_joint(app, joint):
    app.drag(app.place_of(joint), app.place_of(joint) - 60j)
    return app.model()


def reload(app):
    app.page.reload()
    return app.model()


def test_two_tabs_each_keep_their_own_work_through_a_reload(app, launch):
    first = raise_joint(app, "F")
    other = launch(context=app.page.context).start()
    assert other.model() == first
    second = raise_joint(other, "B")
    assert reload(app) == first != second == reload(other)

    app.open_example("Farm roof")
    app.button("Undo").click()
    assert app.model() == first
    app.button("Examples").click()
    app.button("Your work").click()
    expect(app.page.locator(".draft")).to_have_count(2)
    app.page.locator(".draft .card").last.click()
    assert app.model() == second


BLOCKED = """for (const name of ["localStorage", "sessionStorage"])
  Object.defineProperty(window, name, {get() { throw new DOMException("", "SecurityError") }});"""
NEARLY_FULL = """localStorage.filler = "x".repeat(5 * 1024 * 1024 - 100);"""


@pytest.mark.parametrize("script", [BLOCKED, NEARLY_FULL], ids=["blocked", "full"])
def test_without_storage_the_app_works_and_says_so(launch, script):
    app = launch()
    app.page.add_init_script(script)
    model = raise_joint(app.start(), "F")
    assert len(app.forces()) == 21
    expect(app.page.locator("#storage")).to_contain_text("Cannot autosave")
    with app.page.expect_download() as download:
        app.button("Save a file").click()
    assert json.loads(download.value.path().read_bytes()) == model


def link_to(app, name):
    return f"{app.address}#model={packed(to_compact_json(example(name)))}"


@pytest.mark.parametrize("by_way_of", ["", "about:blank"], ids=["at once", "from another page"])
def test_back_returns_to_the_truss_that_a_link_replaced_and_undo_outlasts_it_all(app, by_way_of):
    page, original, mine = app.page, app.model(), raise_joint(app, "F")
    for address in filter(None, (by_way_of, link_to(app, "farm-roof"))):
        page.goto(address)
    expect(page.locator("#kept")).to_contain_text("kept under Examples", timeout=60_000)
    theirs = raise_joint(app, "D")
    for _ in range(1 + bool(by_way_of)):
        page.go_back()
    assert app.model() == mine
    for _ in range(1 + bool(by_way_of)):
        page.go_forward()
    assert app.model() == theirs == reload(app)
    for _ in range(3):
        app.button("Undo").click()
    assert app.model() == original


def test_a_link_in_a_new_tab_offers_ones_own_truss_but_a_first_visit_has_none(launch):
    app = launch()
    app.page.goto(link_to(app, "farm-roof"))
    app.page.evaluate("trussflow.ready")
    mine = raise_joint(app, "D")
    app.button("Undo").click()
    expect(app.page.locator("#kept")).to_be_empty()
    app.button("Redo").click()
    other = launch(context=app.page.context)
    other.page.goto(link_to(app, "warren"))
    other.button("Bring it back").click(timeout=60_000)
    assert other.model() == mine


def test_an_exercise_is_still_under_way_after_a_visit_to_another_page(app):
    app.button("Practice").click()
    app.page.get_by_role("button", name="Find the reactions").click()
    app.page.locator(".question input").first.fill("75")
    app.page.goto("about:blank")
    app.page.go_back()
    expect(app.page.locator(".question input").first).to_have_value("75", timeout=60_000)
