"""The lessons, with the paper's equations read off the page."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from support import papers, textbook
from support.browser import PHONE, value_of
from support.reader import check_equations, classed, compact, parse, true_symbols, words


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

    def results(self):
        return [line.removeprefix("so") for line in self.lines()]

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
    assert f"FAB={forces['AB']:.0f}lbf(T)" in student.results()
    expect(student.step.locator("figure svg")).to_have_count(2)

    student.open("sections")
    across = student.middle_of("DB")
    app.drag(across - 140j, across + 140j)
    expect(student.step.locator("h2")).to_have_text("Cut-set round A and D")
    assert "−jPA+FAB+FDBejθDB+FDE=0" in student.lines()
    struck = student.step.locator(".struck").all_text_contents()
    assert list(map(compact, struck)) == ["+FADejθAD", "−FADejθAD"]
    assert f"FDB={forces['DB']:.0f}lbf(T)" in student.results()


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
    expect(student.step.locator("h2")).to_have_text("Cut through BC, BE and DE")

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


def pick(app, *members):
    app.page.keyboard.down("Shift")
    for member in members:
        app.click(sum(map(app.place_of, member)) / 2)
    app.page.keyboard.up("Shift")


def title(app):
    return app.page.locator("#step h2")


def downloaded(app, words):
    with app.page.expect_download() as download:
        app.button(words).click()
    return download.value.path().read_text(encoding="utf-8")


def exported_labels(app):
    app.button("Share").click()
    app.button("Export").click()
    figure = ElementTree.fromstring(downloaded(app, "SVG"))
    app.button("Close").click()
    texts = ("".join(text.itertext()) for text in figure.iterfind(".//{*}g/{*}text"))
    return {compact(text).replace("\u200b", "") for text in texts}


@pytest.mark.shares_page
def test_picked_members_are_worked_and_then_printed_and_exported_as_they_are_shown(app):
    app.load(textbook.THREE_FORCES)
    pick(app, "cd", "cf", "gf")
    app.button("Show the working").click()
    app.page.get_by_role("combobox", name="By", exact=True).select_option("sections")
    titles = ["Find the forces in cd, cf and gf, by sections", "Reaction"]
    titles += ["Cut through gf, cf and cd", "Answer"]
    figures, lines = [], []
    for place, heading in enumerate(titles):
        app.page.get_by_label("Step", exact=True).fill(str(place + 1))
        expect(title(app)).to_have_text(heading)
        lines += map(compact, app.page.locator("#step .line").all_text_contents())
        figures.append(exported_labels(app))
    assert {"3m", "1.5m"} <= figures[0] and {"Fcf", "√13", "Re=7kN"} <= figures[2]
    assert "6kN" in figures[0] - figures[2]

    app.button("Print or save the report").click()
    saved = downloaded(app, "Save as HTML")
    app.page.evaluate("addEventListener('beforeprint', () => window.printed = printout.innerHTML)")
    assert app.page.pdf(format="A4").count(b"/Type /Page\n") <= 2
    for html in (saved[saved.index("<main>") :], app.page.evaluate("printed")):
        paper = parse(html.removesuffix("</body></html>\n"))
        assert [words(heading) for heading in paper.iter("h3")] == titles
        assert [compact(words(line)) for line in classed(paper, "line")] == lines


@pytest.mark.shares_page
def test_each_method_in_the_results_leads_to_its_own_working(app):
    for method, model, step in [
        ("Joints", textbook.THREE_FORCES, "Reactions"),
        ("Sections", textbook.THREE_FORCES, "Reaction"),
        ("Stiffness", textbook.TWO_PINS, "Number the freedoms"),
        ("Flexibility", textbook.TWO_PINS, "Choose the redundants"),
        ("Redistribution", textbook.TWO_PINS, "Pass the loads on"),
    ]:
        app.load(model)
        app.button("Results").click()
        app.button(method).click()
        app.button(f"See the working by {method.lower()}").click()
        expect(app.page.get_by_role("combobox", name="By", exact=True)).to_have_value(
            method.lower()
        )
        app.button("Next step").click()
        expect(title(app)).to_contain_text(step)


def test_a_first_visit_offers_the_other_notation_once(app):
    expect(app.page.locator("#offer")).to_contain_text("just as currents do at a node")
    app.button("Show the circuit twin").click()
    expect(app.page.locator("#step")).to_contain_text("Read a joint as a node")
    app.page.get_by_label("Step", exact=True).fill("4")
    expect(app.page.locator("#step .twins").first).to_be_visible()
    app.page.reload()
    app.page.evaluate("trussflow.ready")
    app.button("Results").click()
    assert app.forces() and app.page.locator("#offer").count() == 0


@pytest.mark.shares_page
@pytest.mark.parametrize("topic", ["cremona", "williot"])
def test_a_diagram_follows_a_joint_while_it_is_dragged(app, topic):
    app.load(textbook.WILLIOT)
    app.button("Lessons").click()
    app.page.get_by_label("Lesson", exact=True).select_option(topic)
    slider = app.page.get_by_label("Step", exact=True)
    slider.fill(slider.get_attribute("max"))
    start, diagram = app.place_of("D"), app.page.locator("#step figure svg")
    before = diagram.inner_html()
    app.point_at(start)
    app.page.mouse.down()
    app.point_at(start - 60 - 60j, steps=4)
    app.settled()
    during = diagram.inner_html()
    app.page.mouse.up()
    app.settled()
    assert before != during == diagram.inner_html()
    assert app.model()["joints"]["D"][1] > 2


@pytest.mark.shares_page
def test_the_stiffness_equation_stays_on_one_row_and_in_sight(student):
    student.open("stiffness")
    student.app.page.get_by_label("Step", exact=True).fill("11")
    expect(title(student.app)).to_have_text("Solve for the displacements")
    pane = student.step.bounding_box()
    K, D, Q = (table.bounding_box() for table in student.step.locator(".equation table").all())
    assert pane["x"] <= K["x"] < D["x"] < Q["x"] <= pane["x"] + pane["width"] - Q["width"]
    assert max(K["y"], D["y"], Q["y"]) < K["y"] + K["height"] / 2


def test_on_a_phone_a_step_is_read_with_its_figure_and_the_handle_drags(launch):
    app = launch(**PHONE).start()
    app.load(textbook.THREE_FORCES)
    app.touch([(app.place_of("c") + app.place_of("f")) / 2])
    app.button("Show the working").tap()
    app.button("Next step").tap()
    app.button("Next step").tap()
    expect(title(app)).to_contain_text("Cut through")
    expect(app.page.locator("#step .result")).to_be_in_viewport(ratio=1)
    for label in ("Fcf", "Re = 7 kN"):
        expect(app.page.locator("#canvas .label", has_text=label)).to_be_in_viewport(ratio=1)

    def handle():
        box = app.page.locator("#grip").bounding_box()
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    for way in (-120j, 200j):
        start = handle()
        app.touch([start], [start + way])
        assert abs(handle() - start - way) < 5
