"""A quick proof, on arrays, that a large plane truss is stable. If it fails, `rigidity` decides."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from trussflow.linalg.arrays import Array
from trussflow.linalg.elimination import STRONG, Echelon
from trussflow.linalg.points import CRITICAL
from trussflow.linalg.vectors import diagonal, longest, minus, scaled
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import resultant


def is_well_braced_and_held(truss: Structure) -> bool:
    """Whether the truss is one body of stout triangles, on supports that clearly hold it."""
    edges, members = truss.incidence.edges, slice(truss.member_count)
    cosines, sines = (np.asarray(column)[members] for column in truss.incidence.cosines)
    ends = edges.starts[members], edges.ends[members]
    return _is_held(truss) and _is_triangulated(edges.nodes, *ends, cosines + 1j * sines)


def _is_held(truss: Structure) -> bool:
    """Whether the reactions clearly stop both slides and the turn."""
    points = [truss.points[truss.starts[link]] for link in truss.reactions]
    if (reach := diagonal(points)) <= 1e-6 * longest(points):
        return False
    levers = (scaled(minus(point, points[0]), 1 / reach) for point in points)
    columns = map(resultant, levers, map(truss.cosines_of, truss.reactions))
    system = Echelon(CRITICAL)
    system.take(enumerate(dict(enumerate(column)) for column in columns), STRONG)
    return len(system.strengths) == 3


def _is_triangulated(joints: int, starts: Array, ends: Array, directions: Array) -> bool:
    """Whether stout triangles, each sharing a member with another, take in every joint.

    Such a truss is one rigid body. Only neighbouring members round a joint are tried as a corner.
    """
    count = len(directions)
    angles = np.angle(directions)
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
    stout = np.abs((directions[members] * directions[members[following]].conj()).imag) >= STRONG
    corners = np.flatnonzero(stout & (keys[third] == wanted))
    pairs = members[corners], members[following[corners]]
    graph = sparse.coo_array((np.ones(len(corners), dtype=bool), pairs), shape=(count, count))
    _, body = connected_components(graph, directed=False)
    inside = body == np.bincount(body).argmax()
    reached = np.zeros(joints, dtype=bool)
    reached[starts[inside]] = reached[ends[inside]] = True
    return bool(reached.all())
