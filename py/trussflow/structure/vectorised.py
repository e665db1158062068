"""The second kernel: the same arithmetic in NumPy and SciPy. Only a large model imports it."""

from collections.abc import Callable, Generator, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from trussflow.linalg.cholesky import Tracks
from trussflow.linalg.echelon import STRONG
from trussflow.linalg.scipy_factor import Array, band_order, factorised
from trussflow.structure.assembly import Network
from trussflow.structure.equations import Equations, Factor, Vector


def _array(values: Sequence[Any], kind: type) -> Array:
    return np.fromiter(values, kind, len(values))


class VectorEquations(Equations):
    """Each node has two unknowns, along its two axes. An axis that is held is zero."""

    def __init__(self, network: Network, tracks: Tracks) -> None:
        super().__init__(network, tracks)
        self._starts, self._ends = _array(network.starts, int), _array(network.ends, int)
        self._ways, self._k = _array(network.directions, complex), _array(network.stiffness, float)
        self._axes = np.tile([1, 1j], (network.nodes + 1, 1))
        self._axes[[*tracks, -1]] = [*((track, 0) for track in tracks.values()), (0, 0)]

    def factorise(self) -> Generator[float, None, Factor]:
        nodes, joined = self.network.nodes, self._ends >= 0
        places = band_order(nodes, self._starts[joined], self._ends[joined])
        unknowns = 2 * places[:, None] + [0, 1]
        # A branch's row of A has two entries at each end. At the ground they are zero.
        back, forth = (
            (self._axes[end] * self._ways.conj()[:, None]).real.T
            for end in (self._starts, self._ends)
        )
        near, far = 2 * places[self._starts], 2 * places[np.where(joined, self._ends, self._starts)]
        rows, columns, entries = [], [], []
        for i, j in ((0, 0), (1, 0), (1, 1)):  # the blocks on the diagonal
            own = np.bincount(near, self._k * back[i] * back[j], 2 * nodes)
            own += np.bincount(far, self._k * forth[i] * forth[j], 2 * nodes)
            rows.append(unknowns[:, i])
            columns.append(unknowns[:, j])
            entries.append(own[unknowns[:, 0]] + (i == j) * (self._axes[:-1, i] == 0))
        for i, j in ((0, 0), (1, 0), (0, 1), (1, 1)):  # the blocks between two nodes
            rows.append(np.maximum(near + i, far + j))
            columns.append(np.minimum(near + i, far + j))
            entries.append(-self._k * back[i] * forth[j])
        solve = factorised(2 * nodes, *map(np.concatenate, (rows, columns, entries)))
        yield 1.0
        return _Factor(self._axes[:-1], unknowns, solve)

    def vector(self, values: Sequence[complex], kind: type = complex) -> Vector:
        return _array(values, kind)

    def listed(self, vector: Vector) -> list[Any]:
        values: list[Any] = vector.tolist()
        return values

    def stretches(self, moved: Vector) -> Vector:
        moved = np.append(moved, 0)
        return ((moved[self._ends] - moved[self._starts]) * self._ways.conj()).real

    def pulls(self, stretches: Vector) -> Vector:
        return self._k * stretches

    def unbalance(self, loads: Vector, forces: Vector) -> Vector:
        net, pulls = np.append(loads, 0), forces * self._ways
        np.add.at(net, self._starts, pulls)
        np.subtract.at(net, self._ends, pulls)
        return net[:-1]

    def free_part(self, forces: Vector) -> Vector:
        return _joined(self._axes[:-1], _parts(self._axes[:-1], forces))

    def plus(self, vector: Vector, size: float, other: Vector) -> Vector:
        return vector + size * other

    def inner(self, a: Vector, b: Vector) -> float:
        return float(np.sum(a * b))

    def work(self, forces: Vector, moved: Vector) -> float:
        return float(np.sum(forces.conj() * moved).real)

    def largest(self, vector: Vector) -> float:
        return float(np.abs(vector).max(initial=0))

    def is_triangulated(self, members: int) -> bool:
        columns = (self._starts, self._ends, self._ways)
        return _is_triangulated(self.network.nodes, *(column[:members] for column in columns))


def _parts(axes: Array, vectors: Vector) -> Vector:
    return (axes * vectors.conj()[:, None]).real


def _joined(axes: Array, parts: Array) -> Vector:
    return axes[:, 0] * parts[:, 0] + axes[:, 1] * parts[:, 1]


class _Factor(NamedTuple):
    axes: Array
    unknowns: Array
    solve_parts: Callable[[Array], Array]

    def solve(self, forces: Vector, /) -> Vector:
        right = np.empty(self.unknowns.size)
        right[self.unknowns] = _parts(self.axes, forces)
        return _joined(self.axes, self.solve_parts(right)[self.unknowns])


def _is_triangulated(joints: int, starts: Array, ends: Array, ways: Array) -> bool:
    """Whether stout triangles, each sharing a member with another, take in every joint.

    Such a truss is one rigid body. Only neighbouring members round a joint are tried as a corner.
    """
    count = len(ways)
    angles = np.angle(ways)
    near, far = np.concatenate([starts, ends]), np.concatenate([ends, starts])
    angles = np.concatenate([angles, angles - np.copysign(np.pi, angles)])
    order = np.argsort(8.0 * near + angles)
    near, far, members = near[order], far[order], order % count
    following = np.arange(1, 2 * count + 1)
    lasts = np.flatnonzero(np.diff(near, append=-1))
    following[lasts] = np.append(0, lasts[:-1] + 1)

    joints_64 = np.int64(joints)  # in a browser, a plain integer has only 32 bits
    keys = np.minimum(starts, ends) * joints_64 + np.maximum(starts, ends)
    ranked = np.argsort(keys)
    wanted = np.minimum(far, far[following]) * joints_64 + np.maximum(far, far[following])
    third = ranked[np.minimum(np.searchsorted(keys[ranked], wanted), count - 1)]
    stout = np.abs((ways[members] * ways[members[following]].conj()).imag) >= STRONG
    corners = np.flatnonzero(stout & (keys[third] == wanted))
    pairs = members[corners], members[following[corners]]
    graph = sparse.coo_array((np.ones(len(corners), dtype=bool), pairs), shape=(count, count))
    _, body = connected_components(graph, directed=False)
    inside = body == np.bincount(body).argmax()
    reached = np.zeros(joints, dtype=bool)
    reached[starts[inside]] = reached[ends[inside]] = True
    return bool(reached.all())
