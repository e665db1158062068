"""The Python side of `window.trussflow`."""

import asyncio
import json

from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow.files.results.answer_json import answer_document, refusal_document
from trussflow.methods.solving import METHODS
from trussflow_app.controls.action import Action
from trussflow_app.page.app import App
from trussflow_app.page.page_actions import reload
from trussflow_app.shell.analysis import Analysis
from trussflow_app.shell.file_actions import save_file
from trussflow_app.shell.messages import Notice


async def answer_call(app: App, name: str, argument: str) -> object:
    """The result of one call, as data for JSON. Its argument is JSON too."""
    if name == "load":
        app.document.open(read(argument))
        return None
    if name == "updated":
        safe = app.autosave.working
        offer = ("Reload", Action(reload)) if safe else ("Save a file", Action(save_file))
        app.messages.notice = Notice("A new version is ready for your next visit", offer=offer)
        return None
    if name == "getModel":
        return to_document(app.document.model)
    options = json.loads(argument)
    method = str(options.get("method") or app.solver.method)
    case = options.get("case", app.document.case)
    if method in METHODS:
        app.solver.method = method
    app.solver.update()
    analysis = app.solver.analysis
    if not analysis.is_of(app.document.model, case, method):
        analysis = Analysis(app.document.model, case and str(case), method)
    while not analysis.done:
        analysis.advance(0.03)
        await asyncio.sleep(0)
    if analysis.solution:
        return answer_document(analysis.solution)
    return analysis.error and refusal_document(analysis.error)
