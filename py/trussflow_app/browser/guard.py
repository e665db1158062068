"""Whatever goes wrong in an event is told in a notice, and the page carries on."""

import asyncio
import traceback
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

import js
from pyodide.ffi import JsException

from trussflow.errors import internal_error
from trussflow_app.page.app import App
from trussflow_app.shell import Notice

_running: set[asyncio.Future[None]] = set()


@contextmanager
def guarded(app: App) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        js.console.error(traceback.format_exc())
        app.messages.notice = Notice("Something went wrong", (str(internal_error(error)),))
        app.canvas.gesture = app.document.preview = None
        app.animation.player = app.solver.task = None


def later(app: App, work: Awaitable[None], failure: str, then: Callable[[], None]) -> None:
    """Do something that has to wait for the browser, which may refuse."""

    async def attempt() -> None:
        with guarded(app):
            try:
                await work
            except JsException as error:
                app.messages.notice = Notice(failure, (error.message,))
        then()

    _running.add(task := asyncio.ensure_future(attempt()))
    task.add_done_callback(_running.discard)
