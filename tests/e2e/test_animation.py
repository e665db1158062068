"""The paper's truss, redistributed on the page."""

import random
import re
from itertools import islice

import pytest
from playwright.sync_api import expect

from support import papers
from support.browser import value_of
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of
from trussflow.methods.redistribution.relaxation import Relaxation, Visit
from trussflow.methods.redistribution.strategies import Sweeper


@pytest.fixture
def app(app):
    app.open_example("Warren truss on three supports")
    app.button("Watch the load redistribute").click()
    return app


def rewound(app):
    app.page.get_by_label("Time").focus()
    app.page.keyboard.press("End")
    app.page.keyboard.press("Home")
    expect(app.page.locator("#narration")).to_contain_text("Each joint passes the force")
    if app.button("Options and convergence").get_attribute("aria-expanded") == "false":
        app.button("Options and convergence").click()
    return app


@pytest.mark.shares_page
def test_it_plays_through_its_chapters_to_table_2(app):
    app.page.get_by_label("Speed").select_option("16")
    for _ in range(6):
        app.button("Next chapter").click(timeout=60_000)
    expect(app.page.locator("#narration")).to_contain_text("Settled", timeout=60_000)
    rows = [row.split("\t") for row in app.page.locator("#arithmetic tbody tr").all_inner_texts()]
    single, unit, combined = ({row[0]: value_of(row[i]) for row in rows} for i in (1, 2, 3))
    assert single == pytest.approx(papers.SINGLE_LOAD, rel=0.005)
    assert unit == pytest.approx(papers.UNIT_LOAD, abs=0.005)
    for shown in (combined, app.forces(), app.drawn_forces()):
        assert shown == pytest.approx(papers.COMBINED, rel=0.007)
    lines = app.page.locator("#arithmetic .line").all_text_contents()
    assert [re.sub(r"\s", "", line) for line in lines] == [
        "−1.643+0.02476X=0",
        "X=66.36NtheverticalreactionatE",
    ]
    chapters = app.page.get_by_label("Chapter")
    assert chapters.locator("option").count() == 7
    chapters.select_option(label="6. Find what closes the gaps")
    assert app.labels("gap") == {"E": "gap 1.643 m"}


def arrows(app):
    """Each arrow as a force. Its length goes as the square root, and 64 pixels are the load."""
    app.settled()
    paths = app.page.locator("[data-unbalance]").evaluate_all(
        "all => all.map(g => [g.dataset.unbalance, ...[...g.children].map(path => "
        "path.getAttribute('d'))])"
    )
    found = {}
    for joint, *data in paths:
        tail, tip = (complex(*map(float, re.match(r"M(\S+) (\S+?)L", d).groups())) for d in data)
        found[joint] = (tip - tail).conjugate() * abs(tip - tail) * 100 / 64**2
    return found


@pytest.mark.shares_page
def test_a_paused_frames_arrows_are_the_solvers_residuals(app):
    problem = problem_of(from_document(app.model()))
    structure = problem.structure
    weights = [float(name != "E.y") for name in structure.link_names]
    state = Relaxation(structure, weights, problem.loading.loads, [0.0] * len(weights))
    rewound(app).page.get_by_label("Seed").fill("5")
    app.page.keyboard.press("Enter")
    for _ in ("the release", "the loads"):
        app.button("Step").click()
    history = []
    for step in islice(Sweeper(problem, chance=random.Random(5)).settle(state), 12):
        app.button("Step").click()
        residuals = {at: complex(*state.unbalance_at(j)) for j, at in enumerate(structure.names)}
        drawn = arrows(app)
        history.append(drawn)
        assert {name for name in residuals if abs(residuals[name]) > 1} <= drawn.keys()
        assert drawn == pytest.approx({name: residuals[name] for name in drawn}, abs=0.4)
        for name, text in app.labels("unbalance").items():
            assert value_of(text) == pytest.approx(abs(residuals[name]), rel=1e-3)
        if isinstance(step, Visit):
            expect(app.page.locator("#arithmetic")).to_contain_text(
                f"Joint {structure.names[step.joint]}"
            )
    for earlier in history[-2:-5:-1]:
        app.button("Step back").click()
        assert arrows(app) == earlier


@pytest.mark.shares_page
def test_a_pause_in_mid_flight_comes_to_rest_in_equilibrium_with_the_forces_drawn(app):
    app.page.get_by_label("Chapter").select_option("1")
    app.button("Play").click()
    app.page.locator("#canvas [data-passing]").first.wait_for(state="attached")
    app.button("Pause").click()
    drawn, joints = arrows(app), app.model()["joints"]
    assert app.page.locator("#canvas [data-passing]").count() == 0
    net = dict.fromkeys(joints, 0j) | {"H": -100j}
    for (start, end), force in app.drawn_forces().items():
        span = complex(*joints[end]) - complex(*joints[start])
        net[start] += force * span / abs(span)
        net[end] -= force * span / abs(span)
    free = [name for name in drawn if name not in "AEK"]
    assert free
    assert [drawn[name] for name in free] == pytest.approx([net[name] for name in free], abs=0.5)


@pytest.mark.shares_page
def test_clicks_balance_joints_and_choose_redundants_and_the_strategies_race(app):
    narration = rewound(app).page.locator("#narration")
    app.click(app.place_of("K") + 20j)
    expect(narration).to_contain_text("Release the vertical reaction at K")
    app.click(app.place_of("H"))
    expect(narration).to_contain_text("Joint H is out of balance by 100 N")
    app.page.keyboard.press("k")
    expect(narration).to_contain_text("Sweep 1 over the joints: at most")
    app.button("Race the strategies").click()
    app.settled()
    standings = dict(
        row.split("\t") for row in app.page.locator("#standings tbody tr").all_inner_texts()
    )
    assert int(standings[" Topological"]) == 1
    assert int(standings[" Accelerated"]) < 25 < int(standings[" Random order"])
    assert app.page.locator("#plot > * > svg .series").count() == 10
    app.drag(app.place_of("F"), app.place_of("F") - 50j)
    expect(app.page.get_by_label("Released")).to_have_text("the vertical reaction at K")
