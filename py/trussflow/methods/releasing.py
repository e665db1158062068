"""Choosing the redundants: links that can be taken away and still leave the truss standing."""

from collections.abc import Sequence

from trussflow.methods.problem import Problem
from trussflow.stability.mechanism import Mechanism, mechanism_of
from trussflow.stability.rigidity import rigidity_of


def release(problem: Problem, chosen: Sequence[int]) -> list[int] | Mechanism:
    """The chosen links, and enough others to make the truss determinate. Or else how it moves."""
    if not chosen:
        return problem.rigidity.redundants
    kept = [link for link in range(len(problem.frame.links)) if link not in chosen]
    rest = problem.frame.with_links([problem.frame.links[link] for link in kept])
    rigidity = rigidity_of(rest)
    if rigidity.mechanisms:
        return mechanism_of(rest, rigidity)
    return [*chosen, *(kept[link] for link in rigidity.redundants)]
