"""The results panel: the method, the load case, the verdict and the tables."""

from trussflow.errors import InvalidModelError, UnsupportedError
from trussflow.files.results.solution_tables import balance_remark, balance_table
from trussflow.methods.solution import Solution
from trussflow.model import Model
from trussflow.text import Content, Markup, as_html, h, join
from trussflow_app.controls import Action, Input, button, segments
from trussflow_app.editor.actions.entering import show_section
from trussflow_app.results.results_state import ResultsState
from trussflow_app.results.views.long_tables import tables_to_fill
from trussflow_app.results.views.stability_views import verdict
from trussflow_app.shell import case_menu
from trussflow_app.shell.solver import choose_method, solve_again

_METHODS = {
    "joints": ("Joints", "Equilibrium of one joint at a time, as KCL in phasors."),
    "sections": ("Sections", "Each force from a cut-set, with moments where they help."),
    "stiffness": ("Stiffness", "The whole truss at once, by matrices: K·D = Q."),
    "redistribution": ("Redistribution", "Each joint passes on its unbalance until all is still."),
}
_FLOW_METHODS = {
    "joints": ("KCL", "One node at a time, from the leaves of a tree to its datum."),
    "sections": ("Cut-sets", "Each branch of a tree carries all that is fed in beyond it."),
    "stiffness": ("Nodal", "K·D = Q for the whole network, with K = AᵀkA."),
    "redistribution": ("Redistribution", "Each node passes on its excess until all is still."),
}


def method_names(model: Model) -> dict[str, str]:
    methods = _FLOW_METHODS if model.is_network else _METHODS
    return {key: label for key, (label, _) in methods.items()}


def results_tab(results: ResultsState) -> Markup:
    model, method = results.document.model, results.solver.method
    methods = _FLOW_METHODS if model.is_network else _METHODS
    solution = results.solver.analysis.solution
    return join(
        verdict(results),
        segments("Method", method_names(model), method, Input(choose_method)),
        h("p.quiet", methods[method][1]),
        case_menu(results.document),
        solution_tables(solution, results.panel.first_row) if solution else _no_answer(results),
    )


def _no_answer(results: ResultsState) -> Content:
    analysis = results.solver.analysis
    if not analysis.error:
        return h("p.quiet", "Solving…")
    if not analysis.problem:
        return None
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
        # Always there, or a warning that came or went would shift every row of the tables.
        h("div.warnings", (h("p.remark.warning", warning) for warning in solution.warnings)),
        tables_to_fill(solution, first_row),
        h("p.quiet", "Give E and A to see displacements.") if not solution.displacements else None,
        Markup(as_html(balance_table(solution))),
        h("p.quiet", balance_remark(solution), id="balance"),
    )
