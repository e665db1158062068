"""Split K into free (f) and supported (s) freedoms, and solve:

    D_f = K_ff⁻¹·(Q_f − K_fs·D_s)
    Q_s = K_sf·D_f + K_ss·D_s

Only K_ff is factorised. The other blocks act through the branches, as Aᵀ·k·A.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass

from trussflow.errors import UnsupportedError
from trussflow.structure.equations import Equations, Factor, Vector

_MOST_PASSES = 200
_REMEMBERED = 8
_BRISK = 1e-3
_BALANCED = 1e-14
"""Refinement ends when no freedom is out of balance by more than this share of the forces."""


@dataclass(frozen=True, slots=True)
class Response:
    displacements: list[complex]
    """D, for every node."""
    forces: list[float]
    """q, for every branch."""
    reactions: dict[int, complex]
    """What each node that is not wholly free takes from its support."""


def responding(
    equations: Equations,
    factor: Factor,
    loads: Sequence[complex],
    movements: Sequence[complex],
    misfits: Sequence[float],
) -> Generator[float, None, Response]:
    """Respond to loads Q, support movements D_s and branch misfits d₀.

    The first pass is the textbook solution. Forming K squares the sensitivity to rounding,
    which costs a slender truss half its digits, so further passes solve again for what is
    still out of balance. They correct the forces directly. Unless they are converging briskly,
    they are made conjugate to one another, which succeeds even where the factor of K is poor.
    """
    plus, inner, largest = equations.plus, equations.inner, equations.largest
    applied, moved = equations.vector(loads), equations.vector(movements)
    forces = equations.vector(misfits, float)  # with no misfit, this is the right start: zero
    least_scale, unbalance = largest(equations.free_part(applied)), applied
    if largest(moved) or largest(forces):
        lack = plus(equations.stretches(moved), -1, forces)
        forces = equations.pulls(lack)
        least_scale = max(least_scale, _BALANCED * largest(forces))
        unbalance = equations.unbalance(applied, forces)
    earlier: list[tuple[Vector, Vector, float]] = []
    worst = math.inf
    for _ in range(_MOST_PASSES):
        free = equations.free_part(unbalance)
        before, worst = worst, largest(free)
        if worst <= _BALANCED * max(least_scale, largest(forces)):
            reactions = {node: -complex(unbalance[node]) for node in equations.tracks}
            return Response(equations.listed(moved), equations.listed(forces), reactions)
        if worst < _BRISK * before:
            earlier = []
        stretches = equations.stretches(step := factor.solve(free))
        for old_step, old_pulls, old_work in earlier:
            overlap = inner(stretches, old_pulls) / old_work
            stretches = equations.stretches(step := plus(step, -overlap, old_step))
        if not (work := inner(pulls := equations.pulls(stretches), stretches)) > 0:
            earlier = []
            continue
        size = equations.work(free, step) / work
        moved, forces = plus(moved, size, step), plus(forces, size, pulls)
        unbalance = equations.unbalance(applied, forces)
        earlier = [*earlier, (step, pulls, work)] if len(earlier) < _REMEMBERED else []
        yield 1.0
    raise UnsupportedError(
        "The stiffness equations cannot be solved accurately: the structure is too close to "
        "a mechanism, or its stiffnesses differ too widely."
    )
