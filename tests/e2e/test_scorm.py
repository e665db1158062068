"""A SCORM package: made in the page, unzipped on a server like Moodle, and run by scorm-again."""

import base64
import contextlib
import json

import pytest
from lxml import etree
from playwright.sync_api import expect

from support import homework
from support.answering import answer_problem, answer_stage, press
from support.browser import STOP_FRAMES, App
from support.coursework import HOSTILE, WEEK_4, set_document
from support.hosts import CONTENT, PACKAGE, Moodle, hosting, unzipped
from tooling.setup import SCORM_SCHEMAS
from trussflow.files.native.model_writer import to_document
from trussflow.homework.set_file import homework_from

STORED = """async () => [
  localStorage.length, sessionStorage.length, (await caches.keys()).length,
  (await navigator.serviceWorker.getRegistrations()).length,
]"""


def package_of(app, document):
    return base64.b64decode(app.page.evaluate(PACKAGE, document))


@pytest.fixture(scope="module")
def week_4(browser, address, tmp_path_factory):
    app = App(browser, address).start()
    with app.page.context:
        content = package_of(app, WEEK_4 | {"title": HOSTILE})
    assert app.troubles == [] and len(content) < 8e6
    return unzipped(content, tmp_path_factory.mktemp("package"))


@contextlib.contextmanager
def visit(browser, moodle):
    """The package's frame, in a browser that has never seen it. Nothing is clicked to start it."""
    with hosting(moodle.respond) as address:
        app = App(browser, address, service_workers="allow")
        with app.page.context:
            app.page.goto(address + "player")
            frame = app.page.frames[1]
            expect(frame.locator("#total")).to_be_visible(timeout=60_000)
            yield frame
            assert frame.evaluate(STORED) == [0, 0, 0, 0]
            app.page.evaluate("document.querySelector('iframe').remove()")
            moodle.take(app.page.evaluate("calls"))
        assert app.troubles == []


def commits(frame):
    return frame.page.evaluate("calls.filter(([name]) => name === 'Commit').length")


def test_a_student_answers_leaves_resumes_finishes_and_reviews(browser, week_4):
    moodle = Moodle(week_4, name=HOSTILE)
    with visit(browser, moodle) as frame:
        expect(frame.locator("#header")).to_have_text(f"{HOSTILE} · {HOSTILE}")
        own = homework_from(WEEK_4).problems[0].study_for("s1234567").problem.given
        assert frame.evaluate("trussflow.getModel()") == json.loads(json.dumps(to_document(own)))
        before = commits(frame)
        answer_stage(frame, E="1")
        assert commits(frame) == before + 1
        assert frame.page.evaluate("API.LMSGetValue('cmi.core.score.raw')") == "13.33"
        frame.locator(".question.wrong").get_by_role("button").click()
        assert commits(frame) == before + 2
        press(frame, "Problem 2")
        frame.evaluate(STOP_FRAMES)
        frame.locator(".question input").fill("half typed")
    assert moodle.grade == 13.33 and moodle.kept["cmi.core.lesson_status"] == "incomplete"

    with visit(browser, moodle) as frame:
        expect(frame.locator(".question input")).to_have_value("half typed")
        expect(frame.locator("#total")).to_have_text("4/30")
        answer_problem(frame)
        press(frame, "Problem 1")
        expect(frame.locator(".question.wrong input")).to_have_value("1")
        answer_problem(frame)
        press(frame, "Problem 3")
        answer_problem(frame)
        press(frame, "See the marks")
        expect(frame.locator("#tab")).to_contain_text("You have finished")
    assert moodle.grade == 100 and moodle.is_review

    with visit(browser, moodle) as frame:
        expect(frame.locator("#storage")).to_contain_text("review")
        expect(frame.locator("#total")).to_have_text("30/30")
        press(frame, "Problem 2")
        expect(frame.locator(".question.right input")).not_to_be_editable()
        press(frame, "See the whole solution")
        expect(frame.locator("dialog .step").first).to_be_visible()
        assert commits(frame) == 0


def test_a_mark_is_never_lowered_and_a_failed_save_is_told(browser, week_4):
    moodle = Moodle(week_4)
    moodle.kept = {"cmi.core.score.raw": "90", "cmi.core.lesson_status": "incomplete"}
    with visit(browser, moodle) as frame:
        frame.page.evaluate("isDown = true")
        answer_stage(frame)
        expect(frame.locator("#storage")).to_contain_text("not saved")
        frame.page.evaluate("isDown = false")
        press(frame, "Try again")
        expect(frame.locator("#storage")).to_be_empty()
        for name in ("Marks", "Finish the attempt", "Finish now"):
            press(frame, name)
        expect(frame.locator("#tab")).to_contain_text("earlier mark of 90 %")
    assert moodle.grade == 90 and moodle.is_review


def test_in_a_window_with_no_course_site_it_says_so_and_stores_nothing(browser, week_4):
    with hosting(Moodle(week_4).respond) as address:
        app = App(browser, f"{address}{CONTENT}", service_workers="allow")
        with app.page.context:
            app.page.goto(f"{app.address}index.html")
            expect(app.page.locator("#storage")).to_contain_text(
                "nothing is recorded", timeout=60_000
            )
            app.page.locator("#student").fill("Ann")
            press(app.page, "Begin")
            answer_stage(app.page)
            expect(app.page.locator("#total")).to_have_text("6/30")
            assert app.page.evaluate(STORED) == [0, 0, 0, 0] and app.troubles == []


def test_the_manifest_passes_the_schemas_and_lists_every_file(week_4):
    files = SCORM_SCHEMAS / "imscp_rootv1p1p2.xsd", SCORM_SCHEMAS / "adlcp_rootv1p2.xsd"
    spaces = {etree.parse(file).getroot().get("targetNamespace"): file.as_uri() for file in files}
    imports = (f'<import namespace="{name}" schemaLocation="{at}"/>' for name, at in spaces.items())
    whole = f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{"".join(imports)}</schema>'
    schema, text = (
        etree.XMLSchema(etree.fromstring(whole)),
        (week_4 / "imsmanifest.xml").read_bytes(),
    )
    schema.assertValid(manifest := etree.fromstring(text))
    assert not schema.validate(etree.fromstring(text.replace(b"scormtype", b"scormType")))
    files = {path.relative_to(week_4).as_posix() for path in week_4.rglob("*") if path.is_file()}
    assert {file.get("href") for file in manifest.iter("{*}file")} == files - {"imsmanifest.xml"}
    assert (
        not [name for name in files if name.endswith((".mjs", "sw.js"))]
        and b"masteryscore" not in text
    )
    assert manifest.findtext(".//{*}item/{*}title") == HOSTILE


def test_the_one_file_makes_a_package_in_symbols_with_no_network(browser, built, tmp_path):
    loads = [{"joint": "B", "fy": "-3*P"}, {"joint": "C", "fy": "-2*P"}]
    truss = homework.TRUSS | {"version": 2, "symbols": {"P": 8}, "loads": loads}
    app = App(browser, (built / "trussflow.html").as_uri(), offline=True).start()
    with app.page.context:
        content = package_of(app, set_document({"model": truss, "member": "BD"}))
    with visit(browser, moodle := Moodle(unzipped(content, tmp_path))) as frame:
        expect(frame.locator("html")).to_have_attribute("data-sympy", "ready", timeout=60_000)
        answer_stage(frame, BD="14P/3 C")
    assert moodle.grade == 100 and app.troubles == []
