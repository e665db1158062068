"""The JSON that the command line prints and the page's `solve` returns."""

from collections.abc import Mapping
from typing import Any

from trussflow.algebra.formula import Formula, as_formula
from trussflow.algebra.spelling import spelt
from trussflow.errors import TrussflowError
from trussflow.linalg.vectors import Vector
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.methods.condensation import Condensed
from trussflow.methods.solution import Solution


def answer_document(solution: Solution) -> dict[str, Any]:
    document: dict[str, Any] = {"outcome": "solved", "method": solution.method}
    document |= {"degree": solution.problem.rank.degree, "warnings": list(solution.warnings)}
    if solution.problem.model.is_network:
        found = solution.potentials, solution.flows, solution.supplies
        return document | dict(zip(("potentials", "flows", "inflows"), map(dict, found)))
    document |= {"forces": dict(solution.forces), "reactions": _as_lists(solution.reactions)}
    if solution.displacements is not None:
        document["displacements"] = _as_lists(solution.displacements)
    problem = solution.problem
    if problem.given.has_one_way_parts:
        document["slack"] = list(problem.slack)
    if problem.reduction and problem.reduction.slack_supports:
        document["slack_supports"] = list(problem.reduction.slack_supports)
    if problem.props:
        document["stable"] = False
    if symbolic := symbolic_document(solution):
        document["symbolic"] = symbolic
    return document


def symbolic_document(solution: Solution) -> dict[str, Any] | None:
    """The formulas of a solution as text that SymPy reads, if it has any."""
    exact, workshop, _ = solution.formulas
    if not exact or not workshop:
        return None

    def text(value: float) -> str:
        formula = workshop.exact(value) if isinstance(value, Formula) else as_formula(value)
        return spelt(formula, for_sympy=True)

    document: dict[str, Any] = {"forces": {name: text(F) for name, F in exact.forces.items()}}
    for key, vectors in (("reactions", exact.reactions), ("displacements", exact.displacements)):
        if vectors is not None:
            document[key] = {name: list(map(text, vector)) for name, vector in vectors.items()}
    return document


def adjustment_document(adjustment: Adjustment) -> dict[str, Any]:
    document, movements = answer_document(adjustment.after), adjustment.movements
    if movements is not None:
        changes = {name: movement[0] for name, movement in movements.items()}
        network = adjustment.after.problem.model.is_network
        document["movements"] = changes if network else _as_lists(movements)
    return document


def condensation_document(condensed: Condensed) -> dict[str, Any]:
    labels = [condensed.freedoms.labels[freedom] for freedom in condensed.kept]
    matrix, loads = [list(row) for row in condensed.stiffness], list(condensed.loads)
    return {"outcome": "solved", "freedoms": labels, "matrix": matrix, "loads": loads}


def error_document(error: TrussflowError) -> dict[str, Any]:
    """The JSON that stands in place of an answer when there is an error."""
    return {"outcome": error.outcome, "message": str(error)}


def _as_lists(vectors: Mapping[str, Vector]) -> dict[str, list[float]]:
    return {name: list(vector) for name, vector in vectors.items()}
