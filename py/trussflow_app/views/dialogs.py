"""Dialogs and notices."""

from dataclasses import replace
from functools import cache

from trussflow.drawing.figure import thumbnail
from trussflow.drawing.scene import problem_scene, solution_scene
from trussflow.examples import EXAMPLES, example
from trussflow.methods.solving import solve
from trussflow.model import Model
from trussflow.network.problem import problem_of
from trussflow_app.state import State
from trussflow_app.views.markup import Content, Markup, h, icon_button, join

_MOST_LINES = 30


def dialog(state: State) -> Markup:
    return _frame("Examples", _gallery()) if state.dialog else join()


def _frame(title: str, *content: Content) -> Markup:
    heading = h("h2", title, id="dialog-title")
    return join(
        h("div.dialog-head", heading, icon_button("close", "Close", "show_dialog")), content
    )


def picture(model: Model) -> Markup:
    problem = problem_of(model)
    scene = solution_scene(solve(problem)) if problem.stability.stable else problem_scene(problem)
    return Markup(thumbnail(replace(scene, moving=False)))


@cache
def _gallery() -> Markup:
    cards = []
    for name in EXAMPLES:
        model = example(name)
        content = picture(model), h("strong", model.title), h("span", model.description)
        cards.append(
            h("button.card", content, type="button", data_action="open_example", data_value=name)
        )
    licences = h("a", "licences", href="licences.txt", target="_blank")
    return join(
        h("div.cards", cards), h("p.quiet", "Trussflow is free software: see the ", licences, ".")
    )


def notice(state: State) -> Markup:
    if not state.notice:
        return join()
    lines = list(state.notice.lines)
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = [f"…and {len(lines) - _MOST_LINES} more."]
    return h(
        "div.notice",
        h("strong", state.notice.heading),
        icon_button("close", "Dismiss", "dismiss_notice"),
        h("ul", (h("li", line) for line in lines), tabindex=0) if lines else None,
    )
