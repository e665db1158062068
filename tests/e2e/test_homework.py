"""Homework with no course site, and the lecturer's dialog, with real clicks."""

import csv
import io
import json
import zipfile

import pytest
from lxml import etree
from playwright.sync_api import Error, expect

from support.answering import answer_problem, answer_stage, press
from support.browser import PHONE, STOP_FRAMES, App
from support.coursework import HOSTILE, WEEK_4, answered, handed_in, set_document
from trussflow.catalogue.examples import example
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_document
from trussflow.homework.coursework import coursework_in
from trussflow.homework.set_file import homework_from

DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def saved(page, button):
    with page.expect_download(timeout=120_000) as download:
        press(page, button)
    return download.value.path().read_bytes()


def editing(app, document):
    app.load(document)
    press(app.page, "Edit this set")
    press(app.page, "Next: Hand out")


def test_a_set_is_written_sent_as_a_link_answered_on_a_phone_and_marked(app, launch):
    page = app.page
    press(page, "More")
    press(page, "Set homework")
    page.get_by_label("Title").fill(HOSTILE)
    press(page, "The truss on the screen")
    press(page, "Generated, level 1")
    page.get_by_label("Question").first.select_option("cut")
    page.get_by_role("combobox", name="Member", exact=True).select_option("DG")
    page.get_by_label("Points").first.fill("5")
    press(page, "Next: Hand out")
    link = page.locator("#shared").input_value()

    student = launch(**PHONE).page
    student.goto(link)
    student.get_by_label("Your name").fill(HOSTILE)
    student.keyboard.press("Enter")
    answer_problem(student)
    press(student, "Next: Problem 2")
    student.evaluate(STOP_FRAMES)
    student.locator(".question input").first.fill("123")
    student.reload()
    expect(student.locator(".question input").first).to_have_value("123", timeout=60_000)
    expect(student.locator("#total")).to_have_text("5/15")
    assert student.evaluate("document.documentElement.scrollWidth") == 390
    press(student, "Hand in")
    hand_in = saved(student, "Save my hand-in")
    press(student, "Leave")
    student.go_back()
    press(student, "Carry on as")
    expect(student.locator("#total")).to_have_text("5/15")

    page.reload()
    page.evaluate("trussflow.ready")
    page.evaluate(DROP, [["mine.json", hand_in.decode()]])
    expect(page.locator("table.marks tbody tr > *")).to_have_text([HOSTILE, "5", "0", "5", "0"])
    assert page.locator("img[onerror]").count() == student.locator("img[onerror]").count() == 0


def test_two_hundred_hand_ins_are_marked_in_one_drop(app):
    homework, files, percents = homework_from(WEEK_4), [], {}
    for number in range(200):

        def typed(place, name, text, number=number):
            is_slip, is_left = place == 1 and number % 4 == 0, place == 2 and number % 5 == 0
            return "" if is_left else str(-float(text)) if is_slip else text

        files.append(
            [f"{number}.json", handed_in(answered(homework, name := f"s{number:03}", typed))]
        )
        percents[name] = 100 * (30 - 4 * (number % 4 == 0) - 20 * (number % 5 == 0)) / 30
    files += [["twice.json", files[7][1]], ["torn.json", files[8][1][:150]]]
    app.load(WEEK_4)
    app.page.evaluate(DROP, files)
    expect(app.page.locator("dialog")).to_contain_text("200 students marked", timeout=120_000)
    expect(app.page.locator(".faults li")).to_contain_text(["torn.json", "twice.json"])
    expect(app.page.locator("table.slips tbody tr")).to_have_text(["A wrong sign2FBD50"])
    rows = csv.DictReader(io.StringIO(saved(app.page, "Save the gradebook").decode("utf-8-sig")))
    assert {row["Student"]: float(row["Percent"]) for row in rows} == pytest.approx(
        percents, abs=0.005
    )


def test_the_dialog_makes_the_package_and_both_quizzes_and_tells_their_size(app):
    editing(app, WEEK_4)
    package = saved(app.page, "Make the SCORM package")
    expect(app.page.locator("[data-way=scorm]")).to_contain_text(f"is {len(package) / 1e6:.1f} MB")
    app.page.get_by_label("Variants").fill("2")
    assert (
        len(etree.fromstring(saved(app.page, "Moodle XML")).findall("question[@type='cloze']")) == 6
    )
    quiz = zipfile.ZipFile(io.BytesIO(saved(app.page, "Canvas QTI")))
    pictures = [quiz.read(name) for name in quiz.namelist() if name.startswith("images/")]
    assert len(set(pictures)) == 6 and all(one.startswith(b"\x89PNG") for one in pictures)
    app.page.set_input_files(
        "#file", {"name": "p.zip", "mimeType": "application/zip", "buffer": package}
    )
    expect(app.page.locator(".set-problems > li")).to_have_count(3)


def test_sheets_and_the_key_are_printed_for_a_class_list_in_symbols_too(app):
    editing(
        app, set_document({"level": 1}, {"model": to_document(example("symbols")), "vary": True})
    )
    app.page.evaluate("window.print = () => {}")
    app.page.get_by_label("Class list").fill(f"Ann\n{HOSTILE}")
    press(app.page, "Print the sheets")
    expect(app.page.locator("#printout h1 small")).to_have_text(["Ann", HOSTILE], timeout=60_000)
    expect(app.page.locator("#printout figure")).to_have_count(4)
    press(app.page, "Print the key")
    expect(app.page.locator("#printout .answer-key p").nth(1)).to_contain_text("P")


def test_a_set_in_the_one_file_works_from_a_disk_through_a_reload(app, browser, tmp_path):
    editing(app, WEEK_4)
    (file := tmp_path / "index.html").write_bytes(saved(app.page, "Save one file for students"))
    student = App(browser, file.as_uri(), offline=True).start()
    with student.page.context:
        student.page.get_by_label("Your name").fill("Ann")
        press(student.page, "Begin")
        answer_stage(student.page)
        student.page.reload()
        expect(student.page.locator("#total")).to_have_text("6/30", timeout=60_000)
    assert student.troubles == []
    assert coursework_in([(file.name, file.read_bytes())]).homework.points == 30


def test_a_faulty_set_is_refused_and_the_work_stays(app):
    before = app.model()
    for call in ("load", "package"):
        with pytest.raises(Error, match="Problem 1: there is no level 7"):
            app.page.evaluate(f"set => trussflow.{call}(set)", set_document({"level": 7}))
    app.page.goto(f"{app.address}#homework={packed(json.dumps(WEEK_4))[:-9]}")
    expect(app.page.locator("#notice")).to_contain_text("cut short")
    assert app.model() == before
    app.load(WEEK_4)
    app.load(before)
    assert app.forces()["DF"] == -195


def test_an_embedded_set_tells_its_course_page_the_total_and_outlasts_a_reload(address, course):
    source = f"{address}?embed#student=Ann&homework={packed(json.dumps(WEEK_4))}"
    page = course(f'<iframe src="{source}" width="900" height="600"></iframe>')
    press(page.frames[1], "Start the homework")
    expect(page.frames[1].locator("#total")).to_be_visible(timeout=60_000)
    answer_stage(page.frames[1])
    told = page.wait_for_function("heard.find((one) => one.trussflow === 'score')").json_value()
    assert (told["student"], told["score"], told["outOf"], told["done"]) == ("Ann", 6, 30, False)
    page.reload()
    press(page.frames[1], "Start the homework")
    expect(page.frames[1].locator("#total")).to_have_text("6/30", timeout=60_000)
