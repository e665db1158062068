"""Doing what only the browser can."""

from collections.abc import Awaitable, Callable
from typing import Any

import js
from pyodide.ffi import to_js

from trussflow_app.browser.guard import later
from trussflow_app.browser.libraries import load_bundle
from trussflow_app.browser.packaging import package_of, quiz_with_pictures
from trussflow_app.controls import Action
from trussflow_app.page.app import App
from trussflow_app.shell import Request

_FOOTER = 60
_FOR_PRINT = 3  # pixels across for each one of a drawing


def _save(name: str, content: str | bytes) -> None:
    js.trussflowHost.save(name, js.Blob.new(js.Array.of(to_js(content))))


async def _save_picture(name: str, drawing: str) -> None:
    js.trussflowHost.save(name, await js.trussflowHost.picture(drawing, _FOR_PRINT))


async def _save_workbook(app: App, request: Request) -> None:
    from trussflow.files.exporting import exported, starter_truss

    await load_bundle("workbooks.bundle")
    if request.kind == "template_workbook":
        _save(request.target, exported(starter_truss(), "xlsx"))
    else:
        _save(request.target, exported(app.document.model, "xlsx", app.solver.visible_solution))


async def _save_for_course_site(app: App, request: Request) -> None:
    from trussflow_app.homework.actions.handing_out import tell_of_file

    setting, way = app.setting, "scorm" if request.kind == "scorm" else "quiz"
    try:
        content = await (
            package_of(setting.draft) if way == "scorm" else quiz_with_pictures(setting)
        )
    finally:
        setting.making = ""
    _save(request.target, content)
    tell_of_file(setting, way, request.target, len(content))


async def _with_algebra(app: App, action: Action) -> None:
    await load_bundle("sympy.bundle")
    app.perform(action)


def _bring_into_sight(target: Any) -> None:
    """Scroll the panel to an element. The browser's own way would scroll a course page too."""
    if target.closest("dialog"):  # an embed has none that asks for this
        target.scrollIntoView(block="nearest")
        return
    panel = js.document.getElementById("panel")
    box, frame = target.getBoundingClientRect(), panel.getBoundingClientRect()
    below, above = box.bottom - (frame.bottom - _FOOTER), box.top - frame.top - 8
    panel.scrollTop += min(max(below, 0), above)


def carry_out(app: App, request: Request, refresh: Callable[[], None]) -> None:
    def when_ready(work: Awaitable[None]) -> None:
        later(app, work, "The file could not be saved", refresh)

    host, document = js.trussflowHost, js.document
    match request.kind:
        case "choose_file":
            document.getElementById("file").click()
        case "print":
            host.patchHtml(document.getElementById("printout"), request.content)
            js.setTimeout(js.print.bind(js.window), 0)  # printing calls back into Python
        case "download":
            _save(request.target, request.content)
        case "picture" if isinstance(request.content, bytes):
            when_ready(_save_picture(request.target, request.content.decode()))
        case "workbook" | "template_workbook":
            when_ready(_save_workbook(app, request))
        case "scorm" | "qti":
            when_ready(_save_for_course_site(app, request))
        case "algebra" if request.then:
            when_ready(_with_algebra(app, request.then))
        case "one_file":
            when_ready(host.saveOneFile(request.target, request.content))
        case "licences":
            when_ready(host.saveLicences())
        case "reload":
            js.location.reload()
        case "copy":  # the newer way is refused on a plain http:// site, and from a disk
            document.querySelector(request.target).select()
            copied = document.execCommand("copy")
            document.getElementById("copied").textContent = "Copied" if copied else "Press Ctrl+C"
        case "scroll_to_top" if target := document.querySelector(request.target):
            target.parentElement.scrollTop = 0
        case "scroll_into_view" if target := document.querySelector(request.target):
            _bring_into_sight(target)
        case "focus" if target := document.querySelector(request.target):
            if fold := target.closest("details"):
                fold.open = True
            if document.hasFocus() or not host.framed:  # an embed never takes it from its page
                target.focus()
            if target.id == "entry":
                target.setSelectionRange(-1, -1)  # the end
