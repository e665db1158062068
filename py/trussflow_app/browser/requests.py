"""Doing what only the browser can."""

import asyncio
from collections.abc import Awaitable, Callable

import js
from pyodide.ffi import JsException

from trussflow_app.state import Notice, Request, State

_running: set[asyncio.Future[None]] = set()


def carry_out(state: State, request: Request, refresh: Callable[[], None]) -> None:
    def later(work: Awaitable[None], failure: str) -> None:
        async def attempt() -> None:
            try:
                await work
            except JsException as error:
                state.notice = Notice(failure, (f"{error.message}. Is there a connection?",))
                refresh()

        _running.add(task := asyncio.ensure_future(attempt()))
        task.add_done_callback(_running.discard)

    host, document = js.trussflowHost, js.document
    match request.kind:
        case "choose_file":
            document.getElementById("file").click()
        case "print":
            document.getElementById("printout").innerHTML = request.content
            js.setTimeout(
                js.print.bind(js.window), 0
            )  # it calls back into Python before it returns
        case "download":
            host.save(request.target, js.Blob.new(js.Array.of(request.content)))
        case "one_file":
            later(
                host.saveOneFile(request.target, request.content), "The file could not be fetched"
            )
        case "licences":
            later(host.saveLicences(), "The licences could not be fetched")
        case "reload":
            js.location.reload()
        case "copy":  # the newer way is refused on a plain http:// site, and from a disk
            document.querySelector(request.target).select()
            copied = document.execCommand("copy")
            document.getElementById("copied").textContent = "Copied" if copied else "Press Ctrl+C"
        case "reveal" if target := document.querySelector(request.target):
            target.parentElement.scrollTop = 0
        case "focus" if target := document.querySelector(request.target):
            if document.hasFocus() or not host.framed:  # an embed never takes it from its page
                target.focus()
            if target.id == "entry":
                target.setSelectionRange(-1, -1)  # the end
