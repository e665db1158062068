"""Everyone can read it: axe-core's rules, and labels that neither overlap nor are cut off."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from support.answering import press
from support.browser import DESKTOP, PHONE
from support.coursework import WEEK_4, answered, handed_in
from support.layouts import AMBIGUOUS
from tooling.setup import NODE_MODULES
from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.catalogue.templates import ALL_TEMPLATES
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json, to_document
from trussflow.homework.set_file import homework_from
from trussflow.model.units import Units

TOUR = [
    *("Watch the load redistribute", "Pause", "Step", "Step", "Options and convergence"),
    *("Race the strategies", "Back to the results", "Draw members", "Select and move"),
    *("Lessons", "Next step", "Both", "Print or save the report", "Close"),
    *("Model", "Members", "Supports", "Loads", "Cases", "Units"),
    *("Examples", "Templates", "Your work", "Close"),
    *("Share", "Embed", "One file", "Export", "As a question", "Close", "More", "Close", "Help"),
]


def axe_on(app):
    """A function that gives the rules that the page now breaks."""
    app.page.add_script_tag(path=NODE_MODULES / "axe-core/axe.min.js")

    def violations():
        found = app.page.evaluate("axe.run({rules: {'target-size': {enabled: true}}})")
        return [
            (rule["id"], [one["html"] for one in rule["nodes"]]) for rule in found["violations"]
        ]

    return violations


@pytest.mark.parametrize(("theme", "screen"), [("light", DESKTOP), ("dark", PHONE)])
def test_the_import_preview_breaks_no_rule_and_fits_the_screen(launch, theme, screen):
    app = launch(color_scheme=theme, **screen).start()
    violations, ((name, text),) = axe_on(app), AMBIGUOUS["no titles"]
    file = {"name": name or "truss.txt", "mimeType": "text/plain", "buffer": text.encode()}
    app.page.set_input_files("#file", file)
    expect(app.button("Open with 4 guesses")).to_be_in_viewport()
    assert violations() == []
    assert app.page.locator("dialog").evaluate("box => box.scrollWidth <= box.clientWidth")
    app.page.get_by_label("What is in table 1, column 2").select_option(label="Left out")
    expect(app.page.locator("#import-faults")).to_be_visible()
    assert violations() == []


@pytest.mark.parametrize(("theme", "screen"), [("light", DESKTOP), ("dark", PHONE)])
def test_axe_finds_no_violation_in_homework(launch, theme, screen):
    app = launch(color_scheme=theme, **screen).start()
    violations, page = axe_on(app), app.page
    app.load(WEEK_4)
    assert violations() == []
    for name in (
        "Edit this set",
        "2. Hand out",
        "3. Marks",
        "1. Problems",
        "Preview as",
        "Hand in",
    ):
        press(page, name)
        assert violations() == [], name
    press(page, "Back to the set")
    hand_in = handed_in(answered(homework_from(WEEK_4), "Ann", lambda *_: "1")).encode()
    page.set_input_files(
        "#file", [{"name": name, "mimeType": "", "buffer": hand_in} for name in "ab"]
    )
    expect(page.locator("table.marks")).to_be_visible()
    assert violations() == []
    for name in ("Ann", "See the whole solution"):
        press(page, name)
        assert violations() == [], name


@pytest.mark.parametrize(("theme", "screen"), [("light", DESKTOP), ("dark", PHONE)])
def test_axe_finds_no_violation_on_any_screen(launch, theme, screen):
    app = launch(color_scheme=theme, **screen).start()
    violations = axe_on(app)
    app.open_example("Farm roof")
    app.click(app.place_of("D"))
    app.page.get_by_label("x (m)").fill("wrong")
    app.page.keyboard.press("Enter")
    assert violations() == []
    for name in TOUR:
        app.command(name)
        assert violations() == [], name
    app.page.keyboard.press("Escape")
    app.open_example("Cantilever truss")
    app.button("Lessons").click()
    for topic, steps in {
        "joints": 1,
        "sections": 3,
        "working": 0,
        "cremona": 2,
        "williot": 2,
        "deflection": 1,
        "superposition": 2,
        "influence": 1,
        "stiffness": 3,
    }.items():
        app.page.get_by_label("Lesson", exact=True).select_option(topic)
        app.page.get_by_label("Step", exact=True).fill(str(steps + 1))
        assert violations() == [], topic
    app.open_example("Warren truss on three supports")
    app.page.get_by_label("Lesson", exact=True).select_option("flexibility")
    for step in ("2", "3", "5"):
        app.page.get_by_label("Step", exact=True).fill(step)
        assert violations() == [], step
    for name, topic in (("Wall crane", "capacity"), ("Counters", "cables")):
        app.open_example(name)
        app.page.get_by_label("Lesson", exact=True).select_option(topic)
        assert violations() == [], topic
        app.button("Results").click()
        assert violations() == [], name
        app.button("Lessons").click()
    app.open_example("Three bars, in symbols")
    app.button("Results").click()
    expect(app.page.get_by_role("columnheader", name="Formula")).to_be_visible(timeout=60_000)
    assert violations() == []
    app.button("Lessons").click()
    app.page.get_by_label("Lesson", exact=True).select_option("flexibility")
    app.page.get_by_label("Step", exact=True).fill("6")
    assert violations() == []
    app.open_example("Prism on six reactions")
    app.page.get_by_label("Lesson", exact=True).select_option("joints")
    app.page.get_by_label("Step", exact=True).fill("5")
    assert violations() == []
    for name in ("Model", "Supports", "Practice", "Results", "Lessons"):
        app.button(name).click()
        assert violations() == [], name
    for name in ("Equalised reactions", "Looped water main"):
        app.open_example(name)
        app.page.get_by_label("Lesson", exact=True).select_option("adjust")
        assert violations() == [], name
    for name in ("Model", "Pipes", "Results", "Beside a truss"):
        app.button(name).last.click()
        assert violations() == [], name


@pytest.mark.parametrize(("theme", "screen"), [("light", DESKTOP), ("dark", PHONE)])
def test_axe_finds_no_violation_in_a_wait_in_kept_work_or_in_the_manual(launch, theme, screen):
    app = launch(color_scheme=theme, **screen).start()
    violations, page = axe_on(app), app.page
    assert violations() == []
    page.evaluate(f"location.hash = 'model={packed(to_compact_json(example('warren')))}'")
    app.button("Watch the load redistribute").click()
    page.get_by_label("Speed").select_option("16")
    expect(app.button("Next chapter")).to_be_visible()
    expect(app.button("Bring it back")).to_be_visible()
    assert violations() == []
    app.button("Practice").click()
    page.get_by_text("Answer the question in your book").click()
    page.get_by_label("Find", exact=True).fill("nothing")
    app.button("Start").click()
    assert violations() == []
    press(page, "Find the reactions")
    page.locator(".question input").first.fill("1")
    for name in ("Leave the exercise", "Carry on"):
        press(page, name)
        assert violations() == [], name
    page.goto(app.address + "manual.html")
    assert axe_on(app)() == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


SPLIT_WORDS = """() => {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), split = [];
  for (let text; (text = texts.nextNode()); ) {
    if (text.parentElement.closest("svg, textarea, .unseen")) continue;
    for (const word of text.data.matchAll(/\\p{L}{2,}/gu)) {
      const range = new Range();
      range.setStart(text, word.index);
      range.setEnd(text, word.index + word[0].length);
      if (new Set([...range.getClientRects()].map((box) => box.top)).size > 1) split.push(word[0]);
    }
  }
  return split;
}"""


@pytest.mark.parametrize("size", [(683, 330), (640, 360), (512, 384), (320, 568)])
def test_at_200_percent_no_word_is_split_and_no_menu_is_a_sliver(launch, size):
    app = launch(viewport=dict(zip(("width", "height"), size))).start()
    app.open_example("Warren truss on three supports")
    for name in ("Results", "Practice", "Results", *TOUR):
        app.command(name)
        assert app.page.evaluate(SPLIT_WORDS) == [], name
        if name == "Lessons":
            assert app.page.get_by_label("Lesson", exact=True).bounding_box()["width"] > 150


def overlap(a, b):
    return all(
        a[low] < b[high] and b[low] < a[high]
        for low, high in (("left", "right"), ("top", "bottom"))
    )


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_no_label_is_overlapped_or_clipped_in_any_example_or_template(launch, screen):
    app = launch(**screen).start()
    boxes = (
        "all => all.map(one => ({text: one.textContent, ...one.getBoundingClientRect().toJSON()}))"
    )
    templates = (kind.build(*kind.usual_size, 10, Units()) for kind in ALL_TEMPLATES.values())
    for model in (*map(example, EXAMPLES | SPACE_EXAMPLES | NETWORKS), *templates):
        app.load(to_document(model))
        may_thin = screen is PHONE or (model.is_space and len(model.joints) > 16)
        assert set(app.labels("joint")) == set(model.joints) or may_thin, model.title
        labels = app.page.locator("#figure .label text").evaluate_all(boxes)
        controls = "#rail, #view-controls, #space-controls > *, .key li, .player"
        covers = app.page.locator(controls).evaluate_all(boxes)
        (canvas,) = app.page.locator("#canvas").evaluate_all(boxes)
        for a, b in (*combinations(labels, 2), *((a, b) for a in labels for b in covers)):
            assert not overlap(a, b), (model.title, a["text"], b["text"])
        for label in labels:
            assert canvas["left"] <= label["left"] < label["right"] <= canvas["right"], model.title
            assert canvas["top"] <= label["top"] < label["bottom"] <= canvas["bottom"], model.title
