"""Conjugate gradients over forward-and-back sweeps.

Each trial sweep proposes a movement of the joints. It is blended with the last one so as not to
undo it, and then scaled to remove as much of the unbalance as it can. Each joint still knows only
its own links.
"""

import math
from collections.abc import Iterator, Sequence
from operator import mul

from trussflow.linalg.vectors import inner, largest
from trussflow.methods.redistribution.relaxation import Relaxation, Sweep
from trussflow.structure.graph import GROUND

BALANCED = 1e-14
_SETTLED = 1e-9
"""A run ends when the unbalance and the last change are below these shares of the forces."""

_Shares = list[tuple[int, int, float]]
"""A freedom that moves, the freedom that causes it, and the one over the other."""


def accelerated_sweeps(state: Relaxation, order: Sequence[int]) -> Iterator[Sweep]:
    """Sweep the joints in this order and back, until they balance or no more is gained."""
    own_shares, passed_shares = _shares(state, order)
    step, last_promise, visits = [0.0] * len(state.moved), math.inf, state.visits
    while visits == state.visits:  # a joint that is balanced by hand spoils the blend
        proposal = _trial_sweep(own_shares, passed_shares, state.unbalance)
        promise = inner(proposal, state.unbalance)
        blend, last_promise = promise / last_promise, promise
        step = [new + old * blend for new, old in zip(proposal, step)]
        stretches = state.A.times(step)
        changes = list(map(mul, state.weights, stretches))
        work = inner(changes, stretches)
        size = promise / work if work > 0 and promise > 0 else 0.0
        held = state.A.transposed_times(changes)
        state.moved = [old + new * size for old, new in zip(state.moved, step)]
        state.forces = [old + new * size for old, new in zip(state.forces, changes)]
        state.unbalance = [old - new * size for old, new in zip(state.unbalance, held)]
        for link in state.rigid:
            state.add(link, state.reaction_needed(link))
        yield state.end_sweep(accelerated=True)
        if not size or (
            state.is_balanced(BALANCED) and size * largest(changes) <= _SETTLED * state.scale()
        ):
            return


def _shares(state: Relaxation, order: Sequence[int]) -> tuple[_Shares, _Shares]:
    """How a joint moves for its own unbalance, and for a neighbour's movement, in a trial sweep.

    On the way out a joint follows the neighbours before it, and on the way back those after it.
    """
    own: _Shares = []
    there: _Shares = []
    back: _Shares = []
    passed, n = set[int](), state.structure.dimension
    for joint in order:
        flexibility = list(enumerate(state.flexibilities[joint], start=n * joint))
        own += [(i, j, x) for i, row in flexibility for j, x in enumerate(row, n * joint) if x]
        for link, far, e in state.structure.arms[joint]:
            if far != GROUND and (weight := state.weights[link]):
                shares = there if far in passed else back
                for i, row in flexibility:
                    give = weight * sum(map(mul, row, e))
                    for j, cosine in enumerate(e, n * far):
                        if give * cosine:
                            shares.append((i, j, give * cosine))
        passed.add(joint)
    return own, there + back[::-1]


def _trial_sweep(own: _Shares, passed: _Shares, unbalance: list[float]) -> list[float]:
    """How far each freedom would move in one sweep there and back. Nothing is changed."""
    moved = [0.0] * len(unbalance)
    for i, j, share in own:
        moved[i] += share * unbalance[j]
    for i, j, share in passed:
        moved[i] += share * moved[j]
    return moved
