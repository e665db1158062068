"""A sample course page, made with the same code as the Embed dialog."""

import re

from tooling.setup import ROOT
from trussflow.catalogue.examples import example
from trussflow_app.embedding import Embedding
from trussflow_app.history import History
from trussflow_app.practice.worksheet import Practice, Worksheet
from trussflow_app.state import State
from trussflow_app.views.sharing import frame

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
    state = State(History(example(name)), address="./")
    while not state.analysis.done:
        state.tick(0)
    if lesson:
        state.tab, state.classroom.topic, state.classroom.page = "lessons", lesson, 1
    if place == "homework":
        state.practice = Practice(Worksheet("joints"), vary=True)
    return frame(state, embedding, id=place)


def course_page() -> str:
    page = (ROOT / "static/course.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda found: _embed(found[1]), page)
