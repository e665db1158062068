"""Links, and embeds on another origin."""

import pytest
from playwright.sync_api import expect

from support import oracle, papers
from support.browser import PHONE


def test_a_link_opens_the_same_model_at_the_same_step(app, launch):
    app.load(papers.cantilever()[0] | {"title": "Кран & <b>"})
    app.button("Lessons").click()
    app.page.get_by_label("Lesson", exact=True).select_option("joints")
    app.page.get_by_label("Pick the next joint").select_option("C")
    expect(app.page.locator("#step h2")).to_have_text("Joint C")
    app.button("Next step").click()
    expect(app.page.locator("#step h2")).not_to_have_text("Joint C")
    link, friend = app.shared("Link"), launch()
    friend.page.goto(link)
    assert friend.model() == app.model()
    assert friend.page.locator("#step").inner_text() == app.page.locator("#step").inner_text()
    friend.load(papers.choi_kim())
    assert friend.page.url == app.address

    friend.page.goto(link[:-9])
    expect(friend.page.locator("#notice")).to_contain_text("cut short")
    assert len(friend.model()["members"]) == 19


@pytest.mark.shares_page
def test_a_sandboxed_embed_answers_its_parent_and_nobody_else(app, course):
    app.open_example("Warren truss on three supports")
    code = (
        app.shared("Embed")
        .replace("<iframe", '<iframe sandbox="allow-scripts"')
        .replace("100%", "400")
    )
    page = course(code + "<iframe></iframe>")
    frame = page.frame_locator("iframe >> nth=0")
    expect(frame.locator("#poster img")).to_be_visible()
    answer = page.evaluate("ask({trussflow: 'solve', method: 'redistribution'})")["result"]
    assert answer["forces"] == pytest.approx(papers.SAP2000, rel=0.005)
    expect(page.locator("#mine")).to_be_focused()
    expect(frame.locator("#storage")).to_be_empty()
    assert frame.locator("html").evaluate("root => [origin, root.scrollWidth]") == ["null", 400]

    box = frame.locator('#canvas [data-joint="F"]').bounding_box()
    page.mouse.move(box["x"] + 4, box["y"] + 4)
    page.mouse.down()
    page.mouse.move(box["x"] + 4, box["y"] - 30, steps=3)
    page.mouse.up()
    changed = page.wait_for_function(
        "heard.find((one) => one.trussflow === 'change')"
    ).json_value()["model"]
    forces = page.evaluate("ask({trussflow: 'solve'})")["result"]["forces"]
    assert forces == pytest.approx(oracle.solve(changed)["forces"]) != answer["forces"]
    assert 400 < page.evaluate("heard.find((one) => one.trussflow === 'height').height") < 900

    sibling = (
        "model => parent.frames[0].postMessage({trussflow: 'load', id: 'sibling', model}, '*')"
    )
    page.frames[2].evaluate(sibling, papers.cantilever()[0])
    assert page.evaluate("ask({trussflow: 'getModel'})")["result"] == changed
    assert "not a Trussflow model" in page.evaluate("ask({trussflow: 'load', model: {}})")["error"]
    page.evaluate("model => ask({trussflow: 'load', model})", papers.choi_kim("K"))
    expect(frame.locator('tr[data-member="GI"]')).to_contain_text("105.0")

    page.mouse.move(200, 150)
    page.mouse.wheel(0, 100)
    page.wait_for_function("scrollY > 0")


def test_ten_embeds_wait_and_a_read_only_one_hides_its_answers(app, course):
    app.open_example("Cantilever truss")
    code = app.shared("Embed", "Read-only", "Hide the answers", "Model").replace(
        'loading="lazy"', ""
    )
    page = course(code * 10, **PHONE)
    for frame in page.frames[1:]:
        expect(frame.locator("#poster img")).to_be_visible()
        fetched = frame.evaluate("performance.getEntriesByType('resource').map((one) => one.name)")
        shell = "-boot.js", "-style.css", "-icon.svg"
        assert [name for name in fetched if "assets/" in name and not name.endswith(shell)] == []
    frame = page.frames[1]
    assert "%20T%3C" not in frame.locator("#poster img").get_attribute("src")
    frame.get_by_role("button", name="Start Trussflow").tap()
    frame.evaluate("trussflow.ready")
    expect(frame.locator("#tab")).to_contain_text("The answers are hidden")
    expect(
        frame.locator(".tension, .compression, .reaction, #play, tr[data-member]")
    ).to_have_count(0)
    assert [
        other.evaluate("document.documentElement.dataset.stage") for other in page.frames[2:]
    ] == ["waiting"] * 9
    before = frame.evaluate("trussflow.getModel()")
    for key in ("]", "Delete", "ArrowUp", "m", "n"):
        page.keyboard.press(key)
    assert frame.evaluate("trussflow.getModel()") == before
    assert frame.evaluate("localStorage.length + sessionStorage.length") == 0

    session = page.context.new_cdp_session(page)
    for kind, heights in (
        ("touchStart", [200]),
        *(("touchMove", [y]) for y in (170, 140, 110)),
        ("touchEnd", []),
    ):
        session.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": [{"x": 40, "y": y} for y in heights]},
        )
    page.wait_for_function("scrollY > 0")


def test_the_sample_course_page_checks_a_design_and_leaves_the_autosave_alone(app):
    app.drag(app.place_of("D"), app.place_of("D") - 60j)
    stored = app.page.evaluate("({...localStorage, ...sessionStorage})")
    app.page.goto(f"{app.address}course.html")
    app.page.locator("#watch").scroll_into_view_if_needed()
    expect(app.page.frame_locator("#watch").locator("#narration")).to_contain_text(
        "Sweep", timeout=60_000
    )
    app.page.frame_locator("#design").get_by_role("button", name="Start Trussflow").click()
    expect(app.page.locator("#verdict")).to_contain_text("195.0 kN", timeout=60_000)
    for key in ("]", "]", "ArrowUp"):
        app.page.keyboard.press(key)
    expect(app.page.frame_locator("#design").get_by_role("button", name="Undo")).to_be_enabled()
    assert app.page.evaluate("({...localStorage, ...sessionStorage})") == stored
