"""Exercises, as a student does them and a lecturer sets them."""

import pytest
from playwright.sync_api import expect

from support import oracle
from support.browser import PHONE
from support.homework import ANSWERS, SLIPS, TRUSS
from tooling.setup import NODE_MODULES
from trussflow import Truss

ANY_ANSWER = "#figure :is(.tension, .compression, .reaction), tr[data-member], #play"


def begin(app, title):
    app.button("Practice").click()
    app.page.get_by_role("button", name=title).click()
    if app.button("Start again").count():  # earlier answers to it were kept
        app.button("Start again").click()


def field(page, name):
    return page.get_by_label(f"{name} in kN", exact=True)


def diagnosis(app, name, value):
    field(app.page, name).fill(f"{value:.3g}")
    app.button("Check").click()
    return app.page.locator(".question", has=field(app.page, name)).locator(".slip")


def test_joint_by_joint_from_the_keyboard_with_a_reload_half_way(app):
    app.load(TRUSS)
    begin(app, "Joint by joint")
    expect(app.page.locator(ANY_ANSWER)).to_have_count(0)
    assert list(app.labels("member")) == []
    field(app.page, "R E").focus()
    for text in ("14", "0", "26 up", "", "43.3 C", "34.7 T"):
        app.enter(text)
    assert app.drawn_forces() == {"AB": -43.33, "AC": 34.67}

    app.page.reload()
    expect(field(app.page, "F AB")).to_have_value("43.3 C", timeout=60_000)
    assert app.drawn_forces() == {"AB": -43.33, "AC": 34.67}
    expect(app.page.locator("#in-hand")).to_contain_text("RA,y = 26 kN ↑")
    while not app.page.locator(".score").is_visible():
        app.page.get_by_role("button", name="Next: Joint").click()
        for box in app.page.locator(".question input").all():
            box.fill(f"{ANSWERS[box.get_attribute('aria-label').removesuffix(' in kN')]:.3g}")
        app.button("Check").click()
    expect(app.page.locator(".score")).to_contain_text("10 of 10 by yourself, 10 at the first try")
    app.button("See it solved").click()
    expect(app.page.locator("#step h2")).to_contain_text("the force in every member, by joints")
    app.button("Results").click()
    assert app.forces()["BD"] == -37.33


@pytest.mark.shares_page
def test_each_slip_gets_its_own_diagnosis(app):
    titles = {"reactions": "Find the reactions", "joints": "Joint by joint", "cut": "One force by"}
    told = set()
    for kind, name, value, slip, words in SLIPS:
        app.load(TRUSS)
        begin(app, titles[kind])
        if kind == "cut":
            app.click(sum(map(app.place_of, name[2:])) / 2)
        while not field(app.page, name).count():
            app.button("Skip ahead").click()
        found = diagnosis(app, name, value)
        expect(found).to_have_attribute("data-slip", slip)
        assert words.replace(" ", "") in found.inner_text().replace(" ", "")
        told.add((slip, found.inner_text()))
    assert len({kind for kind, _ in told}) == 8
    assert len({text for _, text in told}) == len(told)

    app.load(TRUSS)
    begin(app, "Joint by joint")
    diagnosis(app, "R A,y", 30)
    app.button("Skip ahead").click()
    expect(diagnosis(app, "F AB", -30 / 0.6)).to_contain_text("carries an earlier error forward")


@pytest.mark.shares_page
def test_hints_come_in_stages_and_end_at_the_lessons_own_step(app):
    app.load(TRUSS)
    app.button("Lessons").click()
    app.page.get_by_label("Lesson", exact=True).select_option("reactions")
    worked = app.page.locator("#step .working", has_text="14").first
    lines = worked.locator(".line").all_inner_texts()
    begin(app, "Find the reactions")
    hint = app.page.locator("#hint")
    app.button("Hint for R E").click()
    expect(hint).to_contain_text("whole truss as a free body")
    app.button("Another hint").click()
    expect(hint).to_contain_text("moments about A leave only")
    assert "14" not in app.page.locator("main").inner_text()
    app.page.get_by_role("button", name="Show the worked step").click()
    assert hint.locator(".line").all_inner_texts() == lines
    assert "14" in lines[-1]


def test_on_a_phone_a_guess_a_check_of_homework_and_no_axe_violation(launch):
    app = launch(color_scheme="dark", **PHONE).start()
    app.page.add_script_tag(path=NODE_MODULES / "axe-core/axe.min.js")

    def violations():  # the footer may lie half over a button, until that is scrolled to
        app.page.add_style_tag(content=".footer { position: static }")
        found = app.page.evaluate("axe.run({rules: {'target-size': {enabled: true}}})")
        return [(rule["id"], rule["nodes"][0]["html"]) for rule in found["violations"]]

    app.button("Practice").tap()
    app.button("Level 1").tap()
    app.page.get_by_label("Go to a problem").fill("17")
    app.page.keyboard.press("Enter")
    assert violations() == []
    assert app.model() == Truss.problem(1, 17).to_dict()
    app.button("Tension or compression?").tap()
    for name, force in oracle.solve(app.model())["forces"].items():
        guess = "0" if abs(force) < 1e-9 else "T" if force > 0 else "C"
        app.page.get_by_label(f"{name}: {guess} for").tap()
    app.button("Check").tap()
    expect(app.page.locator(".score")).to_contain_text("7 of 7")
    assert violations() == []
    app.button("Another problem").tap()
    expect(app.page.locator("#tally")).to_have_text("0/7 right")

    app.load(TRUSS)
    app.button("Check my work").tap()
    for name, value in (ANSWERS | {"F AB": -26 / 0.8, "F AC": 26 * 0.6 / 0.8}).items():
        field(app.page, name).fill(f"{value:.3g}")
    app.button("Check").tap()
    expect(app.page.get_by_text("It first goes wrong at joint A")).to_be_in_viewport()
    expect(app.page.locator(".audit .slip")).to_contain_text("sine and cosine swapped")
    assert app.page.locator(".audit tbody th").all_inner_texts() == ["A", "B", "C"]
    expect(app.page.locator("[data-unbalance]")).to_have_count(3)
    app.button("Hint for R E").tap()
    assert violations() == []


def test_an_embedded_exercise_gives_a_student_their_own_loads_and_the_page_their_score(app, course):
    app.load(TRUSS)
    app.button("Share").click()
    app.page.get_by_label("Share it as").select_option("reactions")
    app.button("Close").click()
    code = app.shared("Embed", "Different loads for each student")
    page = course(code.replace("<iframe", '<iframe sandbox="allow-scripts"'))
    frame = page.frame_locator("iframe")
    frame.get_by_role("button", name="Start the exercise").click()
    frame.get_by_label("Your name or student number").fill("s1234", timeout=60_000)
    frame.get_by_role("button", name="Begin").click()
    expect(frame.locator(ANY_ANSWER)).to_have_count(0)

    theirs = page.evaluate("ask({trussflow: 'getModel'})")["result"]
    reactions = oracle.solve(theirs)["reactions"]
    assert reactions["E"][1] != pytest.approx(14)
    for roller in (14, reactions["E"][1]):
        for name, value in {"R E": roller, "R A,x": 0, "R A,y": reactions["A"][1]}.items():
            field(frame, name).fill(f"{value:.3g}")
        frame.get_by_role("button", name="Check").click()
    page.wait_for_function("heard.some((one) => one.done)")
    first, last = page.evaluate("heard.filter((one) => one.trussflow === 'score')")
    assert (first["score"], first["done"]) == (2, False)
    assert last == {
        "trussflow": "score",
        "exercise": "reactions",
        "title": "Homework",
        "student": "s1234",
        "score": 3,
        "outOf": 3,
        "firstTry": 2,
        "hints": 0,
        "done": True,
    }
