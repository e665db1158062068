"""How long the page takes to start, beside a bare PyScript page, and how much it downloads."""

import json
import re
import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from bench.tables import HEADINGS, figure, measured, table
from support.browser import DESKTOP, QUIET, serving
from tooling import setup, site

_BARE = """<!doctype html><meta charset="utf-8"><title>Bare</title><link rel="icon" href="data:,">
<script>window.trussflow = { ready: new Promise((done) => (window.done = done)) }</script>
<script type="module" src="pyscript/core.js"></script>
<script type="py" config='{"interpreter": "./pyodide/pyodide.mjs"}'>import js; js.done()</script>"""
_MEASURE = """async () => {
  await trussflow.ready;
  const ready = performance.now();
  const entries = ["navigation", "resource"].flatMap((kind) => performance.getEntriesByType(kind));
  const [paint] = performance.getEntriesByName("first-contentful-paint");
  const bytes = entries.reduce((sum, entry) => sum + entry.transferSize, 0);
  return [ready, bytes / 1e6, paint?.startTime];
}"""
_THROTTLED = {
    "offline": False,
    "latency": 20,
    "downloadThroughput": 20e6 / 8,
    "uploadThroughput": -1,
}
_ROUNDS = 5


def _bare_site(folder):
    shutil.copytree(setup.NODE_MODULES / "pyodide", folder / "pyodide")
    shutil.copytree(setup.NODE_MODULES / "@pyscript/core/dist", folder / "pyscript")
    (folder / "index.html").write_text(_BARE)
    return folder


def _first_visit(folder):
    """The megabytes of the page, and of every file that its service worker fetches in advance."""
    listed = json.loads(re.search(r"RELEASE = (.*);", (folder / "sw.js").read_text("utf-8"))[1])
    files = {"index.html", "sw.js", *listed["files"], *listed.get("extras", ())}
    return sum((folder / file).stat().st_size for file in files) / 1e6


def _visits(playwright, address, *, throttled):
    """A first visit with a new profile, and then a visit when everything is cached."""
    with tempfile.TemporaryDirectory() as profile:
        context = playwright.chromium.launch_persistent_context(
            profile, executable_path=setup.installed_chromium(), args=QUIET, **DESKTOP
        )
        page, found = context.pages[0], []
        if throttled:
            session = context.new_cdp_session(page)
            session.send("Network.enable")
            session.send("Network.emulateNetworkConditions", _THROTTLED)
        for _ in range(1 if throttled else 3):
            page.goto(address, wait_until="commit")
            page.wait_for_function("window.trussflow")
            found.append(page.evaluate(_MEASURE))
            if not throttled:
                page.evaluate("window.trussflowHost && navigator.serviceWorker.ready")
            page.goto("about:blank")
        context.close()
    return found


def run(baseline):
    with (
        tempfile.TemporaryDirectory() as work,
        serving(site.build(Path(work) / "ours")) as ours,
        serving(baseline.site) as before,
        serving(_bare_site(Path(work) / "bare")) as bare,
        sync_playwright() as playwright,
    ):
        runs = {}
        for _ in range(_ROUNDS):
            for name, address in (("Trussflow", ours), ("baseline", before), ("bare", bare)):
                cold, _, warm = _visits(playwright, address, throttled=False)
                (slow,) = _visits(playwright, address, throttled=True)
                for start, found in (
                    ("warm", warm),
                    ("cold, loopback", cold),
                    ("cold, 20 Mbit/s", slow),
                ):
                    runs.setdefault(start, {}).setdefault(name, []).append(found)
        first_visit = _first_visit(Path(work) / "ours")
        one_file = (Path(work) / "ours/trussflow.html").stat().st_size / 1e6

    def median(start, name, column):
        return statistics.median(found[column] or 0 for found in runs[start][name])

    headings = [
        "Start",
        "Drawn (ms)",
        "Ready (ms)",
        f"{baseline.name.capitalize()} (ms)",
        "Bare PyScript (ms)",
    ]
    columns = ("Trussflow", 2), ("Trussflow", 0), ("baseline", 0), ("bare", 0)
    table(
        "Starting",
        headings,
        ([start, *(figure(round(median(start, *one), 1)) for one in columns)] for start in runs),
    )
    ratios = (
        measured(
            f"{start} ÷ bare PyScript",
            median(start, "Trussflow", 0) / median(start, "bare", 0),
        )
        for start in ("warm", "cold, 20 Mbit/s")
    )
    table(
        "Against a bare page",
        HEADINGS,
        [
            *ratios,
            measured(
                "a first visit, until it is ready", median("cold, loopback", "Trussflow", 1), "MB"
            ),
            measured("the same, with all that is kept for offline use", first_visit, "MB"),
            measured("the one file, with SymPy", one_file, "MB"),
        ],
    )
