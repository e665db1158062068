"""Loading, failing to load, and the page's interface for scripts."""

import json
import re

import pytest
from playwright.sync_api import Error, expect

from support import papers
from support.browser import App, launch_chromium

HEAP_PROFILER = "HeapProfilerReporting:stable-probability/1.0/nonstable-probability/1.0"


def test_the_solved_example_and_progress_show_while_python_loads_and_the_interface_waits_for_it(
    launch,
):
    app, held = launch(), []
    app.page.route("**/*app.bundle*", lambda route: held.append(route))
    with app.page.expect_request("**/*app.bundle*"):
        app.page.goto(app.address)
    expect(app.page.locator("#loading")).to_contain_text("Loading Python")
    assert 0 < app.page.locator("#loading progress").evaluate("bar => bar.value") < 1
    expect(app.page.locator('#poster .wide [data-label="member:DF"]')).to_have_text("195 C")
    expect(app.page.locator('#poster .wide [data-label="member:DF"]')).to_be_visible()
    expect(app.page.locator('tr[data-member="DF"]')).to_contain_text("−195.0")
    app.page.evaluate("model => void trussflow.load(model)", papers.choi_kim())
    held[0].continue_()
    answer = app.page.evaluate("trussflow.solve({method: 'redistribution'})")
    assert answer["forces"] == pytest.approx(papers.SAP2000, rel=0.005)
    expect(app.page.locator("#loading")).to_have_count(0)
    with pytest.raises(Error, match="not a Trussflow model"):
        app.load({})


@pytest.mark.parametrize("file", ["pyodide.asm.wasm", "app.bundle", "runtime"])
def test_a_failed_download_is_named(launch, file):
    app = launch()
    app.page.route(f"**/*{file}*", lambda route: route.fulfill(status=404))
    app.page.goto(app.address)
    expect(app.page.locator("#loading")).to_contain_text(file, timeout=60_000)
    expect(app.button("Try again")).to_be_visible()
    app.page.close()
    assert any("404" in trouble for trouble in app.troubles)
    app.troubles.clear()


def test_it_starts_and_solves_when_chromium_profiles_the_heap(playwright, address):
    """With Python on stacks of its own, the profiler crashes most tabs, so three are tried."""
    with launch_chromium(playwright, f"--enable-features={HEAP_PROFILER}") as profiled:
        for _ in range(3):
            app = App(profiled, address).start()
            app.load(papers.choi_kim())
            assert app.forces() == pytest.approx(papers.SAP2000, rel=0.005)
            assert app.troubles == []
            app.page.context.close()


def test_the_site_carries_the_runtimes_licences(launch):
    app = launch()
    text = app.page.request.get(app.address + "licences.txt").text()
    for notice in ("MIT License", "Mozilla Public License", "PSF License", "Apache License"):
        assert notice in text


def test_a_browser_without_webassembly_is_told_so(launch):
    app = launch()
    app.page.add_init_script("delete window.WebAssembly")
    app.page.goto(app.address)
    expect(app.page.get_by_role("alert").filter(has_text="no WebAssembly")).to_be_visible()


def test_a_first_visit_is_under_eight_megabytes_with_all_that_is_kept_for_offline_use(built):
    listed = json.loads(re.search(r"RELEASE = (.*);", (built / "sw.js").read_text("utf-8"))[1])
    files = {"index.html", "sw.js", *listed["files"], *listed["extras"]}
    assert any("wasm" in file for file in files)
    assert sum((built / file).stat().st_size for file in files) < 8e6
