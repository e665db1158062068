"""A sample course page, made with the same code as the Embed dialog."""

import re

from tooling.setup import ROOT
from trussflow.catalogue.examples import example
from trussflow.practice.worksheet import Worksheet
from trussflow_app.lessons.lesson_state import Progress
from trussflow_app.page.app import App
from trussflow_app.practice.attempt import Attempt
from trussflow_app.sharing.share_dialog import embed_code
from trussflow_app.shell import Embedding

_EMBEDS = {
    "look": ("pratt", "", Embedding(readonly=True, panels=())),
    "lesson": ("cantilever", "joints", Embedding(readonly=True, panels=("lessons",))),
    "watch": ("warren", "", Embedding(autoplay=True, panels=("results",))),
    "homework": ("cantilever", "", Embedding()),
    "circuit": ("wheatstone", "", Embedding(theme="dark", panels=("results", "model"))),
    "design": ("pratt", "", Embedding(panels=("results", "model"))),
}
"""For each place on the page: the example, the lesson that is open, and the options."""


def _embed(place: str) -> str:
    name, lesson, embedding = _EMBEDS[place]
    app = App(example(name), address="index.html")
    while not app.solver.analysis.done:
        app.tick(0)
    if lesson:
        app.panel.tab, app.lessons.progress = "lessons", Progress(lesson, page=1)
    if place == "homework":
        app.practice.attempt = Attempt(Worksheet("joints"), vary=True)
    return embed_code(app.sharing, embedding, id=place)


def course_page() -> str:
    page = (ROOT / "static/course.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda found: _embed(found[1]), page)
