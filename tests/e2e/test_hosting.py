"""The site on awkward hosts, and embeds in awkward course pages."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from support import homework, papers
from support.answering import answer_stage, press
from support.browser import App
from support.hosts import file_in, hosting
from support.manual import PAGES
from tooling.setup import ROOT

CONTROLLED = "navigator.serviceWorker.controller?.state === 'activated'"
UNTIL_REFILLED = """async () => {
  while (!(await caches.match("course.html"))) await new Promise(requestAnimationFrame);
}"""


def policy(rule):
    return {"Content-Security-Policy": rule}


def exercise_code(app):
    app.load(homework.TRUSS)
    press(app.page, "Share")
    app.page.get_by_label("Share it as").select_option("reactions")
    press(app.page, "Different loads")
    press(app.page, "Embed")
    return app.page.locator("#shared").input_value()


def test_with_scripts_blocked_an_embed_shows_no_truss_and_its_link_still_works(app, course):
    code = exercise_code(app).replace("<iframe", '<iframe sandbox=""')
    page = course(code, expected="Blocked script execution")
    frame = page.frame_locator("iframe")
    expect(frame.locator("body")).to_contain_text("its script is blocked", use_inner_text=True)
    expect(frame.locator("svg:visible, table:visible")).to_have_count(0)
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open in a new tab: Homework").click()
    press(opened.value, "Start the exercise")
    expect(opened.value.locator("#student")).to_be_visible(timeout=60_000)


def test_an_embed_keeps_its_answers_through_a_reload_or_says_that_it_cannot(app, course):
    def begun(page):
        frame = page.frames[1]
        press(frame, "Start the exercise")
        frame.locator("#student").fill("Ann", timeout=60_000)
        frame.locator("#student").press("Enter")
        answer_stage(frame, E="1")
        return frame

    page = course((code := exercise_code(app)).replace('loading="lazy"', ""))
    model = begun(page).evaluate("trussflow.getModel()")
    heard = page.evaluate("heard")
    height = next(one["height"] for one in heard if one.get("trussflow") == "height")
    assert {"subject": "lti.frameResize", "height": height} in heard
    page.reload()
    assert page.frames[1].evaluate("trussflow.getModel()") == model
    expect(page.frames[1].locator("#tally")).to_have_text("2/3 right")
    expect(page.frames[1].locator("#storage")).to_be_empty()

    sandboxed = course(code.replace('loading="lazy"', 'sandbox="allow-scripts"'))
    expect(begun(sandboxed).locator("#storage")).to_contain_text("lost if you reload")


def test_it_runs_under_the_documented_policy_with_nothing_blocked(browser, built):
    documented = re.search(r"Content-Security-Policy: (.*)", PAGES[ROOT / "docs/hosting.md"])[
        1
    ].strip("` ")
    assert "unsafe-inline" not in documented and "'unsafe-eval'" not in documented
    with hosting(lambda path: file_in(built, path, **policy(documented))) as address:
        app = App(browser, address)
        with app.page.context:
            app.page.goto(address + "index.html")
            app.load(papers.choi_kim())
            assert app.forces() == pytest.approx(papers.SAP2000, rel=0.005)
            for name in ("Show the working", "Share", "Export"):
                press(app.page, name)
            with app.page.expect_download() as download:
                press(app.page, "PNG")
            assert download.value.path().read_bytes().startswith(b"\x89PNG") and app.troubles == []


@pytest.mark.parametrize(
    ("page", "rule", "words"),
    [
        ("index.html", "default-src 'self'", "wasm-unsafe-eval"),
        ("index.html", "script-src 'self' 'wasm-unsafe-eval'; connect-src 'none'", "connect-src"),
        ("index.html", "script-src 'none'", "its script is blocked"),
        ("trussflow.html", "default-src 'self'", "'unsafe-inline'"),
    ],
)
def test_a_stricter_policy_is_named(browser, built, page, rule, words):
    with hosting(lambda path: file_in(built, path, **policy(rule))) as address:
        app = App(browser, address)
        with app.page.context:
            app.page.goto(address + page)
            expect(app.page.locator("body")).to_contain_text(
                words, use_inner_text=True, timeout=60_000
            )


def test_links_work_on_a_host_with_no_directory_index(browser, built):
    with hosting(lambda path: file_in(built, path)) as address:
        app = App(browser, address)
        with app.page.context:
            app.page.goto(address + "index.html")
            app.load(homework.TRUSS)
            friend = App(browser, address, context=app.page.context)
            friend.page.goto(app.shared("Link"))
            friend.page.evaluate("trussflow.ready")
            friend.drag(friend.place_of("B"), friend.place_of("B") - 60j)
            edited = friend.model()
            friend.page.reload()
            assert friend.model() == edited != app.model() and friend.troubles == []
            friend.page.goto(address + "course.html")
            expect(friend.page.frame_locator("#look").locator("#poster img")).to_be_visible()


def test_the_one_file_saved_as_an_index_edits_a_linked_model(app, browser, built, tmp_path):
    app.load(homework.TRUSS)
    link = app.shared("Link").partition("#")[2]
    student = App(browser, shutil.copy(built / "trussflow.html", tmp_path / "index.html").as_uri())
    with student.page.context:
        student.page.goto(f"{student.address}#{link}")
        student.page.evaluate("trussflow.ready")
        student.drag(student.place_of("B"), student.place_of("B") - 60j)
        assert student.model()["joints"]["B"] != [4, 3] and student.troubles == []


def test_a_host_that_drops_html_from_addresses_works_offline_even_after_the_cache_is_emptied(
    browser, built
):
    def respond(path):
        if path.endswith(".html"):
            return 308, {"Location": "/" + path.removesuffix(".html").removesuffix("index")}, b""
        return file_in(built, path if "." in path else f"{path or 'index'}.html")

    with hosting(respond) as address:
        app = App(browser, address, service_workers="allow").start()
        app.page.wait_for_function(CONTROLLED)
        app.page.evaluate(
            "caches.keys().then((all) => Promise.all(all.map((it) => caches.delete(it))))"
        )
        app.start().page.evaluate(UNTIL_REFILLED)
        app.page.goto(address + "course.html")
        expect(app.page.frame_locator("#look").locator("#poster img")).to_be_visible()
    with app.page.context:
        app.page.goto(address + "course.html")
        expect(app.page.frame_locator("#look").locator("#poster img")).to_be_visible()
        assert len(app.start().forces()) == 21
