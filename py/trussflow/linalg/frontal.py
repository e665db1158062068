"""Multifrontal Cholesky factorisation, K = L·Lᵀ, on NumPy alone (Duff and Reid, 1983).

The unknowns are eliminated a group at a time. A group's *front* is the small dense matrix over its
own unknowns (1), and the later ones that they are coupled to (2):

    F₁₁ = L₁₁·L₁₁ᵀ        L₂₁ = F₂₁·L₁₁⁻ᵀ        U = F₂₂ − L₂₁·L₂₁ᵀ

U is handed on to the front that owns its first row. Only lower triangles are ever read.
"""

from collections.abc import Collection, Generator, Sequence
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from trussflow.linalg.ordering import nested_dissection
from trussflow.linalg.sparse import Edges, SymmetricMatrix
from trussflow.linalg.triangle import ROUNDING, Array, ArrayFactor, Triangle, lower_triangle

_GROUP = 40  # about this many unknowns balance NumPy's arithmetic against the cost of calling it


class _Front(NamedTuple):
    """A group's columns of L."""

    own: slice
    later: Array
    inverse: Array
    """L₁₁⁻¹, since NumPy has no solver for a triangle."""
    below: Array
    """L₂₁"""


def factorise(
    matrix: SymmetricMatrix, struck: Collection[int]
) -> Generator[float, None, ArrayFactor]:
    """The factor of a matrix less some rows and columns. It yields the share done, now and then."""
    nodes, width, starts, ends = matrix.edges
    groups = []
    for group in nested_dissection(
        Edges(nodes, 1, starts.tolist(), ends.tolist()), _GROUP // width
    ):
        groups.append(group)
        yield 0.0
    places = np.empty(nodes, np.intp)
    places[[*chain.from_iterable(groups)]] = np.arange(nodes)
    triangle = lower_triangle(matrix, struck, places)
    yield 0.0
    fronts = yield from _fronts(triangle, [width * len(group) for group in groups])
    return ArrayFactor(places, width, struck, partial(_substitute, fronts))


def _fronts(triangle: Triangle, sizes: Sequence[int]) -> Generator[float, None, list[_Front]]:
    """Eliminate the unknowns in order, in groups of these sizes."""
    size, numbers = sum(sizes), np.arange(len(sizes), dtype=np.min_scalar_type(len(sizes)))
    diagonal, owners = np.empty(size), numbers.repeat(sizes)
    diagonal[triangle.rows[:size]] = triangle.entries[:size]
    owner_of_entry = owners.take(triangle.columns)
    by_owner = owner_of_entry.argsort(kind="stable")
    shares = pairwise([0, *np.bincount(owner_of_entry).cumsum().tolist()])
    handed: list[list[tuple[Array, Array]]] = [[] for _ in sizes]
    fronts, own = [], slice(0, 0)
    for group, (first, last) in enumerate(shares):
        own, count = slice(own.stop, own.stop + sizes[group]), sizes[group]
        entries = Triangle(*(part.take(by_owner[first:last]) for part in triangle))
        rows, F = _gathered(size, entries, handed[group])
        handed[group].clear()
        inverse = np.linalg.inv(_cholesky(F[:count, :count], diagonal[own]))
        below = F[count:, :count] @ inverse.T
        fronts.append(_Front(own, later := rows[count:], inverse, below))
        if len(later):
            handed[owners[later[0]]].append((later, F[count:, count:] - below @ below.T))
        yield own.stop / size
    return fronts


def _gathered(
    size: int, own: Triangle, handed: Sequence[tuple[Array, Array]]
) -> tuple[Array, Array]:
    """A front's rows, and the sum over them of its own entries and of each U that it was handed."""
    is_row, place = np.zeros(size, bool), np.empty(size, np.intp)
    for rows in (own.rows, *(rows for rows, _ in handed)):
        is_row[rows] = True
    rows = is_row.nonzero()[0]
    place[rows] = np.arange(count := len(rows))
    cells, entries = [count * place.take(own.rows) + place.take(own.columns)], [own.entries]
    for their_rows, U in handed:
        places = place.take(their_rows)
        cells.append((count * places[:, None] + places).ravel())
        entries.append(U.ravel())
    F = np.bincount(np.concatenate(cells), np.concatenate(entries), count * count)
    return rows, F.reshape(count, count)


def _cholesky(F: Array, diagonal: Array) -> Array:
    """L, or if rounding leaves a pivot below zero, a near one. `refinement` makes up the rest."""
    raised = ROUNDING
    while True:
        try:
            return np.linalg.cholesky(F)
        except np.linalg.LinAlgError:
            if raised > 1 / ROUNDING:
                raise
            F, raised = F + np.diag(raised * diagonal), 8 * raised


def _substitute(fronts: Sequence[_Front], x: Array) -> Array:
    """The solution for a right side, in its place: forward through L, and then back through Lᵀ."""
    for own, later, inverse, below in fronts:
        x[own] = part = inverse @ x[own]
        x[later] -= below @ part
    for own, later, inverse, below in reversed(fronts):
        x[own] = inverse.T @ (x[own] - below.T @ x[later])
    return x
