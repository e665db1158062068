"""What a screen reader is told."""

from trussflow.structure.loading import joint_loads
from trussflow.text.markup import Markup, join
from trussflow.text.printing import number, point, sense
from trussflow_app.staging import is_draft
from trussflow_app.state import State
from trussflow_app.views.verdict import needs
from trussflow_app.vocabulary import reworded


def speech(state: State) -> Markup:
    return join(None if state.gesture else reworded(_announcement(state), state.model))


def _announcement(state: State) -> str:
    """What was just done, and what came of it."""
    analysis = state.analysis
    if state.hidden:
        return state.said
    if not state.said.startswith(("Done", "Undone", "Redone")):
        return f"{state.said} {_about_selection(state)}".strip()
    if not analysis.done:
        return state.said
    if not analysis.solution or not state.model.is_loaded:
        return f"{state.said} {needs(state) if is_draft(state) else analysis.error or needs(state)}"
    forces = analysis.solution.forces
    worst = max(forces, key=lambda name: abs(forces[name]))
    return (
        f"{state.said} Solved. The largest {state.model.terms.flow} is in {worst}: "
        f"{_force(state, forces[worst])}."
    )


def _force(state: State, force: float) -> str:
    if state.model.is_network:
        return f"{number(abs(force))} {state.model.terms.flow_unit}"
    kind = {"T": " tension", "C": " compression", "": ""}[sense(force)]
    return f"{number(abs(force))} {state.model.units.force}{kind}"


def _about_selection(state: State) -> str:
    if len(state.selection) != 1 or not state.said.startswith("Selected"):
        return ""
    (kind, name), solution = state.selection[0], state.analysis.solution
    if state.model.is_network and kind != "member":
        level = solution.potentials[name] if solution else None
        return (
            "" if level is None else f"It is at {number(level)} {state.model.terms.potential_unit}."
        )
    if kind == "joint":
        return f"It is at {point(state.model.joints[name])}."
    if kind == "load":
        return f"It is {point(joint_loads(state.model, state.case).get(name, 0j))}."
    if not solution:
        return ""
    if kind == "member":
        return f"It carries {_force(state, solution.forces[name])}."
    return f"Its reaction is {point(solution.reactions[name])} {state.model.units.force}."
