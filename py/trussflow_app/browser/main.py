"""Starting the app, and the Python side of `window.trussflow`."""

import asyncio
import json

import js
from pyodide.ffi import create_proxy

from trussflow.errors import TrussflowError
from trussflow.examples import example
from trussflow.formats.answers import answer_document, refusal_document
from trussflow.formats.reading import read
from trussflow.formats.writing import to_document
from trussflow.methods.solving import METHODS
from trussflow_app.analysis import Analysis
from trussflow_app.autosave import Autosave
from trussflow_app.browser.dom import Screen, listen
from trussflow_app.browser.events import Events
from trussflow_app.browser.storage import WebStorage
from trussflow_app.history import History
from trussflow_app.state import State


def start() -> None:
    autosave = Autosave(WebStorage("localStorage"), WebStorage("sessionStorage"))
    arrivals = js.performance.getEntriesByType("navigation")
    model = autosave.restore(reloaded=any(arrival.type == "reload" for arrival in arrivals))
    theme = js.document.documentElement.dataset.theme
    state = State(History(model or example("pratt")), autosave, theme=theme)
    state.start_afresh()
    screen = Screen(state)
    events = Events(state, screen)

    calm = js.matchMedia("(prefers-reduced-motion: reduce)")
    state.reduced_motion = calm.matches
    listen(calm, "change", lambda event: setattr(state, "reduced_motion", event.matches))

    async def call(name: str, argument: str) -> str:
        try:
            return json.dumps(await _answer(state, name, argument))
        except TrussflowError as error:
            return json.dumps(refusal_document(error))
        finally:
            await screen.catch_up()

    events.connect()
    events.measure()
    screen.refresh()
    js.trussflowHost.started(create_proxy(call))


async def _answer(state: State, name: str, argument: str) -> object:
    if name == "load":
        state.open(read(argument))
        return None
    if name == "getModel":
        return to_document(state.model)
    options = json.loads(argument)
    method, case = str(options.get("method") or state.method), options.get("case", state.case)
    if method in METHODS:
        state.method = method
    analysis = state.analysis
    if not analysis.is_of(state.model, case, method):
        analysis = Analysis(state.model, case and str(case), method)
    while not analysis.done:
        analysis.advance(0.03)
        await asyncio.sleep(0)
    if analysis.solution:
        return answer_document(analysis.solution)
    return analysis.error and refusal_document(analysis.error)
