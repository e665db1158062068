"""Starting the app, and the Python side of `window.trussflow`."""

import asyncio
import json
import re

import js
from pyodide.ffi import create_proxy

from trussflow.catalogue.examples import example
from trussflow.errors import TrussflowError
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow.files.results.answer_json import answer_document, refusal_document
from trussflow.methods.solving import METHODS
from trussflow.model import Model
from trussflow_app.actions.following import embedding_of, options_in
from trussflow_app.actions.looking import show_tab
from trussflow_app.analysis import Analysis
from trussflow_app.autosave import Autosave
from trussflow_app.browser.dom import Screen, listen
from trussflow_app.browser.events import Events
from trussflow_app.browser.outside import Address, Parent, given_options
from trussflow_app.browser.storage import WebStorage
from trussflow_app.history import History
from trussflow_app.messages import Notice
from trussflow_app.practice.worksheet import from_text
from trussflow_app.state import OPENING_EXAMPLE, State


def _first_state(options: dict[str, str], *, reloaded: bool) -> State:
    """A framed page never touches the autosave, which belongs to the student."""
    autosave, embedding = Autosave({}, {}), embedding_of(options)
    if not (js.trussflowHost.framed or embedding.embed):
        autosave = Autosave(WebStorage("localStorage"), WebStorage("sessionStorage"))
    lost = embedding.embed and "model" in options  # if its link is faulty, it shows no other truss
    model = Model() if lost else autosave.restore(reloaded=reloaded) or example(OPENING_EXAMPLE)
    state = State(History(model), autosave, embedding=embedding)
    state.theme = js.document.documentElement.dataset.theme
    state.address = re.sub(r"(index\.html)?([?#].*)?$", "", js.location.href, count=1)
    return state


def start() -> None:
    arrivals = js.performance.getEntriesByType("navigation")
    reloaded = any(arrival.type == "reload" for arrival in arrivals)
    options = given_options()
    state = _first_state(options, reloaded=reloaded)
    if not (reloaded and state.autosave.remembers_this_tab):
        options = options_in(js.trussflowHost.handout) | options
    state.start_afresh()
    restored, unfinished = state.model, from_text(state.autosave.practice()) if reloaded else None
    screen, address = Screen(state), Address(state)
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

    def follow_link(_: object) -> None:
        address.follow(given_options())
        screen.refresh()

    events.connect()
    events.measure()
    address.follow({} if unfinished and "model" not in options else options)
    state.history.past.clear()
    if unfinished and state.model == restored:
        state.practice = unfinished
        show_tab(state, "practice")
    screen.watchers = [address.watch, *([Parent(state).watch] if js.trussflowHost.framed else [])]
    if not state.embedding.embed:
        listen(js.window, "hashchange", follow_link)
    screen.refresh()
    js.trussflowHost.started(create_proxy(call))


async def _answer(state: State, name: str, argument: str) -> object:
    if name == "load":
        state.open(read(argument))
        return None
    if name == "updated":
        offer = ("Reload", "reload") if state.autosave.working else ("Save a file", "save_file")
        state.notice = Notice("A new version is ready for your next visit", offer=offer)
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
