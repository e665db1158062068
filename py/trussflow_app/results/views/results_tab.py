"""The results panel: the method, the load case, the verdict and the tables."""

from trussflow.errors import InvalidModelError, UnsupportedError
from trussflow.files.results.solution_tables import balance_remark, balance_table
from trussflow.lessons.asked import title_of
from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.solution import Solution
from trussflow.model import Model
from trussflow.text import Content, Markup, as_html, h, join
from trussflow_app.controls import Action, Input, button, segments
from trussflow_app.editor.actions.entering import enter_stiffness, show_section
from trussflow_app.lessons.actions.asking import show_working_by
from trussflow_app.lessons.views.lessons_tab import notation_offer
from trussflow_app.results.results_state import ResultsState
from trussflow_app.results.views.capacity_card import capacity_card
from trussflow_app.results.views.long_tables import tables_to_fill
from trussflow_app.results.views.stability_views import verdict
from trussflow_app.shell import case_menu
from trussflow_app.shell.solver import choose_method, solve_again

_METHODS = {
    "joints": ("Joints", "Equilibrium of one joint at a time."),
    "sections": ("Sections", "Cut through the truss, and balance one part of it."),
    "stiffness": ("Stiffness", "The whole truss at once, by matrices: K·D\u00a0=\u00a0Q."),
    "redistribution": ("Redistribution", "Each joint passes on its unbalance until all is still."),
    "flexibility": ("Flexibility", "The force method: release redundants, and make them fit."),
}
_FLOW_METHODS = {
    "joints": ("KCL", "One node at a time, from the leaves of a tree to its datum."),
    "sections": ("Cut-sets", "Each branch of a tree carries all that is fed in beyond it."),
    "stiffness": ("Nodal", "K·D = Q for the whole network, with K = AᵀkA."),
    "redistribution": ("Redistribution", "Each node passes on its excess until all is still."),
    "flexibility": ("Loops", "One unknown flow for each loop, round which the drops add to zero."),
}


def method_names(model: Model) -> dict[str, str]:
    methods = _FLOW_METHODS if model.is_network else _METHODS
    return {key: label for key, (label, _) in methods.items()}


def results_tab(results: ResultsState) -> Markup:
    model, solver, solution = (
        results.document.model,
        results.solver,
        results.solver.analysis.solution,
    )
    question = model.question and Typesetter().phrase(title_of(model.question))
    methods = _methods_on_offer(results)
    return join(
        h("p.asked", f"{question}.") if question else None,
        verdict(results),
        segments("Method", methods, solver.method, Input(choose_method), ".segments.methods"),
        _under_the_methods(results),
        case_menu(results.document),
        capacity_card(results) if solution else None,
        solution_tables(solution, results.panel.first_row) if solution else _no_answer(results),
    )


def _methods_on_offer(results: ResultsState) -> dict[str, str]:
    """The methods by name. A first screen with no redundant to release has no force method."""
    names, problem = method_names(results.document.model), results.solver.analysis.problem
    is_wanted = results.document.is_begun or results.solver.method == "flexibility"
    if not (is_wanted or (problem and problem.rank.degree)):
        del names["flexibility"]
    return names


def _under_the_methods(results: ResultsState) -> Content:
    """A sentence on the method. On a first visit it is the offer of the other notation instead."""
    document, solver = results.document, results.solver
    is_taught = solver.analysis.solution and "lessons" in results.panel.tabs
    is_first_look = not (document.is_begun or solver.is_chosen or document.embedding.embed)
    offer = notation_offer(results.preferences, can_be_declined=False)
    if offer and is_taught and is_first_look and document.model.dimension == 2:
        return offer
    name, sentence = (_FLOW_METHODS if document.model.is_network else _METHODS)[solver.method]
    return h("p.quiet", sentence, " ", _way_to_working(results, name) if is_taught else None)


def _way_to_working(results: ResultsState, name: str) -> Content:
    model, method = results.document.model, results.solver.method
    if model.is_network and method not in topics_of(model):
        return None
    words = "See its working" if model.is_network else f"See the working by {name.lower()}"
    return button(words, Action(show_working_by, method), style=".link", id="working")


def _no_answer(results: ResultsState) -> Content:
    analysis = results.solver.analysis
    if not analysis.error:
        return h("p.quiet", "Solving…")
    if not analysis.problem:
        return h("p.remark", str(analysis.error)) if analysis.model.members else None
    if not analysis.problem.stability.stable:
        return (h("p.remark.warning", remark) for remark in analysis.problem.remarks())
    way_out = None
    if analysis.cancelled:
        way_out = button("Solve again", Action(solve_again), style=".primary")
    elif isinstance(analysis.error, UnsupportedError) and results.solver.method != "stiffness":
        words = "Solve by nodal analysis" if analysis.model.is_network else "Solve by stiffness"
        way_out = button(words, Action(choose_method, "stiffness"), style=".primary")
    elif isinstance(analysis.error, InvalidModelError) and "model" in results.panel.tabs:
        show_members = Action(show_section, "members")
        way_out = button("Open the table of members", show_members, style=".primary")
    lines = (h("p", line) for line in str(analysis.error).splitlines())
    return h("div.remark", lines, way_out, id="refusal")


def solution_tables(solution: Solution, first_row: int) -> Content:
    return (
        tables_to_fill(solution, first_row),
        None if solution.problem.elastic or solution.problem.props else _ask_for_stiffness(),
        Markup(as_html(balance_table(solution))),
        h("p.quiet", balance_remark(solution), id="balance"),
    )


def _ask_for_stiffness() -> Markup:
    way = button("Enter them", Action(enter_stiffness), style=".link.editing")
    text = "Displacements need each member’s Young’s modulus and cross-sectional area. "
    return h("p.quiet", text, way)
