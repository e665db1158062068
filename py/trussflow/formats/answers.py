"""The JSON that the command line prints and the page's `solve` returns."""

from collections.abc import Mapping
from typing import Any

from trussflow.errors import TrussflowError
from trussflow.methods.solving import Solution


def answer_document(solution: Solution) -> dict[str, Any]:
    document = {
        "outcome": "solved",
        "method": solution.method,
        "degree": solution.problem.stability.degree,
        "warnings": list(solution.warnings),
        "forces": dict(solution.forces),
        "reactions": _pairs(solution.reactions),
    }
    if solution.displacements is not None:
        document["displacements"] = _pairs(solution.displacements)
    return document


def refusal_document(error: TrussflowError) -> dict[str, Any]:
    return {"outcome": error.outcome, "message": str(error)}


def _pairs(vectors: Mapping[str, complex]) -> dict[str, list[float]]:
    return {name: [vector.real, vector.imag] for name, vector in vectors.items()}
