"""The lessons, with the paper's equations read off the page."""

import pytest
from playwright.sync_api import expect

from support import papers
from support.browser import value_of
from support.reader import check_equations, compact, parse, true_symbols


class Student:
    def __init__(self, app):
        self.app, self.step = app, app.page.locator("#step")
        app.open_example("Cantilever truss")
        app.button("Lessons").click()

    def open(self, topic):
        self.app.page.get_by_label("Lesson", exact=True).select_option(topic)

    def on(self, steps=1):
        for _ in range(steps):
            self.app.page.locator("#next-step").click()

    def lines(self):
        """The equations on show, each of which is first checked against the independent solver."""
        self.app.settled()
        assert check_equations(parse(self.step.inner_html()), true_symbols(self.app.model()))
        return [compact(text) for text in self.step.locator(".line").all_text_contents()]

    def middle_of(self, member):
        return sum(map(self.app.place_of, member)) / 2


@pytest.fixture
def student(app):
    return Student(app)


@pytest.mark.shares_page
def test_the_papers_equations(student):
    app, (_, forces, reaction) = student.app, papers.cantilever()
    app.button("Circuits").click()

    student.open("superposition")
    assert {"cA=d1d2", "whered1=24ftd2=6ft", "cA=4"} <= set(student.lines())
    student.on(2)
    assert {"RE=cAPA+cBPB", "RE=4×2000+2×1000", f"RE={reaction:.0f}lbf"} <= set(student.lines())
    student.step.get_by_role("button").first.click()
    assert "R′E=2000lbf" in student.lines()
    assert app.labels("reaction")["E"] == "2000 lbf"

    student.open("joints")
    student.on()
    expect(student.step.locator("h2")).to_have_text("KCL at A")
    assert student.lines()[:3] == [
        "−jPA+FAB+FADejθAD=0",
        "whereθAD=−53.13°",
        "−j2000+FAB+FADe−j53.13°=0",
    ]
    assert app.drawn_forces() == pytest.approx({name: forces[name] for name in ("AB", "AD")})
    expect(student.step.locator("figure svg")).to_have_count(3)

    student.open("sections")
    across = student.middle_of("DB")
    app.drag(across - 140j, across + 140j)
    expect(student.step.locator("h2")).to_have_text("Cut-set round A and D")
    assert "−jPA+FAB+FDBejθDB+FDE=0" in student.lines()
    struck = student.step.locator(".struck").all_text_contents()
    assert list(map(compact, struck)) == ["+FADejθAD", "−FADejθAD"]
    student.on(2)
    assert f"FDB=20000.8={forces['DB']:.0f}lbftension" in student.lines()
    app.button("Previous step").click()
    expect(student.step.locator("h2")).to_contain_text("Moments about D")


@pytest.mark.shares_page
def test_a_student_steers_the_lessons_by_pointing(student):
    app, page = student.app, student.app.page
    student.open("joints")
    app.click(app.place_of("B"))
    expect(page.locator("#lesson-remark")).to_contain_text("B has too many unknowns: 4")
    app.click(app.place_of("C"))
    expect(student.step.locator("h2")).to_have_text("Joint C")

    student.open("sections")
    app.click(student.middle_of("BE"))
    expect(student.step.locator("h2")).to_have_text("Cut through BC, DE and BE")

    student.open("influence")
    app.drag(student.middle_of("AB"), app.place_of("A"))
    assert student.lines()[-1] == "η=4"
    assert value_of(app.labels("reaction")["E"]) == 4

    student.open("stiffness")
    app.click(student.middle_of("DE"))
    expect(student.step.locator("h2")).to_contain_text("Add member DE")
    cell = student.step.locator('td[data-item="member:AD"]').first
    plain = cell.evaluate("cell => getComputedStyle(cell).backgroundColor")
    app.point_at(student.middle_of("AD"))
    expect(cell).not_to_have_css("background-color", plain)
    app.point_at(100 + 700j)
    expect(page.locator("#highlights .glow")).to_have_count(0)
    cell.hover()
    expect(page.locator("#highlights .glow")).to_have_count(1)

    app.button("Print or save the report").click()
    app.button("Influence lines").click()
    with page.expect_download() as download:
        app.button("Save as HTML").click()
    saved = download.value.path().read_text(encoding="utf-8")
    assert "Cut through BC, DE and BE" in saved and "Influence lines" not in saved
    page.evaluate("addEventListener('beforeprint', () => window.printed = printout.innerHTML)")
    assert page.pdf().count(b"/Type /Page\n") > 5
    assert page.evaluate("printed").count("<math") == saved.count("<math")
