import json

import pytest
from playwright.sync_api import expect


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
