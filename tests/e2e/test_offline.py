"""With no network: the installed site, a new release of it, and the one file."""

import base64
import shutil

import pytest
from playwright.sync_api import expect

from support import papers
from support.browser import App, serving
from support.coursework import WEEK_4
from support.hosts import PACKAGE
from tooling import site
from tooling.setup import ROOT
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow.lessons.topics import topics_of

CONTROLLED = "navigator.serviceWorker.controller?.state === 'activated'"
UPDATE = """async () => {
  const registration = await (await navigator.serviceWorker.ready).update();
  const worker = registration.installing ?? registration.waiting;
  const isOver = () => ["activated", "redundant"].includes(worker.state);
  while (worker && !isOver()) await new Promise((done) => (worker.onstatechange = done));
}"""


def installed(browser, address):
    app = App(browser, address, service_workers="allow").start()
    app.page.wait_for_function(CONTROLLED)
    return app


def test_after_one_visit_everything_works_with_the_server_stopped(browser, built):
    with serving(built.parent) as address:
        app = installed(browser, f"{address}week%204/")
        session = app.page.context.new_cdp_session(app.page)
        assert session.send("Page.getAppManifest")["errors"] == []
    with app.page.context:
        app.start()
        app.button("Examples").click()
        expect(app.page.locator(".card")).to_have_count(len(EXAMPLES | SPACE_EXAMPLES | NETWORKS))
        app.button("Close").click()
        app.button("Lessons").click()
        for model in map(example, ("cantilever", "wheatstone")):
            app.load(to_document(model))
            for topic in topics_of(model):
                app.page.get_by_label("Lesson", exact=True).select_option(topic)
                expect(app.page.locator("#step h2")).to_be_visible()
        app.button("Share").click()
        app.button("Export").click()
        with app.page.expect_download() as download:
            app.button("Workbook").click()
        assert read(download.value.path().read_bytes()) == model
        app.button("Close").click()
        app.button("Print or save the report").click()
        app.button("Every chapter").click()
        with app.page.expect_download() as download:
            app.button("Save as HTML").click()
        assert "Nodal analysis" in download.value.path().read_text(encoding="utf-8")
        assert base64.b64decode(app.page.evaluate(PACKAGE, WEEK_4)).startswith(b"PK")
        assert app.page.evaluate(
            "document.fonts.load('1em \"STIX Two Math\"').then((all) => all.length)"
        )
        assert app.troubles == []


def test_a_new_release_is_taken_whole_and_work_is_kept(browser, built, tmp_path, monkeypatch):
    folder, shell = shutil.copytree(built, tmp_path / "site"), tmp_path / "index.html"
    shell.write_text(site.SHELL.read_text("utf-8").replace("<title>", "<title>Newer "), "utf-8")
    with serving(folder) as address:
        app = installed(browser, address)
        app.drag(app.place_of("F"), app.place_of("F") - 60j)
        edited = app.model()

        contents = site._contents(whole_library=False)
        restyled = contents | {"style.css": contents["style.css"] + b"/* newer */"}
        monkeypatch.setattr(site, "_contents", lambda **_: restyled)
        site.build(folder, shell=shell)
        (folder / "course.html").write_text("<h1>My own course</h1>")
        (late,) = (
            one
            for one in folder.glob("assets/*style.css")
            if not (built / "assets" / one.name).exists()
        )
        late.rename(tmp_path / "late")  # the upload is only half done
        app.page.evaluate(UPDATE)
        expect(app.page.locator("#notice")).to_contain_text(late.name)
        app.page.reload()
        assert (app.page.title(), app.model()) == ("Trussflow", edited)

        (tmp_path / "late").rename(late)
        app.page.evaluate(UPDATE)
        expect(app.page.locator("#notice")).to_contain_text("A new version is ready")
        assert app.page.title() == "Trussflow"
    with app.page.context:
        with app.page.expect_navigation():
            app.button("Reload").click()
        assert (app.page.title(), app.model()) == ("Newer Trussflow", edited)
        app.page.goto(address + "course.html")
        expect(app.page.locator("h1")).to_have_text("My own course")


def test_the_one_file_is_handed_out_with_a_model_and_works_from_a_disk(app, browser, tmp_path):
    model = papers.choi_kim() | {"title": '</script><b>"&amp;$&'}
    app.load(model)

    def hand_out(giver, name):
        giver.button("Share").click()
        giver.button("One file").click()
        with giver.page.expect_download() as download:
            giver.button("Save with this truss inside").click()
        download.value.save_as(file := tmp_path / name)
        assert file.stat().st_size < 17e6
        return App(browser, file.as_uri(), offline=True).start()

    student = hand_out(app, "handout.html")
    assert student.model() == app.model()
    assert student.forces() == pytest.approx(papers.SAP2000, rel=0.005)
    student.drag(student.place_of("F"), student.place_of("F") - 60j)
    edited = student.model()
    student.page.reload()
    assert student.model() == edited != app.model()
    friend = hand_out(student, "again.html")
    assert friend.model() == edited
    assert student.troubles == friend.troubles == []
    for opened in (student, friend):
        opened.page.context.close()


def manual_from_help(app):
    """The manual, once Help has led to its page for lecturers."""
    app.button("Help").click()
    with app.page.context.expect_page() as opened:
        app.page.get_by_role("link", name="Teach.").click()
    manual = opened.value
    expect(manual.get_by_role("heading", name="For lecturers")).to_be_in_viewport()
    assert manual.evaluate("getComputedStyle(document.body).display") == "grid"
    return manual


def test_the_manual_is_there_with_the_server_stopped_and_all_its_links_lead_somewhere(
    browser, built
):
    with serving(built) as address:
        app = installed(browser, address)
    with app.page.context:
        manual = manual_from_help(app.start())
        links = manual.locator("main a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
        places = manual.locator("[id]").evaluate_all("all => all.map(one => '#' + one.id)")
        assert len(links) > 30 and set(links) <= set(places)
        assert manual.locator("h2").count() == len(list(ROOT.glob("docs/*.md")))


def test_the_one_file_has_the_manual_inside_it(browser, built, tmp_path):
    shutil.copy(built / "trussflow.html", tmp_path)
    app = App(browser, (tmp_path / "trussflow.html").as_uri()).start()
    with app.page.context:
        manual_from_help(app)
