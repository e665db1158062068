"""The results panel: the method, the load case, the verdict and the tables."""

from trussflow.errors import InvalidModelError, UnsupportedError
from trussflow.files.results.solution_tables import balance_remark, balance_table
from trussflow.methods.solving import Solution
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.tables import as_html
from trussflow_app.errand import Errand
from trussflow_app.state import State
from trussflow_app.views.controls import button, segments, select
from trussflow_app.views.long_tables import frames
from trussflow_app.views.verdict import verdict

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


def method_names(state: State) -> dict[str, str]:
    methods = _FLOW_METHODS if state.model.is_network else _METHODS
    return {key: label for key, (label, _) in methods.items()}


def results(state: State) -> Markup:
    solution = state.analysis.solution
    methods = _FLOW_METHODS if state.model.is_network else _METHODS
    if state.hidden:
        return hidden_answers(state)
    return join(
        verdict(state),
        segments(
            "Method",
            method_names(state),
            state.method,
            "choose_method",
        ),
        h("p.quiet", methods[state.method][1]),
        case_menu(state),
        solution_tables(state, solution) if solution else _no_answer(state),
    )


def hidden_answers(state: State) -> Markup:
    if state.embedding.hide:
        return join(case_menu(state), h("p.remark", "The answers are hidden. Work them out."))
    offers = (
        button("Back to the exercise", "show_tab", "practice"),
        button("End it, and show the answers", "end_practice", state.tab),
    )
    return h(
        "div.remark", h("p", "The answers are hidden while you practise."), h("div.chips", offers)
    )


def shown_solution(state: State) -> Solution | None:
    """The one whose tables are in the panel."""
    if player := state.watching:
        step = player.moment.step if player.moment and player.finished else None
        return step if isinstance(step, Solution) else None
    return state.solution if state.tab == "results" else None


def progress_bar(errand: Errand) -> Markup:
    share = errand.progress
    return h(
        "div.player.solving",
        h("p", errand.words),
        h("progress", value=f"{share:.2f}" if share else None, aria_label=errand.words),
        button("Cancel", "cancel"),
    )


def case_menu(state: State) -> Content:
    model = state.model
    if len(model.cases) + len(model.combinations) < 2:
        return None
    options = {"": "All loads together"} | {case: case for case in model.cases}
    options |= {name: f"{name} (combination)" for name in model.combinations}
    return h("label.field", "Load case", select(options, state.case or "", "choose_case"))


def _no_answer(state: State) -> Content:
    analysis = state.analysis
    if not analysis.error:
        return h("p.quiet", "Solving…")
    if not analysis.problem:
        return None
    if not analysis.problem.stability.stable:
        return (h("p.remark.warning", slip) for slip in analysis.problem.slips())
    way_out = None
    if analysis.cancelled:
        way_out = button("Solve again", "solve_again", style=".primary")
    elif isinstance(analysis.error, UnsupportedError) and state.method != "stiffness":
        way_out = button(
            "Solve by nodal analysis" if state.model.is_network else "Solve by stiffness",
            "choose_method",
            "stiffness",
            style=".primary",
        )
    elif isinstance(analysis.error, InvalidModelError) and "model" in state.tabs:
        way_out = button("Open the table of members", "show_section", "members", style=".primary")
    lines = (h("p", line) for line in str(analysis.error).splitlines())
    return h("div.remark", lines, way_out, id="refusal")


def solution_tables(state: State, solution: Solution) -> Content:
    return (
        # Always there, or a warning that came or went would shift every row of the tables.
        h("div.warnings", (h("p.remark.warning", warning) for warning in solution.warnings)),
        frames(solution, state.first_row),
        h("p.quiet", "Give E and A to see displacements.") if not solution.displacements else None,
        Markup(as_html(balance_table(solution))),
        h("p.quiet", balance_remark(solution), id="balance"),
    )
