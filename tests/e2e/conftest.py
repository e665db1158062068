"""A built site, served on loopback to a real Chromium."""

import pytest
from playwright.sync_api import sync_playwright

from support.browser import App, launch_chromium, serving
from tooling import site

HOST = """<!doctype html><meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,"><input id="mine" autofocus>%s<div style="height:2000px"></div>
<script>
  const heard = [];
  addEventListener("message", ({ data }) => heard.push(data));
  const ask = (message) => new Promise((done) => {
    const id = heard.length;
    addEventListener("message", ({ data }) => data.id === id && done(data));
    frames[0].postMessage({ ...message, id }, "*");
  });
</script>"""


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    return site.build(tmp_path_factory.mktemp("host") / "~course/week 4")


@pytest.fixture(scope="session")
def address(built):
    """Under a sub-path, as on a university's server."""
    with serving(built.parent.parent) as served:
        yield f"{served}~course/week%204/"


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    return launch_chromium(playwright)


@pytest.fixture
def launch(browser, address):
    """Opens tabs. A console error, or a request to another host, fails the test."""
    apps = []

    def new_app(**options):
        apps.append(App(browser, address, **options))
        return apps[-1]

    yield new_app
    for app in apps:
        app.page.context.close()
    assert [trouble for app in apps for trouble in app.troubles] == []


@pytest.fixture(scope="session")
def idle_pages():
    """The page that the last test to share one left behind, if that test passed."""
    return []


@pytest.fixture
def app(request, launch, browser, address, idle_pages):
    """A started page. One that is shared is first put back to how it opens.

    A shared page keeps its undo history, clipboard and display switches. So a test may be marked
    `shares_page` only if it neither reads nor changes those or the storage, and stays on the page.
    """
    if not request.node.get_closest_marker("shares_page"):
        yield launch().start()
        return
    app = idle_pages.pop().start_over() if idle_pages else App(browser, address).start()
    failures = request.session.testsfailed
    yield app
    if app.troubles or request.session.testsfailed > failures:
        app.page.context.close()
    else:
        idle_pages.append(app)
    assert app.troubles == []


@pytest.fixture
def course(browser, address, tmp_path):
    """Opens some HTML on a second origin. A console error fails the test, unless `expected`."""
    opened, allowed = [], []
    with serving(tmp_path) as origin:

        def show(frames, expected=None, **options):
            allowed.extend([expected] if expected else [])
            (tmp_path / "index.html").write_text(HOST % frames, encoding="utf-8")
            opened.append(host := App(browser, (origin, address), **options))
            host.page.goto(origin)
            return host.page

        yield show
    for host in opened:
        host.page.context.close()
    troubles = [trouble for host in opened for trouble in host.troubles]
    assert [trouble for trouble in troubles if not trouble.startswith(tuple(allowed))] == []
