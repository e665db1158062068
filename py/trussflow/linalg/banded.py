"""Factorising with SciPy: as a band, or where that would be too wide, as a sparse matrix."""

from collections.abc import Callable, Collection, Generator

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from trussflow.linalg.sparse import Edges, SymmetricMatrix
from trussflow.linalg.triangle import ROUNDING, Array, ArrayFactor, Triangle, lower_triangle

_LITTLE_WORK = 2e6  # a band of this many operations is done before a narrower one is found
_MOST_BAND_WORK = 6e8  # beyond this many, a general sparse factor is quicker


def factorise(
    matrix: SymmetricMatrix, struck: Collection[int]
) -> Generator[float, None, ArrayFactor]:
    """The factor of a matrix less some rows and columns."""
    nodes, width, *_ = matrix.edges
    places, size = _band_places(matrix.edges), nodes * width
    yield 0.0
    solver = _as_band(size, lower_triangle(matrix, struck, places))
    solver = solver or _as_sparse(size, lower_triangle(matrix, struck, places))
    return ArrayFactor(places, width, struck, solver)


def _band_places(edges: Edges) -> Array:
    """A place for each node that keeps joined ones close together."""
    nodes, width, starts, ends = edges
    joined, places = ends >= 0, np.arange(nodes)
    starts, ends = starts[joined], ends[joined]
    reach = int(np.abs(ends - starts).max(initial=0))
    if nodes * width * (width * (reach + 1)) ** 2 <= _LITTLE_WORK:
        return places
    both = np.concatenate([starts, ends]), np.concatenate([ends, starts])
    graph = sparse.csr_array((np.ones(2 * len(starts), dtype=bool), both), shape=(nodes, nodes))
    places[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(nodes)
    is_narrower = np.abs(places[ends] - places[starts]).max() < reach
    return places if is_narrower else np.arange(nodes)


def _as_band(size: int, triangle: Triangle) -> Callable[[Array], Array] | None:
    """A solver by Cholesky's method, unless the band is too wide or a pivot is not positive."""
    below = triangle.rows - triangle.columns
    width = int(below.max()) + 1
    if size * width * width > _MOST_BAND_WORK:
        return None
    below += width * triangle.columns  # each entry's place in the band
    entries = triangle.entries
    del triangle  # the band is large, so make room for it
    band = np.bincount(below, entries, size * width).reshape(size, width).T
    factor, failed = dpbtrf(band, lower=1, overwrite_ab=1)
    return None if failed else lambda right: dpbtrs(factor, right, lower=1, overwrite_b=1)[0]


def _as_sparse(size: int, triangle: Triangle) -> Callable[[Array], Array]:
    """A solver by elimination in the order of least degree."""
    rows, columns, entries = triangle
    lower = sparse.csc_array((entries, (rows, columns)), shape=(size, size))
    raised, options = ROUNDING, {"SymmetricMode": True}
    while True:
        whole = lower + lower.T - sparse.diags_array((1 - raised) * lower.diagonal())
        try:
            factor = splu(whole.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
        except RuntimeError:  # a pivot was exactly zero
            raised *= 8
            if raised > 1:
                raise
        else:
            solve: Callable[[Array], Array] = factor.solve
            return solve
