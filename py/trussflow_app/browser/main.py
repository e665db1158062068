"""Starting the app."""

import json
import re
import zlib

import js
from pyodide.ffi import create_proxy, to_js

from trussflow.catalogue.examples import example
from trussflow.errors import TrussflowError
from trussflow.files.results.answer_json import error_document
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.model import Model
from trussflow_app.browser.address_bar import AddressBar, given_options
from trussflow_app.browser.elements import listen
from trussflow_app.browser.events import Events
from trussflow_app.browser.outside import ParentPage, answer_call
from trussflow_app.browser.screen import Screen
from trussflow_app.browser.storage import WebStorage
from trussflow_app.homework.actions.entering_and_leaving import resume_homework
from trussflow_app.page.app import NOTATION, OPENING_EXAMPLE, App
from trussflow_app.sharing.sharing_state import options_in
from trussflow_app.shell import Autosave, embedding_of, is_on
from trussflow_app.shell.preferences import choose_notation

_CONTENTS = {"model", "homework"}


def _autosave(options: dict[str, str]) -> Autosave:
    """A framed page never touches the student's drafts, and a package touches no storage at all."""
    if js.trussflowHost.isPackage:
        return Autosave({}, {})
    is_embed = js.trussflowHost.framed or is_on(options, "embed")
    name = str(zlib.crc32(f"{js.location.pathname} {options}".encode())) if is_embed else ""
    return Autosave(WebStorage("localStorage"), WebStorage("sessionStorage"), name)


def _new_app(options: dict[str, str], *, reloaded: bool) -> App:
    """The app with its first model."""
    autosave, embedding = _autosave(options), embedding_of(options)
    lost = embedding.embed and options.keys() & _CONTENTS  # a faulty link shows no other truss
    start = Model() if lost else autosave.restore(reloaded=reloaded) or example(OPENING_EXAMPLE)
    address = re.sub(r"[?#].*", "", js.location.href)
    app = App(start, embedding, autosave, address, has_libraries=False)
    app.preferences.theme = js.document.documentElement.dataset.theme
    if (notation := autosave.lasting.get(NOTATION)) in NOTATIONS and not autosave.is_of_an_embed:
        choose_notation(app.preferences, notation)
    app.sittings.is_package = js.trussflowHost.isPackage
    app.sittings.course_site = js.trussflowHost.courseSite
    return app


def _open_first(app: App, address: AddressBar, options: dict[str, str], *, returned: bool) -> None:
    """Open what the address asks for. In a tab that has `returned`, take up what was under way."""
    restored, is_embed = app.document.model, app.autosave.is_of_an_embed
    is_first_visit = not (app.autosave.remembers_this_tab or app.autosave.drafted)
    is_linked = is_embed or options.keys() & _CONTENTS
    is_resumed = returned or is_embed or not options
    is_unfinished = is_resumed and app.exercise_keeper.has_exercise()
    address.arrive(options if is_linked or not is_unfinished else {})
    if is_unfinished and not app.sittings.homework and (is_embed or app.document.model == restored):
        app.exercise_keeper.resume()
    if (returned and not is_embed) or (is_embed and app.sittings.homework):
        resume_homework(app.sittings)
    if is_first_visit:  # the opening example was never seen
        app.document.history.past.clear()


def start() -> None:
    arrivals = {arrival.type for arrival in js.performance.getEntriesByType("navigation")}
    reloaded = "reload" in arrivals
    given, handout = given_options(), options_in(js.trussflowHost.handout)
    app = _new_app(handout | given, reloaded=reloaded)
    options = given if reloaded and app.autosave.remembers_this_tab else handout | given
    screen, address = Screen(app), AddressBar(app)
    events = Events(app, screen)

    preferences, query = app.preferences, js.matchMedia("(prefers-reduced-motion: reduce)")
    preferences.reduced_motion = query.matches
    listen(query, "change", lambda event: setattr(preferences, "reduced_motion", event.matches))

    async def call(name: str, argument: str) -> object:
        try:
            answer = await answer_call(app, screen.libraries, name, argument)
            return to_js(answer) if isinstance(answer, bytes) else json.dumps(answer)
        except TrussflowError as error:
            return json.dumps(error_document(error))
        finally:
            await screen.catch_up()

    def follow_link(_: object) -> None:
        address.arrive(given_options())
        screen.refresh()

    events.connect()
    events.measure()
    _open_first(app, address, options, returned=reloaded or "back_forward" in arrivals)
    screen.after_refresh.append(address.watch)
    if js.trussflowHost.framed and not js.trussflowHost.isPackage:
        screen.after_refresh.append(ParentPage(app).watch)
    if not app.document.embedding.embed:
        listen(js.window, "popstate", follow_link)
    screen.refresh()
    js.trussflowHost.started(create_proxy(call))
