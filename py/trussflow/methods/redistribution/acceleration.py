"""Conjugate gradients over forward-and-back sweeps.

Each trial sweep proposes a movement of the joints. It is blended with the last one so as not to
undo it, and then scaled to remove as much of the unbalance as it can. Each joint still knows only
its own links. On a slender truss whole `blocks` of joints propose a movement too.

Joints that no member joins can be swept at the same moment. So on arrays they are coloured, with
no two neighbours alike, and a sweep takes one colour at a time.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from operator import mul

from trussflow.linalg.sparse import Column
from trussflow.methods.redistribution.blocks import block_movements
from trussflow.methods.redistribution.relaxation import Relaxation, Sweep
from trussflow.structure.graph import GROUND

BALANCED = 1e-14
_SETTLED = 1e-9
"""A run ends when the unbalance and the last change are below these shares of the forces."""

_Shares = list[tuple[int, int, float]]
"""A freedom that moves, the freedom that causes it, and the one over the other."""


def accelerated_sweeps(state: Relaxation, order: Sequence[int]) -> Iterator[Sweep]:
    """Sweep the joints in this order and back, until they balance or no more is gained."""
    kernel, visits = state.kernel, state.visits
    by_joints, by_blocks = _trial_sweep(state, order), block_movements(state, order[0])
    weights, moved = kernel.column(state.weights), kernel.column(state.moved)
    step, last_promise = moved * 0.0, math.inf
    while visits == state.visits:  # a joint that is balanced by hand spoils the blend
        forces, unbalance = kernel.column(state.forces), kernel.column(state.unbalance)
        proposal = by_joints(unbalance)
        if by_blocks:
            proposal = proposal + by_blocks(unbalance)
        promise = kernel.inner(proposal, unbalance)
        step, last_promise = proposal + step * (promise / last_promise), promise
        stretches = state.A.times(step)
        changes = weights * stretches
        work = kernel.inner(changes, stretches)
        size = promise / work if work > 0 and promise > 0 else 0.0
        moved, forces = moved + step * size, forces + changes * size
        unbalance = unbalance - state.A.transposed_times(changes) * size
        state.moved, state.forces = moved.tolist(), forces.tolist()
        state.unbalance = unbalance.tolist()
        for link in state.rigid:
            state.add(link, state.reaction_needed(link))
        yield state.end_sweep(accelerated=True)
        is_still = size * kernel.largest(changes) <= _SETTLED * state.scale(kernel.largest(forces))
        if not size or (is_still and state.is_balanced(BALANCED)):
            return


def _trial_sweep(state: Relaxation, order: Sequence[int]) -> Callable[[Column], Column]:
    """What gives each freedom's movement in one sweep there and back. Nothing is changed.

    A joint moves for its own unbalance. On the way out it also follows the neighbours before it,
    and on the way back those after it.
    """
    structure, kernel = state.structure, state.kernel
    own: _Shares = []
    outward: list[_Shares] = []
    homeward: list[_Shares] = []
    passed, n = set[int](), structure.dimension
    for joints in kernel.sweep_stages(structure.edges, order):
        there: _Shares = []
        back: _Shares = []
        for joint in joints:
            flexibility = list(enumerate(state.flexibilities[joint], start=n * joint))
            own += [(i, j, x) for i, row in flexibility for j, x in enumerate(row, n * joint) if x]
            for link, far, e in structure.arms[joint]:
                if far != GROUND and (weight := state.weights[link]):
                    shares = there if far in passed else back
                    for i, row in flexibility:
                        give = weight * sum(map(mul, row, e))
                        shares += [(i, j, give * c) for j, c in enumerate(e, n * far) if give * c]
        passed.update(joints)
        outward.append(there)
        homeward.append(back)
    alone = kernel.sparse((len(state.moved), len(state.moved)), own)
    following = kernel.substitution([*outward, *reversed(homeward)])
    return lambda unbalance: following(alone.times(unbalance))
