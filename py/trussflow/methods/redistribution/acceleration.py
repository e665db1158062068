"""Conjugate gradients over forward-and-back sweeps.

Each trial sweep proposes a movement of the joints. It is blended with the last one so as not to
undo it, and then scaled to remove as much of the unbalance as it can. There is still no matrix.
"""

import math
from collections.abc import Iterator, Sequence
from operator import mul

from trussflow.linalg.plane import dot
from trussflow.linalg.vectors import inner, largest
from trussflow.methods.redistribution.relaxation import Relaxation, Sweep
from trussflow.structure.phasors import GROUND

BALANCED = 1e-14
_SETTLED = 1e-9
"""A run ends when the unbalance and the last change are below these shares of the forces."""

_Route = list[tuple[int, float, complex, list[tuple[int, float, complex]]]]


def accelerated_sweeps(state: Relaxation, order: Sequence[int]) -> Iterator[Sweep]:
    frame, nothing, route = state.frame, [0j] * len(order), _route(state, order)
    step, last_promise, visits = nothing, math.inf, state.visits
    while visits == state.visits:  # a joint that is balanced by hand spoils the blend
        proposal = _trial_sweep(route, state.unbalance)
        promise = sum([u.conjugate() * force for u, force in zip(proposal, state.unbalance)]).real
        blend, last_promise = promise / last_promise, promise
        step = [new + old * blend for new, old in zip(proposal, step)]
        stretches = frame.stretches(step)
        changes = list(map(mul, state.weights, stretches))
        work = inner(changes, stretches)
        size = promise / work if work > 0 and promise > 0 else 0.0
        changes = [size * change for change in changes]
        state.moved = [old + new * size for old, new in zip(state.moved, step)]
        state.forces = [old + new for old, new in zip(state.forces, changes)]
        state.unbalance = frame.unbalance(state.unbalance, changes)
        for link in state.rigid:
            state.add(link, -dot(state.unbalance[frame.starts[link]], frame.directions[link]))
        yield state.end_sweep(accelerated=True)
        if not size or (
            state.is_balanced(BALANCED) and largest(changes) <= _SETTLED * state.scale()
        ):
            return


def _route(state: Relaxation, order: Sequence[int]) -> _Route:
    """What a trial sweep needs at each joint, there and back.

    Moving a joint by δ pulls a neighbour with w·(δ·e)·e, which is (w/2)·(δ + e²·conj δ). On the
    way back, a neighbour that has had its last visit need not be told.
    """
    there, back, passed = [], [], set[int]()
    for joint in order:
        neighbours = [
            (far, state.weights[link] / 2, state.weights[link] / 2 * way * way)
            for link, far, way in state.frame.arms[joint]
            if far != GROUND and state.weights[link]
        ]
        passed.add(joint)
        there.append((joint, *state.give[joint], neighbours))
        back.append((joint, *state.give[joint], [one for one in neighbours if one[0] in passed]))
    return there + back[-2::-1]


def _trial_sweep(route: _Route, unbalance: Sequence[complex]) -> list[complex]:
    """How far each joint would move in one sweep there and back. Nothing is changed."""
    unbalance, moved = list(unbalance), [0j] * len(unbalance)
    for joint, a, b, neighbours in route:
        arrived, unbalance[joint] = unbalance[joint], 0j
        delta = arrived * a + b * arrived.conjugate()
        mirrored = delta.conjugate()
        moved[joint] += delta
        for far, p, q in neighbours:
            unbalance[far] += delta * p + q * mirrored
    return moved
