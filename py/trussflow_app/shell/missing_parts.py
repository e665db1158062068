"""What a half-drawn model still lacks, in words."""

from trussflow.methods.problem import Problem
from trussflow.text.printing import count, listing, plural
from trussflow_app.shell.analysis import Analysis


def still_needed(analysis: Analysis) -> str:
    """A sentence that lists what is missing, or no text if nothing is."""
    model, problem = analysis.model, analysis.problem
    if not problem:
        return f"Draw some {plural(model.terms.branch)} to begin."
    if model.is_network:
        wanted = [] if problem.stability.stable else [f"a fixed {model.terms.potential}"]
        if not model.is_loaded:
            wanted.append("an inflow or a second fixed node")
        return f"It still needs {', and '.join(wanted)}." if wanted else ""
    wanted = _for_stability(problem) + ([] if model.loads else ["a load"])
    return f"It still needs {listing(wanted)}." if wanted else ""


def _for_stability(problem: Problem) -> list[str]:
    missing = problem.stability.mechanisms
    if not problem.truss.reactions:
        members = [count(missing - 3, "more member")] if missing > 3 else []
        return [*members, "a pin", "a roller"]
    if not missing:
        return []
    if problem.stability.cause == "too few supports":
        return ["another support"]
    return [f"{count(missing, 'more member')} (or {'supports' if missing > 1 else 'support'})"]
