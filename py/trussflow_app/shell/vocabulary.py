"""The editor's sentences: in a flow network's nouns, and on what a half-drawn model lacks."""

import re

from trussflow.methods.problem import Problem
from trussflow.model import Model
from trussflow.text import count, listing, plural
from trussflow_app.shell.solver import Analysis

_NOUN = re.compile(r"“[^”]*”|\b(truss|joint|member|support|pin|load)(s?)\b", re.IGNORECASE)


def reworded(text: str, model: Model) -> str:
    """The text with a network's nouns, if the model is one. What is in quotes is left alone.

    >>> reworded("Add a load to joint “pin”. Members", Model(network_kind="circuit"))
    'Add an inflow to node “pin”. Branches'
    """
    if not model.is_network:
        return text
    terms, fixed = model.terms, f"fixed {model.terms.potential}"
    nouns = {"truss": "network", "joint": "node", "member": terms.branch, "load": "inflow"}

    def swapped(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        noun = nouns.get(found[1].lower(), fixed)
        noun = plural(noun) if found[2] else noun
        return noun.capitalize() if found[1][0].isupper() else noun

    return re.sub(r"\b([Aa]) inflow", r"\1n inflow", _NOUN.sub(swapped, text))


def still_needed(analysis: Analysis) -> str:
    """A sentence that lists what is missing, or no text if nothing is."""
    model, problem = analysis.model, analysis.problem
    if not problem:
        if model.members:
            return str(analysis.error or "")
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
        if problem.model.is_space:  # pins may take the place of members, as in a tripod
            return ["supports at three joints or more"]
        return [*[count(missing - 3, "more member")] * (missing > 3), "a pin", "a roller"]
    if not missing:
        return []
    if problem.stability.cause == "slack members":
        return ["something in place of what goes slack"]
    if problem.stability.cause == "too few supports":
        return ["another support"]
    return [f"{count(missing, 'more member')} (or {'supports' if missing > 1 else 'support'})"]
