"""Any browser engine, behind the few calls that a smoke test needs.

Playwright drives only its own builds of Firefox and WebKit. The system's are driven by Marionette
and by Selenium.
"""

import base64
import contextlib
import os
import shutil
import socket
import subprocess
from collections.abc import Callable
from typing import NamedTuple

from tooling import setup

_ASYNC = """const done = arguments[arguments.length - 1];
(async () => (%s))().then((value) => done({value}), (error) => done({error: String(error)}));"""
_PATIENCE = 120


class Engine(NamedTuple):
    open: Callable
    evaluate: Callable
    """The value of an expression, which may use `await`."""
    click: Callable
    drag: Callable
    """From one pixel to another, each an (x, y)."""
    screenshot: Callable


def _value(reply):
    assert "error" not in reply, reply["error"]
    return reply.get("value")


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextlib.contextmanager
def _by_playwright(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()

        def drag(start, end):
            page.mouse.move(*start)
            page.mouse.down()
            page.mouse.move(*end, steps=3)
            page.mouse.up()

        yield Engine(
            page.goto,
            lambda text: page.evaluate(f"async () => ({text})"),
            page.click,
            drag,
            page.screenshot,
        )


@contextlib.contextmanager
def _by_marionette(folder):
    from marionette_driver.marionette import Marionette

    firefox = Marionette(
        bin=shutil.which("firefox-esr"),
        port=_free_port(),
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder),
    )
    try:
        firefox.start_session()
        firefox.timeout.script = _PATIENCE
        firefox.set_window_rect(width=1366, height=850)

        def drag(start, end):
            mouse = firefox.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
            mouse.pointer_move(*start).pointer_down().pointer_move(
                *end, duration=100
            ).pointer_up().perform()

        yield Engine(
            firefox.navigate,
            lambda text: _value(firefox.execute_async_script(_ASYNC % text, sandbox=None)),
            lambda selector: firefox.find_element("css selector", selector).click(),
            drag,
            lambda: base64.b64decode(firefox.screenshot(full=False)),
        )
    finally:
        firefox.quit(in_app=False)
        firefox.cleanup()


@contextlib.contextmanager
def _by_selenium(folder):
    from selenium import webdriver

    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24"], stdout=subprocess.PIPE
    ) as screen:
        environment = os.environ | {
            "DISPLAY": f":{int(screen.stdout.readline())}",
            "HOME": str(folder),
        }
        service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=environment)
        try:
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as webkit:
                webkit.set_script_timeout(_PATIENCE)
                webkit.set_window_size(1366, 820)

                def drag(start, end):
                    chain = webdriver.ActionChains(webkit)
                    mouse = chain.w3c_actions.pointer_action
                    mouse.move_to_location(*start).pointer_down().move_to_location(
                        *end
                    ).pointer_up()
                    chain.perform()

                yield Engine(
                    webkit.get,
                    lambda text: _value(webkit.execute_async_script(_ASYNC % text)),
                    lambda selector: webkit.find_element("css selector", selector).click(),
                    drag,
                    webkit.get_screenshot_as_png,
                )
        finally:
            screen.terminate()


def engine(name, playwright, chromium, folder):
    if name == "chromium":
        return _by_playwright(chromium)
    if setup.is_installed(name):
        return (_by_marionette if name == "firefox" else _by_selenium)(folder)
    return _by_playwright(getattr(playwright, name).launch())
