"""Starting the app."""

import json
import re

import js
from pyodide.ffi import create_proxy

from trussflow.catalogue.examples import example
from trussflow.errors import TrussflowError
from trussflow.files.results.answer_json import error_document
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.model import Model
from trussflow_app.browser.elements import listen
from trussflow_app.browser.events import Events
from trussflow_app.browser.outside import AddressBar, ParentPage, answer_call, given_options
from trussflow_app.browser.screen import Screen
from trussflow_app.browser.storage import WebStorage
from trussflow_app.page.app import OPENING_EXAMPLE, App
from trussflow_app.practice.actions.starting import open_practice_tab
from trussflow_app.practice.worksheet import attempt_from_json
from trussflow_app.sharing.sharing_state import options_in
from trussflow_app.shell import Autosave, embedding_of
from trussflow_app.shell.preferences import choose_notation


def _new_app(options: dict[str, str], *, reloaded: bool) -> App:
    """The app with its first model. A framed page never touches the student's autosave."""
    autosave, embedding = Autosave({}, {}), embedding_of(options)
    if not (js.trussflowHost.framed or embedding.embed):
        autosave = Autosave(WebStorage("localStorage"), WebStorage("sessionStorage"))
    lost = embedding.embed and "model" in options  # if its link is faulty, it shows no other truss
    model = Model() if lost else autosave.restore(reloaded=reloaded) or example(OPENING_EXAMPLE)
    address = re.sub(r"[?#].*", "", js.location.href)
    app = App(model, embedding, autosave, address, has_libraries=False)
    app.preferences.theme = js.document.documentElement.dataset.theme
    if (notation := autosave.notation()) in NOTATIONS:
        choose_notation(app.preferences, notation)
    return app


def start() -> None:
    arrivals = js.performance.getEntriesByType("navigation")
    reloaded = any(arrival.type == "reload" for arrival in arrivals)
    options = given_options()
    app = _new_app(options, reloaded=reloaded)
    if not (reloaded and app.autosave.remembers_this_tab):
        options = options_in(js.trussflowHost.handout) | options
    restored = app.document.model
    unfinished = attempt_from_json(app.autosave.practice()) if reloaded else None
    screen, address = Screen(app), AddressBar(app)
    events = Events(app, screen)

    preferences, query = app.preferences, js.matchMedia("(prefers-reduced-motion: reduce)")
    preferences.reduced_motion = query.matches
    listen(query, "change", lambda event: setattr(preferences, "reduced_motion", event.matches))

    async def call(name: str, argument: str) -> str:
        try:
            return json.dumps(await answer_call(app, screen.libraries, name, argument))
        except TrussflowError as error:
            return json.dumps(error_document(error))
        finally:
            await screen.catch_up()

    def follow_link(_: object) -> None:
        address.open_link(given_options())
        screen.refresh()

    events.connect()
    events.measure()
    address.open_link({} if unfinished and "model" not in options else options)
    app.document.history.past.clear()
    if unfinished and app.document.model == restored:
        app.practice.attempt = unfinished
        open_practice_tab(app.practice)
    screen.after_refresh.append(address.watch)
    if js.trussflowHost.framed:
        screen.after_refresh.append(ParentPage(app).watch)
    if not app.document.embedding.embed:
        listen(js.window, "hashchange", follow_link)
    screen.refresh()
    js.trussflowHost.started(create_proxy(call))
