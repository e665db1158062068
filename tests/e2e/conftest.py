"""A built site, served on loopback to a real Chromium."""

import pytest
from playwright.sync_api import sync_playwright

from support.browser import QUIET, App, serving
from tooling import setup, site


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    with serving(site.build(tmp_path_factory.mktemp("site"))) as served:
        yield served


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=setup.installed_chromium(), args=QUIET)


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
