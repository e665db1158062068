"""What the factor of K shows, on arrays, of the ways in which a structure moves most easily.

Under an arbitrary load a structure moves mostly in its softest mode, and if it is a mechanism, all
but wholly in that. Loading it again with its own motion brings that mode out further, which is
inverse iteration. Each test here only ever says "plainly so". In any doubt, `rigidity` decides.
"""

from collections.abc import Generator
from dataclasses import replace
from math import sqrt

import numpy as np

from trussflow.linalg import arrays
from trussflow.linalg.sparse import Factor
from trussflow.linalg.triangle import Array
from trussflow.linalg.vectors import unit_axes
from trussflow.stability.rigidity import NEARLY_CRITICAL
from trussflow.structure.assembly import assemble
from trussflow.structure.incidence import Incidence
from trussflow.structure.numbering import Structure

_FIRM = 1e-9
"""A mode stiffer than this share of the stiffest link is far above a mechanism's 1e-15."""
_TURNS_OF_ITERATION = 5
_MOST_FREE_MOTIONS = 16
_TETHER = 1e-12  # the stiffness that keeps a structure with no supports from drifting away
_NO_STRETCH, _PLAIN_STRETCH = 1e-10, 1e-5


def _arbitrary(count: int) -> Array:
    """Numbers from −½ to ½ with no pattern that a structure could share, but the same each time."""
    multiples = np.arange(1.0, count + 1) ** 2 * (sqrt(5) - 1) / 2
    scattered: Array = multiples - np.rint(multiples)
    return scattered


def is_firm(structure: Structure, K_ff: Factor) -> bool:
    """Whether its softest mode plainly stretches some links: Σ k·d² ≥ firm·k_max·Σ D²."""
    A, k = structure.incidence, np.asarray(structure.stiffness_column)
    stiffest = arrays.largest(k)
    loads: Array = stiffest * _arbitrary(len(structure.freedoms))
    with np.errstate(all="ignore"):  # a mechanism may move without limit
        D = np.asarray(K_ff.solve(loads))
        d = np.asarray(A.times(D))
        return bool(arrays.inner(k * d, d) > _FIRM * stiffest * arrays.inner(D, D))


def is_far_from_critical(structure: Structure, K_ff: Factor) -> Generator[None, None, bool]:
    """Whether its links would plainly have to turn by some degrees to make it a mechanism.

    If in some motion the links stretch by d while their ends move apart by Δ, turning them by
    about |d|/|Δ| leaves no stretch. Two links that each turn by half of an angle close it up.
    """
    A, k = structure.incidence, np.asarray(structure.stiffness_column)
    weights, along_axes = np.where(k, k, k.max()), []
    for axis in unit_axes(structure.dimension):
        cosines = [[cosine] * len(k) for cosine in axis]
        along_axes.append(Incidence(replace(structure, cosines=cosines), A.freedoms, A.kernel))
        yield None
    moves = list(_arbitrary(structure.dimension * len(k)).reshape(-1, len(k)))
    for _ in range(_TURNS_OF_ITERATION):
        pulls = (one.transposed_times(weights * move) for one, move in zip(along_axes, moves))
        D = K_ff.solve(np.sum(list(map(np.asarray, pulls)), axis=0))
        moves = [np.asarray(one.times(D)) for one in along_axes]
        yield None
    d = np.asarray(A.times(D))
    apart = sum(arrays.inner(weights * move, move) for move in moves)
    return arrays.inner(k * d, d) > (NEARLY_CRITICAL / 2) ** 2 * apart


def free_motions(structure: Structure) -> Generator[float | None, None, int | None]:
    """In how many ways the members alone can move without stretching, if that is plain.

    The motions of a rigid body are among them. Several modes are brought out at once, and the
    singular values of their stretches then tell those that have none.
    """
    A, size = structure.incidence, len(structure.freedoms)
    is_member = np.arange(len(structure.starts)) < structure.member_count
    K = assemble(A, is_member.astype(float))
    for axis in range(structure.dimension):
        K.at_nodes[axis, axis] = np.asarray(K.at_nodes[axis, axis]) + _TETHER
    factor = yield from arrays.factorise(K, struck=())
    count = min(size, _MOST_FREE_MOTIONS)
    modes = _arbitrary(size * count).reshape(size, count)
    for _ in range(2):
        moved = factor.solve(modes)
        yield None
        modes = np.linalg.qr(moved)[0]
        yield None
    stretches = np.array([is_member * np.asarray(A.times(mode)) for mode in modes.T])
    sizes = np.linalg.svd(stretches.T, compute_uv=False)
    strained = int((sizes > _PLAIN_STRETCH).sum())
    is_plain = strained and strained == (sizes > _NO_STRETCH).sum()
    return count - strained if is_plain else None
