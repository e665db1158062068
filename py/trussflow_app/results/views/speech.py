"""What a screen reader is told."""

from functools import lru_cache

from trussflow.linalg.points import point_of
from trussflow.methods.solution import Solution
from trussflow.model import Model
from trussflow.structure.loading import joint_loads
from trussflow.text import Markup, join, measure, number, point, sense
from trussflow_app.canvas import Selection
from trussflow_app.results.results_state import ResultsState
from trussflow_app.shell import Analysis, Item, reworded, still_needed


def speech(results: ResultsState, selection: Selection) -> Markup:
    """What was just done, and what came of it."""
    if results.canvas.gesture:
        return join()
    text, subject = results.messages.announcement, results.messages.subject
    analysis = results.solver.analysis
    if not results.panel.answers_hidden:
        if subject == "edit" and analysis.done:
            text += f" {_about_answer(analysis, draft=results.is_draft)}"
        elif subject == "selection" and len(selection.items) == 1:
            text = f"{text} {_about_item(analysis, selection.items[0])}".strip()
    return join(reworded(text, analysis.model))


def _about_answer(analysis: Analysis, *, draft: bool) -> str:
    model = analysis.model
    if analysis.problem and analysis.problem.mechanism and not (draft or analysis.solution):
        return analysis.problem.stability.message
    if not analysis.solution or not model.is_loaded:
        return str(analysis.error) if analysis.error and not draft else still_needed(analysis)
    forces = analysis.solution.forces
    worst = _hardest_worked(analysis.solution)
    return f"Solved. The largest {model.terms.flow} is in {worst}: {_force(model, forces[worst])}."


@lru_cache(maxsize=1)
def _hardest_worked(solution: Solution) -> str:
    return max(solution.forces, key=lambda name: abs(solution.forces[name]))


def _force(model: Model, force: float) -> str:
    if model.is_network:
        return f"{number(abs(force))} {model.terms.flow_unit}"
    kind = {"T": " tension", "C": " compression", "": ""}[sense(force)]
    return measure(abs(force), model.units.force) + kind


def _about_item(analysis: Analysis, item: Item) -> str:
    (kind, name), model, solution = item, analysis.model, analysis.solution
    if model.is_network and kind != "member":
        level = solution.potentials[name] if solution else None
        return "" if level is None else f"It is at {number(level)} {model.terms.potential_unit}."
    if kind == "joint":
        return f"It is at {point(model.points[name])}."
    if kind == "load":
        return f"It is {point(joint_loads(model, analysis.case).get(name, 0j))}."
    if not solution:
        return ""
    if kind == "member" and name in solution.problem.slack:
        return "It is slack."
    if kind == "member" and (exact := solution.formulas.solution):
        return f"It carries {_force(model, exact.forces[name])}."
    if kind == "member":
        return f"It carries {_force(model, solution.forces[name])}."
    return f"Its reaction is {point(point_of(solution.reactions[name]))} {model.units.force}."
