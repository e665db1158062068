"""A built site, served on loopback to a real Chromium."""

import pytest
from playwright.sync_api import sync_playwright

from support.browser import QUIET, App, serving
from tooling import setup, site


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
    return playwright.chromium.launch(executable_path=setup.installed_chromium(), args=QUIET)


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


@pytest.fixture
def app(launch):
    return launch().start()
