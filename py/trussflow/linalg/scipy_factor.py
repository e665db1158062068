"""The second kernel's factorisation. `kernel.uses_scipy` decides whether this is imported."""

import contextlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

Array = NDArray[Any]
_MOST_BAND_WORK = 4e8
"""Beyond this many operations, a general sparse factor beats a banded one."""


def band_order(nodes: int, starts: Array, ends: Array) -> Array:
    """A place for each node that keeps joined ones close together."""
    both = np.concatenate([starts, ends]), np.concatenate([ends, starts])
    graph = sparse.csr_array((np.ones(2 * len(starts), dtype=bool), both), shape=(nodes, nodes))
    places = np.empty(nodes, dtype=np.intp)
    places[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(nodes)
    return places


def factorised(size: int, rows: Array, columns: Array, entries: Array) -> Callable[[Array], Array]:
    """A solver for the positive definite matrix with this lower triangle. Repeats are added."""
    below = rows - columns
    width = int(below.max()) + 1
    if size * width * width <= _MOST_BAND_WORK:
        band = np.bincount(columns * width + below, entries, size * width).reshape(size, width).T
        with contextlib.suppress(linalg.LinAlgError):  # rounding has left a pivot below zero
            factor = linalg.cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
            return lambda right: linalg.cho_solve_banded((factor, True), right, check_finite=False)
    lower = sparse.csc_array((entries, (rows, columns)), shape=(size, size))
    # Raising the diagonal by a rounding error keeps every pivot clear of zero.
    whole = lower + lower.T - sparse.diags_array((1 - 1e-15) * lower.diagonal())
    options = {"SymmetricMode": True}
    solve: Callable[[Array], Array] = splu(
        whole.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options
    ).solve
    return solve
