"""A quick proof, on arrays, that a plane truss is stable however slender it is."""

import numpy as np

from trussflow.linalg.elimination import STRONG, Echelon
from trussflow.linalg.points import CRITICAL
from trussflow.linalg.triangle import Array
from trussflow.linalg.vectors import diagonal, longest, minus, scaled
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import resultant


def is_well_braced_and_held(truss: Structure) -> bool:
    """Whether it is one plane body of stout triangles, on supports that clearly hold it."""
    if truss.dimension != 2 or not _is_held(truss):
        return False
    edges, members = truss.incidence.edges, slice(truss.member_count)
    cosines, sines = (np.asarray(column)[members] for column in truss.incidence.cosines)
    return _is_triangulated(edges.nodes, edges.starts[members], edges.ends[members], cosines, sines)


def _is_held(truss: Structure) -> bool:
    """Whether the reactions clearly stop both slides and the turn."""
    points = [truss.points[truss.starts[link]] for link in truss.reactions]
    if (reach := diagonal(points)) <= 1e-6 * longest(points):
        return False
    system = Echelon(CRITICAL)
    for link, point in zip(truss.reactions, points):
        column = resultant(scaled(minus(point, points[0]), 1 / reach), truss.cosines_of(link))
        system.take([(link, dict(enumerate(column)))], STRONG)
        if len(system.strengths) == 3:
            return True
    return False


def _is_triangulated(joints: int, starts: Array, ends: Array, cosines: Array, sines: Array) -> bool:
    """Whether stout triangles, each sharing a member with another, take in every joint.

    Such a truss is one rigid body. Only neighbouring members round a joint are tried as a corner.
    """
    count = len(starts)
    angles = np.copysign(1 - cosines, sines)  # from −2 to 2, in the same order as the true ones
    near, far = np.concatenate([starts, ends]), np.concatenate([ends, starts])
    order = (8.0 * near + np.concatenate([angles, angles - np.copysign(2, angles)])).argsort()
    near, far, members = near.take(order), far.take(order), order % count
    following = np.arange(1, 2 * count + 1)
    lasts = np.append(near[1:] != near[:-1], True).nonzero()[0]
    following[lasts] = np.append(0, lasts[:-1] + 1)
    others, other_far = members.take(following), far.take(following)

    joints_64 = np.int64(joints)  # in a browser, a plain integer has only 32 bits
    keys = np.sort(np.minimum(starts, ends) * joints_64 + np.maximum(starts, ends))
    wanted = np.minimum(far, other_far) * joints_64 + np.maximum(far, other_far)
    is_closed = keys.take(keys.searchsorted(wanted), mode="clip") == wanted
    spreads = cosines.take(members) * sines.take(others) - sines.take(members) * cosines.take(
        others
    )
    corners = is_closed & (np.abs(spreads) >= STRONG)
    body = _connected_parts(count, members[corners], others[corners])
    inside = body == np.bincount(body).argmax()
    reached = np.zeros(joints, dtype=bool)
    reached[starts[inside]] = reached[ends[inside]] = True
    return bool(reached.all())


def _connected_parts(count: int, ones: Array, others: Array) -> Array:
    """For each of some items, the first one that a chain of these pairs joins it to.

    >>> _connected_parts(5, np.array([4, 1, 3]), np.array([1, 2, 0])).tolist()
    [0, 1, 1, 0, 1]
    """
    first = np.arange(count)
    while len(ones):
        np.minimum.at(first, np.maximum(ones, others), np.minimum(ones, others))
        while ((further := first.take(first)) != first).any():
            first = further
        ones, others = first.take(ones), first.take(others)
        is_apart = ones != others
        ones, others = ones[is_apart], others[is_apart]
    return first
