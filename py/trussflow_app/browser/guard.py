"""Whatever goes wrong in an event is told in a notice, and the page carries on."""

import asyncio
import traceback
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager

import js
from pyodide.ffi import JsException

from trussflow.errors import unforeseen
from trussflow_app.messages import Notice
from trussflow_app.state import State

_running: set[asyncio.Future[None]] = set()


@contextmanager
def guarded(state: State) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        js.console.error(traceback.format_exc())
        state.notice = Notice("Something went wrong", (str(unforeseen(error)),))
        state.gesture = state.preview = state.player = state.errand = None


def later(state: State, work: Awaitable[None], failure: str, then: Callable[[], None]) -> None:
    """Do something that has to wait for the browser, which may refuse."""

    async def attempt() -> None:
        with guarded(state):
            try:
                await work
            except JsException as error:
                state.notice = Notice(failure, (error.message,))
        then()

    _running.add(task := asyncio.ensure_future(attempt()))
    task.add_done_callback(_running.discard)
