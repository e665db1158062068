"""A problem in symbols, in the real page."""

import re

import pytest
from playwright.sync_api import expect

from support.browser import App, serving
from trussflow import Truss

CONTROLLED = "navigator.serviceWorker.controller?.state === 'activated'"


def formulas(app):
    expect(app.page.get_by_role("columnheader", name="Formula")).to_be_visible(timeout=60_000)
    return {name: cells[-1] for name, cells in app.table("member").items()}


def test_a_problem_in_p_and_a_is_drawn_and_read_offline_in_the_one_file(browser, built):
    app = App(browser, (built / "trussflow.html").as_uri(), offline=True).start()
    with app.page.context:
        app.button("New").click()
        app.click(app.pixel_finder()(0))
        app.page.locator("#entry").click()
        for step in ("a,0", "a,0", "-a,a"):
            app.enter(step)
        for joint in "AADB":  # back to A, a second click to end the chain, and then the post
            app.click(app.place_of(joint))
        for tool, joint in (("Pin", "A"), ("Roller", "C"), ("Load", "B")):
            app.button(tool).click()
            app.click(app.place_of(joint))
        app.enter("2P")
        app.button("Done").click()
        assert formulas(app) == {"AB": "P", "BC": "P", "CD": "−√2 P", "AD": "−√2 P", "BD": "2P"}
        assert app.labels("member")["AD"] == "√2 P (C)"

        span = app.place_of("C") - app.place_of("A")
        box = app.page.get_by_label("Slider of a").bounding_box()
        app.point_at(complex(box["x"] + 0.4 * box["width"], box["y"] + box["height"] / 2))
        app.page.mouse.down()
        app.point_at(complex(box["x"] + 0.2 * box["width"], box["y"] + box["height"] / 2), steps=3)
        assert abs(app.place_of("C") - app.place_of("A")) < 0.7 * abs(span)
        app.page.mouse.up()
        assert app.model()["joints"]["C"] == ["2*a", 0] and formulas(app)["BD"] == "2P"

        answer = app.page.evaluate("trussflow.solve({method: 'joints'})")
        assert answer["symbolic"]["forces"]["AD"] == "-sqrt(2)*P"
        app.button("Show the working").click()
        for _ in range(2):
            app.page.locator("#next-step").click()
        expect(app.page.locator("#step .result .formula").first).to_contain_text("P")
        assert app.troubles == []


def test_sympy_is_fetched_only_for_symbols_and_is_then_kept(browser, built):
    with serving(built.parent) as address:
        app, fetched = App(browser, f"{address}week%204/", service_workers="allow"), []
        app.page.context.on("request", lambda request: fetched.append(request.url))
        app.start().page.wait_for_function(CONTROLLED)
        app.open_example("Wall crane")
        app.button("See the working").click()
        assert app.page.evaluate("trussflow.solve()")["outcome"] == "solved"
        assert not re.search("sympy", " ".join(fetched))
        assert app.page.evaluate("document.documentElement.dataset.sympy") is None
        app.load(Truss.example("three-bars").to_dict())
        answer = app.page.evaluate("trussflow.solve()")  # it waits for SymPy
        assert answer["symbolic"]["forces"]["BD"] == "P/(2*cos(θ*pi/180)**3 + 1)"
    with app.page.context:
        app.start().load(Truss.example("symbols").to_dict())
        assert formulas(app)["EF"] == "P·b/(3h)"
        assert app.troubles == []


def test_numbers_are_shown_until_sympy_comes_or_if_it_does_not(launch):
    app, waiting = launch().start(), []
    app.page.route("**/*sympy.bundle*", lambda route: waiting.append(route))
    app.load(Truss.example("symbols").to_dict())
    expect(app.page.locator("#formulas")).to_contain_text("numbers while")
    assert app.forces()["BC"] == pytest.approx(12)
    waiting.pop().fulfill(body="not an archive")
    expect(app.page.locator("#formulas")).to_contain_text("could not be downloaded")
    app.page.unroute("**/*sympy.bundle*")
    app.page.get_by_label("Value of P").fill("15")
    app.page.keyboard.press("Enter")
    assert formulas(app)["BC"] == "P"
